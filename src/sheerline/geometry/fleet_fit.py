"""The constants that were fitted to real boats' stability, for a boat known by little more than her spec sheet.

``validation/fit_stability.py`` fits them to the stability indexes, righting moments and wetted areas on ORC
certificates. ``validation/stability.py`` measures the error on classes that the fit left out.
"""

from dataclasses import dataclass


@dataclass
class FleetFit:
    """Mutable, so that the fit can try other values."""

    waterline_beam: float = 0.795
    """BWL over beam, for a hull of middling immersion."""
    flare: float = 0.21
    """The power of her immersion by which that grows: a light hull floats on the narrow part of her sections."""
    freeboard: float = 0.646
    """Mean freeboard, over the cube root of her canoe volume."""
    keel_area: float = 0.497
    """The side area of her fin, over her volume to the power 2/3."""
    keel_ballast: float = 0.264
    """The share of her displacement that a keel of middling depth holds. More ballast than that lies in the bilge."""
    keel_ballast_by_depth: float = 0.555
    """The power of the keel's span by which that grows: deep keels are built to hold it all."""
    vcg_margin: float = 0.08
    """How much higher her real weights lie than our estimates of them, over the depth of her hull."""


FLEET_FIT = FleetFit()
