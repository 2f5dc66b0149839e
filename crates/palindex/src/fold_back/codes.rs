//! Bases as numbers from 0 to 3, in which the complement of `code` is `3 - code`.

/// The code of whatever pairs with nothing. Its low two bits are 0.
pub const UNKNOWN: u8 = 4;

static CODES: [u8; 256] = {
    let (mut codes, mut index) = ([UNKNOWN; 256], 0);
    while index < 10 {
        codes[b"ACGTUacgtu"[index] as usize] = [0, 1, 2, 3, 3][index % 5];
        index += 1;
    }
    codes
};

#[inline(always)]
pub fn code(base: u8) -> u8 {
    CODES[base as usize]
}

#[inline(always)]
pub fn pairs(left: u8, right: u8) -> bool {
    code(left) + code(right) == 3
}
