"""Any hull file, by its suffix."""

import re
from pathlib import PurePath

import numpy as np

from sheerline.formats.hulls import READ_FORMATS, kind_of
from sheerline.formats.hulls.source import NO_SURFACES, Source
from sheerline.geometry.mesh import Mesh
from sheerline.geometry.repair.imported import FileSurface
from sheerline.geometry.repair.topology import selected, size


def read_surface(source: Source) -> FileSurface:
    """A hull file by the reader for its suffix. A control net is no surface yet: `read_freeship` reads that."""
    suffix = PurePath(source.name).suffix.lower()
    kind = kind_of(suffix)
    if kind is None:
        raise source.error(f"this kind of file cannot be read. Save the hull as one of {READ_FORMATS}.")
    source.check_is_there()
    if kind == "table":
        from sheerline.formats.hulls.offsets import read_offsets

        return read_offsets(source)
    if kind == "ghs":
        from sheerline.formats.hulls.ghs import read_ghs

        return read_ghs(source)
    from sheerline.formats.hulls.cad import read_cad
    from sheerline.formats.hulls.meshes import read_obj, read_stl
    from sheerline.formats.hulls.ply import read_ply

    mesh, unit = {".stl": read_stl, ".obj": read_obj, ".ply": read_ply}.get(suffix, read_cad)(source)
    if not len(mesh.faces):
        raise source.error(NO_SURFACES)
    source.check_numbers(mesh.vertices)
    mesh = selected(mesh)
    scaled = np.ascontiguousarray(mesh.vertices * source.unit(size(mesh), unit))
    # Our own exports say how they lie, in a header or a note. Rhino keeps its notes as UTF-16.
    stated = re.search(rb"bow: ([-+][xyz]); up: ([-+][xyz])", source.data[:20_000].replace(b"\0", b""))
    bow, up = map(bytes.decode, stated.groups()) if stated else (None, "+z" if suffix == ".3dm" else None)
    return FileSurface(Mesh(scaled, mesh.faces), bow, up)
