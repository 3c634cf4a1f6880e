"""Her deckhouses, which both her shape and her booms depend on."""

from sheerline.analysis.evaluation import Evaluation, stage
from sheerline.analysis.stages.hull import hull
from sheerline.geometry.deck import DeckSolid, deckhouse_solids


@stage
def deckhouses(evaluation: Evaluation) -> tuple[DeckSolid, ...]:
    """Each one as a solid that stands on her deck."""
    tables = evaluation.boat.deckhouses
    return deckhouse_solids(tables, hull(evaluation), evaluation.notes) if tables else ()
