"""Runs Forager's analyses of consumer-resource models. Start with `read_model` or `parse_model`."""

from ._messages import ForagerError, ForagerWarning, Message
from ._model import Model, analyses, parse_model, read_model
from ._result import Chart, Result
from ._server import start, stop

__all__ = [
    "Chart", "ForagerError", "ForagerWarning", "Message", "Model", "Result",
    "analyses", "parse_model", "read_model", "start", "stop",
]
