"""The boat that a set of plans is of, with each of her parts worked out once, when a sheet first asks for it."""

from functools import cached_property
from itertools import product
from string import ascii_uppercase

from sheerline.analysis.view import BoatView, view_of
from sheerline.boat.model import Boat
from sheerline.construction.framing import HARD_CHINED
from sheerline.construction.scantlings import Scantlings
from sheerline.construction.trunk import Trunk, trunk_of
from sheerline.construction.weights import STRUCTURE, Weight
from sheerline.errors import InputError, Unavailable
from sheerline.formats.export import one_line
from sheerline.geometry.hull import Hull, Net
from sheerline.geometry.hull_count import has_several_hulls
from sheerline.geometry.lines import LinesPlan, lines_plan
from sheerline.geometry.panels import Panel, end_panels, hull_panels
from sheerline.geometry.strakes import hull_net
from sheerline.geometry.union import with_long_keel
from sheerline.kinds.stocks import Stock
from sheerline.plans.paper import SCALES, Paper
from sheerline.plans.parts import cut_list, flats
from sheerline.plans.parts.flats import Flat
from sheerline.plans.parts.frames import Frame, frames_of
from sheerline.plans.parts.longitudinals import Longitudinal, longitudinals_of
from sheerline.plans.parts.nesting import Nest, nest
from sheerline.plans.parts.pieces import Piece, layers_of, pieces_of, stock_sheet
from sheerline.plans.parts.templates import Template, appendage_templates, foil_template
from sheerline.plans.tape import Tape

_LETTERS = [letter for letter in ascii_uppercase if letter not in "FIMOPS"]
"""For parts. The others name frames, moulds and sides, or look like figures."""


class Subject:
    """A property raises `Unavailable` or `InputError` if she has no such part."""

    def __init__(self, boat: Boat, tape: Tape, paper: Paper) -> None:
        self.boat, self.tape, self.paper = boat, tape, paper
        self.name = one_line(boat.name)
        self.view: BoatView = view_of(boat)
        self.scales = SCALES[tape.system]
        self.warnings: list[str] = []

    @property
    def hull(self) -> Hull:
        return self.view.hull

    @cached_property
    def faired_hull(self) -> Hull:
        """With any long keel that came in her hull's file, as her lines show her."""
        return with_long_keel(self.hull) or self.hull

    @cached_property
    def lines(self) -> LinesPlan:
        return lines_plan(self.faired_hull, self.tape.system)

    @cached_property
    def net(self) -> Net:
        if has_several_hulls(self.hull, 0.0):
            raise Unavailable("She is a multihull, and framing is drawn only for one hull.")
        return hull_net(self.hull)

    @property
    def sizes(self) -> Scantlings:
        return self.view.structure.sizes

    @cached_property
    def members(self) -> list[Weight]:
        """The estimated weights of her structure."""
        return [weight for weight in self.view.sizing.weights if weight.group == STRUCTURE]

    @property
    def trunk(self) -> Trunk | None:
        keel = self.view.shape.keel
        return trunk_of(keel.planform if keel else None)

    @cached_property
    def panels(self) -> list[Panel]:
        """All of her skin if she is chined; or else only her flat ends."""
        net = self.net
        try:
            return hull_panels(net)
        except InputError:
            return end_panels(net)

    @property
    def has_sheet_skin(self) -> bool:
        """Whether her skin is cut from sheets or plates, to the shapes of her panels."""
        spec = self.view.specification
        developed = any(panel.lengthwise for panel in self.panels)
        return developed and stock_sheet(spec.build.skin, spec.stock_system) is not None

    @cached_property
    def frames(self) -> list[Frame]:
        """Panels hold their own shape between frames. Planks and laminates need a mould at each station."""
        framing = self.view.specification.framing
        shaped = self.has_sheet_skin or (
            framing.roundness < HARD_CHINED and framing.frame_spacing < self.lines.spacing[0]
        )
        return frames_of(self.hull, self.net, framing, self.sizes, [] if shaped else self.lines.stations)

    @cached_property
    def longitudinals(self) -> list[Longitudinal]:
        members = {member.name: member for member in self.members}
        return longitudinals_of(self.net, self.view.specification, self.sizes, members)

    @cached_property
    def templates(self) -> list[Template]:
        shape = self.view.shape
        foils = {"Keel": shape.keel, "Rudder": shape.rudder}
        found = [] if self.hull.appendage is None else appendage_templates(self.hull.appendage)
        return found + [foil_template(name, foil) for name, foil in foils.items() if foil is not None]

    @cached_property
    def flats(self) -> dict[Flat, str]:
        """Each flat part, and the letter by which it is known."""
        shape, sizes = self.view.shape, self.sizes
        found = flats.hull_flats(self.panels, shape, sizes)
        if self.has_sheet_skin:
            found += flats.deck_flats(shape, sizes)
            walls = next((member for member in self.members if member.name == flats.TRUNK), None)
            if self.trunk and walls:
                side = flats.trunk_profile(self.trunk, shape)
                found.append(Flat("Trunk, side", flats.TRUNK, side, walls.thickness, count=2))
        found += flats.bulkhead_flats(self.frames, sizes.bulkhead.thickness)
        letters = ("".join(each) for count in (1, 2, 3) for each in product(_LETTERS, repeat=count))
        return dict(zip(found, letters, strict=False))

    def stock_of(self, flat: Flat) -> Stock:
        build = self.view.specification.build
        return build.bulkheads if flat.heading == flats.BULKHEADS else build.skin

    @cached_property
    def layers(self) -> dict[Flat, tuple[float, ...]]:
        """Of each part that is cut from sheets."""
        system = self.view.specification.stock_system
        return {
            flat: layers_of(flat, self.stock_of(flat), system)
            for flat in self.flats
            if stock_sheet(self.stock_of(flat), system) and (self.has_sheet_skin or flat.heading == flats.BULKHEADS)
        }

    @cached_property
    def pieces(self) -> list[Piece]:
        system = self.view.specification.stock_system
        return [
            piece
            for flat, layers in self.layers.items()
            if (sheet := stock_sheet(self.stock_of(flat), system))
            for piece in pieces_of(flat, self.flats[flat], layers, sheet)
        ]

    @cached_property
    def nests(self) -> list[Nest]:
        """A build whose skin is cut from sheets has bulkheads of the same stock."""
        spec = self.view.specification
        sheet = stock_sheet(spec.build.bulkheads, spec.stock_system)
        return nest(self.pieces, sheet) if sheet else []

    @cached_property
    def cut_list(self) -> list[cut_list.Item]:
        spec = self.view.specification
        drawn = cut_list.sheet_items(self.layers, self.flats, spec)
        drawn += cut_list.bar_items(self.frames, self.longitudinals, spec, self.sizes)
        return cut_list.with_allowances(drawn, self.members)

    @cached_property
    def caution(self) -> str:
        """What each sheet must say if she is not known to be sound, or if her shape is not known."""
        guessed = " Her shape is a GUESS from particulars." if self.boat.hull.source.shape_is_estimated else ""
        return (self._unsoundness() + guessed).strip()

    def _unsoundness(self) -> str:
        try:
            sound = self.view.measures(["soundness.sound"])["soundness.sound"]
        except InputError as fault:
            self.warnings.append(f"Her soundness was not checked: {fault}")
            sound = None
        if sound is not None and (count := len(self.view.soundness.failed)):
            return f"NOT SOUND: she fails {count} check{'s' * (count > 1)}. Do not build her as drawn."
        unchecked = sound is None or any(each.key == "soundness" for each in self.view.notes().warnings)
        return "Some of her soundness was NOT CHECKED." if unchecked else ""

    def all_warnings(self) -> list[str]:
        """Those of the plans, and then those of all that they rest on."""
        return list(dict.fromkeys([*self.warnings, *(each.text for each in self.view.notes().warnings)]))
