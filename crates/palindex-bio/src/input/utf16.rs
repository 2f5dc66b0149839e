//! UTF-16 to UTF-8 and back, as streams.

use std::io::{self, BufRead, BufReader, Cursor, Read, Write};

use encoding_rs::{Decoder, DecoderResult, UTF_8, UTF_16BE, UTF_16LE};

use super::ByteOrder;

/// Detects UTF-16 without a byte-order mark, by the zero high bytes of its Latin letters.
pub fn guess_byte_order(head: &[u8]) -> Option<ByteOrder> {
    let units = head.as_chunks::<2>().0;
    let mostly = |is_latin: fn(&&[u8; 2]) -> bool| {
        units.len() >= 2 && 2 * units.iter().filter(is_latin).count() > units.len()
    };
    if mostly(|unit| matches!(unit, [1..=255, 0])) {
        Some(ByteOrder::Little)
    } else {
        mostly(|unit| matches!(unit, [0, 1..=255])).then_some(ByteOrder::Big)
    }
}

pub struct Utf16Reader<R> {
    source: BufReader<R>,
    /// `None` after the end of the input.
    decoder: Option<Decoder>,
    decoded: Cursor<Vec<u8>>,
}

impl<R: Read> Utf16Reader<R> {
    pub fn new(source: R, order: ByteOrder) -> Self {
        let encoding = match order {
            ByteOrder::Little => UTF_16LE,
            ByteOrder::Big => UTF_16BE,
        };
        let decoder = Some(encoding.new_decoder_without_bom_handling());
        Self { source: BufReader::new(source), decoder, decoded: Cursor::default() }
    }
}

impl<R: Read> Read for Utf16Reader<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while self.decoded.fill_buf()?.is_empty()
            && let Some(decoder) = &mut self.decoder
        {
            let encoded = self.source.fill_buf()?;
            let is_last = encoded.is_empty();
            let mut text = String::with_capacity(2 * encoded.len() + 8);
            let (result, used) =
                decoder.decode_to_string_without_replacement(encoded, &mut text, is_last);
            self.source.consume(used);
            self.decoded = Cursor::new(text.into_bytes());
            if is_last {
                self.decoder = None;
            }
            if let DecoderResult::Malformed(..) = result {
                return Err(io::Error::new(
                    io::ErrorKind::InvalidData,
                    "the UTF-16 text is damaged or cut off",
                ));
            }
        }
        self.decoded.read(buffer)
    }
}

/// Writes UTF-8 as UTF-16. A write may end in the middle of a character.
pub struct Utf16Writer<W> {
    output: W,
    order: ByteOrder,
    decoder: Decoder,
}

impl<W> Utf16Writer<W> {
    pub fn new(output: W, order: ByteOrder) -> Self {
        Self { output, order, decoder: UTF_8.new_decoder_without_bom_handling() }
    }
}

impl<W: Write> Write for Utf16Writer<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let mut units = vec![0; bytes.len() + 4];
        let (_, used, count, _) = self.decoder.decode_to_utf16(bytes, &mut units, false);
        let to_bytes = match self.order {
            ByteOrder::Little => u16::to_le_bytes,
            ByteOrder::Big => u16::to_be_bytes,
        };
        self.output
            .write_all(&units[..count].iter().copied().flat_map(to_bytes).collect::<Vec<_>>())?;
        Ok(used)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.output.flush()
    }
}
