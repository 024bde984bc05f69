"""The ``nx-ecc`` command, for programs that run it or use its parser."""

from ._command.cover import cover
from ._command.info import info
from ._command.letters import letters
from ._command.main import command, main
from ._command.parser import build_parser
from ._command.verify import verify

__all__ = ["build_parser", "command", "cover", "info", "letters", "main", "verify"]
