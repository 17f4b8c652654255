"""The library's notes as warnings, and its advice in terms of keywords."""

import inspect
import re
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_KEYWORDS = {
    "lonlat": "lonlat=True",
    "planar": "lonlat=False",
    "no-ids": "ignore_ids=True",
    "skip-invalid": "skip_invalid=True",
    **{name: f"{name}=" for name in "x y id delimiter decimal encoding format sheet".split()},
}
# Quoted text is the user's own, and stays as it is.
_FLAG = re.compile(r'"(?:[^"\\]|\\.)*"|(?<![\w-])--([a-z-]+)')
_TOLD: ContextVar[tuple[tuple[bool, str], ...]] = ContextVar("told", default=())


class InputNote(UserWarning):
    """Something about the input was detected, assumed or merged."""


class InputWarning(InputNote):
    """Something in the input was left out, or is doubtful."""


def in_keywords(text: str) -> str:
    return _FLAG.sub(lambda match: _KEYWORDS.get(match[1], match[0]), text)


def tell(notes: Iterable[tuple[bool, str]]) -> None:
    """Warn, at the line of the first caller outside this package."""
    frame, level = inspect.currentframe(), 1
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    for is_warning, text in notes:
        if (is_warning, text) not in _TOLD.get():
            warnings.warn(
                in_keywords(text), InputWarning if is_warning else InputNote, stacklevel=level
            )


@contextmanager
def already_told(notes: Iterable[tuple[bool, str]]) -> Iterator[None]:
    """Keep these notes from being told a second time."""
    token = _TOLD.set(tuple(notes))
    try:
        yield
    finally:
        _TOLD.reset(token)
