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

# These build or install, so scripts/test and scripts/check-installs are what runs them.
ELSEWHERE = re.compile(
    r"    (cargo (bench|install|run --release --example|fuzz)|pip install|scripts/)"
)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_a_page(page):
    text = page.read_text(encoding="utf-8")
    for command, shown in EXAMPLE.findall(text):
        script = command.replace("cargo run --release --", "palindex")
        done = subprocess.run(script, shell=True, capture_output=True, encoding="utf-8")
        assert done.returncode == 0, done.stderr
        assert done.stdout + done.stderr == re.sub(r"(?m)^    ", "", shown), command
    session = doctest.DocTestParser().get_doctest(text.replace("```", ""), {}, page.name, None, 0)
    assert doctest.DocTestRunner(optionflags=doctest.NORMALIZE_WHITESPACE).run(session).failed == 0
    unchecked = re.findall(r"^    (?:palindex|cargo|pip|python|scripts)\b.*", text, re.MULTILINE)
    assert [line for line in unchecked if not ELSEWHERE.match(line)] == []
    for target in re.findall(r"\]\((?!https)([^)#]+)", text):
        assert (page.parent / target).exists()


def test_the_pages_have_examples_of_every_command():
    examples = "".join(page.read_text(encoding="utf-8") for page in PAGES)
    for command in (
        "longest",
        "edit",
        "find",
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
