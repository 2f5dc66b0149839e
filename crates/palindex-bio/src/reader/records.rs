//! A reader as an iterator.

use std::io::Read;
use std::iter::FusedIterator;

use crate::{Error, Reader, Record};

/// An iterator over the records of a [`Reader`], which it owns or borrows. It ends after the first
/// error.
///
/// A borrowed reader can be asked for its notes afterwards.
#[derive(Debug)]
pub struct Records<T> {
    /// `None` after the last record or an error.
    reader: Option<T>,
}

impl<T> Records<T> {
    pub(super) fn new(reader: T) -> Self {
        Self { reader: Some(reader) }
    }

    fn advance(
        &mut self,
        read: impl FnOnce(&mut T) -> Result<Option<Record>, Error>,
    ) -> Option<Result<Record, Error>> {
        let next = read(self.reader.as_mut()?).transpose();
        self.reader.take_if(|_| !matches!(next, Some(Ok(_))));
        next
    }
}

impl<R: Read> Iterator for Records<Reader<R>> {
    type Item = Result<Record, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        self.advance(Reader::read_record)
    }
}

impl<R: Read> Iterator for Records<&mut Reader<R>> {
    type Item = Result<Record, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        self.advance(|reader| reader.read_record())
    }
}

impl<T> FusedIterator for Records<T> where Self: Iterator {}

impl<R: Read> IntoIterator for Reader<R> {
    type Item = Result<Record, Error>;
    type IntoIter = Records<Self>;

    fn into_iter(self) -> Records<Self> {
        Records::new(self)
    }
}
