"""Fitting the parametric hull to particulars. See docs/methods/fitting.md.

Of all the hulls that meet what was given, the fit finds the one nearest to a plain yacht, by damped Gauss-Newton steps.
"""

import math
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

import numpy as np

from sheerline.errors import DesignError
from sheerline.geometry.hull import Hull
from sheerline.geometry.mesh import Floats
from sheerline.geometry.parametric import Lines, falloff_power, parametric_hull
from sheerline.geometry.particulars import Particulars, usual_particulars
from sheerline.geometry.proportions import MeasuredSails

ABSOLUTE = ("prismatic", "midship", "lcb", "lcf")
"""Particulars whose error is a difference; that of the others is a ratio."""


class _Leeway(NamedTuple):
    """The `error` of a particular that has unit cost. All are ours."""

    given: float
    usual: float
    """If it was not given, and is only that of a usual yacht."""


class _ShapeRange(NamedTuple):
    """The bounds of a shape variable, and its value in a plain yacht."""

    low: float
    plain: float
    high: float


_LEEWAY = {
    "loa": _Leeway(given=1e-4, usual=0.03),
    "lwl": _Leeway(given=2e-4, usual=0.01),
    "beam": _Leeway(given=1e-4, usual=0.12),
    "bwl": _Leeway(given=3e-4, usual=0.008),
    "canoe_draft": _Leeway(given=1e-4, usual=0.3),
    "canoe_volume": _Leeway(given=1e-4, usual=0.02),
    "prismatic": _Leeway(given=2e-4, usual=0.006),
    "midship": _Leeway(given=4e-4, usual=0.02),
    "waterplane_area": _Leeway(given=5e-4, usual=0.03),
    "canoe_wetted_area": _Leeway(given=2e-3, usual=math.inf),
    "freeboard": _Leeway(given=1e-3, usual=math.inf),
    "lcb": _Leeway(given=1e-4, usual=0.004),
    "lcf": _Leeway(given=1.5e-4, usual=0.006),
}
# Here draft_position is in waterline lengths, and bow_overhang a share of both overhangs.
_SHAPES = {
    "flare": _ShapeRange(low=0.0, plain=0.12, high=1.0),
    "deadrise": _ShapeRange(low=0.0, plain=0.08, high=1.0),
    "bilge_tightness": _ShapeRange(low=0.02, plain=0.75, high=1.0),
    "transom_beam": _ShapeRange(low=0.0, plain=0.7, high=1.0),
    "beam_position": _ShapeRange(low=0.3, plain=0.6, high=0.9),
    "draft_position": _ShapeRange(low=0.2, plain=0.48, high=0.8),
    "forefoot": _ShapeRange(low=0.0, plain=0.08, high=1.0),
    "bow_fullness": _ShapeRange(low=0.0, plain=0.5, high=1.0),
    "stern_fullness": _ShapeRange(low=0.0, plain=0.5, high=1.0),
    "bow_rocker": _ShapeRange(low=0.0, plain=0.5, high=1.0),
    "stern_rocker": _ShapeRange(low=0.0, plain=0.45, high=1.0),
    "bow_overhang": _ShapeRange(low=0.0, plain=0.5, high=1.0),
}
_SIZES = ("loa", "lwl", "beam", "canoe_draft", "freeboard")
_SIZE_STEP = 0.2
"""The logarithm of a size changes by this much for a unit change of its variable."""

_TRANSOM_OVER_BOW, _SHEER_HEIGHT, _MEAN_OVER_BOW = 0.85, 0.82, 0.8675
"""A plain sheer's height at the transom, at its lowest and on average, each over that at the bow; ours."""
_PROFILE = {"bow_rake", "transom_rake", "transom_height", "stem_curve"}
_FLARES = ("flare", "flare_change_bow", "flare_change_stern", "topside_flare")
_SHEER = {"deck_height_bow", "deck_height_transom", "sheer_height", "sheer_position"}
_DIFFERENCE_STEP = 0.02
_LONG_STEP = 0.4
"""After a longer step than this, the Jacobian is measured afresh."""

_ROUNDS = 12


def error(name: str, found: float, wanted: float) -> float:
    return found - wanted if name in ABSOLUTE else math.log(found / wanted)


class Fit:
    """A hull fitted to the `given` particulars, with the shape variables in `held` left as they are."""

    def __init__(
        self,
        given: Particulars,
        held: Mapping[str, float],
        measure: Callable[[Hull], Particulars],
        sails: MeasuredSails | None = None,
        usual: Particulars | None = None,
    ) -> None:
        """`usual` holds particulars of her kind, which she comes near but need not meet."""
        self._of_her_kind = dict(usual or {})
        self.given, self._held, self._measure, self._sails = dict(given), held, measure, sails
        self._usual = usual_particulars(self._of_her_kind | dict(given), sails)
        # A size that was given comes out exactly, unless a held variable has a say in it.
        loose = {"loa", "lwl"} if _PROFILE & held.keys() or held.get("forefoot", 0.0) < 0 else set()
        loose |= {"beam"} if any(held.get(name, 0.0) < 0 for name in _FLARES) else set()
        loose |= {"freeboard"} if _SHEER & held.keys() and "freeboard" in given else set()
        self._sizes = [
            name for name in _SIZES if name in loose or (name in ("beam", "canoe_draft") and name not in given)
        ]
        self._shapes = [name for name in _SHAPES if name not in held and (name != "bow_overhang" or "loa" in loose)]
        self._variables = np.zeros(len(self._sizes) + len(self._shapes))
        self.lines, self.hull, self.found = self._built(self._variables)
        self._jacobian: Floats | None = None
        self._solve()

    def aim(self, name: str, value: float) -> None:
        """Fit again, from where the last fit ended, with one particular a little changed."""
        self.given[name] = value
        self._usual = usual_particulars(self._of_her_kind | self.given, self._sails)
        self.lines, self.hull, self.found = self._built(self._variables)
        self._solve()

    def _solve(self) -> None:
        """Minimise the sum of (error / leeway)**2 and of the variables' squares, by the Levenberg-Marquardt method."""
        wanted = self._usual | self.given
        leeway = np.array([each.given if name in self.given else each.usual for name, each in _LEEWAY.items()])

        def misses(found: Particulars) -> Floats:
            return np.array([error(name, found[name], wanted.get(name, 1.0)) for name in _LEEWAY])

        miss, damping, fresh = misses(self.found), 0.0, False
        for round_ in range(_ROUNDS):
            if self._jacobian is None:
                self._jacobian, fresh = self._finite_differences(misses, miss), True
            # Far from the answer, insisting on the last digit would only drive the variables to their bounds.
            weights = 1 / np.maximum(
                leeway, 0.0 if round_ >= 3 else 0.02 * np.abs(miss).max(where=leeway < 0.003, initial=0)
            )
            jacobian = self._jacobian * weights[:, None]
            cost = float(np.sum((miss * weights) ** 2) + self._variables @ self._variables)
            curvature, downhill = jacobian.T @ jacobian, -(jacobian.T @ (miss * weights) + self._variables)
            for _ in range(5):
                step = np.linalg.solve(curvature + (1 + damping) * np.eye(len(self._variables)), downhill)
                if step @ downhill < 0.02 + 0.003 * cost:
                    return
                step /= max(1.0, np.abs(step).max() / 1.5)
                trial = self._best_trial(step, misses, miss, weights, curvature + (1 + damping) * np.eye(len(step)))
                if trial is not None and trial[0] < cost:
                    _, variables, (self.lines, self.hull, self.found) = trial
                    taken = variables - self._variables
                    surprise = misses(self.found) - miss - self._jacobian @ taken
                    # Broyden's update.
                    self._jacobian = self._jacobian + np.outer(surprise, taken) / (taken @ taken)
                    if np.abs(taken).max() > _LONG_STEP:
                        self._jacobian = None
                    self._variables, miss, damping, fresh = variables, misses(self.found), damping / 5, False
                    break
                if not fresh:
                    self._jacobian = None
                    break
                damping = max(4 * damping, 1.0, cost / 20)
            else:
                return

    def _best_trial(
        self, step: Floats, misses: Callable[[Particulars], Floats], miss: Floats, weights: Floats, curvature: Floats
    ) -> tuple[float, Floats, tuple[Lines, Hull, Particulars]] | None:
        """The best of a step and of corrections that bring it back to what the Jacobian promised."""
        assert self._jacobian is not None
        promised, variables, best = miss + self._jacobian @ step, self._variables + step, None
        for _ in range(3):
            try:
                built = self._built(variables)
            except DesignError:
                break
            now = misses(built[2])
            cost = float(np.sum((now * weights) ** 2) + variables @ variables)
            if best is not None and cost >= best[0]:
                break
            best, astray = (cost, variables, built), (now - promised) * weights
            if astray @ astray < 0.05:
                break
            variables = variables - np.clip(np.linalg.solve(curvature, self._jacobian.T @ (astray * weights)), -1, 1)
        return best

    def _finite_differences(self, misses: Callable[[Particulars], Floats], miss: Floats) -> Floats:
        jacobian = np.zeros((len(miss), len(self._variables)))
        for k, nudge in enumerate(_DIFFERENCE_STEP * np.eye(len(self._variables))):
            try:
                jacobian[:, k] = (misses(self._built(self._variables + nudge)[2]) - miss) / _DIFFERENCE_STEP
            except DesignError:
                continue  # this variable is at the edge of the hulls that can exist, and stays there
        return jacobian

    def _built(self, variables: Floats) -> tuple[Lines, Hull, Particulars]:
        """The hull for these variables, all 0 for a plain yacht; a logistic curve keeps a shape within its range."""
        values = self._usual | {name: shape.plain for name, shape in _SHAPES.items()}
        for name, each in zip(self._sizes + self._shapes, variables.tolist(), strict=True):
            if name in _SHAPES:
                low, plain, high = _SHAPES[name]
                values[name] = low + (high - low) / (1 + (high - plain) / (plain - low) * math.exp(-each))
            else:
                values[name] *= math.exp(_SIZE_STEP * each)
        lines = _lines(values, self._held)
        hull = parametric_hull(lines)
        return lines, hull, self._measure(hull)


def _lines(values: Mapping[str, float], held: Mapping[str, float]) -> Lines:
    """Shape variables whose stem and keel line cross the water at the ends of the wanted waterline."""
    loa, draft = values["loa"], values["canoe_draft"]
    lwl = min(values["lwl"], loa)
    bow = held.get("deck_height_bow", values["freeboard"] / _MEAN_OVER_BOW)
    stern = held.get("deck_height_transom", _TRANSOM_OVER_BOW * bow)
    fore = values["bow_overhang"] * (loa - lwl)
    if "bow_rake" in held:
        fore = max(bow * math.tan(math.radians(held["bow_rake"])), 0.0)
        lwl = min(lwl, loa - fore)
    deepest = min(fore + values["draft_position"] * lwl, loa)
    run = max(fore + lwl - deepest, 0.01 * loa)
    power = falloff_power(held.get("stern_rocker", values["stern_rocker"]))
    # The keel line runs on to the stern, but for a long counter, where a raked transom takes over from it.
    highest = 0.55 * stern
    height = highest * math.tanh(draft * (((loa - deepest) / run) ** power - 1) / highest)
    heel = deepest + run * max(1 + height / draft, 0.0) ** (1 / power)
    forefoot = held.get("forefoot", values["forefoot"])
    if "forefoot" not in held:  # a raked stem runs aft as it goes down, and must end short of the deepest point
        forefoot /= math.hypot(1.0, 2 * fore / bow * draft / (deepest - fore))
    shapes = {name: values[name] for name in _SHAPES if name != "bow_overhang"} | {
        "deck_height_bow": bow,
        "deck_height_transom": stern,
        "transom_height": height,
        "bow_rake": math.degrees(math.atan(fore / bow)),
        "transom_rake": 0.0 if "transom_height" in held else math.degrees(math.atan((heel - loa) / (stern - height))),
        "sheer_height": min(_SHEER_HEIGHT, stern / bow),
        "draft_position": deepest / loa,
        "forefoot": forefoot,
    }
    variables: dict[str, Any] = shapes | dict(held)
    return Lines(loa, values["beam"], canoe_draft=draft, **variables)
