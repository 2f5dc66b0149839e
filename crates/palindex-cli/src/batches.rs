//! Cutting a stream of items into batches for threads.

/// Batches that `fill` makes until it says that no more follow. Each comes with the error, if any,
/// that cut it short, so that what was read before it is still used.
pub fn batches<T, E>(
    mut fill: impl FnMut(&mut Vec<T>) -> Result<bool, E>,
) -> impl Iterator<Item = (Vec<T>, Result<(), E>)> {
    let mut has_more = true;
    std::iter::from_fn(move || {
        let mut batch = Vec::new();
        let ending = has_more.then(|| fill(&mut batch))?;
        has_more = matches!(ending, Ok(true));
        Some((batch, ending.map(drop)))
    })
}
