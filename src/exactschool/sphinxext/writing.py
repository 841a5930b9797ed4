"""Turns the logs in a doctree into the markup of the builder at hand."""

from pathlib import Path

from docutils import nodes
from sphinx.application import Sphinx

from exactschool.api.files import write_whole
from exactschool.api.options import Settings
from exactschool.catalogue import Phrase
from exactschool.classroom.statements import task_paragraph
from exactschool.errors import Error
from exactschool.formula.printing.to_text import ASCII_SPELLINGS, to_text
from exactschool.log.codec import loads
from exactschool.present import document
from exactschool.present.blocks import Document, Text
from exactschool.present.page import plain
from exactschool.present.writers import Style, html, latex, text
from exactschool.present.writers.latex_text import latex_text
from exactschool.sphinxext.epub import is_epub
from exactschool.sphinxext.reading import exercise, is_answer, warn

_STYLE_SHEET = "exactschool.css"


def add_style_sheet(app: Sphinx) -> None:
    if app.builder.format == "html":
        folder = Path(app.outdir, "_static")
        folder.mkdir(parents=True, exist_ok=True)
        write_whole((folder / _STYLE_SHEET, html.asset("html.css")))
        app.add_css_file(_STYLE_SHEET)


def declare_heading_signs(app: Sphinx, doctree: nodes.document, docname: str) -> None:
    """A link to a heading quotes its answer as plain text, with signs that pdfLaTeX lacks."""
    if app.builder.format != "latex":
        return
    answers = filter(is_answer, doctree.findall(nodes.inline))
    signs = {sign for node in answers for sign in node.astext() if _is_symbol(sign)}
    lines = [
        f"\\DeclareUnicodeCharacter{{{ord(sign):04X}}}{{{latex_text(sign)}}}\n"
        for sign in sorted(signs)
    ]
    if lines:
        source = f"\n\\ifdefined\\DeclareUnicodeCharacter\n{''.join(lines)}\\fi\n"
        app.builder.context["preamble"] += source  # type: ignore[attr-defined]


def _is_symbol(sign: str) -> bool:
    return not sign.isascii() and sign not in latex_text(sign)


def typeset_exercises(app: Sphinx, doctree: nodes.document, docname: str) -> None:
    """Replaces the nodes of the directive and the role."""
    format, is_book = app.builder.format, is_epub(app)
    for node in [*doctree.findall(exercise), *filter(is_answer, doctree.findall(nodes.inline))]:
        if is_book and node.get("solution") == "folded":
            node["solution"] = "shown"  # not every reader can unfold it
        try:
            # A book's table of contents is made from the text of links, and would show the markup.
            typeset = _typeset(node, "text" if is_book and _is_in_link(node) else format)
            if isinstance(typeset, nodes.raw) and node["ids"]:
                # Raw markup drops the labels that point to it.
                holder = nodes.inline() if is_answer(node) else nodes.container()
                holder.append(typeset)
                typeset = holder
            node.replace_self(typeset)
        except Error as error:
            warn(error, node)
            node.replace_self(nodes.literal(node.rawsource, node.rawsource))


def _is_in_link(node: nodes.Node) -> bool:
    parent = node.parent
    return parent is not None and (isinstance(parent, nodes.reference) or _is_in_link(parent))


def _typeset(node: nodes.Element, format: str) -> nodes.Node:
    settings: Settings = node["settings"]
    log = loads(node["log"])
    page = document.page_for(log, settings.lang, settings.decimal, settings.steps)
    style = Style(page.notation.decimal_mark)
    if is_answer(node):
        return _inline(document.answer_in_a_line(log, page), format, style, settings.lang)
    if node["solution"] == "hidden":
        printout = Document((), (task_paragraph(log, page),), settings.lang)
    else:
        printout = document.build_document(log, page, folding=format == "html")
    if format == "html":
        return nodes.raw("", _html(printout, style, node["solution"] == "folded"), format="html")
    if format == "latex":
        title, body = latex.inline(printout.title), latex.blocks(printout.blocks, style)
        source = f"\n\\par\\begingroup{latex.SETTINGS}\n{title}\n\n{body}\n\\par\\endgroup\n"
        return nodes.raw("", source, format="latex")
    lines = text.write(printout, style)
    return nodes.literal_block(lines, lines.rstrip("\n"), language="text")


def _inline(line: Text, format: str, style: Style, lang: str) -> nodes.Node:
    if format == "html":
        markup = html.enclosed(html.HtmlWriter(style).inline(line), lang, "span")
        return nodes.raw("", markup, format="html")
    if format == "latex":
        # In a heading, the second part is the PDF's bookmark.
        words = [part if isinstance(part, str) else to_text(part, True) for part in line]
        bookmark = latex_text("".join(words).translate(ASCII_SPELLINGS))
        return nodes.raw(
            "", f"\\texorpdfstring{{{latex.inline(line)}}}{{{bookmark}}}", format="latex"
        )
    return nodes.inline("", plain(line))


def _html(printout: Document, style: Style, folded: bool) -> str:
    writer = html.HtmlWriter(style, heading_level=None)
    body = writer.blocks(printout.blocks)
    if folded:
        label = Phrase("document.buttons.solution").text(printout.lang)
        body = f'<details class="es-solution"><summary>{label}</summary>\n{body}</details>'
    title = f'<p class="es-title">{writer.inline(printout.title, True)}</p>'
    return html.enclosed(f"{title}\n{body}" if printout.title else body, printout.lang)
