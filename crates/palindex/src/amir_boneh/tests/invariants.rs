use std::cmp::Reverse;
use std::collections::BTreeMap;

use crate::amir_boneh::Engine;
use crate::amir_boneh::classes::{LEAST_LEN, class_of};
use crate::amir_boneh::cluster::Cluster;
use crate::lcp::DynamicLcp;
use crate::simd::key;
use crate::{Alphabet, Palindrome};

pub fn check<A: Alphabet, L: DynamicLcp>(engine: &Engine<A, L>) {
    let keys: Vec<_> = engine.text.units().iter().copied().map(key::<A>).collect();
    let mut ranking = BTreeMap::new();
    let mut rank = |lmp: Palindrome| {
        *ranking.entry((lmp.len as u32, Reverse(lmp.start() as u32))).or_insert(0) += 1
    };
    for (class, (q, cpp)) in engine.queues.q.iter().zip(&engine.queues.cpp).enumerate() {
        let lmps: Vec<_> = q.iter().map(|(&start, &end)| (start as usize, end as usize)).collect();
        check_queue(&lmps, class, 3);
        lmps.iter().for_each(|&(start, end)| rank(Palindrome::between(start, end)));
        check_queue(
            &cpp.values().map(|cluster| (cluster.start, cluster.end)).collect::<Vec<_>>(),
            class,
            2,
        );
        for cluster in cpp.values() {
            check_cluster(cluster, &keys);
            rank(cluster.members(1).fold(Palindrome::NONE, Palindrome::better));
        }
    }
    assert_eq!(engine.queues.ranking, ranking);
}

/// Starts and ends rise strictly, and any `crowd` starts in a row span a seventh of `t_i`.
fn check_queue(entries: &[(usize, usize)], class: usize, crowd: usize) {
    assert!(entries.iter().all(|(start, end)| class_of(end - start) == class));
    assert!(entries.is_sorted_by(|a, b| a.0 < b.0 && a.1 < b.1), "entries nest: {entries:?}");
    for entries in entries.windows(crowd) {
        assert!(
            7 * (entries[crowd - 1].0 - entries[0].0) >= LEAST_LEN[class],
            "entries crowd: {entries:?}"
        );
    }
}

fn check_cluster(cluster: &Cluster, keys: &[u32]) {
    let &Cluster { start, end, period, .. } = cluster;
    let has_period = |period: &usize| keys[start..end - period] == keys[start + period..end];
    assert_eq!((1..=period).find(has_period), Some(period), "not the minimal period: {cluster:?}");
    assert!(end - start >= 3 * period, "too short: {cluster:?}");
    assert!(start == 0 || keys[start - 1] != keys[start - 1 + period], "not maximal: {cluster:?}");
    assert!(end == keys.len() || keys[end] != keys[end - period], "not maximal: {cluster:?}");
}
