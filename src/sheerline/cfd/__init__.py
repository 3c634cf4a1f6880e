"""Resistance by computational fluid dynamics (OpenFOAM), and corrections of the velocity prediction (VPP).

- Writing cases: `cases` chooses them, `tow` places the boat, `grid` lays out the mesh, `dictionaries` fills the
  templates, and `folder` keeps them.
- Running them: `installation` finds and verifies OpenFOAM, `runner` shares out the cores, and `pilot` drives one case
  to convergence.
- Reading them: `results` and `waves`.
- Correcting the VPP, from CFD, a towing tank or a log: `observations` sets each measurement beside its `prediction`,
  `logs` does so for the steady sailing in her logs, and `fitting` fits a Gaussian process to their ratios.
"""
