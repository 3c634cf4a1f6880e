"""The order in which she is built, with the hours of each step.

The hours are those of her cost. The steps follow Zanella 2020, section 2.3.10; their shares of the hull's are ours.
"""

from collections.abc import Sequence
from typing import NamedTuple

from sheerline.construction.cost import Line
from sheerline.kinds.builds import Build


class Step(NamedTuple):
    name: str
    work: str
    hours: float
    """In the lists below, its per cent of the hours for hull and deck."""


_SET_UP = Step("Set up", "Build a level strongback. Stand the frames on their marks, upside down, plumb and square.", 5)
_FRAMES = Step("Make the frames", "Mark out and make the frames, bulkheads, moulds, stem and transom.", 12)
_LONGITUDINALS = Step(
    "Fit the longitudinals",
    "Let in the backbone, logs, clamps and stringers. Plane the bevels until a batten lies fair across them.",
    11,
)
_TURN = Step("Turn her over", "Set her level in a cradle. Take out any moulds. Fit the floors and any trunk.", 8)
_DECK = Step("Deck her", "Fit the deck's stringers, then the deck, cockpit and houses.", 16)
_FOILS = Step("Make the keel and rudder", "Shape them to their templates, and fit their bolts or pivots.", 6)
_FINISH = Step("Finish", "Seal, fair and paint her inside and on deck.", 10)
_SHEATHE = Step("Sheathe and fair", "Cover the outside with cloth and epoxy. Fair and paint the bottom.", 12)
_PANELS = Step("Cut the panels", "Cut the nested pieces, plane and glue the scarfs, and check the ordinates.", 7)

_OF_SHEETS = (
    _FRAMES,
    _PANELS,
    _SET_UP,
    _LONGITUDINALS,
    Step("Plank her", "Hang the sides in pairs, and then the bottom. Glue any layers with their joints apart.", 13),
    _SHEATHE,
)
_STITCHED = (
    _FRAMES,
    _PANELS._replace(hours=10),
    Step("Stitch her together", "Wire the panels edge to edge round the frames, upside down. Take out any twist.", 10),
    Step("Tape the seams", "Fillet and tape the inside, draw the wires, and tape the outside. Fit the stringers.", 16),
    _SHEATHE,
)
_PLANKED = (
    _FRAMES,
    _SET_UP,
    _LONGITUDINALS._replace(hours=8),
    Step("Plank her", "Lay the planks, strips or veneers on both sides by turns, so that she is not pulled awry.", 24),
    Step("Fair and seal", "Fair the outside. Sheathe or caulk it, and paint the bottom.", 11),
)
_WELDED = (
    _FRAMES,
    Step("Cut the plates", "Cut the plates, and prepare their edges for welding.", 7),
    _SET_UP,
    Step("Fit the longitudinals", "Slot in the backbone, chine bars and stringers. Fair them before tacking.", 9),
    Step(
        "Plate her", "Tack on all the plates. Then weld in short runs, from amidships and on both sides by turns.", 20
    ),
    Step("Test and prime", "Test each seam for leaks. Clean and prime the outside.", 7),
)
_LAMINATED = (
    Step("Make the moulds", "Mark out and cut the temporary moulds, the stem and the transom.", 7),
    Step("Set up", "Stand the moulds on a level strongback, upside down. Batten them closely, and fair them.", 12),
    Step("Laminate the hull", "Cover the battens with the core, or with a release skin, and lay up the outside.", 20),
    Step("Fair the outside", "Fill, fair and paint the bottom.", 11),
)
_INSIDE = Step("Stiffen her", "Lay up any inner skin. Bond in the bulkheads, frames and longitudinals.", 10)

_FITTING_OUT = {
    "Ballast": "Cast or stow the ballast, and secure it so that it stays put with her upside down.",
    "Interior": "Build in the berths and other joinery. Do all that you can before the deck goes on.",
    "Systems, engine and deck gear": "Fit the engine, tanks, wiring, plumbing, steering and deck gear.",
    "Spars and rigging": "Make or buy the spars. Step them, and set up the rigging.",
}
_BEFORE_THE_DECK = ("Interior", "Systems, engine and deck gear")


def _shell_steps(build: Build) -> tuple[Step, ...]:
    """Up to where she stands upright with no deck."""
    if build.skin.welded:
        return (*_WELDED, _TURN)
    if not build.skin.wooden:
        return (*_LAMINATED, _TURN, _INSIDE)
    if build.skin.in_sheets:
        return (*(_STITCHED if build.taped_seams else _OF_SHEETS), _TURN)
    return (*_PLANKED, _TURN)


def building_order(build: Build, jobs: Sequence[Line]) -> list[Step]:
    """`jobs` are those of her cost, with hull and deck first."""
    hull, *others = jobs
    shell, closing = _shell_steps(build), (_DECK, _FOILS, _FINISH)
    hours_a_share = hull.quantity / sum(step.hours for step in (*shell, *closing))
    fitting = [Step(job.item, _FITTING_OUT.get(job.item, ""), job.quantity) for job in others]

    def timed(steps: Sequence[Step]) -> list[Step]:
        return [step._replace(hours=step.hours * hours_a_share) for step in steps]

    early = [step for step in fitting if step.name in _BEFORE_THE_DECK]
    late = sorted((step for step in fitting if step not in early), key=lambda step: step.name)
    return [*timed(shell), *early, *timed(closing), *late]
