"""Runs a subcommand, and turns its warnings and errors into lines of text and an exit status."""

import io
import os
import sys
import threading
import warnings
from collections.abc import Sequence
from typing import NoReturn

from .._core.audience import addressing
from .parser import build_parser
from .statuses import FAILED, INTERRUPTED, PIPE_CLOSED


def _show_warning(message: Warning | str, *_: object, **__: object) -> None:
    print(f"nx-ecc: warning: {message}", file=sys.stderr)


def main(arguments: Sequence[str] | None = None) -> int:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # a name may be outside the locale's characters
    args = build_parser().parse_args(arguments)
    try:
        with addressing(vars(args)), warnings.catch_warnings():
            warnings.showwarning = _show_warning
            warnings.simplefilter("always", UserWarning)
            status = args.action(args)
        sys.stdout.flush()
        return status
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # or Python's last flush fails too
        return PIPE_CLOSED
    except KeyboardInterrupt:
        print("nx-ecc: interrupted before there was a result", file=sys.stderr)
        return INTERRUPTED
    except MemoryError as error:
        print(f"nx-ecc: out of memory{f' ({error})' if str(error) else ''}", file=sys.stderr)
        return FAILED
    except (ValueError, OSError, OverflowError, ImportError) as error:
        print(f"nx-ecc: {error}", file=sys.stderr)
        return FAILED


def command() -> NoReturn:
    """`main` as a process. HiGHS can take seconds to notice that it must stop, so it is not waited for."""
    status = main()
    if threading.active_count() > 1:
        sys.stderr.flush()
        os._exit(status)
    sys.exit(status)
