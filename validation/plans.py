"""Each plywood example's cut list against her weights, and her nesting against her bill of materials."""

import numpy as np

import sheerline
from sheerline.examples import example_path
from sheerline.plans.paper import chosen_paper
from sheerline.plans.parts.cut_list import against_weights
from sheerline.plans.subject import Subject
from sheerline.plans.tape import Tape

BOATS = ("sharpie", "egret", "north-carolina", "plywood-cruiser")
HEADINGS = ("Hull skin", "Deck", "Bulkheads", "Frames", "Backbone", "Stringers")

if __name__ == "__main__":
    print("| Boat |", " | ".join(HEADINGS), "| All that is drawn | Sheets nested | Used | Sheets in the bill |")
    print("|---" * (len(HEADINGS) + 5) + "|")
    for name in BOATS:
        boat = sheerline.load_boat(example_path(name))
        subject = Subject(boat, Tape(boat.units), chosen_paper(None, boat.units))
        found = {each.heading: each for each in against_weights(subject.cut_list, subject.members)}
        ratios = [found[heading].cut / found[heading].weighed for heading in HEADINGS]
        ratios.append(sum(each.cut for each in found.values()) / sum(each.weighed for each in found.values()))
        used = np.mean([nest.used_share for nest in subject.nests])
        cells = [f"{ratio - 1:+.1%}" for ratio in ratios]
        cells += [str(len(subject.nests)), f"{used:.0%}", f"{subject.view.costing.plywood_sheets:.0f}"]
        print(f"| `{name}` |", " | ".join(cells), "|")
