"""What an analysis found."""

from __future__ import annotations

import base64
import html
import os
from functools import cached_property
from typing import Any, Callable

import numpy as np
import pandas as pd


def _values(column: dict[str, Any]) -> Any:
    if "packed" in column:
        return np.frombuffer(bytearray(base64.b64decode(column["packed"])), "<f8")
    values = column["values"]
    if column["type"] == "number":
        return np.array([np.nan if value is None else float(value) for value in values])
    if column["type"] == "boolean":
        return pd.array(values, dtype="boolean") if None in values else np.array(values, dtype=bool)
    return np.array(values, dtype=object)


def _scalar(column: dict[str, Any]) -> Any:
    return float(_values(column)[0]) if column["type"] == "number" else column["values"][0]


def frame(table: dict[str, Any]) -> pd.DataFrame:
    columns = table["columns"]
    result = pd.DataFrame({place: _values(column) for place, column in enumerate(columns)})
    result.columns = [column["name"] for column in columns]
    result.attrs["units"] = {column["name"]: column["unit"] for column in columns}
    return result


class Chart:
    """A chart, which is drawn when it is shown or saved."""

    def __init__(self, title: str, draw: Callable[..., str], number: int):
        self.title = title
        self._draw = draw
        self._number = number

    @cached_property
    def svg(self) -> str:
        return self._draw(chart=self._number)

    def save(self, file: str | os.PathLike[str]) -> None:
        """Writes it as .svg, .png or .pdf."""
        self._draw(chart=self._number, file=os.path.abspath(file))

    def _repr_svg_(self) -> str:
        return self.svg

    def __repr__(self) -> str:
        return f"<Chart {self.title!r}>"


class Result:
    """The verdict, summary, tables, charts and notes of an analysis. A table's units are in its `attrs["units"]`."""

    def __init__(self, reply: dict[str, Any], draw: Callable[..., str]):
        self.verdict: str = reply["verdict"]
        self.summary: dict[str, Any] = {column["name"]: _scalar(column) for column in reply["summary"]}
        self.notes: list[str] = reply["notes"]
        self.charts = [Chart(title, draw, number) for number, title in enumerate(reply["charts"], 1)]
        self._tables = reply["tables"]

    @cached_property
    def tables(self) -> dict[str, pd.DataFrame]:
        return {table["name"]: frame(table) for table in self._tables}

    @property
    def table(self) -> pd.DataFrame:
        """The main table."""
        return next(iter(self.tables.values()), pd.DataFrame())

    def __repr__(self) -> str:
        tables = ", ".join(f"{table['name']} ({table['rows']} rows)" for table in self._tables)
        return "\n".join([self.verdict, *(f"Note: {note}" for note in self.notes), f"Tables: {tables or 'none'}"])

    def _repr_html_(self) -> str:
        parts = [f"<p>{html.escape(line)}</p>" for line in repr(self).splitlines()]
        for chart in self.charts[:1]:
            image = base64.b64encode(chart.svg.encode()).decode()
            parts.insert(1, f'<img alt="{html.escape(chart.title)}" src="data:image/svg+xml;base64,{image}">')
        return "\n".join(parts)
