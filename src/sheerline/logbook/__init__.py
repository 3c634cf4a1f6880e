"""Finding the steady sailing in a log of her instruments. Speeds are in knots, angles in degrees and times in seconds.

`readings` holds a log and the reasons for leaving a part of it out. `spells` cuts it at her manoeuvres and averages
it. `screening` judges each spell, by the signs in `engine` and against the fit in `robust`.
`wind` has the wind triangle.
"""
