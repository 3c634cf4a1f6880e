"""A keel or a rudder as its builder needs it: the true shape of its side, and its sections."""

import math
from dataclasses import dataclass

import numpy as np
import shapely
from shapely import Polygon

from sheerline.geometry.cuts import plane_curves
from sheerline.geometry.foil import Foil
from sheerline.geometry.mesh import Floats, Mesh
from sheerline.geometry.planform import Planform
from sheerline.plans.parts.shapes import areas_of, enclosed, from_abeam, largest, profile_of, silhouette

TABULATED = np.array([0, 1.25, 2.5, 5, 7.5, 10, 15, 20, 30, 40, 50, 60, 70, 80, 90, 95, 100]) / 100
"""The shares of the chord at which a section's figures are given."""
ALONG = np.union1d(TABULATED, np.linspace(0.0, 1.0, 61) ** 2)
"""Those at which it is drawn."""

_MOST_APPENDAGES, _LEAST_APPENDAGE = 6, 0.02
"""Of the parts in a hull's file: their number, and the area of one over that of the largest."""
_CUTS = {"Upper": 0.25, "Middle": 0.55, "Lower": 0.85}
"""Where a keel that came in a hull's file is cut, as shares of its depth."""


@dataclass(frozen=True, eq=False)
class FoilSection:
    name: str
    form: str
    """Such as NACA 0012."""
    nose: tuple[float, float]
    """Where its leading edge is on the template."""
    chord: float
    half_thickness: Floats
    """At each of `ALONG`, in metres."""

    @property
    def outline(self) -> Floats:
        """With its nose at the origin, and to the right."""
        side = np.column_stack([-self.chord * ALONG, self.half_thickness])
        return np.concatenate([side, side[::-1] * (1, -1)])


@dataclass(frozen=True, eq=False)
class Template:
    name: str
    outline: Polygon
    """Square to the blade, with the bow to the right."""
    sections: list[FoilSection]
    planform: Planform | None = None
    """None if it came in her hull's file."""


def foil_template(name: str, foil: Foil) -> Template:
    plan = foil.planform
    triangles = foil.mesh.vertices[foil.mesh.faces]
    if plan.count == 2:
        # The starboard one, turned about its root until it hangs plumb.
        triangles = triangles[triangles[..., 1].mean(axis=1) > 0].copy()
        cant = 0.0 if plan.traits.on_transom else math.radians(plan.cant)
        out, up = triangles[..., 1] - plan.y, triangles[..., 2] - plan.root_z
        triangles[..., 2] = plan.root_z + up * math.cos(cant) - out * math.sin(cant)
    sections = [_section(plan, word, share) for word, share in (("Root", 0.0), ("Middle", 0.5), ("Tip", 1.0))]
    if plan.bulb is not None and foil.bulb is not None:
        nose = (-float(foil.bulb.vertices[:, 0].min()), plan.tip_z + plan.bulb.diameter / 2)
        sections.append(FoilSection("Bulb", "round", nose, plan.bulb.length, plan.bulb.radius(ALONG)))
    return Template(name, largest(silhouette(from_abeam(triangles))), sections, plan)


def _section(plan: Planform, name: str, share: float) -> FoilSection:
    """At a share of the straight part of the span, over which the root's section blends into the tip's."""
    depth, root, tip = share * plan.straight_span, plan.root_section, plan.tip_section
    chord = plan.chord(depth)
    nose = plan.x + (plan.root_chord - chord) / 4 + depth * math.tan(math.radians(plan.sweep))
    half = (1 - share) * root.half_thickness(ALONG) + share * tip.half_thickness(ALONG)
    form = root.name if root == tip or share == 0 else tip.name if share == 1 else "blended"
    return FoilSection(name, form, (-nose, plan.root_z - depth), chord, chord * half)


def appendage_templates(solid: Mesh) -> list[Template]:
    """What hangs under the hull in her hull's file. The largest part is her keel, and any other is named by number."""
    outlines = areas_of(profile_of(solid))
    return [
        Template(f"Appendage {number}" if number > 1 else "Keel", outline, _cut_sections(solid, outline))
        for number, outline in enumerate(outlines[:_MOST_APPENDAGES], 1)
        if outline.area > _LEAST_APPENDAGE * outlines[0].area
    ]


def _cut_sections(solid: Mesh, outline: Polygon) -> list[FoilSection]:
    left, bottom, right, top = outline.bounds
    sections = []
    for name, share in _CUTS.items():
        z = top - share * (top - bottom)
        loops = [loop for loop in plane_curves(solid, (0.0, 0.0, 1.0), z) if left < -loop[:, 0].mean() < right]
        if loops:
            loop = max(loops, key=lambda loop: np.ptp(loop[:, 0]))
            section, nose, chord = enclosed(loop[:, :2]), float(loop[:, 0].min()), float(np.ptp(loop[:, 0]))
            across = [[(x, loop[:, 1].min()), (x, loop[:, 1].max())] for x in nose + chord * ALONG]
            half = shapely.length(shapely.intersection(section, shapely.linestrings(across))) / 2
            sections.append(FoilSection(name, "as in her file", (-nose, z), chord, half))
    return sections
