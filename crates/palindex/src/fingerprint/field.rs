//! Arithmetic modulo the Mersenne prime 2^61 - 1.

use std::ops::{Add, Mul, Sub};

pub const MODULUS: u64 = (1 << 61) - 1;

/// A number below [`MODULUS`].
#[derive(Clone, Copy, Debug, Default, Eq, PartialEq)]
pub struct Residue(u64);

impl Residue {
    pub const ONE: Self = Self(1);

    /// Reduces a number of at most `(MODULUS - 1)²`.
    #[inline(always)]
    pub fn new(value: u128) -> Self {
        Self::below_twice_modulus((value as u64 & MODULUS) + (value >> 61) as u64)
    }

    #[inline(always)]
    fn below_twice_modulus(value: u64) -> Self {
        Self(value.min(value.wrapping_sub(MODULUS)))
    }

    pub fn value(self) -> u64 {
        self.0
    }

    /// The multiplicative inverse, by Fermat's little theorem.
    pub fn inverse(self) -> Self {
        (0..61).rev().fold(Self::ONE, |power, bit| {
            let square = power * power;
            if (MODULUS - 2) >> bit & 1 == 1 { square * self } else { square }
        })
    }
}

impl Add for Residue {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Self::below_twice_modulus(self.0 + other.0)
    }
}

impl Sub for Residue {
    type Output = Self;

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        Self::below_twice_modulus(self.0 + MODULUS - other.0)
    }
}

impl Mul for Residue {
    type Output = Self;

    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        Self::new(u128::from(self.0) * u128::from(other.0))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_wide_integers() {
        let modulus = u128::from(MODULUS);
        let values = [0, 1, 2, 1 << 32, 1 << 60, 0x123_4567_89ab_cdef, modulus - 2, modulus - 1];
        for a in values {
            for b in values {
                let (x, y) = (Residue::new(a), Residue::new(b));
                assert_eq!(u128::from((x + y).value()), (a + b) % modulus);
                assert_eq!(u128::from((x - y).value()), (a + modulus - b) % modulus);
                assert_eq!(u128::from((x * y).value()), a * b % modulus);
            }
            if a != 0 {
                assert_eq!(Residue::new(a) * Residue::new(a).inverse(), Residue::ONE);
            }
        }
    }
}
