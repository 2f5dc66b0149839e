"""The rows that the commands return. Their fields are the columns of the program."""

import os
from collections.abc import Iterable
from importlib import import_module
from pathlib import Path
from typing import Any, Literal, NamedTuple, TypeVar

_Row = TypeVar("_Row")


class Note(UserWarning):
    """A guess about the input, or something in it that was skipped."""


class Plot(str):
    """A picture as SVG, which shows itself in a notebook."""

    def _repr_svg_(self) -> str:
        return str(self)

    def save(self, path: os.PathLike[str] | str) -> None:
        """Writes it to a file."""
        Path(path).write_text(self, encoding="utf-8")


class Rows(list[_Row]):
    """A list of named tuples that knows its columns even when it is empty."""

    columns: tuple[str, ...] = ()
    """The names of the fields."""
    plot: Plot | None = None
    """The picture, if the function draws one and was asked to."""

    def __init__(self, rows: Iterable[_Row] = (), columns: tuple[str, ...] | None = None) -> None:
        super().__init__(rows)
        if columns is not None:
            self.columns = columns

    def to_pandas(self) -> Any:
        """The rows as a pandas DataFrame."""
        return import_module("pandas").DataFrame(list(self), columns=list(self.columns))


class Hit(NamedTuple):
    """Two arms of equal length about a gap. The arms are bytes in the bytes alphabet."""

    name: str
    start: int
    end: int
    arm: int
    gap: int
    mismatches: int
    left_arm: str | Any
    right_arm: str | Any


class Hairpin(NamedTuple):
    """A hit of a `Hairpins` string, whose arms are `start:start+arm` and `end-arm:end`."""

    start: int
    end: int
    arm: int
    gap: int
    mismatches: int


class Changes(NamedTuple):
    """The hits that an edit removes, in positions before it, and adds, in positions after it."""

    removed: list[Hairpin]
    added: list[Hairpin]


class Repeat(NamedTuple):
    """An inverted repeat, whose arms are `start:left_end` and `right_start:end`."""

    name: str
    start: int
    end: int
    left_end: int
    right_start: int
    score: int
    identity: float
    matches: int
    mismatches: int
    bulges: int
    cigar: str
    left_length: int
    right_length: int
    gap: int


class Fold(NamedTuple):
    """A place where a read turns back along its own other strand. `identity` is in percent."""

    name: str
    length: int
    fold: int
    arm: int
    gap: int
    identity: float


class Folds(Rows[Fold]):
    """The folds that `unfold` found, with its counts."""

    columns = Fold._fields
    reads: int
    """All the reads."""
    folded: int
    """Those with a fold."""


class Effect(NamedTuple):
    """The longest hit that one allele removes, and the longest that it adds. `pos` is 1-based."""

    chrom: str
    pos: int
    ref: str
    alt: str
    lost_arm: int
    gained_arm: int
    effect: Literal["created", "destroyed", "longer", "shorter", "none"]
    lost_start: int
    lost_end: int
    gained_start: int
    gained_end: int


class Haplotype(NamedTuple):
    """The longest palindrome of one haplotype, along it and along the reference."""

    name: str
    sample: str
    haplotype: int
    applied: int
    skipped: int
    start: int
    end: int
    length: int
    ref_start: int
    ref_end: int
    sequence: str | None


class Change(NamedTuple):
    """A hit that a haplotype has lost or gained. `start` and `end` are on whichever has it."""

    name: str
    sample: str
    haplotype: int
    change: Literal["lost", "gained"]
    start: int
    end: int
    arm: int
    gap: int
    mismatches: int
    ref_start: int
    ref_end: int


class Substitution(NamedTuple):
    """One changed base. The program's columns `from` and `to` are `old` and `new` here."""

    name: str
    position: int
    old: str
    new: str
    # The defaults are for rows that were pickled without these columns.
    feature: str = "."
    effect: Literal["synonymous", "noncoding", "protein"] | None = None


class Remnant(NamedTuple):
    """What is left of a hit that could not be removed."""

    name: str
    start: int
    end: int
    arm: int
    gap: int
    mismatches: int


class Fixed(Rows[Substitution]):
    """The substitutions that `fix` made, with what came of them."""

    columns = Substitution._fields
    sequences: list[str]
    """The new bases of each record."""
    remaining: list[Remnant]
    """The hits that could not be removed."""
    file: bytes
    """The source with the substitutions made, in its own format and not compressed. Records are
    written as GenBank or FASTA, under the names in the rows."""

    @property
    def sequence(self) -> str:
        """The new bases of the only record."""
        if len(self.sequences) != 1:
            raise ValueError(f"there are {len(self.sequences)} records; use .sequences")
        return self.sequences[0]
