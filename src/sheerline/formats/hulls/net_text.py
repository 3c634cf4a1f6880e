"""A control net as the text that ``hull.net`` holds. docs/free-form.md describes it."""

import json
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any

import numpy as np

from sheerline import limits
from sheerline.errors import InputError, suggestion
from sheerline.formats.hulls.net_checks import check_net
from sheerline.formats.hulls.source import Source
from sheerline.geometry.freeform.net import MOST_STEPS, ControlNet, Edge, Face, Layer, Topology, edge_between
from sheerline.units import LENGTH, unit_size

_WORDS = ("units", "steps", "point", "layer", "face", "crease")
_UNITS = ("mm", "cm", "m", "in", "ft")
_TRAITS = {"whole": ("mirrored", False), "outfit": ("floats", False), "developable": ("developable", True)}
"""The words that may follow a layer's name, each with the field that it sets."""
_TOKEN = re.compile(r'"(?:[^"\\]|\\.)*"|#.*|[^\s;#]+')


@dataclass
class _Draft:
    """A net as far as it has been read."""

    unit: float
    steps: int = 3
    points: list[list[float]] = field(default_factory=list)
    corners: set[int] = field(default_factory=set)
    rounded: set[int] = field(default_factory=set)
    layers: list[Layer] = field(default_factory=list)
    faces: list[Face] = field(default_factory=list)
    face_layers: list[int] = field(default_factory=list)
    creases: dict[Edge, int] = field(default_factory=dict)
    """With the line of each."""


def read_net(source: Source) -> ControlNet:
    """Without a ``units`` line, its numbers are metres."""
    draft = _Draft(unit=1.0)
    for number, line in enumerate(source.data.decode(errors="replace").split("\n"), 1):
        if words := [word for word in _TOKEN.findall(line) if not word.startswith("#")]:
            try:
                _read_line(draft, words[0].lower(), words[1:], number)
            except InputError as error:
                raise source.error(str(error), number) from None
    topology = Topology(
        len(draft.points),
        tuple(draft.faces),
        frozenset(draft.creases),
        frozenset(draft.corners),
        frozenset(draft.rounded),
    )
    for (one, other), number in draft.creases.items():
        if (one, other) not in topology.faces_at_edge:
            raise source.error(f"no face has an edge from point {one + 1} to {other + 1}. Follow the edges.", number)
    points = np.array(draft.points).reshape(-1, 3)
    source.check_numbers(points)
    net = ControlNet(points * draft.unit, topology, tuple(draft.face_layers), tuple(draft.layers), draft.steps)
    check_net(net, source)
    return net


def _read_line(draft: _Draft, word: str, rest: list[str], number: int) -> None:
    if word == "units":
        if len(rest) != 1 or rest[0].lower() not in _UNITS:
            raise InputError(f"give one of {', '.join(_UNITS)} for the units.")
        draft.unit = unit_size(rest[0].lower(), LENGTH)
    elif word == "steps":
        if rest not in [[str(steps)] for steps in range(1, MOST_STEPS + 1)]:
            raise InputError(f"give from 1 to {MOST_STEPS} steps.")
        draft.steps = int(rest[0])
    elif word == "point":
        _read_point(draft, rest)
    elif word == "layer":
        draft.layers.append(_layer(rest))
    elif word == "face":
        draft.layers = draft.layers or [Layer()]
        draft.faces.append(_point_numbers(rest, len(draft.points), 3))
        draft.face_layers.append(len(draft.layers) - 1)
    elif word == "crease":
        chain = _point_numbers(rest, len(draft.points), 2)
        draft.creases |= {edge_between(one, other): number for one, other in pairwise(chain)}
    else:
        raise InputError(f"a line cannot begin with {word[:20]!r}. {suggestion(word[:20], _WORDS)}")


def _number(word: str) -> float:
    try:
        return float(word.rstrip(",").replace(",", ".").replace("\N{MINUS SIGN}", "-"))
    except ValueError:
        raise InputError(f"{word[:20]!r} is not a number. Correct it.") from None


def _read_point(draft: _Draft, words: list[str]) -> None:
    marks = {"corner": draft.corners, "smooth": draft.rounded}
    if len(words) == 4 and words[3].lower() in marks:
        marks[words.pop().lower()].add(len(draft.points))
    if len(words) != 3:
        raise InputError("a point is x, y and z, parted by spaces, and then perhaps corner or smooth.")
    if len(draft.points) == limits.NET_POINTS:
        raise InputError(f"a net has at most {limits.NET_POINTS:,} points. Give fewer.")
    draft.points.append([_number(word) for word in words])


def _point_numbers(words: list[str], count: int, least: int) -> tuple[int, ...]:
    if len(words) < least:
        raise InputError(f"give at least {least} points, parted by spaces.")
    numbers = [word.rstrip(",") for word in words]
    for word in numbers:
        if not re.fullmatch(r"[0-9]{1,9}", word) or not 1 <= int(word) <= count:
            raise InputError(f"there is no point {word[:20]}. The points above this line are numbered 1 to {count}.")
    return tuple(int(word) - 1 for word in numbers)


def _layer(words: list[str]) -> Layer:
    name, *traits = words or ["Hull"]
    try:
        fields: dict[str, Any] = {"name": json.loads(name) if name.startswith('"') else name}
    except ValueError:
        raise InputError("the layer's name has a stray quote or backslash. Remove it.") from None
    for trait in map(str.lower, traits):
        key, _, value = trait.partition("=")
        if trait in _TRAITS:
            fields |= dict([_TRAITS[trait]])
        elif key == "colour" and re.fullmatch(r"[0-9a-f]{6}", value):
            fields[key] = int.from_bytes(bytes.fromhex(value), "little")
        elif key in ("density", "thickness") and abs(_number(value)) < 1e9:
            fields[key] = _number(value)
        else:
            raise InputError(f"a layer cannot be {trait[:20]!r}. Quote its name, then any of {', '.join(_TRAITS)}.")
    return Layer(**fields)


def net_text(net: ControlNet) -> str:
    """In metres, to a micrometre."""
    topology = net.topology
    lines = ["units m", f"steps {net.steps}"]
    for number, point in enumerate((net.points.round(6) + 0.0).tolist()):
        mark = " corner" if number in topology.corners else " smooth" if number in topology.rounded else ""
        lines.append(f"point {' '.join(f'{value:.10g}' for value in point)}{mark}  # {number + 1}")
    by_layer = defaultdict(list)
    for face, layer in zip(topology.faces, net.face_layers, strict=True):
        by_layer[layer].append(f"face {_listed(face)}")
    for place, each in enumerate(net.layers):
        lines += [_layer_line(each), *by_layer[place]]
    inner = (edge for edge in topology.creases if len(topology.faces_at_edge.get(edge, ())) > 1)
    lines += [f"crease {_listed(chain)}" for chain in _chains(inner)]
    return "\n".join(lines) + "\n"


def _listed(points: Iterable[int]) -> str:
    return " ".join(str(point + 1) for point in points)


def _layer_line(layer: Layer) -> str:
    words = ["layer", json.dumps(layer.name, ensure_ascii=False)]
    words += [word for word, (name, value) in _TRAITS.items() if getattr(layer, name) == value]
    if layer.colour != Layer.colour:
        words.append(f"colour={layer.colour.to_bytes(3, 'little').hex()}")
    words += [f"{name}={value:.6g}" for name in ("density", "thickness") if (value := getattr(layer, name))]
    return " ".join(words)


def _chains(edges: Iterable[Edge]) -> Iterator[list[int]]:
    """Runs of edges along which the points' numbers rise."""
    onward = defaultdict(list)
    for one, other in sorted(edges):
        onward[one].append(other)
    for first in list(onward):
        while onward[first]:
            chain = [first]
            while onward[chain[-1]]:
                chain.append(onward[chain[-1]].pop())
            yield chain
