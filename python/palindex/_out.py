"""Files that are written whole or not at all."""

import os
import shutil
import uuid
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path


@contextmanager
def draft_of(out: os.PathLike[str] | str | None) -> Iterator[str | None]:
    """The path to write to, which takes the place of `out` unless the block raises."""
    if out is None or (os.path.exists(out) and not os.path.isfile(out)):
        # A pipe or a device cannot be replaced.
        yield None if out is None else os.fspath(out)
        return
    target = Path(out).resolve()
    draft = target.with_name(f".palindex-{uuid.uuid4().hex}")
    try:
        draft.touch(exist_ok=False)
    except OSError as error:
        raise OSError(error.errno, error.strerror, os.fspath(out)) from None
    try:
        if target.exists():
            shutil.copymode(target, draft)
        yield str(draft)
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)
