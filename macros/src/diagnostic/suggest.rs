//! Finds what a misspelt name was meant to be.

use super::excerpt;

/// The candidate that is closest to `name`, if one is close. Case, `_` and `-` do not count.
pub(crate) fn nearest<'c>(name: &str, candidates: &[&'c str]) -> Option<&'c str> {
    let wanted = letters(name);
    let (mut nearest, mut too_far) = (None, wanted.len().min((wanted.len() + 1) / 3 + 1));
    for &candidate in candidates {
        let distance = distance(&wanted, &letters(candidate));
        if distance < too_far {
            (nearest, too_far) = (Some(candidate), distance);
        }
    }
    nearest
}

/// What is compared of a name.
fn letters(name: &str) -> Vec<char> {
    name.chars().filter(|char| !matches!(char, '_' | '-')).flat_map(char::to_lowercase).take(64).collect()
}

/// Help that names the nearest candidate, or else lists them after `listing`.
pub(crate) fn did_you_mean(name: &str, candidates: &[&str], listing: &str) -> Option<String> {
    match nearest(name, candidates) {
        Some(nearest) => Some(format!("did you mean `{}`?", excerpt(nearest))),
        None if candidates.is_empty() => None,
        None => Some(format!("{listing} {}", list(candidates))),
    }
}

/// `a`, `b` and `c`
pub(crate) fn list(names: &[&str]) -> String {
    joined(names, "and")
}

/// `a`, `b` or `c`
pub(crate) fn alternatives(names: &[&str]) -> String {
    joined(names, "or")
}

/// Names as a sentence has them, cut short if there are many.
fn joined(names: &[&str], conjunction: &str) -> String {
    const LIMIT: usize = 12;
    let mut quoted: Vec<String> = names.iter().take(LIMIT).map(|name| format!("`{}`", excerpt(name))).collect();
    if names.len() > LIMIT {
        quoted.push(format!("{} more", names.len() - LIMIT));
    }
    match quoted.split_last() {
        Some((last, others @ [_, ..])) => format!("{} {conjunction} {last}", others.join(", ")),
        _ => quoted.concat(),
    }
}

/// How many insertions, deletions, replacements and swaps of neighbours turn one into the other.
fn distance(left: &[char], right: &[char]) -> usize {
    let mut table = vec![vec![0; right.len() + 1]; left.len() + 1];
    for i in 0..=left.len() {
        for j in 0..=right.len() {
            table[i][j] = if i == 0 || j == 0 {
                i + j
            } else {
                let replaced = table[i - 1][j - 1] + usize::from(left[i - 1] != right[j - 1]);
                let best = replaced.min(table[i - 1][j] + 1).min(table[i][j - 1] + 1);
                let swapped = i > 1 && j > 1 && left[i - 1] == right[j - 2] && left[i - 2] == right[j - 1];
                if swapped { best.min(table[i - 2][j - 2] + 1) } else { best }
            };
        }
    }
    table[left.len()][right.len()]
}
