//! What the rest of this crate asks of a reader.

use std::io::Read;

use super::{Input, Reader, Selection};
use crate::formats::Layout;
use crate::unfold::Framing;
use crate::{AlphabetKind, Error, Fault, Feature, Names};

impl<R: Read> Reader<R> {
    /// The symbols that are left of the present record.
    pub(crate) fn read_rest(&mut self) -> Result<Vec<u8>, Error> {
        let mut symbols = Vec::new();
        while self.read_symbols(&mut symbols)? {}
        // Unused capacity still counts against a limit on virtual memory.
        symbols.shrink_to_fit();
        Ok(symbols)
    }

    /// The features of the present record. Qualifiers whose names `keeps` refuses may be left out.
    /// Call this at most once for each record.
    pub(crate) fn features(&mut self, keeps: fn(&str) -> bool) -> Result<Vec<Feature>, Error> {
        match &mut self.input {
            Input::File(file) => file.layout.annotation.features(keeps),
            Input::Given(given) => Ok(std::mem::take(&mut given.present.features)),
        }
    }

    /// Whether the present record's features are wanted, and can be read.
    pub(super) fn has_sound_features(&self) -> bool {
        let is_in_doubt =
            matches!(&self.input, Input::File(file) if file.layout.annotation.doubt().is_some());
        self.reads_features && !is_in_doubt
    }

    /// The accession and version of the present record.
    pub(crate) fn version(&self) -> Option<String> {
        match &self.input {
            Input::File(file) => file.layout.annotation.version(),
            Input::Given(given) => given.present.version().map(str::to_owned),
        }
    }

    /// How the record that was just read lies in its file, if that can be written again.
    pub(crate) fn take_layout(&mut self) -> Option<Layout> {
        match &mut self.input {
            Input::File(file) if file.keeps_copy() => Some(std::mem::take(&mut file.layout)),
            _ => None,
        }
    }

    /// The header, the scores and the line width of the record that was just read to its end.
    /// Any `*` and `X` are put back in its `bases`.
    pub(crate) fn take_framing(&mut self, name: &str, bases: &mut [u8]) -> Framing {
        match &mut self.input {
            Input::File(file) => {
                file.layout.strays.restore(bases, 0);
                Framing::of_file(&mut file.layout)
            }
            Input::Given(given) => Framing::of_record(name, &mut given.present),
        }
    }

    /// The place of the present record in its file, from 0.
    pub(crate) fn record_index(&self) -> usize {
        self.count - 1
    }

    /// The first few names that were met.
    pub(crate) fn names(&self) -> &Names {
        &self.names
    }

    /// Fails if the reader has a region, which would shift the positions that a caller relies on.
    pub(crate) fn need_whole_records(&self) -> Result<(), Error> {
        let cause = "whole records are needed, but the reader has a region";
        self.selection.as_ref().map_or(Ok(()), |_| Err(Fault::ReaderHasRegion.because(cause)))
    }

    /// Prepares for a search. A circular one needs whole records, and a linear one notes the first
    /// circular record.
    pub(crate) fn prepare_search(&mut self, is_circular: bool) -> Result<(), Error> {
        self.mentions_circle |= !is_circular && self.selection.is_none() && self.count == 0;
        if is_circular { self.need_whole_records() } else { Ok(()) }
    }

    pub(crate) fn read_as_bases(&mut self) {
        self.alphabet = AlphabetKind::Dna;
    }

    /// The full length of the record that was just read to its end, if the reader has a region.
    pub(crate) fn whole_len(&self) -> Option<usize> {
        self.selection.as_ref().map(Selection::whole_len)
    }

    pub(crate) fn read_as_whole_bases(&mut self) -> Result<(), Error> {
        self.need_whole_records().map(|()| self.read_as_bases())
    }

    /// Calls `read` on each record, or only on the one named `wanted`. It reads to the end, so that
    /// a second record of that name or a cut-off file is noticed.
    pub(crate) fn for_each_named(
        &mut self,
        wanted: Option<&str>,
        mut read: impl FnMut(&mut Self, String) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let mut has_met = false;
        while let Some(name) = self.next_record()? {
            if wanted.is_some_and(|wanted| wanted != name) {
                continue;
            } else if wanted.is_some() && std::mem::replace(&mut has_met, true) {
                let cause = format!("several records are named '{name}'; rename all but one");
                return Err(Fault::DuplicateName.because(cause));
            }
            read(self, name)?;
        }
        let missing = |name| format!("no record is named '{name}'; it has {}", self.names);
        wanted
            .filter(|_| !has_met)
            .map_or(Ok(()), |name| Err(Fault::NoSuchRecord.because(missing(name))))
    }
}
