"""Group small areas into as many connected, homogeneous regions as your constraints allow."""

from ._calls import check, publish, regionalize, sweep
from ._errors import InfeasibleError, InputError, MaxpWarning
from ._result import Result, Sweep
from ._spopt import MaxPHeuristic

__all__ = [
    "InfeasibleError",
    "InputError",
    "MaxPHeuristic",
    "MaxpWarning",
    "Result",
    "Sweep",
    "check",
    "publish",
    "regionalize",
    "sweep",
]
