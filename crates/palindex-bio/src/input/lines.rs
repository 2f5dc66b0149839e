//! Lines that end in LF, CRLF or CR, read in pieces so that one may be as long as a chromosome.

use std::fmt;
use std::fs::File;
use std::io::{self, Read, Write};

use super::{Source, UTF8_MARK, Wrapping, read_some, unpack};
use crate::{Error, Note};

const BUFFER_BYTES: usize = 1 << 16;

const LINE_ENDS: [&[u8]; 3] = [b"\r", b"\r\n", b"\n"];
const CR: usize = 0;
const CRLF: usize = 1;
const LF: usize = 2;

/// Reads the lines of a file, whatever its compression, byte-order mark and line ends. UTF-16 comes
/// out as UTF-8. It never waits for input beyond the line that it is asked for.
///
/// ```
/// let mut lines = palindex_bio::Lines::open(&b"\xef\xbb\xbfone\r\ntwo"[..])?;
/// let mut line = Vec::new();
/// assert!(lines.read_line(&mut line, || {})? && line == b"one");
/// assert!(lines.read_line(&mut line, || {})? && line == b"two");
/// assert!(!lines.read_line(&mut line, || {})?);
/// # Ok::<(), palindex_bio::Error>(())
/// ```
pub struct Lines<R: ?Sized = Source> {
    has_ended: bool,
    pub(crate) wrapping: Wrapping,
    /// Gets every byte that comes from `source`.
    pub(crate) copy: Option<File>,
    buffer: Box<[u8]>,
    /// The unread part of `buffer`.
    start: usize,
    end: usize,
    /// The number of bytes that came before `buffer`.
    passed: u64,
    number: u64,
    at_line_start: bool,
    /// The buffer ended with a CR, which may be half of a CRLF.
    after_cr: bool,
    /// How often each of `LINE_ENDS` was met.
    line_end_counts: [u64; 3],
    /// This field comes last, so that any `Lines<R>` coerces to `Lines<dyn Read>`.
    source: R,
}

/// Some of a line, without its line end.
pub(crate) struct Piece<'a> {
    pub bytes: &'a [u8],
    pub ends_line: bool,
    /// Where `bytes` ends in the file.
    pub end_offset: u64,
}

impl Lines {
    /// Opens `input`, waiting only for the first four bytes, which show its compression and
    /// encoding.
    ///
    /// # Errors
    ///
    /// [`Error::Io`] if reading fails, and [`Error::Unsupported`] for a kind of file that palindex
    /// does not read, such as a zip archive.
    pub fn open(input: impl Read + Send + 'static) -> Result<Self, Error> {
        let (source, wrapping) = unpack(input, false)?;
        Ok(Self::new(Box::new(source), wrapping))
    }

    /// Opens `input` without decompressing or decoding it, as suits a terminal.
    pub fn raw(input: impl Read + Send + 'static) -> Self {
        Self::new(Box::new(input), Wrapping::default())
    }
}

impl<R> Lines<R> {
    pub(crate) fn new(source: R, wrapping: Wrapping) -> Self {
        Self {
            source,
            wrapping,
            has_ended: false,
            copy: None,
            buffer: vec![0; BUFFER_BYTES].into(),
            start: 0,
            end: 0,
            passed: 0,
            number: 0,
            at_line_start: true,
            after_cr: false,
            line_end_counts: [0; 3],
        }
    }
}

impl<R: Read + ?Sized> Lines<R> {
    /// Sets `line` to the next line, and says whether there was one. Calls `before_waiting` before
    /// each read from the input, which is the moment to flush answers. Fails with [`Error::Io`] if
    /// reading fails or the compression or encoding is damaged.
    #[inline]
    pub fn read_line(
        &mut self,
        line: &mut Vec<u8>,
        mut before_waiting: impl FnMut(),
    ) -> Result<bool, Error> {
        line.clear();
        loop {
            if self.start == self.end {
                before_waiting();
            }
            let Some(piece) = self.piece()? else { return Ok(!line.is_empty()) };
            line.extend_from_slice(piece.bytes);
            if piece.ends_line {
                return Ok(true);
            }
        }
    }

    /// Whether the next line has arrived whole, so that reading it will neither wait nor fail.
    #[inline]
    pub fn has_line_ready(&self) -> bool {
        self.buffer[self.start..self.end].iter().rev().any(|byte| matches!(byte, b'\n' | b'\r'))
    }

    /// The number of the line that was read last, from 1.
    pub fn number(&self) -> u64 {
        self.number
    }

    /// Takes the note that a BGZF file lacks its end block, if it does. Call this at the end of the
    /// input.
    pub fn take_note(&self) -> Option<Note> {
        self.wrapping.take_note()
    }

    /// Writes all the input to `copy`, which must be empty. Nothing but the head may have been read.
    pub(crate) fn keep_copy(&mut self, mut copy: File) -> io::Result<()> {
        if copy.metadata()?.len() > 0 {
            return Err(io::Error::new(
                io::ErrorKind::InvalidInput,
                "the scratch file is not empty",
            ));
        }
        copy.write_all(&self.buffer[..self.end]).map(|()| self.copy = Some(copy))
    }

    /// Passes the next `len` bytes to `take`, and says whether there were that many.
    pub(crate) fn take_bytes(
        &mut self,
        mut len: u64,
        mut take: impl FnMut(&[u8]),
    ) -> Result<bool, Error> {
        while len > 0 && self.peek()?.is_some() {
            let count = len.min((self.end - self.start) as u64);
            take(&self.buffer[self.start..][..count as usize]);
            (self.start, len) = (self.start + count as usize, len - count);
        }
        Ok(len == 0)
    }

    /// The start of the input: a buffer's worth, or all of it.
    pub(crate) fn head(&mut self) -> Result<&[u8], Error> {
        while self.end < self.buffer.len() && self.read_more()? {}
        Ok(&self.buffer[..self.end])
    }

    fn read_more(&mut self) -> Result<bool, Error> {
        if self.has_ended {
            return Ok(false);
        }
        let free = &mut self.buffer[self.end..];
        // A converter passes its errors on inside those of reading.
        let count = read_some(&mut self.source, free)
            .map_err(|error| error.downcast().unwrap_or_else(Error::Io))?;
        if let Some(copy) = &mut self.copy {
            copy.write_all(&free[..count]).map_err(Error::Copy)?;
        }
        self.has_ended = count == 0;
        self.end += count;
        Ok(count > 0)
    }

    #[inline]
    pub(crate) fn peek(&mut self) -> Result<Option<u8>, Error> {
        while self.start == self.end {
            self.passed += self.end as u64;
            (self.start, self.end) = (0, 0);
            if !self.read_more()? {
                return Ok(None);
            }
            if std::mem::take(&mut self.after_cr) {
                self.complete_crlf();
            }
        }
        Ok(Some(self.buffer[self.start]))
    }

    fn complete_crlf(&mut self) {
        if self.buffer[self.start] == b'\n' {
            self.start += 1;
            self.line_end_counts[CR] -= 1;
            self.line_end_counts[CRLF] += 1;
        }
    }

    #[inline]
    pub(crate) fn piece(&mut self) -> Result<Option<Piece<'_>>, Error> {
        if self.peek()?.is_none() {
            return Ok(None);
        }
        let start = self.start;
        let line_end = memchr::memchr2(b'\n', b'\r', &self.buffer[start..self.end]);
        let end = line_end.map_or(self.end, |len| start + len);
        self.number += u64::from(self.at_line_start);
        self.at_line_start = line_end.is_some();
        self.start = end + usize::from(line_end.is_some());
        if line_end.is_some() {
            let is_cr = self.buffer[end] == b'\r';
            self.line_end_counts[if is_cr { CR } else { LF }] += 1;
            self.after_cr = is_cr && self.start == self.end;
            if is_cr && !self.after_cr {
                self.complete_crlf();
            }
        }
        let end_offset = self.passed + end as u64;
        Ok(Some(Piece {
            bytes: &self.buffer[start..end],
            ends_line: self.at_line_start,
            end_offset,
        }))
    }

    /// A fast path that consumes buffered lines of exactly `width` bytes and an LF, while `take`
    /// accepts them. `take` must refuse a line that holds a line end. Returns where the last one
    /// ends.
    #[inline]
    pub(crate) fn take_even_lines(
        &mut self,
        width: usize,
        mut take: impl FnMut(&[u8]) -> bool,
    ) -> Option<u64> {
        let lines = self.buffer[self.start..self.end].chunks_exact(width + 1);
        let count = lines.take_while(|line| line[width] == b'\n' && take(&line[..width])).count();
        self.start += count * (width + 1);
        self.number += count as u64;
        self.line_end_counts[LF] += count as u64;
        (count > 0).then(|| self.passed + self.start as u64 - 1)
    }

    /// Appends the rest of the line, and returns the offset at which it ends.
    pub(crate) fn append_line(&mut self, line: &mut Vec<u8>) -> Result<u64, Error> {
        while let Some(piece) = self.piece()? {
            line.extend_from_slice(piece.bytes);
            if piece.ends_line {
                return Ok(piece.end_offset);
            }
        }
        Ok(self.passed)
    }

    /// The next bytes, line ends and all. Empty at the end of the input.
    pub(crate) fn block(&mut self) -> Result<&[u8], Error> {
        self.peek()?;
        let start = std::mem::replace(&mut self.start, self.end);
        Ok(&self.buffer[start..self.end])
    }

    /// Skips spaces and blank lines, and peeks at what follows.
    #[inline]
    pub(crate) fn skip_blanks(&mut self) -> Result<Option<u8>, Error> {
        loop {
            match self.peek()? {
                Some(b' ' | b'\t') => self.start += 1,
                Some(b'\r' | b'\n') => _ = self.piece()?,
                // Joining files with `cat` leaves their byte-order marks before headers.
                Some(0xef) if self.buffer[self.start..self.end].starts_with(UTF8_MARK) => {
                    self.start += UTF8_MARK.len()
                }
                next => return Ok(next),
            }
        }
    }

    pub(crate) fn at_line_start(&self) -> bool {
        self.at_line_start
    }

    /// The commonest line end so far, and whether there were others.
    pub(crate) fn line_end(&self) -> (&'static [u8], bool) {
        let counts = self.line_end_counts;
        let commonest = (0..counts.len()).max_by_key(|&kind| counts[kind]).unwrap_or(LF);
        (LINE_ENDS[commonest], counts.iter().sum::<u64>() > counts[commonest])
    }
}

impl<R: ?Sized> fmt::Debug for Lines<R> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Lines").field("number", &self.number).finish_non_exhaustive()
    }
}
