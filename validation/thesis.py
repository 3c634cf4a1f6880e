"""The thesis's four hulls: our figures beside Zanella's (2020) Tables 14, 23, 24 and 25."""

import numpy as np
from tables import print_table

import sheerline
from sheerline.analysis.result import evaluation_of
from sheerline.analysis.stages.loading import loading
from sheerline.examples import example_path

HULLS = {"sharpie": "Albemarle Sound", "hull-56": "Hull 56", "egret": "Egret", "north-carolina": "North Carolina"}
POUND_FORCE, INCH = 4.4482216, 0.0254

# In the order of HULLS. Tables 14 and 24, and the vanishing angles of the text beside Table 24.
PRINTED = {
    "stability.stix": ("STIX", 1, (27.6, 27.5, 25.5, 17.4)),
    "stability.dellenbaugh_angle": ("Dellenbaugh angle", 1, (22.2, 35.4, 32.6, 15.5)),
    "stability.vanishing_angle": ("Vanishing angle", 0, (123, None, 123, 95)),
    "stability.base_length": ("LBS, m", 1, (9.1, 8.4, 9.5, 9.1)),
    "stability.fdl": ("FDL", 2, (0.9, 1.0, 0.9, 0.9)),
    "stability.fbd": ("FBD", 2, (1.0, 1.0, 1.0, 1.1)),
    "stability.fkr": ("FKR", 2, (1.1, 1.1, 1.1, 0.7)),
    "stability.fir": ("FIR", 2, (1.0, 1.2, 1.0, 0.8)),
    "stability.fds": ("FDS", 2, (0.9, 0.9, 0.8, 0.8)),
}
CFD_RESISTANCE = (98.2, 103.9, 95.5, 93.4)
SPEEDS = {
    "Close-hauled": (4.63, None, 4.50, 4.80),
    "Beam reach": (6.30, None, 6.03, 6.20),
    "Broad reach": (5.50, None, 5.37, 5.47),
}
CONDITIONS = {"resistance.speeds": [6], "sailing.tws": [3.9, 9.7, 15.6], "sailing.twa": [45, 90, 135]}


def beside(ours: float, theirs: float | None, digits: int) -> str:
    return f"{ours:.{digits}f}" + ("" if theirs is None else f" ({theirs:g})")


def main() -> None:
    boats = [sheerline.load_boat(example_path(name)).with_values(CONDITIONS) for name in HULLS]
    results = [sheerline.analyze(boat, ["stability", "resistance", "sailing"]) for boat in boats]
    rows = [
        [label, *(beside(result[key], value, digits) for result, value in zip(results, printed, strict=True))]
        for key, (label, digits, printed) in PRINTED.items()
    ]
    pairs = zip(results, CFD_RESISTANCE, strict=True)
    rows.append(["Resistance at 6 kn, lbf", *(beside(r["resistance.total"][0] / POUND_FORCE, v, 1) for r, v in pairs)])
    for column, (label, printed) in enumerate(SPEEDS.items()):
        means = [np.mean([wind[column] for wind in result["sailing.speed"]]) for result in results]
        rows.append([f"{label}, kn", *(beside(m, v, 2) for m, v in zip(means, printed, strict=True))])
    print_table(["Ours (the thesis)", *HULLS.values()], rows)

    in_waterline = loading(evaluation_of(results[0])).gravity[2]
    rows = []
    for rise, angle, index in ((0.0, 22.2, 27.6), (3.4, 23.9, 24.8)):
        result = sheerline.analyze(boats[0].with_values({"loading.vcg": in_waterline + rise * INCH}), ["stability"])
        figures = beside(result["stability.dellenbaugh_angle"], angle, 1), beside(result["stability.stix"], index, 1)
        rows.append([f"{rise:g} in", *figures])
    print()
    print_table(["G above the waterline", "Dellenbaugh angle", "STIX"], rows)


if __name__ == "__main__":
    main()
