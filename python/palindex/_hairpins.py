"""A mutable string that knows its hairpins."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import Any, Literal

from . import _native, _options
from ._records import Text
from ._results import Changes, Hairpin


class Hairpins(_native.Index):
    """An Index that also keeps the hits of `find` up to date, edit after edit.

    The keywords say what a hit is, as for `find`. `alphabet` is "dna" unless it is given or `text`
    is an Index. An edit takes microseconds however long the string is, and more for each hit that
    reaches it.

    >>> gene = Hairpins("aaGGCACtttGTGCCaa", min_arm=5, max_gap=4)
    >>> gene.count(), gene.best()
    (1, Hairpin(start=2, end=15, arm=5, gap=3, mismatches=0))
    >>> gene[4] = "A"
    >>> gene.count()
    0
    """

    _keywords: dict[str, Any]

    def __new__(
        cls,
        text: Text,
        alphabet: Literal["text", "dna", "bytes"] | None = None,
        *,
        min_arm: int = 10,
        max_gap: int = 0,
        mismatches: int = 0,
        skip_tandem: int | None = None,
        iupac: bool = False,
        wobble: bool = False,
        circular: bool = False,
    ) -> Hairpins:
        search = _options.search(min_arm, max_gap, mismatches, skip_tandem, iupac, wobble, circular)
        usual = text.alphabet if isinstance(text, _native.Index) else "dna"
        self = super().__new__(cls, text, alphabet or usual)
        _native.keep_hairpins(self, search)
        self._keywords = {**search, "skip_tandem": skip_tandem}
        return self

    def count(self, start: int | None = None, end: int | None = None) -> int:
        """The number of hits, of the whole string or of `self[start:end]` alone."""
        return _native.summary(self, start, end)[0]

    def best(self, start: int | None = None, end: int | None = None) -> Hairpin | None:
        """The first hit with the longest arm, of the whole string or of `self[start:end]` alone."""
        best = _native.summary(self, start, end)[1]
        return None if best is None else Hairpin._make(best)

    def hits(self, start: int | None = None, end: int | None = None) -> list[Hairpin]:
        """All the hits in order, or those that overlap `self[start:end]`."""
        return list(map(Hairpin._make, _native.hits(self, start, end)))

    def replace(self, start: int, end: int, text: Text) -> Changes:
        """Does `self[start:end] = text`, and returns the hits that this removed and added."""
        return _changes(_native.try_edit(self, start, end, text, True))

    def changes(self, start: int, end: int, text: Text) -> Changes:
        """What `replace` would return, without changing anything."""
        return _changes(_native.try_edit(self, start, end, text, False))

    def copy(self) -> Hairpins:
        """A copy, which shares its memory with this one until either is edited."""
        copy = _native.Index.__new__(type(self), "")
        _native.share(self, copy)
        vars(copy).update(vars(self))
        return copy

    def __copy__(self) -> Hairpins:
        return self.copy()

    def __deepcopy__(self, _memo: object, /) -> Hairpins:
        return self.copy()

    def __reduce__(self) -> tuple[Callable[..., Hairpins], tuple[object, ...]]:
        return partial(type(self), **self._keywords), (self[:], self.alphabet)

    def __repr__(self) -> str:
        given = "".join(f", {name}={value}" for name, value in self._keywords.items() if value)
        return f"Hairpins{super().__repr__().removeprefix('Index')[:-1]}{given})"


def _changes(lists: list[list[tuple[int, ...]]]) -> Changes:
    removed, added = lists
    return Changes(list(map(Hairpin._make, removed)), list(map(Hairpin._make, added)))
