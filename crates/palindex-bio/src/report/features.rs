//! Hits and repeats as features, so that a plasmid editor shows them.

use std::ops::Range;

use palindex::{Hit, InvertedRepeat};

use crate::{Feature, Location, Part, Record, Strand};

impl Record {
    /// Adds a hit of this record as a `repeat_region` feature whose parts are the two arms.
    ///
    /// ```
    /// use palindex::{Dna, Search, Sequence};
    ///
    /// let mut record = palindex_bio::Record::new("stem", "aaGGCACtttGTGCCaa");
    /// let search = Search::<Dna>::new().min_arm(5).max_gap(3);
    /// search.hits(&Sequence::new(&record.sequence)?).for_each(|hit| record.add_hit(&hit));
    /// assert_eq!(record.features[0].location.to_string(), "join(3..7,11..15)");
    /// # Ok::<(), palindex::Error>(())
    /// ```
    pub fn add_hit(&mut self, hit: &Hit) {
        let (arm, gap, mismatches) = (hit.arm(), hit.gap(), hit.mismatches());
        let label = format!("{} {arm}", if gap == 0 { "palindrome" } else { "hairpin" });
        self.add_arms(
            [hit.left_arm(), hit.right_arm()],
            label,
            format!("arm {arm}, gap {gap}, mismatches {mismatches}"),
        );
    }

    /// Adds an inverted repeat of this record as a `repeat_region` feature, as [`Self::add_hit`]
    /// does.
    pub fn add_repeat(&mut self, repeat: &InvertedRepeat) {
        let (arms, score, identity, gap) = (
            [repeat.left_arm(), repeat.right_arm()],
            repeat.score(),
            repeat.identity(),
            repeat.gap(),
        );
        let label = format!("inverted repeat {}", arms[0].len().min(arms[1].len()));
        self.add_arms(arms, label, format!("score {score}, identity {identity:.2}%, gap {gap}"));
    }

    fn add_arms(&mut self, [left, right]: [Range<usize>; 2], label: String, measures: String) {
        let (len, mut arms) = (self.sequence.len(), vec![left, right]);
        arms.dedup_by(|right, left| {
            (left.end == right.start).then(|| left.end = right.end).is_some()
        });
        let about_origin = |arm: Range<usize>| {
            [
                arm.start.min(len)..arm.end.min(len),
                arm.start.saturating_sub(len)..arm.end.saturating_sub(len),
            ]
        };
        let parts = arms.into_iter().flat_map(about_origin).filter(|part| !part.is_empty());
        let feature = Feature::new(
            "repeat_region",
            Location::join(parts.map(|part| Part::new(part, Strand::Forward))),
        );
        self.features.push(
            feature
                .with("label", label)
                .with("rpt_type", "inverted")
                .with("note", format!("palindex: {measures}")),
        );
    }
}
