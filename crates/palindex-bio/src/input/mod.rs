//! Decompressing and decoding a stream of bytes.

pub mod beside;
pub mod foreign;
mod gzip;
mod lines;
mod utf16;

use std::borrow::Cow;
use std::io::{self, Chain, Cursor, Read, Take};

use encoding_rs::WINDOWS_1252;

use crate::convert::{self, Converted};
use crate::{Error, Note};

pub use gzip::MAGIC as GZIP_MAGIC;
pub use lines::Lines;
pub use utf16::Utf16Writer;

pub const UTF8_MARK: &[u8] = "\u{feff}".as_bytes();

/// This character comes with text that is pasted from a web page.
pub const NO_BREAK_SPACE: &str = "\u{a0}";

pub type Source = Box<dyn Read + Send>;

/// The compression and encoding that [`unpack`] removed.
#[derive(Clone, Debug, Default)]
pub struct Wrapping {
    pub is_compressed: bool,
    pub byte_order_mark: &'static [u8],
    pub utf16: Option<ByteOrder>,
    lacks_end: gzip::LacksEnd,
}

impl Wrapping {
    /// The wrapping of the file once it is converted to FASTA or GenBank, which is always UTF-8.
    pub fn converted(&self) -> Self {
        Self { byte_order_mark: b"", utf16: None, ..self.clone() }
    }

    /// Takes the note that a BGZF file has ended without its end block. It is given only once.
    pub fn take_note(&self) -> Option<Note> {
        self.lacks_end.swap(false, std::sync::atomic::Ordering::Relaxed).then_some(Note::NoEndBlock)
    }
}

#[derive(Clone, Copy, Debug)]
pub enum ByteOrder {
    Little,
    Big,
}

/// Enough bytes to detect any wrapping, and fewer than any interactive command has.
const SIGNATURE_BYTES: usize = 4;

/// A source whose first bytes were looked at, and put back.
type Rejoined<R> = Chain<Cursor<Vec<u8>>, Take<R>>;

pub enum Decompressed<R> {
    Plain(Rejoined<R>),
    Gzip(Box<gzip::Decompressor<Rejoined<R>>>),
}

/// A source with its wrapping taken off.
pub enum Unpacked<R> {
    Untouched(R),
    Bytes(Rejoined<Decompressed<R>>),
    Utf16(Box<utf16::Utf16Reader<Rejoined<Decompressed<R>>>>),
    Converted(Box<Converted<R>>),
}

impl<R: Read> Read for Decompressed<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        match self {
            Self::Plain(source) => source.read(buffer),
            Self::Gzip(source) => source.read(buffer),
        }
    }
}

impl<R: Read> Read for Unpacked<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        match self {
            Self::Untouched(source) => source.read(buffer),
            Self::Bytes(source) => source.read(buffer),
            Self::Utf16(source) => source.read(buffer),
            Self::Converted(source) => source.read(buffer),
        }
    }
}

/// Decompresses `source` and turns UTF-16 into UTF-8, leaving other encodings alone. Unless
/// `takes_anything` is set, it refuses a file with the signature of an unsupported format.
pub fn unpack<R: Read>(source: R, takes_anything: bool) -> Result<(Unpacked<R>, Wrapping), Error> {
    let (source, lacks_end) = (peek(source)?, gzip::LacksEnd::default());
    let is_compressed = head_of(&source).starts_with(GZIP_MAGIC);
    let mut source = peek(match is_compressed {
        true => Decompressed::Gzip(gzip::Decompressor::new(source, lacks_end.clone()).into()),
        false => Decompressed::Plain(source),
    })?;
    if !takes_anything {
        foreign::refuse_by_signature(head_of(&source))?;
    }
    let (byte_order_mark, utf16) = match head_of(&source) {
        [0xef, 0xbb, 0xbf, ..] => (UTF8_MARK, None),
        [0xff, 0xfe, ..] => (&b"\xff\xfe"[..], Some(ByteOrder::Little)),
        [0xfe, 0xff, ..] => (&b"\xfe\xff"[..], Some(ByteOrder::Big)),
        head if convert::by_signature(head).is_some() => (&[][..], None),
        head => (&[][..], utf16::guess_byte_order(head)),
    };
    source.get_mut().0.set_position(byte_order_mark.len() as u64);
    let source = match utf16 {
        Some(order) => Unpacked::Utf16(utf16::Utf16Reader::new(source, order).into()),
        None => Unpacked::Bytes(source),
    };
    Ok((source, Wrapping { is_compressed, byte_order_mark, utf16, lacks_end }))
}

/// Decodes `bytes` as UTF-8, or else as Windows-1252, as readers do for every name and header. The
/// result is owned only in the second case.
///
/// ```
/// assert_eq!(palindex_bio::decode(b"caf\xe9"), palindex_bio::decode("café".as_bytes()));
/// ```
pub fn decode(bytes: &[u8]) -> Cow<'_, str> {
    str::from_utf8(bytes)
        .map_or_else(|_| WINDOWS_1252.decode_without_bom_handling(bytes).0, Cow::Borrowed)
}

/// `line` with a space for each no-break space, and still in its own encoding.
pub fn with_plain_spaces(line: &[u8]) -> Vec<u8> {
    let mut plain = Vec::with_capacity(line.len());
    for chunk in line.utf8_chunks() {
        plain.extend(chunk.valid().replace(NO_BREAK_SPACE, " ").bytes());
        plain.extend(chunk.invalid().iter().map(|&byte| if byte == 0xa0 { b' ' } else { byte }));
    }
    plain
}

/// Reads the first bytes: what has arrived, without waiting for more than a signature.
fn peek<R: Read>(source: R) -> io::Result<Rejoined<R>> {
    let (mut head, mut len, mut rest) = (vec![0; 4096], 0, source.take(u64::MAX));
    while len < SIGNATURE_BYTES && rest.limit() > 0 {
        match read_some(&mut rest, &mut head[len..])? {
            // A terminal would wait again after its end of input.
            0 => rest.set_limit(0),
            count => len += count,
        }
    }
    head.truncate(len);
    Ok(Cursor::new(head).chain(rest))
}

fn head_of<R>(source: &Rejoined<R>) -> &[u8] {
    source.get_ref().0.get_ref()
}

pub fn read_some(source: &mut (impl Read + ?Sized), buffer: &mut [u8]) -> io::Result<usize> {
    loop {
        match source.read(buffer) {
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            result => return result,
        }
    }
}

/// The number that `digits` spell, if they are nothing else.
pub fn number(digits: &[u8]) -> Option<usize> {
    digits.iter().all(u8::is_ascii_digit).then(|| str::from_utf8(digits).ok()?.parse().ok())?
}
