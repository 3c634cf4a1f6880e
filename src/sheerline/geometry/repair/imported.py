"""A hull from the surface in a file."""

from dataclasses import dataclass, replace

import numpy as np

from sheerline.errors import DoubtfulGuess, InputError
from sheerline.geometry.hull import Frame, Hull, Net
from sheerline.geometry.mesh import Floats, Mesh
from sheerline.geometry.repair import pose
from sheerline.geometry.repair.body import has_bilge_on_top
from sheerline.geometry.repair.outline import keel_line
from sheerline.geometry.repair.parts import without_backdrop
from sheerline.geometry.repair.sewing import sewn
from sheerline.geometry.repair.solids import Solids, solids_of
from sheerline.geometry.repair.topology import areas, bounds, size, welded
from sheerline.notes import Notes

_MOST_LAYERS = 100
"""The area of a hull's file is at most this many times that of the box round it."""


@dataclass(frozen=True, eq=False)
class FileSurface:
    """What a file holds, in metres and in its own axes, with whatever it says about them."""

    mesh: Mesh
    bow: str | None = None
    up: str | None = None
    lofted: bool = False
    """Whether the triangles were made here from offsets, so that closing them is no repair."""
    side: Net | None = None
    """One side as a grid, from the keel to the sheer and over any cambered deck, if it was lofted as one."""


@dataclass(frozen=True, eq=False)
class Imported:
    """A repaired hull."""

    hull: Hull
    patches: Mesh | None
    """Faces that were made up to close holes, in the file's axes."""


def imported(
    surface: FileSurface, name: str, bow: str | None, up: str | None, waterline: float, notes: Notes
) -> Imported:
    """Repair a surface, and put it in Sheerline's axes with `waterline` at z = 0."""
    may_be_capsized = up is None and (surface.up is None or surface.side is not None)
    bow, up = bow or surface.bow, up or surface.up
    if bow and up and bow[1] == up[1]:
        raise InputError("hull.bow and hull.up name the same axis. Change one.")
    mesh, repairs = _joined_up(surface.mesh)
    length, height = pose.likely_axes(mesh, bow and bow[1], up and up[1])
    up_was_guessed = up is None
    if up is None:
        up = f"+{height}"
        notes.estimate("hull.up", up, "leaves her long, and alike to port and to starboard")
        if up != "+z":
            notes.warn("hull.up", f'{name} seems to have {height} upward. Give hull.up = "{up}" to confirm it.')
    turning = pose.turning(length, up)
    mesh = Mesh(mesh.vertices @ turning.T, mesh.faces)
    if length != "x":
        repairs.append(f"turned her length from {length} to x")
    if not surface.lofted and (whole := pose.mirrored(mesh)) is not None:
        mesh = whole[0]
        repairs.append(f"mirrored the half hull about y = {whole[1]:.4g} m")
    if may_be_capsized and has_bilge_on_top(mesh):
        raise DoubtfulGuess(_upside_down(height, is_table=surface.side is not None))

    solids = solids_of(mesh, waterline)
    if up_was_guessed and pose.seems_capsized(solids.canoe):
        other = f"-{height}"
        notes.warn("hull.up", f'{name} is fuller below than above. If she is upside down, give hull.up = "{other}".')
    if bow is None:
        bow = f"{'+' if pose.bow_is_at_high_x(solids.sheer) else '-'}{length}"
        notes.estimate("hull.bow", bow, "the finer, higher end")
        notes.warn(
            "hull.bow", f'The bow in {name} was guessed to point to {bow}. Give hull.bow = "{bow}" to confirm it.'
        )
    if not surface.lofted or solids.appendage is not None:
        repairs += solids.repairs
    if repairs:
        notes.warn("hull.file", f"In reading {name}, Sheerline {'; '.join(repairs)}.")
    for doubt in solids.doubts:
        notes.warn("hull.file", f"{name}: {doubt}")
    side = surface.side and replace(surface.side, points=surface.side.points @ turning.T)
    return Imported(_hull(solids, side, -1.0 if bow[0] == "+" else 1.0, waterline), solids.patches)


def _upside_down(axis: str, is_table: bool) -> str:
    turned = 'hull.heights = "down" if its heights are depths' if is_table else f'hull.up = "-{axis}" to turn her over'
    return (
        f"with +{axis} upward she is broad below and narrows toward the top, like a hull that is upside down. "
        f'Give {turned}, or hull.up = "+{axis}" if that is her shape.'
    )


def _joined_up(mesh: Mesh) -> tuple[Mesh, list[str]]:
    mesh, repairs = welded(mesh), []
    if len(mesh.faces) >= 4:
        mesh, gap = sewn(mesh)
    extent = np.ptp(mesh.vertices, axis=0) if len(mesh.faces) >= 4 else np.zeros(3)
    if not extent.min() > 1e-4 * extent.max():
        raise InputError("it is flat or empty, and encloses no volume. Export the hull's surfaces.")
    if areas(mesh).sum() > _MOST_LAYERS * 2 * (extent @ np.roll(extent, 1)):
        raise InputError("its triangles are a tangle, not a surface. Export it again.")
    if gap > 1e-5 * size(mesh):
        repairs.append(f"closed cracks up to {1000 * gap:.2g} mm wide")
    if (fewer := without_backdrop(mesh)) is not None:
        mesh = fewer
        repairs.append("left out a flat sheet that is larger than the boat")
    return mesh, repairs


def _hull(solids: Solids, side: Net | None, aft: float, waterline: float) -> Hull:
    low, high = bounds(solids.canoe)
    sheer = solids.sheer[:: int(aft)]
    tip = low[0] if aft > 0 else high[0]
    stem = tip if abs(sheer[0, 0] - tip) < 1e-5 * (high[0] - low[0]) else sheer[0, 0]
    centreline = (low[1] + high[1]) / 2
    if abs(centreline) <= 1e-6 * (high[1] - low[1]):
        centreline = 0.0
    frame = Frame(float(stem), float(centreline), waterline, aft)

    def ours(points: Floats) -> Floats:
        return (points - (frame.stem, frame.centreline, waterline)) * (aft, aft, 1.0)

    def starboard(points: Floats) -> Floats:
        moved = ours(points)
        moved[..., 1] = np.abs(points[..., 1])
        return moved

    canoe, extra = solids.canoe, solids.appendage
    canoe = replace(canoe, vertices=ours(canoe.vertices))
    net = None
    if side is not None and extra is None:
        points = starboard(side.points)
        points = points if points[0, -1, 0] < points[-1, -1, 0] else points[::-1]
        flat_deck = [points[:, -1:] * (1.0, 0.0, 1.0)] if side.sheer == points.shape[1] - 1 else []
        net = replace(side, points=np.concatenate([points, *flat_deck], axis=1))
    appendage = extra and replace(extra, vertices=ours(extra.vertices))
    return Hull(canoe, starboard(sheer), keel_line(canoe), frame, net, appendage)
