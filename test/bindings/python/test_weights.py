"""libpysal's weights, and the class that stands in for spopt's."""

import inspect

import numpy
import pandas
import pytest
from libpysal.graph import Graph
from libpysal.weights import Rook, W
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

import maxp

TEN = {"min": {"people": 10}}
ORDER = [3, 0, 5, 1, 4, 2]
PAIRS = [[0, 1], [2, 3], [4, 5]]


def groups(labels):
    return sorted(sorted(group.index) for _, group in labels.groupby(labels))


def test_a_plain_frame_with_weights_gives_the_commands_regions(georgia, command):
    job = {"min": {"population": 200_000}, "attrs": ["pct_poverty"], "effort": "quick"}
    plain = pandas.DataFrame(georgia.drop(columns="geometry"))
    expected = command(georgia, **job)
    for weights in Rook.from_dataframe(georgia, use_index=True), Graph.build_contiguity(georgia):
        result = maxp.regionalize(plain, neighbors=weights, **job)
        assert result.labels.tolist() == expected
    assert "geometry" not in result.regions


@pytest.mark.parametrize(
    "build",
    [
        lambda frame: Rook.from_dataframe(frame, use_index=True),
        lambda frame: Rook.from_dataframe(frame.iloc[ORDER], use_index=True),
        lambda frame: Rook.from_dataframe(frame.iloc[ORDER], use_index=False),
        lambda frame: Rook.from_dataframe(frame, ids="code"),
    ],
    ids=["before sorting", "by index", "by position", "by id"],
)
def test_weights_find_their_rows_in_a_sorted_frame(strip, build):
    assert groups(maxp.regionalize(strip.iloc[ORDER], neighbors=build(strip), **TEN).labels) == PAIRS


def test_without_geometry_doubtful_ids_stop_the_run(strip):
    weights, frame = Graph.build_contiguity(strip), strip[["people"]].iloc[ORDER]
    with pytest.raises(maxp.InputError, match=r"row labels or its positions.*sort_index") as caught:
        maxp.regionalize(frame, neighbors=weights, **TEN)
    with pytest.warns(maxp.MaxpWarning, match='Accepted with accept="neighbors-by-row"'):
        result = maxp.regionalize(frame, neighbors=weights, accept=caught.value.accept, **TEN)
    assert groups(result.labels) == PAIRS
    assert groups(maxp.regionalize(frame.sort_index(), neighbors=weights, **TEN).labels) == PAIRS


@pytest.mark.parametrize("has_geometry", [True, False])
@pytest.mark.parametrize("built", ["before sorting", "by index", "by position"])
def test_regions_of_a_sorted_frame_are_connected(georgia, built, has_geometry):
    frame = georgia.sort_values("pct_black")
    source = georgia if built == "before sorting" else frame
    weights = Rook.from_dataframe(source, use_index=built != "by position")
    given = frame if has_geometry else pandas.DataFrame(frame.drop(columns="geometry"))
    model = maxp.MaxPHeuristic(given, weights, "pct_rural", "population", 500_000)
    model.solve()
    touching = Rook.from_dataframe(frame, use_index=False).sparse.toarray()
    same = model.labels_[:, None] == model.labels_
    assert connected_components(touching * same)[0] == model.p


@pytest.mark.parametrize(
    "convert",
    [lambda w: w.sparse, lambda w: coo_array(w.sparse), lambda w: w.full()[0], lambda w: w.neighbors],
    ids=["csr", "coo", "array", "dict"],
)
def test_matrices_and_dicts_are_neighbours(strip, convert):
    neighbors = convert(Rook.from_dataframe(strip, use_index=False))
    assert groups(maxp.regionalize(strip[["people"]], neighbors=neighbors, **TEN).labels) == PAIRS
    assert groups(maxp.regionalize(strip.iloc[ORDER], neighbors=neighbors, **TEN).labels) == PAIRS


@pytest.mark.parametrize("neighbors", [[[1], [0]], numpy.ones((6, 2)), pandas.DataFrame({"a": [1]})])
def test_other_neighbours_are_told_what_to_give(strip, neighbors):
    with pytest.raises(maxp.InputError, match="a square matrix"):
        maxp.regionalize(strip, neighbors=neighbors, **TEN)


def test_weights_of_another_frame_are_refused(strip):
    with pytest.raises(maxp.InputError, match=r"has 6 areas .* the frame's 5 rows"):
        maxp.regionalize(strip[1:], neighbors=Graph.build_contiguity(strip), **TEN)


def test_the_signature_is_that_of_spopt_0_8():
    parameters = inspect.signature(maxp.MaxPHeuristic).parameters.values()
    assert [str(each.replace(annotation=each.empty)) for each in parameters] == [
        *["gdf", "w", "attrs_name", "threshold_name", "threshold", "top_n=2"],
        *["max_iterations_construction=99", "max_iterations_sa=10", "verbose=False", "policy='single'"],
    ]


def test_attributes_are_not_scaled():
    # Unscaled, the large column decides and cuts after row 2. As z-scores, the other two would cut after row 3.
    frame = pandas.DataFrame(
        {"large": [0, 0, 99, 99, 99], "a": [0, 0, 0, 1, 1], "b": [0, 0, 0, 1, 1], "n": 1}
    )
    chain = W({0: [1], 1: [0, 2], 2: [1, 3], 3: [2, 4], 4: [3]})
    model = maxp.MaxPHeuristic(frame.set_axis([14, 12, 10, 11, 13]), chain, ["large", "a", "b"], "n", 2)
    model.solve()
    assert (model.p, model.labels_.tolist()) == (2, [1, 1, 2, 2, 2])
    scaled = maxp.regionalize(frame, neighbors=chain, attrs=["large", "a", "b"], min={"n": 2})
    assert scaled.labels.tolist() == [1, 1, 1, 2, 2]


@pytest.mark.parametrize(
    ("policy", "labels"), [("single", [1, 1, 2, 2, 2]), ("keep", [1, 1, 2, 2, -1]), ("drop", [1, 1, 2, 2])]
)
def test_policies_for_an_island(strip, policy, labels):
    frame = strip.drop(index=4).assign(id=[1, 1, 2, 3, 4])
    weights = Rook.from_dataframe(frame, use_index=False, silence_warnings=True)
    model = maxp.MaxPHeuristic(frame, weights, "people", "people", 10, policy=policy)
    with pytest.warns(maxp.MaxpWarning):
        model.solve()
    assert model.labels_.tolist() == labels
