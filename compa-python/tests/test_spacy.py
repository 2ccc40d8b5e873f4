"""The component for spaCy."""

import pytest
import spacy


@pytest.fixture(scope="module")
def nlp() -> spacy.Language:
    pipeline = spacy.blank("xx")
    pipeline.add_pipe("compa")
    return pipeline


def test_it_fills_a_doc(nlp: spacy.Language) -> None:
    doc = nlp("Arma virumque cano. Puella ridet.")
    assert [sentence.text for sentence in doc.sents] == ["Arma virumque cano.", "Puella ridet."]
    assert [(token.lemma_, token.pos_, token.dep_, token.head.text) for token in doc[:4]] == [
        ("arma", "NOUN", "obj", "cano"),
        ("vir", "NOUN", "conj", "Arma"),
        ("que", "CCONJ", "cc", "virum"),
        ("cano", "VERB", "ROOT", "cano"),
    ]
    assert doc[1].morph.get("Case") == ["Acc"]


@pytest.mark.parametrize("text", ["", " \n", "[1]  Puella\n\tcantat.\n\n[2] Puer cur-\nrit et ridet. ", "12"])
def test_no_text_is_lost(nlp: spacy.Language, text: str) -> None:
    assert nlp(text).text == text
