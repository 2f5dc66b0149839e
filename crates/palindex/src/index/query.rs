//! Asking the index for palindromes.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::{Range, RangeBounds};

use crate::rope::Arms;
use crate::sizes::{LONG, SCAN_RADIUS};
use crate::{Alphabet, Centre, Error, Hits, Index, Palindrome, Search, Sequence};

impl<A: Alphabet> Index<A> {
    /// The leftmost of the longest palindromes, in O(1). `None` if the text has no palindrome.
    ///
    /// ```
    /// # use palindex::{Dna, Index};
    /// assert_eq!(Index::<Dna>::new("ACGTTGCA")?.longest().unwrap().range(), 0..4);
    /// assert_eq!(Index::<Dna>::new("AAAA")?.longest(), None);
    /// # Ok::<(), palindex::Error>(())
    /// ```
    #[inline]
    pub fn longest(&self) -> Option<Palindrome> {
        self.longest.non_empty()
    }

    /// The leftmost longest palindrome that lies within `range`, in O(log² n). Its positions are
    /// those of the whole text.
    ///
    /// # Errors
    ///
    /// [`Error::OutOfBounds`] or [`Error::ReversedRange`] if `range` is not a range of the text.
    ///
    /// ```
    /// # use palindex::{Index, Text};
    /// let word = Index::<Text>::new("racecar")?;
    /// assert_eq!(word.longest_in(2..)?.unwrap().range(), 2..5);
    /// # Ok::<(), palindex::Error>(())
    /// ```
    pub fn longest_in(&self, range: impl RangeBounds<usize>) -> Result<Option<Palindrome>, Error> {
        let text = self.checked(range)?;
        Ok(self.best(&(2 * text.start..2 * text.end), &text))
    }

    /// The maximal palindrome at `centre`, in O(log² n). `None` if it is empty.
    ///
    /// # Errors
    ///
    /// [`Error::OutOfBounds`] if `centre` is past the end of the text.
    ///
    /// ```
    /// # use palindex::{Centre, Index, Text};
    /// let word = Index::<Text>::new("abbab")?;
    /// assert_eq!(word.palindrome_at(Centre::Before(2))?.unwrap().range(), 0..4);
    /// assert_eq!(word.palindrome_at(Centre::On(3))?.unwrap().range(), 2..5);
    /// assert_eq!(word.palindrome_at(Centre::Before(1))?, None);
    /// # Ok::<(), palindex::Error>(())
    /// ```
    pub fn palindrome_at(&self, centre: Centre) -> Result<Option<Palindrome>, Error> {
        let middle = match centre {
            Centre::On(position) => self.checked(position..=position)?,
            Centre::Before(position) => self.checked(position..position)?,
        };
        let mut arms = Arms::new(&self.rope, middle.start);
        let found = arms.grow_from_centre(middle.start + middle.end, SCAN_RADIUS);
        Ok(if found.len < LONG {
            found.non_empty()
        } else {
            self.long.at(found.centre, LONG..=self.len())
        })
    }

    /// The `k` longest maximal palindromes, longest first, and from left to right among equals. The
    /// iterator is lazy, and each item costs O(log² n). [`Top`](crate::Top) adds filters.
    ///
    /// ```
    /// # use palindex::{Index, Text};
    /// let words = Index::<Text>::new("noon-level+eye")?;
    /// assert!(words.top(3).map(|found| found.range()).eq([5..10, 0..4, 11..14]));
    /// # Ok::<(), palindex::Error>(())
    /// ```
    pub fn top(&self, k: usize) -> impl Iterator<Item = Palindrome> {
        self.ranked(0..self.len()).take(k)
    }

    /// The `k` longest maximal palindromes of `range`, taken as a text of its own, at O(log² n)
    /// each. They come in the order of [`Index::top`], with the positions of the whole text.
    ///
    /// # Errors
    ///
    /// [`Error::OutOfBounds`] or [`Error::ReversedRange`] if `range` is not a range of the text.
    ///
    /// ```
    /// # use palindex::{Index, Text};
    /// let words = Index::<Text>::new("noon-level+eye")?;
    /// assert!(words.top_in(1..9, 2)?.map(|found| found.range()).eq([6..9, 1..3]));
    /// # Ok::<(), palindex::Error>(())
    /// ```
    pub fn top_in(
        &self,
        range: impl RangeBounds<usize>,
        k: usize,
    ) -> Result<impl Iterator<Item = Palindrome>, Error> {
        Ok(self.ranked(self.checked(range)?).take(k))
    }

    /// Whether the symbols at `range` are a palindrome, in O(log² n). An empty range is one.
    ///
    /// # Errors
    ///
    /// [`Error::OutOfBounds`] or [`Error::ReversedRange`] if `range` is not a range of the text.
    ///
    /// ```
    /// # use palindex::{Dna, Index};
    /// let bases = Index::<Dna>::new("GAATTCA")?;
    /// assert!(bases.is_palindrome(1..5)? && !bases.is_palindrome(..)?);
    /// # Ok::<(), palindex::Error>(())
    /// ```
    pub fn is_palindrome(&self, range: impl RangeBounds<usize>) -> Result<bool, Error> {
        let text = self.checked(range)?;
        let (centre, len) = (text.start + text.end, text.len());
        Ok(if len < LONG {
            Arms::new(&self.rope, text.start).grow_from_centre(centre, len / 2).len == len
        } else {
            self.long.at(centre, len..=self.len()).is_some_and(|found| found.len >= len)
        })
    }

    /// The longest palindrome that is a prefix of `range`, in O(log² n).
    ///
    /// # Errors
    ///
    /// [`Error::OutOfBounds`] or [`Error::ReversedRange`] if `range` is not a range of the text.
    ///
    /// ```
    /// # use palindex::{Index, Text};
    /// assert_eq!(Index::<Text>::new("abacaba")?.longest_prefix(..6)?.unwrap().range(), 0..3);
    /// # Ok::<(), palindex::Error>(())
    /// ```
    pub fn longest_prefix(
        &self,
        range: impl RangeBounds<usize>,
    ) -> Result<Option<Palindrome>, Error> {
        let text = self.checked(range)?;
        let long = (text.len() >= LONG).then(|| self.long.prefix_centre(&text)).flatten();
        let len = long.map(|centre| centre.saturating_sub(2 * text.start));
        Ok(self.longest_at_edge(&text, len, |len| 2 * text.start + len))
    }

    /// The longest palindrome that is a suffix of `range`, in O(log² n).
    ///
    /// # Errors
    ///
    /// [`Error::OutOfBounds`] or [`Error::ReversedRange`] if `range` is not a range of the text.
    ///
    /// ```
    /// # use palindex::{Index, Text};
    /// assert_eq!(Index::<Text>::new("abacaba")?.longest_suffix(..6)?.unwrap().range(), 1..6);
    /// # Ok::<(), palindex::Error>(())
    /// ```
    pub fn longest_suffix(
        &self,
        range: impl RangeBounds<usize>,
    ) -> Result<Option<Palindrome>, Error> {
        let text = self.checked(range)?;
        let long = (text.len() >= LONG).then(|| self.long.suffix_centre(&text)).flatten();
        let len = long.map(|centre| (2 * text.end).saturating_sub(centre));
        Ok(self.longest_at_edge(&text, len, |len| 2 * text.end - len))
    }

    /// The longest palindromic prefix or suffix of `text`. `stored` is the best length that the
    /// long palindromes gave. If that is short, each short length is tried at the centre
    /// `centre_of(len)`.
    fn longest_at_edge(
        &self,
        text: &Range<usize>,
        stored: Option<usize>,
        centre_of: impl Fn(usize) -> usize,
    ) -> Option<Palindrome> {
        let of_len = |len| Palindrome { centre: centre_of(len), len };
        stored.filter(|&len| len >= LONG).map(of_len).or_else(|| {
            let mut arms = Arms::new(&self.rope, centre_of(0) / 2);
            let mut short = (1..LONG.min(text.len() + 1)).rev().map(of_len);
            short.find(|tried| arms.grow_from_centre(tried.centre, tried.len / 2).len == tried.len)
        })
    }

    /// The maximal palindromes of `text` alone, longest first.
    fn ranked(&self, text: Range<usize>) -> impl Iterator<Item = Palindrome> {
        // The heap holds the ranges of centres not yet reported, each keyed by its best palindrome.
        let entry =
            |best: Palindrome, centres: Range<usize>| (best.rank(), centres.start, centres.end);
        let mut heap = BinaryHeap::new();
        let mut unsearched = [2 * text.start..2 * text.end, 0..0];
        let next = move || {
            for centres in std::mem::take(&mut unsearched) {
                heap.extend(self.best(&centres, &text).map(|best| entry(best, centres)));
            }
            let ((len, Reverse(centre)), start, end) = heap.pop()?;
            unsearched = [start..centre, centre + 1..end];
            Some(Palindrome { centre, len })
        };
        std::iter::from_fn(next)
    }

    /// The maximal palindromes of at least `min_len` symbols, in the order of their centres. Parts
    /// of the text that have none are skipped, so they cost O(log n) each on average.
    ///
    /// ```
    /// # use palindex::{Index, Text};
    /// let words = Index::<Text>::new("noon-level+eye")?;
    /// assert!(words.maximal(4).map(|found| found.range()).eq([0..4, 5..10]));
    /// # Ok::<(), palindex::Error>(())
    /// ```
    pub fn maximal(&self, min_len: usize) -> impl Iterator<Item = Palindrome> {
        let mut short = self.rope.short_palindromes(min_len.max(1)).peekable();
        let mut classes: Vec<_> = self.long.by_class(min_len).map(Iterator::peekable).collect();
        std::iter::from_fn(move || {
            let heads = classes.iter_mut().filter_map(|class| Some((class.peek()?.centre, class)));
            match heads.min_by_key(|(centre, _)| *centre) {
                Some((centre, class)) => {
                    short.next_if(|found| found.centre < centre).or_else(|| class.next())
                }
                None => short.next(),
            }
        })
    }

    /// Runs `search` on the present text, which is first copied into a [`Sequence`] in O(n).
    ///
    /// ```
    /// # use palindex::{Dna, Index, Search};
    /// let bases = Index::<Dna>::new("aGGCACtttGTGCCa")?;
    /// assert_eq!(bases.search(&Search::new().min_arm(5).max_gap(3)).next().unwrap().range(), 1..14);
    /// # Ok::<(), palindex::Error>(())
    /// ```
    pub fn search(&self, search: &Search<A>) -> Hits<A> {
        search.hits(&Sequence::from(self))
    }

    /// The best of the palindromes at `centres`, once each is cut to fit `text`.
    fn best(&self, centres: &Range<usize>, text: &Range<usize>) -> Option<Palindrome> {
        if centres.is_empty() {
            return None;
        }
        let long = self.long.longest_in(centres, text);
        if long.len >= LONG { long } else { self.rope.longest_in(centres, text) }.non_empty()
    }
}
