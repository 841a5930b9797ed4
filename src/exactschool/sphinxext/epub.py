"""An EPUB must name each page that holds MathML, or readers may refuse it or skip the formulas."""

import html
import re
from pathlib import Path
from typing import Any
from urllib.parse import unquote

from sphinx.application import Sphinx

from exactschool.api.files import write_whole

_PAGE = re.compile(r'<item [^>]*href="([^"]+)" media-type="application/xhtml\+xml"[^>]*>')


def is_epub(app: Sphinx) -> bool:
    """Whether the builder at hand makes an EPUB."""
    return hasattr(app.builder, "build_epub")


def declare_mathml(app: Sphinx, failure: Exception | None) -> None:
    """Sphinx has no hook between writing the manifest and packing, so the book is packed again."""
    manifest = Path(app.outdir, "content.opf")
    if failure is not None or not is_epub(app) or not manifest.exists():
        return

    def declared(item: re.Match[str]) -> str:
        page = Path(app.outdir, unquote(html.unescape(item[1])))
        if not page.is_file() or b"<math " not in page.read_bytes():
            return item[0]
        if re.search(r'properties="[^"]*mathml', item[0]):
            return item[0]
        if 'properties="' in item[0]:
            return item[0].replace('properties="', 'properties="mathml ')
        return item[0].replace(" media-type=", ' properties="mathml" media-type=')

    before = manifest.read_text(encoding="utf-8")
    if (after := _PAGE.sub(declared, before)) != before:
        write_whole((manifest, after))
        builder: Any = app.builder
        builder.build_epub()
