"""Forager's messages as exceptions and warnings."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING, Sequence

if TYPE_CHECKING:
    from ._result import Result


@dataclass(frozen=True)
class Message:
    """A fault or a doubt, with its place and a code that `forager explain` knows."""

    severity: str
    code: str
    text: str
    file: str = ""
    line: int = 0
    column: int = 0

    def __str__(self) -> str:
        place = f"{self.file}:{self.line}:{self.column}" if self.line else self.file
        return (f"{place}: " if place else "") + f"{self.text} [{self.code}]"


class ForagerError(Exception):
    """`kind` is model, usage, numerics or server. After a run that failed part of the way, `result` has its rows."""

    def __init__(self, kind: str, messages: Sequence[Message], result: Result | None = None):
        super().__init__(kind, messages)
        self.kind = kind
        self.messages = list(messages)
        self.code = next((one.code for one in messages if one.severity == "error"), "")
        self.result = result

    def __str__(self) -> str:
        return "\n".join(map(str, self.messages))


class ForagerWarning(UserWarning):
    """A doubt about a model that still runs."""
