import os
from collections.abc import Iterable, Mapping
from typing import Any, TypeAlias, Unpack

import pandas

from ._errors import InputError
from ._frames import Series, Table, pack_column, pack_frame, plain
from ._neighbors import pack_neighbors
from ._options import Options
from ._result import Result, Sweep
from ._solver import Held, Parcel, Reply, ask

Assignments: TypeAlias = Table | Result | Iterable[object]
Vary: TypeAlias = str | Mapping[str, Iterable[float] | Mapping[str, Iterable[float]]]


def is_named(value: Series) -> bool:
    """A Series of limits by column, and not a mere list of names."""
    return value.index.inferred_type == "string" and value.tolist() != value.index.tolist()


def pack_option(name: str, value: Any, parcel: Parcel) -> object:
    """What is of no use to an option goes as text, to be refused in the solver's own words."""
    if isinstance(value, pandas.DataFrame):
        return {"$frame": pack_frame(value, parcel, is_map=False)}
    if isinstance(value, Result):
        return {"$result": parcel.add_all(value._held)}
    if isinstance(value, os.PathLike | str):
        return os.fspath(value)
    if name == "neighbors":
        return {"$weights": pack_neighbors(value, parcel)}
    if isinstance(value, pandas.Series) and is_named(value):
        if not value.index.is_unique:
            raise InputError(f"Each value of `{name}` needs a name of its own, but the index repeats one.")
        value = value.to_dict()
    if isinstance(value, Mapping):
        return {str(key): pack_option(name, item, parcel) for key, item in value.items()}
    if hasattr(value, "tolist"):
        value = value.tolist()
    if isinstance(value, Iterable):
        return [pack_option(name, item, parcel) for item in value]
    return plain(value)


def pack_assignments(value: Assignments, frame: pandas.DataFrame, parcel: Parcel) -> object:
    if isinstance(value, pandas.DataFrame | str) or not isinstance(value, Iterable):
        return pack_option("assignments", value, parcel)
    if isinstance(value, Mapping):
        value = pandas.Series(value)
    if isinstance(value, pandas.Series) and not value.index.equals(frame.index):
        if not (value.index.is_unique and frame.index.isin(value.index).all()):
            raise InputError("The index of `assignments` must hold each of the frame's labels once.")
        value = value.reindex(frame.index)
    labels = value if isinstance(value, pandas.Series) else pandas.Series(list(value))
    if len(labels) != len(frame):
        raise InputError(f"`assignments` has {len(labels)} regions for the frame's {len(frame)} rows.")
    return {"$labels": pack_column("region", labels, parcel)}


def call(name: str, frame: pandas.DataFrame, options: Options, **own: Any) -> tuple[Reply, Held]:
    if not isinstance(frame, pandas.DataFrame):
        raise InputError(f"{name}() takes a GeoDataFrame or a DataFrame, not {type(frame).__name__}.")
    parcel = Parcel()
    given = {key: pack_option(key, value, parcel) for key, value in options.items() if value is not None}
    request = {
        "call": name,
        "frame": pack_frame(frame, parcel, is_map=True),
        "options": given,
        "assignments": pack_assignments(own.get("assignments", ""), frame, parcel),
        "vary": pack_option("vary", own.get("vary"), parcel),
    }
    return ask(request, parcel, quiet=bool(options.get("quiet")))


def regionalize(frame: pandas.DataFrame, **options: Unpack[Options]) -> Result:
    """Groups the frame's rows into as many connected, homogeneous regions as the constraints allow.

    `frame` is a GeoDataFrame, or a DataFrame with `neighbors=` as libpysal's weights or a matrix. Options are
    the fields of a job in snake case, and any table among them may be a frame:

        regionalize(tracts, min={"population": 20_000}, attrs=["income", "poverty"])

    Raises InputError or InfeasibleError.
    """
    return Result(frame, *call("regionalize", frame, options), options.get("threads"))


def publish(frame: pandas.DataFrame, assignments: Assignments, **options: Unpack[Options]) -> Result:
    """Gives the figures, report and files of regions that exist already.

    `assignments` is a result, a region for each row, or a frame or file of ids and regions. Regions that
    break a rule give a warning, and are listed in `summary["faults"]`.
    """
    return Result(frame, *call("publish", frame, options, assignments=assignments))


def check(frame: pandas.DataFrame, assignments: Assignments, **options: Unpack[Options]) -> dict[str, Any]:
    """Verifies and scores regions from any tool. The answer has `valid`, `faults`, `p`, `bound` and `ssd`."""
    return call("check", frame, options, assignments=assignments)[0]


def sweep(frame: pandas.DataFrame, vary: Vary, **options: Unpack[Options]) -> Sweep:
    """Solves the job for each value of one option.

    sweep(tracts, {"min": {"population": [10_000, 20_000]}}, attrs="income")
    sweep(tracts, {"seed": range(1, 11)}, min={"population": 20_000}, attrs="income")
    """
    return Sweep(frame, *call("sweep", frame, options, vary=vary))
