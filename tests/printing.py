"""Prints a report in Chromium the moment that it has loaded, and finds what the paper lacks."""

import unicodedata
from collections import Counter

import pypdfium2

PAPERS = ("A4", "Letter")

_NEVER_RESUME = """{
  const wait = setTimeout;
  window.setTimeout = (work, delay, ...more) => (delay === undefined ? 0 : wait(work, delay, ...more));
}"""
"""Stops the page after its first figure, as if it were printed before it could draw another."""

_WANTED = """() => {
  const all = (selector) => [...document.querySelectorAll(`main :is(${selector})`)];
  const texts = all("h2, h3, summary:not(:has(h2)), th, td, dt, dd.value span, li");
  const axes = all(".plot + script").flatMap((source) => {
    const { xaxis, yaxis } = JSON.parse(source.textContent).layout;
    return [xaxis, yaxis].map((axis) => (axis?.visible === false ? "" : (axis?.title?.text ?? "")));
  });
  addEventListener("beforeprint", () => {
    const edge = document.querySelector("main").getBoundingClientRect().right + 2;
    const boxes = all("table, .plot, .plot > *, dl, section > * > * > svg, #parallel svg");
    const wide = boxes.filter((each) => each.getBoundingClientRect().right > edge);
    const blank = all(".plot").filter((plot) => !plot.querySelector(".main-svg"));
    window.faults = [
      ...wide.map((each) => `too wide: ${each.outerHTML.slice(0, 90)}`),
      ...blank.map((plot) => `not drawn: ${plot.ariaLabel}`),
    ];
  });
  const plain = (html) => new DOMParser().parseFromString(html, "text/html").body.textContent;
  return [...texts.map((each) => each.textContent), ...axes.map(plain)];
}"""


def _squeezed(text):
    """Without the spaces and hyphens at which a line may break."""
    return "".join(letter for letter in unicodedata.normalize("NFKC", text) if letter.isalnum() or letter == ".")


def printed(browser, path, paper):
    """The text of the report's PDF, which is written beside it, and a list of its faults."""
    with browser.new_context(viewport={"width": 1280, "height": 900}) as context:
        context.add_init_script(_NEVER_RESUME)
        page = context.new_page()
        page.set_default_timeout(240_000)
        errors = []
        page.on("pageerror", lambda error: errors.append(str(error)))
        page.goto(path.resolve().as_uri())
        wanted = Counter(map(_squeezed, page.evaluate(_WANTED)))
        pdf = page.pdf(path=path.with_name(f"{path.stem}-{paper}.pdf"), format=paper)
        faults = page.evaluate("window.faults") + errors
        if page.locator(".band, html.printing").count():
            faults.append("the page was not put back as it was")
    text = "\n".join(sheet.get_textpage().get_text_bounded() for sheet in pypdfium2.PdfDocument(pdf))
    whole = _squeezed(text)
    return text, faults + [f"missing: {words}" for words, count in wanted.items() if whole.count(words) < count]
