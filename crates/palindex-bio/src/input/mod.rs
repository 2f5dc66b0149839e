//! Taking the compression and the encoding off a stream of bytes.

mod gzip;
mod utf16;

use std::borrow::Cow;
use std::io::{self, Cursor, Read};

use encoding_rs::WINDOWS_1252;

use crate::Error;

pub use gzip::MAGIC as GZIP_MAGIC;
pub use utf16::Utf16Writer;

pub const UTF8_MARK: &[u8] = "\u{feff}".as_bytes();

/// It comes with text that is pasted from a web page.
pub const NO_BREAK_SPACE: &str = "\u{a0}";

pub type Source = Box<dyn Read + Send>;

/// What [`unwrap`] took off.
#[derive(Clone, Copy, Debug, Default)]
pub struct Wrapping {
    pub is_compressed: bool,
    pub byte_order_mark: &'static [u8],
    pub utf16: Option<ByteOrder>,
}

#[derive(Clone, Copy, Debug)]
pub enum ByteOrder {
    Little,
    Big,
}

/// Enough to tell any wrapping, and less than any line that expects an answer.
const SIGNATURE_BYTES: usize = 4;

/// The content of `source`, with UTF-16 turned into UTF-8 and other encodings left alone.
pub fn unwrap(mut source: Source) -> Result<(Source, Wrapping), Error> {
    let mut wrapping = Wrapping::default();
    let mut head = read_head(&mut source)?;
    if head.starts_with(GZIP_MAGIC) {
        wrapping.is_compressed = true;
        source = Box::new(gzip::Decompressor::new(rejoin(head, source)));
        head = read_head(&mut source)?;
    }
    refuse_unsupported(&head)?;
    (wrapping.byte_order_mark, wrapping.utf16) = match head[..] {
        [0xef, 0xbb, 0xbf, ..] => (UTF8_MARK, None),
        [0xff, 0xfe, ..] => (&b"\xff\xfe"[..], Some(ByteOrder::Little)),
        [0xfe, 0xff, ..] => (&b"\xfe\xff"[..], Some(ByteOrder::Big)),
        _ => (&[][..], utf16::guess_byte_order(&head)),
    };
    source = rejoin(head.split_off(wrapping.byte_order_mark.len()), source);
    if let Some(order) = wrapping.utf16 {
        source = Box::new(utf16::Utf16Reader::new(source, order));
    }
    Ok((source, wrapping))
}

/// `bytes` as UTF-8, or else as Windows-1252. The result is owned only in the second case.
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

/// The first bytes: what has arrived, without waiting for more than a signature.
fn read_head(source: &mut Source) -> io::Result<Vec<u8>> {
    let (mut head, mut len) = (vec![0; 4096], 0);
    while len < SIGNATURE_BYTES {
        match read_some(source, &mut head[len..])? {
            0 => {
                // A terminal would wait again after its end of input.
                *source = Box::new(io::empty());
                break;
            }
            count => len += count,
        }
    }
    head.truncate(len);
    Ok(head)
}

pub fn read_some(source: &mut impl Read, buffer: &mut [u8]) -> io::Result<usize> {
    loop {
        match source.read(buffer) {
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            result => return result,
        }
    }
}

fn rejoin(head: Vec<u8>, rest: Source) -> Source {
    Box::new(Cursor::new(head).chain(rest))
}

fn refuse_unsupported(head: &[u8]) -> Result<(), Error> {
    const UNPACK: &str = "unpack it first";
    let (kind, remedy) = match head {
        [b'B', b'Z', b'h', _, b'1', b'A', b'Y', ..] => ("a bzip2 file", UNPACK),
        [0xfd, b'7', b'z', b'X', ..] => ("an xz file", UNPACK),
        [0x28, 0xb5, 0x2f, 0xfd, ..] => ("a Zstandard file", UNPACK),
        [b'P', b'K', 3, 4, ..] => {
            ("a zip archive or an office document", "unpack it, or save it as plain text")
        }
        [0x1f, 0x8b, ..] => ("gzip inside gzip", UNPACK),
        [b'B', b'A', b'M', 1, ..] => ("a BAM file", "convert it with `samtools fasta`"),
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => ("UTF-32", "save it as UTF-8"),
        _ => return Ok(()),
    };
    Err(Error::Unsupported { kind, remedy })
}
