"""The commands of the program, as functions."""

import operator
import os
import sys
import warnings
from collections.abc import Iterable
from typing import Any, Literal, TypeAlias

from . import _native, _options, _out, _sources
from ._options import at_least
from ._records import PlainRecord, Text, as_in_file, one_word
from ._results import (
    Change,
    Effect,
    Fixed,
    Fold,
    Folds,
    Haplotype,
    Hit,
    Note,
    Plot,
    Remnant,
    Repeat,
    Rows,
    Substitution,
)

Coding: TypeAlias = Literal["all"] | tuple[int, int] | tuple[int, int, str | int]

_SHOWN_SYMBOLS = 200


def find(
    source: _sources.Source,
    *,
    min_arm: int = 10,
    max_gap: int = 0,
    mismatches: int = 0,
    min_gap: int = 0,
    max_arm: int | None = None,
    no_nested: bool = False,
    skip_tandem: int | None = None,
    iupac: bool = False,
    wobble: bool = False,
    circular: bool = False,
    region: str | None = None,
    alphabet: Literal["text", "dna", "rna", "bytes"] | None = None,
    full_sequence: bool = False,
    threads: int | None = None,
    lines: bool = False,
    input_format: str | None = None,
    name_column: str | int | None = None,
    sequence_column: str | int | None = None,
    plot: bool = False,
) -> Rows[Hit]:
    """Every palindrome and hairpin, by record and then by position.

    A hit is two arms of at least `min_arm` about a gap of at most `max_gap`. Its innermost and
    outermost pairs match, and it is as long as `mismatches` allows. The other options are the flags
    of `palindex find`. Arms are cut after 200 symbols unless `full_sequence` is set. With `plot`,
    the result has an overview in its `plot`.

    `source` is a path, bases, the content of a file, an Index, a Seq, one or more SeqRecords, or a
    mapping of names to bases. With the alphabet "text" or "bytes", a str is always the text itself.

    >>> find("ccGGCACtttGTGCCcc", min_arm=5, max_gap=3)[0][1:]
    (2, 15, 5, 3, 0, 'GGCAC', 'GTGCC')
    """
    reading = _options.reading("lines" if lines else input_format, name_column, sequence_column)
    given_alphabet = alphabet and alphabet.lower().replace("rna", "dna")
    content, chosen = _sources.searched(source, given_alphabet, is_file=any(reading.values()))
    if not isinstance(region, str | None):
        raise TypeError("region must be a str such as 'chr1:101-200'")
    if region is not None and circular:
        raise ValueError("a region cannot be circular")
    given: str | bytes | list[PlainRecord]
    if not isinstance(content, list):
        given = content
    elif region is None:
        given = [record.plain(chosen) for record in content]
    elif chosen == "dna":
        given, region = as_in_file(content, is_annotated=False), one_word(region)
    else:
        raise ValueError("slice the text instead of giving a region")
    options: dict[str, object] = {
        "alphabet": chosen,
        "region": region,
        "min_arm": at_least(1, min_arm=min_arm),
        "max_arm": None if max_arm is None else at_least(min_arm, max_arm=max_arm),
        "min_gap": at_least(0, min_gap=min_gap),
        "max_gap": at_least(min_gap, max_gap=max_gap),
        "mismatches": at_least(0, mismatches=mismatches),
        "skip_tandem": None if skip_tandem is None else at_least(1, skip_tandem=skip_tandem),
        "no_nested": bool(no_nested),
        "iupac": bool(iupac),
        "wobble": bool(wobble),
        "circular": bool(circular),
        "shown": None if full_sequence else _SHOWN_SYMBOLS,
        "threads": _options.threads(threads),
        "reading": reading,
        "caption": f"{min_arm=}, {max_gap=}, {mismatches=}" if plot else None,
    }
    rows, notes, svg = _native.find(given, options)
    is_text = isinstance(content, list) and chosen != "dna"
    if is_text and isinstance(source, str) and _sources.names_file(source):
        notes.append(f"{source!r} is searched as it is; to read the file of that name, pass a Path")
    _warn(notes)
    return _rows(Hit, rows, svg)


def repeats(
    source: _sources.Source,
    *,
    min_score: int = 50,
    max_gap: int | Literal["any"] | None = 2000,
    min_arm: int = 0,
    min_identity: float = 0,
    scores: tuple[int, int, int] = (3, 4, 12),
    exact_span: int = 2000,
    seed: int = 24,
    max_copies: int = 5,
    region: str | None = None,
    circular: bool = False,
    wobble: bool = False,
    skip_tandem: int | None = None,
    skip_masked: bool = False,
    threads: int | None = None,
    input_format: str | None = None,
    name_column: str | int | None = None,
    sequence_column: str | int | None = None,
    plot: bool = False,
) -> Rows[Repeat]:
    """The inverted repeats of DNA, with mismatches and bulges, by record and then by position.

    `source` is as for `find`, and the options are the flags of `palindex repeats`. `max_gap` may be
    "any" or None. `scores` are what a match adds, and what a mismatch and an unpaired base cost.
    `min_identity` is in percent.

    >>> repeats("GGCACTCAGtTCCGATGCAcccTGCATCGGACTGAGTGCC", min_score=40)[0].cigar
    '10=1D8='
    """
    if region is not None and circular:
        raise ValueError("a region cannot be circular")
    if not (min_identity == 0 or 1 <= min_identity <= 100):
        raise ValueError(f"min_identity is in percent, from 1 to 100, not {min_identity}")
    if len(scores) != 3 or not all(1 <= operator.index(score) <= 100 for score in scores):
        raise ValueError(f"scores must be three numbers from 1 to 100, not {scores!r}")
    given = _sources.sequences(source)
    options: dict[str, object] = {
        "region": one_word(region) if region and isinstance(given, list) else region,
        "min_score": at_least(1, min_score=min_score),
        "max_gap": sys.maxsize
        if max_gap is None or max_gap == "any"
        else at_least(0, max_gap=max_gap),
        "min_arm": at_least(0, min_arm=min_arm),
        "min_identity": float(min_identity),
        "scores": list(scores),
        "exact_span": at_least(0, exact_span=exact_span),
        "seed": at_least(8, seed=seed),
        "max_copies": at_least(1, max_copies=max_copies),
        "skip_tandem": 0 if skip_tandem is None else at_least(1, skip_tandem=skip_tandem),
        "skip_masked": bool(skip_masked),
        "circular": bool(circular),
        "wobble": bool(wobble),
        "threads": _options.threads(threads),
        "reading": _options.reading(input_format, name_column, sequence_column),
        "caption": f"{min_score=}, {max_gap=}, {scores=}" if plot else None,
    }
    rows, notes, svg = _native.repeats(given, options)
    _warn(notes)
    flat = (
        (name, *places, round(identity, 2), *counts, cigar, *lengths)
        for name, places, identity, counts, cigar, lengths in rows
    )
    return _rows(Repeat, flat, svg)


def unfold(
    source: _sources.Source,
    *,
    min_arm: int = 500,
    out: os.PathLike[str] | str | None = None,
    keep: Literal["all", "longest"] = "all",
    threads: int | None = None,
) -> Folds:
    """The places where long reads turn back along their own other strand, in the order of `source`.

    `source` is as for `find`; give a path to stream a file of any size. With `out`, every read is
    written to that file as FASTA or FASTQ, cut at its folds, and compressed if the name ends in
    ".gz". `keep` says which pieces of a folded read are written.

    >>> unfold("GATTACAGGCTCAACGTCTGAGCaaGCTCAGACGTTGAGCCTGTAATC", min_arm=20)[0][1:]
    (48, 24, 23, 2, 100.0)
    """
    if keep not in ("all", "longest"):
        raise ValueError(f"keep must be 'all' or 'longest', not {keep!r}")
    options: dict[str, object] = {
        "min_arm": at_least(20, min_arm=min_arm),
        "keeps_all": keep == "all",
        "compresses": out is not None and os.fspath(out).lower().endswith((".gz", ".bgz")),
        "threads": _options.threads(threads),
    }
    given = _sources.reads(source)
    with _out.draft_of(out) as draft:
        rows, (reads, folded, svg), notes = _native.unfold(given, draft, options)
    _warn(notes)
    folds = Folds(Fold._make((*row, round(identity, 2))) for *row, identity in rows)
    folds.reads, folds.folded, folds.plot = reads, folded, Plot(svg)
    return folds


def variants(
    reference: _sources.Source,
    vcf: _sources.File,
    *,
    min_arm: int = 4,
    max_gap: int = 0,
    mismatches: int = 0,
    skip_tandem: int | None = None,
    iupac: bool = False,
    wobble: bool = False,
    circular: bool = False,
    all: bool = False,
    skip_mismatched: bool = False,
) -> Rows[Effect]:
    """The hits that each ALT allele, applied alone, removes and adds.

    `reference` is a path, the content of a file, SeqRecords, or a mapping of names to bases. `vcf`
    is the path or the content of a VCF or BCF file. With `all`, alleles without an effect have rows
    too. A REF that differs from the reference raises ValueError, unless `skip_mismatched` is set.
    What is skipped is counted in one `Note` warning.

    >>> variants({"1": "cAGAATTCTc"}, "1\\t4\\t.\\tA\\tG")[0].effect
    'destroyed'
    """
    search = _options.search(min_arm, max_gap, mismatches, skip_tandem, iupac, wobble, circular)
    rows, notes = _native.variants(
        _sources.sequences(reference), _sources.file(vcf), search, bool(all), bool(skip_mismatched)
    )
    _warn(notes)
    return _rows(Effect, rows)


def haplotypes(
    reference: _sources.Source,
    vcf: _sources.File,
    *,
    samples: str | Iterable[str] | None = None,
    region: str | None = None,
    sequences: bool = False,
    skip_mismatched: bool = False,
    all_contigs: bool = False,
    threads: int | None = None,
) -> Rows[Haplotype]:
    """The longest palindrome of each haplotype of `samples`, or of all of them.

    `reference`, `vcf` and `skip_mismatched` are those of `variants`. `region` is "NAME:FROM-TO",
    counted from 1 with both ends included. With `sequences`, each row has its haplotype's bases.

    >>> haplotypes({"1": "ccGAATCcc"}, "1\\t6\\t.\\tT\\tTT", sequences=True)[0][5:]
    (2, 8, 6, 2, 7, 'ccGAATTCcc')
    """
    names = _listed(() if samples is None else samples)
    if samples is not None and not names:
        return _rows(Haplotype, [])
    given = _sources.sequences(reference), _sources.file(vcf)
    options = _cohort(names, region, skip_mismatched, all_contigs, threads)
    rows, notes = _native.haplotypes(*given, options, bool(sequences))
    _warn(notes)
    return _rows(Haplotype, rows)


def haplotype_changes(
    reference: _sources.Source,
    vcf: _sources.File,
    *,
    min_arm: int = 10,
    max_gap: int = 0,
    mismatches: int = 0,
    skip_tandem: int | None = None,
    iupac: bool = False,
    wobble: bool = False,
    samples: str | Iterable[str] | None = None,
    region: str | None = None,
    skip_mismatched: bool = False,
    threads: int | None = None,
) -> Rows[Change]:
    """The hits that each haplotype has lost and gained, as `palindex haplotypes --changes`.

    The arguments are those of `haplotypes`, and those of `find` that say what a hit is.

    >>> haplotype_changes({"1": "ccGAATCcc"}, "1\\t6\\t.\\tT\\tTT", min_arm=3)[0][3:7]
    ('gained', 2, 8, 3)
    """
    names = _listed(() if samples is None else samples)
    search = _options.search(min_arm, max_gap, mismatches, skip_tandem, iupac, wobble, False)
    if samples is not None and not names:
        return _rows(Change, [])
    given = _sources.sequences(reference), _sources.file(vcf)
    options = _cohort(names, region, skip_mismatched, False, threads)
    rows, notes = _native.haplotype_changes(*given, options, search)
    _warn(notes)
    return _rows(Change, rows)


def fix(
    source: _sources.Source,
    *,
    min_arm: int = 20,
    max_gap: int = 160,
    mismatches: int = 0,
    cds: Literal["all"] | Iterable[Coding] = (),
    table: int = 1,
    lock: Iterable[tuple[int, int]] = (),
    lock_features: bool = False,
    avoid: Text | Iterable[Text] = (),
    circular: bool = False,
    record: str | None = None,
    input_format: str | None = None,
    name_column: str | int | None = None,
    sequence_column: str | int | None = None,
) -> Fixed:
    """Removes every hit with few substitutions, and makes no new one.

    `source` is as for `find`. Changes are synonymous inside the coding features of GenBank and of
    SeqRecords, and inside `cds`: "all", or ranges `(start, end)` and `(start, end, "-")`. `lock`
    ranges never change, nor with `lock_features` do features that are not coding. No `avoid` motif,
    or site of an enzyme such as "BsaI", is created on either strand.
    Ranges are 0-based and half-open.

    A `Note` warning tells of each guess, and of each feature that had to change; its bases count
    from 1, as GenBank's do. Hits that cannot be removed are in the result's `remaining`.

    >>> fix("ATGGCTGAATTCAGCTAA", min_arm=5, cds="all").sequence
    'ATGGCAGAATTCAGCTAA'
    """
    options: dict[str, object] = {
        "record": one_word(record) if isinstance(record, str) else record,
        "min_arm": at_least(1, min_arm=min_arm),
        "max_gap": at_least(0, max_gap=max_gap),
        "mismatches": at_least(0, mismatches=mismatches),
        "circular": bool(circular),
        "cds": [_coding(coding) for coding in ([cds] if isinstance(cds, str) else cds)],
        "table": at_least(1, table=table),
        "lock": [_range(span, "lock") for span in lock],
        "lock_features": bool(lock_features),
        "avoid": _listed(avoid),
        "reading": _options.reading(input_format, name_column, sequence_column),
    }
    records, file, notes = _native.fix(_sources.sequences(source, is_annotated=True), options)
    fixed = Fixed(Substitution(name, *change) for name, _, made, _ in records for change in made)
    fixed.sequences = [bases for _, bases, _, _ in records]
    fixed.remaining = [Remnant(name, *hit) for name, _, _, left in records for hit in left]
    fixed.file = file
    if fixed.remaining:
        notes.append(f"hits that could not be removed: {len(fixed.remaining)}; see .remaining")
    _warn(notes)
    return fixed


def _range(span: object, name: str) -> tuple[int, int]:
    if not isinstance(span, tuple | list) or len(span) != 2:
        raise TypeError(f"{name} takes a list of ranges (start, end), not of {span!r}")
    if span[0] == span[1] or span[1] == 0:
        raise ValueError(f"the {name} range {span!r} is empty")
    return at_least(0, start=span[0]), at_least(0, end=span[1])


def _coding(coding: object) -> tuple[tuple[int, int] | None, bool]:
    if coding == "all":
        return None, False
    if isinstance(coding, tuple | list) and len(coding) == 3:
        if coding[2] not in ("+", "-", 1, -1):
            raise ValueError(f"a strand is '+', '-', 1 or -1, not {coding[2]!r}")
        return _range(coding[:2], "cds"), coding[2] in ("-", -1)
    return _range(coding, "cds"), False


def _listed(names: Text | Iterable[Text]) -> list[str]:
    several: Iterable[object] = [names] if isinstance(names, Text) else names
    return [name.decode() if isinstance(name, bytes | bytearray) else str(name) for name in several]


def _rows(kind: Any, rows: Iterable[Iterable[object]], svg: str | None = None) -> Rows[Any]:
    found = Rows(map(kind._make, rows), kind._fields)
    found.plot = None if svg is None else Plot(svg)
    return found


def _cohort(
    samples: list[str],
    region: str | None,
    skip_mismatched: bool,
    all_contigs: bool,
    threads: int | None,
) -> dict[str, object]:
    return {
        "samples": samples,
        "region": region,
        "skip_mismatched": bool(skip_mismatched),
        "all_contigs": bool(all_contigs),
        "threads": _options.threads(threads),
    }


def _warn(notes: list[str]) -> None:
    for note in notes:
        warnings.warn(note, Note, stacklevel=3)
