//! How errors name a place: a path into a document, or a line and a column of text.

use std::fmt::{self, Write};
use std::sync::Arc;

/// One step from a container to its child.
#[derive(Clone)]
pub(crate) enum Step {
    /// It is shared, since a thousand errors may lie under one long key.
    Key(Arc<str>),
    Index(usize),
}

/// The way to a value of the input or of a variable.
#[derive(Clone)]
pub(crate) struct Path {
    pub(crate) steps: Vec<Step>,
    /// Whether the first step is the name of a variable.
    pub(crate) in_variables: bool,
}

impl Path {
    pub(crate) fn pointer(&self, last: Option<&Step>) -> String {
        let steps = self.steps.iter().chain(last).filter(|_| !self.in_variables);
        steps.fold(String::new(), |mut pointer, step| {
            pointer.push('/');
            match step {
                Step::Key(key) => pointer.push_str(&key.replace('~', "~0").replace('/', "~1")),
                Step::Index(index) => pointer.push_str(&index.to_string()),
            }
            pointer
        })
    }

    pub(crate) fn of_keys(keys: &[&str]) -> Self {
        Path { steps: keys.iter().map(|&key| Step::Key(key.into())).collect(), in_variables: false }
    }

    /// Whether its last keys are the first of `keys`, one or more of them.
    pub(crate) fn ends_in_start_of(&self, keys: &[&str]) -> bool {
        (1..=keys.len()).any(|count| {
            let mut own =
                self.steps.iter().rev().filter_map(|step| if let Step::Key(key) = step { Some(&**key) } else { None });
            keys[..count].iter().rev().all(|key| own.next() == Some(key))
        })
    }

    /// Makes this a path into the child at `step` of the container at `keys`.
    pub(super) fn put_under(&mut self, keys: &[&str], step: Step) {
        if !self.in_variables {
            let mut steps = Path::of_keys(keys).steps;
            steps.push(step);
            steps.append(&mut self.steps);
            self.steps = steps;
        }
    }
}

impl fmt::Display for Path {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.steps.is_empty() {
            return f.write_str("the top level");
        }
        for (position, step) in self.steps.iter().enumerate() {
            let dot = if position == 0 { "" } else { "." };
            match step {
                Step::Index(index) => write!(f, "[{index}]")?,
                Step::Key(name) if position == 0 && self.in_variables => {
                    write!(f, "${}", excerpt(name.trim_start_matches('$')))?
                }
                Step::Key(key) if is_bare(key) => write!(f, "{dot}{}", excerpt(key))?,
                Step::Key(key) => write!(f, "{dot}\"{}\"", excerpt(key))?,
            }
        }
        Ok(())
    }
}

fn is_bare(key: &str) -> bool {
    key.starts_with(|char: char| !char.is_ascii_digit())
        && key.chars().all(|char| char.is_ascii_alphanumeric() || char == '_')
}

/// Text from the input as a message may show it: on one line, with nothing that a terminal would act on, and short.
pub(crate) fn excerpt(text: &str) -> impl fmt::Display {
    Excerpt { text, limit: 48 }
}

pub(crate) struct Excerpt<'s> {
    pub(crate) text: &'s str,
    /// How many characters to show.
    pub(crate) limit: usize,
}

impl fmt::Display for Excerpt<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut chars = self.text.chars();
        for char in chars.by_ref().take(self.limit) {
            // Line separators, invisible spaces and direction marks mislead as control characters do.
            if char.is_control()
                || matches!(char, '\u{a0}' | '\u{200b}' | '\u{2028}'..='\u{202e}' | '\u{2060}'..='\u{2069}' | '\u{feff}')
            {
                write!(f, "{}", char.escape_default())?;
            } else {
                f.write_char(char)?;
            }
        }
        chars.next().map_or(Ok(()), |_| f.write_char('…'))
    }
}

/// A place in text. Both numbers count from 1, and columns count characters.
#[derive(Clone, Copy)]
pub(crate) struct Position {
    pub(crate) line: u64,
    pub(crate) column: u64,
}

impl Position {
    pub(crate) const START: Self = Position { line: 1, column: 1 };

    /// Where one is after reading `text` from here.
    pub(crate) fn after(self, text: &[u8]) -> Self {
        let breaks = count(text, |byte| byte == b'\n');
        let last_line = if breaks == 0 { text } else { text.rsplit(|&byte| byte == b'\n').next().unwrap_or(text) };
        self.plus(Position { line: 1 + breaks, column: 1 }).along(last_line)
    }

    /// Like `after`, for text with no line break.
    pub(crate) fn along(self, text: &[u8]) -> Self {
        Position { column: self.column + count(text, |byte| byte & 0xc0 != 0x80), ..self }
    }

    /// Where `within` is, if it was counted from here.
    pub(super) fn plus(self, within: Self) -> Self {
        match within.line {
            1 => Position { line: self.line, column: self.column + within.column - 1 },
            _ => Position { line: self.line + within.line - 1, column: within.column },
        }
    }
}

/// How many bytes of `text` pass `test`.
fn count(text: &[u8], test: impl Fn(u8) -> bool) -> u64 {
    let (rows, rest) = text.as_chunks::<64>();
    let mut count = rest.iter().filter(|&&byte| test(byte)).count() as u64;
    for rows in rows.chunks(u8::MAX.into()) {
        // A count of one byte for each column lets the compiler use vectors.
        let mut columns = [0u8; 64];
        for row in rows {
            for index in 0..row.len() {
                columns[index] += u8::from(test(row[index]));
            }
        }
        count += columns.iter().fold(0, |sum, &column| sum + u64::from(column));
    }
    count
}
