"""Her mass and centre of gravity, assumed or from her weights, and where they float her.

The one loop is here: masts, scantlings and engine are sized for a mass and a righting moment, which their own
weights then change. While the loading is assumed they are sized for that, and nothing is iterated.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from sheerline.analysis.evaluation import Evaluation, stage
from sheerline.analysis.stages.plans import ballast_space, keel_share, listed, plans, waterline
from sheerline.analysis.stages.shape import body
from sheerline.construction.ballast import DENSITIES, IN_KEEL
from sheerline.construction.estimate import HEELS, Sized, sized_for
from sheerline.construction.members import KEEL_SKIN
from sheerline.construction.weight_iteration import converge_weights
from sheerline.construction.weight_list import Weighing, WeightPlan, make_weight_list
from sheerline.construction.weights import BALLAST, PAYLOAD, Total, total
from sheerline.errors import DesignError, InputError
from sheerline.geometry.mesh import Floats
from sheerline.statics.body import Loaded, design_mass, load
from sheerline.statics.equilibrium import ARM, Floating
from sheerline.units import LENGTH, MASS, show

_RADIANS = np.radians(HEELS)
_SINES = np.sin(_RADIANS).tolist()
_NOTABLE = 0.01
"""A difference of mass, or of LCG over the waterline, that is worth a warning."""
_USUAL_BALLAST_RATIO = 0.35
"""Stands in where her ballast is neither given nor estimated."""


def from_weights(evaluation: Evaluation) -> bool:
    """Whether the loop is closed."""
    switch = evaluation.keys.loading.from_weights
    return evaluation.keys.loading.items is not None if switch is None else switch


def with_estimates(evaluation: Evaluation) -> bool:
    asked = evaluation.keys.weights.estimates
    return evaluation.keys.loading.items is None if asked is None else asked


def _design_mass(evaluation: Evaluation) -> float:
    mass: float | None = evaluation.keys.loading.displacement
    if mass is None:
        mass = design_mass(body(evaluation), evaluation.keys.water.density)
        evaluation.notes.estimate("loading.displacement", mass, "floats her at the design waterline", MASS)
    return mass


def _floated(
    evaluation: Evaluation,
    mass: float,
    lcg: float | None = None,
    tcg: float = 0.0,
    vcg: float | None = None,
    gm: float | None = None,
) -> Loaded:
    return load(body(evaluation), evaluation.keys.water.density, mass, lcg, tcg, vcg, gm, evaluation.keys.units)


def _as_stated(evaluation: Evaluation, mass: float, lcg: float | None, tcg: float, vcg: float | None) -> Loaded:
    """Floated with the G that the file states, and otherwise with this one."""
    frame = body(evaluation).shape.hull.frame
    x, y, z, gm = (evaluation.read(f"loading.{key}") for key in ("lcg", "tcg", "vcg", "gm"))
    lcg, tcg = lcg if x is None else frame.x_in(x), tcg if y is None else frame.y_in(y)
    return _floated(evaluation, mass, lcg, tcg, vcg if z is None else frame.z_in(z), gm)


@stage
def assumed_loading(evaluation: Evaluation) -> Loaded:
    loaded, notes = _as_stated(evaluation, _design_mass(evaluation), None, 0.0, None), evaluation.notes
    frame, (x, _, z) = loaded.body.shape.hull.frame, loaded.gravity
    notes.fill("loading.lcg", evaluation.keys.loading.lcg, frame.x_out(x), "floats her level", LENGTH)
    if evaluation.keys.loading.gm is None:
        notes.fill("loading.vcg", evaluation.keys.loading.vcg, frame.z_out(z), "G is taken in the waterline", LENGTH)
    return loaded


def _weight_plan(evaluation: Evaluation) -> WeightPlan:
    items = listed(evaluation) if evaluation.keys.loading.items is not None else []
    ballast, ratio = evaluation.keys.loading.ballast, evaluation.keys.loading.ballast_ratio
    margin, solve = evaluation.keys.weights.margin, evaluation.keys.weights.solve_ballast
    estimating = with_estimates(evaluation)
    stated = ballast is not None or ratio is not None
    if not (items or estimating):
        raise InputError("weights.estimates is false, and there are no loading.items. Give them, or remove that key.")
    if solve is None:
        solve = estimating and not stated and not any(item.weight.group == BALLAST for item in items)
    if solve:
        return WeightPlan(items, margin, ballast_space(evaluation), displacement=_design_mass(evaluation))
    return WeightPlan(items, margin, ballast_space(evaluation) if estimating and stated else None, None, ballast, ratio)


def _arms(loaded: Loaded) -> Callable[[float], list[float]]:
    """Her righting arms at `HEELS`, for G on the centreline at any height."""
    x, _, z = loaded.gravity.tolist()
    rows = Floating(loaded.body.whole, loaded.mass / loaded.density, np.array([x, 0.0, z])).attitudes(_RADIANS)
    arms = [arm if math.isfinite(arm) else 0.0 for arm in rows[:, ARM].tolist()]
    return lambda vcg: [arm - (vcg - z) * sine for arm, sine in zip(arms, _SINES, strict=True)]


def _level_centre(level: Loaded) -> Callable[[float], float]:
    """The x of B at any mass near that of this level boat: what is added is buoyed up at the waterplane's centre."""
    buoyancy, flotation = float(level.rest.buoyancy[0]), float(level.rest.flotation[0])
    return lambda mass: flotation + (buoyancy - flotation) * level.mass / mass


def _sized(evaluation: Evaluation, loaded: Loaded) -> Sized:
    return sized_for(plans(evaluation), loaded.mass, _arms(loaded)(float(loaded.gravity[2])))


class _Level:
    """She is floated level at the first two masses that the loop tries. Those that follow are near the second."""

    def __init__(self, evaluation: Evaluation) -> None:
        self._evaluation = evaluation
        self._floats: list[tuple[float, Callable[[float], list[float]]]] = []

    def arms(self, mass: float, vcg: float) -> list[float]:
        if len(self._floats) < 2 and not any(abs(mass / known - 1) < 1e-3 for known, _ in self._floats):
            loaded = _floated(self._evaluation, mass)
            self.centre = _level_centre(loaded)
            self._floats.append((mass, _arms(loaded)))
        (first, one), (second, other) = self._floats[0], self._floats[-1]
        share = 0.0 if first == second else (mass - second) / (first - second)
        return [near + share * (far - near) for near, far in zip(other(vcg), one(vcg), strict=True)]


@stage
def _closed_loop(evaluation: Evaluation) -> tuple[Weighing, Sized | None]:
    weight_plan = _weight_plan(evaluation)
    if not with_estimates(evaluation):
        return make_weight_list(weight_plan, [], lambda mass: float(_floated(evaluation, mass).gravity[0])), None
    drawn, level = plans(evaluation), _Level(evaluation)
    passes: list[tuple[Weighing, Sized | None]] = []

    def one_pass(mass: float, vcg: float) -> tuple[float, float]:
        sized = sized_for(drawn, mass, level.arms(mass, vcg))
        passes.append(
            (make_weight_list(weight_plan, sized.weights, level.centre, passes[-1][0] if passes else None), sized)
        )
        whole = passes[-1][0].whole
        return weight_plan.displacement or whole.mass, whole.place.z

    afloat = waterline(evaluation)
    start = weight_plan.displacement or afloat.volume * evaluation.keys.water.density
    if not converge_weights(one_pass, start, afloat.plane.level, drawn.specification.beam):
        raise DesignError(
            "weights do not settle",
            "her weights do not settle: each gain in mass calls for as much again. "
            "Lower loading.ballast_ratio or weights.margin, or choose lighter materials.",
        )
    return passes[-1]


@stage
def weighing(evaluation: Evaluation) -> Weighing:
    """Her list of weights. If it cannot be met she is infeasible, or is warned of while the loading is assumed."""
    closed = from_weights(evaluation)
    if closed:
        found = _closed_loop(evaluation)[0]
    else:
        estimates = sizing(evaluation).weights if with_estimates(evaluation) else []
        found = make_weight_list(
            _weight_plan(evaluation), estimates, _level_centre(_floated(evaluation, assumed_loading(evaluation).mass))
        )
    if not found.whole.mass > 0:
        raise InputError("loading.items: the masses add up to nothing, or less. Check their signs.")
    if fault := _fault(evaluation, found):
        if closed:
            raise fault
        evaluation.notes.warn("weights", fault.message[0].upper() + fault.message[1:])
    elif found.stowage is not None:
        miss, system = found.stowage.miss * found.placed / found.whole.mass, evaluation.keys.units
        if abs(miss) > _NOTABLE * body(evaluation).shape.hull.length:
            evaluation.notes.warn(
                "weights.lcg",
                f"The ballast cannot float her level: G is still {show(abs(miss), LENGTH, system, 2)} too far "
                f"{'aft' if miss > 0 else 'forward'}. Move the keel, the engine or other weights.",
            )
    return found


def _fault(evaluation: Evaluation, found: Weighing) -> DesignError | None:
    if found.feasible:
        return None
    wanted, placed, light = (
        show(abs(m), MASS, evaluation.keys.units) for m in (found.wanted, found.placed, found.whole.mass)
    )
    if found.wanted < 0:
        return DesignError(
            "negative ballast",
            f"her weights come to {light} before any ballast is solved, which is {wanted} more than her displacement. "
            "Raise loading.displacement, or lighten her by structure.material, weights.outfit or engine.kind.",
        )
    return DesignError(
        "ballast does not fit",
        f"her keel and bilge hold only {placed} of the {wanted} of ballast. "
        "Enlarge the keel, choose a denser weights.ballast_material, or give her less to carry.",
    )


@stage
def _weighed_loading(evaluation: Evaluation) -> Loaded:
    mass, place = weighing(evaluation).whole
    canoe, system = body(evaluation).shape.hull, evaluation.keys.units
    if not canoe.bounds[0][0] < place.x < canoe.bounds[1][0]:
        raise InputError(
            f"loading.items: their centre, at x = {show(canoe.frame.x_out(place.x), LENGTH, system)}, lies outside "
            "the hull. Check their origin, and give their unit in the header: lcg (in)."
        )
    stated = [
        key for key in ("displacement", "lcg", "tcg", "vcg", "gm") if evaluation.read(f"loading.{key}") is not None
    ]
    if evaluation.keys.loading.from_weights or not stated:
        return _floated(evaluation, mass, place.x, place.y, place.z)
    loaded = _as_stated(evaluation, evaluation.keys.loading.displacement or mass, place.x, place.y, place.z)
    apart = np.abs(loaded.gravity - (place.x, place.y, place.z)).max() / canoe.beam
    if max(abs(loaded.mass / mass - 1), apart) > _NOTABLE / 2:
        evaluation.notes.warn(
            "hydrostatics.displacement",
            f"The weights ({show(mass, MASS, system)}) disagree with loading.{' or loading.'.join(stated)}, "
            "which is used. Set loading.from_weights = true to use the weights alone.",
        )
    return loaded


@stage
def loading(evaluation: Evaluation) -> Loaded:
    """What every later stage floats, with her keel down."""
    loaded = _weighed_loading(evaluation) if from_weights(evaluation) else assumed_loading(evaluation)
    factor, rise = evaluation.keys.loading.mass_factor, evaluation.keys.loading.vcg_rise
    if factor == 1 and not rise:
        return loaded
    x, y, z = loaded.gravity.tolist()
    return _floated(evaluation, factor * loaded.mass, x, y, z + rise)


@stage
def sizing(evaluation: Evaluation) -> Sized:
    """Her scantlings, spars and engine, sized for the loading that is in use."""
    if not from_weights(evaluation):
        return _sized(evaluation, assumed_loading(evaluation))
    weighing(evaluation)
    return _closed_loop(evaluation)[1] or _sized(evaluation, _weighed_loading(evaluation))


@dataclass(frozen=True, eq=False)
class MassProperties:
    """Her mass, and how it is spread."""

    mass: float
    gravity: Floats
    gyradii: tuple[float, float, float] | None
    """In roll, pitch and yaw about G, out of water; None while the loading is assumed, or the weights are too few."""


def gyradii_of(evaluation: Evaluation, whole: Total) -> tuple[float, float, float] | None:
    """None if they are far smaller than any boat's, as those of a few point masses are."""
    canoe, (roll, pitch, _) = body(evaluation).shape.hull, whole.gyradii
    return whole.gyradii if roll > 0.15 * canoe.beam and pitch > 0.12 * canoe.loa else None


@stage
def mass_properties(evaluation: Evaluation) -> MassProperties:
    loaded = loading(evaluation)
    gyradii = gyradii_of(evaluation, weighing(evaluation).whole) if from_weights(evaluation) else None
    return MassProperties(loaded.mass, loaded.gravity, gyradii)


def ballast_mass(evaluation: Evaluation) -> float | None:
    """The ballast of the loading that is in use, if it is known."""
    if from_weights(evaluation) and ((found := weighing(evaluation).ballast) or with_estimates(evaluation)):
        return found
    ratio = evaluation.keys.loading.ballast_ratio
    if ratio is not None:
        return float(ratio * loading(evaluation).mass / evaluation.keys.loading.mass_factor)
    given: float | None = evaluation.keys.loading.ballast
    return given


def _point(weight: Total) -> tuple[float, Floats]:
    return weight.mass, np.array([weight.place.x, weight.place.y, weight.place.z])


def payload_weight(evaluation: Evaluation) -> tuple[float, Floats]:
    """The mass of the payload group, and its centre."""
    return _point(total(weight for weight in weighing(evaluation).weights if weight.group == PAYLOAD))


def keel_weight(evaluation: Evaluation) -> tuple[float, Floats]:
    """The mass of her keel with its ballast, and its centre with the keel down."""
    keel, given = body(evaluation).shape.keel, evaluation.keys.keel.mass
    assert keel is not None
    volume, centre = keel.volume_and_centre
    if given is not None:
        return given, centre
    if from_weights(evaluation) and (
        parts := [w for w in weighing(evaluation).weights if w.name in (IN_KEEL, KEEL_SKIN)]
    ):
        return _point(total(parts))
    ballast = ballast_mass(evaluation)
    share = keel_share(evaluation) * (_USUAL_BALLAST_RATIO * loading(evaluation).mass if ballast is None else ballast)
    mass = min(share, volume * DENSITIES[evaluation.keys.weights.ballast_material or "lead"])
    return evaluation.notes.fill("keel.mass", None, mass, "as much of the ballast as the keel may hold", MASS), centre
