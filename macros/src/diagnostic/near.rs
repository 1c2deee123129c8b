//! Tells a slip of the hand from another word. A warning rests on this, so it is stricter than a suggestion is.

/// A shorter word is one letter away from too many others.
const LONG: usize = 5;

/// The candidate that `written` is a near miss of: one that differs only in case or separators, or else a long one that
/// differs by one letter.
pub(crate) fn near_miss<'c>(written: &str, candidates: &[&'c str]) -> Option<&'c str> {
    let (written, mut near) = (essence(written), None);
    for &candidate in candidates.iter().filter(|_| !written.is_empty()) {
        let meant = essence(candidate);
        if meant == written {
            return Some(candidate);
        }
        if near.is_none() && is_one_slip(&written, &meant) {
            near = Some(candidate);
        }
    }
    near
}

/// A word with no case and no separators, but for those that are part of a number, as in `-1` or `1.5`.
fn essence(word: &str) -> Vec<char> {
    let (mut kept, mut chars) = (Vec::<char>::new(), word.chars().peekable());
    while let Some(char) = chars.next() {
        if !matches!(char, '_' | '-' | '.' | ' ' | '/' | ':') {
            kept.extend(char.to_lowercase());
        } else if chars.peek().is_some_and(char::is_ascii_digit) && kept.last().is_none_or(char::is_ascii_digit) {
            kept.push('.');
        }
    }
    kept
}

/// Whether `meant` is long, and one letter of it was added, dropped, changed or swapped with the next.
fn is_one_slip(mut written: &[char], mut meant: &[char]) -> bool {
    let whole = meant;
    while let ([ours, written_rest @ ..], [theirs, meant_rest @ ..]) = (written, meant)
        && ours == theirs
    {
        (written, meant) = (written_rest, meant_rest);
    }
    while let ([written_rest @ .., ours], [meant_rest @ .., theirs]) = (written, meant)
        && ours == theirs
    {
        (written, meant) = (written_rest, meant_rest);
    }
    let is_one = match (written, meant) {
        ([a, b], [c, d]) => a == d && b == c,
        _ => written.len() <= 1 && meant.len() <= 1,
    };
    let letters = |chars: &[char]| chars.iter().filter(|char| char.is_alphabetic()).count();
    is_one && letters(written) == written.len() && letters(meant) == meant.len() && letters(whole) >= LONG
}

#[cfg(test)]
mod tests {
    use super::near_miss;

    #[test]
    fn slips_are_near_misses() {
        let cases = "InStock in_stock, ID id, in-stock in_stock, a.b a_b, line_1 line1, trak track, lable label, labell label, \
            lebel label, abel label, preview_ulr preview_url, PreviewUlr preview_url, adress1 address1, GRÖSE größe";
        for (written, meant) in cases.split(", ").filter_map(|case| case.split_once(' ')) {
            assert_eq!(near_miss(written, &["other", meant]), Some(meant), "{written}");
        }
    }

    #[test]
    fn other_words_are_not() {
        let cases = "unpaid paid, address2 address1, label2 label, label label2, labe1 label, nmae name, names name, \
            relabel label, lebal label, -1 1, +1 -1, v1.2 v12, sha265 sha256, ab123 ac123, - _, @label label";
        for (written, other) in cases.split(", ").filter_map(|case| case.split_once(' ')) {
            assert_eq!(near_miss(written, &[other]), None, "{written}");
        }
    }

    #[test]
    fn another_spelling_comes_before_another_letter() {
        assert_eq!(near_miss("Labels", &["label", "labels"]), Some("labels"));
    }
}
