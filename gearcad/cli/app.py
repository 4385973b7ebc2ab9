"""The commands, their arguments and their help."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from gearcad.cli import part_options
from gearcad.cli.duty_options import DUTY, REDUCER
from gearcad.cli.options import Option, with_options
from gearcad.cli.unknown_names import Commands
from gearcad.errors import InputError, MissingLibraryError
from gearcad.io.paths import as_path

if TYPE_CHECKING:
    from gearcad.io.workers import Workers

app = typer.Typer(
    cls=Commands,
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    # Rich would double the time that help takes.
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
)

EXPORTS = Path("exports")


def _path(text: str) -> Path:
    try:
        return as_path(text)
    except InputError as error:
        raise typer.BadParameter(str(error)) from None


SpecFile = Annotated[
    Path, typer.Argument(metavar="SPEC", parser=_path, help="A TOML spec; 'gearcad init' writes one.")
]
SpecOrDuty = Annotated[
    Path | None,
    typer.Argument(metavar="[SPEC]", parser=_path, help="A TOML spec; or state the duty by options."),
]
Folder = Annotated[
    Path, typer.Option("--output", "-o", metavar="DIR", parser=_path, help="The folder for the files.")
]
Files = Annotated[
    list[Path] | None,
    typer.Option(
        "--output",
        "-o",
        metavar="FILE",
        parser=_path,
        help="Repeatable: .step, .stl, .3mf, .dxf or .svg (profile), .pdf or .drawing.dxf (drawing).",
    ),
]
AsJson = Annotated[bool, typer.Option("--json", help="Print the result as JSON, and nothing else.")]
NoHousing = Annotated[bool, typer.Option("--no-housing", help="Leave out the housing, which takes longest.")]
NoSolids = Annotated[bool, typer.Option("--no-solids", help="Leave out STEP and STL, which need CadQuery.")]
UnitsOption = Annotated[
    str,
    typer.Option(
        "--units", metavar="NAME", help="mm, or inch: of bare lengths (not the module), summary and sheets."
    ),
]
KeyStandardOption = Annotated[
    str | None, typer.Option("--key-standard", metavar="NAME", help="din, or ansi (default with inches).")
]


@contextmanager
def _solid_builder(solids: bool) -> Iterator["Workers"]:
    from gearcad.io.workers import solid_builder

    with solid_builder(solids) as workers:
        try:
            yield workers
        except MissingLibraryError as error:
            raise MissingLibraryError(f"{error} Add --no-solids for all files but STEP and STL.") from None


def _print_version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        print(f"gearcad {version('gearcad')}")
        raise typer.Exit


@app.callback(epilog="Exit status: 0 done; 1 no feasible design, or a failed check; 2 bad input.")
def overview(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, is_eager=True, help="Print the version.")
    ] = False,
) -> None:
    """Cylindrical gear reducers, from a duty to checked STEP, DXF and drawings.

    Start with 'gearcad init', then 'gearcad design single_stage.toml'.
    """


@app.command()
@with_options(*DUTY, *REDUCER, *part_options.TOLERANCES)
def design(
    spec: SpecOrDuty = None,
    output: Folder = EXPORTS,
    as_json: AsJson = False,
    no_solids: NoSolids = False,
    no_housing: NoHousing = False,
    **values: object,
) -> None:
    """Size a reducer, write its files and check them."""
    with _solid_builder(not no_solids) as workers:
        from gearcad.cli import reducers

        reducers.design(spec, output, values, not no_solids, not no_housing, workers, as_json)


@app.command()
@with_options(*DUTY, *REDUCER)
def size(spec: SpecOrDuty = None, as_json: AsJson = False, **values: object) -> None:
    """Size a reducer, and print the numbers only."""
    from gearcad.cli import reducers

    reducers.size(spec, values, as_json)


@app.command()
def rate(spec: SpecFile, as_json: AsJson = False) -> None:
    """Rate a design whose stages are all given."""
    from gearcad.cli import reducers

    reducers.rate(spec, as_json)


@app.command()
def compare(spec: SpecFile, as_json: AsJson = False) -> None:
    """Size one duty with both racks, side by side."""
    from gearcad.cli import reducers

    reducers.compare(spec, as_json)


@app.command()
@with_options(*part_options.TOLERANCES)
def export(
    saved: Annotated[
        Path, typer.Argument(metavar="DIR/design.json", parser=_path, help="A saved design, or its folder.")
    ],
    output: Annotated[
        Path | None,
        typer.Option(
            "--output", "-o", metavar="DIR", parser=_path, help="Default: the saved design's folder."
        ),
    ] = None,
    pick: Annotated[
        int | None, typer.Option(metavar="N", help="Another design, by its number in the list or pareto.csv.")
    ] = None,
    as_json: AsJson = False,
    no_solids: NoSolids = False,
    no_housing: NoHousing = False,
    **values: object,
) -> None:
    """Write the files again, from a saved design."""
    with _solid_builder(not no_solids) as workers:
        from gearcad.cli import reducers

        reducers.export(saved, output, pick, values, not no_solids, not no_housing, workers, as_json)


@app.command(epilog="Values may carry units, such as --width '1.5 in'. With no -o, only sizes are printed.")
@with_options(
    part_options.TEETH, *part_options.TOOTH_FORM, *part_options.GEAR, *part_options.BODY, *part_options.FILES
)
def gear(
    output: Files = None,
    as_json: AsJson = False,
    units: UnitsOption = "mm",
    key_standard: KeyStandardOption = None,
    **values: object,
) -> None:
    """Make one gear."""
    from gearcad.cli import parts

    with parts.user_conventions(units, key_standard) as conventions:
        parts.gear(values, output or [], as_json, conventions)


@app.command(epilog="The second gear takes the first's size, form and finish of teeth, unless given its own.")
@with_options(*part_options.CLUSTER, *part_options.FILES)
def cluster(
    output: Files = None,
    as_json: AsJson = False,
    units: UnitsOption = "mm",
    key_standard: KeyStandardOption = None,
    **values: object,
) -> None:
    """Make two gears in one piece."""
    from gearcad.cli import parts

    with parts.user_conventions(units, key_standard) as conventions:
        parts.cluster(values, output or [], as_json, conventions)


@app.command()
@with_options(part_options.TEETH, *part_options.TOOTH_FORM, *part_options.RACK, *part_options.FILES)
def rack(
    output: Files = None,
    as_json: AsJson = False,
    units: UnitsOption = "mm",
    key_standard: KeyStandardOption = None,
    **values: object,
) -> None:
    """Make a toothed rack."""
    from gearcad.cli import parts

    with parts.user_conventions(units, key_standard) as conventions:
        parts.rack(values, output or [], as_json, conventions)


@app.command()
@with_options(*part_options.PLANETARY, *part_options.TOOTH_FORM, *part_options.FILES)
def planetary(
    output: Annotated[
        Path | None,
        typer.Option(
            "--output",
            "-o",
            metavar="PATH",
            parser=_path,
            help="A folder for all files, or the assembly's .step.",
        ),
    ] = None,
    as_json: AsJson = False,
    no_solids: NoSolids = False,
    units: UnitsOption = "mm",
    key_standard: KeyStandardOption = None,
    **values: object,
) -> None:
    """Make a planetary set, in mesh. To size or rate one, use layout = "planetary"."""
    from gearcad.cli import parts

    with parts.user_conventions(units, key_standard) as conventions:
        parts.planetary(values, output, not no_solids, as_json, conventions)


@app.command()
def batch(
    table: Annotated[
        Path, typer.Argument(metavar="TABLE", parser=_path, help="CSV or .xlsx: name, and a gear's fields.")
    ],
    output: Folder = EXPORTS,
    jobs: Annotated[int | None, typer.Option(min=1, metavar="N", help="Default: one for each core.")] = None,
    as_json: AsJson = False,
    no_solids: NoSolids = False,
    units: UnitsOption = "mm",
    key_standard: KeyStandardOption = None,
) -> None:
    """Make a gear for each row of a table."""
    from gearcad.cli import parts

    with parts.user_conventions(units, key_standard) as conventions:
        parts.batch(table, output, jobs, not no_solids, as_json, conventions)


@app.command(epilog="Only --teeth and --tip-diameter are needed. It says what else is worth measuring.")
@with_options(
    Option("teeth", "N", "Number of teeth, broken ones included."),
    Option("tip_diameter", "MM", "Over the tips.", ("--outside-diameter", "--od")),
    Option("root_diameter", "MM", "At the bottom of the gaps."),
    Option("over_pins", "MM", "Over two pins in opposite gaps."),
    Option("pin_diameter", "MM", "Of those pins."),
    Option("helix_angle", "DEG", "Roughly is enough. Positive is right-handed."),
    Option("pressure_angle", "DEG", "If you know it."),
    Option("mate_teeth", "N", "Of the gear that it meshes with."),
    Option("center_distance", "MM", "Between their shafts.", ("--centre-distance",)),
    Option("mate_tip_diameter", "MM", "Outside diameter of that gear."),
    Option("width", "MM", "Face width, for the new gear."),
    Option("accuracy", "MM", "Of your readings; default 0.02 mm."),
    Option("caliper", "", "Odd teeth: the diameters are as a caliper shows them."),
    Option("worn", "", "Expect wear, and leave it out of the new gear."),
)
def identify(
    span: Annotated[
        list[str] | None,
        typer.Option(metavar="N:MM", help="Over N teeth, such as 4:21.83. May be repeated; two tell most."),
    ] = None,
    as_json: AsJson = False,
    units: UnitsOption = "mm",
    **values: object,
) -> None:
    """Name a gear's pitch, pressure angle and shift from its measurements."""
    from gearcad.cli import identify, parts

    with parts.user_conventions(units) as conventions:
        identify.run(values, span or [], as_json, conventions)


@app.command()
def init(
    template: Annotated[str, typer.Argument(metavar="[TEMPLATE]", help="Its name.")] = "single_stage",
    list_all: Annotated[bool, typer.Option("--list", help="List the templates instead.")] = False,
    as_json: AsJson = False,
) -> None:
    """Copy a template here."""
    from gearcad.cli import starting

    if list_all:
        starting.list_templates(as_json)
    else:
        starting.init(template, as_json)
