"""A correction fitted to part of each hull's tank runs, and judged on the rest: ``python validation/correction.py``."""

import numpy as np
import pandas as pd
from tables import print_table
from tank import bare_hull_errors
from tank_hulls import delft_hulls

from sheerline.cfd.fitting import fit_gaussian_process
from sheerline.sailing.correction import AXES

SPLITS = {
    "Every other run": lambda fn: np.arange(len(fn)) % 2 == 0,
    "Slowest, middle and fastest": lambda fn: np.isin(np.arange(len(fn)), [0, len(fn) // 2, len(fn) - 1]),
    "The slower half": lambda fn: np.arange(len(fn)) < len(fn) / 2,
}


def rms(errors: pd.Series) -> float:
    return float(np.sqrt(np.mean(errors**2)))


def main() -> None:
    runs, rows = bare_hull_errors([], list(delft_hulls())).query("fn < 0.605").sort_values(["hull", "fn"]), []
    for name, chosen in SPLITS.items():
        judged = []
        for number, hull in runs.groupby("hull"):
            at, before = np.column_stack([hull.fn, 0 * hull.fn]), hull.extended.to_numpy()
            seen = chosen(hull.fn)
            factor = fit_gaussian_process(AXES["resistance"], at[seen], 1 / (1 + before[seen])).factor(at[~seen])
            judged.append(
                pd.DataFrame({"hull": number, "before": before[~seen], "after": factor * (1 + before[~seen]) - 1})
            )
        rest = pd.concat(judged)
        by_hull = rest.groupby("hull").agg(rms)
        better = f"{(by_hull.after < by_hull.before).sum()} of {len(by_hull)}"
        first = f"{by_hull.before['1']:.1%} to {by_hull.after['1']:.1%}"
        rows.append([name, len(rest), f"{rms(rest.before):.1%}", f"{rms(rest.after):.1%}", better, first])
    print_table(["Fitted to", "Runs left out", "Error before", "Error after", "Hulls improved", "Hull 1"], rows)


if __name__ == "__main__":
    main()
