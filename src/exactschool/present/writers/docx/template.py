"""An empty Word file with our styles, fonts and language, and how a full one is saved."""

import io
import zipfile
from typing import Any

import docx
from docx.document import Document as WordFile
from docx.enum.style import WD_STYLE_TYPE
from docx.opc.constants import RELATIONSHIP_TYPE
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls, qn
from docx.shared import Pt

_LOCALES = {"en": "en-US", "de": "de-DE", "zh": "zh-CN"}
_FONTS = (
    '<w:rFonts w:ascii="Times New Roman" w:hAnsi="Times New Roman" w:eastAsia="SimSun"'
    ' w:cs="Times New Roman"/>'
)
# The size of the type, and the room above and below, in points.
_STYLES = {
    "Title": (15, 0, 8),
    "Heading 1": (12, 11, 4),
    "Heading 2": (11, 9, 3),
    "Heading 3": (11, 7, 3),
    "Heading 4": (11, 7, 3),
    "Body Text": (11, 0, 5),
    "Formula": (11, 1, 5),
    "Table Text": (11, 2, 2),
    "Figure": (11, 4, 4),
    "Answer": (11, 5, 4),
    "Room": (11, 0, 2.5),
    "Gap": (1, 0, 4),
    "Header": (9, 0, 0),
    "Footer": (9, 0, 0),
}
_BOLD = ("Heading 1", "Heading 2", "Answer")
_ITALIC = ("Heading 3", "Heading 4")
_BUILT_IN = ("Title", "Heading", "Body Text", "Header", "Footer")
_WORD_2013 = (
    '<w:compatSetting w:name="compatibilityMode" w:uri="http://schemas.microsoft.com/office/word"'
    ' w:val="15"/>'
)


def elements(markup: str) -> list[Any]:
    """The elements that the markup spells."""
    return list(parse_xml(f"<w:body {nsdecls('w', 'm', 'r')}>{markup}</w:body>"))


def empty_file(title: str, lang: str) -> WordFile:
    """The library's template, without its colours, its author and its dates."""
    file = docx.Document()
    locale = _LOCALES.get(lang, lang)
    properties: Any = file.core_properties
    properties._element[:] = []
    properties.title, properties.language = title, locale
    relations = file.part.package.rels
    for key in [
        key for key, one in relations.items() if one.reltype == RELATIONSHIP_TYPE.THUMBNAIL
    ]:
        del relations[key]
    settings = file.settings.element
    settings.find(qn("w:compat"))[:] = elements(_WORD_2013)
    settings.find(qn("w:themeFontLang")).set(qn("w:eastAsia"), _LOCALES["zh"])
    _set_styles(file, lang)
    return file


def _set_styles(file: WordFile, lang: str) -> None:
    styles = file.styles.element
    # Word keeps one language for Latin letters, and one for Chinese characters.
    latin = _LOCALES["en"] if lang == "zh" else _LOCALES.get(lang, lang)
    language = f'<w:lang w:val="{latin}" w:eastAsia="{_LOCALES["zh"]}"/>'
    styles.xpath("//w:rPrDefault/w:rPr")[0][:] = elements(f'{_FONTS}<w:sz w:val="22"/>{language}')
    styles.xpath("//w:pPrDefault/w:pPr")[0][:] = elements("<w:widowControl/>")
    for style in styles.xpath("w:style[not(@w:default) and @w:styleId != 'TableGrid']"):
        styles.remove(style)
    for name, (size, above, below) in _STYLES.items():
        style = file.styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH, name.startswith(_BUILT_IN))
        style.base_style = file.styles["Normal"]
        style.quick_style = True
        style.font.size = Pt(size)
        style.font.bold = name in _BOLD
        style.font.italic = name in _ITALIC and lang != "zh"
        style.paragraph_format.space_before = Pt(above)
        style.paragraph_format.space_after = Pt(below)
        if name.startswith("Heading"):
            style.paragraph_format.keep_with_next = True
            level = int(name[-1]) - 1
            style.element.pPr.extend(elements(f'<w:outlineLvl w:val="{level}"/>'))


def saved(file: WordFile) -> bytes:
    """The same content gives the same bytes: the archive's entries carry no time."""
    stamped, timeless = io.BytesIO(), io.BytesIO()
    file.save(stamped)
    with zipfile.ZipFile(stamped) as source, zipfile.ZipFile(timeless, "w") as target:
        for name in source.namelist():
            target.writestr(zipfile.ZipInfo(name), source.read(name), zipfile.ZIP_DEFLATED)
    return timeless.getvalue()
