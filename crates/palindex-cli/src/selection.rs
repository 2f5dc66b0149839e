//! The records of a file, or the part of them that `--region` names.

use crate::failure::Failure;
use crate::input::Records;
use crate::region::{EVERYTHING, Region};
use crate::symbols::Symbols;

pub struct Selection<'a> {
    pub records: Records<'a>,
    region: Option<&'a Region>,
    has_matched: bool,
    block: Vec<u8>,
}

/// What was selected of a record.
pub struct Part {
    pub name: String,
    pub start: usize,
}

impl<'a> Selection<'a> {
    pub fn new(records: Records<'a>, region: Option<&'a Region>) -> Self {
        Self { records, region, has_matched: false, block: Vec::new() }
    }

    /// Passes the symbols of the next part to `take`, block by block.
    pub fn next<A: Symbols>(
        &mut self,
        mut take: impl FnMut(&[u8]),
    ) -> Result<Option<Part>, Failure> {
        let (name, range) = loop {
            let Some(name) = self.records.next_record()? else {
                let missing = self.region.filter(|_| !self.has_matched);
                let hint = "; a region is NAME or NAME:FROM-TO";
                return missing.map_or(Ok(None), |region| {
                    Err(self.records.no_such_record(&region.name, hint))
                });
            };
            if let Some(range) =
                self.region.map_or(Some(EVERYTHING), |region| region.range_in(&name))
            {
                break (name, range);
            }
        };
        self.has_matched = true;
        let (mut len, mut has_more) = (0, true);
        while has_more {
            self.block.clear();
            has_more = self.records.read_symbols(&mut self.block)?;
            if range == EVERYTHING {
                take(&self.block);
            } else {
                let offset = |bound: usize| A::offset(&self.block, bound.saturating_sub(len));
                take(&self.block[offset(range.start)..offset(range.end)]);
                len += A::count(&self.block);
            }
        }
        Region::check(&range, &name, len, self.records.console)
            .map_err(|cause| Failure::in_file(&self.records.file_name, cause))?;
        Ok(Some(Part { name, start: range.start }))
    }
}
