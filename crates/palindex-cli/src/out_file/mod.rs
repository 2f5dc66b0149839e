//! The file that `--out` or `--plot` names, which is replaced whole or not at all.

mod draft;

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
#[cfg(unix)]
use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use crate::failure::Failure;
use draft::Draft;

/// Symbolic links followed before giving up, as Linux does.
const MAX_LINKS: usize = 40;

pub struct OutFile {
    name: String,
    /// The path with symbolic links followed, so that a link is not replaced by a file.
    path: PathBuf,
    has_gzip_name: bool,
    /// A pipe or a device, which cannot be replaced and is written to instead.
    is_stream: bool,
    /// If the file is also the input, its length and date before it was read.
    input_version: Option<Version>,
}

type Version = (u64, Option<SystemTime>);

fn version(path: &Path) -> Option<Version> {
    fs::metadata(path).ok().map(|metadata| (metadata.len(), metadata.modified().ok()))
}

impl OutFile {
    /// Checks at the start that the file can be written, so that a long run does not fail at its end.
    pub fn new(flag: &str, given: &Path, input: Option<&Path>) -> Result<Self, Failure> {
        let (existing, fault) = match fs::metadata(given) {
            Ok(metadata) => (Some(metadata), None),
            Err(error) => {
                (None, Some(error).filter(|error| error.kind() != io::ErrorKind::NotFound))
            }
        };
        if given == Path::new("-") || existing.as_ref().is_some_and(is_redirected_output) {
            return Err(Failure::Usage(format!(
                "{flag} needs a file of its own, since the rows go to standard output"
            )));
        }
        let is_stream = existing.as_ref().is_some_and(|metadata| !metadata.is_file());
        let extension = given.extension().unwrap_or_default().to_ascii_lowercase();
        let mut out = Self {
            name: given.display().to_string(),
            path: if is_stream { given.to_owned() } else { follow_links(given) },
            has_gzip_name: extension == "gz" || extension == "bgz",
            is_stream,
            input_version: None,
        };
        out.input_version = input.filter(|input| out.is_same_file(input)).and_then(version);
        if given.is_dir() || out.name.ends_with(std::path::is_separator) {
            Err(out.failure("it is a directory"))
        } else if !out.directory().is_dir() {
            Err(out.failure("its directory does not exist"))
        } else if existing.is_some_and(|metadata| metadata.permissions().readonly()) {
            Err(out.failure("it is read-only"))
        } else if let Some(error) = fault {
            Err(out.failure(error))
        } else if !is_stream && let Err(error) = Draft::new(out.directory()) {
            Err(out.failure(error.kind()))
        } else {
            Ok(out)
        }
    }

    /// The file of `--plot`, which must be none of the `inputs`.
    pub fn plot(path: &Path, inputs: &[PathBuf]) -> Result<Self, Failure> {
        let plot = Self::new("--plot", path, None)?;
        if inputs.iter().any(|file| plot.is_same_file(file)) {
            Err(Failure::usage("--plot would overwrite FILE; name another file"))
        } else if path.extension().is_some_and(|extension| !extension.eq_ignore_ascii_case("svg")) {
            Err(Failure::usage("--plot draws SVG; end the name with .svg"))
        } else {
            Ok(plot)
        }
    }

    /// Makes a temporary file without a name, on the same disk.
    pub fn scratch(&self) -> Result<File, Failure> {
        let scratch = if self.is_stream {
            tempfile::tempfile()
        } else {
            tempfile::tempfile_in(self.directory())
        };
        scratch.map_err(|error| self.failure(error.kind()))
    }

    pub fn is_same_file(&self, other: &Path) -> bool {
        fs::canonicalize(other).is_ok_and(|other| other == self.path)
    }

    /// Whether it has a compressed file's name, or replaces an input that was compressed.
    pub fn should_compress(&self, was_input_compressed: bool) -> bool {
        self.has_gzip_name || (was_input_compressed && self.input_version.is_some())
    }

    /// Replaces the file with what `fill` writes. Compression is BGZF, which gzip and samtools read.
    pub fn write<T>(
        &self,
        compress: bool,
        fill: impl FnOnce(&mut dyn Write) -> io::Result<T>,
    ) -> Result<T, Failure> {
        let fill_file = |file: &File| {
            let mut buffered = BufWriter::new(file);
            let result = if compress {
                let mut compressor = noodles_bgzf::io::Writer::new(&mut buffered);
                fill(&mut compressor).and_then(|result| compressor.finish().map(|_| result))
            } else {
                fill(&mut buffered)
            }?;
            buffered.flush().map(|()| result)
        };
        let result = if self.is_stream {
            File::options().write(true).open(&self.path).and_then(|file| fill_file(&file))
        } else {
            self.replace(fill_file)
        };
        result.map_err(|error| self.failure(error))
    }

    /// As [`Self::write`], for work that can fail in other ways too.
    pub fn write_unless_failing<T>(
        &self,
        compress: bool,
        fill: impl FnOnce(&mut dyn Write) -> Result<T, Failure>,
    ) -> Result<T, Failure> {
        let mut cause = None;
        let written = self.write(compress, |output| {
            fill(output).map_err(|failure| {
                cause = Some(failure);
                io::ErrorKind::Other.into()
            })
        });
        written.map_err(|failure| cause.unwrap_or(failure))
    }

    fn replace<T>(&self, fill: impl FnOnce(&File) -> io::Result<T>) -> io::Result<T> {
        let draft = Draft::new(self.directory())?;
        if let Ok(existing) = fs::metadata(&self.path) {
            // Only root may keep another user's ownership.
            #[cfg(unix)]
            let _ =
                std::os::unix::fs::fchown(&draft.file, Some(existing.uid()), Some(existing.gid()));
            draft.file.set_permissions(existing.permissions())?;
        }
        let result = fill(&draft.file)?;
        draft.file.sync_all()?;
        let draft = draft.into_name()?;
        if self.input_version.is_some() && self.input_version != version(&self.path) {
            let kept = draft.keep()?;
            let cause = format!(
                "it has changed since it was read, so the edited copy is {}",
                kept.display()
            );
            return Err(io::Error::other(cause));
        }
        draft.persist(&self.path)?;
        Ok(result)
    }

    fn directory(&self) -> &Path {
        self.path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."))
    }

    pub fn failure(&self, cause: impl std::fmt::Display) -> Failure {
        Failure::Data(format!("cannot write {}: {cause}", self.name))
    }
}

/// Follows symbolic links. The last one may point to a file that does not exist yet.
fn follow_links(path: &Path) -> PathBuf {
    fs::canonicalize(path).unwrap_or_else(|_| {
        let target = |link: &PathBuf| Some(link.parent()?.join(fs::read_link(link).ok()?));
        std::iter::successors(Some(path.to_owned()), target)
            .take(MAX_LINKS)
            .last()
            .unwrap_or_default()
    })
}

/// Whether the rows are going into this regular file.
#[cfg(unix)]
fn is_redirected_output(file: &fs::Metadata) -> bool {
    let is_same = |output: fs::Metadata| (output.dev(), output.ino()) == (file.dev(), file.ino());
    file.is_file() && fs::metadata("/dev/stdout").is_ok_and(is_same)
}

#[cfg(not(unix))]
fn is_redirected_output(_: &fs::Metadata) -> bool {
    false
}
