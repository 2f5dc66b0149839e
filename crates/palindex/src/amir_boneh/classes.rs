//! Size classes (section 4.2). With epsilon = 1/7, class i holds the lengths from `t_i` to below
//! `t_(i+1) = ceil(8 t_i / 7)`. Lemma 1 needs no larger epsilon than that.

use super::MAX_LEN;

const INVERSE_EPSILON: usize = 7;

/// The number of classes, which is enough to cover `MAX_LEN`.
const COUNT: usize = 115;

/// `t_i`, the least length in each class.
pub const LEAST_LEN: [usize; COUNT] = {
    let mut least = [1; COUNT];
    let mut class = 1;
    while class < COUNT {
        least[class] = least[class - 1] + usize::div_ceil(least[class - 1], INVERSE_EPSILON);
        class += 1;
    }
    assert!(least[COUNT - 1] > MAX_LEN);
    least
};

/// The size class of `len`, which must be at least 1.
pub fn class_of(len: usize) -> usize {
    LEAST_LEN.partition_point(|&least| least <= len) - 1
}
