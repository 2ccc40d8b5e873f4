"""COMPĀ: grammars of free word order languages.

>>> import compa
>>> [word.lemma for word in compa.latin().parse("Arma virumque cano").words]
['arma', 'vir', 'que', 'cano']
"""

from . import _native
from .errors import Diagnostic, Error, FileError, GrammarError, LimitError, RequestError
from .grammar import Grammar, Options, example, from_source, latin, load
from .parse import Parse
from .results import Entry, Fault, Note, Sentence, Tree, Word

__version__ = _native.VERSION
__all__ = [
    "Diagnostic",
    "Entry",
    "Error",
    "Fault",
    "FileError",
    "Grammar",
    "GrammarError",
    "LimitError",
    "Note",
    "Options",
    "Parse",
    "RequestError",
    "Sentence",
    "Tree",
    "Word",
    "example",
    "from_source",
    "latin",
    "load",
]

_native.name_program(_native.__file__)
