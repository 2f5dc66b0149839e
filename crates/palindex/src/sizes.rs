//! Tuning constants. Unit tests shrink them, so that short strings make deep trees, fill many
//! size classes and go through fingerprints. The tests in `tests/` run with the real values.

use std::ops::RangeInclusive;

const fn tuned(real: usize, tiny: usize) -> usize {
    if cfg!(test) { tiny } else { real }
}

/// Children of a tree's branch, at most.
pub const BRANCH_CHILDREN: usize = tuned(16, 4);

/// Bytes of text in a chunk, at most.
pub const CHUNK_BYTES: usize = tuned(1024, 16);

/// Families in a page of a size class, at most.
pub const PAGE_FAMILIES: usize = tuned(16, 4);

/// Pairs that the SIMD scan follows from each centre. With 31, all the centres that can see a
/// one-symbol edit fit in one block of 64 lanes.
pub const SCAN_RADIUS: usize = tuned(31, 2);

/// Palindromes of at least this length are stored; shorter ones are scanned for.
pub const LONG: usize = 2 * SCAN_RADIUS;

/// Each size class ends at 2 to this power times the length at which it starts.
pub const CLASS_BITS: usize = 2;

/// Pairs compared directly before fingerprints take over. The crate's docs promise this number.
pub const DIRECT_PAIRS: usize = tuned(1024, 1);

/// Pairs that are still compared directly when `DIRECT_PAIRS` are already known to match, since
/// most palindromes stop growing at once.
pub const GLANCE_PAIRS: usize = tuned(64, 1);

/// Bytes that are compared directly in about the time of one comparison of fingerprints.
pub const PROBE_BYTES: usize = tuned(2048, 1);

/// Symbols added at a time when an index is built, few enough to stay in the cache.
pub const BUILD_BLOCK: usize = tuned(1 << 16, 100);

/// A deletion of more symbols than this cuts the trees. A smaller one goes leaf by leaf.
pub const CUT_FROM: usize = tuned(1 << 14, 30);

/// Fingerprints are paused once `Index::prefetch` has announced more than one edit per this many
/// symbols.
pub const SYMBOLS_PER_PAUSING_EDIT: usize = tuned(2048, 16);

/// From this many bytes on, looking up a palindrome's mirror image is cheaper than reading its text.
pub const LOOKUP_BYTES: usize = tuned(992, 16);

/// How many symbols of the old and the new text are compared at an edit, to find the first change.
pub const LOOKAHEAD: usize = tuned(16, 3);

/// Pairs of a candidate hit that are compared one by one, before vectors take over.
pub const SHORT_ARM: usize = tuned(32, 3);

/// A hit with a longer arm than this may make its block far, which means that it is scanned first.
pub const FAR_ARM: usize = tuned(1024, 4);

/// The least and the most centres that the finder scans at a time.
pub const BLOCK_CENTRES: RangeInclusive<usize> = tuned(512, 8)..=tuned(1 << 18, 32);

/// The centres that one thread scans at a time for the longest palindrome of a sequence.
pub const SCANNED_TOGETHER: usize = tuned(1 << 20, 100);

/// The range of gap lengths from which looking up seeds is faster than sieving every gap.
pub const SEEDED_GAPS: usize = tuned(512, 6);

/// The fewest and the most pairs in a seed of the finder. Shorter ones match too often by chance.
pub const SEED_PAIRS: RangeInclusive<usize> = tuned(8, 2)..=tuned(16, 3);

/// The seed search may compare one pair for each this many that the sieve would compare. At that
/// limit it costs a quarter as much as the sieve.
pub const SIEVED_PER_SEEDED: usize = tuned(256, 4);

/// The first and the longest stretch of an arm with wobble pairs that is searched for a period.
pub const PERIOD_STRETCH: RangeInclusive<usize> = tuned(64, 2)..=tuned(1024, 8);

/// Hits of far blocks that wait in memory, at most.
pub const HELD_HITS: usize = tuned(1 << 20, 40);

/// Bytes of a sequence from one stored fingerprint to the next.
pub const PREFIX_BYTES: usize = tuned(128, 16);

/// Those fingerprints are summed in groups of this many, and the groups likewise.
pub const PREFIX_GROUP: usize = tuned(64, 2);

/// The shortest arm, before mismatches are allowed for, of the long hits that a tracker stores.
/// They lead from an edit to the distant centres that it can affect.
pub const TRACKED_ARM: usize = tuned(24, 2);

/// The left positions that one lane of the sieve for inverted repeats takes, at most.
pub const LANE_STRETCH: usize = tuned(1 << 14, 32);

/// A shorter sequence is searched for inverted repeats without that sieve, whose lanes it cannot fill.
pub const SIEVED_FROM: usize = tuned(768, 40);

/// The approximate number of hot tiles (those that passed the sieve) in one piece of a group.
pub const PIECE_TILES: usize = tuned(1 << 15, 20);

/// The least length of a section: the right ends of seeds that one thread takes at a time.
pub const SEED_SECTION: usize = tuned(1 << 20, 100);

/// The bases of an arm that are aligned before the best so far is kept and the memory is reused.
pub const LEG_BASES: usize = tuned(2048, 40);

/// The cells that a section may spend on following seeds, however short it is.
pub const SPARE_WORK: usize = tuned(1 << 24, 1 << 14);

/// The greatest value that the exact search for repeats keeps in 16 bits.
pub const NARROW_CELL: usize = tuned(i16::MAX as usize, 700);
