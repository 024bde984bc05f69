"""XML without entities, whose expansion has no limit."""

from contextlib import suppress
from typing import IO, Any
from xml.parsers import expat

from ..errors import InputError


class _AtRoot(Exception):
    pass


def xml_parser() -> expat.XMLParserType:
    def refuse(name: str, *_: Any) -> None:
        raise InputError(f"the XML has the entity {name[:40]!r}, and entities are never expanded")

    parser = expat.ParserCreate()
    parser.EntityDeclHandler = parser.SkippedEntityHandler = refuse
    return parser


def refuse_entities(file: IO[bytes]) -> None:
    """For a file that another parser will read, if it is XML. Declarations come before the root."""

    def stop(*_: Any) -> None:
        raise _AtRoot

    parser = xml_parser()
    parser.StartElementHandler = stop
    with suppress(_AtRoot, expat.ExpatError):
        while piece := file.read(1 << 16):
            parser.Parse(piece)
