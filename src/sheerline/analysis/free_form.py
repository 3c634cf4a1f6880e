"""Any boat's hull as a control net, to be shaped by hand or written for FREE!ship."""

from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from sheerline import limits
from sheerline.analysis.evaluation import Evaluation
from sheerline.analysis.kept_estimates import estimates_to_keep
from sheerline.analysis.stages.hull import deformation, hull, stretched_hull
from sheerline.analysis.stages.hull_net import given_net
from sheerline.analysis.stages.shape import foils
from sheerline.analysis.stages.stretches import stretches
from sheerline.errors import InputError
from sheerline.formats.hulls.freeship import IMPERIAL, METRIC, FreeshipModel, Project
from sheerline.formats.hulls.net_text import net_text
from sheerline.geometry.deformation import Deformation, deformed
from sheerline.geometry.freeform.editing import following
from sheerline.geometry.freeform.fitting import CLOSE, HANDY, FittedNet, faceted_net, fitted_net
from sheerline.geometry.freeform.net import ControlNet, Layer, joined_nets
from sheerline.geometry.freeform.skin import buoyancy, lowest_point, skin_of
from sheerline.geometry.hull import Hull
from sheerline.geometry.mesh import joined
from sheerline.geometry.repair.boolean import simplified
from sheerline.geometry.repair.topology import Edges, members, selected, volume
from sheerline.geometry.shape import Shape
from sheerline.geometry.strakes import hull_net, solid_net
from sheerline.geometry.union import one_solid, standing_parts, with_long_keel
from sheerline.statics.form_figures import prismatic_and_lcb
from sheerline.units import LENGTH, System, show

_VOLUME_WITHIN = 0.005
"""The share of her volume beyond which the user is warned."""

_NOT_HER_SHAPE = 0.03
"""A fair net that misses her volume under water by more than this share gives way to her own facets."""


@dataclass(frozen=True, eq=False)
class FreeForm:
    """A hull as a net in the user's axes, with any stretch and deformation worked in."""

    net: ControlNet
    bow: str
    waterline: float
    summary: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


def free_form(evaluation: Evaluation, few_points: bool = False) -> FreeForm:
    """Her own net if she has one; otherwise one that is fitted to her, closely or with few points."""
    canoe, given, system = hull(evaluation), given_net(evaluation), evaluation.keys.units
    bow, waterline = "-x" if canoe.frame.aft > 0 else "+x", canoe.frame.waterline
    if given is not None and stretches(evaluation) == (1, 1, 1) and deformation(evaluation) == Deformation():
        return FreeForm(given.net, bow, waterline, [f"Her own net, of {len(given.net.points):,} points."])
    if given is None:
        form = _fitted(canoe, bow, (HANDY if few_points else CLOSE) * canoe.loa, system)
    else:
        summary = "Her own net, with its points moved by her stretches and deformations."
        form = FreeForm(_moved(evaluation, given.net), bow, waterline, [summary])
    miss = _displaced(hull(evaluation.variant(free_form_keys(evaluation, form)))) / _displaced(canoe) - 1
    form.summary.append(f"It holds her volume under the design waterline to {miss:+.2%}.")
    if abs(miss) > _VOLUME_WITHIN:
        form.warnings.append(f"The net is {abs(miss):.1%} out in volume, as it cannot follow all of her shape.")
    return form


def free_form_keys(evaluation: Evaluation, form: FreeForm) -> dict[str, Any]:
    """By dotted key; None removes one. A net gets no keel or rudder unless they are asked for, so hers are named."""
    boat = evaluation.boat
    keys: dict[str, Any] = {f"hull.{name}": None for name in boat.hull.given() if name != "multihull"}
    keys |= {f"deformation.{name}": None for name in boat.deformation.given()}
    for name, table, foil in zip(("keel", "rudder"), (boat.keel, boat.rudder), foils(evaluation), strict=True):
        if foil is not None and not table.model_fields_set:
            keys[f"{name}.kind"] = foil.planform.traits.name
    keys |= estimates_to_keep(evaluation)
    return keys | {"hull.net": net_text(form.net), "hull.bow": form.bow, "hull.waterline": round(form.waterline, 6)}


def _displaced(canoe: Hull) -> float:
    return buoyancy(canoe.mesh if canoe.appendage is None else joined([canoe.mesh, canoe.appendage]), 0.0).volume


def _moved(evaluation: Evaluation, net: ControlNet) -> ControlNet:
    canoe = stretched_hull(evaluation)
    _, warp = deformed(canoe, deformation(evaluation), prismatic_and_lcb)
    origin = np.array([canoe.frame.stem, canoe.frame.centreline, canoe.frame.waterline])
    axes = np.array([canoe.frame.aft, 1.0, 1.0])
    return following(net, lambda points: warp((points - origin) * axes * stretches(evaluation)) * axes + origin)


def _fitted(canoe: Hull, bow: str, tolerance: float, system: System) -> FreeForm:
    try:
        fits = _fair_nets(canoe, tolerance)
    except InputError:
        return _faceted(canoe, bow)
    net = joined_nets(fit.net for fit in fits)
    if abs(buoyancy(skin_of(net), canoe.frame.waterline).volume / _displaced(canoe) - 1) > _NOT_HER_SHAPE:
        return _faceted(canoe, bow)
    form, distance = FreeForm(net, bow, canoe.frame.waterline), max(fit.distance for fit in fits)
    gap = f"{show(distance, LENGTH, system, 2)}, or {distance / canoe.loa:.2%} of her length"
    form.summary.append(f"A net of {len(net.points):,} points, whose surface lies within {gap}.")
    if distance > max(tolerance, 0.001 * canoe.loa):
        form.warnings.append(f"At its worst the net lies {gap}, from her surface. Look over her lines.")
    top = float(canoe.bounds[1][2]) + canoe.frame.waterline
    whole = volume(canoe.mesh) + (0.0 if canoe.appendage is None else volume(canoe.appendage))
    if abs(miss := buoyancy(skin_of(net), top + canoe.loa).volume / whole - 1) > _VOLUME_WITHIN:
        form.warnings.append(
            f"To the deck, the net differs from her volume by {miss:+.1%}. A house or a well in her hull's file is "
            "decked over: give it as [[deckhouses]] or [cockpit]."
        )
    if canoe.frame.centreline:
        form.warnings.append("Her centreline is now at y = 0. Change any position across her to suit.")
    return form


def _fair_nets(canoe: Hull, tolerance: float) -> list[FittedNet]:
    """One for the hull with any long keel, or one for the hull and one for each fin that came in her file."""
    canoe = with_long_keel(canoe) or canoe
    side = hull_net(canoe)
    fits = [fitted_net(side, canoe.frame, tolerance, Layer(developable=bool(side.chines)))]
    for _, part in standing_parts(Shape(canoe)):
        for faces in members(Edges(part.faces).patches()[0]):
            fits.append(fitted_net(solid_net(selected(part, faces)), canoe.frame, tolerance, Layer("Appendage")))
    return fits


def _faceted(canoe: Hull, bow: str) -> FreeForm:
    solid = one_solid(Shape(canoe))[0]
    mesh, tolerance = solid, 1e-5 * canoe.loa
    while len(mesh.vertices) > limits.NET_POINTS // 4 and tolerance < 0.01 * canoe.loa:
        mesh, tolerance = simplified(solid, tolerance), 2 * tolerance
    return FreeForm(
        faceted_net(mesh, canoe.frame, "Hull"),
        bow,
        canoe.frame.waterline,
        [f"A net of {len(mesh.vertices):,} points."],
        ["No fair grid follows her shape, so the net is her own facets, on both sides, with every edge a crease."],
    )


def freeship_model(evaluation: Evaluation, form: FreeForm, name: str, system: System) -> FreeshipModel:
    """As FREE!ship expects her: with her bow toward +x, unless she came from one of its files the other way round."""
    canoe, given, net, bow = hull(evaluation), given_net(evaluation), form.net, form.bow
    project = given.project if given else None
    if bow == "-x" and project is None:
        net, bow = net.end_for_end(canoe.frame.x_out(float(canoe.bounds[1][0])) / 2), "+x"
    project = project or Project()
    remarks = [line for line in project.comment.splitlines() if not line.startswith("bow: ")]
    return FreeshipModel(
        replace(
            project,
            name=name,
            comment="\n".join([f"bow: {bow}", *remarks]),
            length=canoe.loa,
            beam=canoe.beam,
            draft=form.waterline - lowest_point(net),
            water_density=evaluation.keys.water.density,
            units=METRIC if system == "metric" else IMPERIAL,
        ),
        net,
    )
