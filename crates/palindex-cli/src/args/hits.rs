//! The flags that say what a hit is, for the commands in which they are optional.

use std::num::NonZeroUsize;

use clap::Args;
use palindex::{Dna, Search};

use super::{count, positive};

#[derive(Args, Debug)]
#[command(next_help_heading = "Hairpins")]
pub struct HitArguments {
    /// The shortest arm [default: 10]
    #[arg(long, value_name = "N", value_parser = positive)]
    min_arm: Option<NonZeroUsize>,
    /// The longest gap between the arms [default: 0]
    #[arg(long, value_name = "N", value_parser = count)]
    max_gap: Option<usize>,
    /// How many pairs of a hit may fail to match [default: 0]
    #[arg(long, value_name = "N", value_parser = count)]
    mismatches: Option<usize>,
    #[command(flatten)]
    pairing: PairingArguments,
}

#[derive(Args, Debug)]
pub struct PairingArguments {
    /// Leave out a hit with an arm that is a tandem repeat with a period of at most P
    #[arg(long, value_name = "P", value_parser = positive)]
    skip_tandem: Option<NonZeroUsize>,
    /// Let G pair with T or U
    #[arg(long)]
    wobble: bool,
    /// Let ambiguity codes other than N pair where their bases could
    #[arg(long)]
    iupac: bool,
}

impl HitArguments {
    pub fn is_given(&self) -> bool {
        let PairingArguments { skip_tandem, wobble, iupac } = self.pairing;
        self.min_arm.or(skip_tandem).is_some()
            || self.max_gap.or(self.mismatches).is_some()
            || wobble
            || iupac
    }

    pub fn search(&self) -> Search<Dna> {
        let search = self.pairing.search().min_arm(self.min_arm.map_or(10, NonZeroUsize::get));
        search.max_gap(self.max_gap.unwrap_or(0)).mismatches(self.mismatches.unwrap_or(0))
    }
}

impl PairingArguments {
    pub fn search(&self) -> Search<Dna> {
        let max_period = self.skip_tandem.map_or(0, NonZeroUsize::get);
        Search::new().skip_tandem(max_period).wobble(self.wobble).iupac(self.iupac)
    }
}
