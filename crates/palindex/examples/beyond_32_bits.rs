//! Checks an index of more than 2^32 bases. It needs about 6 GB, so it is not among the tests.
//!
//!     cargo run --release --example beyond_32_bits

use palindex::{Dna, Error, Index};

fn main() -> Result<(), Error> {
    let block = "AT".repeat(1 << 15);
    let mut index = Index::<Dna>::default();
    while index.len() < (1 << 32) + (1 << 20) {
        index.insert(index.len(), &block)?;
    }
    let (len, far) = (index.len(), (1 << 32) + 1000);
    let longest = |index: &Index<Dna>| index.longest().map(|found| found.range());
    assert_eq!(longest(&index), Some(0..len));

    index.substitute(far, "N")?;
    assert_eq!(longest(&index), Some(0..far));
    assert_eq!(index.longest_in(far..)?.map(|found| found.range()), Some(far + 1..len - 1));
    index.substitute(far, "A")?;

    // One arm is no longer periodic, so fingerprints must find where the arms part.
    index.insert(len / 2, "GC")?;
    assert_eq!(longest(&index), Some(0..len + 2));
    index.substitute(10, "C")?;
    index.delete(len / 2..len / 2 + 1)?;
    index.insert(len / 2, "G")?;
    assert_eq!(longest(&index), Some(11..len - 9));

    println!("all answers on {len} bases are right");
    Ok(())
}
