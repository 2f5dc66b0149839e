//! Writing reads again, cut at their folds.

use std::collections::BTreeSet;
use std::io::{self, Write};
use std::ops::Range;

use super::{Framing, Keep, SearchedRead, tags};
use crate::{Error, Fault, Format, Note};

/// Writes reads as FASTA or FASTQ, whichever they were read from, with LF line ends.
///
/// A read without a fold is written as it was. A folded one is cut, with its scores, into pieces named
/// `NAME:FROM-TO`, counted from 1 with both ends included. They keep the rest of the header, except
/// for tags that describe positions in the whole read. Give it a buffered output.
/// [`Unfolder`](crate::Unfolder) has an example.
#[derive(Debug)]
pub struct PieceWriter<W> {
    output: W,
    keep: Keep,
    /// The format of the first read.
    format: Option<Format>,
    dropped_tags: BTreeSet<String>,
}

impl<W: Write> PieceWriter<W> {
    /// Creates a writer of the pieces that `keep` selects. Nothing is written until there is a
    /// read.
    pub fn new(output: W, keep: Keep) -> Self {
        Self { output, keep, format: None, dropped_tags: BTreeSet::new() }
    }

    /// Writes a read or its pieces.
    ///
    /// # Errors
    ///
    /// [`Error::Io`], and [`Fault::Unwritable`] if the read is not from FASTA or FASTQ, is in another
    /// format than the first, or is FASTQ without a score for each base.
    pub fn write(&mut self, read: &SearchedRead) -> Result<(), Error> {
        let Framing { name, description, comments, separator, qualities, .. } = &read.framing;
        let refuse = |cause: &str| Err(Fault::Unwritable.because(cause));
        if !matches!(read.format, Format::Fasta | Format::Fastq) {
            return refuse("only FASTA and FASTQ can be cut into pieces; save it as one of them");
        } else if *self.format.get_or_insert(read.format) != read.format {
            return refuse("FASTA and FASTQ cannot go into one file; unfold them one at a time");
        } else if read.format == Format::Fastq && qualities.len() != read.bases.len() {
            return refuse("FASTQ needs a quality score for each base");
        } else if read.folds.is_empty() {
            let title = [&name[..], description].concat();
            return Ok(self.write_piece(read, 0..read.bases.len(), &title, comments, separator)?);
        }
        let dropped = |tag: &[u8]| _ = self.dropped_tags.insert(tag.escape_ascii().to_string());
        let description = tags::without_positions(description, read.bases.len(), dropped);
        let name = if name.trim_ascii().is_empty() { read.name.as_bytes() } else { name };
        for piece in read.pieces(self.keep) {
            let place = format!(":{}-{}", piece.start + 1, piece.end);
            let title = [name, place.as_bytes(), &description].concat();
            // The `+` line may repeat the header, but must not differ from it.
            self.write_piece(read, piece, &title, comments, b"+")?;
        }
        Ok(())
    }

    fn write_piece(
        &mut self,
        read: &SearchedRead,
        piece: Range<usize>,
        title: &[u8],
        comments: &[Vec<u8>],
        separator: &[u8],
    ) -> io::Result<()> {
        let (is_fastq, width) = (read.format == Format::Fastq, read.framing.line_width);
        self.output.write_all(if is_fastq { b"@" } else { b">" })?;
        let mut line =
            |line: &[u8]| self.output.write_all(line).and_then(|()| self.output.write_all(b"\n"));
        line(title)?;
        comments.iter().try_for_each(|comment| line(comment))?;
        read.bases[piece.clone()].chunks(width).try_for_each(&mut line)?;
        if is_fastq && piece.is_empty() {
            [b"", separator, b""].into_iter().try_for_each(line)?;
        } else if is_fastq {
            line(separator)?;
            read.framing.qualities[piece].chunks(width).try_for_each(line)?;
        }
        Ok(())
    }

    /// A [`Note::TagsDropped`], if any tags have been dropped so far.
    pub fn note(&self) -> Option<Note> {
        let tags = Vec::from_iter(self.dropped_tags.iter().cloned());
        (!tags.is_empty()).then_some(Note::TagsDropped { tags })
    }

    /// Returns the output without flushing it.
    pub fn into_inner(self) -> W {
        self.output
    }
}
