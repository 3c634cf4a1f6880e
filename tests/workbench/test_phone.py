_FAULTS = """() => {
  const shown = (selector) => [...document.querySelectorAll(selector)].filter((each) => each.checkVisibility());
  const outside = (each) => each.getBoundingClientRect().left < -1 || each.getBoundingClientRect().right > 391;
  const scrolled = (each) => each.closest(".scroll, #front-table");
  const kinds = "button, input, select, textarea, p, .sheet, .plot, #frontier text";
  const parts = shown(`:is(#top, main, dialog[open]) :is(${kinds})`).filter((each) => !scrolled(each));
  return [
    ...(document.documentElement.scrollWidth > 390 ? ["the page is too wide"] : []),
    ...parts.filter(outside).map((each) => `cut off: ${each.outerHTML.slice(0, 80)}`),
    ...shown(".sheet").filter((each) => each.clientHeight < 180).map((each) => `squeezed: ${each.parentNode.id}`),
    ...shown(".sheet > svg").filter((each) => !each.childElementCount).map((each) => `blank: ${each.id}`),
  ];
}"""
_READY = {"analysis": "#section-blocks .blocks", "explore": "#study.ready", "compare": "#fleet .js-plotly-plot"}


def test_no_view_is_blank_or_cut_off_on_a_phone(visit):
    bench = visit(viewport={"width": 390, "height": 844}, has_touch=True)
    page = bench.page
    views = page.locator("#views button").evaluate_all("tabs => tabs.map((tab) => tab.dataset.tab)")
    assert len(views) >= 5
    for view in views:
        bench.click(f"#views [data-tab={view}]")
        if view == "shape":
            bench.click("#net-few")
            page.wait_for_selector("#net-profile path", state="attached")
        if view == "compare":
            bench.click("#type-figures")
        page.wait_for_selector(_READY.get(view, "main"))
        bench.settle()
        assert page.evaluate(_FAULTS) == [], view

    bench.click("#views [data-tab=design]")
    bench.click("#gz-board .icon")
    page.locator("#fields summary").last.scroll_into_view_if_needed()
    assert page.locator("#gz-board").bounding_box()["y"] == 0
    bench.click("#open")
    assert page.evaluate(_FAULTS) == []
