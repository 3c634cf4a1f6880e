"""A row of a spec sheet as a boat file.

The boat holds the row's own figures and no more, so that the stages fill her gaps as they do any boat file's. Only a
crew and a spinnaker are assumed here, since a sheet names none and a boat file without them has none.
"""

from typing import Any

from sheerline.boat.keys import Reading
from sheerline.boat.model import Boat, with_notes
from sheerline.constants import SEA_WATER_DENSITY
from sheerline.errors import InputError
from sheerline.formats.fleet_sheet import Spec
from sheerline.geometry.particulars import CANOE_SHARE, usual_particulars
from sheerline.geometry.production_foils import is_dinghy
from sheerline.geometry.proportions import waterline_share
from sheerline.kinds.booms import BOOMS
from sheerline.kinds.foils import KEEL_HUNG_RUDDER, KEELS, RUDDERS, SWING_KEEL, FoilKind
from sheerline.kinds.hull_kinds import CLASSIC, HULL_KINDS, ROUND_BILGE
from sheerline.kinds.rigs import HEADS, RIGS, SLOOP
from sheerline.notes import Notes
from sheerline.units import AREA, LENGTH, MASS, System

_CLOTH = 1.17
"""Main and genoa over the sail area of a spec sheet, which leaves out roach and overlap."""
_SPINNAKER = 1.35
"""Over main and genoa."""
_SAILOR = 75.0
"""Kilograms."""
_CREW_BY_SAIL = 14.0
"""The most kilograms of crew that suit a dinghy, for each square metre of her sail; ours."""
_SAIL_FOR_ONE = 10.0
"""The most sail, in square metres, of a dinghy with one sail that one person sails; ours."""
_MOST_BALLAST, _MOST_GEAR = 0.85, 0.5
"""Of her displacement. More is a mistake in the sheet."""
_LEAST_DRAFT, _DRAFT_WITH_BOARD = 1.25, 1.8
"""Over the draft of her hull alone: the least that leaves room for a keel, and what is taken instead."""


def boat_of(spec: Spec, system: System = "metric") -> Boat:
    """The boat that a row describes, with reports in `system`. What is assumed or doubted travels with her."""
    if spec.error:
        raise InputError(spec.error)
    notes = Notes()
    for text in spec.warnings:
        notes.warn("loading", text)
    try:
        boat = Boat.read(_tables(spec, notes), Reading(), spec.place)
    except InputError as error:
        raise InputError(f"{spec.place}: {error}") from None
    return with_notes(boat if system == "metric" else boat.with_values({"units": system}), notes)


def working_sail_area(spec: Spec) -> float:
    """About the cloth of her working sails; 0 if the row gives no size for them."""
    if spec.main_area and (spec.jib_area is not None or not spec.sail_area):
        return spec.main_area + (spec.main_area if spec.jib_area is None else spec.jib_area) + (spec.mizzen_area or 0.0)
    triangles = ((spec.I, spec.J), (spec.P, spec.E), (spec.PY, spec.EY))
    return _CLOTH * (spec.sail_area or sum((height or 0.0) * (base or 0.0) / 2 for height, base in triangles))


def _tables(spec: Spec, notes: Notes) -> dict[str, Any]:
    length, beam, mass = spec.loa or spec.lwl, spec.beam, spec.displacement
    if not (length and beam and mass):
        needs = {"a length": length, "a beam": beam, "a displacement": mass}
        raise InputError(
            f"A boat needs {' and '.join(name for name in needs if not needs[name])}, which this row lacks."
        )
    hull = _hull(spec, notes)
    words = f"{spec.hull_type} {spec.keel_type}"
    rudder = _rudder_kind(words, spec.multihull)
    kind = HULL_KINDS.named_in(words) or (CLASSIC if rudder is KEEL_HUNG_RUDDER else ROUND_BILGE)
    usual = usual_particulars({**kind.particulars} | hull | {"canoe_volume": CANOE_SHARE * mass / SEA_WATER_DENSITY})
    dinghy = not spec.ballast and is_dinghy(usual["loa"], mass)
    rig, loading = _rig(spec, notes), _loading(spec, mass, notes)
    if spec.crew is None:
        loading["crew"] = _usual_crew(usual["loa"], rig, dinghy, notes)
    tables: dict[str, Any] = {
        "hull": hull
        | ({"multihull": True} if spec.multihull else {})
        | ({} if kind is ROUND_BILGE else {"kind": kind.name}),
        "keel": _keel(spec, usual["canoe_draft"], notes),
        "rig": rig,
        "loading": loading,
    }
    if rudder is not None and (not rudder.on_keel or KEELS.get(tables["keel"].get("kind"), SWING_KEEL).full_length):
        tables["rudder"] = {"kind": rudder.name}
    gear = (spec.sailing_displacement or 0.0) - mass - loading["crew"]
    if 0 <= gear < _MOST_GEAR * mass:
        tables["sailing"] = {"gear": gear}
    return {"name": spec.name} | {name: table for name, table in tables.items() if table}


def _hull(spec: Spec, notes: Notes) -> dict[str, float]:
    names = ("loa", "lwl", "beam", "bwl", "canoe_draft", "freeboard", "prismatic", "waterplane_area")
    hull = {name: value for name in names if (value := getattr(spec, name))}
    if spec.loa and spec.lwl and spec.lwl > spec.loa:
        notes.warn("hull.lwl", "Her waterline is given as longer than her hull, so it is estimated instead.")
        del hull["lwl"]
    if "lwl" not in hull and spec.loa and spec.sailing_length:
        lwl = spec.loa * waterline_share(spec.sailing_length / spec.loa)
        hull["lwl"] = notes.fill("hull.lwl", None, lwl, "from her sailing length", LENGTH)
    return hull


def _rudder_kind(words: str, multihull: bool) -> FoilKind | None:
    """A long keel carries her rudder, outboard or not, unless the sheet gives it a place of its own."""
    keel, rudder = KEELS.named_in(words), RUDDERS.named_in(words)
    if keel is not None and keel.full_length and not multihull and (rudder is None or rudder.on_transom):
        return KEEL_HUNG_RUDDER
    return rudder


def _keel(spec: Spec, hull_draft: float, notes: Notes) -> dict[str, Any]:
    kind, draft = KEELS.named_in(f"{spec.hull_type} {spec.keel_type}"), spec.draft
    if draft and draft < _LEAST_DRAFT * hull_draft:
        notes.warn(
            "keel.draft",
            f"A draft of {draft:.2f} m leaves no room for a keel under her hull, so she is given a centreboard that "
            f"draws {_DRAFT_WITH_BOARD * hull_draft:.2f} m. If she has one, give her draft with it down.",
        )
        kind = SWING_KEEL
        draft = notes.fill("keel.draft", None, _DRAFT_WITH_BOARD * hull_draft, "with a centreboard down", LENGTH)
    elif kind is None and draft and spec.draft_min and spec.draft_min < draft / _LEAST_DRAFT:
        kind = SWING_KEEL
        notes.estimate("keel.kind", kind.name, "since her draft has a least value")
    return ({"kind": kind.name} if kind else {}) | ({"draft": draft} if draft else {})


def _rig(spec: Spec, notes: Notes) -> dict[str, Any]:
    if not (cloth := working_sail_area(spec)):
        return {}
    kind, head = RIGS.named_in(spec.rig_type), HEADS.named_in(spec.rig_type)
    names = ["main_area", "jib_area", "mizzen_area", "spinnaker_area", "asymmetric_area"]
    rig: dict[str, Any] = {name: value for name in names if (value := getattr(spec, name)) is not None}
    rig |= {name: value for name in ("I", "J", "P", "E", "PY", "EY") if (value := getattr(spec, name))}
    if spec.sail_area and not (spec.main_area and spec.jib_area):
        rig["sail_area"] = spec.sail_area
    # Sheets contradict themselves: sails that are measured count for more than the rig's name.
    headsail, mizzen = (
        any(rig.get(name) for name in keys) for keys in (("I", "J", "jib_area"), ("PY", "EY", "mizzen_area"))
    )
    if kind and (kind.has_headsails or not headsail) and (kind.has_second_mast or not mizzen):
        rig["kind"] = kind.name
    if boom := BOOMS.named_in(spec.rig_type):
        rig["boom"] = boom.name
    if spec.spinnaker_area is None and spec.asymmetric_area is None:
        area = _SPINNAKER * cloth if _has_headsails(rig) else 0.0
        rig["spinnaker_area"] = notes.fill("rig.spinnaker_area", None, area, "usual for her rig; 0 is none", AREA)
    return rig | ({head.flag: True} if head else {})


def _has_headsails(rig: dict[str, Any]) -> bool:
    return RIGS.get(rig.get("kind", ""), SLOOP).has_headsails


def _loading(spec: Spec, mass: float, notes: Notes) -> dict[str, float]:
    loading = {"displacement": mass} | ({} if spec.crew is None else {"crew": spec.crew})
    if spec.ballast is not None and spec.ballast < _MOST_BALLAST * mass:
        loading["ballast"] = spec.ballast
    elif spec.ballast is not None:
        notes.warn("loading.ballast", "Her ballast is given as nearly all of her displacement, so it is estimated.")
    return loading | ({"gm": spec.gm} if spec.gm else {})


def _usual_crew(loa: float, rig: dict[str, Any], dinghy: bool, notes: Notes) -> float:
    racing = 587 * (loa / 11) ** 1.37  # fitted to the ORC certificates of 2026
    if not dinghy:
        return notes.fill("loading.crew", None, racing, "a racing crew for her length; 0 is none", MASS)
    area = rig.get("sail_area") or rig.get("main_area", 0.0) + rig.get("jib_area", 0.0)
    alone = not _has_headsails(rig) and area <= _SAIL_FOR_ONE
    crew, how = (_SAILOR, "one sailor") if alone else (2 * _SAILOR, "two sailors")
    return notes.fill(
        "loading.crew",
        None,
        min(crew, _CREW_BY_SAIL * area or racing),
        f"{how}, or less in a child's boat; 0 is none",
        MASS,
    )
