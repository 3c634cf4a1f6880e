"""The kinds of sail in a sail plan."""

from dataclasses import dataclass

from sheerline.kinds.catalogue import Catalogue, Kind


@dataclass(frozen=True, kw_only=True)
class SailKind(Kind):
    """A sail's place and use."""

    on_main_mast: bool = False
    on_lesser_mast: bool = False
    """Whether its luff is on that mast. A schooner's foresail counts as a mizzen."""
    on_forestay: bool = False
    on_inner_stay: bool = False
    light_weather: bool = False
    """Whether it is of light cloth, and set flying off the wind."""
    is_spinnaker: bool = False
    on_pole: bool = False
    """Whether its tack is held out from the mast by a pole, and not set on the stem or a bowsprit."""
    between_masts: bool = False
    """Whether it is set with the other sails, and not in place of the jib."""
    sheltered_like: str | None = None
    """If it sets behind another mast's sails: the kind of sail that it would draw like in clear air."""

    @property
    def boomed(self) -> bool:
        return self.on_main_mast or self.on_lesser_mast

    @property
    def on_stay(self) -> bool:
        return self.on_forestay or self.on_inner_stay


MAIN = SailKind(name="main", on_main_mast=True)
MIZZEN = SailKind(name="mizzen", on_lesser_mast=True, sheltered_like=MAIN.name)
JIB = SailKind(name="jib", on_forestay=True)
STAYSAIL = SailKind(name="staysail", on_inner_stay=True)
SPINNAKER = SailKind(name="spinnaker", light_weather=True, is_spinnaker=True, on_pole=True)
ASYMMETRIC = SailKind(name="asymmetric", light_weather=True, is_spinnaker=True)
MIZZEN_STAYSAIL = SailKind(
    name="mizzen_staysail", light_weather=True, between_masts=True, sheltered_like=SPINNAKER.name
)

SAILS = Catalogue(MAIN, MIZZEN, JIB, STAYSAIL, SPINNAKER, ASYMMETRIC, MIZZEN_STAYSAIL)
