//! Asking the index for palindromes.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::{Range, RangeBounds};

use crate::rope::Arms;
use crate::sizes::{LONG, SCAN_RADIUS};
use crate::{Alphabet, Centre, Error, Hits, Index, Palindrome, Search, Sequence};

impl<A: Alphabet> Index<A> {
    /// The leftmost of the longest palindromes, in O(1).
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

    /// What [`Index::longest`] would be if the text were only `range`, in positions of the whole
    /// text. Costs O(log² n).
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

    /// The maximal palindrome about `centre`, in O(log² n).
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

    /// The `k` longest maximal palindromes, longest first, and from left to right among equals.
    /// Each costs O(log² n) when it is asked for. [`Top`](crate::Top) can leave some out.
    ///
    /// ```
    /// # use palindex::{Index, Text};
    /// let words = Index::<Text>::new("noon-level+eye")?;
    /// assert!(words.top(3).map(|found| found.range()).eq([5..10, 0..4, 11..14]));
    /// # Ok::<(), palindex::Error>(())
    /// ```
    pub fn top(&self, k: usize) -> impl Iterator<Item = Palindrome> {
        // The centres not yet reported are kept as stretches, each under its best palindrome.
        let entry =
            |best: Palindrome, centres: Range<usize>| (best.rank(), centres.start, centres.end);
        let mut heap: BinaryHeap<_> =
            self.longest().map(|best| entry(best, 0..2 * self.len())).into_iter().collect();
        let mut unsearched = [0..0, 0..0];
        let next = move || {
            for centres in std::mem::take(&mut unsearched) {
                heap.extend(self.best(&centres, &(0..self.len())).map(|best| entry(best, centres)));
            }
            let ((len, Reverse(centre)), start, end) = heap.pop()?;
            unsearched = [start..centre, centre + 1..end];
            Some(Palindrome { centre, len })
        };
        std::iter::from_fn(next).take(k)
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

    /// The hits of `search` in the present text, which is first copied into a [`Sequence`].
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
