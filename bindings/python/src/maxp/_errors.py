import inspect
import warnings


class InputError(ValueError):
    """Bad data or options. The message names the cause and the fix.

    Where only you can know whether the data is right, `accept` is the value of that option that goes on.
    """

    def __init__(self, message: str, code: str = "wrong-shape", accept: str | None = None) -> None:
        super().__init__(message)
        self.code = code
        self.accept = accept


class InfeasibleError(ValueError):
    """No partition meets the constraints. `proved` is False if the search merely found none."""

    def __init__(self, message: str, proved: bool = False, code: str = "infeasible") -> None:
        super().__init__(message)
        self.proved = proved
        self.code = code


class MaxpWarning(UserWarning):
    """The result is right, and something about it may surprise."""

    def __init__(self, message: str, code: str = "") -> None:
        super().__init__(message)
        self.code = code


def warn(message: str, code: str) -> None:
    """Points at the caller's line, however deep in the package the warning arises."""
    level, frame = 1, inspect.currentframe()
    while frame and frame.f_globals.get("__name__", "").partition(".")[0] in ("maxp", "functools"):
        level, frame = level + 1, frame.f_back
    warnings.warn(MaxpWarning(message, code), stacklevel=level)
