"""Errors, progress, and the life of the solver's process."""

import io
import multiprocessing
import os
import signal
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

import maxp
from maxp import _solver

GEORGIA = Path(__file__).parents[3] / "examples" / "georgia.geojson"
LONG_RUN = """
import logging, sys, geopandas, maxp
logging.basicConfig(level="INFO", stream=sys.stdout)
maxp.regionalize(geopandas.read_file(sys.argv[1]), min={"population": 200_000}, effort="extreme", threads=1)
"""
IDLING = """
import sys, time, geopandas, maxp
print(maxp.regionalize(geopandas.read_file(sys.argv[1]), min={"population": 200_000}, effort="quick"))
time.sleep(600)
"""


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"min": {"peple": 10}}, 'no column "peple". Did you mean "people"'),
        ({"min": {"--seed": 10}}, 'no column "--seed"'),
        ({"minAreas": 2}, 'no option "minAreas". Did you mean "min_areas"'),
        ({"out": "folder"}, 'no option "out"'),
        ({"max_areas": float("nan")}, '"max_areas" must be a number, not "nan"'),
        ({"min": {"gaps": 1}}, 'leave those areas out with missing="drop"'),
        ({"min": 10}, r'as in min=\{"name": 1\}'),
    ],
)
def test_bad_options_are_input_errors(strip, options, message):
    with pytest.raises(maxp.InputError, match=message):
        maxp.regionalize(strip.assign(gaps=[1, 1, None, 1, 1, 1]), **options)


def test_bad_frames_are_input_errors(strip):
    with pytest.raises(maxp.InputError, match="not str"):
        maxp.regionalize("map.gpkg")
    with pytest.raises(maxp.InputError, match="no rows"):
        maxp.regionalize(strip[:0])
    with pytest.raises(maxp.InputError, match='2 columns named "people"'):
        maxp.regionalize(strip.rename(columns={"code": "people"}), min={"people": 10})


def test_nothing_is_left_on_disk_by_a_result_or_an_error(strip, tmp_path, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    monkeypatch.chdir(tmp_path)
    maxp.regionalize(strip, min={"people": 10})
    with pytest.raises(maxp.InfeasibleError) as caught:
        maxp.regionalize(strip, min={"people": 31})
    assert caught.value.proved
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize("version", [None, "v18.19.0"])
def test_without_a_fit_node_one_message_says_how_to_get_it(strip, tmp_path, monkeypatch, version):
    if version:
        (tmp_path / "node").write_text(f"#!/bin/sh\necho {version}\n")
        (tmp_path / "node").chmod(0o755)
    monkeypatch.setenv("PATH", str(tmp_path))
    with pytest.raises(RuntimeError, match=f"found {version or 'none'}.*conda-forge.*apt.*nodejs.org"):
        maxp.regionalize(strip)


@pytest.mark.parametrize(("is_terminal", "quiet"), [(True, False), (True, True), (False, False)])
def test_a_terminal_gets_a_progress_bar(strip, monkeypatch, is_terminal, quiet):
    stderr = io.StringIO()
    stderr.isatty = lambda: is_terminal
    monkeypatch.setattr(sys, "stderr", stderr)
    maxp.regionalize(strip, min={"people": 10}, quiet=quiet)
    assert ("% |" in stderr.getvalue()) == (is_terminal and not quiet)


def is_running(pid):
    try:
        return "zombie" not in Path(f"/proc/{pid}/status").read_text()
    except OSError:
        return False


def wait_for_end(pid):
    deadline = time.monotonic() + 60
    while is_running(pid) and time.monotonic() < deadline:
        time.sleep(0.05)
    assert not is_running(pid)


def solved_by(strip):
    assert maxp.regionalize(strip, min={"people": 10}).labels.tolist() == [1, 1, 2, 2, 3, 3]
    return _solver.WAITING[-1].process.pid


def test_one_solver_serves_every_call_until_it_is_killed(strip):
    first = solved_by(strip)
    with pytest.raises(maxp.InputError):
        maxp.regionalize(strip, min={"peple": 10})
    assert solved_by(strip) == first
    result = maxp.regionalize(strip, min={"people": 10})
    os.kill(first, signal.SIGINT)
    assert result.regions["people"].tolist() == [10, 10, 10]
    assert solved_by(strip) != first


def test_an_idle_solver_ends_and_is_replaced(strip, monkeypatch):
    _solver.stop_waiting()
    monkeypatch.setattr(_solver, "IDLE_SECONDS", 0.1)
    first = solved_by(strip)
    wait_for_end(first)
    assert solved_by(strip) != first


def test_ctrl_c_in_a_search_leaves_the_next_call_unharmed(strip, georgia, monkeypatch):
    def interrupt(*_):
        raise KeyboardInterrupt

    first = solved_by(strip)
    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(_solver.tqdm, "update", interrupt)
        maxp.regionalize(georgia, min={"population": 200_000}, attrs="pct_rural", effort="extreme")
    assert not is_running(first)
    assert solved_by(strip) != first


@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_forks_and_threads_get_solvers_of_their_own(strip):
    first = solved_by(strip)
    with multiprocessing.get_context("fork").Pool(1) as pool:
        theirs = pool.apply(solved_by, [strip])
        assert theirs != first
        assert solved_by(strip) == first
        # The fork lives on, but holds no pipe open.
        _solver.WAITING[-1].input.close()
        wait_for_end(first)
        _solver.stop_waiting()
    wait_for_end(theirs)
    with ThreadPoolExecutor(2) as threads:
        counts = threads.map(lambda floor: maxp.regionalize(strip, min={"people": floor}).p, [10, 15, 30] * 2)
    assert list(counts) == [3, 2, 1] * 2


def test_the_solver_follows_the_working_folder_and_the_environment(strip, tmp_path, monkeypatch):
    first = solved_by(strip)
    monkeypatch.chdir(tmp_path)
    maxp.regionalize(strip, min={"people": 10}, report=False).save("here")
    assert (tmp_path / "here" / "regions.csv").exists()
    assert solved_by(strip) == first
    monkeypatch.setenv("CENSUS_API_KEY", "invented")
    assert b"CENSUS_API_KEY=invented" in Path(f"/proc/{solved_by(strip)}/environ").read_bytes()


@pytest.mark.parametrize(
    ("script", "stop"), [(LONG_RUN, signal.SIGINT), (LONG_RUN, signal.SIGKILL), (IDLING, signal.SIGKILL)]
)
def test_stopping_python_stops_the_solver_and_leaves_nothing(tmp_path, script, stop):
    with subprocess.Popen(
        [sys.executable, "-u", "-c", script, GEORGIA],
        stdout=subprocess.PIPE,
        env={**os.environ, "TMPDIR": str(tmp_path)},
        # A shell's background job inherits a SIGINT that is ignored.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as python:
        assert python.stdout.readline()
        [solver] = Path(f"/proc/{python.pid}/task/{python.pid}/children").read_text().split()
        assert list(tmp_path.iterdir()) == []
        python.send_signal(stop)
    assert python.returncode == -stop
    wait_for_end(solver)
    assert list(tmp_path.iterdir()) == []
