"""Models, and the analyses that can be run on them."""

from __future__ import annotations

import math
import os
import tempfile
import warnings
import weakref
from dataclasses import dataclass, field, replace
from typing import Any, Mapping

import pandas as pd

from ._messages import ForagerError, ForagerWarning, Message
from ._result import Result, frame
from ._server import Progress, Server, current


class _Source:
    """A model's text, which is loaded again if the server is no longer the one that read it."""

    def __init__(self, about: dict[str, Any], server: Server | None):
        self.about = about
        self._hold(server, about["model"])

    def _hold(self, server: Server | None, number: int) -> None:
        self._server, self._number = server, number
        if server:
            weakref.finalize(self, server.unused.append, number)

    def number(self, server: Server) -> int:
        if server is not self._server:
            self._hold(server, server.request("load", {key: self.about[key] for key in ("text", "file")})["model"])
        return self._number

    def __reduce__(self) -> tuple[Any, ...]:
        return _Source, (self.about, None)


def _plain(name: str, value: Any) -> Any:
    """An option's value in JSON's terms."""
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    if isinstance(value, (Mapping, pd.Series)) and all(isinstance(key, str) for key in value.keys()):
        return {key: _plain(key, item) for key, item in value.items()}
    if hasattr(value, "tolist"):
        value = value.tolist()
    if isinstance(value, (list, tuple, range)):
        return [_plain(name, item) for item in value]
    if isinstance(value, float) and not math.isfinite(value):
        raise ForagerError("usage", [Message("error", "usage", f"'{name}' needs a finite number, not {value}.")])
    return value


@dataclass(frozen=True, eq=False, repr=False)
class Model:
    """A compiled model with values for its parameters. It never changes: `set` gives a new one."""

    _source: _Source
    settings: Mapping[str, float] = field(default_factory=dict)
    scenario: str | None = None

    @property
    def name(self) -> str:
        return self._source.about["name"]

    @property
    def text(self) -> str:
        return self._source.about["text"]

    def set(self, values: Mapping[str, float] | None = None, /, **more: float) -> Model:
        """The model with other parameters or starting values. The names are checked when it is next used."""
        given = _plain("set", {**dict({} if values is None else values), **more})
        kept = {name: value for name, value in self.settings.items() if name not in given}
        return replace(self, settings={**kept, **given})

    def with_scenario(self, name: str) -> Model:
        """The model in one of its scenarios. Values from `set` win over it."""
        return replace(self, scenario=name)

    def values(self) -> pd.DataFrame:
        """The parameters and starting values, with their units."""
        return frame(self._ask(current(), "values", {}))

    def export(self, to: str) -> str:
        """The model as sbml, r, python, latex or a plug-in's format."""
        return self._ask(current(), "export", {"to": to})

    def analyse(self, analysis: str, /, *, progress: Progress = None, threads: int | None = None, **options: Any) -> Result:
        """Runs an analysis. `progress` is called with the share that is done. Write the option `from` as `from_`."""
        return self._run({"analysis": analysis, "threads": threads}, options, progress)

    def run_saved(self, name: str, /, *, progress: Progress = None, threads: int | None = None, **options: Any) -> Result:
        """Runs one of the model's `analysis` lines. Options replace the saved ones."""
        return self._run({"saved": name, "threads": threads}, options, progress)

    def simulate(self, **options: Any) -> pd.DataFrame:
        """The time course."""
        return self.analyse("simulate", **options).table

    def _ask(self, server: Server, method: str, fields: dict[str, Any], progress: Progress = None) -> Any:
        own = {"model": self._source.number(server), "set": self.settings, "scenario": self.scenario}
        return server.request(method, {**own, **fields}, progress)

    def _run(self, fields: dict[str, Any], options: dict[str, Any], progress: Progress) -> Result:
        given = {name.rstrip("_").replace("_", "-"): value for name, value in options.items()}
        data = {name: value.to_csv(index=False) for name, value in given.items() if isinstance(value, pd.DataFrame)}
        plain = {name: _plain(name, value) for name, value in given.items() if name not in data}
        fields = {**fields, "options": plain, "folder": os.getcwd(), "packed": True}

        def ask(server: Server) -> dict[str, Any]:
            if not data:
                return self._ask(server, "run", fields, progress)
            with tempfile.TemporaryDirectory() as folder:
                files = {name: os.path.join(folder, f"data{number}.csv") for number, name in enumerate(data)}
                for name, file in files.items():
                    with open(file, "w", encoding="utf-8", newline="") as out:
                        out.write(data[name])
                return self._ask(server, "run", {**fields, "options": {**plain, **files}}, progress)

        server = current()
        reply = ask(server)
        run = reply["run"]

        def draw(**what: Any) -> str:
            nonlocal server, run
            if server is current():
                try:
                    return server.request("chart", {"run": run, **what})
                except ForagerError as fault:
                    if fault.code != "unknown-run":
                        raise
            run, server = ask(current())["run"], current()
            return server.request("chart", {"run": run, **what})

        result = Result(reply, draw)
        if reply["failure"]:
            raise ForagerError("numerics", [Message(**reply["failure"])], result)
        return result

    def __repr__(self) -> str:
        about = self._source.about
        lists = {"Columns": about["columns"], "Scenarios": about["scenarios"], "Saved analyses": about["saved"],
                 "Set": [*filter(None, [self.scenario]), *(f"{name} = {value}" for name, value in self.settings.items())]}
        return "\n".join([f"Forager model {self.name}", *(f"{title}: {', '.join(items)}" for title, items in lists.items() if items)])


def _load(fields: dict[str, Any]) -> Model:
    server = current()
    source = _Source(server.request("load", {**fields, "folder": os.getcwd()}), server)
    for warning in source.about["warnings"]:
        warnings.warn(str(Message(**warning)), ForagerWarning, stacklevel=3)
    return Model(source)


def read_model(file: str | os.PathLike[str], ecological: bool = False) -> Model:
    """Reads a model file, or a file that Forager imports; `ecological` rewrites that with resources and consumers."""
    return _load({"file": os.path.expanduser(file), "ecological": ecological})


def parse_model(text: str) -> Model:
    """Compiles a model's text. Files that it names are sought from the working folder."""
    return _load({"text": text})


def analyses(analysis: str | None = None) -> pd.DataFrame:
    """Every analysis, plug-ins' included; or the options of one."""
    return frame(current().request("analyses", {"analysis": analysis}))
