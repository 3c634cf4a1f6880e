"""The error of meshing CAD surfaces, against the number of triangles."""

import tempfile
from pathlib import Path
from types import ModuleType

import numpy as np
from tables import print_table, reference_folder

import sheerline
from sheerline.examples import example_path
from sheerline.formats.hulls import opencascade, rhino, source
from sheerline.geometry.mesh import Mesh
from sheerline.geometry.repair.imported import FileSurface, imported
from sheerline.notes import Notes
from sheerline.statics.immersion import Plane, immersion
from sheerline.statics.solid import solid_of
from sheerline.units import LENGTH, unit_size

DEFLECTIONS = (2e-5, source.DEFLECTION, 4e-4)
"""The first is the reference."""


def meshed(reader: ModuleType, path: Path, waterline: float, deflection: float) -> tuple[int, np.ndarray]:
    """The number of triangles; and her canoe body's volume, waterplane, wetted area and waterplane inertia."""
    reader.DEFLECTION = deflection  # type: ignore[attr-defined]
    mesh, unit, _ = reader.tessellate(path)
    surface = FileSurface(Mesh(mesh.vertices * unit_size(unit, LENGTH), mesh.faces))
    found = immersion(solid_of(imported(surface, path.name, "+x", "+z", waterline, Notes()).hull.mesh), Plane())
    return len(mesh.faces), np.array([found.volume, found.waterplane_area, found.wetted_area, found.roll_inertia])


def main(folder: Path) -> None:
    hulls = reference_folder() / "hulls"
    files = [(hulls / "sysser01_surface.igs", 0.12704)]
    for name, path in (("cruiser", example_path("cruiser")), ("delft-1", hulls / "sysser01_z0wl.stl")):
        for suffix in (".igs", ".3dm"):
            sheerline.export(sheerline.load_boat(path), folder / f"{name}{suffix}")
            files.append((folder / f"{name}{suffix}", 0.0))
    rows = []
    for path, waterline in files:
        reader = rhino if path.suffix == ".3dm" else opencascade
        (most, fine), *coarser = (meshed(reader, path, waterline, deflection) for deflection in DEFLECTIONS)
        cells = [path.name, f"{most:,}"]
        for count, figures in coarser:
            errors = figures / fine - 1
            cells += [f"{count:,}", f"{errors[0]:+.3%}", f"{np.abs(errors[1:]).max():.3%}"]
        rows.append(cells)
    heads = [head for each in DEFLECTIONS[1:] for head in (f"Triangles at {each:g}", "Volume", "Worst other")]
    print_table(("File", f"Triangles at {DEFLECTIONS[0]:g}", *heads), rows)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch))
