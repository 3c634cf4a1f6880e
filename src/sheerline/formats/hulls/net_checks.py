"""What a control net must be before it is subdivided, from whatever file it came."""

import numpy as np

from sheerline import limits
from sheerline.formats.hulls.source import Source
from sheerline.geometry.freeform.net import ControlNet
from sheerline.geometry.freeform.subdivision import triangle_count


def check_net(net: ControlNet, source: Source) -> None:
    if not net.topology.faces:
        raise source.error("it has no faces, and so no surface. Join its points into faces.")
    if not net.skin_faces:
        raise source.error("none of its faces is on a layer that counts in hydrostatics. Put the hull on one.")
    for number, face in enumerate(net.topology.faces, 1):
        if len(set(face)) < len(face):
            raise source.error(f"face {number} passes through one point twice. Draw that face again.")
    if (count := 2 * triangle_count(net.topology, net.steps)) > limits.TRIANGLES:
        raise source.error(
            f"its {net.steps} steps of subdivision make {count:,} triangles, and the limit is {limits.TRIANGLES:,}. "
            "Lower its precision."
        )
    extent = np.ptp(net.points[[point for face in net.skin_faces for point in face]], axis=0)
    if not extent[::2].min() > 0 or not net.points[:, 1].any():
        raise source.error("it is flat, and encloses no volume. Give her length, breadth and depth.")
