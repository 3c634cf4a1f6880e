"""The workbench leads with the sure category, draws the range of GZ, and marks what rests on an estimate."""

from sheerline.examples import example_path


def live(call, example, **edits):
    source = {"id": "1", "name": "boat.toml", "folder": ".", "text": example_path(example).read_text(encoding="utf-8")}
    changes = {key: {"text": text} for key, text in edits.items()}
    return call("figures", design={"source": source, "edits": changes}, heel=20)


def test_figures_that_rest_on_estimated_weights_are_marked(call):
    answer = live(call, "cruiser-racer")
    marked = {each["key"] for section in answer["sections"] for each in section["figures"] if each["notes"]}
    assert marked >= {"hydrostatics.gm", "stability.vanishing_angle", "stability.sure_category"}
    assert answer["verdict"][0].startswith("Sure category")
    at_90, band = answer["gz"]["heel"].index(90), answer["gz"]["band"]
    assert band["worse"][at_90] < answer["gz"]["arm"][at_90] < band["better"][at_90]


def test_a_stated_g_closes_the_band(call):
    assert live(call, "cruiser")["gz"]["band"] is None


def test_a_multihull_keeps_her_figures_but_has_no_curve(call):
    answer = live(call, "cruiser", **{"hull.multihull": "true"})
    assert answer["gz"] is None and answer["sections"] and not answer["verdict"]
