"""Whatever a frame holds, the package gives the command's assignments."""

from decimal import Decimal

import geopandas
import numpy
import pandas
import pytest
import shapely

import maxp

JOB = {"min": {"population": 200_000}, "attrs": ["pct_poverty", "pct_rural"], "effort": "quick"}
TEN = {"min": {"people": 10}}
PAIRS = [1, 1, 2, 2, 3, 3]


def ids_of(result, folder):
    result.save(folder)
    return pandas.read_csv(folder / "assignments.csv", dtype=str)["id"].tolist()


@pytest.mark.filterwarnings("ignore:'crs' was not provided")
@pytest.mark.parametrize("crs", [4326, 2240, None])
def test_any_crs_gives_the_commands_regions_in_that_crs(georgia, command, crs):
    frame = georgia.to_crs(crs) if crs else georgia.set_crs(None, allow_override=True)
    result = maxp.regionalize(frame, **JOB)
    assert result.labels.tolist() == command(frame, **JOB)
    assert result.regions.crs == frame.crs
    dissolved = frame.dissolve(result.labels.to_numpy(), aggfunc={"population": "sum"})
    assert result.regions["region"].tolist() == dissolved.index.tolist()
    assert result.regions["population"].tolist() == dissolved["population"].tolist()
    assert shapely.equals(result.regions.geometry.to_numpy(), dissolved.geometry.to_numpy()).all()


def test_shuffled_rows_keep_their_labels(georgia, command):
    frame = georgia.sample(frac=1, random_state=1)
    labels = maxp.regionalize(frame, **JOB).labels
    assert labels.index.equals(frame.index)
    assert labels.tolist() == command(frame, **JOB)


def test_threads_give_the_commands_regions(georgia, command):
    # A shorter search starts none.
    job = {**JOB, "effort": "thorough", "threads": 2}
    assert maxp.regionalize(georgia, **job).labels.tolist() == command(georgia, **job)


def test_odd_column_names_missing_values_and_categories(georgia, command):
    frame = georgia.rename(columns={"population": "-all people", "pct_poverty": "the \"poor\", 'é'"})
    frame = frame.rename_geometry("shape").assign(
        properties=georgia["pct_rural"].astype("Float64").mask(georgia.index % 9 == 0),
        half=pandas.Categorical(numpy.where(georgia.bounds["miny"] > 32.5, "north", "south")),
    )
    job = {"min": {"-all people": 200_000}, "attrs": ["the \"poor\", 'é'", "properties"], "within": "half"}
    with pytest.warns(maxp.MaxpWarning, match="properties"):
        result = maxp.regionalize(frame, **job, effort="quick")
    assert result.labels.tolist() == command(frame, **job, effort="quick")


def test_points(georgia, command):
    frame = georgia.to_crs(2240)
    frame = frame.set_geometry(frame.centroid)
    result = maxp.regionalize(frame, **JOB)
    assert result.labels.tolist() == command(frame, **JOB)
    assert result.regions.set_index("region").geometry[result.labels].contains(frame, align=False).all()


@pytest.mark.parametrize(
    ("index", "ids"),
    [
        (pandas.Index(["007", "a b", "é", "x", "07", "7"]), ["007", "a b", "é", "x", "07", "7"]),
        (pandas.Index([2**60 + at for at in range(6)], name="cell"), [str(2**60 + at) for at in range(6)]),
        (pandas.Index([9, 3, 7, 0, 1, 2]), ["01", "02", "03", "04", "05", "06"]),
        (pandas.Index(list("aabbcc"), name="twice"), ["01", "02", "03", "04", "05", "06"]),
        (pandas.MultiIndex.from_product([["a", "b"], [1, 2, 3]]), ["01", "02", "03", "04", "05", "06"]),
        (pandas.date_range("2020-01-01", periods=6, name="day"), [f"2020-01-0{at}" for at in range(1, 7)]),
    ],
    ids=["text", "long numbers", "unnamed numbers", "repeats", "two levels", "dates"],
)
def test_odd_indexes(strip, tmp_path, index, ids):
    result = maxp.regionalize(strip.set_axis(index), **TEN)
    pandas.testing.assert_series_equal(result.labels, pandas.Series(PAIRS, index, "Int64", "region"))
    assert ids_of(result, tmp_path) == ids


def test_without_an_id_column_an_update_follows_the_index(strip):
    frame = strip.drop(columns="code")
    first = maxp.regionalize(frame, **TEN)
    assert maxp.regionalize(frame[::-1], **TEN, previous=first).labels.tolist() == PAIRS[::-1]


def test_numbers_of_any_type_are_exact(strip):
    people = strip["people"]
    frame = strip.assign(
        single=(people / 10).astype("float32"),
        decimal=[Decimal(int(each)) / 10 for each in people],
        category=people.astype("category"),
        truth=True,
    )
    floors = {"single": 1, "decimal": numpy.float64(1), "category": numpy.int8(10), "truth": 2}
    regions = maxp.regionalize(frame, min=floors).regions
    assert regions[list(floors)].to_numpy().tolist() == [[1, 1, 10, 2]] * 3


def test_an_area_left_out_has_no_label(strip):
    frame = strip.assign(water=[True, False, False, False, False, False])
    frame.loc[1, "geometry"] = None
    with pytest.warns(maxp.MaxpWarning, match="no geometry") as caught:
        labels = maxp.regionalize(frame, **TEN, exclude="water=True").labels
    assert labels.tolist() == [pandas.NA, pandas.NA, 1, 1, 2, 2]
    assert caught[0].filename == __file__


def test_tables_records_and_links_may_be_frames(strip):
    bare = strip.drop(columns="people")
    table = pandas.DataFrame({"people": strip["people"].to_numpy()}, index=strip["code"])[::-1]
    assert maxp.regionalize(bare, table=table, **TEN).labels.tolist() == PAIRS

    cases = strip.loc[strip.index.repeat(strip["people"]), ["code", "geometry"]]
    for records in cases[["code"]], cases.centroid.to_crs(4326).to_frame():
        assert maxp.regionalize(bare, records={"people": records}, **TEN).labels.tolist() == PAIRS

    cut = pandas.DataFrame({"from": ["03"], "to": ["04"], "linked": [0]})
    assert maxp.regionalize(strip, links=cut, **TEN).labels.tolist() == [1, 1, 1, 2, 2, 2]


def test_a_table_may_be_a_path(strip, tmp_path):
    strip[["code", "people"]].to_csv(tmp_path / "my table.csv", index=False)
    result = maxp.regionalize(strip.drop(columns="people"), table=tmp_path / "my table.csv", **TEN)
    assert result.labels.tolist() == PAIRS


def test_centres_and_a_river_can_be_frames_in_another_crs(strip):
    offices = geopandas.GeoDataFrame({"name": ["West", "East"]}, geometry=strip.centroid.iloc[[0, 5]].values)
    river = geopandas.GeoDataFrame(
        geometry=[shapely.LineString([(500_200, -50), (500_200, 150)])], crs=strip.crs
    )
    result = maxp.regionalize(
        strip, centers=offices.to_crs(4326), links=river.to_crs(3857), stat="distance()"
    )
    assert result.regions["name"].tolist() == ["West", "East"]
    assert result.regions["distance"].tolist() == pytest.approx([0.1, 0.3], rel=0.005)


def test_limits_may_be_a_series(strip):
    floors = strip[["people"]].sum() / 3
    assert maxp.regionalize(strip, min=floors, attrs=pandas.Series(["people"])).labels.tolist() == PAIRS
    with pytest.raises(maxp.InputError, match="needs a name"):
        maxp.regionalize(strip, min=strip["people"])


def test_a_target_sets_the_number_of_regions(strip):
    assert maxp.regionalize(strip, target={"people": 15}).labels.tolist() == [1, 1, 1, 2, 2, 2]


def test_the_packed_tables_of_encodings_and_coordinate_systems_load(strip, tmp_path):
    strip.assign(name=list("東西南北上下")).to_file(tmp_path / "names.shp", encoding="cp932")
    result = maxp.regionalize(strip, table=tmp_path / "names.shp", area_name="name", format="shp", **TEN)
    result.save(tmp_path / "out")
    saved = geopandas.read_file(tmp_path / "out" / "regions.shp.zip")
    assert saved.crs == strip.crs
    assert saved["name"][0][0] in "東西"
