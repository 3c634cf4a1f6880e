"""Shapes at full size, to be printed in tiles and pricked through on to the work."""

import numpy as np
import shapely

from sheerline.errors import Unavailable
from sheerline.plans.canvas import PLAIN, Canvas
from sheerline.plans.parts.frames import Frame
from sheerline.plans.sheets.foils import draw_sections, draw_side
from sheerline.plans.sheets.panels import draw_part, marked_flats
from sheerline.plans.subject import Subject

_BETWEEN_NAMES = 0.1
"""Along a frame's edge, in metres: so that each tile has a name on each curve that crosses it."""


def frame_patterns(subject: Subject) -> list[Canvas]:
    """The starboard halves of her frames over one another, as on a loft floor: the forebody, and the afterbody."""
    widest = subject.lines.widest
    bodies = {
        "Frames, forebody": [frame for frame in subject.frames if frame.x < widest],
        "Frames, afterbody": [frame for frame in subject.frames if frame.x >= widest],
    }
    return [_body(title, frames) for title, frames in bodies.items() if frames]


def _body(title: str, frames: list[Frame]) -> Canvas:
    canvas = Canvas(1.0, title)
    edges = {frame.name: np.concatenate(frame.mould.edges) for frame in frames}
    canvas.curves("stations", edges.values())
    (_, bottom), (half, top) = canvas.bounds()
    rules = {"CL": np.array([(0.0, min(bottom, 0.0)), (0.0, top)]), "DWL": np.array([(0.0, 0.0), (half, 0.0)])}
    canvas.curves("design waterline", rules.values())
    for turn, (name, points) in enumerate((rules | edges).items()):
        line = shapely.LineString(points)
        # Each curve's names start at another place, so that those of close neighbours do not meet.
        places = np.arange(_BETWEEN_NAMES * (0.05 + 0.13 * turn % 0.9), line.length, _BETWEEN_NAMES)
        for point in shapely.get_coordinates(shapely.line_interpolate_point(line, places)):
            canvas.cross("dimensions", point, 0.7)
            canvas.label(name, point + 0.0005, "right", PLAIN, optional=True)
    return canvas


def foil_patterns(subject: Subject) -> list[Canvas]:
    if not subject.templates:
        raise Unavailable("She has no keel and no rudder. Give keel.kind and rudder.kind.")
    patterns = []
    for template in subject.templates:
        side, sections = Canvas(1.0, template.name), Canvas(1.0, f"{template.name}, sections")
        draw_side(side, template)
        draw_sections(sections, template, 0.0)
        patterns += [side, sections] if template.sections else [side]
    return patterns


def panel_patterns(subject: Subject) -> list[Canvas]:
    patterns = []
    for flat in marked_flats(subject):
        patterns.append(Canvas(1.0, f"{subject.flats[flat]}. {flat.name[-40:]}"))
        draw_part(patterns[-1], subject, flat)
        left, bottom, right, _ = flat.outline.bounds
        patterns[-1].line("dimensions", [(left, bottom), (right, bottom)])
    if not patterns:
        raise Unavailable("She is round-bilged and has no transom, so no part of her skin lies flat.")
    return patterns
