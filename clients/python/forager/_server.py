"""The one `forager serve` process, which starts when it is first needed."""

from __future__ import annotations

import atexit
import collections
import json
import os
import queue
import shutil
import signal
import subprocess
import tempfile
import threading
import time
import warnings
from pathlib import Path
from typing import Any, Callable, Optional, Sequence

from ._messages import ForagerError, ForagerWarning, Message

PROTOCOL = 1

# Seconds for work to stop when it is asked to, before its process is ended.
GRACE = 3

Progress = Optional[Callable[[float], None]]


def _fault(text: str) -> ForagerError:
    return ForagerError("server", [Message("error", "server", text)])


class Server:
    def __init__(self, command: Sequence[str]):
        self._owner = os.getpid()
        self._errors = tempfile.TemporaryFile()
        try:
            # In a session of its own, Ctrl-C reaches only Python, which then cancels the work.
            self._process = subprocess.Popen(
                [*command, "serve"], stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=self._errors, bufsize=0,
                start_new_session=True, creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0))
        except OSError as cause:
            self._errors.close()
            raise _fault(f"Forager could not be started: {cause}") from None
        self._lines: queue.SimpleQueue[bytes] = queue.SimpleQueue()
        self._lock = threading.RLock()
        self._last_id = 0
        # Models that nothing refers to any more; finalizers may add to it at any moment.
        self.unused: collections.deque[int] = collections.deque()
        threading.Thread(target=self._read, daemon=True).start()
        try:
            greeting = self._receive()
            if greeting.get("protocol") != PROTOCOL:
                raise _fault(f"This package needs protocol {PROTOCOL}. Install the package that came with this Forager.")
            # Such as that a plug-in was left out.
            for line in self._said().splitlines():
                if "warning: " in line:
                    warnings.warn(line.replace("warning: ", "", 1), ForagerWarning)
        except BaseException:
            self.close(0)
            raise
        self.version: str = greeting["version"]

    @property
    def alive(self) -> bool:
        """A forked child must not share its parent's server."""
        return self._owner == os.getpid() and self._process.poll() is None

    def _read(self) -> None:
        assert self._process.stdout
        parts: list[bytes] = []
        with self._process.stdout as output:
            while chunk := output.read(1 << 16):
                *ended, rest = chunk.split(b"\n")
                for piece in ended:
                    self._lines.put(b"".join([*parts, piece, b"\n"]))
                    parts = []
                parts.append(rest)
        self._lines.put(b"")

    def _send(self, request: dict[str, Any]) -> None:
        assert self._process.stdin
        line = json.dumps(request, allow_nan=False).encode() + b"\n"
        try:
            while line:
                line = line[self._process.stdin.write(line):]
        except (OSError, ValueError):
            raise self._ended() from None
        except BaseException:
            # Half a line would spoil the next request.
            self.close(0)
            raise

    def _receive(self, deadline: float = float("inf")) -> dict[str, Any]:
        while time.monotonic() < deadline:
            try:
                # On Windows a wait without a limit cannot be interrupted.
                line = self._lines.get(timeout=0.2)
            except queue.Empty:
                continue
            if not line:
                raise self._ended()
            if line.startswith(b"{"):
                return json.loads(line)
        raise TimeoutError

    def _said(self) -> str:
        if self._errors.closed:
            return ""
        self._errors.seek(0)
        return self._errors.read()[-2000:].decode(errors="replace").strip()

    def _ended(self) -> ForagerError:
        said = self._said()
        self.close()
        return _fault(f"Forager stopped unexpectedly. {said}".strip())

    def request(self, method: str, fields: dict[str, Any], progress: Progress = None) -> Any:
        with self._lock:
            while self.unused:
                self._send({"method": "release", "model": self.unused.popleft()})
            self._last_id += 1
            self._send({"id": self._last_id, "method": method, **fields})
            try:
                reply = self._reply(progress)
            except BaseException:
                self._cancel()
                raise
        if "error" in reply:
            raise ForagerError(reply["error"]["kind"], [Message(**one) for one in reply["error"]["messages"]])
        return reply["result"]

    def _reply(self, progress: Progress, deadline: float = float("inf")) -> dict[str, Any]:
        while True:
            reply = self._receive(deadline)
            if reply.get("id") is None and "error" in reply:
                return reply
            if reply.get("id") == self._last_id:
                if "progress" not in reply:
                    return reply
                if progress:
                    progress(reply["progress"])

    def _cancel(self) -> None:
        stopped = False
        try:
            if self.alive:
                self._send({"id": self._last_id, "method": "cancel"})
                stopped = bool(self._reply(None, time.monotonic() + GRACE))
        except (TimeoutError, ForagerError):
            pass
        finally:
            if not stopped:
                self.close(0)

    def close(self, patience: float = GRACE) -> None:
        if self._owner != os.getpid():
            return
        assert self._process.stdin
        self._process.stdin.close()
        try:
            self._process.wait(patience)
        except subprocess.TimeoutExpired:
            if os.name == "nt":
                subprocess.run(["taskkill", "/F", "/T", "/PID", str(self._process.pid)], capture_output=True, check=False)
            else:
                os.killpg(self._process.pid, signal.SIGKILL)
            self._process.wait()
        self._errors.close()


_server: Server | None = None
_command: str | None = None
_starting = threading.Lock()


def _launcher() -> str:
    named = _command or os.environ.get("FORAGER")
    found = shutil.which(os.path.expanduser(named or "forager"))
    if not found and not named:
        # The package is being used from its place in an archive or a checkout.
        found = shutil.which("forager", path=os.path.abspath(Path(__file__) / "../../../.."))
    if not found:
        raise _fault(f"There is no program '{named or 'forager'}'. Put Forager's folder on the PATH, or name its "
                     "launcher in the environment variable FORAGER or in forager.start().")
    return found


def current() -> Server:
    global _server
    with _starting:
        if _server is None or not _server.alive:
            _server = Server([_launcher()])
        return _server


def start(launcher: str | os.PathLike[str] | None = None) -> str:
    """Starts Forager afresh, from this launcher if one is given, and returns its version."""
    global _command
    stop()
    _command = None if launcher is None else os.path.abspath(os.path.expanduser(launcher))
    return current().version


@atexit.register
def stop() -> None:
    """Ends Forager's process. Models stay usable: the next call starts another."""
    global _server
    if _server is not None:
        _server.close()
        _server = None
