"""The food order that feeds every guest.

The names in `__all__` are the public interface. Everything in the submodules may change.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from menusel.api import check, plan
    from menusel.planning.model.errors import InputError

__all__ = ["InputError", "check", "plan"]


def __getattr__(name: str) -> object:
    """The solver is loaded on first use, so that `menusel --help` need not wait for it."""
    if name in __all__:
        return getattr(import_module("menusel.api"), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
