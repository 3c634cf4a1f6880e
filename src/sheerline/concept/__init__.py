"""Concept design: from an owner's brief to the study that finds her boat, and from its run to her answer.

- What is asked: `brief`, with the real boats that guide it in `precedent`.
- One boat for it: `outline` draws her, `layout` arranges her, and `start` chooses her kinds and mends her.
- Its study: `space` has the variables and requirements, `scouting` moves their bounds, and `files` writes both.
- If it cannot be met: `conflict`.
- What the owner is told: `answer`, `alternatives` and `trade_offs`.

`climbing` is the local search that all of these share.
"""
