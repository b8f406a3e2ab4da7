"""The smallest food order that feeds every guest.

The names in `__all__` are the public interface. Everything in the submodules may change.
"""

from menusel.api import check, plan
from menusel.planning.errors import InputError

__all__ = ["InputError", "check", "plan"]
