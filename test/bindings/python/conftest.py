"""These tests use the installed package, and hold it to the built command that MAXP_COMMAND names."""

import json
import os
import subprocess
from pathlib import Path

import geopandas
import pandas
import pytest
import shapely

ROOT = Path(__file__).parents[3]


@pytest.fixture
def georgia():
    return geopandas.read_file(ROOT / "examples" / "georgia.geojson")


@pytest.fixture
def strip():
    """Six squares in a row. At a floor of 10 people, the only answer is 1 1 2 2 3 3."""
    squares = [shapely.box(500_000 + 100 * at, 0, 500_100 + 100 * at, 100) for at in range(6)]
    columns = {"code": [f"0{at}" for at in range(1, 7)], "people": [4, 6, 5, 5, 7, 3]}
    return geopandas.GeoDataFrame(columns, geometry=squares, crs=32617)


@pytest.fixture
def command(tmp_path):
    """Runs a job on a frame that GDAL has written, and returns the assignments. The files are in out/."""

    def run(frame, **job):
        frame.to_file(tmp_path / "map.gpkg", index=False)
        (tmp_path / "job.json").write_text(json.dumps({"map": "map.gpkg", **job}))
        arguments = ["run", "--job", "job.json", "--out", "out", "--quiet"]
        subprocess.run(["node", os.environ["MAXP_COMMAND"], *arguments], cwd=tmp_path, check=True)
        assignments = pandas.read_csv(tmp_path / "out" / "assignments.csv", dtype={"region": "Int64"})
        return assignments["region"].tolist()

    return run


@pytest.hookimpl(wrapper=True)
def pytest_pyfunc_call():
    """pytest names each test in the environment, which would start a new solver for each."""
    os.environ["PYTEST_CURRENT_TEST"] = ""
    return (yield)
