//! gzip and BGZF, as `gzip -t` accepts them: any number of members, and then perhaps zeros.

use std::io::{self, BufRead, BufReader, ErrorKind, Read};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use flate2::bufread::GzDecoder;

pub const MAGIC: &[u8] = b"\x1f\x8b";

/// Set once a BGZF file has ended without the empty block that should end it (SAM specification,
/// section 4.1.2). It may then have been cut between two blocks.
pub type LacksEnd = Arc<AtomicBool>;

pub struct Decompressor<R> {
    /// The present member, until the last has ended.
    member: Option<GzDecoder<BufReader<R>>>,
    has_content: bool,
    lacks_end: LacksEnd,
}

impl<R: Read> Decompressor<R> {
    pub fn new(source: R, lacks_end: LacksEnd) -> Self {
        Self {
            member: Some(GzDecoder::new(BufReader::with_capacity(1 << 16, source))),
            has_content: false,
            lacks_end,
        }
    }

    fn read_members(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while let Some(member) = self.member.as_mut().filter(|_| !buffer.is_empty()) {
            let count = member.read(buffer)?;
            if count > 0 {
                self.has_content = true;
                return Ok(count);
            }
            let is_bgzf = member
                .header()
                .and_then(|header| header.extra())
                .is_some_and(|extra| extra.starts_with(b"BC\x02\0"));
            let is_cut = std::mem::take(&mut self.has_content) && is_bgzf;
            if has_next_member(member.get_mut())? {
                self.member = self.member.take().map(|member| GzDecoder::new(member.into_inner()));
            } else {
                self.lacks_end.store(is_cut, Relaxed);
                self.member = None;
            }
        }
        Ok(0)
    }
}

/// Whether another gzip member follows. Zeros up to the end are padding from a tape or a disk.
fn has_next_member(source: &mut impl BufRead) -> io::Result<bool> {
    let has_next = source.fill_buf()?.first().is_some_and(|&first| first != 0);
    while !has_next && let len @ 1.. = source.fill_buf()?.len() {
        if source.fill_buf()?.iter().any(|&byte| byte != 0) {
            return Err(ErrorKind::UnexpectedEof.into());
        }
        source.consume(len);
    }
    Ok(has_next)
}

impl<R: Read> Read for Decompressor<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.read_members(buffer).map_err(|error| match error.kind() {
            ErrorKind::UnexpectedEof => io::Error::new(
                ErrorKind::UnexpectedEof,
                "the compressed data is cut off, or has stray bytes after its end",
            ),
            ErrorKind::InvalidInput => io::Error::new(
                ErrorKind::InvalidData,
                format!("the compressed data is damaged: {error}"),
            ),
            _ => error,
        })
    }
}
