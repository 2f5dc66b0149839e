//! Editing a record of any alphabet, with undo.

mod any_index;
mod editor;
mod hairpins;
mod history;
mod home;
mod rearrangement;
mod store;

pub use any_index::{AnyIndex, EngineKind};
pub use editor::Editor;
pub use hairpins::AnyHairpins;
pub use rearrangement::Rearrangement;

/// Why an edit or a query of an [`AnyIndex`] or an [`Editor`] was refused. A refused call changes
/// nothing.
#[derive(Clone, Debug, Eq, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum EditError {
    /// A position is out of range, or a symbol is no base.
    #[error(transparent)]
    Index(#[from] palindex::Error),
    /// Text was given that is not UTF-8.
    #[error("the text is not UTF-8")]
    NotUtf8,
    /// The paper's engine only substitutes, and only answers for the whole text.
    #[error("the paper's engine cannot {action}; the default engine can")]
    #[non_exhaustive]
    NeedsTree {
        /// What the engine was asked to do, such as `change the length`.
        action: &'static str,
    },
    /// A search with wobble pairs or ambiguity codes was given for text or bytes.
    #[error("wobble pairs and ambiguity codes are for DNA")]
    NeedsDna,
    /// An index that keeps hairpins was asked to rearrange its text.
    #[error("stretches cannot be inverted, moved or copied while hairpins are kept")]
    KeepsHairpins,
    /// A rearrangement was refused because the record will be written back to its file, and has
    /// data that is tied to its positions.
    #[error("the record's {what} cannot be carried through an inversion, a move or a copy")]
    #[non_exhaustive]
    CannotCarry {
        /// The kind of data, such as `features`.
        what: &'static str,
    },
    /// There is no edit left to undo.
    #[error("there is no edit to undo")]
    NothingToUndo,
    /// The file could not be written with these symbols in it.
    #[error("the text cannot stand on {line}")]
    #[non_exhaustive]
    DoesNotFitFile {
        /// The kind of line that would hold the symbols, and what it may hold.
        line: &'static str,
    },
    /// The edit would move features, but a line of the feature table is ambiguous.
    #[error("the features cannot be moved: {cause}")]
    #[non_exhaustive]
    FeaturesInDoubt {
        /// The line of the file, and what is wrong with it.
        cause: String,
    },
}
