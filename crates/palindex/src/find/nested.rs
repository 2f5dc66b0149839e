//! Dropping the hits whose arms lie in those of another.

use super::Hit;

/// Removes the nested hits. A hit that holds another has its gap inside the other's gap, so `hits`
/// must cover the centres up to half the greatest gap beyond those that are wanted.
pub fn drop_nested(hits: &mut Vec<Hit>, min_arm: usize, max_gap: usize) {
    let gap = |hit: &Hit| (hit.left_arm().end, hit.right_arm().start);
    hits.sort_unstable_by_key(gap);
    // No other gap fits inside an empty one.
    let gapped: Vec<_> = (0..hits.len()).filter(|&index| hits[index].gap() > 0).collect();
    let groups: Vec<_> = gapped.chunk_by(|&a, &b| gap(&hits[a]).0 == gap(&hits[b]).0).collect();
    let starts: Vec<_> = groups.iter().map(|group| gap(&hits[group[0]]).0).collect();
    let mut is_nested = vec![false; hits.len()];
    for (index, outer) in hits.iter().enumerate() {
        // An inner hit leaves room for an arm between its gap and each end of this one.
        let (gap_start, gap_end) = gap(outer);
        let earliest = (outer.start + min_arm).max(gap_end.saturating_sub(max_gap));
        let near = starts.partition_point(|&start| start < earliest)
            ..starts.partition_point(|&start| start <= gap_start);
        for group in &groups[near] {
            let wider = &group[group.partition_point(|&inner| gap(&hits[inner]).1 < gap_end)..];
            for &inner in
                wider.iter().take_while(|&&inner| gap(&hits[inner]).1 + min_arm <= outer.end)
            {
                is_nested[inner] |= inner != index
                    && outer.start <= hits[inner].start
                    && hits[inner].end <= outer.end;
            }
        }
    }
    let mut is_nested = is_nested.into_iter();
    hits.retain(|_| is_nested.next() == Some(false));
}
