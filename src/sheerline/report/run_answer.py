"""The first part of the report of a study that was made from a brief: the answer for her owner."""

from sheerline.concept.alternatives import Alternative
from sheerline.concept.answer import Answer, described
from sheerline.report.blocks import Block, Card, Cards, Cell, Facts, Part, Prose, fact, table
from sheerline.report.cells import verdict
from sheerline.report.portrait import portrait


def particulars(answer: Answer) -> Facts:
    """Her main figures. A cost is given to three figures, since its prices deserve no more."""
    facts = []
    for key, (measure, value) in zip(answer.values, answer.particulars, strict=True):
        is_cost = key.startswith("cost.")
        label = f"Cost, {answer.boat.cost.currency}" if is_cost else measure.label
        shown = round(float(f"{value:.3g}")) if is_cost else value
        facts.append(fact(label, shown, measure.dimension, answer.boat.units, meaning=measure.meaning))
    return Facts("", facts, tiles=True)


def answer_parts(answer: Answer) -> list[Part]:
    lines = [
        [line.asked, line.reached, Cell("") if line.met is None else verdict(line.met, "met", "not met"), line.cost]
        for line in answer.lines
    ]
    places = [[place.title, place.hers, place.usual, place.standing] for place in answer.places]
    summary: list[Block] = [
        Prose(f"A {described(answer.boat)}. She is design {answer.id}, and her boat file is chosen.toml."),
        particulars(answer),
        table("Your brief", ["You asked", "She has", "", "What that costs her"], lines, wide=True, sortable=False),
        table(
            f"Among real {answer.use.plural} of her length",
            ["Ratio", "Hers", "Four in five have", "She is, or has"],
            places,
            wide=True,
            sortable=False,
        ),
    ]
    blocks: list[Block] = [Cards("", [Card("", portrait(answer.boat), summary)], beside=True)]
    if answer.alternatives:
        blocks.append(Cards("Others that meet your brief", [_card(each) for each in answer.alternatives]))
    return [Part("answer", "Your boat", [*blocks, *(Prose(text, "estimate") for text in answer.cautions)])]


def _card(other: Alternative) -> Card:
    blocks = [
        Prose(f"{described(other.boat)}.", "muted"),
        Prose(f"For her: {', '.join(other.gains) or 'little'}.", "good"),
        Prose(f"Against her: {', '.join(other.losses) or 'little'}.", "bad"),
    ]
    return Card(f"{other.title}: design {other.id}", portrait(other.boat), blocks)
