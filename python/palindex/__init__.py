"""Palindromes and hairpins of a changing string or genome.

>>> word = Index("racebar")
>>> word[4] = "c"
>>> word.longest()
Palindrome(start=0, end=7)

`find`, `variants`, `haplotypes` and `fix` return lists of named tuples, which `pandas.DataFrame`
takes as they are. Positions are 0-based and half-open, but for VCF's and those of a `region`.
"""

from ._commands import find, fix, haplotypes, variants
from ._native import Index, Palindrome, __version__
from ._results import Effect, Fixed, Haplotype, Hit, Note, Remnant, Substitution

__all__ = [
    "Effect",
    "Fixed",
    "Haplotype",
    "Hit",
    "Index",
    "Note",
    "Palindrome",
    "Remnant",
    "Substitution",
    "__version__",
    "find",
    "fix",
    "haplotypes",
    "variants",
]

# Pickles and tracebacks then name no private module.
for _public in (Effect, Fixed, Haplotype, Hit, Note, Remnant, Substitution):
    _public.__module__ = __name__
