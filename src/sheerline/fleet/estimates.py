"""A whole boat from a row of a spec sheet, by rules fitted to ORC certificates. See docs/methods/sailing.md."""

import math
from dataclasses import replace
from typing import Any

from sheerline.boat.keys import Reading
from sheerline.boat.model import Boat
from sheerline.constants import SEA_WATER_DENSITY
from sheerline.errors import InputError
from sheerline.formats.fleet_sheet import Spec
from sheerline.kinds.booms import BOOMS
from sheerline.kinds.foils import KEELS
from sheerline.kinds.rigs import HEADS, RIGS, SLOOP
from sheerline.notes import Notes
from sheerline.sailing.calibration import FITTED
from sheerline.sailing.residuary import MULTIHULL, is_multihull
from sheerline.units import AREA, LENGTH, MASS

LENGTH_RULE = (2.28, 0.322, 1.622, -0.486, 0.27, 0.897, 0.822, -0.253)
"""The log-odds of sailing length over LOA: a constant, then a factor on each of `proportions`."""
_BALLAST_RULE = (0.373, -0.138, -0.377, -0.12)
"""Ballast over displacement, in the same way."""
_OVERHANG_IN_LENGTH = 0.15
"""The share of her overhangs that the ORC's sailing length takes in."""
_CLOTH = 1.17
"""Main and genoa over the sail area of a spec sheet, which leaves out roach and overlap."""
_SPINNAKER = 1.35
"""Over main and genoa."""
_GEAR = (0.017, 0.26)
"""What she carries under sail, as shares of her displacement and of her crew's mass."""
_WATERLINE_BEAM, _FLARE = 0.8, -0.3
"""BWL over beam, and the power of beam over length that varies it; from the certificates' wetted areas."""
_RUDDER = 0.4
"""Its area over the keel's."""
_BALLAST_DEPTH = 0.55
"""How far down the keel its centre lies."""
_HIGHEST_GRAVITY = 0.12
"""All but her ballast is centred no higher than about her deck, in lengths."""
_LEAST_GM = 0.22
"""In beams. The rule for G knows nothing of a deep hull, and would leave a heavy cruiser hardly any stability."""
_BLOCK = 0.4
_CANOE_SHARE = 0.94

_BY_RULE = "usual for her size and proportions, among ORC certificates"


def proportions(spec: Spec) -> list[float]:
    """Her length, beam, volume, draft, sail area and main over jib, as logarithms over those of a middling boat.

    Each is held to the span of the fleet. The last term says whether her spinnaker is of the older, symmetric kind.
    """
    assert spec.loa and spec.beam and spec.displacement and spec.draft
    loa, side = spec.loa, (spec.displacement / SEA_WATER_DENSITY) ** (1 / 3)
    ratios = (
        loa / 11,
        spec.beam / loa / 0.32,
        side / loa / 0.16,
        spec.draft / loa / 0.19,
        _cloth(spec) / loa**2 / 0.62,
    )
    main_over_jib = spec.main_area / spec.jib_area / 1.15 if spec.main_area and spec.jib_area else 1.0
    spans = (1.1, 0.7, 0.5, 0.6, 0.7, 1.2)
    terms = [min(max(math.log(r), -span), span) for r, span in zip((*ratios, main_over_jib), spans, strict=True)]
    return [*terms, 0.5 if spec.spinnaker_area else -0.5 if spec.asymmetric_area else 0.0]


def _by_rule(rule: tuple[float, ...], terms: list[float]) -> float:
    return rule[0] + sum(factor * term for factor, term in zip(rule[1:], terms, strict=False))


def sailing_length_share(terms: list[float], rule: tuple[float, ...] = LENGTH_RULE) -> float:
    return 1 / (1 + math.exp(-_by_rule(rule, terms)))


def boat_of(spec: Spec, notes: Notes) -> Boat:
    """The boat that a row describes. Each value that the row does not give goes into the notes."""
    loa, beam, mass = spec.loa or (spec.lwl and spec.lwl / 0.85), spec.beam, spec.displacement
    if spec.multihull or (loa and beam and mass and is_multihull(loa, beam, mass / SEA_WATER_DENSITY)):
        raise InputError(MULTIHULL)
    rig = _rig(spec)
    cloth = _cloth(spec)
    if not (loa and beam and mass and cloth):
        needs = {"a length": loa, "a beam": beam, "a displacement": mass, "a sail area": cloth}
        raise InputError(
            f"A polar needs {' and '.join(name for name in needs if not needs[name])}, which this row lacks."
        )
    notes.fill("hull.loa", spec.loa, loa, "usual for her waterline", LENGTH)
    volume = mass / SEA_WATER_DENSITY
    usual_draft = 0.184 * loa * (loa / 11) ** -0.21 * (volume ** (1 / 3) / loa / 0.16) ** -0.74
    draft = notes.fill("keel.draft", spec.draft, min(usual_draft, 0.27 * loa), _BY_RULE, LENGTH)
    terms = proportions(replace(spec, loa=loa, draft=draft))

    hull = _hull(spec, loa, beam, terms, notes)
    depth = spec.canoe_draft or _CANOE_SHARE * volume / (_BLOCK * hull["lwl"] * hull["bwl"])
    if draft < 1.25 * depth:
        notes.warn(
            "keel.draft",
            f"A draft of {draft:.2f} m leaves no room for a keel under her hull, so {1.8 * depth:.2f} m is used. "
            "If she has a centreboard, give her draft with it down.",
        )
        draft = 1.8 * depth
    if spec.spinnaker_area is None and spec.asymmetric_area is None:
        area = _SPINNAKER * cloth if RIGS.get(rig.get("kind", ""), SLOOP).has_headsails else 0.0
        rig["spinnaker_area"] = notes.fill("rig.spinnaker_area", None, area, "usual for her rig; 0 is none", AREA)
    loading = _loading(spec, mass, hull, terms, depth, draft, notes)
    gear = (spec.sailing_displacement or 0.0) - mass - loading["crew"]
    if not 0 <= gear < 0.5 * mass:
        gear = _GEAR[0] * mass + _GEAR[1] * loading["crew"]
        notes.estimate("sailing.gear", gear, "what boats with ORC certificates carry under sail", MASS)
    tables: dict[str, Any] = {"name": spec.name, "hull": hull, "rig": rig, "loading": loading}
    tables["sailing"] = {"gear": gear}
    keel = KEELS.named_in(f"{spec.hull_type} {spec.keel_type}")
    if keel and keel.full_length:  # the rules for any other were fitted with plain fins
        tables["keel"] = {"kind": keel.name, "draft": draft}
    else:
        tables |= _foils(volume, hull["lwl"], depth, draft, notes)
    return Boat.read(tables, Reading(), spec.place)


def _hull(spec: Spec, loa: float, beam: float, terms: list[float], notes: Notes) -> dict[str, float]:
    share = min(spec.sailing_length / loa, 1.0) if spec.sailing_length else sailing_length_share(terms)
    usual = loa * min((share - _OVERHANG_IN_LENGTH) / (1 - _OVERHANG_IN_LENGTH), 0.99)
    lwl = spec.lwl if spec.lwl and spec.lwl <= loa else None
    if spec.lwl and lwl is None:
        notes.warn("hull.lwl", "Her waterline is given as longer than her hull, so it is estimated instead.")
    flared = min(math.exp(_FLARE * terms[1]), 1.15)
    hull = {
        "loa": loa,
        "beam": beam,
        "lwl": notes.fill(
            "hull.lwl", lwl, usual, "from her sailing length" if spec.sailing_length else _BY_RULE, LENGTH
        ),
        "bwl": notes.fill("hull.bwl", spec.bwl, _WATERLINE_BEAM * beam * flared, _BY_RULE, LENGTH),
    }
    others = ("canoe_draft", "freeboard", "prismatic", "waterplane_area")
    return hull | {name: value for name in others if (value := getattr(spec, name))}


def _foils(volume: float, lwl: float, depth: float, draft: float, notes: Notes) -> dict[str, dict[str, float]]:
    """Certificates' wetted areas show that keel and rudder follow her weight more closely than her sails."""
    area = FITTED.keel_area * volume ** (2 / 3)
    keel_root = min(area / (draft - depth) / 0.825, 0.5 * lwl)
    span = min(math.sqrt(3 * _RUDDER * area), 0.85 * draft)
    sizes = {"keel": {"root_chord": keel_root}, "rudder": {"root_chord": _RUDDER * area / span / 0.775, "span": span}}
    for table, values in sizes.items():
        for name, value in values.items():
            notes.estimate(f"{table}.{name}", value, _BY_RULE, LENGTH)
    sizes["keel"]["draft"] = draft
    return sizes


def _rig(spec: Spec) -> dict[str, Any]:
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
    return rig | ({head.flag: True} if head else {})


def _cloth(spec: Spec) -> float:
    """About the area of her working sails."""
    if spec.main_area and (spec.jib_area is not None or not spec.sail_area):
        return spec.main_area + (spec.main_area if spec.jib_area is None else spec.jib_area) + (spec.mizzen_area or 0.0)
    triangles = ((spec.I, spec.J), (spec.P, spec.E), (spec.PY, spec.EY))
    return _CLOTH * (spec.sail_area or sum((height or 0.0) * (base or 0.0) / 2 for height, base in triangles))


def _loading(
    spec: Spec, mass: float, hull: dict[str, float], terms: list[float], depth: float, draft: float, notes: Notes
) -> dict[str, float]:
    loa = hull["loa"]
    crew = notes.fill(
        "loading.crew", spec.crew, 587 * (loa / 11) ** 1.37, "a racing crew for her length; 0 is none", MASS
    )
    if spec.gm:
        return {"displacement": mass, "crew": crew, "gm": spec.gm}
    given = spec.ballast if spec.ballast is None or spec.ballast < 0.85 * mass else None
    if given != spec.ballast:
        notes.warn("loading.ballast", "Her ballast is given as nearly all of her displacement, so it is estimated.")
    usual = min(max(_by_rule(_BALLAST_RULE, terms), 0.25), 0.6) * mass
    ballast = notes.fill("loading.ballast", given, usual, _BY_RULE, MASS)
    height = FITTED.gravity + FITTED.gravity_by_length * terms[0] + FITTED.gravity_by_beam * terms[1]
    low, high = -(depth + _BALLAST_DEPTH * (draft - depth)), min(max(height, 0.0), _HIGHEST_GRAVITY) * loa
    metacentre = 0.043 * hull["lwl"] * hull["bwl"] ** 3 / (mass / SEA_WATER_DENSITY) - 0.42 * depth  # of a usual hull
    vcg = min((ballast * low + (mass - ballast) * high) / mass, metacentre - _LEAST_GM * hull["beam"])
    notes.estimate("loading.vcg", vcg, "from her ballast, draft and proportions", LENGTH)
    return {"displacement": mass, "crew": crew, "ballast": ballast, "vcg": vcg}
