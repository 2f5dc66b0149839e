"""Prints DnaChisel's seconds and substitutions for the gene given, solving and then minimising."""

import sys
import time

import dnachisel
import numpy

for objectives in [], [dnachisel.AvoidChanges()]:
    numpy.random.seed(1)
    start = time.perf_counter()
    rules = [
        dnachisel.AvoidHairpins(stem_size=20, hairpin_window=200),
        dnachisel.EnforceTranslation(),
    ]
    problem = dnachisel.DnaOptimizationProblem(sys.argv[1], rules, objectives, logger=None)
    problem.resolve_constraints()
    problem.optimize()
    print(time.perf_counter() - start, problem.number_of_edits())
