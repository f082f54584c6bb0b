"""Neighbours as the solver reads them: see apps/bridge/request.ts."""

from collections.abc import Iterable, Mapping
from typing import Any, Protocol, TypeAlias

import numpy

from ._errors import InputError
from ._frames import doubles
from ._solver import Parcel


class Weights(Protocol):
    """A libpysal `W` or `Graph`."""

    @property
    def neighbors(self) -> Mapping[Any, Iterable[Any]]: ...


class Matrix(Protocol):
    """A SciPy sparse matrix or a NumPy array, in which a cell that is not 0 is a link."""

    @property
    def shape(self) -> tuple[int, ...]: ...

    def nonzero(self) -> tuple[Any, ...]: ...


Neighbors: TypeAlias = Weights | Matrix | Mapping[Any, Iterable[Any]]


def pack_lists(neighbors: Mapping[Any, Iterable[Any]], parcel: Parcel) -> dict[str, object]:
    position = {key: at for at, key in enumerate(neighbors)}
    try:
        lists = [[position[other] for other in others] for others in neighbors.values()]
    except KeyError as error:
        raise InputError(f"`neighbors` links to {error}, which has no entry of its own. Add one.") from None
    except TypeError:
        raise InputError("`neighbors` must give each area a list of the areas beside it.") from None
    return {
        "keys": [str(key) for key in neighbors],
        "from": parcel.add(doubles(numpy.arange(len(lists)).repeat([len(others) for others in lists]))),
        "to": parcel.add(doubles([other for others in lists for other in others])),
    }


def pack_neighbors(value: Any, parcel: Parcel) -> dict[str, object]:
    if isinstance(lists := getattr(value, "neighbors", value), Mapping):
        return pack_lists(lists, parcel)
    if hasattr(value, "nonzero") and len(value.shape) == 2 and value.shape[0] == value.shape[1]:
        rows, columns = value.nonzero()
        return {"keys": value.shape[0], "from": parcel.add(doubles(rows)), "to": parcel.add(doubles(columns))}
    raise InputError(
        '`neighbors` takes "rook", "queen", a GAL or GWT file, libpysal\'s W or Graph, a dict of lists, or '
        f"a square matrix, but not this {type(value).__name__}."
    )
