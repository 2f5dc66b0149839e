"""Telling paths from sequences, and turning Biopython's objects into files.

The native module takes a str for a path, and bytes for the content of a file.
"""

import copy
import os
import re
from collections.abc import Iterable, Mapping
from typing import IO, Any, Protocol, SupportsBytes, TypeAlias, cast

from ._native import Index


class Record(Protocol):
    """A Biopython SeqRecord."""

    id: Any

    @property
    def seq(self) -> Any: ...


Text: TypeAlias = str | bytes | bytearray | SupportsBytes
File: TypeAlias = os.PathLike[str] | str | bytes | IO[Any]
Source: TypeAlias = File | Text | Record | Iterable[Text | Record] | Mapping[str, Text | Record]

_BASES = re.compile(r"[ACGTURYSWKMBDHVNacgturyswkmbdhvn\- ]*")
_LONGEST_NAME = 255


def file(source: File) -> str | bytes:
    """A str with a line end or a tab is content, and any other is a path."""
    if hasattr(source, "read"):
        return _encoded(source.read())
    if isinstance(source, bytes) or (isinstance(source, str) and re.search(r"[\r\n\t]", source)):
        return _encoded(source)
    return os.fsdecode(source)


def sequences(source: Source, *, keeps_features: bool = False) -> str | bytes:
    """As `file`, but a str of nothing but bases is those bases, and records make a file."""
    records = _records(source)
    if records is not None:
        is_genbank = keeps_features and any(_has_annotation(record) for _, record in records)
        return b"".join((_genbank if is_genbank else _fasta)(*named) for named in records)
    if not isinstance(source, str):
        return file(cast(File, source)) if _is_file(source) else _encoded(source)
    if _BASES.fullmatch(source):
        if len(source) <= _LONGEST_NAME and os.path.isfile(source):
            raise ValueError(f"{source!r} is both bases and a file; pass a Path or bytes")
        return source.encode()
    if source.isalpha() and not os.path.exists(source):
        stray = re.sub(_BASES, "", source)[0]
        raise ValueError(f"the str is no file, and {stray!r} is not an IUPAC nucleotide code")
    return file(source)


def symbols(source: Source, alphabet: str | None) -> tuple[str | bytes, str | None, bool]:
    """The source, its alphabet, and whether it is the symbols themselves and no file."""
    if isinstance(source, Index):
        return bytes(source), alphabet or source.alphabet, True
    if isinstance(source, str) and alphabet in ("text", "bytes"):
        return source.encode(), alphabet, True
    if alphabet == "bytes" and not (_is_file(source) or isinstance(source, Text)):
        raise ValueError("records are 'dna' or 'text', not 'bytes'")
    content = sequences(source)
    if _is_file(source) or isinstance(content, str):
        return content, alphabet, False
    is_file = alphabet != "bytes" and re.match(rb"\x1f\x8b|\W*[>@;]|\W*LOCUS\s", content)
    return content, alphabet or "dna", not is_file


def _is_file(source: object) -> bool:
    return isinstance(source, os.PathLike) or hasattr(source, "read")


def _records(source: Any) -> list[tuple[object, Any]] | None:
    """Each with its name. One without a name is numbered when it is read."""
    if hasattr(source, "columns"):
        raise TypeError("pass one column of a DataFrame, not all of it")
    if isinstance(source, Mapping):
        return list(source.items())
    if hasattr(source, "id") and hasattr(source, "seq"):
        return [(source.id, source)]
    if _is_file(source) or isinstance(source, Text):
        return None
    if isinstance(source, Iterable):
        return [(getattr(record, "id", ""), record) for record in source]
    raise TypeError(f"expected a path, a sequence or records, not {type(source).__name__}")


def _encoded(text: object) -> bytes:
    if isinstance(text, os.PathLike) or not isinstance(text, Text):
        raise TypeError(f"expected a sequence or a record, not {type(text).__name__}")
    return text.encode() if isinstance(text, str) else bytes(text)


def _has_annotation(record: Any) -> bool:
    is_circular = getattr(record, "annotations", {}).get("topology") == "circular"
    return is_circular or bool(getattr(record, "features", None))


def _fasta(name: object, record: Any) -> bytes:
    letters = _encoded(getattr(record, "seq", record))
    if b">" in letters or b";" in letters:
        raise ValueError(f"the sequence of {name!r} is not IUPAC nucleotide codes")
    return b">%s\n%s\n" % ("_".join(str(name).split()).encode(), letters)


def _genbank(name: object, record: Any) -> bytes:
    if not hasattr(record, "annotations"):
        raise TypeError("records with features cannot be mixed with bare sequences")
    named = copy.copy(record)
    named.name = "_".join(str(name).split())
    named.annotations = {"molecule_type": "DNA", **record.annotations}
    # Biopython writes bases in lower case.
    annotation, _, _ = named.format("genbank").rpartition("\nORIGIN")
    return b"%s\nORIGIN\n%s\n//\n" % (annotation.encode(), bytes(record.seq))
