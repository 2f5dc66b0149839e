//! A hit, folded at its loop.
//!
//! ```text
//! GCATAGGC─╮
//! |||x|||| tttt
//! CGTAACCG─╯
//! ```

use palindex::{Hit, InvertedRepeat, Step};
use palindex_bio::{Bond, Searched, escape};
use unicode_width::UnicodeWidthStr;

use super::Excerpt;

/// The columns that the bend and the shortest label of a loop take.
const BEND_WIDTH: usize = 4;

pub struct Hairpin {
    /// The outer ends of the arms, as they lie in the text.
    left: Excerpt,
    right: Excerpt,
    /// The marks `|`, `:` and `x` that are drawn between the arms, from the outermost pair inwards.
    marks: Vec<char>,
    gap: Excerpt,
}

impl Hairpin {
    pub fn new(record: &Searched, hit: &Hit, is_full: bool) -> Self {
        let (shown, excerpt) =
            (Excerpt::shown(hit.arm(), is_full), |range| Excerpt::of_hit(record, range, is_full));
        Self {
            left: excerpt(hit.left_arm()),
            right: excerpt(hit.end() - shown..hit.end()),
            marks: (0..shown)
                .map(|depth| mark(record.bond(hit.start() + depth, hit.end() - 1 - depth)))
                .collect(),
            gap: excerpt(hit.left_arm().end..hit.right_arm().start),
        }
    }

    /// Draws an inverted repeat. A bulge is a `-` in the arm that lacks the base.
    pub fn of_repeat(record: &Searched, repeat: &InvertedRepeat, is_full: bool) -> Self {
        let mut steps = repeat.steps().flat_map(|(step, count)| std::iter::repeat_n(step, count));
        let (mut left, mut right, mut marks) = (Excerpt::default(), Excerpt::default(), Vec::new());
        let (mut start, mut end) = (repeat.start(), repeat.end());
        for step in steps.by_ref().take(Excerpt::shown(usize::MAX, is_full)) {
            let [left_width, right_width] = step.widths();
            for (arm, bases) in
                [(&mut left, start..start + left_width), (&mut right, end - right_width..end)]
            {
                arm.text.push(Excerpt::of_hit(record, bases, true).text.pop().unwrap_or('-'));
            }
            marks.push(if matches!(step, Step::Match | Step::Mismatch) {
                mark(record.bond(start, end - 1))
            } else {
                ' '
            });
            (start, end) = (start + left_width, end - right_width);
        }
        (left.is_cut, right.text) = (steps.next().is_some(), right.text.chars().rev().collect());
        let gap = Excerpt::of_hit(record, repeat.left_arm().end..repeat.right_arm().start, false);
        Self { left, right, marks, gap }
    }

    /// Three lines for each `room` columns of stem.
    pub fn draw(&self, room: usize) -> Vec<String> {
        let shown = |symbol| {
            let mut shown = String::new();
            if symbol == ' ' {
                return "␣".to_owned();
            }
            escape::push_symbol(&mut shown, symbol, self.left.is_bytes);
            // An accent needs something to sit on.
            if shown.width() == 0 { format!("◌{shown}") } else { shown }
        };
        let mut blocks = vec![<[String; 3]>::default()];
        let pairs = self.left.text.chars().zip(self.right.text.chars().rev());
        for ((upper, lower), &mark) in pairs.zip(&self.marks) {
            let cells = [shown(upper), mark.to_string(), shown(lower)];
            let width = cells.iter().map(|cell| cell.width()).max().unwrap_or(1);
            if blocks[blocks.len() - 1][1].len() + width + BEND_WIDTH > room {
                blocks.push(Default::default());
            }
            for (line, cell) in blocks.last_mut().into_iter().flatten().zip(cells) {
                line.push_str(&cell);
                line.extend(std::iter::repeat_n(' ', width - cell.width()));
            }
        }
        let [upper, marks, lower] = blocks.last_mut().expect("there is a block");
        let joint = if self.left.is_cut { '…' } else { '─' };
        upper.extend([joint, '╮']);
        lower.extend([joint, '╯']);
        marks.push(' ');
        let mut symbols = self.gap.text.chars().map(shown).peekable();
        let mut left_over = room.saturating_sub(marks.len() + 1);
        while let Some(symbol) = symbols.next_if(|symbol| symbol.width() <= left_over) {
            left_over -= symbol.width();
            marks.push_str(&symbol);
        }
        if symbols.peek().is_some() || self.gap.is_cut {
            marks.push('…');
        } else if self.gap.text.is_empty() {
            marks.push('│');
        }
        blocks.into_flattened()
    }
}

fn mark(bond: Bond) -> char {
    match bond {
        Bond::Pair => '|',
        Bond::Loose => ':',
        _ => 'x',
    }
}
