"""What can go wrong. A sentence that has no parse is no error, but a `Parse`."""

import json
from dataclasses import dataclass, fields


@dataclass(frozen=True)
class Diagnostic:
    """An error in a grammar or a term. Lines and columns count characters from 1."""

    severity: str
    code: str
    message: str
    help: str | None
    file: str
    line: int
    column: int
    end_line: int
    end_column: int


class Error(Exception):
    """The base of all this package's exceptions. It prints as the command would report it."""

    def __init__(self, message: str, help: str | None = None, json_lines: str = "", quoted: str = "") -> None:
        Exception.__init__(self, message)
        self.message = message
        self.help = help
        self._quoted = quoted
        found = map(json.loads, filter(None, json_lines.split("\n")))
        self.diagnostics = [Diagnostic(*(each[field.name] for field in fields(Diagnostic))) for each in found]

    def __str__(self) -> str:
        parts = [self.message, self._quoted.rstrip(), self.help and f"help: {self.help}"]
        return "\n".join(filter(None, parts))


class FileError(Error, OSError):
    """A file, or a part of the input, could not be read or written."""


class GrammarError(Error):
    """The grammar or its weights have errors, which `diagnostics` lists, or are damaged."""


class RequestError(Error, ValueError):
    """What was asked for does not fit the grammar, such as an unknown category or a faulty term."""


class LimitError(Error):
    """Generation reached its limit of time or memory."""
