"""The longest palindrome of every haplotype of a cohort, with its samples spread over Dask workers.

    python examples/cohort.py REFERENCE VCF SAMPLE... [--scheduler ADDRESS]

`bcftools query -l VCF` lists the samples. Each task reads both files, so every worker must see them
at the same paths, and keeps only its own samples in memory.
"""

import argparse
import sys
from functools import partial
from pathlib import Path

import pandas
from distributed import Client

import palindex


def of_samples(reference: Path, vcf: Path, samples: list[str]) -> list[palindex.Haplotype]:
    return palindex.haplotypes(reference, vcf, samples=samples)


def main() -> None:
    parser = argparse.ArgumentParser(description="The longest palindrome of every haplotype.")
    parser.add_argument("reference", type=Path)
    parser.add_argument("vcf", type=Path)
    parser.add_argument("samples", nargs="+")
    parser.add_argument("--batch", type=int, default=200, help="samples in one task")
    parser.add_argument("--scheduler", help="the address of a cluster; by default, start one here")
    arguments = parser.parse_args()

    samples, size = arguments.samples, arguments.batch
    batches = [samples[start : start + size] for start in range(0, len(samples), size)]
    task = partial(of_samples, arguments.reference.resolve(), arguments.vcf.resolve())
    local = {} if arguments.scheduler else {"n_workers": 2, "dashboard_address": None}
    with Client(arguments.scheduler, **local) as client:
        parts = client.gather(client.map(task, batches))
    rows = [row for part in parts for row in part]
    table = pandas.DataFrame(rows, columns=palindex.Haplotype._fields)
    table.drop(columns="sequence").to_csv(sys.stdout, sep="\t", index=False)


if __name__ == "__main__":
    main()
