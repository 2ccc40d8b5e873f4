"""Opening a grammar, and all that can be asked of it."""

from __future__ import annotations

import json
import random
import warnings
from collections.abc import Callable, Iterable, Iterator
from functools import cache, lru_cache
from itertools import starmap
from os import PathLike
from typing import TYPE_CHECKING, Literal, TypedDict

from . import _native
from .parse import Parse
from .results import Entry, Fault, Sentence

if TYPE_CHECKING:
    from typing_extensions import Unpack

Format = Literal["lines", "text", "conllu", "tei"]

# So many sentences of a batch may be in the threads' hands, so that one slow sentence does not leave them idle.
_MOST_IN_HAND = 1024


class Options(TypedDict, total=False):
    """The keywords of a search. They mean what the command's options do, and have its defaults."""

    category: str
    trees: int | Literal["all"]
    derivations: bool
    count: bool
    explain: bool
    strict: bool
    unordered: bool
    use_tags: bool
    max_gaps: int | None
    max_ambiguity: int | None
    timeout: float | None
    """Seconds for one sentence, or None for no limit."""
    max_memory: int | None
    """Bytes for one sentence, or None for no limit."""
    threads: int


class Grammar:
    """A compiled grammar. It never changes, any number of threads can use it, and it can be pickled."""

    def __init__(self, native: _native.Grammar, example: str | None = None) -> None:
        self._native = native
        self._example = example
        self.name = native.name()
        self.categories = native.categories()

    def parse(self, sentence: str, **options: Unpack[Options]) -> Parse:
        """Parses one sentence, as it is typed, and looks for the cause if that fails."""
        if options.get("timeout", 0) is None:
            # It may take any time, and only a batch can be interrupted in the middle of a sentence.
            options.setdefault("explain", True)
            return next(self.parse_all([sentence], **options))
        return Parse(self._native.parse(sentence, options))

    def parse_all(self, sentences: Iterable[str], **options: Unpack[Options]) -> Iterator[Parse]:
        """Parses each string as one sentence, on all cores, and gives the results in order as they come."""
        if isinstance(sentences, str):
            raise TypeError("parse_all takes several sentences; parse_text cuts a text into them")
        return _fed(iter(sentences), *self._native.batch({"explain": False, **options}))

    def parse_text(self, text: str, format: Format = "text", **options: Unpack[Options]) -> Iterator[Parse]:
        """Cuts running text into sentences, and parses them as `parse_all` does."""
        return map(Parse, self._native.parse_text(text, format, {"explain": False, **options}))

    def parse_file(
        self,
        path: str | PathLike[str],
        format: Format | None = None,
        encoding: str | None = None,
        **options: Unpack[Options],
    ) -> Iterator[Parse]:
        """Parses a file of any size. By default it has a sentence a line, unless it looks like CoNLL-U or TEI.

        A part that cannot be read raises `FileError`, after which the iterator can go on.
        """
        return map(Parse, self._native.parse_file(path, format, encoding, {"explain": False, **options}))

    def proofread(self, text: str, format: Format = "text", **options: Unpack[Options]) -> list[Fault]:
        """The faults of a sentence or a composition. A sentence that a limit left unchecked gets a warning."""
        faults = []
        for line, places in self._native.proofread(text, format, options):
            review = json.loads(line)
            if "message" in review:
                warnings.warn(f"{review['text']!r}: {review['message']}", stacklevel=2)
            for fault, place in zip(review["faults"], places, strict=True):
                details = (fault[key] for key in ("severity", "message", "suggestions", "rule", "note"))
                faults.append(Fault(review["text"], fault["word"], *(place or (1, 1)), *details))
        return faults

    def lexicon(self, *names: str, form: str | None = None) -> list[Entry]:
        """The words of these names, or all. With a `form`, only the cells that hold it."""
        tables = self._native.look_up(names, form)
        return [
            Entry(name, kind, _grouped(forms), _grouped(features)) for name, kind, forms, features in tables
        ]

    def generate(
        self, seed: int | None = None, max_words: int | None = None, **options: Unpack[Options]
    ) -> Iterator[Sentence]:
        """Random sentences without end. The same seed gives the same ones."""
        seed = random.getrandbits(64) if seed is None else seed
        return starmap(Sentence, self._native.generate(seed, max_words, options))

    def generate_all(self, max_words: int, **options: Unpack[Options]) -> Iterator[Sentence]:
        """Every sentence of at most so many words, the shortest first."""
        return starmap(Sentence, self._native.generate(None, max_words, options))

    def linearize(self, term: str, **options: Unpack[Options]) -> str:
        """The plainest sentence of a term."""
        return next(self.orders(term, **options))

    def orders(self, term: str, **options: Unpack[Options]) -> Iterator[str]:
        """Every sentence of a term, the plainest first."""
        return self._native.orders(term, options)

    def save(self, path: str | PathLike[str]) -> None:
        """Writes a `.cpg` file, which holds the whole grammar."""
        self._native.save(path)

    def __repr__(self) -> str:
        return f"<Grammar {self.name}>"

    def __reduce__(self) -> tuple[Callable[..., Grammar], tuple[str | bytes]]:
        if self._example is not None:
            return example, (self._example,)
        return _unpickled, (self._native.to_bytes(),)


def load(path: str | PathLike[str]) -> Grammar:
    """Opens a `.cp`, `.gf`, `.idlp` or `.cpg` file."""
    native = _native.Grammar.open(path)
    for warning in native.warnings().splitlines():
        warnings.warn(warning, stacklevel=2)
    return Grammar(native)


def from_source(text: str) -> Grammar:
    """Compiles the text of a `.cp` file that includes no others."""
    return Grammar(_native.Grammar.from_source(text))


@cache
def example(name: str) -> Grammar:
    """A grammar that comes with COMPĀ, such as `starter`."""
    return Grammar(_native.Grammar.example(name), name)


def latin() -> Grammar:
    """The Latin grammar. Its weights are for non-commercial use only (CC BY-NC-SA 4.0)."""
    return example("latin")


# Stored pickles name this function, so it must stay. A worker gets the same grammar with each task.
@lru_cache(maxsize=4)
def _unpickled(compiled: bytes) -> Grammar:
    return Grammar(_native.Grammar.from_bytes(compiled))


def _grouped(cells: list[tuple[str, str]]) -> dict[str, list[str]]:
    groups: dict[str, list[str]] = {}
    for path, value in cells:
        groups.setdefault(path, []).append(value)
    return groups


def _fed(
    sentences: Iterator[str], feed: _native.Feed, answers: _native.Stream[_native.Answer]
) -> Iterator[Parse]:
    in_hand = 0
    failure = None
    while True:
        try:
            feed.send(next(sentences))
        except StopIteration:
            break
        except Exception as error:  # noqa: BLE001
            # The sentences before it are answered first.
            failure = error
            break
        in_hand += 1
        while in_hand >= _MOST_IN_HAND or answers.is_ready():
            in_hand -= 1
            yield Parse(next(answers))
    for _ in range(in_hand):
        yield Parse(next(answers))
    if failure is not None:
        raise failure
