"""Writing a study file, with the boats that it names beside it."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from sheerline.boat.attachment import Attachment
from sheerline.formats.boat_file import write_boat
from sheerline.formats.output import write_bytes, write_text
from sheerline.study.definition import Study, attachment_name
from sheerline.study.file import FORMAT


def write_study(study: Study, path: Path, comment: str = "") -> None:
    """Its boats become STEM-boat.toml and STEM-relative-N.toml."""
    names = _boat_names(study, path.stem)
    for name, boat in zip(names, (study.boat, *study.relatives), strict=True):
        write_boat(boat, path.with_name(name))
    for variable in study.variables:
        for choice in variable.choices:
            if isinstance(choice, Attachment):
                write_bytes(path.with_name(attachment_name(choice)), choice.data)
    write_text(path, study_text(study, path.stem, comment))


def study_text(study: Study, stem: str, comment: str = "") -> str:
    """A study as the text of its file, under a comment."""
    import tomlkit

    def inline(value: Any) -> Any:
        if isinstance(value, Mapping):
            table = tomlkit.inline_table()
            table.update({key: inline(item) for key, item in value.items()})
            return table
        if isinstance(value, list | tuple):
            items = tomlkit.array()
            items.extend(inline(item) for item in value)
            return items.multiline(len(items.as_string()) > 80)
        return attachment_name(value) if isinstance(value, Attachment) else value

    def table(entries: Mapping[str, Any]) -> dict[str, Any]:
        return {key: inline(value) for key, value in entries.items()}

    boat, *relatives = _boat_names(study, stem)
    data = {"format": FORMAT, "name": study.name, **study.data, "boat": boat, "relatives": relatives}
    variables, overall, starts = data.pop("variables"), data.pop("effectiveness", {}), data.pop("start", ())
    tied = data.pop("tied", None)
    document = table({key: value for key, value in data.items() if value not in ([], ())})
    document["variables"] = table(variables)
    if tied:
        document["tied"] = table(tied)
    if overall:
        document["effectiveness"] = {name: table(parts) for name, parts in overall.items()}
    if starts:
        document["start"] = [table(start) for start in starts]
    heading = "".join(f"# {''.join(filter(str.isprintable, line))}\n" for line in comment.splitlines())
    return heading + tomlkit.dumps(document)


def _boat_names(study: Study, stem: str) -> list[str]:
    return [f"{stem}-boat.toml", *(f"{stem}-relative-{at + 1}.toml" for at in range(len(study.relatives)))]
