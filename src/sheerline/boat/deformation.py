"""The ``[deformation]`` table."""

from typing import Annotated

from sheerline.boat.keys import Quantity
from sheerline.boat.table import Table
from sheerline.units import FRACTION


def _change(doc: str, most: float) -> Quantity:
    return Quantity(FRACTION, doc, -most, most)


class DeformationTable(Table):
    """Fair changes to a hull of any form, from a file too. At 0, each leaves her as she is."""

    prismatic: Annotated[float, _change("Added to her prismatic coefficient, by shifting her stations.", 0.06)] = 0.0
    lcb: Annotated[float, _change("Moves her centre of buoyancy aft by this share of LWL, likewise.", 0.05)] = 0.0
    fore_fullness: Annotated[float, _change("Widens her forward sections low down: U, rather than V.", 0.5)] = 0.0
    aft_fullness: Annotated[float, _change("Widens her after sections low down.", 0.5)] = 0.0
    flare: Annotated[float, _change("Widens her deck by this share, and keeps her waterline.", 0.25)] = 0.0
    rocker: Annotated[float, _change("Lifts the ends of her bottom, by up to this share of canoe draft.", 0.6)] = 0.0
    sheer: Annotated[float, _change("Lifts the ends of her sheer by this share of their height.", 0.3)] = 0.0
    stern_width: Annotated[float, _change("Widens her stern by this share, from nothing amidships.", 0.5)] = 0.0
