//! Reading a script line by line, and answering each with a row.

use std::borrow::Cow;

use palindex_bio::{AlphabetKind, EditError, Editor, Lines, Note, decode};

use super::rows::Rows;
use super::script::{self, Question, Step};
use crate::args::EditArguments;
use crate::console::Console;
use crate::failure::Failure;
use crate::input::{self, Stream};

const ONLY_SUBSTITUTES: &str =
    "--engine amir-boneh takes only sub and undo; for other lines use the default, --engine tree";

const NOT_WITH_HAIRPINS: &str = "with a flag for hairpins, the lines are sub, ins, del, undo and range; make the others in a run of their own, with --out";

/// Lines that have already arrived are taken this many at a time, since edits are faster when the
/// index hears of them in advance.
const GROUP_LINES: usize = 32;

/// A line and its number.
type Line = (u64, Vec<u8>);

/// Answers the unedited record and each line of `script`.
pub fn hold(
    editor: &mut Editor,
    script: Stream,
    arguments: &EditArguments,
    console: &Console,
) -> Result<(), Failure> {
    let mut rows = Rows::new(arguments, editor.index(), console);
    rows.write(editor.index(), None).map_err(|error| Failure::in_file("row 0", explain(error)))?;
    rows.flush();
    let result = follow(editor, script, &mut rows, arguments.out.is_some());
    rows.flush();
    result.and(rows.status)
}

fn follow(
    editor: &mut Editor,
    script: Stream,
    rows: &mut Rows,
    has_out: bool,
) -> Result<(), Failure> {
    let (name, is_typed, console) = (script.name.clone(), script.is_terminal, rows.console);
    let unreadable = |error| input::explain(&name, &error);
    let bytes = script.into_reader(console);
    let mut lines =
        if is_typed { Lines::raw(bytes) } else { Lines::open(bytes).map_err(unreadable)? };
    let ending = if has_out { "writes --out and ends; Ctrl-C drops the edits" } else { "ends" };
    let help = format!("Edits: {}.\nquit or Ctrl-D {ending}.\n", script::FORMS);
    if is_typed {
        console.say(&help);
    }
    let (mut group, mut has_met_windows_1252) = (vec![(0, Vec::new()); GROUP_LINES], false);
    while rows.status.is_ok() {
        let before_waiting = || {
            rows.flush();
            if is_typed {
                console.say("> ");
            }
        };
        let room = &mut group[..if is_typed { 1 } else { GROUP_LINES }];
        let group = read_group(&mut lines, room, before_waiting).map_err(unreadable)?;
        let Some((_, first)) = group.first() else { break };
        if is_typed {
            match first.trim_ascii().to_ascii_lowercase().as_slice() {
                b"quit" | b"exit" => return Ok(()),
                b"help" | b"?" => {
                    console.say(&help);
                    continue;
                }
                _ => {}
            }
        }
        for (_, line) in
            group.iter_mut().filter(|_| editor.index().alphabet() == AlphabetKind::Text)
        {
            if let Cow::Owned(text) = decode(line) {
                *line = text.into_bytes();
                if !std::mem::replace(&mut has_met_windows_1252, true) {
                    console.note(format!("{name}: {}", Note::ReadAsWindows1252));
                }
            }
        }
        match answer_group(editor, group, rows) {
            Ok(()) => {}
            Err((_, cause)) if is_typed => {
                rows.flush();
                console.error(&cause);
            }
            Err((number, cause)) => {
                return Err(Failure::in_file(&name, format!("line {number}: {cause}")));
            }
        }
    }
    lines.take_note().into_iter().for_each(|note| console.note(format!("{name}: {note}")));
    if is_typed {
        console.say("\n");
    }
    Ok(())
}

/// Waits for one line, and adds those that have arrived after it. It is empty at the end.
fn read_group<'a>(
    lines: &mut Lines,
    room: &'a mut [Line],
    mut before_waiting: impl FnMut(),
) -> Result<&'a mut [Line], palindex_bio::Error> {
    let mut count = 0;
    while count < room.len()
        && (count == 0 || lines.has_line_ready())
        && lines.read_line(&mut room[count].1, &mut before_waiting)?
    {
        room[count].0 = lines.number();
        count += 1;
    }
    Ok(&mut room[..count])
}

/// Stops at the first line that is wrong, and returns its number and what is wrong with it.
fn answer_group(editor: &mut Editor, group: &[Line], rows: &mut Rows) -> Result<(), (u64, String)> {
    let (mut steps, mut positions) =
        (Vec::with_capacity(group.len()), Vec::with_capacity(group.len()));
    let parsed = group.iter().try_for_each(|(number, line)| {
        if let Some(step) = script::parse(line).map_err(|cause| (*number, cause))? {
            positions.extend(step.position());
            steps.push((*number, step));
        }
        Ok(())
    });
    if positions.len() > 1 {
        editor.prefetch(&positions);
    }
    for (number, step) in &steps {
        if rows.status.is_err() {
            return Ok(());
        }
        apply(editor, step, rows).map_err(|error| (*number, explain(error)))?;
    }
    parsed
}

/// Takes the step and writes its row. A step that is refused changes nothing.
#[inline]
fn apply(editor: &mut Editor, step: &Step, rows: &mut Rows) -> Result<(), EditError> {
    match *step {
        Step::Substitute { position, ref text } => editor.substitute(position, text),
        Step::Insert { position, ref text } => editor.insert(position, text),
        Step::Delete { position, count } => editor.delete(position..position.saturating_add(count)),
        Step::Undo => editor.undo(),
        Step::Rearrange(ref edit) => editor.rearrange(edit.clone()),
        Step::Ask(Question::Prefix | Question::Suffix, _)
            if editor.index().hairpins().is_some() =>
        {
            Err(EditError::KeepsHairpins)
        }
        Step::Ask(question, ref range) => {
            return rows.write(editor.index(), Some((question, range.clone())));
        }
    }?;
    rows.write(editor.index(), None)
}

fn explain(error: EditError) -> String {
    match error {
        EditError::Index(palindex::Error::OutOfBounds { .. }) => {
            format!("{error}; positions count from 0")
        }
        EditError::Index(palindex::Error::InvalidBase { byte, .. }) if !byte.is_ascii() => {
            "TEXT must be IUPAC nucleotide codes".into()
        }
        EditError::NeedsTree { .. } => ONLY_SUBSTITUTES.into(),
        EditError::Index(palindex::Error::OutOfMemory { .. }) => {
            format!("{error}; leave out --full-sequence")
        }
        EditError::Index(palindex::Error::TooLong { max, .. }) => {
            format!("the text would grow past the limit of {max} symbols")
        }
        EditError::KeepsHairpins => NOT_WITH_HAIRPINS.into(),
        EditError::CannotCarry { what, .. } => {
            format!(
                "--out cannot carry the record's {what} through inv, move or copy; leave out --out, or edit the bare sequence"
            )
        }
        EditError::DoesNotFitFile { line, .. } => format!("--out cannot write TEXT on {line}"),
        EditError::FeaturesInDoubt { cause, .. } => {
            format!(
                "--out cannot move the features, since the record's file has this fault in {cause}"
            )
        }
        _ => error.to_string(),
    }
}
