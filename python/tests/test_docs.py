"""Every example in the README, the docs and the docstrings runs, and prints what it shows."""

import doctest
import inspect
import re
import subprocess
from pathlib import Path

import pytest

import palindex

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]

# A command after `$`, and the indented lines up to the next.
EXAMPLE = re.compile(r"^    \$ (.*)\n((?:    (?!\$ ).*\n)*)", re.MULTILINE)

# These build or install, and are run by the last test here, the scripts or the benchmark.
ELSEWHERE = re.compile(r"    (cargo (bench|install|run)|pip install|scripts/)")


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_a_page(page):
    text = page.read_text(encoding="utf-8")
    for command, shown in EXAMPLE.findall(text):
        done = subprocess.run(command, shell=True, capture_output=True, encoding="utf-8")
        assert done.returncode == 0, done.stderr
        assert done.stdout + done.stderr == re.sub(r"(?m)^    ", "", shown), command
    blocks = "\n".join(re.findall(r"```python\n(.*?)```", text, re.DOTALL))
    session = doctest.DocTestParser().get_doctest(blocks, {}, page.name, None, 0)
    assert doctest.DocTestRunner(optionflags=doctest.NORMALIZE_WHITESPACE).run(session).failed == 0
    unchecked = re.findall(r"^    (?:palindex|cargo|pip|python|scripts)[ /].*", text, re.MULTILINE)
    assert [line for line in unchecked if not ELSEWHERE.match(line)] == []
    for target in re.findall(r"\]\((?!https)([^)#]+)", text):
        assert (page.parent / target).exists()


def test_the_pages_have_examples_of_every_command():
    examples = "".join(page.read_text(encoding="utf-8") for page in PAGES)
    for command in (
        "longest",
        "edit",
        "find",
        "repeats",
        "unfold",
        "variants",
        "haplotypes",
        "fix",
        "man",
        "completions",
    ):
        assert f"    $ palindex {command}" in examples


def test_everything_public_has_a_docstring_whose_examples_run():
    public = [getattr(palindex, name) for name in palindex.__all__ if name != "__version__"]
    methods = [value for name, value in vars(palindex.Index).items() if not name.startswith("_")]
    for item in [palindex, *public, *methods]:
        text = inspect.getdoc(item)
        assert text, item
        session = doctest.DocTestParser().get_doctest(text, vars(palindex).copy(), "", None, 0)
        assert doctest.DocTestRunner().run(session).failed == 0


def test_the_readmes_first_command_and_its_rust():
    readme = PAGES[0].read_text(encoding="utf-8")
    arguments = re.search(r"    cargo run --release -- (.*)", readme)[1].split()
    rows = subprocess.run(["palindex", *arguments], capture_output=True, check=True).stdout
    assert len(rows.splitlines()) == 6
    # Cargo runs the crate's own copy of the block.
    doctests = (ROOT / "crates/palindex/src/lib.rs").read_text(encoding="utf-8").replace("//! ", "")
    assert re.search(r"```rust\n(.*?)```", readme, re.DOTALL)[1] in doctests
