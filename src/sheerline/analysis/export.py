"""A boat written out for CAD, the loft floor or a spreadsheet. What only approximates her is checked against her."""

import os
from dataclasses import dataclass, field, replace
from pathlib import Path

import numpy as np

from sheerline.analysis.free_form import free_form, freeship_model
from sheerline.analysis.result import naming
from sheerline.analysis.stages.hull import hull
from sheerline.analysis.stages.shape import shape
from sheerline.analysis.start import evaluation_for
from sheerline.boat.model import Boat, notes_of
from sheerline.errors import InputError, Unavailable
from sheerline.formats.boat_file import write_boat
from sheerline.formats.export import UNITS, chosen_kind, chosen_unit, one_line, system_of
from sheerline.formats.export.drawing import Drawing, dxf_bytes, svg_bytes
from sheerline.formats.export.freeship import freeship_bytes
from sheerline.formats.export.iges import iges_bytes
from sheerline.formats.export.meshes import obj_bytes, stl_bytes
from sheerline.formats.export.offsets import Row, offset_rows, offsets_csv
from sheerline.formats.export.plans import lines_drawing, panels_drawing, verdict
from sheerline.formats.export.rhino import rhino_bytes
from sheerline.formats.hulls import holds_control_net
from sheerline.formats.hulls.offsets import read_offsets
from sheerline.formats.hulls.source import Source
from sheerline.formats.output import write_bytes
from sheerline.formats.table_writer import csv_bytes, xlsx_bytes
from sheerline.geometry.hull import Hull
from sheerline.geometry.lines import lines_plan
from sheerline.geometry.mesh import Floats, Mesh
from sheerline.geometry.nurbs import NurbsSurface, deepened, hull_surfaces, part_surfaces, surfaces_mesh
from sheerline.geometry.offsets import has_straight_sections, hull_offsets
from sheerline.geometry.panels import STRAIN_LIMIT, hull_panels
from sheerline.geometry.repair.topology import volume
from sheerline.geometry.shape import Shape
from sheerline.geometry.strakes import hull_net
from sheerline.geometry.union import one_solid, standing_parts, with_long_keel
from sheerline.statics.immersion import Plane, immersion
from sheerline.statics.solid import solid_of
from sheerline.units import VOLUME, show

_SURFACES_WITHIN, _OFFSETS_WITHIN, _EDGES_WITHIN = 0.002, 0.01, 0.001
"""Shares of her volume, or of a panel's edge, beyond which the user is warned."""

_MOST_DEEPENING = 0.005
"""The greatest share of her volume that is made good by moving the fitted bottom. More is a fault, and is told."""

_STRAIGHT_GRIDS = ((1, 0), (2, 0))
_CURVED_GRIDS = ((2, 2), (2, 4), (4, 4), (4, 8))
"""Stations, and buttocks and waterlines, to each space of the lines plan. They are tried in turn."""


@dataclass
class Exported:
    """What a file holds, and what to beware of, in sentences."""

    summary: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


def export(boat: Boat, path: str | os.PathLike[str], what: str | None = None, units: str | None = None) -> Exported:
    """Write a boat in the format that the path's suffix names.

    `what` is hull, boat, lines, offsets, panels, weights, materials or file (a boat file);
    by default, the first that the format holds. Sheets of plans are written by `sheerline.plans.export`.
    `units` is mm, m, in or ft; by default, metres for solids and surfaces, and for the rest the boat's own system.
    """
    if not isinstance(boat, Boat):
        raise InputError("export takes a Boat. Read one with sheerline.load_boat(path).")
    path = Path(path)
    kind, unit = chosen_kind(path, what), chosen_unit(units)
    if unit is not None and kind in ("weights", "materials"):
        raise InputError(f"the {kind} are always written in metric units. Leave out the units.")
    if kind == "file":
        if unit is not None:
            raise InputError("a boat file is written in her own units. To change them, set the key units.")
        write_boat(boat, path)
        return Exported(warnings=[warning.text for warning in notes_of(boat).warnings])
    job = _Job(boat, path.suffix.lower(), unit)
    with naming(boat):
        try:
            data = getattr(job, kind)()
        except Unavailable as lack:
            raise InputError(str(lack)) from None
    write_bytes(path, data)
    return Exported(job.summary, [each.text for each in job.evaluation.all_notes().warnings] + job.warnings)


def displaced(mesh: Mesh) -> float:
    """The volume under z = 0."""
    return immersion(solid_of(mesh), Plane()).volume


def offsets_table(canoe: Hull, solid: Hull, name: str, unit: str) -> tuple[float, list[Row]]:
    """The smallest table that gives her volume back well, or else the nearest; and by what share it misses."""
    net, plan, wanted = hull_net(canoe), lines_plan(solid, system_of(unit, "metric")), displaced(solid.mesh)
    straight = _STRAIGHT_GRIDS if solid is canoe and has_straight_sections(net) else ()
    tried = []
    for grid in (*straight, *_CURVED_GRIDS):
        rows = offset_rows(hull_offsets(solid, net, plan, *grid), name, unit)
        try:
            lofted = read_offsets(Source("the table", offsets_csv(rows))).mesh
        except InputError:
            continue
        tried.append((displaced(lofted) / wanted - 1, rows))
        if abs(tried[-1][0]) < 0.4 * _OFFSETS_WITHIN:
            break
    if not tried:
        raise InputError("no table of offsets holds her shape in this unit. Try mm, or export her as STL.")
    return min(tried, key=lambda each: abs(each[0]))


def _keel_joined(whole: Shape) -> Shape:
    return replace(whole, hull=with_long_keel(whole.hull) or whole.hull)


class _Job:
    """Has a method for each kind, which gives the file's bytes."""

    def __init__(self, boat: Boat, suffix: str, unit: str | None) -> None:
        self.name, self.evaluation, self.suffix, self.unit = boat.name, evaluation_for(boat), suffix, unit
        self.system = system_of(unit, boat.units)
        self.summary: list[str] = []
        self.warnings: list[str] = []

    def hull(self) -> bytes:
        return self._control_net() if holds_control_net(self.suffix) else self._in_space(Shape(hull(self.evaluation)))

    def _control_net(self) -> bytes:
        form = free_form(self.evaluation)
        model = freeship_model(self.evaluation, form, self.name, self.system)
        self.summary += [*form.summary, f"Units: {model.project.units.name}. The bow points to {model.project.bow}."]
        self.warnings += form.warnings
        return freeship_bytes(model, binary=self.suffix == ".fbm")

    def boat(self) -> bytes:
        return self._in_space(shape(self.evaluation))

    def lines(self) -> bytes:
        whole = _keel_joined(shape(self.evaluation))
        return self._drawn(lines_drawing(whole, lines_plan(whole.hull, self.system), self.name, self.system))

    def panels(self) -> bytes:
        canoe = hull(self.evaluation)
        panels = hull_panels(hull_net(canoe))
        for panel in panels:
            told = self.warnings if panel.strain > STRAIN_LIMIT else self.summary
            told.append(f"{panel.name}. {verdict(panel, self.system)}")
            if panel.edge_error > _EDGES_WITHIN:
                self.warnings.append(f"{panel.name}: an edge is {panel.edge_error:.2%} from its true length.")
        return self._drawn(panels_drawing(panels, lines_plan(canoe, self.system), self.name, self.system))

    def offsets(self) -> bytes:
        canoe, unit = hull(self.evaluation), self.unit or ("mm" if self.system == "metric" else "ft")
        whole = with_long_keel(canoe)
        miss, rows = offsets_table(canoe, whole or canoe, self.name, unit)
        if canoe.appendage is not None and whole is None:
            self.warnings.append("The keel or rudder in her hull's file is left out of the table.")
        self.summary.append(f"{len(rows[1]) - 2} stations; units: {'feet-inches-eighths' if unit == 'ft' else unit}.")
        self._compare("Lofted from the table, she holds", miss, _OFFSETS_WITHIN)
        return offsets_csv(rows) if self.suffix == ".csv" else xlsx_bytes([str(cell) for cell in rows[0]], rows[1:])

    def weights(self) -> bytes:
        from sheerline.analysis.schedules import weight_rows

        return (csv_bytes if self.suffix == ".csv" else xlsx_bytes)(*weight_rows(self.evaluation))

    def materials(self) -> bytes:
        from sheerline.analysis.schedules import material_rows

        return (csv_bytes if self.suffix == ".csv" else xlsx_bytes)(*material_rows(self.evaluation))

    def _drawn(self, drawing: Drawing) -> bytes:
        if self.suffix == ".svg":
            self.summary.append(f"Scale 1:{drawing.scale:g}.")
            return svg_bytes(drawing)
        unit = self.unit or ("mm" if self.system == "metric" else "in")
        self.summary.append(f"Units: {unit}. It is full size, and lettered for plotting at 1:{drawing.scale:g}.")
        return dxf_bytes(drawing, unit)

    def _in_space(self, whole: Shape) -> bytes:
        frame, unit = whole.hull.frame, self.unit or "m"
        bow = "-x" if frame.aft > 0 else "+x"
        heading = f"Sheerline; units: {unit}; bow: {bow}; up: +z; {one_line(self.name)}"
        self.summary.append(
            f"Units: {unit}. The bow points to {bow}, z is up, "
            f"and the design waterline is at z = {frame.waterline / UNITS[unit] + 0.0:.6g}."
        )

        def placed(points: Floats) -> Floats:
            origin = np.array([frame.stem, frame.centreline, frame.waterline])
            return (origin + points * (frame.aft, frame.aft, 1.0)) / UNITS[unit]

        if self.suffix in (".stl", ".obj"):
            mesh = self._solid(whole)
            return (stl_bytes if self.suffix == ".stl" else obj_bytes)(Mesh(placed(mesh.vertices), mesh.faces), heading)
        whole = _keel_joined(whole)
        surfaces, meshes = self._hull_surfaces(whole.hull), []
        for name, part in standing_parts(whole):
            if name == "cockpit":
                self.warnings.append("The cockpit is not cut out of the deck's surface. STL and OBJ have it.")
            elif fitted := part_surfaces(name.title(), part):
                surfaces += fitted
            else:
                meshes.append((name.title(), Mesh(placed(part.vertices), part.faces)))
                fate = "written as a mesh" if self.suffix == ".3dm" else "left out; STL, OBJ and 3DM keep it"
                self.warnings.append(f"No surfaces could be fitted to the {name}, which is {fate}.")
        surfaces = [replace(each, control=placed(each.control)) for each in surfaces]
        if self.suffix == ".3dm":
            return rhino_bytes(surfaces, meshes, unit, heading)
        return iges_bytes(surfaces, self.name, unit, heading)

    def _solid(self, whole: Shape) -> Mesh:
        mesh, apart = one_solid(whole)
        for name in dict.fromkeys(apart):
            fate = "cut out, and is missing" if name == "cockpit" else "joined, and is a solid of its own"
            self.warnings.append(f"The {name} could not be {fate}.")
        held = show(displaced(mesh), VOLUME, self.system, 5)
        self.summary.append(f"{len(mesh.faces):,} triangles, which hold {held} under that waterline.")
        return mesh

    def _hull_surfaces(self, canoe: Hull) -> list[NurbsSurface]:
        surfaces, wanted = hull_surfaces(hull_net(canoe)), displaced(canoe.mesh)
        # A twisted facet lies a little to one side of the smooth surface; the bottom is moved to make that good.
        if abs(short := wanted / displaced(surfaces_mesh(surfaces)) - 1) < _MOST_DEEPENING:
            surfaces = deepened(surfaces, short)
        fitted = surfaces_mesh(surfaces)
        self._compare(
            f"The hull's {len(surfaces)} NURBS surfaces hold", displaced(fitted) / wanted - 1, _SURFACES_WITHIN
        )
        if abs(miss := volume(fitted) / volume(canoe.mesh) - 1) > _SURFACES_WITHIN:
            self.warnings.append(
                f"To the deck, the surfaces differ from her volume by {miss:+.1%}. A house or a well in her hull's "
                "file is decked over; STL and OBJ keep them."
            )
        return surfaces

    def _compare(self, subject: str, miss: float, within: float) -> None:
        self.summary.append(f"{subject} her volume under the design waterline to {miss:+.2%}.")
        if abs(miss) > within:
            self.warnings.append(
                f"This file is {abs(miss):.1%} out in volume, as it cannot follow all of her shape. "
                "Look it over before use; STL and OBJ are exact."
            )
