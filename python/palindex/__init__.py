"""Palindromes and hairpins of a changing string or genome.

>>> word = Index("racebar")
>>> word[4] = "c"
>>> word.longest()
Palindrome(start=0, end=7)

`find`, `repeats`, `unfold`, `variants`, `haplotypes` and `fix` return lists of named tuples, which
pandas takes as they are. Positions are 0-based and half-open, but for VCF's and a `region`'s.
"""

from ._commands import find, fix, haplotypes, repeats, unfold, variants
from ._native import Index, Palindrome, __version__
from ._results import (
    Effect,
    Fixed,
    Fold,
    Folds,
    Haplotype,
    Hit,
    Note,
    Remnant,
    Repeat,
    Substitution,
)

__all__ = [
    "Effect",
    "Fixed",
    "Fold",
    "Folds",
    "Haplotype",
    "Hit",
    "Index",
    "Note",
    "Palindrome",
    "Remnant",
    "Repeat",
    "Substitution",
    "__version__",
    "find",
    "fix",
    "haplotypes",
    "repeats",
    "unfold",
    "variants",
]

# Pickles and tracebacks then name no private module.
for _public in (Effect, Fixed, Fold, Folds, Haplotype, Hit, Note, Remnant, Repeat, Substitution):
    _public.__module__ = __name__
