"""A component for spaCy, which fills a `Doc` with a grammar's sentences, tags and dependencies."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from spacy.language import Language
from spacy.tokens import Doc

from .grammar import Grammar, latin, load
from .results import Word


@Language.factory(
    "compa",
    default_config={"grammar": None},
    assigns=["token.lemma", "token.pos", "token.morph", "token.head", "token.dep", "doc.sents"],
    retokenizes=True,
)
def make_component(nlp: Language, name: str, grammar: str | None) -> Component:
    """`grammar` is the path of one. Without it, the language is Latin."""
    return Component(latin() if grammar is None else load(grammar))


@dataclass
class _Token:
    text: str
    word: Word | None
    """None for what the grammar did not see, such as line breaks and an editor's numbers."""
    head: int | None = None
    space: bool = False


class Component:
    """It cuts the text anew, since the grammar splits words such as "virumque". So it belongs first in a pipeline."""

    def __init__(self, grammar: Grammar) -> None:
        self.grammar = grammar

    def __call__(self, doc: Doc) -> Doc:
        tokens = self._tokens(doc.text)
        words = [token.word for token in tokens]
        return Doc(
            doc.vocab,
            words=[token.text for token in tokens],
            spaces=[token.space for token in tokens],
            lemmas=[token.word.lemma if token.word else token.text for token in tokens],
            pos=[
                token.word.upos if token.word else "SPACE" if token.text.isspace() else "X"
                for token in tokens
            ],
            morphs=["|".join(map("=".join, word.feats.items())) if word else "" for word in words],
            heads=list(_heads(tokens)),
            deps=["dep" if word is None else "ROOT" if word.head == 0 else word.deprel for word in words],
            user_data=doc.user_data,
        )

    def _tokens(self, text: str) -> list[_Token]:
        """Their texts and spaces make up the whole of `text`."""
        tokens: list[_Token] = []
        end = 0
        for parse in self.grammar.parse_text(text):
            places: dict[int, int] = {}
            for word in parse.words:
                start = _find(text, word.form, end)
                if start is not None:
                    _add_gap(tokens, text[end:start])
                    places[word.id] = len(tokens)
                    tokens.append(_Token(word.form, word))
                    end = start + len(word.form)
            for number, place in places.items():
                head = parse.words[number - 1].head
                while head != 0 and head not in places:
                    head = parse.words[head - 1].head
                tokens[place].head = places.get(head, place)
        _add_gap(tokens, text[end:])
        return tokens


def _find(text: str, form: str, start: int) -> int | None:
    """A word that a line break has cut in two is not found, and must not be taken for one far ahead."""
    farthest_gap = 200
    found = text.find(form, start, start + farthest_gap + len(form))
    return found if found >= 0 else None


def _add_gap(tokens: list[_Token], gap: str) -> None:
    if tokens and gap.startswith(" "):
        tokens[-1].space = True
        gap = gap[1:]
    if gap:
        tokens.append(_Token(gap, None))


def _heads(tokens: list[_Token]) -> Iterator[int]:
    """What the grammar did not see hangs from the word before it, or else from the first."""
    nearest = next((place for place, token in enumerate(tokens) if token.word), 0)
    for place, token in enumerate(tokens):
        if token.head is not None:
            nearest = place
        yield nearest if token.head is None else token.head
