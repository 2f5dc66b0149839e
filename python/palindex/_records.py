"""Sequences in memory as named records, and those as the content of a file."""

import copy
import os
import re
from collections.abc import Iterable
from typing import Any, NamedTuple, SupportsBytes, TypeAlias

Text: TypeAlias = str | bytes | bytearray | SupportsBytes

_CODES = b"ACGTURYSWKMBDHVNacgturyswkmbdhvn-."
# What stands between bases that are pasted, with the byte-order mark and the no-break space.
_LAYOUT = re.compile(rb"[\s\d]|\xef\xbb\xbf|\xc2\xa0")


class Record(NamedTuple):
    """`content` is the symbols, or a Biopython SeqRecord."""

    name: str
    content: Any

    def symbols(self) -> bytes:
        return encoded(getattr(self.content, "seq", self.content))

    def bases(self) -> bytes:
        bases = self.symbols()
        if are_codes(bases):
            return bases
        bases = _LAYOUT.sub(b"", bases)
        if strays := bases.translate(None, _CODES):
            offset = bases.index(strays[0])
            stray = bases[offset : offset + 4].decode(errors="replace")[0]
            raise ValueError(
                f"{self.name!r}: {stray!r} is not an IUPAC nucleotide code, at offset {offset}"
            )
        return bases

    def is_circular(self) -> bool:
        return bool(getattr(self.content, "annotations", {}).get("topology") == "circular")

    def word(self) -> bytes:
        """Its name as a header can hold it."""
        return one_word(self.name).encode()


def encoded(text: object) -> bytes:
    if isinstance(text, os.PathLike) or not isinstance(text, Text):
        raise TypeError(f"expected a sequence or a record, not {type(text).__name__}")
    return text.encode() if isinstance(text, str) else bytes(text)


def are_codes(symbols: bytes) -> bool:
    return not symbols.translate(None, _CODES)


def one_word(name: str) -> str:
    return "_".join(name.split())


def records_of(source: Any) -> list[Record]:
    """Those without a name are numbered from 1, as in a file."""
    if hasattr(type(source), "columns"):
        raise TypeError("pass one column of a DataFrame, not all of it")
    if hasattr(source, "items"):
        return [Record(str(name), content) for name, content in source.items()]
    if hasattr(source, "id") and hasattr(source, "seq"):
        source = [source]
    if not isinstance(source, Iterable):
        raise TypeError(f"expected a path, a sequence or records, not {type(source).__name__}")
    numbered = enumerate(source, 1)
    return [Record(str(getattr(each, "id", "") or number), each) for number, each in numbered]


def as_file(records: list[Record], *, keeps_features: bool) -> bytes:
    """FASTA, or GenBank where that loses less."""
    if not records:
        raise ValueError("there is no record")
    has_features = keeps_features and any(getattr(each.content, "features", ()) for each in records)
    if has_features or any(record.is_circular() for record in records):
        return b"".join(_genbank(record, keeps_features) for record in records)
    return b"".join(map(_fasta, records))


def _fasta(record: Record) -> bytes:
    description = str(getattr(record.content, "description", None) or "")
    words = description.removeprefix("<unknown description>").split()
    # Biopython's description of a FASTA record starts with its name.
    title = [word.encode() for word in words[words[:1] == [record.name] :]]
    return b">%s\n%s\n" % (b" ".join([record.word(), *title]), record.bases())


def _genbank(record: Record, keeps_features: bool) -> bytes:
    bases = record.bases()
    if keeps_features and hasattr(record.content, "annotations"):
        named = copy.copy(record.content)
        named.name = record.word().decode()
        named.annotations = {"molecule_type": "DNA", **named.annotations}
        # Biopython would write the bases in lower case.
        annotation = named.format("genbank").rpartition("\nORIGIN")[0].encode()
    else:
        topology = b"circular" if record.is_circular() else b"linear"
        fields = (record.word(), len(bases), topology)
        annotation = b"LOCUS       %-16s %11d bp    DNA     %-8s UNK 01-JAN-1980" % fields
    # Only `fix` hands the file back, and lays out anew only the records that it changes.
    lines = _numbered(bases) if keeps_features else [bases]
    return b"\n".join([annotation, b"ORIGIN", *lines, b"//\n"])


def _numbered(bases: bytes) -> Iterable[bytes]:
    for start in range(0, len(bases), 60):
        groups = (bases[at : at + 10] for at in range(start, min(start + 60, len(bases)), 10))
        yield b"%9d %s" % (start + 1, b" ".join(groups))
