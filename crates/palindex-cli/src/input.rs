//! Opening what the user named, and saying what to do when it cannot be read.

use std::ffi::OsString;
use std::fs::File;
use std::io::{self, Cursor, IsTerminal, Read};
use std::path::Path;

use palindex_bio::{
    AlphabetKind, CautionKind, Error, Fault, Format, Note, Original, Reader, ReaderBuilder,
};

use crate::args::InputArguments;
use crate::console::Console;
use crate::failure::Failure;
use crate::out_file::OutFile;

pub const LOOSE_PAIRS_NEED_DNA: &str =
    "--iupac and --wobble are for DNA; pass --alphabet dna if this is DNA";

pub fn is_standard_input(path: Option<&Path>) -> bool {
    path.is_none_or(|path| path == Path::new("-"))
}

/// A file or standard input, not yet read.
pub struct Stream {
    pub name: String,
    pub is_terminal: bool,
    len: Option<u64>,
    bytes: Box<dyn Read + Send>,
}

impl Stream {
    pub fn open(path: Option<&Path>) -> Result<Self, Failure> {
        let Some(path) = path.filter(|_| !is_standard_input(path)) else {
            let (name, is_terminal) = ("standard input".to_owned(), io::stdin().is_terminal());
            return Ok(Self { name, is_terminal, len: None, bytes: Box::new(io::stdin()) });
        };
        let name = path.display().to_string();
        let failure = |error| Failure::in_file(&name, error);
        let file = File::open(path).map_err(failure)?;
        let metadata = file.metadata().map_err(failure)?;
        if metadata.is_dir() {
            return Err(Failure::in_file(name, "this is a directory; name a file in it"));
        }
        let len = metadata.is_file().then_some(metadata.len());
        Ok(Self { name, is_terminal: file.is_terminal(), len, bytes: Box::new(file) })
    }

    /// The bytes, with progress shown unless a person is typing them.
    pub fn into_reader(self, console: &Console) -> Box<dyn Read + Send> {
        if self.is_terminal {
            self.bytes
        } else {
            Box::new(console.track(self.bytes, &self.name, self.len))
        }
    }
}

/// A [`Reader`] whose errors and notes name the file and the remedy.
pub struct Records<'a> {
    pub reader: Reader,
    pub voice: Voice<'a>,
}

/// Turns a reader's errors and notes into messages, with the remedies that this command has.
pub struct Voice<'a> {
    pub file_name: String,
    console: &'a Console,
    /// Whether the command can read text and bytes too.
    takes_text: bool,
    /// Whether the command has `--circular`.
    pub takes_circles: bool,
}

impl<'a> Records<'a> {
    /// `format` overrides the one in `arguments`.
    pub fn open(
        path: Option<&Path>,
        arguments: &InputArguments,
        format: Option<Format>,
        builder: ReaderBuilder,
        console: &'a Console,
    ) -> Result<Self, Failure> {
        let builder = arguments.columns.add_to(builder).alphabet(arguments.alphabet());
        let format = format.or(arguments.input_format.map(Format::from));
        Self::open_with(path, arguments.string.as_ref(), format, builder, console)
    }

    fn open_with(
        path: Option<&Path>,
        string: Option<&OsString>,
        mut format: Option<Format>,
        builder: ReaderBuilder,
        console: &'a Console,
    ) -> Result<Self, Failure> {
        let stream = match string {
            Some(text) => {
                let bytes = text.as_encoded_bytes().to_vec();
                // One line is never a FASTA record, though it may well be `><>`.
                format = format.or((!bytes.contains(&b'\n')).then_some(Format::Plain));
                Stream {
                    name: "--string".into(),
                    is_terminal: false,
                    len: None,
                    bytes: Box::new(Cursor::new(bytes)),
                }
            }
            None => Stream::open(path)?,
        };
        if stream.is_terminal {
            console.note("reading the sequence from the terminal; end it with Ctrl-D");
        }
        let voice = Voice {
            file_name: stream.name.clone(),
            console,
            takes_text: true,
            takes_circles: false,
        };
        let (builder, content) = (builder.format(format), stream.into_reader(console));
        let mut reader = match path.filter(|_| !is_standard_input(path)) {
            Some(path) => builder.open_at(path, content),
            None => builder.open(content),
        }
        .map_err(|error| voice.explain(&error))?;
        voice.print(reader.take_notes());
        Ok(Self { reader, voice })
    }

    /// Opens a file as DNA, for a command that has no `--alphabet`.
    pub fn open_bases(
        path: Option<&Path>,
        string: Option<OsString>,
        builder: ReaderBuilder,
        console: &'a Console,
    ) -> Result<Self, Failure> {
        let mut records = Self::open_with(
            path,
            string.as_ref(),
            None,
            builder.alphabet(AlphabetKind::Dna),
            console,
        )?;
        records.voice.takes_text = false;
        Ok(records)
    }

    /// Lets `read` use the reader, then prints its notes and explains its error.
    pub fn read<T>(
        &mut self,
        read: impl FnOnce(&mut Reader) -> Result<T, Error>,
    ) -> Result<T, Failure> {
        let result = read(&mut self.reader);
        self.voice.print(self.reader.take_notes());
        result.map_err(|error| self.voice.explain(&error))
    }

    /// Refuses an `out` whose extension names another format than will be written, or that would
    /// replace an input of another format.
    pub fn check_out(
        &self,
        path: &Path,
        out: &OutFile,
        input: Option<&Path>,
    ) -> Result<(), Failure> {
        let (read, written) = (self.reader.format(), self.reader.format().written_as());
        let is_misnamed = Format::of_path(path).is_some_and(|named| named != written);
        if read != written && (is_misnamed || input.is_some_and(|input| out.is_same_file(input))) {
            let (read, extension, written) =
                (read.name(), if written == Format::GenBank { "gb" } else { "fa" }, written.name());
            return Err(Failure::Usage(format!(
                "{read} is written as {written}; give --out a new name that ends in .{extension}"
            )));
        }
        Ok(())
    }

    pub fn into_original(self) -> Result<Original, Failure> {
        self.reader.into_original().map_err(|error| self.voice.explain(&error))
    }
}

impl Voice<'_> {
    pub fn explain(&self, error: &Error) -> Failure {
        match error {
            Error::InvalidBase { symbol: 'A'..='Z' | 'a'..='z' | '*', .. } if !self.takes_text => {
                Failure::in_file(
                    &self.file_name,
                    format!("{error}; this command needs DNA, not a protein"),
                )
            }
            _ => explain(&self.file_name, error),
        }
    }

    pub fn print(&self, notes: Vec<Note>) {
        for note in notes {
            let remedy = match &note {
                Note::BasesReadAsText => {
                    "; pass --alphabet dna to pair A with T and C with G, or -d for short"
                }
                Note::RecordsReadAsLines => "; leave out --lines to read its records",
                Note::LinesJoined => "; if each is an oligo, pass --lines to find or longest",
                Note::Table { .. } => "; to choose others, pass --sequence-column or --name-column",
                Note::OnlyHeaders => "; pass --input-format plain if it is prose",
                Note::NulInText => "; save it as UTF-8, or pass --alphabet bytes",
                Note::ReadAsWindows1252 => "; pass --alphabet bytes to leave it undecoded",
                Note::Circular { .. } if self.takes_circles => "; pass --circular to join its ends",
                Note::NoCodingRange { .. } => "; to keep a protein, pass --cds",
                Note::Caution { caution, .. } => match caution.kind() {
                    CautionKind::ProteinChanged => "; to forbid that, pass --cds",
                    CautionKind::ElementChanged | CautionKind::FeatureChanged => {
                        "; to forbid that, pass --lock, or outside genes --lock-features"
                    }
                    CautionKind::NearSpliceSite => "; to forbid that, pass --lock",
                    _ => "",
                },
                _ => "",
            };
            self.console.note(format!("{}: {note}{remedy}", self.file_name));
        }
    }
}

/// Why a search ended early.
pub enum Halt {
    Reading(Error),
    Writing(Failure),
}

impl From<Error> for Halt {
    fn from(error: Error) -> Self {
        Self::Reading(error)
    }
}

impl Halt {
    pub fn explained_by(self, voice: &Voice) -> Failure {
        match self {
            Self::Reading(error) => voice.explain(&error),
            Self::Writing(failure) => failure,
        }
    }
}

pub fn explain(file_name: &str, error: &Error) -> Failure {
    let remedy = match error {
        Error::InvalidBase { symbol: '>', .. } => {
            "; a header must start a line, so put a line end before it"
        }
        Error::InvalidBase { symbol: 'A'..='Z' | 'a'..='z' | '*', .. } => {
            "; for a protein pass --alphabet text, and for prose --input-format plain as well"
        }
        Error::SeveralRecords { .. } => "; choose it with --record NAME",
        Error::Unusable { fault: Fault::RecordNotChosen, .. } => "; choose one with --record NAME",
        Error::Unusable { fault: Fault::TooLong, .. } => {
            "; the default, --engine tree, has no limit"
        }
        Error::Unsupported { kind: "a binary file", .. } => {
            "; to search its bytes, pass --alphabet bytes"
        }
        Error::InvalidBase { .. } => "; remove it, or write N for an unknown base",
        _ => "",
    };
    let message = format!("{file_name}: {error}{remedy}");
    match error.fault() {
        Some(Fault::NoSuchRecord) => Failure::NoSuchRecord(message),
        Some(Fault::InvalidRegion) => Failure::Usage(message),
        _ => Failure::Data(message),
    }
}
