"""The job of docs/guides/health-zones.md, from frames."""

import io
import json
import pickle
import re

import geopandas
import pandas
import pytest
from conftest import ROOT

import maxp

REGISTRY = ROOT / "examples" / "registry"
JOB = {
    "id": "tract",
    "strata": "age",
    "min": {"population": 40000},
    "nest": "county",
    "attrs": ["pct_poverty"],
    "compactness": 1,
    "standard": "us2000",
    "stat": ["adjusted(cases,population)"],
    "by": ["site", "sex", "year=2018..2019,2020"],
    "suppress": {"cases": 16},
    "effort": "quick",
}


def test_one_frame_is_counted_and_another_summed_into_the_commands_table(command, tmp_path):
    tracts = geopandas.read_file(REGISTRY / "tracts.geojson")
    cases, people = REGISTRY / "cases.csv", REGISTRY / "people.csv"
    command(tracts, formatVersion=2, records=[f"cases={cases}", str(people)], **JOB)
    theirs = pandas.read_csv(tmp_path / "out" / "table.csv", dtype={"region": str})

    records = [{"cases": pandas.read_csv(cases)}, pandas.read_csv(people)]
    result = maxp.regionalize(tracts, records=records, **JOB)
    assert result.table["cases"].iloc[0] == len(records[0]["cases"])
    assert result.table.to_csv(float_format="%g") == theirs.to_csv(float_format="%g")


def test_there_is_no_table_without_by(strip):
    assert maxp.regionalize(strip, min={"people": 10}).table is None


def test_numbered_ages_are_read_from_a_frame_of_bands(strip):
    people = pandas.DataFrame(
        {"code": strip["code"].repeat(2), "age": [1, 2] * 6, "population": [300, 100] * 6}
    )
    cases = pandas.DataFrame({"code": strip["code"], "age": 2})
    result = maxp.regionalize(
        strip,
        min={"people": 30},
        records=[{"cases": cases}, people],
        strata="age",
        ages=pandas.DataFrame({"code": [1, 2], "band": ["0-49", "50+"]}),
        standard=pandas.DataFrame({"age": ["0-49", "50+"], "people": [50, 50]}),
        stat="adjusted(cases,population)",
    )
    # Half the standard has a rate of 0, and half one of 6 in 600.
    assert result.regions["cases_adjusted"].tolist() == [500]


def all_that_is_held(frame, **options):
    """But for what tells the time, or hashes the input."""
    result = maxp.regionalize(frame, min={"people": 10}, **options)
    held = pickle.loads(pickle.dumps(vars(result)))
    for field in "timings", "problemHash":
        del held["_made"]["summary"][field]
    assert json.loads(held["_held"].pop("summary.json"))["p"] == 3
    return repr(held)


@pytest.mark.filterwarnings("ignore::maxp.MaxpWarning")
@pytest.mark.parametrize("options", [{"public": True}, {"suppress": {"cases": 16}}, {}, {"reveal": "cases"}])
def test_a_result_holds_no_areas_confidential_count(strip, options):
    def held(counts):
        if options.keys() & {"public", "suppress"}:
            return all_that_is_held(strip.assign(cases=counts), stat="cases", **options)
        cases = pandas.DataFrame({"code": strip["code"].repeat(counts)})
        return all_that_is_held(strip, records={"cases": cases}, stat="cases", **options)

    assert (held([3, 20, 9, 9, 9, 9]) == held([20, 3, 9, 9, 9, 9])) == ("reveal" not in options)


def test_a_record_that_was_read_as_a_header_is_not_quoted(strip):
    cases = pandas.read_csv(io.StringIO("03,Ann Invented,melanoma\n04,Bo Invented,lung\n"), dtype=str)
    with pytest.raises(maxp.InputError) as caught:
        maxp.regionalize(strip, records={"cases": cases}, min={"people": 10})
    assert "so it is a record" in str(caught.value)
    assert not re.search("Invented|melanoma", str(caught.value))
