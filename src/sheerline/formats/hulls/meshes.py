"""STL, OBJ and PLY, read strictly: a file that is cut short must not pass for a hull with a hole in it."""

import re
from collections.abc import Iterator

import numpy as np

from sheerline.formats.hulls.source import CUT_SHORT, Source
from sheerline.formats.text import decode
from sheerline.geometry.mesh import Floats, Indices, Mesh
from sheerline.geometry.repair.polygons import triangulated

FACET = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("attribute", "<u2")])
_STL_TITLE, _STL_HEADER = 80, 84
"""Bytes of a binary STL's title, and of that with the count of facets."""
_CHUNK = 4_000_000
"""Bytes of text that are parsed at once."""
_STATED_UNIT = re.compile(
    rb"(?i)\bunits?\b\W{1,4}(?:are |in )?(mm|cm|m|ft|(?:milli|centi)?met(?:er|re)s?|inch(?:es)?|feet)\b"
)


def stated_unit(header: bytes) -> str | None:
    found = _STATED_UNIT.search(header)
    return found[1].decode().lower() if found else None


def read_stl(source: Source) -> tuple[Mesh, str | None]:
    """The triangles of a binary or text STL file, and any unit that it states."""
    data = source.data
    count = int.from_bytes(data[_STL_TITLE:_STL_HEADER], "little")
    held, spare_bytes = divmod(len(data) - _STL_HEADER, FACET.itemsize)
    exact = held == count and not spare_bytes
    if not exact and re.match(r"(?i)\s*solid", plain_bytes(data[:400], "ignore").decode("latin-1")):
        text = plain_bytes(data)
        if b"\0" not in text[:1000]:
            return _unwelded_mesh(_text_corners(source, text)), stated_unit(text[:200].split(b"\n")[0])
    if held != count:
        header = data[:_STL_HEADER]
        if count == 0 and held > 0 and not spare_bytes:
            count = held  # some writers never go back to fill in the count
        elif held < 0 or held > count or (header.isascii() and b"\0" not in header):
            raise source.error(f"it is not an STL file, or is damaged. {CUT_SHORT}")
        else:
            source.check_triangles(count if count < 2**28 else 0)
            raise source.error(
                f"it is cut short (truncated): it holds {held:,} of its {count:,} triangles. {CUT_SHORT}"
            )
    source.check_triangles(count)
    with np.errstate(invalid="ignore"):
        corners = np.frombuffer(data, FACET, count, _STL_HEADER)["corners"].astype(np.float64)
    return _unwelded_mesh(corners), stated_unit(data[:_STL_TITLE])


def plain_bytes(data: bytes, errors: str = "replace") -> bytes:
    """Text as single bytes, without a byte-order mark."""
    if data.startswith((b"\xff\xfe", b"\xfe\xff")):
        return data.decode("utf-16", errors).encode("ascii", "replace")
    return data.removeprefix(b"\xef\xbb\xbf")


def _unwelded_mesh(corners: Floats) -> Mesh:
    return Mesh(corners.reshape(-1, 3), np.arange(corners.size // 3).reshape(-1, 3))


def _chunks(text: bytes) -> Iterator[bytes]:
    """Whole lines, a few megabytes at a time."""
    start = 0
    while start < len(text):
        stop = text.find(b"\n", start + _CHUNK) + 1 or len(text)
        yield text[start:stop].replace(b"\r", b"\n")
        start = stop


def _numbers(source: Source, rows: list[bytes]) -> Floats:
    """Three numbers from each row. A comma can only be a decimal mark here."""
    try:
        return np.array(b" ".join(rows).replace(b",", b".").split(), dtype=np.float64).reshape(len(rows), 3)
    except ValueError:
        raise source.error(f"it has a vertex that is not three numbers. {CUT_SHORT}") from None


def _text_corners(source: Source, text: bytes) -> Floats:
    if b"endsolid" not in text[-1000:].lower().replace(b" ", b"").rpartition(b"endfacet")[2]:
        raise source.error(f"it is cut short (truncated): it does not end with endsolid. {CUT_SHORT}")
    source.check_triangles(text.count(b"endfacet"))
    pattern, facets, parts = re.compile(rb"vertex[ \t]+([-+.\dni]\S*[ \t]+\S+[ \t]+\S+)"), 0, []
    for chunk in map(bytes.lower, _chunks(text)):
        parts.append(_numbers(source, pattern.findall(chunk)))
        facets += chunk.count(b"endfacet")
    corners = np.concatenate(parts)
    source.check_triangles(facets)
    if len(corners) != 3 * facets:
        raise source.error(f"it has {len(corners):,} vertices for {facets:,} facets, not three each. {CUT_SHORT}")
    return corners


def read_obj(source: Source) -> tuple[Mesh, str | None]:
    """The faces of an OBJ file as triangles, and any unit that it states."""
    text = plain_bytes(source.data)
    if b"\0" in text[:1000]:
        text = decode(source.data, source.name).encode()
    text = re.sub(rb"\\\r?\n", b" ", text)
    source.check_triangles(text.count(b"\nf "))
    vertices, corners, sizes, seen = [np.empty((0, 3))], [], [], 0
    for chunk in _chunks(text):
        rows = re.findall(rb"(?m)^[ \t]*([vf])[ \t]+([^#\n]*)", chunk)
        is_vertex = np.array([kind == b"v" for kind, _ in rows], dtype=np.bool_)
        vertices.append(_numbers(source, [b" ".join(row.split()[:3]) for kind, row in rows if kind == b"v"]))
        faces = re.sub(rb"/\S*", b"", b"\n".join(row for kind, row in rows if kind == b"f"))
        sizes.append(np.array([len(face.split()) for face in faces.split(b"\n")][: (~is_vertex).sum()], dtype=np.int64))
        try:
            numbers = np.array(faces.split(), dtype=np.int64)
        except (ValueError, OverflowError):
            raise source.error(f"it has a face that is not a list of vertex numbers. {CUT_SHORT}") from None
        before = np.repeat(seen + np.cumsum(is_vertex)[~is_vertex], sizes[-1])
        corners.append(np.where(numbers < 0, numbers + before, numbers - 1))
        seen += int(is_vertex.sum())
    if not sum(map(len, sizes)):
        advice = "Export it as a polygon mesh, not as NURBS." if b"\ncstype" in text else CUT_SHORT
        raise source.error(f"it has no faces: it is cut short (truncated), or is not a mesh. {advice}")
    mesh = polygon_mesh(source, np.concatenate(vertices), np.concatenate(corners), np.concatenate(sizes))
    # OBJ has no count and no last word. The sign of a lost end is a run of last vertices that no face uses.
    unused = 1 - len(np.unique(mesh.faces)) / len(mesh.vertices)
    if unused > 0.01 and not re.search(rb"\n(l|p|curv) ", text):
        if not text.endswith((b"\n", b"\r")):
            raise source.error(f"it is cut short (truncated): it stops in mid-line, with vertices unused. {CUT_SHORT}")
        source.warn(f"No face of {source.name} uses {unused:.0%} of its vertices. Check that it is not cut short.")
    return mesh, stated_unit(b"\n".join(re.findall(rb"(?m)^#.*", text[:1000])))


def polygon_mesh(source: Source, vertices: Floats, corners: Indices, sizes: Indices) -> Mesh:
    """Triangles from polygons, whose vertex numbers are laid end to end."""
    if sizes.min() < 3 or corners.min() < 0 or corners.max() >= len(vertices):
        raise source.error(f"it is cut short (truncated) or damaged: a face lacks a vertex. {CUT_SHORT}")
    source.check_triangles(int((sizes - 2).sum()))
    source.check_numbers(vertices)
    return triangulated(vertices, corners, sizes)
