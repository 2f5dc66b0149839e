//! Operation counts, for the tests of the cost bounds. Outside tests they compile to nothing.

#[derive(Clone, Copy, Debug)]
pub enum Operation {
    /// Finding the length of the palindrome at one centre, from the text or from its mirror image.
    Query,
    /// Comparing two fingerprints.
    Probe,
    /// Comparing one pair of symbols, or scanning one position.
    Symbol,
    /// Reading one stored family.
    Family,
}

#[cfg(test)]
thread_local! {
    static COUNTS: [std::cell::Cell<usize>; 4] = Default::default();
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
