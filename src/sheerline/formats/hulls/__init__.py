"""Readers of hull files. Each gives a `FileSurface` or a `ControlNet`, in metres and in the file's own axes."""

SUFFIXES = {
    "mesh": (".stl", ".obj", ".ply"),
    "cad": (".3dm", ".igs", ".iges", ".stp", ".step"),
    "net": (".fbm", ".ftm"),
    "ghs": (".gf", ".gf1"),
    "table": (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".dat", ".xyz"),
}


def kind_of(suffix: str) -> str | None:
    return next((kind for kind, suffixes in SUFFIXES.items() if suffix.lower() in suffixes), None)


def holds_control_net(suffix: str) -> bool:
    return suffix.lower() in SUFFIXES["net"]


READ_FORMATS = ", ".join(suffix for suffixes in SUFFIXES.values() for suffix in suffixes)


def unknown_format(name: str) -> str:
    """What to say of a file that was given for a boat, and is of no kind that we read."""
    return f"{name} is neither a boat file nor a hull that Sheerline reads. Give a .toml, or one of {READ_FORMATS}."
