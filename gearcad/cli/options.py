"""Options declared in tables, for commands that have too many to spell out as parameters."""

import inspect
from collections.abc import Callable, Iterable, Mapping
from typing import Annotated, NamedTuple, TypeVar

import typer

Command = TypeVar("Command", bound=Callable[..., None])


class Option(NamedTuple):
    name: str
    metavar: str
    """Empty for a flag."""
    help: str
    aliases: tuple[str, ...] = ()


def _parameter(option: Option) -> inspect.Parameter:
    details = typer.Option(
        "--" + option.name.replace("_", "-"),
        *option.aliases,
        metavar=option.metavar or None,
        help=option.help,
    )
    annotation = Annotated[str | None, details] if option.metavar else Annotated[bool, details]
    default = None if option.metavar else False
    return inspect.Parameter(
        option.name, inspect.Parameter.KEYWORD_ONLY, default=default, annotation=annotation
    )


def with_options(*options: Option) -> Callable[[Command], Command]:
    """Make Typer see these options in place of a command's `**values`."""

    def declare(command: Command) -> Command:
        *own, _ = inspect.signature(command).parameters.values()
        parameters = [*own, *map(_parameter, options)]
        command.__annotations__ = {each.name: each.annotation for each in parameters}
        vars(command)["__signature__"] = inspect.Signature(parameters)
        return command

    return declare


def given(values: Mapping[str, object], among: Iterable[Option] | None = None) -> dict[str, object]:
    """The options that the user typed: all of them, or only those `among` a table."""
    names = values if among is None else [option.name for option in among]
    return {name: values[name] for name in names if values[name] not in (None, False)}
