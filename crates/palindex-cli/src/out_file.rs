//! The file that `--out` names, which is replaced whole or not at all.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use crate::failure::Failure;

pub struct OutFile {
    name: String,
    /// With symbolic links followed, so that a link stays one.
    path: PathBuf,
    has_gzip_name: bool,
    /// A pipe or a device, which cannot be replaced and is written to instead.
    is_stream: bool,
}

impl OutFile {
    /// Refuses now what could not be written at the end of a long run.
    pub fn new(given: &Path) -> Result<Self, Failure> {
        if given == Path::new("-") {
            return Err(Failure::usage("--out needs a file, since the rows go to standard output"));
        }
        let existing = fs::metadata(given).ok();
        let is_stream = existing.as_ref().is_some_and(|metadata| !metadata.is_file());
        let out = Self {
            name: given.display().to_string(),
            path: fs::canonicalize(given)
                .ok()
                .filter(|_| !is_stream)
                .unwrap_or_else(|| given.to_owned()),
            has_gzip_name: given
                .extension()
                .is_some_and(|extension| extension == "gz" || extension == "bgz"),
            is_stream,
        };
        if given.is_dir() || out.name.ends_with(std::path::is_separator) {
            return Err(out.failure("it is a directory"));
        }
        if existing.is_some_and(|metadata| metadata.permissions().readonly()) {
            return Err(out.failure("it is read-only"));
        }
        Ok(out)
    }

    /// A nameless file on the same disk.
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

    pub fn has_gzip_name(&self) -> bool {
        self.has_gzip_name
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

    fn replace<T>(&self, fill: impl FnOnce(&File) -> io::Result<T>) -> io::Result<T> {
        // Opened as any new file is, so that the umask decides who may read it.
        let create = |path: &Path| File::create_new(path);
        let draft =
            tempfile::Builder::new().prefix(".palindex-").make_in(self.directory(), create)?;
        if let Ok(existing) = fs::metadata(&self.path) {
            draft.as_file().set_permissions(existing.permissions())?;
        }
        let result = fill(draft.as_file())?;
        draft.as_file().sync_all()?;
        draft.persist(&self.path)?;
        Ok(result)
    }

    fn directory(&self) -> &Path {
        self.path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."))
    }

    fn failure(&self, cause: impl std::fmt::Display) -> Failure {
        Failure::Data(format!("cannot write {}: {cause}", self.name))
    }
}
