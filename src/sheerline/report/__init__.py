"""Figures, tables and pages, drawn from measures and from `analysis.view`, as data that the workbench also sends."""
