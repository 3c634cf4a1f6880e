"""What `sheerline design` asks an owner in a terminal, and what a study that names a use tells her."""

from typing import TYPE_CHECKING, Any

import typer

from sheerline.cli import console
from sheerline.errors import InputError

if TYPE_CHECKING:
    from sheerline.concept.answer import Answer
    from sheerline.study.run import Run


def asked_brief() -> dict[str, Any]:
    """The keys of a brief, one question at a time. An answer that will not do is asked for again."""
    from sheerline.boat.keys import Reading
    from sheerline.boat.table import key_of
    from sheerline.concept.brief import PRIORITIES, BriefTable, system_of
    from sheerline.kinds.builds import BUILDS
    from sheerline.kinds.uses import USES

    questions = {
        "use": f"What is she for? ({', '.join(USES)})",
        "max_length": "How long may she be? (such as 7.5 m, or 24 ft)",
        "berths": "How many should she sleep?",
        "max_draft": "How much water may she draw?",
        "max_displacement": "How heavy may she be?",
        "material": f"What is she built of? ({', '.join(BUILDS)})",
        "priorities": f"What matters most, in order? ({', '.join(PRIORITIES)})",
    }
    console.note("A few questions. After the first two, press Enter to leave one open.")
    keys: dict[str, Any] = {}
    for name, question in questions.items():
        key, needed = key_of(BriefTable, name), BriefTable.model_fields[name].is_required()
        assert key is not None
        while answer := typer.prompt(question, None if needed else "", show_default=False, err=True).strip():
            try:
                key.read(answer, Reading(keys.get("units", "metric")))
            except InputError as error:
                console.note(str(error)[0].upper() + str(error)[1:])
                continue
            keys[name] = answer
            break
        if name == "max_length":
            keys["units"] = system_of(answer, "metric")
    flags = (f'--{name.replace("_", "-")} "{value}"' for name, value in keys.items())
    console.note(f"To ask the same again: sheerline design {' '.join(flags)}")
    return keys


def tell(run: "Run", answer: "Answer") -> None:
    """Her boat, her brief line by line, the alternatives, and real boats beside her."""
    from sheerline.concept.answer import described
    from sheerline.report.run_answer import particulars

    console.say(f"Your boat: a {described(answer.boat)}.")
    facts = [(f"  {each.label}", f"{each.value} {each.unit}".strip()) for each in particulars(answer).facts]
    half = (len(facts) + 1) // 2
    console.print_table([(*one, *other) for one, other in zip(facts[:half], [*facts[half:], ("", "")], strict=False)])
    if answer.lines:
        results = {True: "met", False: "NOT MET", None: ""}
        console.say()
        rows = [(f"  {line.asked}", line.reached, results[line.met], line.cost) for line in answer.lines]
        console.print_table(rows, ["Your brief", "She has", "", "What that costs her"])
    if answer.alternatives:
        console.say(f'\nOthers that meet it (for a file of one: sheerline pick "{run.folder}" ID)')
        for other in answer.alternatives:
            console.say(f"  {other.title}, design {other.id}: {described(other.boat)}")
            console.say(
                f"    for her: {', '.join(other.gains) or 'little'}; against her: {', '.join(other.losses) or 'little'}"
            )
    console.say()
    console.print_table(
        [(f"  {place.title}", place.hers, place.usual, place.standing) for place in answer.places],
        [f"Among real {answer.use.plural}", "Hers", "Four in five have", ""],
    )
    console.say()
    for caution in answer.cautions:
        console.say(caution)
