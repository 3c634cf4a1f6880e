"""The page that every report shares: one file, which asks nothing of the network."""

import json
from collections.abc import Sequence
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import Any
from urllib.parse import quote

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup, escape

from sheerline import __version__
from sheerline.formats.output import write_text
from sheerline.report import charts, palette
from sheerline.report.blocks import Block, Part

ASSETS = Path(__file__).parent / "assets"


def page(title: str, parts: Sequence[Part], subtitle: str = "", script: str = "", data: Any = None) -> str:
    """A whole page. `script` is JavaScript of Sheerline's own, which finds `data` in ``Sheerline.data``."""
    parts = [part for part in parts if part.blocks]
    drawn = bool(script) or any(block.kind == "figure" for part in parts for block in part.blocks)
    code = [plotly_path().read_text(encoding="utf-8") if drawn else "", page_script(), script]
    template = _templates().get_template("page.html")
    return template.render(
        title=title,
        subtitle=subtitle,
        parts=parts,
        data=data,
        version=__version__,
        style=Markup(stylesheet()),
        scripts=[Markup(text.replace("</script", r"<\/script")) for text in code if text],
    )


def write_page(
    path: Path, title: str, parts: Sequence[Part], subtitle: str = "", script: str = "", data: Any = None
) -> None:
    write_text(path, page(title, parts, subtitle, script, data))


def is_report(path: Path) -> bool:
    """Whether a file is a page that Sheerline wrote."""
    if not path.is_file():
        return False
    with path.open("rb") as file:
        return b'<meta name="generator" content="Sheerline ' in file.read(500)


def blocks_html(blocks: Sequence[Block]) -> str:
    """Blocks as HTML for a live page, which puts them in place and calls ``Sheerline.activate`` on them."""
    macros: Any = _templates().get_template("blocks.html").module
    return str(macros.show(blocks))


def fragment(title: str, blocks: Sequence[Block]) -> str:
    """Blocks with no figures, as HTML that a notebook can show: it has no script, and styles nothing but itself."""
    style = (ASSETS / "fragment.css").read_text(encoding="utf-8")
    return f'<div class="sheerline"><style>{style}</style><h3>{escape(title)}</h3>{blocks_html(blocks)}</div>'


def plotly_path() -> Path:
    """The plotly.js that comes with the plotly package, found without importing that."""
    found = find_spec("plotly")
    if found is None or found.origin is None:
        raise ModuleNotFoundError("reports need plotly: pip install plotly")
    return Path(found.origin).parent / "package_data" / "plotly.min.js"


def stylesheet() -> str:
    light, dark = ("".join(f"--{name}:{c};" for name, c in theme.items()) for theme in (palette.LIGHT, palette.DARK))
    return (
        f":root{{{light}--font:{charts.FONT};}}\n"
        f"@media screen{{:root[data-theme=dark]{{{dark}color-scheme:dark;}}}}\n"
        + (ASSETS / "page.css").read_text(encoding="utf-8")
    )


def page_script() -> str:
    twins = {palette.LIGHT[name]: dark for name, dark in palette.DARK.items()}
    code = "".join((ASSETS / name).read_text(encoding="utf-8") for name in ("page.js", "print.js"))
    return f"window.Sheerline = {json.dumps({'twins': twins})};\n{code}"


@cache
def _templates() -> Environment:
    templates = Environment(
        loader=FileSystemLoader(ASSETS),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    templates.policies["json.dumps_kwargs"] = {"separators": (",", ":"), "allow_nan": False}
    # Quoting the colon, and dropping leading slashes, keeps a link from naming a script or another host.
    templates.filters["relative"] = lambda link: quote(link.lstrip("/"), safe="/#")
    return templates
