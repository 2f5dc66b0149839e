//! Comparing a search with the brute-force oracle. The unit tests use this too, with tiny blocks.

use std::any::Any;

use palindex::{Dna, Hit, Search, Sequence};
use palindex_testkit::hits::{self, Options};

use crate::model::Modelled;

pub fn search<A: Modelled>(options: &Options) -> Search<A> {
    let mut search = Search::<A>::new()
        .min_arm(options.min_arm)
        .max_arm(options.max_arm)
        .min_gap(options.min_gap)
        .max_gap(options.max_gap)
        .mismatches(options.mismatches)
        .skip_tandem(options.skip_tandem)
        .skip_nested(options.no_nested)
        .circular(options.circular);
    if let Some(search) = (&mut search as &mut dyn Any).downcast_mut::<Search<Dna>>() {
        *search = search.iupac(options.iupac).wobble(options.wobble);
    }
    search
}

pub fn plain(hit: Hit) -> hits::Hit {
    let (start, end, arm, gap) = (hit.start(), hit.end(), hit.arm(), hit.gap());
    hits::Hit { start, end, arm, gap, mismatches: hit.mismatches() }
}

/// Returns the number of hits.
#[track_caller]
pub fn check<A: Modelled>(text: &[u8], options: &Options, search: &Search<A>) -> usize {
    let sequence = Sequence::<A>::new(A::spell(text)).unwrap();
    let found: Vec<_> = search.hits(&sequence).map(plain).collect();
    let expected = hits::find(text, options);
    let same =
        found.iter().zip(&expected).take_while(|(found, expected)| found == expected).count();
    let shown = text[..text.len().min(500)].escape_ascii();
    assert_eq!(found.get(same), expected.get(same), "hit {same} of {shown} with {options:?}");
    same
}
