//! A file that is still being written. Where the system allows, it has no name until it is whole,
//! so that killing the program leaves nothing behind.

use std::fs::File;
use std::io;
use std::path::Path;

use tempfile::{NamedTempFile, TempPath};

pub struct Draft<'a> {
    pub file: File,
    directory: &'a Path,
    name: Option<TempPath>,
}

impl<'a> Draft<'a> {
    /// It is opened as any new file is, so that the umask decides who may read it.
    pub fn new(directory: &'a Path) -> io::Result<Self> {
        if let Some(file) = nameless::open(directory) {
            return Ok(Self { file, directory, name: None });
        }
        let (file, name) = at_free_name(directory, |path| File::create_new(path))?.into_parts();
        Ok(Self { file, directory, name: Some(name) })
    }

    /// Gives the draft a hidden name in its directory. The file is removed unless it is kept or renamed.
    pub fn into_name(self) -> io::Result<TempPath> {
        let link = || at_free_name(self.directory, |path| nameless::link(&self.file, path));
        self.name.map_or_else(|| link().map(NamedTempFile::into_temp_path), Ok)
    }
}

fn at_free_name<T>(
    directory: &Path,
    create: impl FnMut(&Path) -> io::Result<T>,
) -> io::Result<NamedTempFile<T>> {
    tempfile::Builder::new().prefix(".palindex-").make_in(directory, create)
}

/// `O_TMPFILE`, as open(2) describes it.
#[cfg(target_os = "linux")]
mod nameless {
    use std::os::fd::AsRawFd;
    use std::path::PathBuf;

    use rustix::fs::{AtFlags, CWD, OFlags};

    use super::*;

    pub fn open(directory: &Path) -> Option<File> {
        let flags = OFlags::TMPFILE | OFlags::WRONLY | OFlags::CLOEXEC;
        let file = rustix::fs::open(directory, flags, 0o666.into()).ok()?.into();
        handle(&file).exists().then_some(file)
    }

    pub fn link(file: &File, name: &Path) -> io::Result<()> {
        Ok(rustix::fs::linkat(CWD, handle(file), CWD, name, AtFlags::SYMLINK_FOLLOW)?)
    }

    fn handle(file: &File) -> PathBuf {
        format!("/proc/self/fd/{}", file.as_raw_fd()).into()
    }
}

#[cfg(not(target_os = "linux"))]
mod nameless {
    use super::*;

    pub fn open(_: &Path) -> Option<File> {
        None
    }

    pub fn link(_: &File, _: &Path) -> io::Result<()> {
        Err(io::ErrorKind::Unsupported.into())
    }
}
