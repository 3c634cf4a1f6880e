"""The hull in a file."""

import math
from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np

from sheerline.analysis.evaluation import Evaluation, stage
from sheerline.analysis.stages.stretches import stretches
from sheerline.errors import DoubtfulGuess, InputError
from sheerline.formats.hulls.reader import read_surface
from sheerline.formats.hulls.source import Options, Source
from sheerline.formats.hulls.unit_guess import UnitGuess
from sheerline.geometry.hull import Hull
from sheerline.geometry.repair.imported import FileSurface, Imported, imported
from sheerline.geometry.repair.topology import Tangled, area_vectors, areas, size
from sheerline.notes import Notes
from sheerline.statics.design_waterline import (
    POSSIBLE_IMMERSION,
    USUAL_DRAFT,
    USUAL_IMMERSION,
    hull_top,
    immersed_share,
    level_for_volume,
    usual_level,
)
from sheerline.units import LENGTH, show

_MOST_SINKAGE = 0.5
"""A doubtful waterline stands if her displacement floats her within this share of her canoe draft of it."""


@stage
def file_hull(evaluation: Evaluation) -> Hull:
    """Read and close the hull in her file, and give it a waterline."""
    keys, system = evaluation.keys.hull, evaluation.keys.units
    file, bow, up = keys.file, keys.bow, keys.up
    assert file is not None
    options = Options(
        file_units=keys.file_units,
        waterline=keys.waterline,
        heights=keys.heights,
        station_spacing=keys.station_spacing,
        waterline_spacing=keys.waterline_spacing,
        buttock_spacing=keys.buttock_spacing,
    )
    found, notes, unit_guess = file.parsed(
        (options, bow, up, system), lambda: _read(Source(file.name, file.data, options, system), bow, up)
    )
    if unit_guess is not None:
        evaluation.notes.warn("hull.file_units", unit_guess.tested(found.hull.loa, _stated_volume(evaluation), system))
    evaluation.notes.extend(notes)
    hull = afloat(evaluation, found.hull, options.waterline is not None, file.name)
    if options.waterline is None and hull is found.hull:
        evaluation.notes.estimate("hull.waterline", 0.0, "the height of the file's origin", LENGTH)
    if found.patches is not None and len(found.patches.faces):
        wet = found.patches.vertices[found.patches.faces, 2].mean(axis=1) < hull.frame.waterline
        share = areas(found.patches)[wet].sum() / (hull.loa * hull.beam)
        if abs(area_vectors(found.patches)[wet, 2].sum()) > 0.2 * hull.loa * hull.beam:
            raise InputError(
                f"{file.name}: much of her bottom is missing, or she is upside down. Check hull.up, or export it again."
            )
        if share > 1e-3:
            evaluation.notes.warn(
                "hull.file",
                f"{file.name} has holes below the waterline, {share:.1%} of her length times her beam in all. "
                "They were patched flat, so her volume is uncertain. Close them, and export it again.",
            )
    return hull


def _read(source: Source, bow: str | None, up: str | None) -> tuple[Imported, Notes, UnitGuess | None]:
    with _naming(source):
        surface = read_surface(source)
    return repaired(source, surface, bow, up), source.notes, source.unit_guess


def repaired(source: Source, surface: FileSurface, bow: str | None = None, up: str | None = None) -> Imported:
    """Close the surface that a source holds. What was done to it goes into the source's notes."""
    with _naming(source):
        source.check_size(size(surface.mesh))
        return imported(surface, source.name, bow, up, source.options.waterline or 0.0, source.notes)


@contextmanager
def _naming(source: Source) -> Iterator[None]:
    try:
        yield
    except Tangled as why:
        raise source.error(f"it cannot be closed: {why}. Export it again.") from None
    except DoubtfulGuess as doubt:
        raise DoubtfulGuess(f"{source.name}: {doubt}") from None
    except InputError as error:
        raise error if str(error).startswith(source.name) else source.error(str(error)) from None


def _stated_volume(evaluation: Evaluation) -> float | None:
    """What the hull displaces at her stated mass, before it is stretched."""
    mass = evaluation.keys.loading.displacement
    return None if mass is None else mass / evaluation.keys.water.density / math.prod(stretches(evaluation))


def afloat(evaluation: Evaluation, hull: Hull, given: bool, name: str) -> Hull:
    """The hull with a design waterline at which a boat might float, where the file's z = 0 is none."""
    bottom, top, deck = -hull.canoe_draft, hull_top(hull), float(hull.sheer[:, 2].min())
    depth, system = top - bottom, evaluation.keys.units
    cuts_her = bottom < -1e-6 * depth and top > 1e-5 * depth
    if cuts_her and (given or _floats_at_zero(evaluation, hull, name)):
        return hull
    volume = _stated_volume(evaluation)
    low, high = (show(hull.frame.z_out(z), LENGTH, system) for z in (bottom, top))
    if volume is None and abs(top) <= 1e-5 * depth and top - deck < 1e-4 * depth:
        evaluation.notes.warn(
            "hull.waterline",
            f"{name} ends at the waterline, so she has no freeboard and no stability at heel. "
            "If that is her deck, give hull.waterline or loading.displacement.",
        )
        return hull.moved(rise=1e-5 * depth - top)
    if given and volume is None:
        raise InputError(
            f"hull.waterline misses the hull of {name}, which lies between heights of {low} and {high}. "
            "Give a height between them, with its unit."
        )
    if volume is None:
        level = usual_level(hull)
        evaluation.notes.warn(
            "hull.waterline",
            f"The hull of {name} lies between heights of {low} and {high}, so 0 is not her waterline. She was floated "
            f"at a guess of {show(level, LENGTH, system)}. Give hull.waterline or loading.displacement.",
        )
    else:
        level = level_for_volume(hull, volume)
    how = f"{USUAL_DRAFT:g} of her depth" if volume is None else "where her displacement floats her"
    evaluation.notes.estimate("hull.waterline", hull.frame.z_out(level), how, LENGTH)
    return hull.moved(rise=-level)


def _floats_at_zero(evaluation: Evaluation, hull: Hull, name: str) -> bool:
    """Whether z = 0, which cuts her, is a waterline, and not a baseline that her bottom dips under, or her deck."""
    share = immersed_share(hull)
    if not POSSIBLE_IMMERSION[0] < share < POSSIBLE_IMMERSION[1] or np.median(hull.sheer[:, 2]) <= 0:
        return False
    if USUAL_IMMERSION[0] < share < USUAL_IMMERSION[1]:
        return True
    if (volume := _stated_volume(evaluation)) is not None:
        return abs(level_for_volume(hull, volume)) < _MOST_SINKAGE * hull.canoe_draft
    evaluation.notes.warn(
        "hull.waterline",
        f"At a height of 0, {share:.0%} of the hull of {name} is under water, where most boats have "
        f"{USUAL_IMMERSION[0]:.0%} to {USUAL_IMMERSION[1]:.0%}. She was floated there, but 0 may not be her waterline. "
        "Give hull.waterline or loading.displacement.",
    )
    return True
