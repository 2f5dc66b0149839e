use std::fmt::Display;

/// Why a command stopped early.
#[derive(Debug)]
pub enum Failure {
    /// Bad input, or a failed read or write.
    Data(String),
    /// A file lacks the record that was asked for.
    NoSuchRecord(String),
    /// A wrong call.
    Usage(String),
    /// A `fix` that left some hits.
    Incomplete(String),
    /// Standard output was closed, as by `head`.
    ClosedPipe,
}

impl Failure {
    pub fn in_file(file: impl Display, cause: impl Display) -> Self {
        Self::Data(format!("{file}: {cause}"))
    }

    pub fn usage(message: &str) -> Self {
        Self::Usage(message.to_owned())
    }
}
