"""The wind triangle, in the plane of the water. Angles are from her bow, positive to starboard."""

import numpy as np

from sheerline.logbook.readings import Floats


def signed(angles: Floats) -> Floats:
    """From -180 to 180."""
    return (angles + 180) % 360 - 180


def true_wind(aws: Floats, awa: Floats, speed: Floats) -> tuple[Floats, Floats]:
    """Its speed and angle: the apparent wind, less the head wind of her own speed."""
    ahead, abeam = aws * np.cos(np.radians(awa)) - speed, aws * np.sin(np.radians(awa))
    return np.hypot(ahead, abeam), np.degrees(np.arctan2(abeam, ahead))


def apparent_wind(tws: Floats, twa: Floats, speed: Floats) -> tuple[Floats, Floats]:
    """Its speed and angle."""
    return true_wind(tws, twa, -speed)


def without_offset(tws: Floats, twa: Floats, speed: Floats, offset: float) -> tuple[Floats, Floats]:
    """The true wind, had the vane not read `offset` degrees too far to starboard."""
    if not offset:
        return tws, twa
    aws, awa = apparent_wind(tws, twa, speed)
    return true_wind(aws, awa - offset, speed)
