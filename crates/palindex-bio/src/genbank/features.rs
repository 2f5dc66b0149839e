//! Dividing the feature table into features and qualifiers, by the INSDC feature table definition.

use std::ops::Range;

use super::{Annotation, starts_with_word};

/// Keys start in column 6 and all else in column 22. Hand-made files are less exact.
const KEY_INDENT: usize = 10;

pub struct Feature {
    /// The key and the location, then each qualifier, as lines of the annotation.
    pub entries: Vec<Range<usize>>,
}

impl Annotation {
    pub(super) fn features(&self) -> Vec<Feature> {
        let table = self
            .lines
            .iter()
            .enumerate()
            .skip_while(|(_, line)| !starts_with_word(line, "FEATURES"));
        let table =
            table.skip(1).take_while(|(_, line)| line.first().is_none_or(u8::is_ascii_whitespace));
        let (mut features, mut is_quoted) = (Vec::<Feature>::new(), false);
        for (index, line) in table {
            let text = line.trim_ascii_start();
            let Some(&first) = text.first() else { continue };
            let blanks = &line[..line.len() - text.len()];
            let indent: usize =
                blanks.iter().map(|&blank| if blank == b'\t' { 8 } else { 1 }).sum();
            if indent <= KEY_INDENT && first != b'/' {
                features.push(Feature { entries: Vec::new() });
                is_quoted = false;
            }
            let Some(Feature { entries }) = features.last_mut() else { continue };
            match entries.last_mut() {
                Some(entry) if is_quoted || first != b'/' => entry.end = index + 1,
                _ => entries.push(index..index + 1),
            }
            is_quoted ^= memchr::memchr_iter(b'"', text).count() % 2 == 1;
        }
        features
    }
}
