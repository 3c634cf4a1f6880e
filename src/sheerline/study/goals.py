"""Reading what a study aims at: its measures, requirements and measures of effectiveness."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

from sheerline import limits
from sheerline.analysis.sections import find_measure, section_names
from sheerline.boat.keys import Flag, Reading, folded
from sheerline.errors import InputError, suggestion
from sheerline.study.definition import Attribute, Column, Effectiveness, Requirement, Variable, label
from sheerline.study.formulas import FUNCTION, KEY, Formula, Function, is_formula, read_formula
from sheerline.study.variables import at_key, comparable, dotted_entries
from sheerline.units import NUMBER, System, parse_quantity

_RELATION = re.compile(r"(<=|>=|==|!=|<|>|=)")
_SPELLINGS = {"≤": "<=", "≥": ">=", "≠": "!=", "=<": "<=", "=>": ">="}
_MIRRORED = str.maketrans("<>", "><")
_PARTS = ("weight", "worst", "best")


class GoalReader:
    """Finds what a study's keys name: a variable, a measure, a formula, a function or a measure of effectiveness."""

    def __init__(
        self, variables: tuple[Variable, ...], effectiveness: Any, system: System, functions: Sequence[Function] = ()
    ) -> None:
        self.formulas: dict[str, Formula] = {}
        self._system = system
        self._choices = {v.name: [*map(label, v.choices)] for v in variables if v.choices}
        self._own = {comparable(v.name): Column(v.name, v.name, v.dimension, not v.choices) for v in variables}
        self._own |= {comparable(each.key): Column(each.key, each.key, NUMBER, True) for each in functions}
        if not isinstance(effectiveness or {}, Mapping):
            with at_key("effectiveness"):
                raise InputError("head each one with its name, like [effectiveness.overall].")
        self.effectiveness = tuple(self._overall(name, parts) for name, parts in (effectiveness or {}).items())
        self._own |= {comparable(e.key): Column(e.key, e.key, NUMBER, True) for e in self.effectiveness}

    def column(self, key: str) -> Column:
        if own := self._own.get(comparable(key)):
            return own
        if is_formula(key) and KEY.search(key):
            formula = read_formula(key, self._operand)
            if formula.key in formula.unit_sizes:  # a key in brackets
                return self.column(formula.key)
            if comparable(formula.key) in self._own:  # a ratio that is varied
                return self.column(formula.key)
            self.formulas[formula.key] = formula
            return Column(formula.key, formula.key, NUMBER, True)
        if folded(key).startswith(FUNCTION):
            raise InputError(f"{key.strip()} is a Python function, which a file cannot hold. Use Study.with_goals.")
        if folded(key).startswith("effectiveness."):
            raise InputError(f"there is no table [{key.strip()}]. Add it, or check the name.")
        section, measure = find_measure(key)
        if measure.kind in ("list", "table"):
            raise InputError(f"{key.strip()} is a whole {measure.kind}. Name a measure that is one value.")
        return Column(f"{section}.{measure.name}", measure.label, measure.dimension, measure.kind == "number")

    def _operand(self, key: str) -> tuple[str, float]:
        column = self.column(self.number(key))
        return column.key, column.dimension.scale(self._system)

    def _names_a_key(self, text: str) -> bool:
        """Whether one side of a requirement holds a measure or a variable, and is no mere limit."""
        return any(
            comparable(key) in self._own or folded(key).partition(".")[0] in section_names()
            for key in KEY.findall(text)
        )

    def number(self, key: str) -> str:
        """The proper spelling of a key that must hold a number."""
        column = self.column(key)
        if not column.numeric:
            raise InputError(f"{column.key} is not a number, so it has no more or less. Put it under require.")
        return column.key

    def requirements(self, written: str) -> list[Requirement]:
        """One requirement; or two, for a measure written between its limits."""
        text = written.strip()
        for odd, usual in _SPELLINGS.items():
            text = text.replace(odd, usual)
        parts = [part.strip() for part in _RELATION.split(text)]
        try:
            if len(parts) == 1:
                listed = re.fullmatch(r"(\S+)\s+(not in|in)\s+(.+)", text)
                return [self._one(*listed.groups())] if listed else [self._one(text, "", "true")]
            if (
                len(parts) == 3 and not parts[0][:1].isalpha() and not self._names_a_key(parts[0])
            ):  # the limit comes first: 23 <= key
                return [self._one(parts[2], parts[1].translate(_MIRRORED), parts[0])]
            if len(parts) == 3:
                return [self._one(*parts)]
            if len(parts) == 5:  # low <= key <= high
                return [self._one(parts[2], parts[1].translate(_MIRRORED), parts[0]), self._one(*parts[2:])]
            raise InputError("give one requirement in each text.")
        except InputError as error:
            raise InputError(f'"{written[:200]}": {error}') from None

    def _one(self, key: str, relation: str, limit: str) -> Requirement:
        if relation and self._names_a_key(limit) and self.column(key).numeric:
            key, limit = f"({key}) - ({limit})", "0"
        column = self.column(key.split()[0] if key and not relation and not is_formula(key) else key)
        relation = "==" if relation == "=" else relation
        text = f"{column.key} {relation} {limit}" if relation else column.key
        if column.numeric:
            if relation not in ("<=", ">=", "<", ">", "=="):
                raise InputError(f'compare it with a limit, as in "{column.key} >= 23" or "{column.key} <= 23".')
            number = parse_quantity(limit, column.dimension, self._system)
            return Requirement(column.key, relation, number, text=text)
        words = [word.strip(" '\"") for word in limit.strip("[]() ").split(",")]
        flag = comparable(column.key) not in self._own and find_measure(column.key)[1].kind == "flag"
        if relation.startswith(("<", ">")) or not (relation or flag) or not all(words):
            raise InputError(f'{column.key} is a word, not a number. List those that will do: "{column.key} in A, B".')
        for word in words if column.key in self._choices else ():
            if word.casefold() not in map(str.casefold, self._choices[column.key]):
                raise InputError(f"{word!r} is not one of its choices. {suggestion(word, self._choices[column.key])}")
        if flag:
            words = [label(Flag("").read(word, Reading())) for word in words]
        relation = "not in" if relation in ("!=", "not in") else "in"
        return Requirement(column.key, relation, words=tuple(word.casefold() for word in words), text=text)

    def _overall(self, name: str, table: Any) -> Effectiveness:
        with at_key("effectiveness", name):
            if not re.fullmatch(r"[a-z][a-z0-9_]{0,59}", name):
                raise InputError("name it with small letters, digits and _ only, like [effectiveness.overall].")
            entries = list(dotted_entries(table, _PARTS))
            if not 0 < len(entries) <= limits.STUDY_ENTRIES:
                raise InputError(f"give from 1 to {limits.STUDY_ENTRIES} measures for it to weigh.")
        attributes = []
        for key, entry in entries:
            with at_key("effectiveness", name, key):
                attributes.append(self._attribute(self.number(key), entry))
        return Effectiveness(f"effectiveness.{name}", tuple(attributes))

    def _attribute(self, key: str, entry: Any) -> Attribute:
        parts = {folded(part): value for part, value in entry.items()} if isinstance(entry, Mapping) else {}
        for part in parts.keys() - {*_PARTS}:
            raise InputError(f"there is no key {part!r} here. {suggestion(part, _PARTS)}")
        if not parts.keys() >= {"worst", "best"}:
            raise InputError("give { weight = ..., worst = ..., best = ... }.")
        worst, best = (parse_quantity(parts[end], self.column(key).dimension, self._system) for end in _PARTS[1:])
        weight = parse_quantity(parts.get("weight", 1.0), NUMBER)
        if weight <= 0 or worst == best:
            raise InputError("the weight must be more than 0, and worst must differ from best.")
        return Attribute(key, weight, worst, best)
