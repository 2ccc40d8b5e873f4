"""Plain results, which can be compared, pickled and put into a data frame."""

from dataclasses import dataclass
from typing import Literal


@dataclass(slots=True)
class Word:
    """A word or a punctuation mark, as Universal Dependencies describes it."""

    id: int
    """Its number in the sentence, from 1."""
    form: str
    lemma: str
    upos: str
    feats: dict[str, str]
    head: int
    """The `id` of its head, or 0 for the root."""
    deprel: str
    confidence: float | None
    """The probability that its head and relation are right, if the grammar has trained weights."""
    guessed: bool
    """The lexicon lacks it, so its reading is a guess."""


@dataclass(slots=True)
class Note:
    """What a reader is told of a word, in the terms that the grammar supplies."""

    form: str
    heading: str
    gloss: str | None
    parse: str
    job: str | None


@dataclass(slots=True)
class Tree:
    """One analysis. Among those of a sentence, a lower `cost` is better."""

    term: str
    cost: int
    words: list[Word]
    marks: list[str]


@dataclass(slots=True)
class Fault:
    """One thing that is wrong with a sentence, or may be."""

    sentence: str
    word: str | None
    """The word at fault, unless no other form of one word would mend the sentence."""
    line: int
    column: int
    """Where that word, or else the sentence, begins in the text. Both count from 1."""
    severity: Literal["error", "doubt"]
    message: str
    suggestions: list[str]
    rule: str | None
    note: str | None

    def __str__(self) -> str:
        return f"{self.line}:{self.column}: {self.severity}: {self.message}"


@dataclass(slots=True)
class Entry:
    """A word of the lexicon, with its forms by the paths of their fields, and its inherent features."""

    name: str
    category: str
    forms: dict[str, list[str]]
    features: dict[str, list[str]]


@dataclass(slots=True)
class Sentence:
    """A generated sentence, with the term of a tree that it has."""

    text: str
    term: str
