"""Readers and writers: the only code that knows the syntax of a file.

- Sheets are read in layers: `text` decodes the bytes, `grid` finds the cells, `table` matches the headers, and `cells`
  reads the quantities. On them stand `fleet_sheet`, `weight_table`, `measurements` and `resistance_sheet`.
- Sheerline's own TOML files are `boat_file` and `correction_file`, on `toml_file`. Polars are in `polar_file`.
- `hulls` reads meshes, CAD files and tables of offsets; `export` writes them, and drawings.
- `output` writes a file whole or not at all, and `table_writer` writes CSV and xlsx through it.
"""
