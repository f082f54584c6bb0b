"""Keeps the bundled solver running between calls, and passes on what it reports: see apps/bridge/channel.ts."""

import atexit
import json
import logging
import os
import shutil
import struct
import subprocess
import sys
from binascii import a2b_base64
from collections.abc import Iterator, Mapping
from contextlib import suppress
from pathlib import Path
from typing import IO, Any, TypeAlias, cast
from weakref import WeakSet

from tqdm import tqdm

from ._errors import InfeasibleError, InputError, warn

MAIN = Path(__file__).parent / "solver" / "main.js"
OLDEST_NODE = 20
IDLE_SECONDS = 120.0

Reply: TypeAlias = dict[str, Any]
Held: TypeAlias = dict[str, bytes]


class Parcel:
    """The bytes that go with a request, which refers to them by offset and length."""

    def __init__(self) -> None:
        self.pieces: list[bytes] = []
        self.size = 0

    def add(self, content: bytes) -> tuple[int, int]:
        self.pieces.append(content)
        self.size += len(content)
        return self.size - len(content), len(content)

    def add_all(self, held: Held) -> dict[str, tuple[int, int]]:
        return {name: self.add(content) for name, content in held.items()}


def find_node() -> str:
    node = shutil.which("node")
    version = subprocess.run([node, "--version"], capture_output=True, text=True).stdout if node else ""
    major = version.removeprefix("v").partition(".")[0]
    if node and major.isdigit() and int(major) >= OLDEST_NODE:
        return node
    raise RuntimeError(
        f"maxp needs Node.js {OLDEST_NODE} or later on PATH, and found {version.strip() or 'none'}. "
        "Install it with `conda install -c conda-forge nodejs`, with `apt install nodejs` "
        "(Debian 13 or later), or from https://nodejs.org."
    )


class Solver:
    """One process, which answers one request at a time."""

    def __init__(self) -> None:
        self.environment = dict(os.environ)
        self.process = subprocess.Popen(
            [find_node(), str(MAIN), str(IDLE_SECONDS)],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
        )
        self.input = cast("IO[bytes]", self.process.stdin)
        self.output = cast("IO[bytes]", self.process.stdout)
        SOLVERS.add(self)

    def send(self, request: bytes, parcel: Parcel) -> bytes:
        """Returns the first line of the answer, which is empty if the process has ended."""
        with suppress(OSError):
            self.input.writelines([struct.pack("<dd", len(request), parcel.size), request, *parcel.pieces])
            self.input.flush()
        return self.output.readline()

    def stop(self) -> None:
        SOLVERS.discard(self)
        # Unlike a kill, this lets a save that is under way tidy up.
        self.process.terminate()
        with suppress(OSError):
            self.input.close()
        self.output.close()
        self.process.wait()


SOLVERS: WeakSet[Solver] = WeakSet()
# A call takes one out while it works, so calls from several threads run side by side.
WAITING: list[Solver] = []


@atexit.register
def stop_waiting() -> None:
    while WAITING:
        WAITING.pop().stop()


def disown_after_fork() -> None:
    """The child's copies of the pipes would mix its requests with the parent's, and keep the solver alive."""
    WAITING.clear()
    with open(os.devnull, "r+b") as nothing:
        for solver in list(SOLVERS):
            solver.process.returncode = 0
            for pipe in solver.input, solver.output:
                os.dup2(nothing.fileno(), pipe.fileno(), inheritable=False)
    SOLVERS.clear()


if sys.platform != "win32":
    os.register_at_fork(after_in_child=disown_after_fork)


def candidates() -> Iterator[tuple[Solver, bool]]:
    """Each with whether it is new. One that has waited may have ended, or hold an old PATH, key or proxy."""
    with suppress(IndexError):
        while solver := WAITING.pop():
            if solver.environment == os.environ:
                yield solver, False
            else:
                solver.stop()
    yield Solver(), True


def listen(solver: Solver, line: bytes, bar: "tqdm[Any]") -> Held | ValueError:
    """Reads an answer to its end, and returns its parts or the error that it is."""
    parts: Held = {}
    pieces: list[bytes] = []
    trace = b""
    while line.endswith(b"\n"):
        if line.startswith(b"="):
            pieces.append(a2b_base64(line[1:]))
        elif not line.startswith(b'{"event"'):
            trace += line
        else:
            event = json.loads(line)
            match event["event"]:
                case "progress":
                    bar.update(event["fraction"] - bar.n)
                case "note":
                    logging.getLogger("maxp").info(event["message"])
                case "warning":
                    bar.clear()
                    warn(event["message"], event["code"])
                case "part":
                    parts[event["name"]], pieces = b"".join(pieces), []
                case "done":
                    return parts
                case "input_error":
                    return InputError(event["message"], event["code"], event.get("accept"))
                case "infeasible_error":
                    return InfeasibleError(event["message"], event["proved"], event["code"])
        line = solver.output.readline()
    status = solver.process.wait()
    raise RuntimeError(f"The solver stopped with status {status}.\n{trace.decode(errors='replace')}")


def ask(request: Mapping[str, object], parcel: Parcel, *, quiet: bool) -> tuple[Reply, Held]:
    """Returns the reply, and the parts that a later request may need."""
    caller = {"language": "python"}
    with suppress(FileNotFoundError):
        caller["cwd"] = os.getcwd()
    text = json.dumps({**request, **caller}).encode()
    is_watched = "ipykernel" in sys.modules or (sys.stderr is not None and sys.stderr.isatty())
    layout = "maxp {percentage:3.0f}% |{bar}| {elapsed}"
    with tqdm(total=1, bar_format=layout, leave=False, disable=quiet or not is_watched) as bar:
        for solver, is_new in candidates():
            try:
                if (first := solver.send(text, parcel)) or is_new:
                    answer = listen(solver, first, bar)
                    break
            except BaseException:
                solver.stop()
                raise
            solver.stop()
    WAITING.append(solver)
    if isinstance(answer, ValueError):
        raise answer
    return json.loads(answer.pop("reply")), answer
