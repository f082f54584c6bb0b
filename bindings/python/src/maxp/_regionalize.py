import os
from collections.abc import Iterable, Mapping
from typing import Any, Unpack

import pandas

from ._errors import InputError
from ._frames import pack_frame, pack_weights, plain
from ._options import Options
from ._result import Result
from ._solver import Parcel, answer


def pack_option(value: Any, parcel: Parcel) -> object:
    """What is of no use to an option goes as text, to be refused in the solver's own words."""
    if isinstance(value, pandas.DataFrame):
        return {"$frame": pack_frame(value, parcel)}
    if isinstance(value, Result):
        return {"$result": value._pack(parcel, ["assignments.csv", "regions.csv", "summary.json"])}
    if isinstance(neighbors := getattr(value, "neighbors", None), Mapping):
        return {"$weights": pack_weights(neighbors, parcel)}
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    if isinstance(value, Mapping):
        return {str(name): pack_option(item, parcel) for name, item in value.items()}
    if hasattr(value, "tolist"):
        value = value.tolist()
    if isinstance(value, Iterable) and not isinstance(value, str):
        return [pack_option(item, parcel) for item in value]
    return plain(value)


def regionalize(frame: pandas.DataFrame, **options: Unpack[Options]) -> Result:
    """Groups the frame's rows into as many connected, homogeneous regions as the constraints allow.

    `frame` is a GeoDataFrame, or a DataFrame with `neighbors=` as a libpysal `W` or `Graph`. Options are the
    fields of a job in snake case, and any table among them may be a frame:

        regionalize(tracts, min={"population": 20_000}, attrs=["income", "poverty"])

    Raises InputError or InfeasibleError.
    """
    if not isinstance(frame, pandas.DataFrame):
        raise InputError(f"regionalize() takes a GeoDataFrame or a DataFrame, not {type(frame).__name__}.")
    parcel = Parcel()
    given = {name: pack_option(value, parcel) for name, value in options.items() if value is not None}
    request = {"frame": pack_frame(frame, parcel), "options": given}
    with answer(request, parcel, quiet=bool(options.get("quiet"))) as folder:
        return Result(frame, folder)
