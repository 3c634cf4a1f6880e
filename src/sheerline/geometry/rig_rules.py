"""Sizes for whatever a boat file leaves open in the rig."""

import math
from dataclasses import dataclass

from sheerline.boat.rig import RigTable
from sheerline.geometry.sails import RigSizes
from sheerline.kinds.booms import BOOMS
from sheerline.kinds.rigs import USUAL_OVERLAP, RigKind, SailHead, rig_with
from sheerline.notes import Notes
from sheerline.units import AREA, LENGTH

# Medians of 381 types with ORC certificates.
_FORETRIANGLE_ASPECT = 3.35
"""I over J."""
_HOIST = 0.94
"""I over the height of the mainsail's head. It is less where the main is large beside the jib."""
_MAIN_OVER_JIB, _HOIST_EXPONENT, _LEAST_HOIST = 1.1, -0.2, 0.7
"""The ratio of areas at which that hoist holds, the power of it by which the hoist varies, and the least hoist."""

# Ours.
_SPINNAKER_FULLNESS = 1.5
"""Area of cloth over SL J."""
SPINNAKER_BASE = 0.35
"""What stands for J where she has no foretriangle, in lengths on deck."""
_HIGHEST_BOOM = 0.15
"""Above the sheer, in lengths on deck; it matters on a dinghy or a model."""
_LEAST_MIZZEN_ASPECT = 2.3
"""PY over EY."""
_NARROWEST_FORETRIANGLE, _WIDEST_FORETRIANGLE = 1.15, 2.2
"""The least and most that I J may be, over the area of the jib."""
_STAYSAIL_AREA = 0.2
"""Over I J."""
_LEAST_SAIL_SHARE = 0.3
"""However much of the stated area the known sails take, the others keep this much of their usual size."""
_MOST_STRETCH = 1.6
"""How much higher than usual a sail's aspect ratio is made, so that its boom will clear."""
_ROACH_PAST_BACKSTAY = 0.35
"""The most roach that can be flicked past a standing backstay in a tack."""
_AREA_TOLERANCE = 0.25
"""By how much the sails may differ from the stated area without a warning."""

USUAL_SAIL_AREA_DISPLACEMENT = 18.0
"""Sail area over volume to the power 2/3, for a boat whose file gives no size."""


@dataclass(frozen=True)
class BoomLimits:
    """What her hull and deckhouses allow, in metres. They bound only the sizes that are estimated."""

    least_height: float = 0.0
    main_foot: float = math.inf
    mizzen_foot: float = math.inf


_UNBOUNDED = BoomLimits()


def has_size(rig: RigTable) -> bool:
    """Whether anything in the table says how large the working sails are."""
    lengths = (rig.I, rig.J, rig.P, rig.E, rig.PY, rig.EY)
    return any((rig.sail_area, rig.main_area, rig.jib_area, rig.mizzen_area, *lengths))


def rig_sizes(
    rig: RigTable, length: float, usual_area: float, notes: Notes, limits: BoomLimits = _UNBOUNDED
) -> RigSizes:
    """Complete the rig of a hull of this length on deck. `usual_area` serves if the table gives no size."""
    kind, head = rig.traits or _implied_kind(rig, notes), rig.head
    why = f"usual for a {kind.name}"
    usual_boom = min(kind.boom_clearance + kind.boom_rise * length, _HIGHEST_BOOM * length)
    boom = notes.fill("rig.boom_height", rig.boom_height, max(usual_boom, limits.least_height), why, LENGTH)
    main = _BoomSail(head, rig.roach, kind.main_aspect, rig.P, rig.E, rig.main_area)
    mizzen = _BoomSail(head, rig.roach, max(kind.main_aspect, _LEAST_MIZZEN_ASPECT), rig.PY, rig.EY, rig.mizzen_area)

    no_jib, no_mizzen = 0 in (rig.jib_area, rig.I, rig.J), 0 in (rig.mizzen_area, rig.PY, rig.EY)
    shares = (
        0.0 if no_jib else kind.foretriangle_share * head.foretriangle_factor,
        kind.main_share,
        0.0 if no_mizzen else kind.mizzen_share,
    )
    known = (_foretriangle(rig), main.nominal(), mizzen.nominal())
    total = rig.sail_area
    if not has_size(rig):
        how = f"{USUAL_SAIL_AREA_DISPLACEMENT:g} times her volume to the power 2/3"
        total = notes.fill("rig.sail_area", None, usual_area, how, AREA)
    if total is None and not any(known):
        known = (_foretriangle_from_one_side(rig), main.nominal_from_one_side(), mizzen.nominal_from_one_side())
    fore, main_nominal, mizzen_nominal = _shared(total, known, shares)

    P, E, main_area = main.completed(main_nominal, limits.main_foot, ("P", "E"), why, notes)
    PY, EY, mizzen_area = mizzen.completed(mizzen_nominal, limits.mizzen_foot, ("PY", "EY"), why, notes)
    I = J = LP = jib = staysail = 0.0
    if fore:
        luff, foot = (PY, EY) if kind.main_is_aft and PY else (P, E)
        hoist = _hoist_fraction(rig, kind) * (luff + boom + head.rise * foot)
        I = notes.fill("rig.I", rig.I, 2 * fore / rig.J if rig.J and not rig.jib_area else hoist, why, LENGTH)
        base = 2 * fore / I
        if rig.jib_area is not None:
            base = min(I / _FORETRIANGLE_ASPECT, _WIDEST_FORETRIANGLE * rig.jib_area / I)
            base = max(base, _NARROWEST_FORETRIANGLE * rig.jib_area / I)
        J = notes.fill("rig.J", rig.J, base, why, LENGTH)
        stay = math.hypot(I, J)
        usual_lp = 2 * rig.jib_area / stay if rig.jib_area else kind.overlap * J
        LP = notes.fill("rig.LP", rig.LP or None, usual_lp, why, LENGTH)
        jib = rig.jib_area or LP * stay / 2
        staysail = rig.staysail_area or 0.0
        if kind.sets_staysail and rig.jib_area is None and rig.LP is None:
            staysail = notes.fill("rig.staysail_area", rig.staysail_area, _STAYSAIL_AREA * I * J, why, AREA)
        fore = I * J / 2 if rig.jib_area is None or (rig.I and rig.J) else jib + staysail

    area = fore + main_nominal + mizzen_nominal
    if rig.sail_area and abs(area / rig.sail_area - 1) > _AREA_TOLERANCE:
        notes.warn(
            "rig.sail_area",
            f"The sails add up to {area / rig.sail_area:.0%} of rig.sail_area. Speeds follow the sails, and "
            "stability and ratios follow rig.sail_area. Check both, or remove one.",
        )
    if BOOMS[rig.boom].spoils_one_tack:
        notes.warn(
            "rig.boom",
            f"On one tack her sails press against the {BOOMS[rig.boom].title}. Her speeds are those of the other tack.",
        )
    spinnaker = rig.spinnaker_area
    if spinnaker is None:
        spinnaker = _SPINNAKER_FULLNESS * (rig.SL or 0.0) * (J or SPINNAKER_BASE * length)
    fouls_backstay = head.width > 0 or main_area > (1 + _ROACH_PAST_BACKSTAY) * P * E / 2
    return RigSizes(
        traits=kind,
        head_shape=head,
        boom_kind=BOOMS[rig.boom],
        I=I,
        J=J,
        P=P,
        E=E,
        LP=LP,
        PY=PY,
        EY=EY,
        boom_height=boom,
        main=main_area,
        mizzen=mizzen_area,
        jib=jib,
        staysail=staysail,
        spinnaker=spinnaker,
        asymmetric=rig.asymmetric_area or 0.0,
        mizzen_staysail=(rig.mizzen_staysail_area or 0.0) if mizzen_area else 0.0,
        smaller_jibs=tuple(sorted(rig.smaller_jibs, reverse=True)) if jib else (),
        area=rig.sail_area or area,
        measured_area=area,
        standing_backstay=kind.stayed and head.allows_backstay and not (mizzen_area or rig.running_backstays),
        running_backstays=kind.stayed and (rig.running_backstays or (fouls_backstay and not mizzen_area)),
        bowsprit=rig.bowsprit,
    )


def _implied_kind(rig: RigTable, notes: Notes) -> RigKind:
    kind = rig_with(
        headsails=0 not in (rig.jib_area, rig.I, rig.J),
        second_mast=any((rig.PY, rig.EY, rig.mizzen_area, rig.mizzen_staysail_area)),
        staysail=bool(rig.staysail_area),
    )
    notes.estimate("rig.kind", kind.name, "from the sails that are given")
    return kind


def _hoist_fraction(rig: RigTable, kind: RigKind) -> float:
    """I over the height of the head of the sail on the forward mast."""
    if not (rig.main_area and rig.jib_area and kind.may_be_fractional):
        return _HOIST
    fraction: float = _HOIST * (rig.main_area / rig.jib_area / _MAIN_OVER_JIB) ** _HOIST_EXPONENT
    return min(max(fraction, _LEAST_HOIST), 1.0)


def _shared(total: float | None, known: tuple[float, ...], shares: tuple[float, ...]) -> list[float]:
    """Areas for the parts that are not known: what is left of the total, or else their usual shares."""
    known = tuple(area if share else 0.0 for area, share in zip(known, shares, strict=True))
    open_share = sum(share for area, share in zip(known, shares, strict=True) if not area)
    if not open_share:
        return list(known)
    if total is None:
        unit = sum(known) / (sum(shares) - open_share)
    else:
        unit = max((total - sum(known)) / open_share, _LEAST_SAIL_SHARE * total)
    return [area or unit * share for area, share in zip(known, shares, strict=True)]


def _foretriangle(rig: RigTable) -> float:
    if rig.I and rig.J:
        return rig.I * rig.J / 2
    return (rig.jib_area + (rig.staysail_area or 0.0)) / USUAL_OVERLAP if rig.jib_area else 0.0


def _foretriangle_from_one_side(rig: RigTable) -> float:
    return (rig.I or _FORETRIANGLE_ASPECT * (rig.J or 0.0)) ** 2 / _FORETRIANGLE_ASPECT / 2


@dataclass(frozen=True)
class _BoomSail:
    """A main or mizzen, as far as it is known. Its nominal area leaves out a Bermudan sail's roach."""

    head: SailHead
    roach: float | None
    usual_aspect: float
    luff: float | None
    foot: float | None
    area: float | None

    @property
    def aspect(self) -> float:
        if self.luff and self.foot:
            return self.luff / self.foot
        return self.head.aspect_factor * self.usual_aspect

    @property
    def fullness(self) -> float:
        """Cloth over P E/2."""
        if self.head.fullness is None:
            return 1 + self.head.width + self.head.rise / self.aspect
        return self.head.fullness if self.roach is None else 1 + self.roach

    @property
    def counted(self) -> float:
        """Nominal area over P E/2."""
        return 1.0 if self.head.triangular and not self.area else self.fullness

    def nominal(self) -> float:
        return self.area or self.counted * (self.luff or 0.0) * (self.foot or 0.0) / 2

    def nominal_from_one_side(self) -> float:
        return self.counted * (self.luff or self.aspect * (self.foot or 0.0)) ** 2 / self.aspect / 2

    def completed(
        self, nominal: float, longest_foot: float, keys: tuple[str, str], why: str, notes: Notes
    ) -> tuple[float, ...]:
        """Luff, foot and area of cloth."""
        if not nominal:
            return 0.0, 0.0, 0.0
        product = 2 * nominal / self.counted
        aspect = max(self.aspect, min(product / longest_foot**2, _MOST_STRETCH * self.aspect))
        usual = product / self.foot if self.foot else math.sqrt(product * aspect)
        luff = notes.fill(f"rig.{keys[0]}", self.luff, usual, why, LENGTH)
        foot = notes.fill(f"rig.{keys[1]}", self.foot, product / luff, why, LENGTH)
        if not self.area and self.roach is None and self.head.fullness is not None:
            notes.estimate("rig.roach", self.fullness - 1, "usual for a modern battened sail; 0 is a plain triangle")
        return luff, foot, self.area or self.fullness * luff * foot / 2
