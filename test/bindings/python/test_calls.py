"""publish, check and sweep."""

import os
import subprocess

import pandas
import pytest
from conftest import ROOT

import maxp

TEN = {"min": {"people": 10}}
PAIRS = [1, 1, 2, 2, 3, 3]


def test_figures_are_carried_onto_regions_however_those_are_given(strip, tmp_path):
    result = maxp.regionalize(strip, **TEN)
    result.save(tmp_path)
    listed = pandas.DataFrame({"code": strip["code"], "region": PAIRS})
    later = strip.assign(jobs=[1, 2, 3, 4, 5, 6])
    for given in result, result.labels[::-1], PAIRS, listed[::-1], tmp_path / "assignments.csv":
        carried = maxp.publish(later, given, stat="jobs")
        assert (carried.labels.tolist(), carried.regions["jobs"].tolist()) == (PAIRS, [3, 7, 11])


def test_published_regions_keep_their_labels_and_are_told_their_faults(strip, tmp_path):
    with pytest.warns(maxp.MaxpWarning, match="1 fault") as caught:
        result = maxp.publish(strip, list("wwwwwe"), **TEN)
    assert caught[0].message.code == "broken-rules"
    assert result.labels.tolist() == list("wwwwwe")
    assert [fault["region"] for fault in result.summary["faults"]] == ["e"]
    result.save(tmp_path)
    assert (tmp_path / "report.html").exists()


def test_check_finds_each_fault(strip):
    assert maxp.check(strip, PAIRS, **TEN)["valid"]
    verdict = maxp.check(strip, [1, 2, 2, 1, 3, 3], **TEN)
    assert not verdict["valid"]
    assert sorted((fault["region"], fault["rule"]) for fault in verdict["faults"]) == [
        (1, "connected"),
        (1, "people ≥ 10"),
    ]
    [fault] = maxp.check(strip, PAIRS, max_regions=2)["faults"]
    assert fault["message"] == "There are 3 regions, and `max_regions` is 2."
    for given, message in (
        (PAIRS[1:], "5 regions"),
        (pandas.Series(PAIRS, range(1, 7)), "index"),
        (3, "takes"),
    ):
        with pytest.raises(maxp.InputError, match=message):
            maxp.check(strip, given, **TEN)


def test_a_sweep_gives_the_commands_tables(georgia, tmp_path):
    flags = [
        "--id",
        "fips",
        "--attrs",
        "pct_rural",
        "--effort",
        "quick",
        "--quiet",
        "--out",
        tmp_path / "theirs",
    ]
    arguments = ["sweep", ROOT / "examples" / "georgia.geojson", "--vary", "min:population=400000,800000"]
    subprocess.run(["node", os.environ["MAXP_COMMAND"], *arguments, *flags], check=True)
    job = {"id": "fips", "attrs": "pct_rural", "effort": "quick"}
    swept = maxp.sweep(georgia, {"min": {"population": [400_000, 800_000]}}, **job)
    swept.save(tmp_path / "ours")
    assert sorted(os.listdir(tmp_path / "ours")) == sorted(os.listdir(tmp_path / "theirs"))
    for frame, name in (swept.runs, "sweep.csv"), (swept.regions, "regions.csv"):
        assert (tmp_path / "ours" / name).read_bytes() == (tmp_path / "theirs" / name).read_bytes()
        assert frame.to_csv(float_format="%g") == pandas.read_csv(tmp_path / "theirs" / name).to_csv(
            float_format="%g"
        )
    alone = maxp.regionalize(georgia, min={"population": 800_000}, **job)
    assert swept.labels[800_000].tolist() == alone.labels.tolist()
    assert "<iframe" in swept._repr_html_()
    alone.save(tmp_path / "result")
    with pytest.raises(maxp.InputError, match="Choose another `dir`"):
        swept.save(tmp_path / "result")


def test_a_sweep_keeps_rows_without_a_region_and_values_without_a_result(strip):
    with pytest.warns(maxp.MaxpWarning, match="At min people 99") as caught:
        swept = maxp.sweep(strip, "min:people=10,20,99", exclude="code=05,06")
    assert "--" not in str(caught[0].message)
    assert swept.labels[10].tolist() == [1, 1, 2, 2, pandas.NA, pandas.NA]
    assert swept.runs["p"].isna().tolist() == [False, False, True]
    assert maxp.sweep(strip, {"max_regions": range(1, 3)}, **TEN).runs["p"].tolist() == [1, 2]
    with pytest.raises(maxp.InputError, match="varies one option"):
        maxp.sweep(strip, {"seed": [1], "compactness": [1]}, **TEN)
