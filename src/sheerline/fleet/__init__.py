"""Comparing boats: a fleet from sheets and boat files, each one's place in it, and the design space that they span.

`fleet` gathers the boats, and `checks` finds figures that contradict one another. `estimates` makes a whole boat
from a spec sheet's row, for `polars`. `places` ranks each boat among the others, and `space` turns them into a study.
"""
