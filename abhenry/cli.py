"""The entry point: runs one command, and turns every expected failure into one line and an exit code."""

import io
import os
import sys
from typing import NoReturn

from abhenry.console import harmless, show_progress
from abhenry.value import plain_request, value_text
from numeric import progress
from numeric.discovery import import_all
from numeric.errors import AbhenryError

BAD_INPUT = 2
INTERRUPTED = 130
CLOSED_PIPE = 141


def run(arguments: list[str]) -> int:
    """Run the command line on `arguments`, and return its exit code."""
    try:
        if request := plain_request(arguments):
            print(value_text(**request))
            return 0
        return _through_typer(arguments or ["--help"])
    except AbhenryError as error:
        return _refuse(str(error))
    except BrokenPipeError:
        raise
    except OSError as error:
        return _refuse(f"{error.filename}: {error.strerror}" if error.filename else str(error))


def _through_typer(arguments: list[str]) -> int:
    import typer

    from abhenry.commands import app

    import_all("abhenry.commands")
    command = typer.main.get_command(app)
    try:
        # Typer's own main loop would print tracebacks and boxes, so the command is invoked directly.
        with command.make_context("abhenry", arguments) as context:
            command.invoke(context)
    except typer.Exit as stop:
        return stop.exit_code
    except typer.TyperException as error:
        return _refuse(error.format_message())
    return 0


def main() -> NoReturn:
    # Exact coefficients of high order are longer than Python lets an integer print by default.
    sys.set_int_max_str_digits(0)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    progress.listen(show_progress)
    try:
        code = run(sys.argv[1:])
        sys.stdout.flush()
    except KeyboardInterrupt:
        code = INTERRUPTED
    except BrokenPipeError:
        # Python flushes standard output once more as it exits, and would complain.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        code = CLOSED_PIPE
    sys.exit(code)


def _refuse(message: str) -> int:
    print(f"abhenry: {harmless(' '.join(message.split()))}", file=sys.stderr)
    return BAD_INPUT
