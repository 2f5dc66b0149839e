//! Sequence files as people save them, and what palindex does with them.
//!
//! ```
//! use palindex::{Dna, Index};
//! use palindex_bio::Reader;
//!
//! for record in Reader::new(&b">EcoRI site\r\nttGAA\r\nTTCtt\r\n"[..])? {
//!     let record = record?;
//!     let longest = Index::<Dna>::new(&record.sequence)?.longest().unwrap();
//!     assert_eq!((&*record.name, longest.range()), ("EcoRI", 2..8));
//! }
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! | to | use |
//! |---|---|
//! | read sequence files and text, and write FASTA, FASTQ and GenBank | [`Reader`], [`Record`], [`Writer`] |
//! | change a file and keep the rest of it as it is | [`Original`] |
//! | edit with undo, in an alphabet chosen at run time | [`Editor`], [`AnyIndex`] |
//! | search every record of a file | [`Finder`], [`RepeatFinder`] |
//! | write hits and repeats | [`BedWriter`], [`Gff3Writer`], [`PafWriter`], [`Overview`] |
//! | find and cut reads that fold back | [`Unfolder`], [`PieceWriter`], [`FoldSummary`] |
//! | see what variants do | [`Effects`], [`Cohort`], [`vcf`] |
//! | remove the hairpins of a gene | [`Repair`] |
//!
//! The Cargo feature `serde` adds `Serialize` and `Deserialize` to records, regions, effects and
//! substitutions.

mod alphabet;
mod convert;
mod edit;
mod error;
pub mod escape;
mod finder;
mod formats;
mod input;
mod names;
mod note;
mod reader;
mod record;
mod region;
mod repair;
mod report;
mod rewrite;
#[cfg(feature = "serde")]
mod serialize;
mod unfold;
mod variation;
pub mod vcf;
mod writer;

pub use alphabet::{AlphabetKind, Symbols};
pub use edit::{AnyHairpins, AnyIndex, EditError, Editor, EngineKind, Rearrangement};
pub use error::{Error, Fault};
pub use finder::{Batch, Bond, Finder, Found, RepeatEvent, RepeatFinder, Searched};
pub use formats::Format;
pub use input::{Lines, decode};
pub use names::Names;
pub use note::Note;
pub use reader::{Reader, ReaderBuilder, Records};
pub use record::{Feature, Location, Part, Record, Strand, Topology};
pub use region::Region;
pub use repair::{
    Caution, CautionKind, CodonChange, Consequence, Gene, GeneticCode, Repair, Repaired,
    RepairedRecord, Substitution,
};
pub use report::{BedWriter, Gff3Writer, Overview, PafWriter};
pub use rewrite::Original;
pub use unfold::{FoldSummary, Keep, PieceWriter, SearchedRead, UnfoldEvent, Unfolder};
pub use variation::{
    Cohort, CohortBuilder, Contig, Effect, EffectKind, Effects, Haplotype, HitChange, Reference,
    Summary,
};
pub use writer::Writer;

// The examples of the guide run as tests.
#[cfg(doctest)]
#[doc = include_str!("../../../docs/rust.md")]
struct Guide;
