//! Reading one region of a VCF or BCF file through the `.tbi` or `.csi` beside it.
//!
//! Both list, for each contig, nested bins of positions with the chunks of the file that hold their
//! records. noodles allocates what an index declares before it has read it, so they are parsed here.

use std::collections::VecDeque;
use std::fs::File;
use std::io::{self, BufRead, Cursor, Read};
use std::ops::Range;
use std::path::{Path, PathBuf};

use noodles_bgzf::io::Reader as Blocks;

use super::bcf;
use crate::decode;
use crate::input::Source;
use crate::input::beside::beside;

/// A stretch of the file in BGZF's virtual offsets: the block's offset above the low 16 bits, and
/// the offset within the block in them.
type Chunk = Range<u64>;

/// The positions of a bin, and its chunks.
type Bin = (Range<u64>, Vec<Chunk>);

type Name = Vec<u8>;

pub fn index_of(path: &Path) -> Option<PathBuf> {
    beside(path, "csi").or_else(|| beside(path, "tbi")).filter(|_| path.is_file())
}

/// Streams the header, the first record of every contig, and at least the records that overlap
/// `range` on the contigs that `is_wanted` accepts. Returns `None` if the index does not fit the
/// file.
pub fn open(
    path: &Path,
    index: &Path,
    is_wanted: impl Fn(&str) -> bool,
    range: Range<u64>,
) -> Option<Source> {
    let mut bytes = Vec::new();
    Blocks::new(File::open(index).ok()?).read_to_end(&mut bytes).ok()?;
    let (names, contigs) = Fields(&bytes).index()?;
    let mut blocks = Blocks::new(File::open(path).ok()?);
    let (header, bcf_names) = read_header(&mut blocks)?;
    let all = || contigs.iter().flatten().flat_map(|bin| &bin.1);
    // The records must end where the index says that they do.
    seek(&mut blocks, all().map(|chunk| chunk.end).max()?).ok()?;
    blocks.fill_buf().ok()?.is_empty().then_some(())?;

    let mut chunks = Vec::new();
    for (number, bins) in contigs.iter().enumerate() {
        let Some(first) = bins.iter().flat_map(|bin| &bin.1).map(|chunk| chunk.start).min() else {
            continue;
        };
        let name = decode(if let Some(names) = &bcf_names {
            names.get(&number)
        } else {
            names.get(number)
        }?);
        seek(&mut blocks, first).ok()?;
        let record = read_record(&mut blocks, bcf_names.is_some()).ok()?;
        let start = if bcf_names.is_some() { record.get(8..) } else { Some(&record[..]) }?;
        let expected = if bcf_names.is_some() {
            (number as u32).to_le_bytes().to_vec()
        } else {
            format!("{name}\t").into()
        };
        start.starts_with(&expected).then_some(())?;
        chunks.push(first..blocks.virtual_position().into());
        let overlaps =
            |bin: &&Bin| is_wanted(&name) && bin.0.start < range.end && range.start < bin.0.end;
        chunks.extend(bins.iter().filter(overlaps).flat_map(|bin| bin.1.clone()));
    }
    chunks.sort_by_key(|chunk| chunk.start);
    chunks.dedup_by(|next, last| {
        (next.start <= last.end).then(|| last.end = last.end.max(next.end)).is_some()
    });
    let records = Records {
        blocks,
        chunks: chunks.into(),
        end: 0,
        is_bcf: bcf_names.is_some(),
        record: Cursor::default(),
    };
    Some(Box::new(Cursor::new(header).chain(records)))
}

/// Reads the header. For BCF, also returns the names of the contigs by number.
fn read_header(blocks: &mut Blocks<File>) -> Option<(Vec<u8>, Option<bcf::Contigs>)> {
    let mut header = Vec::new();
    if blocks.fill_buf().ok()?.starts_with(b"BCF") {
        blocks.take(9).read_to_end(&mut header).ok()?;
        let len = Fields(header.get(5..)?).number(4)?;
        blocks.take(len).read_to_end(&mut header).ok()?;
        let names = bcf::contigs(&header[9..]);
        return Some((header, Some(names)));
    }
    while blocks.fill_buf().ok()?.starts_with(b"#") {
        blocks.read_until(b'\n', &mut header).ok()?;
    }
    Some((header, None))
}

/// Seeks to a virtual offset. Reading up to it within the block checks that the block is that long.
fn seek(blocks: &mut Blocks<File>, offset: u64) -> io::Result<()> {
    let (block, inside) = (offset >> 16, offset & 0xffff);
    if block > blocks.get_ref().metadata()?.len() {
        return Err(io::ErrorKind::UnexpectedEof.into());
    }
    // A reader that seeks to the very end would keep its old block.
    let mut file = blocks.get_ref().try_clone()?;
    io::Seek::rewind(&mut file)?;
    *blocks = Blocks::new(file);
    blocks.seek((block << 16).into())?;
    blocks.read_exact(&mut vec![0; inside as usize])
}

fn read_record(blocks: &mut Blocks<File>, is_bcf: bool) -> io::Result<Vec<u8>> {
    let mut record = Vec::new();
    if is_bcf {
        blocks.take(8).read_to_end(&mut record)?;
        let mut lens = Fields(&record);
        let len = lens.number(4).zip(lens.number(4)).map_or(0, |(site, samples)| site + samples);
        blocks.take(len).read_to_end(&mut record)?;
    } else {
        blocks.read_until(b'\n', &mut record)?;
    }
    Ok(record)
}

/// The records of some chunks, as they stand in the file.
struct Records {
    blocks: Blocks<File>,
    chunks: VecDeque<Chunk>,
    /// Where the present chunk ends.
    end: u64,
    is_bcf: bool,
    record: Cursor<Vec<u8>>,
}

impl Read for Records {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.record.fill_buf()?.is_empty() {
            while u64::from(self.blocks.virtual_position()) >= self.end {
                let Some(chunk) = self.chunks.pop_front() else { return Ok(0) };
                seek(&mut self.blocks, chunk.start)?;
                self.end = chunk.end;
            }
            self.record = Cursor::new(read_record(&mut self.blocks, self.is_bcf)?);
        }
        self.record.read(buffer)
    }
}

/// Little-endian fields. Each method gives `None` where the bytes run out.
struct Fields<'a>(&'a [u8]);

impl<'a> Fields<'a> {
    fn bytes(&mut self, len: u64) -> Option<&'a [u8]> {
        self.0.split_off(..usize::try_from(len).ok()?)
    }

    fn number(&mut self, len: u64) -> Option<u64> {
        Some(self.bytes(len)?.iter().rev().fold(0, |number, &byte| number << 8 | u64::from(byte)))
    }

    /// Parses a whole index into the names of the contigs, which one for BCF lacks, and the bins of
    /// each.
    fn index(mut self) -> Option<(Vec<Name>, Vec<Vec<Bin>>)> {
        let is_csi =
            [b"TBI\x01", b"CSI\x01"].iter().position(|magic| self.0.starts_with(*magic))? == 1;
        self.bytes(4)?;
        let (shift, depth, names, count) = if is_csi {
            let (shift, depth, len) = (self.number(4)?, self.number(4)?, self.number(4)?);
            (shift, depth, Fields(self.bytes(len)?).names().unwrap_or_default(), self.number(4)?)
        } else {
            let count = self.number(4)?;
            (14, 5, self.names()?, count)
        };
        (shift + 3 * depth < 60).then_some(())?;
        let contig = |_| {
            let bins: Vec<_> = (0..self.number(4)?)
                .map(|_| self.bin(is_csi, shift, depth))
                .collect::<Option<_>>()?;
            let intervals = if is_csi { 0 } else { self.number(4)? };
            self.bytes(8 * intervals).map(|_| bins)
        };
        Some((names, (0..count).map(contig).collect::<Option<_>>()?))
    }

    /// Reads the contig names, which follow six numbers that say which columns tabix read.
    fn names(&mut self) -> Option<Vec<Name>> {
        let len = self.bytes(24).and_then(|_| self.number(4))?;
        Some(self.bytes(len)?.split(|&byte| byte == 0).map(<[u8]>::to_vec).collect())
    }

    /// Reads one bin. Bins are numbered level by level, and each level has eight times as many as
    /// the last.
    fn bin(&mut self, is_csi: bool, shift: u64, depth: u64) -> Option<Bin> {
        let number = self.number(4)?;
        self.bytes(if is_csi { 8 } else { 0 })?;
        let chunks: Vec<_> = (0..self.number(4)?)
            .map(|_| Some(self.number(8)?..self.number(8)?))
            .collect::<Option<_>>()?;
        let first_of = |level: u64| ((1 << (3 * level)) - 1) / 7;
        // One bin beyond the last level holds statistics.
        let Some(level) = (0..=depth).find(|&level| number < first_of(level + 1)) else {
            return Some((0..0, Vec::new()));
        };
        let (index, bits) = (number - first_of(level), shift + 3 * (depth - level));
        Some((index << bits..(index + 1) << bits, chunks))
    }
}
