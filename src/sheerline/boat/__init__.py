"""What the user said about a boat: immutable, validated, in the units of results, with no physics.

`model.Boat` is the whole boat file, and each other module declares one or a few of its tables. `keys` has the types
of key (quantity, choice, flag), and `table` the base class that matches and checks them. A key that names a kind
takes its choices from `sheerline.kinds`, and its table gives that kind's record as `traits`.
"""
