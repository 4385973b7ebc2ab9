"""The base of the parts that users type: it takes their keywords, and passes on doubts about them."""

import inspect
import warnings
from collections.abc import Callable, Mapping
from typing import Any, ClassVar, Self

from pydantic import ValidationError, model_validator

from gearcad.errors import GearcadWarning, InputError
from gearcad.geometry import keywords
from gearcad.geometry.advice import doubts
from gearcad.geometry.shown import Shown
from gearcad.model import Model, input_error

_SKIPPED_MODULES = ("pydantic.", "gearcad.model", "gearcad.plugin", __name__)


def _user_stacklevel() -> int | None:
    """The `stacklevel` of the code that is making a part; None if that is gearcad's own."""
    frame, level = inspect.currentframe(), 0
    while frame and frame.f_globals.get("__name__", "").startswith(_SKIPPED_MODULES):
        frame, level = frame.f_back, level + 1
    return None if frame and frame.f_globals.get("__name__", "").startswith("gearcad.") else level


class TypedPart(Shown, Model):
    """A user's program gets the part's `warnings` as a `GearcadWarning` each, where it makes the part."""

    made_of: ClassVar[tuple[type[Model], ...]] = ()
    """The kinds of part whose keywords it takes too."""

    @classmethod
    def _resolve(cls, values: dict[str, Any]) -> dict[str, Any]:
        values = {name: value for name, value in values.items() if value is not None}
        keywords.resolve_module(values)
        keywords.resolve_backlash(values)
        for holder in keywords.MEMBERS:
            keywords.gather(values, holder)
        return values

    def _check(self) -> None:
        """Refuse a part that cannot be made."""

    @model_validator(mode="wrap")
    @classmethod
    def _checked(cls, given: Any, build: Callable[[Any], Self]) -> Self:
        if not isinstance(given, Mapping):
            return build(given)
        doubted = doubts(given)
        try:
            part = build(keywords.with_units((cls, *cls.made_of), given))
            vars(part)["_doubts"] = doubted
            part._check()
        except (InputError, ValidationError) as error:
            if not doubted:
                raise
            cause = input_error(error) if isinstance(error, ValidationError) else error
            raise InputError(" ".join((str(cause), *doubted))) from None
        if level := _user_stacklevel():
            for text in part._announced:
                warnings.warn(text, GearcadWarning, stacklevel=level)
        return part

    @property
    def warnings(self) -> tuple[str, ...]:
        """What an engineer should know of a part that can be made."""
        return *vars(self)["_doubts"], *self.own_warnings

    @property
    def own_warnings(self) -> tuple[str, ...]:
        """Those about the part itself, however it was typed."""
        return ()

    @property
    def _announced(self) -> tuple[str, ...]:
        """The warnings that are issued as a `GearcadWarning` when the part is made."""
        return self.warnings

    def replace(self, **changes: Any) -> Self:
        """A checked copy with some keywords changed. The rest of the rack and body is kept."""
        changes = keywords.with_units((type(self), *self.made_of), changes)
        return super().replace(**keywords.without_replaced(self, changes) | changes)
