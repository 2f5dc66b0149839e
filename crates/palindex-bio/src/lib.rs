//! Sequence files as people save them: FASTA, FASTQ, GenBank and plain text, in any common encoding,
//! compressed or not. And real changes to DNA: the [`Effects`] of variants, the haplotypes of a
//! [`Cohort`], and the [`Repair`] of a designed gene.
//!
//! ```
//! use palindex::{Dna, Index};
//! use palindex_bio::Reader;
//!
//! let mut reader = Reader::builder().open(&b">EcoRI site\r\nttGAA\r\nTTCtt\r\n"[..])?;
//! while let Some(name) = reader.next_record()? {
//!     let mut bases = Vec::new();
//!     while reader.read_symbols(&mut bases)? {}
//!     let longest = Index::<Dna>::new(bases)?.longest().unwrap();
//!     assert_eq!((&*name, longest.range()), ("EcoRI", 2..8));
//! }
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod bases;
mod error;
mod format;
mod genbank;
mod input;
mod lines;
mod names;
mod reader;
mod region;
mod repair;
mod rewrite;
mod variation;
pub mod vcf;

pub use error::{Error, Note};
pub use format::{AlphabetKind, Format};
pub use names::Names;
pub use reader::{Reader, ReaderBuilder};
pub use region::Region;
pub use repair::{Gene, GeneticCode, Repair, Repaired, RepairedRecord, Substitution};
pub use variation::{
    Cohort, CohortBuilder, Contig, Effect, EffectKind, Effects, Haplotype, Reference, Summary,
};

// Hidden items, methods too, serve this workspace's other crates. Any release may change them.
#[doc(hidden)]
pub use {
    input::decode,
    lines::Lines,
    rewrite::{Layout, Original},
};
