"""The driver of one case: it meshes it, solves it, lets the boat sink and trim, and tests for convergence.

The solver runs in *legs* of a fixed number of iterations. After each, the forces are read, the state is saved, and
the boat may be moved toward equilibrium. A result is the mean over a *window* of the latest iterations.

A copy goes into every case, to run on a cluster that has no Sheerline. So this package imports only itself and
the standard library, and keeps to what Python 3.8 has.
"""
