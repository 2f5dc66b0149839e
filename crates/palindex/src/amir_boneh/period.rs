//! The minimal period of a new cluster.

use std::ops::Range;

use super::classes::class_of;
use super::queues::Queues;
use super::text::Mirrored;
use crate::lcp::DynamicLcp;
use crate::{Alphabet, Palindrome};

/// FindCppPeriod (section 4.6). By Lemma 5, some LMP of `outer`'s class lies inside it with its
/// centre one minimal period away. That one is `inner`, or in `Q_i`, or in `list`, or the longest
/// prefix or suffix that fits of a cluster.
pub fn find_cpp_period(
    outer: Palindrome,
    inner: Palindrome,
    queues: &mut Queues,
    list: &[Palindrome],
) -> usize {
    let class = class_of(outer.len);
    let in_queue = queues.two_successors(class, outer.start());
    let clusters = queues.clusters_touching(outer.centre / 2, class);
    let in_clusters = clusters.iter().flat_map(|cluster| {
        [cluster.longest_prefix(outer.end()), cluster.longest_suffix(outer.start())]
    });
    let candidates = in_queue.chain(list.iter().copied()).chain(in_clusters.flatten());
    // `outer` itself would give the period 0 (repair 8).
    let inside = candidates.filter(|&lmp| {
        lmp != outer && outer.contains(lmp) && lmp.len > 0 && class_of(lmp.len) == class
    });
    let distance = |lmp: Palindrome| outer.centre.abs_diff(lmp.centre);
    inside.map(distance).fold(distance(inner), usize::min)
}

/// The minimal period of `run`, which has `period` at least twice over. By Fine and Wilf it divides
/// `period`, so one query for each prime factor finds it.
pub fn divide_out_factors<A: Alphabet, L: DynamicLcp>(
    mut period: usize,
    run: Range<usize>,
    text: &mut Mirrored<A, L>,
) -> usize {
    let (mut unfactored, mut factor) = (period, 2);
    while unfactored > 1 {
        if factor * factor > unfactored {
            factor = unfactored;
        }
        if unfactored.is_multiple_of(factor) {
            unfactored /= factor;
            let shorter = period / factor;
            if text.lcp(run.start, run.start + shorter) >= run.len() - shorter {
                period = shorter;
            }
        } else {
            factor += 1;
        }
    }
    period
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::amir_boneh::cluster::Cluster;

    /// In a run of 100 equal symbols, the prefix of 94 suggests the period 6.
    #[test]
    fn each_source_can_give_the_minimal_period() {
        let [outer, closest, inner] = [100, 99, 94].map(|end| Palindrome::between(0, end));
        let find = |prepare: &dyn Fn(&mut Queues), list: &[Palindrome]| {
            let mut queues = Queues::new(100);
            prepare(&mut queues);
            find_cpp_period(outer, inner, &mut queues, list)
        };
        let run = Cluster { start: 0, end: 100, period: 1, phase: 0 };
        assert_eq!(find(&|_| {}, &[outer, Palindrome::between(50, 51)]), 6);
        assert_eq!(find(&|_| {}, &[closest]), 1);
        assert_eq!(find(&|queues| queues.insert_lmp(closest), &[]), 1);
        assert_eq!(find(&|queues| queues.insert_cluster(run), &[]), 1);
    }
}
