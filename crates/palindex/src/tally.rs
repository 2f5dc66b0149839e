//! Operation counts, for the tests of the cost bounds. Outside tests they compile to nothing.

#[derive(Clone, Copy, Debug)]
pub enum Operation {
    /// Finding the length of the palindrome at one centre, from the text or from its mirror image.
    Query,
    /// Comparing two fingerprints, or two names.
    Probe,
    /// Comparing one pair of symbols, or scanning one position.
    Symbol,
    /// Reading one stored family.
    Family,
    /// Looking up the name of one block.
    Name,
}

#[cfg(test)]
thread_local! {
    static COUNTS: [std::cell::Cell<usize>; 5] = Default::default();
}

#[inline(always)]
#[cfg_attr(not(test), expect(unused_variables))]
pub fn add(operation: Operation, count: usize) {
    #[cfg(test)]
    COUNTS.with(|counts| counts[operation as usize].update(|total| total + count));
}

/// This thread's count since the last call.
#[cfg(test)]
pub fn take(operation: Operation) -> usize {
    COUNTS.with(|counts| counts[operation as usize].take())
}
