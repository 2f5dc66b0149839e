"""Long calls beside other threads. Those that are interrupted would take minutes or never end."""

import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

import palindex

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="it sends POSIX signals")

# The signal comes from another Python thread, which can run only if the call releases the GIL.
SCRIPT = """
import os, random, signal, threading, palindex
signal.signal(signal.SIGINT, signal.default_int_handler)
bases = "".join(random.Random(1).choices("ACGT", k=100_000))
os.mkfifo("never.vcf")
{setup}
threading.Timer(0.3, os.kill, (os.getpid(), signal.SIGINT)).start()
try:
    {call}
except KeyboardInterrupt:
    print("interrupted")
{check}
"""


def interrupt(call, setup="", check=""):
    command = [sys.executable, "-c", SCRIPT.format(setup=setup, call=call, check=check)]
    done = subprocess.run(command, capture_output=True, text=True, timeout=60)
    assert (done.stderr, done.returncode) == ("", 0)
    return done.stdout


@pytest.mark.parametrize(
    "call",
    [
        "palindex.find(bases * 200, min_arm=10**6, max_gap=10**7)",
        "palindex.find(bases * 9, min_arm=400_000, mismatches=250_000)",
        "palindex.variants({'1': bases}, 'never.vcf')",
        "palindex.haplotypes({'1': bases}, 'never.vcf')",
        "palindex.fix('AT' * 500_000)",
        "while True: palindex.Index(bases * 160, 'dna', 'amir-boneh')",
    ],
)
def test_a_long_call_lets_other_threads_run_and_answers_ctrl_c(call):
    assert interrupt(call) == "interrupted\n"


@pytest.mark.parametrize(
    ("length", "engine", "edit"),
    [
        (100_000, "amir-boneh", "index[:] = bases"),
        (100_000, "amir-boneh", "index[::2] = bases[::2]"),
        (4_000_000, "tree", "del index[::2]"),
    ],
)
def test_an_interrupted_edit_changes_nothing_and_the_index_goes_on(length, engine, edit):
    setup = f"text = 'AT' * {length // 2}; index = palindex.Index(text, 'dna', {engine!r})"
    check = "print(index == text, index.longest()); index[0] = 'C'; print(index.longest())"
    assert interrupt(edit, setup, check).splitlines() == [
        "interrupted",
        f"True Palindrome(start=0, end={length})",
        f"Palindrome(start=1, end={length - 1})",
    ]


def test_the_command_answers_ctrl_c():
    with subprocess.Popen(
        ["palindex", "edit", "--string", "abba"],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as program:
        program.stdout.readline()
        program.send_signal(signal.SIGINT)
        assert program.wait(30) == -signal.SIGINT


def test_an_index_can_be_edited_while_another_thread_reads_it():
    index = palindex.Index("ACGGT" * 40_000, "dna")
    with ThreadPoolExecutor() as pool:
        reading = pool.submit(index.top, 20_000)
        while not reading.done():
            index[0] = "A"
    assert reading.result() == index.top(20_000)
