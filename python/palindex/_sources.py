"""Telling paths from sequences, and turning Biopython's objects into files.

The native module takes a str for a path, and bytes for the content of a file.
"""

import copy
import os
import re
from collections.abc import Iterable, Mapping
from typing import Any, Protocol, SupportsBytes, TypeAlias

from ._native import Index


class Record(Protocol):
    """A Biopython SeqRecord."""

    id: Any

    @property
    def seq(self) -> Any: ...


Text: TypeAlias = str | bytes | bytearray | SupportsBytes
File: TypeAlias = os.PathLike[str] | str | bytes
Source: TypeAlias = (
    os.PathLike[str] | Text | Record | Iterable[Record] | Mapping[str, Text | Record]
)

_BASES = re.compile(r"[ACGTURYSWKMBDHVNacgturyswkmbdhvn\- ]*")
_LONGEST_NAME = 255


def file(source: File) -> str | bytes:
    """A str with a line end or a tab is content, and any other is a path."""
    if isinstance(source, bytes):
        return source
    if isinstance(source, str) and re.search(r"[\r\n\t]", source):
        return source.encode()
    return os.fsdecode(source)


def sequences(source: Source) -> str | bytes:
    """As `file`, but a str of nothing but bases is those bases."""
    if isinstance(source, str) and _BASES.fullmatch(source):
        if len(source) <= _LONGEST_NAME and os.path.isfile(source):
            raise ValueError(f"{source!r} is both bases and a file; pass a Path or bytes")
        return source.encode()
    if isinstance(source, str) and source.isalpha() and not os.path.exists(source):
        stray = re.sub(_BASES, "", source)[0]
        raise ValueError(f"the str is no file, and {stray!r} is not an IUPAC nucleotide code")
    if isinstance(source, os.PathLike | str | bytes):
        return file(source)
    if isinstance(source, Mapping):
        return b"".join(_fasta(name, bases) for name, bases in source.items())
    if hasattr(source, "seq"):
        return _fasta(getattr(source, "id", ""), source)
    if isinstance(source, SupportsBytes | bytearray):
        return bytes(source)
    if isinstance(source, Iterable):
        return b"".join(_fasta(getattr(record, "id", ""), record) for record in source)
    raise TypeError(f"expected a path, a sequence or records, not {type(source).__name__}")


def designs(source: Source) -> str | bytes:
    """As `sequences`, but records keep their features, as GenBank."""
    if isinstance(source, Mapping):
        records: list[Any] = list(source.values())
        if any(getattr(record, "features", None) for record in records):
            raise TypeError("pass records with features in a list, not in a mapping")
    elif hasattr(source, "seq") or not isinstance(source, os.PathLike | Text):
        records = [source] if hasattr(source, "seq") else list(source)  # type: ignore[arg-type]
        if any(_has_annotation(record) for record in records):
            return b"".join(_genbank(record) for record in records)
        return sequences(records)
    return sequences(source)


def symbols(source: Source, alphabet: str | None) -> tuple[str | bytes, str | None, bool]:
    """The source, its alphabet, and whether it is the symbols themselves and no file."""
    if isinstance(source, Index):
        return bytes(source), alphabet or source.alphabet, True
    if isinstance(source, str) and alphabet in ("text", "bytes"):
        return source.encode(), alphabet, True
    content = sequences(source)
    if isinstance(content, str):
        return content, alphabet, False
    is_file = alphabet != "bytes" and re.match(rb"\x1f\x8b|\W*[>@;]|\W*LOCUS\s", content)
    return content, alphabet or "dna", not is_file


def _has_annotation(record: Any) -> bool:
    is_circular = getattr(record, "annotations", {}).get("topology") == "circular"
    return is_circular or bool(getattr(record, "features", None))


def _fasta(name: object, record: Any) -> bytes:
    bases = getattr(record, "seq", record)
    if not isinstance(bases, Text):
        raise TypeError(f"expected a sequence or a record, not {type(bases).__name__}")
    letters = bases.encode() if isinstance(bases, str) else bytes(bases)
    if b">" in letters or b";" in letters:
        raise ValueError(f"the sequence of {name!r} is not IUPAC nucleotide codes")
    return b">%s\n%s\n" % ("_".join(str(name).split()).encode(), letters)


def _genbank(record: Any) -> bytes:
    named = copy.copy(record)
    named.name = "_".join(record.id.split())
    named.annotations = {"molecule_type": "DNA", **record.annotations}
    # Biopython writes bases in lower case.
    annotation, _, _ = named.format("genbank").rpartition("\nORIGIN")
    return b"%s\nORIGIN\n%s\n//\n" % (annotation.encode(), bytes(record.seq))
