"""The result for one sentence."""

from __future__ import annotations

import math
from decimal import Decimal
from functools import cached_property, lru_cache
from typing import TYPE_CHECKING

from .results import Note, Tree, Word

if TYPE_CHECKING:
    from ._native import Answer, WordRow

_FORMATS = ("text", "reader", "json", "conllu", "svg")


@lru_cache(maxsize=4096)
def _features(feats: str) -> dict[str, str]:
    pairs = (pair.partition("=") for pair in feats.split("|"))
    return {name: value for name, _, value in pairs if value}


def _words(rows: list[WordRow]) -> list[Word]:
    return [
        Word(number, form, lemma, upos, _features(feats).copy(), head, deprel, confidence, guessed)
        for number, form, lemma, upos, feats, head, deprel, confidence, guessed in rows
    ]


class Parse:
    """A sentence's trees, or why it has none. It prints as the command shows it, and draws itself in Jupyter."""

    def __init__(self, answer: Answer) -> None:
        self._answer = answer
        self._written: dict[str, str] = {}
        self.text = answer.text()
        self.status = answer.status()
        """`parsed`; `rejected`, which is exact; or `undecided`, if a limit cut the search short."""
        self.pruned = answer.is_pruned()
        """A beam or a limit cut the search, so a better tree may exist, and a count is a lower bound."""
        self.citation = answer.citation()
        self.speaker = answer.speaker()

    @property
    def parsed(self) -> bool:
        return self.status == "parsed"

    @cached_property
    def message(self) -> str | None:
        """Why it was not parsed, in one line."""
        return self._answer.message()

    @cached_property
    def words(self) -> list[Word]:
        """The dependencies of the best tree. A sentence that has none gets those of its fragments, joined."""
        return _words(self._answer.words())

    @cached_property
    def notes(self) -> list[Note]:
        """For each of the `words`: its dictionary heading, gloss, parse and job."""
        return [Note(*row) for row in self._answer.notes()]

    @cached_property
    def trees(self) -> list[Tree]:
        """The trees that the option `trees` asked for, best first."""
        return [Tree(term, cost, _words(rows), marks) for term, cost, rows, marks in self._answer.trees()]

    @cached_property
    def count(self) -> int | float | None:
        """The number of analyses, which may be `math.inf`, if the option `count` asked for it."""
        digits = self._answer.count()
        if digits is None:
            return None
        # `int` alone refuses very many digits.
        return math.inf if digits == "infinite" else int(Decimal(digits))

    def reader(self) -> str:
        """The `notes` as text, one line a word."""
        return self._write("reader")

    def conllu(self) -> str:
        return self._write("conllu")

    def json(self) -> str:
        return self._write("json")

    def svg(self) -> str:
        return self._write("svg")

    def _write(self, format: str) -> str:
        return self._written.get(format) or self._answer.written(format)

    def _repr_svg_(self) -> str:
        return self.svg()

    def __str__(self) -> str:
        return self._write("text").rstrip("\n")

    def __repr__(self) -> str:
        return f"<Parse {self.text!r}: {self.status}>"

    def __getstate__(self) -> dict[str, object]:
        """A pickle holds all the results, so that it needs no grammar."""
        state = {name: getattr(self, name) for name in ("message", "words", "notes", "trees", "count")}
        state |= vars(self) | {"_written": {format: self._write(format) for format in _FORMATS}}
        state.pop("_answer", None)
        return state
