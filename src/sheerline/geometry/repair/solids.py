"""The canoe body and its appendages, from the parts of a file."""

from dataclasses import dataclass, field

import numpy as np

from sheerline.errors import InputError
from sheerline.geometry.cuts import underside
from sheerline.geometry.mesh import Floats, Mesh, joined
from sheerline.geometry.repair.boolean import cut
from sheerline.geometry.repair.keel import without_keel
from sheerline.geometry.repair.outline import sheer_line, stations
from sheerline.geometry.repair.parts import Part, closed_parts, outer_skin, without_partitions
from sheerline.geometry.repair.rays import inside, pierce, scattered, sheltered
from sheerline.geometry.repair.topology import Tangled, area_vectors, areas, bounds, selected, volume
from sheerline.geometry.repair.wrap import wrapped

_MOST_SOLIDS = 40
_HULL_LENGTH, _HULL_VOLUME = 0.75, 0.05
"""A hull or a float has at least these shares of the largest part's length and volume. Twin keels are shorter."""
_TOUCHING = 0.01
"""The widest gap between a fin and what hangs from it, over her length."""
_ASTRAY = 0.01
"""The share of her volume by which the repaired hull may differ from what the file's surfaces enclose."""


@dataclass
class Solids:
    """In the file's own axes, turned to z up."""

    canoe: Mesh
    sheer: Floats
    appendage: Mesh | None = None
    patches: Mesh | None = None
    """Faces that were made up to close the hull's bottom and sides."""
    repairs: list[str] = field(default_factory=list)
    doubts: list[str] = field(default_factory=list)


def solids_of(mesh: Mesh, waterline: float) -> Solids:
    """Close a welded surface, whose length runs along x and whose height runs up z."""
    try:
        found = _assembled(mesh, waterline)
    except Tangled as why:
        skin = wrapped(mesh)
        found = Solids(skin, sheer_line(skin))
        found.doubts.append(
            f"The surface could not be closed as it is: {why}. A new skin was laid over its outside, which fills "
            "any recess or tunnel and may be 1% out in volume. Look at the lines, or export one closed solid."
        )
    if _stands_on_two_hulls(found.canoe):
        return found
    try:
        split = without_keel(found.canoe)
    except Tangled:
        found.doubts.append(
            "Her keel is in one piece with the hull and could not be cut from it, so canoe draft, form coefficients "
            "and resistance count it as hull. Export the keel as a solid of its own."
        )
        return found
    if split is not None:
        found.canoe, keel = split
        found.appendage = keel if found.appendage is None else joined([keel, found.appendage])
        found.repairs.append(
            "told the keel from the hull, with which it is in one piece, by carrying each section's bottom on to "
            "the centreline (the canoe body's draft and coefficients depend on that cut)"
        )
    return found


def _assembled(mesh: Mesh, waterline: float) -> Solids:
    repairs = []
    for _ in range(2):
        if (fewer := without_partitions(mesh)) is None:
            break
        mesh, repairs = fewer, ["left out inner walls and flanges"]
    parts = closed_parts(mesh)
    main = _main_hull(parts)
    parts.remove(main)
    if not main.volume > 1e-5 * main.extent.prod() > 0:
        raise Tangled("none of its pieces encloses a volume")
    if turned := sum(part.reversed for part in (main, *parts) if part.volume > 1e-6 * main.volume):
        repairs.append(f"turned {_count(turned, 'face')} that pointed inward")
    if (outer := outer_skin(main, waterline)) is not None:
        main = outer
        repairs.append("took the outer skin of a hull drawn with its thickness, and laid a deck over it")
    elif main.was_open:
        repairs += _closings(main)

    kinds = _kinds(main, parts)
    under = any(part.was_open and part.box[0][2] < main.box[0][2] for part in kinds["hull"] + kinds["appendage"])
    if under and -area_vectors(main.lids)[:, 2].clip(max=0).sum() > 0.3 * main.shadows[2]:
        raise Tangled("its bottom does not meet its sides")
    canoe = main.solid
    for part in kinds["hull"]:
        both = cut(canoe, part.solid)
        abreast = max(part.box[0][1] - main.box[1][1], main.box[0][1] - part.box[1][1]) > 0.2 * main.extent[1]
        low = part.box[0][2] < main.box[1][2] - 0.5 * main.extent[2]
        if part.was_open and low and not (both.overlaps or abreast):
            raise Tangled("its pieces do not meet")
        canoe = both.union()
    sheer = sheer_line(canoe)
    for part in kinds["house"]:
        canoe = cut(canoe, part.solid).union()
    canoe, appendage, overlap = _hung(canoe, [part.solid for part in kinds["appendage"]])
    drawn = [main, *(part for kind, each in kinds.items() if kind not in ("gear", "stray") for part in each)]
    _check(drawn, canoe if appendage is None else joined([canoe, appendage]))

    told = {
        "hull": "joined {} to the hull",
        "house": "joined {} on deck to the hull",
        "appendage": "took {} as keel or rudder" + (", counting the overlap once" if overlap else ""),
        "inner": "left out {} inside the hull",
        "gear": "left out {} above the water, as rig or fittings",
        "stray": "left out {} lying clear of the hull",
        "sheet": "left out {} with no thickness",
    }
    repairs += [text.format(_count(len(kinds[kind]), "separate part")) for kind, text in told.items() if kinds[kind]]
    vectors = area_vectors(main.lids)
    patches = selected(main.lids, np.abs(vectors[:, 0]) < 0.5 * np.linalg.norm(vectors, axis=1))
    return Solids(canoe, sheer, appendage, patches, repairs)


def _main_hull(parts: list[Part]) -> Part:
    """The largest in plan, of the parts that are more than a sheet; but a bridgedeck gives way to a hull under it."""
    solids = [part for part in parts if part.volume > 1e-5 * part.extent.prod()] or parts[:1]
    largest = max(solids, key=lambda part: part.shadows[2])
    (low, high), (length, beam, _) = largest.box, largest.extent
    middle = (low[1] + high[1]) / 2
    hulls = [
        part
        for part in solids
        if part.extent[0] > _HULL_LENGTH * length
        and part.volume > _HULL_VOLUME * largest.volume
        and part.box[0][2] < low[2] - 0.2 * part.extent[2]
    ]
    to_port, to_starboard = (
        [part for part in hulls if side * (part.box[0][1] + part.box[1][1] - 2 * middle) > 0.5 * beam]
        for side in (-1, 1)
    )
    return max(hulls, key=lambda part: part.volume) if to_port and to_starboard else largest


def _stands_on_two_hulls(solid: Mesh) -> bool:
    """Whether what hangs below her centreline runs most of her length, as two hulls do and twin keels do not."""
    low, high = bounds(solid)
    xs = stations(solid, 21)
    centreline = underside(solid, xs, np.full(len(xs), (low[1] + high[1]) / 2)).min()
    hanging = solid.vertices[solid.vertices[:, 2] < centreline - 0.02 * (high[2] - low[2]), 0]
    return bool(len(hanging) and np.ptp(hanging) > _HULL_LENGTH * (high[0] - low[0]))


def _count(number: int, thing: str) -> str:
    return f"1 {thing}" if number == 1 else f"{number:,} {thing}s"


def _closings(part: Part) -> list[str]:
    vectors = area_vectors(part.lids)
    area = np.linalg.norm(vectors, axis=1)
    deck, end = vectors[:, 2] > 0.8 * area, np.abs(vectors[:, 0]) > 0.6 * area
    done = []
    if area[deck].sum() > 0.1 * part.shadows[2]:
        done.append("closed the open top with a deck, straight across")
    if area[end].sum() > 0.02 * part.shadows[0]:
        done.append("closed the open transom")
    if not done or area[~deck & ~end].sum() > 1e-4 * part.shadows[2]:
        done.append("filled holes")
    return done


def _kinds(main: Part, parts: list[Part]) -> dict[str, list[Part]]:
    """The other parts by what they are to the hull, largest first."""
    kinds: dict[str, list[Part]] = {k: [] for k in ("hull", "house", "appendage", "inner", "gear", "stray", "sheet")}
    if not parts:
        return kinds
    (low, high), (length, beam, depth) = main.box, main.extent
    parts = sorted(parts, key=lambda part: -part.volume)
    # Drawn in a little, a part that lies against the skin from within is wholly inside it.
    centre = (low + high) / 2
    samples = [centre + 0.9995 * (part.solid.vertices - centre) for part in parts]
    within = np.split(inside(main.solid, np.concatenate(samples)), np.cumsum([len(each) for each in samples]))
    for part, inner in zip(parts, within, strict=False):
        (bottom, top), share = part.box, part.extent / main.extent
        gaps = np.maximum(bottom - high, low - top)
        hull_like = share[1] > 0.35 and part.volume > 0.05 * main.volume
        outrigger = gaps[1] > 0 > gaps[2] and share[0] > 0.5 and part.volume > _HULL_VOLUME * main.volume
        if inner.all():
            kind = "inner"
        elif outrigger and gaps[0] < 0 and gaps[1] < length and share[2] < 2:
            kind = "hull"
        elif gaps[0] > 0.25 * length or gaps[2] > 2 * depth or gaps[1] > (length if hull_like else beam):
            kind = "stray"
        elif top[2] > high[2] + 0.3 * length and bottom[2] > low[2]:
            kind = "gear"
        elif _is_sheet(part, main):
            kind = "sheet"
        elif bottom[2] < high[2] - 0.5 * depth:
            kind = "hull" if hull_like and top[2] > low[2] + 0.3 * depth else "appendage"
        elif share[0] > 0.8 and share[1] > 0.8:
            kind = "hull"
        else:
            kind = "house" if share[0] > 0.08 and share[1] > 0.2 and part.volume > 0.003 * main.volume else "gear"
        if kind == "gear" and part.was_open and share[0] > 0.3 and top[2] < high[2] + 0.3 * length:
            kind = "sheet"  # it may be a strake of the hull, so the result is checked against it
        kinds[kind].append(part)
    _take_what_hangs(main, kinds)
    if sum(len(kinds[kind]) for kind in ("hull", "house", "appendage")) > _MOST_SOLIDS:
        raise Tangled(f"it has more than {_MOST_SOLIDS} separate solids")
    return kinds


def _take_what_hangs(main: Part, kinds: dict[str, list[Part]]) -> None:
    """A part that is far below the hull is no stray if a fin reaches it, directly or by way of other parts."""
    reach = _TOUCHING * main.extent[0]
    holders = kinds["appendage"] + kinds["sheet"]
    below = [part for part in kinds["stray"] if part.box[1][2] < main.box[0][2]]
    while holders and below and len(kinds["appendage"]) <= _MOST_SOLIDS:
        low, high = holders.pop().box
        for part in [part for part in below if np.maximum(part.box[0] - high, low - part.box[1]).max() < reach]:
            below.remove(part)
            kinds["stray"].remove(part)
            kinds["sheet" if _is_sheet(part, main) else "appendage"].append(part)
            holders.append(part)


def _is_sheet(part: Part, main: Part) -> bool:
    return bool(part.volume < 1e-5 * part.extent.prod() or part.volume < 1e-7 * main.volume)


def _hung(canoe: Mesh, solids: list[Mesh]) -> tuple[Mesh, Mesh | None, bool]:
    """The hull, what of the solids lies outside it, and whether anything overlapped."""
    if not solids:
        return canoe, None, False
    together, overlap = solids[0], False
    for solid in solids[1:]:
        both = cut(together, solid)
        together, overlap = both.union(), overlap or both.overlaps
    both = cut(canoe, together)
    if not both.overlaps:
        return canoe, together, overlap
    outside = both.second_only()
    return (both.first_whole(), outside, True) if volume(outside) > 1e-5 * volume(canoe) else (canoe, None, True)


def _check(drawn: list[Part], solid: Mesh) -> None:
    """Compare the solid with what the file's own faces enclose, by a test that owes nothing to the repair."""
    skins = joined(part.skin for part in drawn)
    points = scattered(*bounds(skins), 40_000)
    winding, within = pierce(solid, points, 1).winding, sheltered(skins, points)
    if ((winding < -0.5) | (winding > 1.5)).sum() > 0.1 * _ASTRAY * within.sum():
        raise Tangled("it passes through itself")
    made_up = sum(areas(part.lids).sum() for part in drawn if part.was_open)
    if not made_up > 1e-3 * drawn[0].shadows[2]:
        return
    if not within.any():
        raise InputError("its surfaces enclose nothing like a hull. Check hull.up, and export the whole outer skin.")
    missed = points[within & (winding < 0.5)]
    if len(missed) and not any(part.was_open and part.extent[0] > 0.5 * drawn[0].extent[0] for part in drawn[1:]):
        missed = missed[~sheltered(solid, missed)]  # a cockpit is sheltered by the solid too, and is no fault
    if len(missed) > _ASTRAY * within.sum():
        raise Tangled("its pieces do not meet")
