"""Turns the logs in a doctree into the markup of the builder at hand."""

from pathlib import Path

from docutils import nodes
from sphinx.application import Sphinx

from exactschool.api.files import write_whole
from exactschool.api.options import Settings
from exactschool.catalogue import Phrase
from exactschool.classroom.statements import task_paragraph
from exactschool.errors import Error
from exactschool.log.codec import loads
from exactschool.present import document
from exactschool.present.blocks import Document, Text
from exactschool.present.page import plain
from exactschool.present.writers import Style, html, latex, text
from exactschool.sphinxext.reading import answer, exercise, warn

_STYLE_SHEET = "exactschool.css"


def add_style_sheet(app: Sphinx) -> None:
    if app.builder.format == "html":
        folder = Path(app.outdir, "_static")
        folder.mkdir(parents=True, exist_ok=True)
        write_whole((folder / _STYLE_SHEET, html.asset("html.css")))
        app.add_css_file(_STYLE_SHEET)


def typeset_exercises(app: Sphinx, doctree: nodes.document, docname: str) -> None:
    for node in [*doctree.findall(exercise), *doctree.findall(answer)]:
        try:
            node.replace_self(_typeset(node, app.builder.format))
        except Error as error:
            warn(error, node)
            node.replace_self(nodes.literal(node.rawsource, node.rawsource))


def _typeset(node: nodes.Element, format: str) -> nodes.Node:
    settings: Settings = node["settings"]
    log = loads(node["log"])
    page = document.page_for(log, settings.lang, settings.decimal, settings.steps)
    style = Style(page.notation.decimal_mark)
    if isinstance(node, answer):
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
        return nodes.raw("", latex.inline(line), format="latex")
    return nodes.inline("", plain(line))


def _html(printout: Document, style: Style, folded: bool) -> str:
    writer = html.HtmlWriter(style, heading_level=None)
    body = writer.blocks(printout.blocks)
    if folded:
        label = Phrase("document.buttons.solution").text(printout.lang)
        body = f'<details class="es-solution"><summary>{label}</summary>\n{body}</details>'
    title = f'<p class="es-title">{writer.inline(printout.title, True)}</p>'
    return html.enclosed(f"{title}\n{body}" if printout.title else body, printout.lang)
