"""Writes cohort.vcf.gz and cohort.bcf here: random records, in each form that BCF encodes its own
way. It needs bcftools, which makes both files, so that they owe nothing to palindex."""

import random
import subprocess
from pathlib import Path

SAMPLES = 9
# More than a byte can number.
FLAGS = [f"F{number}" for number in range(140)]
# The borders between the widths of integers, and the values beside those that mean "missing".
INTEGERS = [0, 9, 127, 128, -120, -121, 32767, 32768, -32760, -32761, 2**31 - 1, 8 - 2**31]
FLOATS = ["0", "0.5", "-2.25", "1234.5", "0.001", "99999"]

rng = random.Random(1)


def vector(values: list[int] | list[str]) -> str:
    chosen = [*rng.sample(values, 2), "."]
    return ",".join(str(rng.choice(chosen)) for _ in range(rng.choice([1, 1, 2, 14, 15, 16])))


def word() -> str:
    return "".join(rng.choices("abXY_", k=rng.choice([1, 14, 15, 16, 130])))


def call(alleles: int) -> str:
    ploidy = rng.choice([1, 2, 2, 2, 3])
    called = [
        rng.choice([".", "0", str(alleles), str(rng.randint(0, alleles))]) for _ in range(ploidy)
    ]
    return "".join(rng.choice("|/") + allele for allele in called)[1:]


def record() -> str:
    count = rng.choice([0, 1, 1, 1, 2, 3, 70])
    alleles = ["".join(rng.choices("ACGT", k=rng.choice([1, 1, 15]))) for _ in range(count + 1)]
    fields = {"I": lambda: vector(INTEGERS), "R": lambda: vector(FLOATS), "S": word}
    info = [f"{key}={fields[key]()}" for key in rng.sample(list(fields), rng.randint(0, 3))]
    keys = rng.sample(list(fields), rng.randint(0, 2))
    calls = [":".join([call(count), *(fields[key]() for key in keys)]) for _ in range(SAMPLES)]
    site = [f"c{rng.randrange(3)}", str(rng.randint(1, 2**31 - 99)), rng.choice([".", word()])]
    site += [alleles[0], ",".join(alleles[1:]) or ".", rng.choice([".", *FLOATS])]
    site += [rng.choice([".", "PASS", "low", "low;odd"]), ";".join(info + rng.sample(FLAGS, 2))]
    return "\t".join([*site, ":".join(["GT", *keys]), *calls])


def header() -> list[str]:
    lines = ["##fileformat=VCFv4.3", *(f"##contig=<ID=c{number}>" for number in range(3))]
    lines += [f'##INFO=<ID={flag},Number=0,Type=Flag,Description="">' for flag in FLAGS]
    lines += [f'##FILTER=<ID={name},Description="">' for name in ("low", "odd")]
    lines += ['##FORMAT=<ID=GT,Number=1,Type=String,Description="">']
    for key, kind in (("I", "Integer"), ("R", "Float"), ("S", "String")):
        lines += [
            f'##{where}=<ID={key},Number=.,Type={kind},Description="">'
            for where in ("INFO", "FORMAT")
        ]
    columns = ["#CHROM", "POS", "ID", "REF", "ALT", "QUAL", "FILTER", "INFO", "FORMAT"]
    return [*lines, "\t".join(columns + [f"s{number}" for number in range(SAMPLES)])]


text = "\n".join([*header(), *(record() for _ in range(200)), ""])
for kind, name in (("-Ob", "cohort.bcf"), ("-Oz", "cohort.vcf.gz")):
    command = ["bcftools", "view", "--no-version", kind, "-o", str(Path(__file__).with_name(name))]
    subprocess.run(command, input=text, text=True, check=True)
