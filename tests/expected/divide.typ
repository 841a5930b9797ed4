#set document(title: "Divide x² − 1/2 by x + 1", date: none)
#set page(paper: "a4", margin: (x: 22mm, y: 18mm), numbering: "1")
#set text(font: ("Libertinus Serif",), size: 10pt, lang: "en")
#set smartquote(enabled: false)
#set par(spacing: 0.7em, leading: 0.55em)
#show heading: set text(size: 10pt)
#show heading: set block(above: 1.1em, below: 0.6em)
#let formula(body) = {
  // With its true height, a fraction cannot reach into the line below.
  show math.equation: set text(top-edge: "bounds", bottom-edge: "bounds")
  pad(left: 1em, par(hanging-indent: 1.5em, leading: 0.55em, body))
}
#let aligned(..rows) = context {
  // Each row has the left side, the rest, and a remark or none.
  show math.equation: set text(top-edge: "bounds", bottom-edge: "bounds")
  let widest(parts) = calc.max(0pt, ..parts.map(part => measure(part).width))
  let rows = rows.pos()
  let before = widest(rows.map(row => row.at(0)))
  let after = widest(rows.filter(row => row.at(2) != none).map(row => row.at(1)))
  for (index, (one, other, remark)) in rows.enumerate() {
    let own = measure(one).width
    let gap = if remark != none { h(after - measure(other).width) + h(2em) + remark }
    let hang = before + after + 2.6em
    let line = par(hanging-indent: hang, leading: 0.55em, h(before - own) + one + other + gap)
    // Neither the first line nor the last stands alone on a page.
    block(sticky: index == 0 or index == rows.len() - 2, inset: (left: 1em), line)
  }
}
#let number-line(drawn, ..labels) = block(sticky: true, breakable: false, context {
  show math.equation: set text(top-edge: "bounds", bottom-edge: "bounds")
  let height = calc.max(..labels.pos().map(label => measure(label.at(1)).height))
  let placed = block(height: height, for (at, label) in labels.pos() {
    let size = measure(label)
    place(horizon, dx: at - size.width / 2, box(width: size.width + 1pt, label))
  })
  pad(left: 1em, stack(spacing: 0.45em, drawn, placed))
})
#let spacious(body) = {
  show math.equation: set text(top-edge: "bounds", bottom-edge: "bounds")
  par(body)
}
#let title-line(body) = {
  show math.equation: set text(top-edge: "bounds", bottom-edge: "bounds")
  block(below: 1.1em, par(leading: 1em, text(size: 14pt, body)))
}
#let body(inner) = pad(left: 1.3em, inner)
#let answer = block.with(stroke: 0.6pt, inset: 0.8em, width: 100%, above: 1.2em)
#let fit(inner) = layout(size => {
  let factor = calc.min(1, size.width / measure(inner).width)
  scale(factor * 100%, origin: top + left, reflow: true, box(width: measure(inner).width, inner))
})
#let double = 2.4pt + tiling(size: (2.4pt, 8pt), relative: "self")[
  #place(rect(width: 0.5pt, height: 8pt, fill: black))
  #place(dx: 1.5pt, rect(width: 0.5pt, height: 8pt, fill: black))
]
#let cell(bars: 0, under: false, ..more, inner) = table.cell(
  stroke: (left: (none, 0.5pt, double).at(bars), bottom: if under { 0.5pt }),
  ..more,
  inner,
)

#title-line[Divide $display(x^(2) - frac(1, 2))$ by $display(x + 1)$]

#heading(level: 1, [1\. Long division])
#body[
Divide the leading term by that of the divisor, multiply back, and subtract. Repeat until what is left is 0 or has a lower degree than the divisor.

#block(breakable: false, inset: (left: 1em), table(columns: 7, stroke: none, inset: (x: 1pt, y: 4.5pt), align: center + horizon,
  cell(align: right + horizon)[], cell(align: right + horizon, under: true)[], cell(align: left + horizon, under: true)[], cell(align: right + horizon, under: true)[#box($x$);], cell(align: left + horizon, under: true)[], cell(align: right + horizon, under: true)[#box($"" - 1$);], cell(align: left + horizon, under: true)[],
  cell(align: right + horizon)[$x + 1$], cell(align: right + horizon, bars: 1)[#box($x^(2)$);], cell(align: left + horizon)[], cell(align: right + horizon)[#box($"" + 0 x$);], cell(align: left + horizon)[], cell(align: right + horizon)[#box($"" - frac(1, 2)$);], cell(align: left + horizon)[],
  cell(align: right + horizon)[], cell(align: right + horizon, under: true)[#box($class("unary", -) \( x^(2)$);], cell(align: left + horizon, under: true)[], cell(align: right + horizon, under: true)[#box($"" + x$);], cell(align: left + horizon, under: true)[$\)$], cell(align: right + horizon)[], cell(align: left + horizon)[],
  cell(align: right + horizon)[], cell(align: right + horizon)[], cell(align: left + horizon)[], cell(align: right + horizon)[#box($class("unary", -) x$);], cell(align: left + horizon)[], cell(align: right + horizon)[#box($"" - frac(1, 2)$);], cell(align: left + horizon)[],
  cell(align: right + horizon)[], cell(align: right + horizon)[], cell(align: left + horizon)[], cell(align: right + horizon, under: true)[#box($class("unary", -) \( class("unary", -) x$);], cell(align: left + horizon, under: true)[], cell(align: right + horizon, under: true)[#box($"" - 1$);], cell(align: left + horizon, under: true)[$\)$],
  cell(align: right + horizon)[], cell(align: right + horizon)[], cell(align: left + horizon)[], cell(align: right + horizon)[], cell(align: left + horizon)[], cell(align: right + horizon)[#box($frac(1, 2)$);], cell(align: left + horizon)[],
))
]

#heading(level: 1, [2\. Check by multiplying back])
#body[
#formula[$display((x - 1) ⋅ (x + 1) = x^(2) - 1)$]
]
#block(sticky: true, body[
#spacious[Adding the remainder $frac(1, 2)$ gives the dividend.]
])

#answer(breakable: false)[
#block(sticky: true, strong[Answer])

#spacious[The quotient is $x - 1$, and the remainder is $frac(1, 2)$.]

#formula[$display(frac(x^(2) - frac(1, 2), x + 1) = x - 1 + frac(frac(1, 2), x + 1))$]
]
