"""Palindromes and hairpins of a changing string or genome.

>>> word = Index("racebar")
>>> word[4] = "c"
>>> word.longest()
Palindrome(start=0, end=7)

`find`, `repeats`, `unfold`, `variants`, `haplotypes` and `fix` return lists of named tuples, which
pandas takes as they are. Positions are 0-based and half-open, but for VCF's and a `region`'s.
"""

from ._commands import find, fix, haplotype_changes, haplotypes, repeats, unfold, variants
from ._hairpins import Hairpins
from ._native import Index, Palindrome, __version__
from ._results import (
    Change,
    Changes,
    Effect,
    Fixed,
    Fold,
    Folds,
    Hairpin,
    Haplotype,
    Hit,
    Note,
    Plot,
    Remnant,
    Repeat,
    Rows,
    Substitution,
)

__all__ = [
    "Change",
    "Changes",
    "Effect",
    "Fixed",
    "Fold",
    "Folds",
    "Hairpin",
    "Hairpins",
    "Haplotype",
    "Hit",
    "Index",
    "Note",
    "Palindrome",
    "Plot",
    "Remnant",
    "Repeat",
    "Rows",
    "Substitution",
    "__version__",
    "find",
    "fix",
    "haplotype_changes",
    "haplotypes",
    "repeats",
    "unfold",
    "variants",
]

# Pickles and tracebacks then name no private module.
for _name in __all__:
    if _name[0].isupper() and globals()[_name].__module__ != __name__:
        globals()[_name].__module__ = __name__
