import html
import json
from collections.abc import Iterable
from functools import cached_property
from pathlib import Path
from typing import Any, cast

import geopandas
import pandas

from ._errors import InputError
from ._frames import File, geometry_of
from ._solver import Parcel, answer


class Result:
    """What `regionalize` returns. It lives in memory, and serves as `previous=` or `nest=`.

    labels: each row's region, on the frame's own index; missing for an area left out.
    p: the number of regions.
    bound: a proved upper limit on p.
    summary: the content of summary.json.
    """

    def __init__(self, frame: pandas.DataFrame, folder: Path) -> None:
        reply = json.loads((folder / "reply.json").read_bytes())
        geometry = geometry_of(frame)
        self._files = {path.name: path.read_bytes() for path in (folder / "out").iterdir()}
        self._figures = {column["name"]: column["values"] for column in reply["regions"]}
        self._table: list[dict[str, Any]] | None = reply.get("table")
        self._shapes: list[str] | None = reply.get("shapes")
        self._colors: list[str] | None = reply.get("colors")
        self._crs = None if geometry is None else geometry.crs
        labels = pandas.array(reply["labels"])
        self.labels: pandas.Series[Any] = pandas.Series(labels, index=frame.index, name="region")
        self.summary: dict[str, Any] = json.loads(self._files["summary.json"])
        self.p: int = self.summary["p"]
        self.bound: int = self.summary["bound"]

    @cached_property
    def regions(self) -> geopandas.GeoDataFrame:
        """A row of figures for each region, in the input's CRS. Without geometry, a plain DataFrame."""
        figures = pandas.DataFrame(self._figures)
        if self._shapes is None:
            return cast("geopandas.GeoDataFrame", figures)
        shapes = geopandas.GeoSeries.from_wkb([bytes.fromhex(wkb) for wkb in self._shapes], crs=self._crs)
        return geopandas.GeoDataFrame(figures, geometry=shapes)

    @cached_property
    def table(self) -> pandas.DataFrame | None:
        """With `by=`, the rows of table.csv. `region` is text, as it also takes the value "All"."""
        if self._table is None:
            return None
        return pandas.DataFrame({column["name"]: column["values"] for column in self._table})

    def plot(self, column: str | None = None, **style: Any) -> Any:
        """Draws the regions, coloured by a column of `regions` if one is named. Returns matplotlib's axes."""
        if self._shapes is None:
            raise InputError("There is nothing to draw, as the frame had no geometry.")
        usual: dict[str, Any] = {"edgecolor": "#161d26", "linewidth": min(0.5, 5 / self.p**0.5)}
        if column is not None:
            usual |= {"column": column, "legend": True, "missing_kwds": {"color": "#c9c9c9"}}
        elif not style.keys() & {"cmap", "facecolor"}:
            usual["color"] = self._colors
        return self.regions.plot(**usual | style)

    def save(self, dir: File) -> None:
        """Writes the files that the command would, in place of any earlier result in that folder."""
        parcel = Parcel()
        request = {"folder": str(Path(dir).expanduser()), "files": self._pack(parcel, self._files)}
        with answer(request, parcel, quiet=True):
            pass

    def _pack(self, parcel: Parcel, names: Iterable[str]) -> dict[str, object]:
        return {name: parcel.add(self._files[name]) for name in names}

    def __repr__(self) -> str:
        return f"<maxp.Result: p={self.p}, bound={self.bound}, areas={self.labels.count()}>"

    def _repr_html_(self) -> str | None:
        if "report.html" not in self._files:
            return None
        page = html.escape(self._files["report.html"].decode())
        return (
            '<iframe title="maxp report" sandbox="allow-scripts allow-downloads" '
            f'style="width:100%;height:720px;border:0" srcdoc="{page}"></iframe>'
        )
