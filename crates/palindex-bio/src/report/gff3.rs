use std::collections::HashSet;
use std::io::{self, Write};
use std::ops::Range;

use palindex::{Hit, InvertedRepeat};

use crate::{Searched, escape};

/// Writes hits, repeats and palindromes as the `inverted_repeat` features of a GFF3 file. It makes many
/// small writes, so give it a buffered output.
///
/// ```
/// let mut gff3 = palindex_bio::Gff3Writer::new(Vec::new())?;
/// gff3.write_palindrome("my seq", 2..8, b"GAATTC")?;
/// let line = "my%20seq\tpalindex\tinverted_repeat\t3\t8\t.\t.\t.\tID=palindrome1;length=6;sequence=GAATTC";
/// assert_eq!(gff3.into_inner(), format!("##gff-version 3\n{line}\n").as_bytes());
/// # Ok::<(), std::io::Error>(())
/// ```
#[derive(Debug)]
pub struct Gff3Writer<W> {
    output: W,
    /// The number of features that have been given an ID.
    count: usize,
    /// The names that have been declared circular.
    circles: HashSet<String>,
    /// What [`Self::set_file`] was given.
    file: Option<String>,
    shown_symbols: usize,
}

impl<W: Write> Gff3Writer<W> {
    /// Creates a writer and writes the header. Fails only if writing fails.
    pub fn new(mut output: W) -> io::Result<Self> {
        output.write_all(b"##gff-version 3\n")?;
        Ok(Self {
            output,
            count: 0,
            circles: HashSet::new(),
            file: None,
            shown_symbols: usize::MAX,
        })
    }

    /// Cuts each arm of a hit after this many symbols. By default they are whole.
    #[must_use]
    pub fn shown_symbols(self, shown_symbols: usize) -> Self {
        Self { shown_symbols, ..self }
    }

    /// Adds a `file` attribute to the features that follow, for results that come from several
    /// files.
    pub fn set_file(&mut self, name: &str) {
        self.file = Some(name.to_owned());
    }

    /// Declares `record` as circular if it is, once for each name, so that its hits may pass its
    /// end. Call this before writing its hits. Fails only if writing fails.
    pub fn start_record(&mut self, record: &Searched) -> io::Result<()> {
        if record.is_circular()
            && !record.range().is_empty()
            && self.circles.insert(record.name().to_owned())
        {
            self.start_feature(record.name(), "region", record.range())?;
            self.output.write_all(b"Is_circular=true\n")?;
        }
        Ok(())
    }

    /// Writes a hit of `record`, with its measures and its arms as attributes. Fails if writing
    /// fails, and with `InvalidInput` if the hit does not lie in `record`.
    pub fn write_hit(&mut self, record: &Searched, hit: &Hit) -> io::Result<()> {
        let shown = hit.arm().min(self.shown_symbols);
        let arm = |start| {
            record
                .slice(start..start + shown)
                .map_err(|error| io::Error::new(io::ErrorKind::InvalidInput, error))
        };
        let (left, right) = (arm(hit.start())?, arm(hit.right_arm().start)?);
        let range = record.start() + hit.start()..record.start() + hit.end();
        self.start_feature(record.name(), "inverted_repeat", range)?;
        self.count += 1;
        let (id, arm, gap, mismatches) = (self.count, hit.arm(), hit.gap(), hit.mismatches());
        write!(self.output, "ID=hit{id};arm={arm};gap={gap};mismatches={mismatches}")?;
        self.write_attribute("left_arm", &left)?;
        self.write_attribute("right_arm", &right)?;
        self.write_file()?;
        writeln!(self.output)
    }

    /// Writes an inverted repeat of `record` with its measures, and each arm as a `repeat_unit` in
    /// it. Fails only if writing fails.
    pub fn write_repeat(&mut self, record: &Searched, repeat: &InvertedRepeat) -> io::Result<()> {
        let placed = |range: Range<usize>| record.start() + range.start..record.start() + range.end;
        self.count += 1;
        let (id, score, identity, gap) =
            (self.count, repeat.score(), repeat.identity(), repeat.gap());
        self.start_scored(
            record.name(),
            "inverted_repeat",
            placed(repeat.range()),
            &score.to_string(),
            '.',
        )?;
        let (matches, mismatches, bulges) =
            (repeat.matches(), repeat.mismatches(), repeat.bulges());
        write!(
            self.output,
            "ID=repeat{id};identity={identity:.2};matches={matches};mismatches={mismatches};bulges={bulges};gap={gap}"
        )?;
        self.write_attribute("cigar", repeat.cigar().as_bytes())?;
        self.write_file()?;
        for (arm, strand) in [(repeat.left_arm(), '+'), (repeat.right_arm(), '-')] {
            writeln!(self.output)?;
            self.start_scored(record.name(), "repeat_unit", placed(arm), ".", strand)?;
            write!(self.output, "Parent=repeat{id}")?;
        }
        writeln!(self.output)
    }

    /// Writes the palindrome at `range` of the record `name`. `symbols` is its text, or the start
    /// of its text. Fails only if writing fails.
    pub fn write_palindrome(
        &mut self,
        name: &str,
        range: Range<usize>,
        symbols: &[u8],
    ) -> io::Result<()> {
        self.start_feature(name, "inverted_repeat", range.clone())?;
        self.count += 1;
        write!(self.output, "ID=palindrome{};length={}", self.count, range.len())?;
        self.write_attribute("sequence", symbols)?;
        self.write_file()?;
        writeln!(self.output)
    }

    /// Borrows the output, for example to flush it.
    pub fn get_mut(&mut self) -> &mut W {
        &mut self.output
    }

    /// Returns the output without flushing it.
    pub fn into_inner(self) -> W {
        self.output
    }

    fn start_feature(&mut self, name: &str, kind: &str, range: Range<usize>) -> io::Result<()> {
        self.start_scored(name, kind, range, ".", '.')
    }

    /// Writes the eight columns before the attributes.
    fn start_scored(
        &mut self,
        name: &str,
        kind: &str,
        range: Range<usize>,
        score: &str,
        strand: char,
    ) -> io::Result<()> {
        // The specification lists the characters that may stay in a name.
        let may_stay = |byte: u8| byte.is_ascii_alphanumeric() || b".:^*$@!+_?-|".contains(&byte);
        self.write_encoded(name.as_bytes(), may_stay)?;
        write!(
            self.output,
            "\tpalindex\t{kind}\t{}\t{}\t{score}\t{strand}\t.\t",
            range.start + 1,
            range.end
        )
    }

    fn write_attribute(&mut self, key: &str, value: &[u8]) -> io::Result<()> {
        write!(self.output, ";{key}=")?;
        for chunk in value.utf8_chunks() {
            for symbol in chunk.valid().chars() {
                let may_stay = !escape::is_unsafe(symbol) && !"%;=&,".contains(symbol);
                self.write_encoded(symbol.encode_utf8(&mut [0; 4]).as_bytes(), |_| may_stay)?;
            }
            self.write_encoded(chunk.invalid(), |_| false)?;
        }
        Ok(())
    }

    fn write_file(&mut self) -> io::Result<()> {
        self.file.clone().map_or(Ok(()), |file| self.write_attribute("file", file.as_bytes()))
    }

    fn write_encoded(&mut self, bytes: &[u8], may_stay: impl Fn(u8) -> bool) -> io::Result<()> {
        bytes.iter().try_for_each(|&byte| match may_stay(byte) {
            true => self.output.write_all(&[byte]),
            false => write!(self.output, "%{byte:02X}"),
        })
    }
}
