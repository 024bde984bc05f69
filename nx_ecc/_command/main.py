"""Runs a subcommand, and turns its warnings and errors into lines of text and an exit status."""

import io
import os
import re
import sys
import threading
import warnings
from collections.abc import Sequence
from typing import NoReturn

from .graph_input import READ_OPTIONS
from .parser import build_parser
from .statuses import FAILED, INTERRUPTED, PIPE_CLOSED


def _as_flags(message: str) -> str:
    """Errors name Python's options; spell them as flags."""

    def flag(found: re.Match[str]) -> str:
        name, value = found[1].replace("_", "-"), found[2]
        if value.startswith("("):
            value = " ".join(re.findall(rf"{quoted}|\d+", value))
        return {"True": f"--{name}", "False": f"--no-{name}"}.get(value, f"--{name} {value}")

    quoted = r"""'[^']*'|"[^"]*\""""
    value = rf"True|False|[\d.e-]*\d|{quoted}|\((?:{quoted}|[\d, ])+\)"
    message = re.sub(
        rf"\b({'|'.join(READ_OPTIONS)}|max_size|missing|by|alpha|maximal|minimize)=({value})", flag, message
    )
    message = message.replace("use compact_letter_displays with", "pass").replace(
        "pass columns as", "pass --columns as"
    )
    message = message.replace("pass labels or means", "pass --means")
    names = r"\b(skip_rows|max_nodes|max_bytes|max_members|max_depth|max_size|shard_edges)\b"
    return re.sub(names, lambda found: "--" + found[1].replace("_", "-"), message)


def _show_warning(message: Warning | str, *_: object, **__: object) -> None:
    print(f"nx-ecc: warning: {_as_flags(str(message))}", file=sys.stderr)


def main(arguments: Sequence[str] | None = None) -> int:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # a name may be outside the locale's characters
    args = build_parser().parse_args(arguments)
    try:
        with warnings.catch_warnings():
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
        print(f"nx-ecc: out of memory{f' ({_as_flags(str(error))})' if str(error) else ''}", file=sys.stderr)
        return FAILED
    except (ValueError, OSError, OverflowError, ImportError) as error:
        print(f"nx-ecc: {_as_flags(str(error))}", file=sys.stderr)
        return FAILED


def command() -> NoReturn:
    """`main` as a process. HiGHS can take seconds to notice that it must stop, so it is not waited for."""
    status = main()
    if threading.active_count() > 1:
        sys.stderr.flush()
        os._exit(status)
    sys.exit(status)
