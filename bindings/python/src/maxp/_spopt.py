from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

import pandas

from ._calls import regionalize
from ._errors import InputError
from ._frames import geometry_of
from ._neighbors import Weights

ROW = "row_from_0"
ISLANDS_BY_POLICY: dict[str, Literal["link", "separate"]] = {
    "single": "link",
    "multiple": "link",
    "keep": "separate",
    "drop": "separate",
}


@dataclass(eq=False, repr=False)
class MaxPHeuristic:
    """Takes the arguments of spopt's class of this name. `solve()` sets `labels_` and `p`.

    As there, attributes are not scaled. `top_n` and the two iteration counts tune spopt's own search, and
    have no effect here.
    """

    gdf: pandas.DataFrame
    w: Weights
    attrs_name: str | Sequence[str]
    threshold_name: str
    threshold: float
    top_n: int = 2
    max_iterations_construction: int = 99
    max_iterations_sa: int = 10
    verbose: bool = False
    policy: str = "single"

    def solve(self) -> None:
        policy = self.policy.lower()
        if policy not in ISLANDS_BY_POLICY:
            raise InputError(f'"policy" must be one of {", ".join(ISLANDS_BY_POLICY)}, not "{self.policy}".')
        attrs = [self.attrs_name] if isinstance(self.attrs_name, str) else list(map(str, self.attrs_name))
        # spopt looks for no id column, so one that repeats is no fault.
        frame = self.gdf.copy(deep=False)
        frame[ROW] = range(len(frame))
        result = regionalize(
            frame,
            id=ROW,
            neighbors=self.w,
            attrs=attrs,
            min={self.threshold_name: self.threshold},
            scale="none",
            islands="separate" if geometry_of(self.gdf) is None else ISLANDS_BY_POLICY[policy],
            report=False,
            quiet=not self.verbose,
        )
        labels = result.labels.dropna() if policy == "drop" else result.labels.fillna(-1)
        self.labels_ = labels.to_numpy(dtype=int)
        self.p = result.p
