"""The base of every input and result: frozen, validated, and with errors a user can act on."""

import re
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, ClassVar, Self

from pydantic import BaseModel, ConfigDict, ValidationError, model_validator

from gearcad.errors import InputError, suggest

_BOUNDS = {
    "greater_than": ("gt", "more than"),
    "greater_than_equal": ("ge", "at least"),
    "less_than": ("lt", "less than"),
    "less_than_equal": ("le", "at most"),
}


def canonical_name(name: str) -> str:
    """The one spelling of a key or choice: "Centre distance" becomes "center_distance"."""
    return re.sub(r"[\s-]+", "_", name.strip().lower()).replace("centre", "center")


def _explain(problem: Mapping[str, Any]) -> str:
    """One of pydantic's errors as a sentence that names the field and the remedy."""
    place = "".join(f"[{at + 1}]" if isinstance(at, int) else f".{at}" for at in problem["loc"]).lstrip(".")
    kind, context = problem["type"], problem.get("ctx", {})
    if kind == "value_error":
        return f"{place}: {context['error']}" if place else str(context["error"])
    if kind == "missing":
        return f"{place} is missing. Give it a value."
    given = f"{place or 'The input'} is {repr(problem['input'])[:80]}"
    if kind in _BOUNDS:
        key, relation = _BOUNDS[kind]
        return f"{given}, but must be {relation} {context[key]:g}. Give a value within that limit."
    if kind in ("too_short", "string_too_short") and problem["input"] == "":
        return f"{place} is empty. Give it a value, or leave it out."
    if kind == "literal_error":
        return f"{given}. " + suggest(str(problem["input"]), re.findall(r"'([^']*)'", context["expected"]))
    if kind in ("model_type", "dict_type"):
        return f"{given}, but must be a table of names and values."
    return f"{given}. {problem['msg'].replace('Tuple', 'The list').replace('tuple', 'list')}."


def input_error(error: ValidationError) -> InputError:
    """Pydantic's errors as one `InputError`, a line for each."""
    problems = error.errors()
    # These two only echo another fault: a list whose item failed, a default that needed a failed field.
    causes = [
        each for each in problems if each["type"] not in ("too_short", "default_factory_not_called")
    ] or problems
    return InputError("\n".join(dict.fromkeys(map(_explain, causes))))


if TYPE_CHECKING:
    from pydantic._internal._model_construction import ModelMetaclass as _ModelType
else:

    class _ModelType(type(BaseModel)):
        # Not __init__, which pydantic would call for nested models too, losing an error's place.
        def __call__(cls, *arguments, **values):
            names = cls.positional[: len(arguments)]
            if len(arguments) > len(names) or set(names) & set(values):
                raise InputError(
                    f"{cls.__name__} takes {len(cls.positional)} values by position, each once. "
                    f"Give the others by name: {', '.join(cls.model_fields)}."
                )
            try:
                return super().__call__(**dict(zip(names, arguments, strict=True)), **values)
            except ValidationError as error:
                raise input_error(error) from None


class _FrozenError(InputError, AttributeError):
    pass


class Model(BaseModel, metaclass=_ModelType):
    """A frozen record. Unknown names and bad values raise `InputError`, which gives their place."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False, defer_build=True)

    positional: ClassVar[tuple[str, ...]] = ()
    """Fields that may be given by position."""
    alternatives: ClassVar[Mapping[str, str]] = {}
    """Further input names, each with the field that `_resolve` turns it into."""

    @classmethod
    def _resolve(cls, values: dict[str, Any]) -> dict[str, Any]:
        """A subclass turns its `alternatives` into fields here, before they are validated."""
        return values

    @model_validator(mode="before")
    @classmethod
    def _known_names(cls, given: Any) -> Any:
        if not isinstance(given, Mapping):
            return given
        known = {canonical_name(name): name for name in (*cls.model_fields, *cls.alternatives)}
        values: dict[str, Any] = {}
        for key, value in given.items():
            name = known.get(canonical_name(str(key)))
            if name is None:
                raise InputError(f"{key!r} is not a known name. {suggest(str(key), known.values())}")
            if name in values:
                raise InputError(f"{name!r} is given twice, once as {key!r}. Remove one of them.")
            values[name] = value
        return cls._resolve(values)

    @classmethod
    def from_dict(cls, values: Mapping[str, Any]) -> Self:
        """Build from nested plain data, such as `to_dict` gives."""
        try:
            return cls.model_validate(values)
        except ValidationError as error:
            raise input_error(error) from None

    def to_dict(self) -> dict[str, Any]:
        """Every field as plain data, ready for JSON."""
        return self.model_dump(mode="json")

    def replace(self, **changes: Any) -> Self:
        """A checked copy with some fields changed."""
        kept = self.model_fields_set - {self.alternatives.get(name) for name in changes}
        return self.from_dict({name: getattr(self, name) for name in kept} | changes)

    def model_copy(self, *, update: Mapping[str, Any] | None = None, deep: bool = False) -> Self:
        # pydantic's own copy would skip the checks and keep cached geometry.
        return self.replace(**(update or {}))

    if not TYPE_CHECKING:

        def __setattr__(self, name, value):
            raise _FrozenError(f"A {type(self).__name__} cannot change. Use .replace({name}={value!r}).")
