"""The true sizes of her keel and rudder, both down."""

from dataclasses import dataclass

from sheerline.analysis.evaluation import Evaluation, stage
from sheerline.analysis.stages.loading import loading
from sheerline.errors import Unavailable
from sheerline.geometry.foil import Foil
from sheerline.geometry.planform import Planform
from sheerline.statics.body import Loaded
from sheerline.statics.immersion import immersion
from sheerline.statics.solid import solid_of


@dataclass(frozen=True)
class FoilSizes:
    """The centre is in the user's axes."""

    planform: Planform
    volume: float
    wetted_area: float
    x: float
    z: float


def _sizes(name: str, foil: Foil | None, loaded: Loaded) -> FoilSizes:
    if foil is None:
        raise Unavailable(f"She has no [{name}], so its sizes have no values.")
    (volume, centre), frame = foil.volume_and_centre, loaded.body.shape.hull.frame
    wetted = immersion(solid_of(foil.mesh), loaded.rest.plane).wetted_area
    return FoilSizes(foil.planform, volume, wetted, frame.x_out(centre[0]), frame.z_out(centre[2]))


@stage
def keel_sizes(evaluation: Evaluation) -> FoilSizes:
    """Her keel's planform, volume, wetted area and centre."""
    return _sizes("keel", loading(evaluation).body.shape.keel, loading(evaluation))


@stage
def rudder_sizes(evaluation: Evaluation) -> FoilSizes:
    """Her rudder's planform, volume, wetted area and centre."""
    return _sizes("rudder", loading(evaluation).body.shape.rudder, loading(evaluation))
