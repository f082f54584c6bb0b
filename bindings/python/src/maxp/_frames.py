"""Frames as the solver reads them: see apps/bridge/request.ts."""

import math
import os
from typing import TYPE_CHECKING, Any, TypeAlias

import geopandas
import numpy
import pandas
import shapely
from numpy.typing import ArrayLike

from ._solver import Parcel

File: TypeAlias = str | os.PathLike[str]
Table: TypeAlias = File | pandas.DataFrame
if TYPE_CHECKING:
    Series: TypeAlias = pandas.Series[Any]
else:
    Series = pandas.Series

# JavaScript would round a longer id.
LARGEST_EXACT = 2**53 - 1


def geometry_of(frame: pandas.DataFrame) -> geopandas.GeoSeries | None:
    if isinstance(frame, geopandas.GeoDataFrame) and frame.active_geometry_name in frame.columns:
        return frame.geometry
    return None


def plain(value: object) -> object:
    """A value that JSON holds exactly, and anything else as text."""
    if isinstance(value, float) and math.isfinite(value):
        return value
    if value is None or (isinstance(value, int) and abs(value) <= LARGEST_EXACT):
        return value
    return str(value)


def cell_of(value: object) -> object:
    """Truth is spelt as in Python, so that `exclude="water=True"` matches."""
    return str(value) if isinstance(value, bool) else plain(value)


def doubles(values: ArrayLike) -> bytes:
    return numpy.asarray(values, dtype="<f8").tobytes()


def pack_column(name: object, column: Series, parcel: Parcel) -> dict[str, object]:
    kind = column.dtype.kind
    if kind in "fiu":
        numbers = column.to_numpy(dtype=float, na_value=math.nan)
        if kind == "f" or not (abs(numbers) > LARGEST_EXACT).any():
            is_single = str(column.dtype).lower() in ("float32", "float[pyarrow]")
            return {"name": str(name), "numbers": parcel.add(doubles(numbers)), "single": is_single}
    if isinstance(column.dtype, pandas.CategoricalDtype) or pandas.api.types.infer_dtype(column) == "string":
        # Records repeat a few texts millions of times.
        codes, distinct = column.factorize()
        listed = [cell if isinstance(cell, str) else cell_of(cell) for cell in distinct.tolist()]
        return {"name": str(name), "cells": listed, "codes": parcel.add(doubles(codes))}
    cells = column.astype("string" if kind in "Miu" else object)
    pairs = zip(cells.tolist(), column.isna().tolist(), strict=True)
    return {"name": str(name), "cells": [None if is_missing else cell_of(cell) for cell, is_missing in pairs]}


def pack_geometry(geometry: geopandas.GeoSeries, parcel: Parcel) -> dict[str, object]:
    shapes = [wkb or b"" for wkb in shapely.to_wkb(geometry.to_numpy(), output_dimension=2)]
    return {
        "wkb": parcel.add(b"".join(shapes)),
        "lengths": parcel.add(doubles([len(wkb) for wkb in shapes])),
        "crs": geometry.crs and geometry.crs.to_wkt(),
    }


def pack_frame(frame: pandas.DataFrame, parcel: Parcel, *, is_map: bool) -> dict[str, object]:
    """Named levels of the index become columns, unless a column has that name."""
    index, geometry = frame.index, geometry_of(frame)
    levels = [
        (name, index.get_level_values(at).to_series())
        for at, name in enumerate(index.names)
        if name is not None and name not in frame.columns
    ]
    columns = [(name, column) for name, column in frame.items() if column.dtype.name != "geometry"]
    is_text = index.inferred_type == "string"
    packed: dict[str, object] = {
        "rows": len(frame),
        "columns": [pack_column(name, column, parcel) for name, column in levels + columns],
        "labels": [str(label) for label in index.tolist()] if is_map or is_text else [],
        "labelsAreText": is_text,
    }
    if levels and index.nlevels == 1 and index.is_unique:
        packed["indexColumn"] = str(index.name)
    if geometry is not None:
        packed["geometry"] = pack_geometry(geometry, parcel)
    return packed
