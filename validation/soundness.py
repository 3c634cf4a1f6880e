"""The share of real boats that pass every check of soundness: ``python validation/soundness.py [EVERY]``.

With a number, only every so-manyth boat is used. A boat that cannot be analysed counts as one that fails.
"""

import sys
from collections import Counter
from collections.abc import Iterable

import pandas as pd
from certificates import spec_of
from fleet_weights import consistent
from tables import print_table, reference_folder

import sheerline
from sheerline.formats.fleet_sheet import Spec, load_fleet
from sheerline.formats.sheet_boat import boat_of

TARGET = 0.9


def failures(spec: Spec) -> list[str]:
    """The names of the checks that she fails."""
    try:
        checks = sheerline.analyze(boat_of(spec), "soundness.checks")["soundness.checks"]
    except sheerline.InputError as error:
        return [f"refused: {getattr(error, 'reason', 'bad input')}"]
    return [check["name"] for check in checks if not check["passed"]] if checks else ["not checked"]


def tally(specs: Iterable[Spec]) -> tuple[int, float, str]:
    """How many boats there are, the share that pass, and what the others fail."""
    failed = [failures(spec) for spec in specs]
    counts = Counter(name for names in failed for name in names)
    listed = ", ".join(f"`{name}` {count}" for name, count in counts.most_common())
    return len(failed), failed.count([]) / len(failed), listed


def main(every: int) -> int:
    folder = reference_folder() / "fleet"
    sheets = sorted(filter(consistent, load_fleet(folder / "spec_sheets.csv")), key=lambda spec: spec.loa)
    rated = pd.read_csv(folder / "orc_2026.csv").sort_values("loa_m")
    fleets = {
        "Consistent spec sheets": tally(sheets[::every]),
        "ORC types, with their stated sails": tally(spec_of(row) for _, row in rated[::every].iterrows()),
    }
    rows = [[name, f"{count:,}", f"{share:.1%}", failed] for name, (count, share, failed) in fleets.items()]
    print_table(["Fleet", "Boats", "Pass every check", "Failures"], rows)
    return int(any(share < TARGET for _, share, _ in fleets.values()))


if __name__ == "__main__":
    sys.exit(main(int(sys.argv[1]) if len(sys.argv) > 1 else 1))
