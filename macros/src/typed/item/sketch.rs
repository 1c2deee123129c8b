//! Guesses the outputs of a selection that cannot be parsed.

use std::iter::Peekable;
use std::str::Chars;

/// Braces below this many are not followed.
const MAX_DEPTH: usize = 16;

/// The keys from the top down to each word that may be an output. It errs towards too many: a brace may be missing
/// anywhere, so a word also counts for every object around its own.
pub(super) fn likely_outputs(source: &str) -> Vec<Vec<String>> {
    let mut outputs = Vec::new();
    // For each open brace, the key of its field. A path with no alias has none.
    let mut open: Vec<Option<String>> = Vec::new();
    let (mut field, mut is_aliased, mut previous) = (None, false, ' ');
    let mut chars = source.chars().peekable();
    while let Some(char) = chars.next() {
        match char {
            _ if char.is_whitespace() => continue,
            '#' => {
                chars.find(|&char| char == '\n');
                continue;
            }
            ':' => is_aliased = true,
            '.' if !is_aliased => field = None,
            '{' => open.push(field.take()),
            '}' => (field, _) = (None, open.pop()),
            _ => {}
        }
        if let Some(word) = word(char, &mut chars).filter(|_| !matches!(previous, '.' | '>' | '$' | ':' | '(')) {
            let keys: Vec<&String> = open.iter().take(MAX_DEPTH).flatten().collect();
            for depth in 0..=keys.len() {
                outputs.push(keys[..depth].iter().copied().chain([&word]).cloned().collect());
            }
            (field, is_aliased) = (Some(word), false);
        }
        previous = char;
    }
    outputs
}

/// The name or the string that starts with `first`.
fn word(first: char, rest: &mut Peekable<Chars<'_>>) -> Option<String> {
    let is_name = |char: &char| char.is_alphanumeric() || *char == '_';
    match first {
        '"' | '\'' if rest.clone().any(|char| char == first) => Some(rest.take_while(|&char| char != first).collect()),
        _ if is_name(&first) => Some([first].into_iter().chain(std::iter::from_fn(|| rest.next_if(is_name))).collect()),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn outputs_are_guessed() {
        let cases = [
            ("title authors { name year", "title authors name authors.name year authors.year"),
            ("$.data { a: b.c->first { d } 'e f' # g\n h", "a d a.d e f h"),
            ("a } b 'c", "a b c"),
        ];
        for (source, expected) in cases {
            let outputs: Vec<_> = super::likely_outputs(source).iter().map(|keys| keys.join(".")).collect();
            assert_eq!(outputs.join(" "), expected);
        }
    }
}
