"""An optimiser of one's own: it changes random bases in hairpins until no hairpin is left."""

import random

import palindex

rng = random.Random(1)
spacer = palindex.Hairpins("".join(rng.choices("ACGT", k=5000)), min_arm=6, max_gap=40)
print(spacer.count(), "hairpins")
made = 0
while hit := spacer.best():
    position, base = rng.randrange(hit.start, hit.start + hit.arm), rng.choice("ACGT")
    # Any other aim, such as GC content or forbidden sites, can be weighed here too.
    trial = spacer.changes(position, position + 1, base)
    if sum(new.arm for new in trial.added) < sum(old.arm for old in trial.removed):
        spacer[position] = base
        made += 1
print(spacer.count(), "after", made, "substitutions")
