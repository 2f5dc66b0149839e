//! UCSC's 2bit files as FASTA, read from start to end so that a pipe will do.
//!
//! An index gives each record's name and offset. A record has its length, its runs of N, its runs in
//! lower case, and then four bases to a byte.

use std::collections::VecDeque;
use std::io::Read;
use std::ops::Range;

use super::{Converter, damaged};
use crate::{Error, Lines, decode};

const SIGNATURE: u32 = 0x1a41_2743;

const LINE_BASES: usize = 60;

/// The bases converted at a time: a whole number of FASTA lines and of packed bytes.
const PIECE_BASES: usize = 1024 * LINE_BASES;

pub fn recognises(head: &[u8]) -> bool {
    head.starts_with(&SIGNATURE.to_le_bytes()) || head.starts_with(&SIGNATURE.to_be_bytes())
}

pub struct TwoBit {
    is_big_endian: bool,
    /// The bytes that have been read.
    offset: u64,
    /// The offsets and names of the records that are left, sorted by offset.
    records: VecDeque<(u64, String)>,
    is_wanted: Box<dyn Fn(&str) -> bool + Send + Sync>,
    /// What is left of the present record, and its runs of N and of lower case that have not ended.
    bases: Range<usize>,
    runs: [VecDeque<Range<usize>>; 2],
}

type Input<'a> = Lines<dyn Read + 'a>;

impl TwoBit {
    pub fn new(
        input: &mut Input,
        is_wanted: Box<dyn Fn(&str) -> bool + Send + Sync>,
    ) -> Result<Self, Error> {
        let (records, runs) = Default::default();
        let mut file =
            Self { is_big_endian: false, offset: 0, records, is_wanted, bases: 0..0, runs };
        let signature = file.bytes(input, 4)?;
        file.is_big_endian = signature == SIGNATURE.to_be_bytes();
        let (version, count, _) =
            (file.number(input, 4)?, file.number(input, 4)?, file.number(input, 4)?);
        if !recognises(&signature) || version > 1 {
            return Err(damaged("2bit", "does not start as one of version 0 or 1 does"));
        }
        for _ in 0..count {
            let len = file.number(input, 1)?;
            let name =
                decode(&file.bytes(input, len)?).replace(|symbol: char| symbol.is_control(), "_");
            // Version 1 has longer offsets.
            let offset = file.number(input, 4 << version)?;
            file.records.push_back((offset, name));
        }
        file.records.make_contiguous().sort_by_key(|record| record.0);
        Ok(file)
    }

    fn take(&mut self, input: &mut Input, len: u64, take: impl FnMut(&[u8])) -> Result<(), Error> {
        self.offset = self.offset.saturating_add(len);
        if input.take_bytes(len, take)? { Ok(()) } else { Err(damaged("2bit", "is cut off")) }
    }

    /// Reads `len` bytes. The buffer grows only as they arrive, since a damaged length may be huge.
    fn bytes(&mut self, input: &mut Input, len: u64) -> Result<Vec<u8>, Error> {
        let mut bytes = Vec::new();
        self.take(input, len, |block| bytes.extend_from_slice(block)).map(|()| bytes)
    }

    fn number(&mut self, input: &mut Input, len: u64) -> Result<u64, Error> {
        self.bytes(input, len).map(|bytes| self.value(&bytes))
    }

    fn value(&self, bytes: &[u8]) -> u64 {
        let append = |number: u64, &byte: &u8| number << 8 | u64::from(byte);
        if self.is_big_endian {
            bytes.iter().fold(0, append)
        } else {
            bytes.iter().rev().fold(0, append)
        }
    }

    /// Reads a list of runs, sorts it, and joins the runs that overlap.
    fn read_runs(&mut self, input: &mut Input, len: u64) -> Result<VecDeque<Range<usize>>, Error> {
        let count = self.number(input, 4)?;
        let (starts, lens) = (self.bytes(input, 4 * count)?, self.bytes(input, 4 * count)?);
        let run = |(start, run): (&[u8], &[u8])| {
            let (start, end) = (self.value(start), self.value(start) + self.value(run));
            (end <= len).then_some(start as usize..end as usize)
        };
        let runs: Option<Vec<_>> = starts.chunks(4).zip(lens.chunks(4)).map(run).collect();
        let mut runs = runs.ok_or_else(|| {
            damaged("2bit", "has a run of N or of lower case past the end of its record")
        })?;
        runs.sort_by_key(|run| run.start);
        runs.dedup_by(|next, last| {
            (next.start <= last.end).then(|| last.end = last.end.max(next.end)).is_some()
        });
        Ok(runs.into())
    }

    fn start_record(&mut self, input: &mut Input, offset: u64) -> Result<(), Error> {
        let skipped = offset
            .checked_sub(self.offset)
            .ok_or_else(|| damaged("2bit", "has records that overlap"))?;
        self.take(input, skipped, |_| {})?;
        let len = self.number(input, 4)?;
        (self.bases, self.runs) =
            (0..len as usize, [self.read_runs(input, len)?, self.read_runs(input, len)?]);
        self.number(input, 4).map(drop)
    }

    fn write_piece(&mut self, input: &mut Input, text: &mut Vec<u8>) -> Result<(), Error> {
        static QUARTETS: [[u8; 4]; 256] = {
            let (mut quartets, mut index) = ([[0; 4]; 256], 0);
            while index < 1024 {
                quartets[index / 4][index % 4] = b"TCAG"[(index / 4) >> (6 - 2 * (index % 4)) & 3];
                index += 1;
            }
            quartets
        };
        let piece = self.bases.start..self.bases.end.min(self.bases.start + PIECE_BASES);
        let packed = self.bytes(input, piece.len().div_ceil(4) as u64)?;
        let mut bases = packed
            .iter()
            .map(|&byte| QUARTETS[usize::from(byte)])
            .collect::<Vec<_>>()
            .into_flattened();
        bases.truncate(piece.len());
        let marks: [fn(&mut [u8]); 2] = [|run| run.fill(b'N'), <[u8]>::make_ascii_lowercase];
        for (runs, mark) in self.runs.iter_mut().zip(marks) {
            for run in runs.iter().take_while(|run| run.start < piece.end) {
                mark(
                    &mut bases[run.start.max(piece.start) - piece.start
                        ..run.end.min(piece.end) - piece.start],
                );
            }
            runs.drain(..runs.partition_point(|run| run.end <= piece.end));
        }
        for line in bases.chunks(LINE_BASES) {
            text.extend_from_slice(line);
            text.push(b'\n');
        }
        self.bases.start = piece.end;
        Ok(())
    }
}

impl Converter for TwoBit {
    fn more(&mut self, input: &mut Input, text: &mut Vec<u8>) -> Result<bool, Error> {
        if !self.bases.is_empty() {
            return self.write_piece(input, text).map(|()| true);
        }
        let Some((offset, name)) = self.records.pop_front() else { return Ok(false) };
        text.extend(format!(">{name}\n").bytes());
        if (self.is_wanted)(name.split_whitespace().next().unwrap_or_default()) {
            self.start_record(input, offset)?;
        }
        Ok(true)
    }
}
