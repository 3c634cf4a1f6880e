"""What stands inside her, as the arrangement and the construction plan both show it: masts, trunk and engine."""

from dataclasses import dataclass

import numpy as np
import shapely
from shapely import affinity

from sheerline.constants import HORSEPOWER
from sheerline.plans.canvas import Canvas
from sheerline.plans.parts.flats import trunk_profile
from sheerline.plans.subject import Subject

_MAST_SHOWN = 0.04
"""Above the deck, over her length."""
_STEP_LENGTH, _STEP_WIDTH, _STEP_HEIGHT = 3.0, 1.6, 0.5
"""A mast step's sizes, over the mast's section; ours."""
_ENGINE_DENSITY = 750.0
"""An engine's mass with its sterngear, over the box that holds it, in kg/m3; ours."""
_ENGINE_LENGTH, _ENGINE_WIDTH = 1.25, 0.8
"""That box's sizes over its height."""


@dataclass(frozen=True, eq=False)
class Fitting:
    """Seen with the bow to the right, in profile and in plan."""

    name: str
    profile: shapely.Geometry
    plan: shapely.Geometry
    remark: str = ""


def _box(name: str, x: float, z: float, length: float, width: float, height: float, remark: str = "") -> Fitting:
    """About its centre."""
    left, right = -x - length / 2, -x + length / 2
    profile = shapely.box(left, z - height / 2, right, z + height / 2)
    return Fitting(name, profile, shapely.box(left, -width / 2, right, width / 2), remark)


def fittings_of(subject: Subject) -> list[Fitting]:
    view, tape, found = subject.view, subject.tape, []
    for stepped, design in zip(view.plans.masts, view.sizing.masts, strict=True):
        x, size, name = stepped.mast.x, design.section_length, stepped.mast.name.capitalize()
        roofs = [house.top(x) for house in view.shape.deckhouses if house.fore <= x <= house.aft]
        length, heel = _STEP_LENGTH * size, max([stepped.heel, *roofs])
        foot, remark = np.array([(-x - length / 2, heel), (-x + length / 2, heel)]), "On deck, over a post."
        inside = subject.hull.bottom_height(x) + subject.sizes.bottom.thickness
        if stepped.step == "keel":
            foot[:, 1] = [subject.hull.bottom_height(-end) + subject.sizes.bottom.thickness for end in foot[:, 0]]
            remark = "On the backbone. Spread its load over the nearest frames."
        else:
            post = _box("Mast post", x, (inside + heel) / 2, size / 2, size / 2, heel - inside, "Or a bulkhead.")
            found.append(post)
        top, half = foot[:, 1].max() + _STEP_HEIGHT * size, _STEP_WIDTH * design.section_width / 2
        step = shapely.Polygon([*foot, (foot[1, 0], top), (foot[0, 0], top)])
        found.append(Fitting(f"{name} step", step, shapely.box(foot[0, 0], -half, foot[1, 0], half), remark))
        shown = max(stepped.mast.foot, top) + _MAST_SHOWN * subject.hull.loa
        section = affinity.scale(shapely.Point(-x, 0.0).buffer(0.5), size, design.section_width)
        found.append(Fitting(f"{name} mast", shapely.box(-x - size / 2, top, -x + size / 2, shown), section))
    if trunk := subject.trunk:
        plan = shapely.box(-trunk.fore - trunk.length, -trunk.width / 2, -trunk.fore, trunk.width / 2)
        found.append(Fitting("Trunk", trunk_profile(trunk, view.shape), plan, "It houses the raised keel."))
    if drive := view.sizing.drive:
        engine = drive.weights[0].place
        height = (drive.weights[0].mass / (_ENGINE_DENSITY * _ENGINE_LENGTH * _ENGINE_WIDTH)) ** (1 / 3)
        length = _ENGINE_LENGTH * height
        beds = max(subject.hull.bottom_height(engine.x + end) for end in (-length / 2, length / 2))
        centre = max(engine.z, beds + subject.sizes.frame.depth + height / 2)
        power = f"{drive.power / HORSEPOWER:.1f} hp" if tape.imperial else f"{drive.power / 1000:.1f} kW"
        remark = f"{drive.kind.name.capitalize()}, {power}. Its size is only a guide."
        found.append(_box("Engine", engine.x, centre, length, _ENGINE_WIDTH * height, height, remark))
    return found


def draw_fittings(canvas: Canvas, fittings: list[Fitting], centreline: float) -> None:
    for fitting in fittings:
        canvas.shape("fittings", fitting.profile)
        canvas.shape("fittings", affinity.translate(fitting.plan, 0.0, centreline))


def name_fittings(canvas: Canvas, fittings: list[Fitting]) -> None:
    for fitting in fittings:
        left, _, right, top = fitting.profile.bounds
        canvas.label(fitting.name, ((left + right) / 2, top))


def fitting_rows(subject: Subject, fittings: list[Fitting]) -> list[list[str]]:
    rows = [["Part", "From", "To", "Foot", "Top", "Width", "Remark"]]
    for fitting in fittings:
        (left, bottom, right, top), width = fitting.profile.bounds, 2 * fitting.plan.bounds[3]
        if fitting.remark:
            rows.append([fitting.name, *map(subject.tape.figure, (-right, -left, bottom, top, width)), fitting.remark])
    return rows
