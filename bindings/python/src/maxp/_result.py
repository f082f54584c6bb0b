import html
from functools import cached_property
from pathlib import Path
from typing import Any, cast

import geopandas
import pandas

from ._errors import InputError
from ._frames import File, Series, geometry_of
from ._solver import Held, Parcel, Reply, ask


def frame_of(columns: list[dict[str, Any]]) -> pandas.DataFrame:
    return pandas.DataFrame({column["name"]: column["values"] for column in columns})


class Answer:
    """Holds what the solver needs to make the files, so it outlives the solver's process."""

    def __init__(self, held: Held, threads: int | None = None) -> None:
        self._held = held
        self._threads = {} if threads is None else {"threads": int(threads)}

    def _ask(self, call: str, **fields: str) -> Reply:
        parcel = Parcel()
        request = {"call": call, "held": parcel.add_all(self._held), **self._threads, **fields}
        return ask(request, parcel, quiet=True)[0]

    def save(self, dir: File) -> None:
        """Writes the files that the command would, in place of any earlier ones in that folder."""
        self._ask("save", folder=str(Path(dir).expanduser()))

    def _repr_html_(self) -> str | None:
        if (page := self._ask("page").get("page")) is None:
            return None
        return (
            '<iframe title="maxp report" sandbox="allow-scripts allow-downloads" '
            f'style="width:100%;height:720px;border:0" srcdoc="{html.escape(page)}"></iframe>'
        )


class Result(Answer):
    """What `regionalize` and `publish` return. It lives in memory, and serves as `previous=` or `nest=`.

    labels: each row's region, on the frame's own index; missing for an area left out.
    p: the number of regions.
    bound: a proved upper limit on p.
    """

    def __init__(self, frame: pandas.DataFrame, reply: Reply, held: Held, threads: int | None = None) -> None:
        super().__init__(held, threads)
        geometry = geometry_of(frame)
        self._crs = None if geometry is None else geometry.crs
        self._made: Reply | None = reply.get("figures")
        labels: list[Any] = reply["labels"]
        self.labels: Series = pandas.Series(pandas.array(labels), index=frame.index, name="region")
        self.p: int = reply["p"]
        self.bound: int = reply["bound"]

    @property
    def _figures(self) -> Reply:
        self._made = self._made or self._ask("figures")
        return self._made

    @property
    def summary(self) -> dict[str, Any]:
        """The content of summary.json."""
        return cast("dict[str, Any]", self._figures["summary"])

    @cached_property
    def regions(self) -> geopandas.GeoDataFrame:
        """A row of figures for each region, in the input's CRS. Without geometry, a plain DataFrame."""
        figures = frame_of(self._figures["regions"])
        if "shapes" not in self._figures:
            return cast("geopandas.GeoDataFrame", figures)
        shapes = [bytes.fromhex(wkb) for wkb in self._figures["shapes"]]
        return geopandas.GeoDataFrame(figures, geometry=geopandas.GeoSeries.from_wkb(shapes, crs=self._crs))

    @cached_property
    def table(self) -> pandas.DataFrame | None:
        """With `by=`, the rows of table.csv. `region` is text, as it also takes the value "All"."""
        return frame_of(self._figures["table"]) if "table" in self._figures else None

    def plot(self, column: str | None = None, **style: Any) -> Any:
        """Draws the regions, coloured by a column of `regions` if one is named. Returns matplotlib's axes."""
        if "shapes" not in self._figures:
            raise InputError("There is nothing to draw, as the frame had no geometry.")
        usual: dict[str, Any] = {"edgecolor": "#161d26", "linewidth": min(0.5, 5 / self.p**0.5)}
        if column is not None:
            usual |= {"column": column, "legend": True, "missing_kwds": {"color": "#c9c9c9"}}
        elif not style.keys() & {"cmap", "facecolor"}:
            usual["color"] = self._figures["colors"]
        return self.regions.plot(**usual | style)

    def __repr__(self) -> str:
        return f"<maxp.Result: p={self.p}, bound={self.bound}, areas={self.labels.count()}>"


class Sweep(Answer):
    """What `sweep` returns.

    runs: a row for each value, as in sweep.csv.
    labels: each row's region, with a column for each value that gave regions.
    reference: the value of the most typical run.
    disagreement: for each row, how many runs group it otherwise than that one.
    regions, table: the rows of every run's regions.csv and, with `by=`, table.csv.
    """

    def __init__(self, frame: pandas.DataFrame, reply: Reply, held: Held) -> None:
        super().__init__(held)
        self.runs = frame_of(reply["runs"])
        labels = {float(run["name"]): pandas.array(run["values"]) for run in reply["labels"]}
        self.labels = pandas.DataFrame(labels, index=frame.index)
        self.reference: float = reply["reference"]
        self.disagreement = pandas.Series(reply["disagreement"], index=frame.index, name="runs_differing")
        self.regions = frame_of(reply["regions"])
        self.table = frame_of(reply["table"]) if "table" in reply else None

    def __repr__(self) -> str:
        return f"<maxp.Sweep: {len(self.runs)} values of {self.runs.columns[0]}>"
