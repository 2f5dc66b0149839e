//! The longest palindromes that pass `--skip-tandem` and `--no-nested`.

use std::collections::BTreeMap;

use palindex::{Index, Palindrome, Sequence};

use crate::args::LongestArguments;
use crate::symbols::{CHECKED, Symbols};

/// `text` is that of `index`.
pub fn top<A: Symbols>(
    index: &Index<A>,
    text: &A::Slice,
    arguments: &LongestArguments,
) -> impl Iterator<Item = Palindrome> {
    let tandems =
        arguments.skip_tandem.map(|period| (Sequence::<A>::new(text).expect(CHECKED), period));
    let is_tandem = move |found: &Palindrome| {
        let arm = found.start()..found.start() + found.len() / 2;
        tandems.as_ref().is_some_and(|(text, period)| text.is_tandem(arm, period.get()) == Ok(true))
    };
    // None that is kept holds another, so the last to start before a place reaches furthest.
    let mut ends = BTreeMap::new();
    let is_outermost = move |found: &Palindrome| {
        let is_nested =
            ends.range(..=found.start()).next_back().is_some_and(|(_, &end)| end >= found.end());
        if arguments.no_nested && !is_nested {
            ends.insert(found.start(), found.end());
        }
        !is_nested
    };
    index
        .top(usize::MAX)
        .filter(move |found| !is_tandem(found))
        .filter(is_outermost)
        .take(arguments.top.get())
}
