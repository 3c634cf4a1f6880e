from functools import cache

import pytest

import sheerline
from sheerline.examples import example_path
from sheerline.plans.paper import chosen_paper
from sheerline.plans.subject import Subject
from sheerline.plans.tape import Tape

TWO_CHINE_OFFSETS = """\
,Station,Stem,1,2,3,4,Transom
Distance,station,0,1.0,2.0,3.0,4.0,5.0
Heights,Sheer,1.05,0.97,0.91,0.88,0.88,0.90
,Chine 2,0.70,0.56,0.48,0.45,0.47,0.52
,Chine 1,0.42,0.24,0.13,0.10,0.16,0.30
,Keel,0.30,0.11,0.02,0.00,0.07,0.23
Half-breadths,Sheer,0,0.58,0.90,1.00,0.96,0.82
,Chine 2,0,0.50,0.83,0.94,0.90,0.76
,Chine 1,0,0.30,0.55,0.65,0.62,0.50
"""
TWO_CHINE = """\
name = "Two chines"
hull = { file = "two-chine.csv", file_units = "m", waterline = 0.22 }
keel = { kind = "swing" }
rudder = { kind = "transom-hung" }
rig = { sail_area = 12 }
structure = { material = "plywood" }
"""


@pytest.fixture(scope="session")
def plan_boats(tmp_path_factory):
    """A flat-bottomed boat in feet, a small one with two chines, and a round-bilged cruiser."""
    folder = tmp_path_factory.mktemp("two-chine")
    (folder / "two-chine.csv").write_text(TWO_CHINE_OFFSETS)
    (folder / "two-chine.toml").write_text(TWO_CHINE)
    files = {"sharpie": example_path("sharpie"), "two-chine": folder / "two-chine.toml"}
    return {name: sheerline.load_boat(path) for name, path in (files | {"cruiser": example_path("cruiser")}).items()}


@pytest.fixture(scope="session")
def subject_of(plan_boats):
    @cache
    def made(name):
        boat = plan_boats[name]
        return Subject(boat, Tape(boat.units), chosen_paper("A4" if name == "two-chine" else None, boat.units))

    return made


@pytest.fixture(params=["sharpie", "two-chine", "cruiser"])
def subject(request, subject_of):
    return subject_of(request.param)


@pytest.fixture(params=["sharpie", "two-chine"])
def plywood(request, subject_of):
    return subject_of(request.param)
