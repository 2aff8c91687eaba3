"""Leaves artists alone when an update would change nothing, so that they need not be redrawn."""

import pickle
from collections.abc import Callable
from functools import wraps
from typing import Any, Concatenate, ParamSpec

_Arguments = ParamSpec("_Arguments")


def skip_repeats(
    method: Callable[Concatenate[Any, _Arguments], None],
) -> Callable[Concatenate[Any, _Arguments], None]:
    """Skip a call with the arguments of the last. Nothing else may affect what the method shows."""
    memory = f"_last_{method.__name__}"

    @wraps(method)
    def skipping(part: Any, /, *args: _Arguments.args, **kwargs: _Arguments.kwargs) -> None:
        # As bytes, arrays and nested lists compare whole, and later changes to them do not show.
        arguments = pickle.dumps((args, kwargs))
        if getattr(part, memory, None) != arguments:
            method(part, *args, **kwargs)
            setattr(part, memory, arguments)

    return skipping
