"""The real boats that a new one takes after: those of her use, or else her owner's own choice of relatives."""

import math
import os
from collections import Counter
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import asdict, dataclass
from pathlib import Path

import numpy as np

from sheerline import ratios
from sheerline.analysis.result import measure_values, naming
from sheerline.analysis.stages.sail_plan import sail_plan
from sheerline.analysis.stages.shape import shape
from sheerline.analysis.start import evaluation_for
from sheerline.boat.model import Boat
from sheerline.errors import InputError
from sheerline.examples import example_path, examples
from sheerline.formats.boat_file import read_boat
from sheerline.formats.fleet_sheet import Spec, load_fleet
from sheerline.formats.grid import SUFFIXES
from sheerline.formats.sheet_boat import boat_of
from sheerline.geometry.real_boats import size_factor
from sheerline.geometry.usual_lines import completed_lines
from sheerline.kinds.foils import KEELS
from sheerline.kinds.forms import HullForm
from sheerline.kinds.rigs import RIGS
from sheerline.kinds.uses import Norm, Norms, Use
from sheerline.notes import Notes

_FREEBOARD, _FREEBOARD_POWER = 1.07, 0.72
"""A cruiser's mean freeboard at 10 m, in metres, and the power of length by which it grows; ours."""
_PRIOR_BOATS = 2
"""A few relatives say little of a spread, so that of her use counts as this many more of them."""
_SHOWN_OF_A_SHEET = 3
"""Rows of a spec sheet that are analysed beside her."""
_SIZES = ("length_on_deck", "beam_on_deck", "deck_height_bow", "deck_height_transom", "transom_height", "canoe_draft")
_MEASURES = {
    "length_beam": "hydrostatics.length_beam",
    "displacement_length": "ratios.displacement_length",
    "sail_area_displacement": "ratios.sail_area_displacement",
    "ballast_ratio": "ratios.ballast_ratio",
}


@dataclass(frozen=True, eq=False)
class Precedent:
    """What she starts from."""

    norms: Norms
    freeboard: float
    """Over that of a cruiser of the same length."""
    form: HullForm | None = None
    """The mean of the relatives that have shape variables."""
    keels: tuple[str, ...] = ()
    rigs: tuple[str, ...] = ()
    """Those of the relatives, the commonest first."""
    boats: tuple[Boat, ...] = ()
    count: int = 0
    """Of the relatives, with every row of a sheet."""

    def mean_freeboard(self, length: float) -> float:
        return self.freeboard * _cruisers_freeboard(length)


@dataclass(frozen=True)
class _Relative:
    loa: float
    ratios: dict[str, float | None]
    keel: str | None
    rig: str | None
    freeboard: float | None = None
    form: HullForm | None = None


def _cruisers_freeboard(length: float) -> float:
    return float(_FREEBOARD * (length / 10) ** _FREEBOARD_POWER)


def precedent_of(use: Use, names: Sequence[str], folder: Path, confine: Path | None) -> Precedent:
    """Whatever the named relatives do not tell is taken from boats of her use."""
    relatives: list[_Relative] = []
    boats: list[Boat] = []
    for name in names:
        path = _path_of(name, folder, confine)
        if specs := _rows_of(path):
            relatives += map(_from_row, specs)
            for spec in specs[:_SHOWN_OF_A_SHEET]:
                with suppress(InputError):
                    boats.append(boat_of(spec))
        else:
            boats.append(read_boat(path, confine))
            relatives.append(_from_boat(boats[-1]))
    norms = Norms(*(_norm(ratio, relatives, usual) for ratio, usual in use.norms._asdict().items()))
    freeboards = [each.freeboard / _cruisers_freeboard(each.loa) for each in relatives if each.freeboard]
    return Precedent(
        norms=norms,
        freeboard=float(np.mean(freeboards)) if freeboards else use.freeboard,
        form=_mean_form([each.form for each in relatives if each.form]),
        keels=_commonest(each.keel for each in relatives),
        rigs=_commonest(each.rig for each in relatives),
        boats=tuple(boats),
        count=len(relatives),
    )


def _path_of(name: str, folder: Path, confine: Path | None) -> Path:
    path = folder / name.replace("\\", "/")
    if "\0" not in name and not os.path.exists(path) and name.removesuffix(".toml") in examples():
        return example_path(name)
    if "\0" in name or (confine is not None and not path.resolve().is_relative_to(confine.resolve())):
        raise InputError(f"{name!r} is not a file in this folder. Copy it there.")
    return path


def _rows_of(path: Path) -> list[Spec]:
    """The usable monohulls of a whole spec sheet; none if the path names anything else."""
    if path.suffix.lower() not in SUFFIXES or not path.is_file():
        return []
    try:
        specs = load_fleet(path)
    except InputError:
        return []
    whole = (spec for spec in specs if spec.loa and spec.beam and spec.displacement)
    return [spec for spec in whole if not (spec.error or spec.suspect or spec.multihull)]


def _from_row(spec: Spec) -> _Relative:
    loa, beam, mass = spec.loa, spec.beam, spec.displacement
    assert loa and beam and mass
    keel, rig = KEELS.named_in(f"{spec.hull_type} {spec.keel_type}"), RIGS.named_in(spec.rig_type)
    found = {
        "length_beam": loa / beam,
        "displacement_length": spec.lwl and float(ratios.displacement_length(displacement=mass, lwl=spec.lwl)),
        "sail_area_displacement": spec.sail_area
        and float(ratios.sail_area_displacement(sail_area=spec.sail_area, displacement=mass)),
        "ballast_ratio": spec.ballast and spec.ballast / mass,
        "draft_length": spec.draft and spec.draft / loa,
    }
    return _Relative(loa, found, keel.name if keel else None, rig.name if rig else None, spec.freeboard)


def _from_boat(boat: Boat) -> _Relative:
    evaluation = evaluation_for(boat)
    with naming(boat):
        keys = ["hydrostatics.loa", "hydrostatics.draft", "hydrostatics.freeboard", *_MEASURES.values()]
        values = measure_values(evaluation, keys)
        keel, sails = shape(evaluation).keel, sail_plan.optional(evaluation)
    loa, freeboard = values["hydrostatics.loa"], values["hydrostatics.freeboard"]
    if not loa:
        raise InputError(f"{boat.name} has no length that can be measured. Leave her out.")
    found = {ratio: values[measure] for ratio, measure in _MEASURES.items()}
    return _Relative(
        loa=loa,
        ratios=found | {"draft_length": values["hydrostatics.draft"] / loa if keel else None},
        keel=keel.planform.traits.name if keel else None,
        rig=sails.traits.name if sails else None,
        freeboard=None if boat.hull.source.shape_is_estimated else freeboard,
        form=_form_of(boat, freeboard * (boat.hull.length_on_deck or loa) / loa if boat.scale else freeboard),
    )


def _form_of(boat: Boat, freeboard: float) -> HullForm | None:
    if not boat.hull.source.has_shape_variables or boat.hull.source.shape_is_estimated:
        return None
    lines = completed_lines(boat.hull, Notes())
    return HullForm(
        bow_height=lines.deck_height_bow / freeboard,
        stern_height=lines.deck_height_transom / lines.deck_height_bow,
        transom_height=lines.transom_height / lines.length_on_deck,
        shape={name: value for name, value in asdict(lines).items() if name not in _SIZES},
    )


def _norm(ratio: str, relatives: Sequence[_Relative], usual: Norm) -> Norm:
    logs = [math.log(value / size_factor(ratio, each.loa)) for each in relatives if (value := each.ratios[ratio])]
    if not logs:
        return usual
    variance = (len(logs) * float(np.var(logs)) + _PRIOR_BOATS * usual.spread**2) / (len(logs) - 1 + _PRIOR_BOATS)
    return Norm(math.exp(float(np.mean(logs))), math.sqrt(variance))


def _mean_form(forms: Sequence[HullForm]) -> HullForm | None:
    if not forms:
        return None
    return HullForm(
        bow_height=float(np.mean([form.bow_height for form in forms])),
        stern_height=float(np.mean([form.stern_height for form in forms])),
        transom_height=float(np.mean([form.transom_height for form in forms])),
        shape={name: float(np.median([form.shape[name] for form in forms])) for name in forms[0].shape},
    )


def _commonest(names: Iterable[str | None]) -> tuple[str, ...]:
    """Those that at least a quarter of them have."""
    counts = Counter(name for name in names if name)
    return tuple(name for name, count in counts.most_common() if 4 * count >= counts.total())
