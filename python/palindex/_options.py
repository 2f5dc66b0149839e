"""Checking the keywords that several functions share."""

import operator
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
