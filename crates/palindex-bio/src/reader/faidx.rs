//! Reading one region of a FASTA file through the `.fai` beside it, and the `.gzi` if it is BGZF.
//!
//! An index is used only if spot checks of the file agree with it. Otherwise the whole file is
//! read.

use std::fs::{self, File};
use std::io::{self, Cursor, Read, Seek, SeekFrom};
use std::ops::Range;
use std::path::Path;

use noodles_bgzf::gzi;

use crate::formats::oligo::is_stray;
use crate::input::beside::{beside, is_older, stale};
use crate::input::{GZIP_MAGIC, Source};
use crate::{Note, Region, decode};

/// The longest header that is looked for before a record.
const HEADER_BYTES: u64 = 1 << 16;

/// A FASTA file with the same names as the real one, in which only the wanted bases are present.
pub struct Excerpt {
    pub text: Source,
    /// Where the wanted bases start in their record, and the record's length.
    pub start: usize,
    pub len: usize,
}

struct Entry {
    name: String,
    len: u64,
    offset: u64,
    line_bases: u64,
    line_bytes: u64,
}

impl Entry {
    fn parse(line: &str) -> Option<Self> {
        let (name, numbers) = line.split_once('\t')?;
        let numbers: Option<Vec<u64>> = numbers
            .split('\t')
            .map(|number| number.parse().ok().filter(|&number| number < 1 << 48))
            .collect();
        let [len, offset, line_bases, line_bytes] = numbers?.try_into().ok()?;
        let is_sound =
            len == 0 || (line_bases > 0 && (line_bases..=2 * line_bases + 2).contains(&line_bytes));
        is_sound.then(|| Self {
            name: name.to_owned(),
            len,
            offset,
            line_bases: line_bases.max(1),
            line_bytes,
        })
    }

    /// The byte range in the file from the first of `bases` to just after the last.
    fn bytes(&self, bases: Range<u64>) -> Range<u64> {
        let offset = |base: u64| {
            self.offset + base / self.line_bases * self.line_bytes + base % self.line_bases
        };
        offset(bases.start)..if bases.is_empty() {
            offset(bases.start)
        } else {
            offset(bases.end - 1) + 1
        }
    }
}

/// Opens `region` through the index, or all of its record with `is_whole`. Returns `None` if the
/// file has no usable index, and adds a note if the index is stale.
pub fn open(
    path: &Path,
    region: &Region,
    is_whole: bool,
    notes: &mut Vec<Note>,
) -> Option<Excerpt> {
    let fai = beside(path, "fai").filter(|_| path.is_file())?;
    let mut magic = [0; 2];
    File::open(path).and_then(|mut file| file.read_exact(&mut magic)).ok()?;
    let gzi = if magic == GZIP_MAGIC { Some(beside(path, "gzi")?) } else { None };
    if let Some(index) = [&fai].into_iter().chain(&gzi).find(|index| is_older(index, path)) {
        notes.push(stale(index));
        return None;
    }
    let text = decode(&fs::read(&fai).ok()?).into_owned();
    // The index of a FASTQ file has a sixth column.
    if text.lines().next().is_some_and(|line| line.split('\t').count() == 6) {
        return None;
    }
    let excerpt = || {
        let entries: Vec<_> = text.lines().map(Entry::parse).collect::<Option<_>>()?;
        let file = Indexed { path, blocks: gzi.as_ref().map(gzi::fs::read).transpose().ok()? };
        file.excerpt(&entries, region, is_whole)
    };
    excerpt().unwrap_or_else(|| {
        notes.push(stale(&fai));
        None
    })
}

struct Indexed<'a> {
    path: &'a Path,
    blocks: Option<gzi::Index>,
}

impl Indexed<'_> {
    fn read(&self, bytes: Range<u64>) -> io::Result<impl Read + Send + use<>> {
        let mut file = File::open(self.path)?;
        let source: Source = if let Some(blocks) = &self.blocks {
            let (mut reader, place) =
                (noodles_bgzf::io::Reader::new(file), blocks.query(bytes.start)?);
            // Reading up to the offset, instead of seeking, checks that the block is that long.
            reader.seek((place.compressed(), 0).try_into().map_err(io::Error::other)?)?;
            io::copy(&mut (&mut reader).take(place.uncompressed().into()), &mut io::sink())?;
            Box::new(reader)
        } else {
            file.seek(SeekFrom::Start(bytes.start))?;
            Box::new(file)
        };
        Ok(source.take(bytes.end - bytes.start))
    }

    fn bytes(&self, range: Range<u64>) -> Option<Vec<u8>> {
        let mut bytes = Vec::new();
        self.read(range).and_then(|mut source| source.read_to_end(&mut bytes)).ok().map(|_| bytes)
    }

    /// Reads the header of `entry`. Returns `None` unless the header stands just before the indexed
    /// bases, and another header or the end of the file just after them.
    fn header(&self, entry: &Entry, is_last: bool) -> Option<Vec<u8>> {
        let before = self.bytes(entry.offset.saturating_sub(HEADER_BYTES)..entry.offset)?;
        let header = before.strip_suffix(b"\n")?.rsplit(|&byte| byte == b'\n').next()?.trim_ascii();
        let name = header.strip_prefix(b">")?.trim_ascii().split(u8::is_ascii_whitespace).next()?;
        // Read on from the record's last base, which must be there.
        let last = entry.bytes(entry.len.saturating_sub(1)..entry.len);
        let after = self.bytes(last.start..last.end + 256)?;
        let (base, after) = after.split_at_checked((last.end - last.start) as usize)?;
        let ends_there = after.trim_ascii().first() == (!is_last).then_some(&b'>')
            && base.iter().all(u8::is_ascii_graphic);
        (decode(name) == entry.name && ends_there).then(|| header.to_vec())
    }

    /// Builds the excerpt. Returns `None` if the index is stale, and `Some(None)` if the region or
    /// its bases have a problem that reading the whole file reports better.
    fn excerpt(
        &self,
        entries: &[Entry],
        region: &Region,
        is_whole: bool,
    ) -> Option<Option<Excerpt>> {
        self.header(entries.last()?, true)?;
        let Ok((index, range)) = region.choose(entries.iter().map(|entry| &*entry.name)) else {
            return Some(None);
        };
        let entry = &entries[index];
        let header = self.header(entry, index + 1 == entries.len())?;
        let bases = if is_whole {
            0..entry.len
        } else {
            (range.start as u64).min(entry.len)..(range.end as u64).min(entry.len)
        };
        let mut count = BaseCount::default();
        io::copy(&mut self.read(entry.bytes(bases.clone())).ok()?, &mut count).ok()?;
        if count.others > 0 {
            return Some(None);
        } else if count.bases != bases.end - bases.start {
            return None;
        }
        let names = |entries: &[Entry]| {
            Cursor::new(
                entries.iter().map(|entry| format!("\n>{}\n", entry.name)).collect::<String>(),
            )
        };
        let text = (names(&entries[..index]).chain(Cursor::new([&header[..], b"\n"].concat())))
            .chain(self.read(entry.bytes(bases.clone())).ok()?)
            .chain(names(&entries[index + 1..]));
        Some(Some(Excerpt {
            text: Box::new(text),
            start: bases.start as usize,
            len: entry.len as usize,
        }))
    }
}

#[derive(Default)]
struct BaseCount {
    bases: u64,
    /// Bytes that are neither bases nor line ends.
    others: u64,
}

impl io::Write for BaseCount {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let bases =
            bytes.iter().filter(|&&byte| palindex::Dna::accepts(byte) || is_stray(byte)).count();
        self.bases += bases as u64;
        self.others +=
            (bytes.len() - bases - memchr::memchr2_iter(b'\n', b'\r', bytes).count()) as u64;
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
