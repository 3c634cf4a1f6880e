"""A stored control net, with every deformation, keeps giving the same hull."""

from pathlib import Path

import pytest

import sheerline


def test_a_free_form_boat_of_format_1_keeps_her_shape():
    boat = sheerline.load_boat(Path(__file__).parent / "format-1" / "free-form.toml")
    found = sheerline.analyze(boat, "hydrostatics")["hydrostatics"]
    assert [found[name] for name in ("volume", "beam", "lwl")] == pytest.approx([0.39979, 1.79273, 4.01407], rel=1e-4)
