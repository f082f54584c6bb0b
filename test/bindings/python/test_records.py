"""The job of docs/guides/health-zones.md, from frames."""

import geopandas
import pandas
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
