//! Cutting a stream of items into batches for threads.

/// Calls `fill` for one batch after another, until it returns false or fails. An error comes with
/// the batch that it cut short, so the items before it are still used.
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
