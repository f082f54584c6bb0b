import html
import json
import pickle
import re
from pathlib import Path

import geopandas
import matplotlib.figure
import pytest

import maxp
from maxp import _result
from maxp._solver import ask

JOB = {"id": "fips", "min": {"population": 200_000}, "attrs": ["pct_poverty"], "effort": "quick"}
ROOT = Path(__file__).parents[3]


def test_save_writes_the_commands_files(georgia, command, tmp_path):
    job = {**JOB, "format": ["gpkg", "parquet"]}
    command(georgia, **job)
    result = pickle.loads(pickle.dumps(maxp.regionalize(georgia, **job)))
    ours, theirs = tmp_path / "my results" / "é", tmp_path / "out"
    result.save(ours)
    assert {path.name for path in ours.iterdir()} == {path.name for path in theirs.iterdir()}
    for name in "assignments.csv", "regions.csv", "regions.geojson":
        assert (ours / name).read_bytes() == (theirs / name).read_bytes()
    assert geopandas.read_file(ours / "areas.gpkg")["region"].tolist() == result.labels.tolist()
    summary = json.loads((theirs / "summary.json").read_bytes())
    assert (result.p, result.bound) == (summary["p"], summary["bound"])
    for field in "problemHash", "files", "shapes", "ssd", "warnings":
        assert result.summary[field] == summary[field]


def test_regions_are_dissolved_and_drawn_only_when_asked_for(strip, monkeypatch):
    calls = []
    monkeypatch.setattr(
        _result,
        "ask",
        lambda request, *rest, **more: calls.append(request["call"]) or ask(request, *rest, **more),
    )
    result = maxp.regionalize(strip, min={"people": 10})
    strip["people"] = 0
    assert (result.p, calls, list(result._held)) == (3, [], ["run"])
    assert result.regions["people"].tolist() == [10, 10, 10]
    assert (result.summary["p"], result.table, calls) == (3, None, ["figures"])


def test_save_replaces_an_earlier_result_and_nothing_else(strip, tmp_path):
    maxp.regionalize(strip, min={"people": 10}).save(tmp_path)
    (tmp_path / "notes.txt").write_text("mine")
    result = maxp.regionalize(strip, min={"people": 10}, report=False)
    result.save(tmp_path)
    assert {path.name for path in tmp_path.iterdir()} == {*result.summary["files"], "notes.txt"}
    assert "report.html" not in result.summary["files"]
    with pytest.raises(maxp.InputError, match="a file stands where a folder should be"):
        result.save(tmp_path / "notes.txt")


def test_a_result_serves_as_previous(georgia, command):
    first = maxp.regionalize(georgia, **JOB)
    command(georgia, **JOB)
    higher = {**JOB, "min": {"population": 220_000}}
    updated = maxp.regionalize(georgia, **higher, previous=first)
    assert updated.labels.tolist() == command(georgia, **higher, previous="out/assignments.csv")


def test_a_result_serves_as_nest_beside_previous(georgia):
    large = maxp.regionalize(georgia, **{**JOB, "min": {"population": 1_000_000}})
    small = maxp.regionalize(georgia, **JOB, nest=large, previous=maxp.regionalize(georgia, **JOB))
    parents = small.regions.set_index("region")["parent"]
    assert small.labels.map(parents).tolist() == large.labels.tolist()


def test_plot_gives_neighbours_different_colours(georgia):
    result = maxp.regionalize(georgia, **JOB)
    axes = result.plot(ax=matplotlib.figure.Figure().subplots())
    colors = axes.collections[0].get_facecolors()
    shapes = result.regions.geometry
    assert len(colors) == result.p
    for one, other in shapes.sindex.query(shapes, "touches").T:
        assert shapes[one].intersection(shapes[other]).length == 0 or (colors[one] != colors[other]).any()
    axes = result.plot("population", ax=matplotlib.figure.Figure().subplots())
    assert axes.collections[0].get_array().tolist() == result.regions["population"].tolist()


def test_a_notebook_shows_the_report_in_a_sandbox(strip, tmp_path):
    result = maxp.regionalize(strip, min={"people": 10})
    result.save(tmp_path)
    page = re.fullmatch(r'<iframe [^>]*sandbox=[^>]* srcdoc="([^"<]*)"></iframe>', result._repr_html_())[1]
    assert html.unescape(page).encode() == (tmp_path / "report.html").read_bytes()


@pytest.mark.filterwarnings("ignore:FigureCanvasAgg")
def test_the_examples_in_the_docs_run(tmp_path, monkeypatch):
    blocks = re.findall(
        r"^```python\n(.*?)^```", (ROOT / "docs/reference/python.md").read_text(), re.M | re.S
    )
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("MPLBACKEND", "agg")
    names = {}
    exec("".join(blocks).replace('"examples/', f'"{ROOT.as_posix()}/examples/'), names)
    assert names["counties"]["region"].nunique() == names["result"].p
    assert (tmp_path / "out" / "report.html").exists()
