//! BCF 2.1 and 2.2 as a stream of VCF text, by section 6 of the VCF specification.
//!
//! noodles-bcf is stricter about headers than bcftools, and so refuses real files. This decoder
//! takes only the two dictionaries and the number of samples from the header.

mod dictionary;
mod values;

use std::io::{self, BufRead, BufReader, Cursor, ErrorKind, Read, Write};

use crate::Error;
use crate::input::Source;
use dictionary::Dictionaries;
use values::Cursor as Values;

const MAGIC: &[u8] = b"BCF";

/// The names of the contigs by their numbers.
pub type Contigs = std::collections::BTreeMap<usize, Vec<u8>>;

pub fn contigs(header: &[u8]) -> Contigs {
    Dictionaries::new(header).0.contigs
}

/// Decodes `source` to VCF text if it is BCF, and otherwise returns it as it is.
pub fn as_text(mut source: Source) -> Result<Source, Error> {
    let mut magic = Vec::new();
    (&mut source).take(MAGIC.len() as u64 + 2).read_to_end(&mut magic)?;
    match magic.strip_prefix(MAGIC) {
        Some([2, _]) => {}
        Some([4, _]) => {
            return Err(Error::Unsupported { kind: "BCF version 1", remedy: "convert it to VCF" });
        }
        _ => return Ok(Box::new(Cursor::new(magic).chain(source))),
    }
    let mut source = BufReader::new(source);
    let len = read_len(&mut source)?;
    let mut header = read_bytes(&mut source, len)?;
    header.truncate(memchr::memchr(0, &header).unwrap_or(header.len()));
    let (dictionaries, text) = Dictionaries::new(&header);
    Ok(Box::new(Decoder { source, dictionaries, text: Cursor::new(text) }))
}

struct Decoder {
    source: BufReader<Source>,
    dictionaries: Dictionaries,
    /// What has been decoded and not yet read.
    text: Cursor<Vec<u8>>,
}

impl Read for Decoder {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.text.fill_buf()?.is_empty() && !self.source.fill_buf()?.is_empty() {
            let lens = [read_len(&mut self.source)?, read_len(&mut self.source)?];
            let (site, samples) =
                (read_bytes(&mut self.source, lens[0])?, read_bytes(&mut self.source, lens[1])?);
            let mut line = Vec::new();
            let decoded = self.decode(Values(&site), Values(&samples), &mut line);
            decoded
                .ok_or_else(|| io::Error::new(ErrorKind::InvalidData, "a BCF record is damaged"))?;
            self.text = Cursor::new(line);
        }
        self.text.read(buffer)
    }
}

impl Decoder {
    fn decode(&self, mut site: Values, samples: Values, line: &mut Vec<u8>) -> Option<()> {
        let [contig, position, _, quality, counts, shape] = [(); 6].map(|()| site.word());
        line.extend_from_slice(self.dictionaries.contigs.get(&(contig? as usize))?);
        write!(line, "\t{}\t", position?.wrapping_add(1)).ok()?;
        site.vector()?.write(line);
        let alleles = counts? >> 16;
        for allele in 0..alleles.max(2) {
            line.push(if allele < 2 { b'\t' } else { b',' });
            if allele < alleles { site.vector()?.write(line) } else { line.push(b'.') }
        }
        line.push(b'\t');
        values::write_float(quality?, line);
        let filters: Option<Vec<_>> = site.vector()?.integers().map(|id| self.name(id)).collect();
        start_column(line, &filters?.join(&b';'));
        let mut info = Vec::new();
        for entry in 0..counts? & 0xffff {
            info.extend((entry > 0).then_some(b';'));
            info.extend_from_slice(self.name(site.integer())?);
            let value = site.vector()?;
            if !value.is_empty() {
                info.push(b'=');
                value.write(&mut info);
            }
        }
        start_column(line, &info);
        self.decode_samples(samples, shape? as usize & 0xff_ffff, shape? >> 24, line)?;
        line.push(b'\n');
        Some(())
    }

    fn decode_samples(
        &self,
        mut values: Values,
        samples: usize,
        fields: u32,
        line: &mut Vec<u8>,
    ) -> Option<()> {
        if samples == 0 || samples != self.dictionaries.samples {
            return (samples == 0).then_some(());
        }
        let field = |_| Some((self.name(values.integer())?, values.vectors(samples)?));
        let fields: Vec<_> = (0..fields).map(field).collect::<Option<_>>()?;
        start_column(line, &fields.iter().map(|field| field.0).collect::<Vec<_>>().join(&b':'));
        for sample in 0..samples {
            for (index, (name, vectors)) in fields.iter().enumerate() {
                line.push(if index == 0 { b'\t' } else { b':' });
                let vector = vectors.part(sample, samples);
                if *name == b"GT" { vector.write_genotype(line) } else { vector.write(line) }
            }
            line.extend_from_slice(if fields.is_empty() { b"\t." } else { b"" });
        }
        Some(())
    }

    fn name(&self, id: Option<i32>) -> Option<&[u8]> {
        self.dictionaries.strings.get(&usize::try_from(id?).ok()?).map(Vec::as_slice)
    }
}

fn start_column(line: &mut Vec<u8>, text: &[u8]) {
    line.push(b'\t');
    line.extend_from_slice(if text.is_empty() { b"." } else { text });
}

fn read_len(source: &mut impl Read) -> io::Result<u32> {
    Ok(Values(&read_bytes(source, 4)?).word().expect("there are four bytes"))
}

/// Reads `len` bytes. The buffer grows only as they arrive, since a damaged length may be huge.
fn read_bytes(source: &mut impl Read, len: u32) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::with_capacity(len.min(1 << 16) as usize);
    if source.take(len.into()).read_to_end(&mut bytes)? < len as usize {
        return Err(io::Error::new(ErrorKind::UnexpectedEof, "the BCF data is cut off"));
    }
    Ok(bytes)
}
