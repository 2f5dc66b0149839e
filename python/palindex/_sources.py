"""Telling paths, the content of files, and sequences apart.

The native module takes a str for a path, bytes for the content of a file, and a list for records.
"""

import os
import re
from collections.abc import Iterable, Mapping
from typing import Any, Protocol, TypeAlias, cast

from ._native import Index
from ._records import PlainRecord, Record, Text, are_codes, as_in_file, encoded, records_of


class SeqRecord(Protocol):
    """Biopython's."""

    id: Any

    @property
    def seq(self) -> Any: ...


class OpenFile(Protocol):
    def read(self) -> str | bytes: ...


File: TypeAlias = os.PathLike[str] | str | bytes | OpenFile
Source: TypeAlias = (
    File | Text | SeqRecord | Iterable[Text | SeqRecord] | Mapping[str, Text | SeqRecord]
)

_BASES = re.compile(r"[ACGTURYSWKMBDHVNacgturyswkmbdhvn\- ]*")
# Bases with marks such as 5'- and /5Phos/, or with * or X among them.
_OLIGO = re.compile(
    r"(?i)\s*(5\s*['\u2019\u2032]-?)?(/[53i][^/\s]+/|[ACGTURYSWKMBDHVN*X\- ])*"
    r"(3\s*['\u2019\u2032])?\s*"
)
_LONGEST_NAME = 255


def file(source: File) -> str | bytes:
    """A str with a line end or a tab is content, and any other is a path."""
    if hasattr(source, "read"):
        return encoded(source.read())
    if isinstance(source, bytes) or (isinstance(source, str) and re.search(r"[\r\n\t]", source)):
        return encoded(source)
    return os.fsdecode(source)


def sequences(source: Source, *, is_annotated: bool = False) -> str | bytes | list[PlainRecord]:
    """As `file`, but a str of nothing but bases is those bases, and there may be records."""
    if _is_records(source) and not _is_file(source):
        return as_in_file(records_of(source), is_annotated=is_annotated)
    return _file_or_bases(source)


def reads(source: Source) -> str | bytes | list[PlainRecord]:
    """As `sequences`, where records keep their descriptions and quality scores."""
    if _is_records(source) and not _is_file(source):
        return [record.as_read() for record in records_of(source)]
    return _file_or_bases(source)


def _file_or_bases(source: Source) -> str | bytes:
    if _is_file(source):
        return file(cast(File, source))
    if not isinstance(source, str):
        return encoded(source)
    if _BASES.fullmatch(source):
        if names_file(source):
            raise ValueError(f"{source!r} is both bases and a file; pass a Path or bytes")
        return source.encode()
    if _OLIGO.fullmatch(source) and not names_file(source):
        return source.encode()
    if source.isalpha() and not os.path.exists(source):
        stray = re.sub(_BASES, "", source)[0]
        raise ValueError(
            f"the str is no file, and {stray!r} is not an IUPAC nucleotide code;"
            " find takes text with alphabet='text'"
        )
    is_too_long = len(source) > _LONGEST_NAME and not re.search(r"[/\\\r\n]", source)
    return Record("text", source).bases() if is_too_long else file(source)


def searched(
    source: Source, alphabet: str | None, *, is_file: bool
) -> tuple[str | bytes | list[Record], str | None]:
    """What `find` searches, and its alphabet if known. `is_file` says that it has a format."""
    if is_file and isinstance(source, str | bytes):
        return file(source), alphabet
    if isinstance(source, Index):
        return [Record("text", source)], alphabet or source.alphabet
    if _is_file(source):
        return _file_or_bases(source), alphabet
    if _is_records(source):
        return records_of(source), alphabet or "dna"
    if alphabet == "bytes" or (alphabet == "text" and isinstance(source, str)):
        return [Record("text", source)], alphabet
    content = _file_or_bases(source)
    if isinstance(content, str):
        return content, alphabet
    return [Record("text", content)] if are_codes(content) else content, alphabet or "dna"


def names_file(text: str) -> bool:
    return len(text) <= _LONGEST_NAME and os.path.isfile(text)


def _is_file(source: object) -> bool:
    return isinstance(source, os.PathLike) or callable(getattr(source, "read", None))


def _is_records(source: object) -> bool:
    # A SeqRecord can be turned into bytes too.
    return hasattr(source, "seq") or not isinstance(source, Text)
