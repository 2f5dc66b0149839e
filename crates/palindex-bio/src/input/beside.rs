//! Finding an index file, such as a `.fai`, beside its data file.

use std::fs;
use std::path::{Path, PathBuf};

use crate::Note;

/// The file at `path` with `.extension` added, if there is one.
pub fn beside(path: &Path, extension: &str) -> Option<PathBuf> {
    let mut name = path.as_os_str().to_owned();
    name.push(format!(".{extension}"));
    Some(PathBuf::from(name)).filter(|index| index.is_file())
}

/// Whether `index` was made before the last change of `file`.
pub fn is_older(index: &Path, file: &Path) -> bool {
    let changed = |path| fs::metadata(path).and_then(|metadata| metadata.modified()).ok();
    changed(index) < changed(file)
}

pub fn stale(index: &Path) -> Note {
    Note::StaleIndex { index: index.display().to_string() }
}
