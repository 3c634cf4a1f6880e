"""Whether she floats on her lines, and the change to her hull or loading that would make her."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace

from sheerline.boat.hull import HullTable
from sheerline.boat.loading import LoadingTable
from sheerline.errors import DesignError
from sheerline.geometry.parametric import Lines, parametric_hull
from sheerline.geometry.usual_lines import completed_lines
from sheerline.notes import Notes
from sheerline.soundness.check import Check, Remedy, Setting
from sheerline.statics.hydrostatics import Upright
from sheerline.statics.immersion import Immersion, Plane, immersion
from sheerline.statics.off_lines import MOST_TRIM, most_sinkage, sinkage
from sheerline.statics.solid import solid_of
from sheerline.units import ANGLE, FRACTION, LENGTH, MASS

_SECANT_STEPS, _FIRST_STEP = 4, 1.05
_DRAFT_POSITIONS = (0.25, 0.75)
"""Between which a remedy may put her deepest point."""
_LEAST_DRAFT = 0.005
"""That a remedy may give her hull, in lengths on deck."""


@dataclass(frozen=True)
class AsDrawn:
    """What her file says of her hull and her mass, which decides the key that a remedy can change."""

    hull: HullTable
    loading: LoadingTable
    floats_on_weights: bool


def waterline_checks(afloat: Upright, drawn: AsDrawn) -> list[Check]:
    depth, trim = sinkage(afloat), math.degrees(afloat.plane.trim)
    return [
        Check(
            "sinkage",
            f"Floats {'below' if depth >= 0 else 'above'} her lines by",
            abs(depth),
            most_sinkage(afloat),
            LENGTH,
            lambda: _sinkage_remedy(afloat, drawn),
            at_most=True,
        ),
        Check("trim", "Trim at rest", abs(trim), MOST_TRIM, ANGLE, lambda: _trim_remedy(afloat, drawn), at_most=True),
    ]


def _sinkage_remedy(afloat: Upright, drawn: AsDrawn) -> Remedy:
    loaded, source, depth = afloat.loaded, drawn.hull.source, sinkage(afloat)
    fault = f"She is too {'heavy' if depth > 0 else 'light'} for the hull that was drawn."
    on_lines = immersion(loaded.body.whole, Plane()).volume
    if source.has_shape_variables:
        lines, lacking = completed_lines(drawn.hull, Notes()), loaded.rest.volume - on_lines
        growth = 1 + lacking / immersion(loaded.body.canoe, Plane()).volume
        bounds = (_LEAST_DRAFT * lines.length_on_deck, lines.length_on_deck)
        draft = _solved(lines, "canoe_draft", bounds, lambda now, before: now.volume / before.volume - growth)
        advice = f"{fault} Make it {'deeper' if depth > 0 else 'shallower'}, or change her displacement."
        return Remedy(advice, () if draft is None else (Setting("hull.canoe_draft", draft, LENGTH),))
    if source.read_from_file:
        level = loaded.body.shape.hull.frame.z_out(depth)
        return Remedy(f"{fault} Check her mass, or move her waterline.", (Setting("hull.waterline", level, LENGTH),))
    if drawn.floats_on_weights:
        advice = f"{fault} Have it fitted to what she weighs."
        return Remedy(advice, (Setting("loading.displacement", loaded.mass, MASS),))
    advice = f"{fault} Check her particulars against her displacement."
    return Remedy(advice, (Setting("loading.displacement", on_lines * loaded.density, MASS),))


def _trim_remedy(afloat: Upright, drawn: AsDrawn) -> Remedy:
    loaded = afloat.loaded
    fault = f"She trims by the {'stern' if afloat.plane.trim > 0 else 'bow'}."
    level = immersion(loaded.body.whole, Plane(level=sinkage(afloat)))
    shift = float(loaded.gravity[0] - level.buoyancy[0])
    if drawn.loading.lcg is not None and not drawn.loading.from_weights:
        lcg = loaded.body.shape.hull.frame.x_out(float(level.buoyancy[0]))
        return Remedy(f"{fault} Bring G over her centre of buoyancy.", (Setting("loading.lcg", lcg, LENGTH),))
    advice = f"{fault} Move her keel, engine or other weights, or move her buoyancy under them."
    if drawn.hull.source.shape_is_estimated:
        return Remedy(advice, (Setting("hull.lcb", _lcb_on_lines(afloat, shift), FRACTION),))
    if not drawn.hull.source.has_shape_variables:
        return Remedy(advice)
    lines = completed_lines(drawn.hull, Notes())
    position = _solved(
        lines, "draft_position", _DRAFT_POSITIONS, lambda now, before: now.buoyancy[0] - before.buoyancy[0] - shift
    )
    return Remedy(advice, () if position is None else (Setting("hull.draft_position", position, FRACTION),))


def _lcb_on_lines(afloat: Upright, shift: float) -> float:
    """Her hull's LCB over LWL, once it is moved aft by `shift` metres."""
    canoe = immersion(afloat.loaded.body.canoe, Plane())
    return (float(canoe.buoyancy[0]) + shift - canoe.fore) / canoe.length


def _solved(
    lines: Lines, name: str, bounds: tuple[float, float], miss: Callable[[Immersion, Immersion], float]
) -> float | None:
    """The value of one shape variable at which `miss`, of the new hull and the old, is least, by the secant method.

    None if no hull can be drawn on the way to it.
    """

    def on_lines(value: float) -> Immersion:
        return immersion(solid_of(parametric_hull(replace(lines, **{name: value})).mesh), Plane())  # type: ignore[arg-type]

    old = getattr(lines, name)
    try:
        before = on_lines(old)
        old_miss, new = miss(before, before), _FIRST_STEP * old
        for _ in range(_SECANT_STEPS):
            new_miss = miss(on_lines(new), before)
            if new_miss == old_miss:
                break
            following = new - new_miss * (new - old) / (new_miss - old_miss)
            old, old_miss, new = new, new_miss, min(max(following, bounds[0]), bounds[1])
    except DesignError:
        return None
    return float(new)
