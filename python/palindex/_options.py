"""Checking the keywords that several functions share."""

import operator
import os
import sys


def at_least(least: int, **argument: int) -> int:
    ((name, value),) = argument.items()
    if operator.index(value) < least:
        raise ValueError(f"{name} must be at least {least}, not {value}")
    return min(operator.index(value), sys.maxsize)


def search(
    min_arm: int,
    max_gap: int,
    mismatches: int,
    skip_tandem: int | None,
    iupac: bool,
    wobble: bool,
    circular: bool,
) -> dict[str, object]:
    """What a hit is, as the native module takes it."""
    return {
        "min_arm": at_least(1, min_arm=min_arm),
        "max_gap": at_least(0, max_gap=max_gap),
        "mismatches": at_least(0, mismatches=mismatches),
        "skip_tandem": 0 if skip_tandem is None else at_least(1, skip_tandem=skip_tandem),
        "iupac": bool(iupac),
        "wobble": bool(wobble),
        "circular": bool(circular),
    }


def reading(
    input_format: str | None, name_column: str | int | None, sequence_column: str | int | None
) -> dict[str, object]:
    """How a file is read, as the native module takes it."""
    columns = {"name_column": name_column, "sequence_column": sequence_column}
    as_text = {key: None if column is None else str(column) for key, column in columns.items()}
    return {"input_format": input_format, **as_text}


def threads(asked: int | None) -> int:
    """One for each core, unless a number was asked for."""
    if asked is not None:
        return at_least(1, threads=asked)
    affinity = getattr(os, "sched_getaffinity", None)
    return len(affinity(0)) if affinity else os.cpu_count() or 1
