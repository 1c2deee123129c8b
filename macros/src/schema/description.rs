//! A schema's `description` as documentation.

/// Markdown that shows `text` as it is, so that no doctest, link, heading or HTML comes of it, and no lint about one.
pub(crate) fn as_markdown(text: &str) -> String {
    let (mut markdown, mut after_blank) = (String::new(), false);
    for line in text.lines().map(str::trim) {
        if line.is_empty() {
            after_blank = true;
            continue;
        }
        // What would have been an item of a list becomes a paragraph.
        let marker = line.trim_start_matches(|char: char| char.is_ascii_digit());
        let is_item = if marker.len() < line.len() {
            marker.starts_with(['.', ')'])
        } else {
            line.starts_with(['-', '+', '*', '=', ':'])
        };
        if !markdown.is_empty() {
            markdown += if after_blank || is_item { "\n\n" } else { "\n" };
        }
        after_blank = false;
        markdown.push(' ');
        for (offset, char) in line.char_indices() {
            match char {
                _ if is_item && offset == line.len() - marker.len() => markdown += &format!("\\{char}"),
                '\\' | '`' | '*' | '_' | '[' | ']' | '<' | '>' | '#' | '|' | '~' | '&' => {
                    markdown += &format!("\\{char}")
                }
                // A bare URL is a lint.
                ':' if line[offset..].starts_with("://") => markdown += "\\:",
                // So are characters that cannot be seen, or that turn the direction of the text.
                '\u{ad}' | '\u{200b}' | '\u{2060}' | '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => {}
                _ if char.is_control() => markdown.push(' '),
                _ => markdown.push(char),
            }
        }
    }
    markdown
}

#[cfg(test)]
mod tests {
    use super::as_markdown;

    #[test]
    fn markup_becomes_text() {
        let cases = [
            ("The name.\nOf a pet.", " The name.\n Of a pet."),
            ("One.\r\nTwo.", " One.\n Two."),
            ("Run:\n\n    let x;\n```\ny\n```", " Run:\n\n let x;\n \\`\\`\\`\n y\n \\`\\`\\`"),
            ("[a](http://b.test) <i>", " \\[a\\](http\\://b.test) \\<i\\>"),
            ("Either\n- a\n12. b\n===", " Either\n\n \\- a\n\n 12\\. b\n\n \\==="),
            ("a\tb\u{202e}c", " a bc"),
        ];
        for (text, markdown) in cases {
            assert_eq!(as_markdown(text), markdown);
        }
    }
}
