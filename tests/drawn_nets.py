"""Control nets of our own making, as the text of ``hull.net``."""

from sheerline.boat.keys import Reading
from sheerline.boat.model import Boat
from sheerline.formats.hulls.net_text import read_net
from sheerline.formats.hulls.source import Source

PRISM = """
point 0 0 -0.5 corner
point 0 1 0
point 0 1 1 corner
point 6 0 -0.5 corner
point 6 1 0
point 6 1 1 corner
face 1 2 5 4
face 2 3 6 5
crease 2 5
"""
"""6 m long and 2 m wide, with a V bottom: 3 m3 under z = 0."""


def dinghy(chine=False, transom=False):
    """5 rows of 4 points, with the bow toward +x. A drawn transom makes her net no grid."""
    rows = [
        [(0, 0, -0.02), (0, 0.4, 0), (0, 0.62, 0.1), (0, 0.66, 0.45)],
        [(1, 0, -0.17), (1, 0.5, -0.15), (1, 0.76, 0), (1, 0.8, 0.42)],
        [(2.2, 0, -0.22), (2.2, 0.55, -0.19), (2.2, 0.82, -0.02), (2.2, 0.88, 0.44)],
        [(3.3, 0, -0.16), (3.3, 0.3, -0.11), (3.4, 0.5, 0.08), (3.5, 0.58, 0.52)],
        [(4, 0, -0.04), (4.05, 0, 0.1), (4.12, 0, 0.3), (4.2, 0, 0.6)],
    ]
    lines = [f"point {x} {y} {z}" for row in rows for x, y, z in row]
    for corner in (0, 3, 16, 19):
        lines[corner] += " corner"
    lines += [f"face {k} {k + 1} {k + 5} {k + 4}" for k in range(1, 16) if k % 4]
    lines += ["crease 3 7 11 15 19"] if chine else []
    lines += ["point 0 0 0.45 corner", "face 21 4 3 2 1", "crease 1 2 3 4"] if transom else []
    return "\n".join(lines) + "\n"


def net_of(text):
    return read_net(Source("hull.net", text.encode()))


def boat_of(text, **keys):
    return Boat.read({"name": "Drawn", "hull": {"net": text, "bow": "+x", **keys}}, Reading())
