"""The hull's features in the workbench, in Chromium."""

import pytest

import sheerline


def test_a_feature_that_her_file_lacks_has_a_slider_and_reshapes_her(bench, example):
    changes = {"hull.bow_beam": 0.2, "hull.stem_curve": 0.3}
    bench.page.locator('details:has([data-key="hull.bow_beam"]) button.more').click()
    for key, value in changes.items():
        assert bench.row(key).locator("[type=range]").count() == 1
        bench.type(key, str(value))
    expected = sheerline.analyze(example("sharpie").with_values(changes), ["hydrostatics"])
    assert bench.number("hydrostatics.prismatic") == pytest.approx(expected["hydrostatics.prismatic"], abs=0.001)
    assert expected["hydrostatics.prismatic"] != pytest.approx(
        sheerline.analyze(example("sharpie"), ["hydrostatics"])["hydrostatics.prismatic"], abs=0.003
    )
