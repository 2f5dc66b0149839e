use std::fmt;

const SHOWN: usize = 5;

/// The first few names of a longer list, for a message.
#[derive(Clone, Debug, Default, Eq, PartialEq)]
pub struct Names(Vec<String>);

impl Names {
    /// Adds a name unless it is known. One more is kept than is shown, to tell that there are more.
    pub(crate) fn push(&mut self, name: &str) {
        if self.0.len() <= SHOWN && !self.0.iter().any(|known| known == name) {
            self.0.push(name.to_owned());
        }
    }

    pub(crate) fn of(all: impl IntoIterator<Item: AsRef<str>>) -> Self {
        let mut names = Self::default();
        all.into_iter().for_each(|name| names.push(name.as_ref()));
        names
    }

    pub(crate) fn non_empty(self) -> Option<Self> {
        (!self.0.is_empty()).then_some(self)
    }

    /// Up to six names. Five are displayed, and a sixth says that there are more.
    pub fn as_slice(&self) -> &[String] {
        &self.0
    }
}

impl fmt::Display for Names {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let quoted = self.0.iter().take(SHOWN).map(|name| format!("'{name}'"));
        let listed: Vec<_> =
            quoted.chain((self.0.len() > SHOWN).then(|| "and more".into())).collect();
        formatter.write_str(&if listed.is_empty() { "none".into() } else { listed.join(", ") })
    }
}
