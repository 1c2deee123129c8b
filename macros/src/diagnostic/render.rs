//! Draws a diagnostic. Stable Rust cannot underline part of a literal, so the message shows the place itself.

use super::Diagnostic;

/// How many characters of a long line are shown on each side of the mistake's start.
const CONTEXT: usize = 50;

/// The message, the offending line with carets under it, the note and the help. `file` is where `source` came from.
pub(crate) fn render(diagnostic: &Diagnostic, source: &str, file: Option<&str>) -> String {
    // A mistake at the very end is shown after the last thing written, not on an empty line.
    let start = match diagnostic.range.start {
        start if start >= source.len() => source.trim_end().len(),
        start => start,
    };
    let (before, after) = source.split_at_checked(start).unwrap_or((source, ""));
    let number = 1 + before.matches('\n').count();
    let left: Vec<_> = before.rsplit('\n').next().unwrap_or_default().chars().collect();
    let right: Vec<_> = after.lines().next().unwrap_or_default().chars().collect();

    let mut line = left[left.len().saturating_sub(CONTEXT)..].to_vec();
    if left.len() > CONTEXT {
        line.insert(0, '…');
    }
    let lead = line.len();
    line.extend_from_slice(&right[..right.len().min(CONTEXT)]);
    if right.len() > CONTEXT {
        line.push('…');
    }
    let marked_end = line.len().min(lead + diagnostic.range.of(source).chars().count());
    let (indent, carets) = (" ".repeat(columns(&line[..lead])), "^".repeat(columns(&line[lead..marked_end]).max(1)));
    let line = format!("{number} | {}", line.into_iter().map(shown).collect::<String>());

    let gutter = " ".repeat(number.to_string().len());
    let mut text = diagnostic.message.clone();
    if let Some(file) = file {
        text += &format!("\n{gutter}--> {file}:{number}:{}", left.len() + 1);
    }
    text += &format!("\n{gutter} |\n{}\n{gutter} | {indent}{carets}", line.trim_end());
    if let Some(note) = &diagnostic.note {
        text += &format!("\nnote: {note}");
    }
    if let Some(help) = &diagnostic.help {
        text += &format!("\nhelp: {help}");
    }
    text
}

fn shown(char: char) -> char {
    if char.is_control() { ' ' } else { char }
}

fn columns(chars: &[char]) -> usize {
    chars.iter().map(|&char| width(char)).sum()
}

/// The columns that a terminal gives a character: none for a combining mark, two for East Asian text and emoji.
fn width(char: char) -> usize {
    match u32::from(char) {
        0x300..=0x36f | 0x200b..=0x200f | 0xfe00..=0xfe0f => 0,
        0x1100..=0x115f | 0x2e80..=0xa4cf | 0xac00..=0xd7a3 | 0xf900..=0xfaff | 0xff00..=0xff60 | 0x1f300..=0x3fffd => {
            2
        }
        _ => 1,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::diagnostic::Range;

    fn draw(source: &str, marked: &str, file: Option<&str>) -> String {
        let start = source.find(marked).unwrap();
        render(&Diagnostic::new(Range::new(start, start + marked.len()), "wrong").help("fix it"), source, file)
    }

    #[test]
    fn names_the_file_and_line() {
        let expected = "wrong\n --> a.sel:2:3\n  |\n2 | b cc\n  |   ^^\nhelp: fix it";
        assert_eq!(draw("a\r\nb\tcc\r\nd", "cc", Some("a.sel")), expected);
    }

    #[test]
    fn carets_allow_for_wide_characters() {
        assert_eq!(draw("'名前' x", "x", None), "wrong\n  |\n1 | '名前' x\n  |        ^\nhelp: fix it");
    }

    #[test]
    fn a_long_line_is_cut_around_the_mistake() {
        let drawn = draw(&format!("{0}X{0}", "a".repeat(5000)), "X", None);
        let lines: Vec<&str> = drawn.lines().collect();
        assert!(drawn.len() < 250);
        assert_eq!(lines[2].chars().position(|char| char == 'X'), lines[3].find('^'));
    }
}
