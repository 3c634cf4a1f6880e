"""IGES, STEP and Rhino files.

Their libraries print to the terminal, and can crash or hang on a damaged file, so each runs in a process of its own:
``python -m sheerline.formats.hulls.cad IN OUT.npz``.
"""

import subprocess
import sys
import tempfile
from importlib.util import find_spec
from pathlib import Path, PurePath

import numpy as np

from sheerline import limits
from sheerline.errors import InputError
from sheerline.formats.hulls.iges_ranges import with_ranges
from sheerline.formats.hulls.source import CUT_SHORT, Source
from sheerline.formats.output import naming_failure
from sheerline.geometry.mesh import Mesh

_IGES = (".igs", ".iges")


def read_cad(source: Source) -> tuple[Mesh, str | None]:
    """The file's surfaces as triangles, in the unit that it states."""
    suffix = PurePath(source.name).suffix.lower()
    library, extra = ("rhino3dm", "rhino") if suffix == ".3dm" else ("OCP", "cad")
    _check_whole(source, suffix)
    if find_spec(library) is None:
        raise source.error(f'reading it needs an optional library. Install that with: pip install "sheerline[{extra}]"')
    with tempfile.TemporaryDirectory() as folder:
        given, made = Path(folder, f"hull{suffix}"), Path(folder, "mesh.npz")
        with naming_failure(given):
            given.write_bytes(with_ranges(source.data) if suffix in _IGES else source.data)
        try:
            subprocess.run(
                [sys.executable, "-P", "-m", __name__, str(given), str(made)],
                stdin=subprocess.DEVNULL,
                capture_output=True,
                timeout=limits.CAD_SECONDS,
                check=False,
            )
        except subprocess.TimeoutExpired:
            raise source.error(
                f"meshing it took more than the limit of {limits.CAD_SECONDS} s. Export the hull alone, or as STL."
            ) from None
        if not made.exists():
            raise source.error(f"it is damaged, and {library} cannot read it. {CUT_SHORT}")
        with np.load(made) as found:
            if "problem" in found:
                raise source.error(str(found["problem"]))
            mesh, unit, remark = Mesh(found["vertices"], found["faces"]), str(found["unit"]), str(found["remark"])
    source.check_triangles(len(mesh.faces))
    if remark:
        source.warn(f"{source.name}: {remark}")
    return mesh, unit or None


def _check_whole(source: Source, suffix: str) -> None:
    head, tail = source.data[:1000], source.data[-1000:].rstrip(b" \t\r\n\x1a\0")
    if suffix == ".3dm":
        kind, starts = "a Rhino", head.startswith(b"3D Geometry File Format")
        ends = b"\xff\x7f\x00\x00" in source.data[-64:]  # the code of the last chunk
    elif suffix in _IGES:
        kind, starts = "an IGES", any(line[72:73] in (b"S", b"G") for line in head.splitlines())
        ends = tail[-8:-7] == b"T"
    else:
        kind, starts, ends = "a STEP", b"ISO-10303-21" in head, b"END-ISO-10303-21" in tail
    if not starts:
        raise source.error(f"it is not {kind} file. {CUT_SHORT}")
    if not ends:
        raise source.error(f"it is cut short (truncated): its closing record is missing. {CUT_SHORT}")


def _convert(given: Path, made: Path) -> None:
    try:
        if given.suffix == ".3dm":
            from sheerline.formats.hulls.rhino import tessellate
        else:
            from sheerline.formats.hulls.opencascade import tessellate
        mesh, unit, remark = tessellate(given)
        np.savez(made, vertices=mesh.vertices, faces=mesh.faces, unit=unit, remark=remark)
    except InputError as error:
        np.savez(made, problem=str(error))
    except ImportError as error:
        np.savez(made, problem=f"its library does not load ({error}). Install it again.")


if __name__ == "__main__":
    _convert(*map(Path, sys.argv[1:]))
