"""Each kind of rig, sail, boom, keel, rudder, material, drive and source of a hull, declared once as a record.

A record holds a kind's traits, its usual proportions, and the words that spec sheets use for it. The boat file's
choices come from these catalogues, and all other code asks a record for a trait and never compares its name.
See "Adding a kind" in docs/architecture.md.
"""
