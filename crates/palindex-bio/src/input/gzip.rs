//! gzip and BGZF, with an error for any file that is cut off.

use std::io::{self, ErrorKind, Read};

use flate2::read::MultiGzDecoder;

pub const MAGIC: &[u8] = b"\x1f\x8b";

/// The empty block that ends a BGZF file (SAM specification, section 4.1.2). Without it, a file
/// cut between two blocks would pass for whole.
const BGZF_END: &[u8; 28] =
    b"\x1f\x8b\x08\x04\0\0\0\0\0\xff\x06\0BC\x02\0\x1b\0\x03\0\0\0\0\0\0\0\0\0";

pub struct Decompressor<R>(MultiGzDecoder<Ends<R>>);

impl<R: Read> Decompressor<R> {
    pub fn new(source: R) -> Self {
        Self(MultiGzDecoder::new(Ends { source, first: Vec::new(), last: Vec::new() }))
    }
}

impl<R: Read> Read for Decompressor<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let cut_off = || {
            io::Error::new(
                ErrorKind::UnexpectedEof,
                "the compressed data is cut off, or has stray bytes after its end",
            )
        };
        match self.0.read(buffer) {
            Ok(0) if !buffer.is_empty() && self.0.get_ref().lacks_bgzf_end() => Err(cut_off()),
            Err(error) if error.kind() == ErrorKind::UnexpectedEof => Err(cut_off()),
            Err(error) if error.kind() == ErrorKind::InvalidInput => Err(io::Error::new(
                ErrorKind::InvalidData,
                format!("the compressed data is damaged: {error}"),
            )),
            result => result,
        }
    }
}

/// Remembers the first and the last bytes that pass through it.
struct Ends<R> {
    source: R,
    first: Vec<u8>,
    last: Vec<u8>,
}

impl<R> Ends<R> {
    fn lacks_bgzf_end(&self) -> bool {
        let is_bgzf = self.first.starts_with(&BGZF_END[..4])
            && self.first.get(12..16) == Some(&BGZF_END[12..16]);
        is_bgzf && self.last != BGZF_END
    }
}

impl<R: Read> Read for Ends<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.source.read(buffer)?;
        let kept = BGZF_END.len();
        self.first.extend(buffer[..count].iter().take(kept - self.first.len()));
        self.last.extend(&buffer[count.saturating_sub(kept)..count]);
        self.last.drain(..self.last.len().saturating_sub(kept));
        Ok(count)
    }
}
