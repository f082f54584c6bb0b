# Written by `npm run schema` from engine/job/options/.
from collections.abc import Mapping, Sequence
from typing import Literal, TypedDict

from ._frames import File, Series, Table
from ._neighbors import Neighbors
from ._result import Result


class Options(TypedDict, total=False):
    """The fields of a job, in snake case. None stands for the default."""

    id: str | None
    """Column of area ids, always read as text."""
    table: Table | Sequence[Table] | None
    """Table to join by id. Its columns win over those of the map and of earlier tables."""
    table_id: str | Sequence[str] | None
    """The table's id column. With several tables, give one for each, or one for all that have it."""
    layer: str | None
    """Layer, object or sheet to read."""
    coords: str | Sequence[str] | None
    """Columns with each area's position: longitude and latitude by their names and range, else planar."""
    census: Mapping[str, object] | None
    """A table from the Census Data API, joined by id."""
    exclude: str | Sequence[str] | None
    """Leave areas or rows of records out, by value or by a list of ids."""
    keep: str | Sequence[str] | None
    """Leave out all others. Rules on one column add up; rules on different columns must all hold."""
    no_data: str | float | Sequence[str | float] | None
    """A further value or word that means missing, in any column of numbers."""
    fill: Mapping[str, float] | Series | None
    """Replace a column's missing values."""
    derive: Mapping[str, str] | Series | None
    """Add a column, from `+ - * /` and `moe(a,b,…)`, or text from `left(COL,N)` and `concat(A,B,…)`."""
    missing: Literal["ignore", "drop", "error"] | None
    """What to do with areas that lack a value."""
    accept: str | Sequence[str] | None
    """Go on past an error that only you can settle; the error gives its code."""
    records: Table | Mapping[str, Table] | Sequence[Table | Mapping[str, Table]] | None
    """Table with any number of rows for an area, summed by id or by point; `NAME=` counts the rows."""
    strata: str | Sequence[str] | None
    """The records' column of ages, by each name that it has, and any further stratum such as sex."""
    ages: Table | None
    """What numbered age groups mean. A file has a code and a band on each row."""
    by: str | Sequence[str] | None
    """Break every statistic down in `table.csv`, by each value of a column of the records or by these groups."""
    standard: Table | None
    """Standard population of `adjusted()`. A file of cases and people also gives `expected()` its rates."""
    neighbors: File | Neighbors | None
    """Shared borders, also shared corners, or a GAL or GWT file."""
    snap: float | None
    """Close gaps between polygons up to D metres; map units if the CRS is unknown."""
    islands: Literal["nearest", "link", "separate", "error"] | None
    """Pieces too small for a region: link to the nearest area, also across `within`, leave out, or refuse."""
    min: Mapping[str, float] | Series | None
    """Inclusive floor on a column's sum, or on `mean()`, `ratio()`, `min()`, `max()`, `range()` or `expected()`."""
    max: Mapping[str, float] | Series | None
    """Inclusive ceiling, likewise, or on `distance()` or a margin of error, `moe(SURVEY)`."""
    min_areas: int | None
    """Fewest areas in a region."""
    max_areas: int | None
    """Most areas in a region."""
    max_cv: Mapping[str, float] | Series | None
    """Largest coefficient of variation of `EST:MOE`, `proportion(E:M,E:M)`, `ratio(E:M,E:M)` or `adjusted()`."""
    errors: Literal["moe90", "se"] | None
    """Error columns hold 90% margins, or standard errors."""
    zero_moe: Literal["all", "largest"] | None
    """Which margins of zero estimates count."""
    cv_exempt_below: float | None
    """Exempt proportions below this from their CV limit."""
    within: str | Sequence[str] | None
    """No region crosses a change in this column."""
    equal: Mapping[str, float] | Series | None
    """With `max_regions`, `target` or `centers`: each region is within this share of the mean."""
    target: Mapping[str, float] | Series | None
    """Regions of about this size: as many as the total over V, rounded."""
    centers: Table | None
    """Points, such as offices. Each region holds exactly one, and takes its name."""
    max_regions: int | None
    """Make exactly this many regions; if fewer are found, those, with a warning."""
    nest: Table | Result | None
    """Regions nest in these larger units, or in the regions of an `assignments.csv`: large ones are split, and small ones grouped whole."""
    lock: str | None
    """Areas that share a value are exactly one region, named by it; empty cells are free."""
    together: str | None
    """Areas that share a value are in one region; empty cells are free."""
    apart: str | None
    """Areas that share a value are in different regions; empty cells are free."""
    links: Table | None
    """A table `from,to,linked` that adds (1) or cuts (0) links between neighbours, or lines that cut those they cross."""
    attrs: str | Sequence[str] | None
    """Columns that regions should be alike in."""
    weight: Mapping[str, float] | Series | None
    """An attribute's weight."""
    weight_by: str | None
    """Areas count by this column, usually people, in scaling, SSD and means."""
    scale: Literal["zscore", "range", "none"] | None
    """How attributes are scaled."""
    pca: bool | None
    """Use the components that hold 95% of the variance."""
    compactness: float | None
    """Weight of the regions' shapes; 1 makes them fit to publish."""
    criterion: Mapping[str, float] | Series | None
    """Weight of a criterion: `ssd`, `cuts`, `balance`, `inertia`, `compactness`, `target`."""
    effort: Literal["quick", "normal", "thorough", "extreme"] | None
    """How hard to search."""
    seed: int | None
    """Seed of every random choice."""
    previous: Table | Result | None
    """Update earlier assignments, and keep their region ids."""
    id_map: Table | None
    """`old,new` ids of areas that were renumbered."""
    stability: float | None
    """From 0 (search afresh) to 1 (move only what must move)."""
    stat: str | Sequence[str] | None
    """One more figure for each region: a statistic, a survey figure, `rate()`, `adjusted()` or `median()`."""
    format: Literal["gpkg", "parquet", "shp"] | Sequence[Literal["gpkg", "parquet", "shp"]] | None
    """Also write regions and areas in these formats."""
    area_name: str | None
    """Areas' names, to show and search by. Regions get a readable, unique `name` from them."""
    suppress: Mapping[str, float] | Series | None
    """Blank counts of COL under N, so that they cannot be worked out, and keep areas' own values out."""
    public: bool | None
    """Keep areas' own values out of every output and message, and suppress counts of records and rates' numerators under 16."""
    reveal: str | Sequence[str] | None
    """This column is not confidential, so its values may be shown for each area."""
    report: bool | None
    """Write `report.html` and `map.svg`."""
    threads: int | None
    """Most threads to use; a short search starts none."""
    quiet: bool | None
    """Print only warnings and errors."""
    method: Literal["fast", "paper"] | None
    """`paper` is the published algorithm and nothing more."""
    starts: int | None
    """Tasks that grow a first partition, up to 1,000."""
    draws: int | None
    """Tasks that improve the partition in each round, up to 1,000."""
    tabu_length: int | None
    """Moves for which the tabu search forbids a reversal."""
    max_improving: int | None
    """Stop the tabu search after this many new bests."""
    max_non_improving: int | None
    """End a stage of the tabu search after this many moves with no new best."""
    min_improvement: float | None
    """End such a stage when ten new bests gain less than this share."""
