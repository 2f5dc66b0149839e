"""Sequences in memory as named records, in the plain form that the native module takes."""

import os
import re
from collections.abc import Iterable
from typing import Any, NamedTuple, SupportsBytes, TypeAlias

from ._biopython import Feature, description_of, details_of, features_of, qualities_of

Text: TypeAlias = str | bytes | bytearray | SupportsBytes

_CODES = b"ACGTURYSWKMBDHVNacgturyswkmbdhvn-."
# What stands between bases that are pasted, with the byte-order mark and the no-break space.
_LAYOUT = re.compile(rb"[\s\d]|\xef\xbb\xbf|\xc2\xa0")


class PlainRecord(NamedTuple):
    name: str
    symbols: bytes
    is_circular: bool
    description: str
    features: list[Feature]
    details: list[tuple[str, str]]
    qualities: bytes | None = None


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

    def plain(self, alphabet: str | None) -> PlainRecord:
        """What a search needs of it."""
        symbols = self.bases() if alphabet == "dna" else self.symbols()
        if alphabet == "text":
            # Text given as bytes must be UTF-8.
            symbols.decode()
        return PlainRecord(self.name, symbols, self.is_circular(), "", [], [])

    def as_in_file(self, *, is_annotated: bool) -> PlainRecord:
        """Its bases, under a name that a header can hold."""
        plain = self.plain("dna")._replace(name=one_word(self.name))
        if not is_annotated:
            return plain
        return plain._replace(
            description=description_of(self.content, self.name),
            features=features_of(self.content),
            details=details_of(self.content),
        )

    def as_read(self) -> PlainRecord:
        """What FASTA or FASTQ holds of it."""
        return self.as_in_file(is_annotated=False)._replace(
            is_circular=False,
            description=description_of(self.content, self.name),
            qualities=qualities_of(self.content),
        )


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


def as_in_file(records: list[Record], *, is_annotated: bool) -> list[PlainRecord]:
    if not records:
        raise ValueError("there is no record")
    plain = (record.as_in_file(is_annotated=is_annotated) for record in records)
    return [each._replace(name=each.name or str(number)) for number, each in enumerate(plain, 1)]
