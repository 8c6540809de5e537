"""The `selfishpack` command: its subcommands, and how each kind of failure ends a run.

Command modules are imported at every start, so they import solvers inside their functions.
"""

import gc
import io
import os
import sys
from collections.abc import Sequence
from typing import Annotated

import typer

from ..model.errors import InputError
from . import check, improve, search
from .bounds import command as bounds
from .games import analyze, prices, solve
from .output import JsonOutput, Status, print_json, say
from .report import commands as reporting
from .spelling import SPELLED_OUT
from .verifying import commands, coq, gate, mutate, recheck

app = typer.Typer(
    add_completion=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
)

# One line a command, in the order of the help page: app.command()(module.function)
app.command()(commands.verify)
app.command()(commands.show)
app.command()(commands.errata)
app.command()(reporting.table)
app.command()(reporting.report)
app.command()(commands.constants)
app.command()(gate.ledger)
app.command()(recheck.recheck)
app.command()(coq.coq)
app.command()(mutate.mutate)
app.command()(analyze.analyze)
app.command()(solve.solve)
app.command()(prices.prices)
app.command()(check.check)
app.command()(bounds.bounds)
app.command()(search.search)
app.command()(improve.improve)


@app.callback(invoke_without_command=True)
def _root(
    context: typer.Context,
    version: Annotated[bool, typer.Option("--version", help="Print the version.")] = False,
) -> None:
    """Machine-checked proofs, errata and counterexample search for selfish bin packing.

    Exit status: 0 done, 1 failed or refuted, 2 bad input, 3 undecided.
    """
    if version:
        from importlib.metadata import version as installed

        say(f"selfishpack {installed('selfishpack')}")
        raise typer.Exit
    if context.invoked_subcommand is None:
        say(context.get_help())


def run(arguments: Sequence[str]) -> int:
    """Run a command line in this process, and return its exit status."""
    JsonOutput.begun = False

    def fail(status: Status, message: str, hint: str = "") -> int:
        say(f"selfishpack: {message}{hint}", error=True)
        if "--json" in arguments and not JsonOutput.begun:
            print_json({"error": message, "exit_status": int(status)})
        return status

    # Typer's own entry point would print errors in its own way, and exit with 1 on a closed pipe.
    command = typer.main.get_command(app)
    try:
        with command.make_context("selfishpack", list(arguments)) as context:
            command.invoke(context)
    except typer.Exit as stop:
        return stop.exit_code
    except InputError as error:
        return fail(Status.BAD_INPUT, str(error))
    except typer.TyperException as error:
        path = getattr(getattr(error, "ctx", None), "command_path", "selfishpack")
        message = error.format_message().replace("\n\t", " ").replace("Value error, ", "")
        return fail(Status.BAD_INPUT, message, f"\nTry '{path} --help'.")
    except (KeyboardInterrupt, typer.Abort):
        return fail(Status.INTERRUPTED, "interrupted")
    except BrokenPipeError:
        raise
    except OSError as error:
        place = f"{error.filename}: " if error.filename else ""
        return fail(Status.BAD_INPUT, f"{place}{error.strerror or error}")
    except MemoryError:
        return fail(Status.UNDECIDED, "out of memory")
    except Exception as error:
        # A fault of ours decides nothing. Python's own status, 1, would read as "refuted".
        import traceback

        say(traceback.format_exc(), error=True)
        return fail(Status.UNDECIDED, f"internal error: {error!r}")
    return Status.DONE


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors=SPELLED_OUT)
    gc.set_threshold(50_000)  # terms are never freed, so frequent collections find little
    # Readers limit the digits of input; exact sums of it may still be longer than Python prints.
    sys.set_int_max_str_digits(10**6)
    try:
        status = run(sys.argv[1:])
        sys.stdout.flush()
    except OSError as error:
        # Python flushes once more on its way out, and would complain again.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        status = Status.BROKEN_PIPE
        if not isinstance(error, BrokenPipeError):
            say(f"selfishpack: cannot write the output: {error.strerror}", error=True)
            status = Status.BAD_INPUT
    sys.exit(int(status))
