//! The ways in which writers of JSON place whitespace.

/// Where whitespace goes.
#[derive(Clone, Copy)]
pub struct Layout {
    /// What the tables call it.
    pub name: &'static str,
    newline: &'static str,
    indent: &'static str,
    colon: &'static str,
    comma: &'static str,
}

impl Layout {
    /// With no whitespace.
    pub const MINIFIED: Self = Layout { name: "minified", newline: "", indent: "", colon: ":", comma: "," };
    /// With two spaces for each level.
    pub const INDENTED: Self = Layout { name: "indented", newline: "\n", indent: "  ", colon: ": ", comma: "," };
    /// Those of Jackson, of Go and of Windows, and Python's default.
    pub const OTHERS: [Self; 4] = [
        Layout { name: "`\" : \"`", colon: " : ", ..Self::INDENTED },
        Layout { name: "tabs", indent: "\t", ..Self::INDENTED },
        Layout { name: "CRLF", newline: "\r\n", ..Self::INDENTED },
        Layout { name: "`\", \"`", colon: ": ", comma: ", ", ..Self::MINIFIED },
    ];

    /// Lays `text` out, keeping its tokens as they are.
    pub fn of(self, text: &str) -> String {
        let (mut out, mut depth, mut last) = (String::new(), 0, ' ');
        let (mut in_string, mut escaped) = (false, false);
        for char in text.chars() {
            if in_string {
                (in_string, escaped) = (escaped || char != '"', !escaped && char == '\\');
                out.push(char);
            } else if !char.is_whitespace() {
                let (closes, opened) = (matches!(char, ']' | '}'), matches!(last, '[' | '{'));
                depth -= usize::from(closes);
                if closes != opened || last == ',' {
                    out.push_str(self.newline);
                    out.extend(std::iter::repeat_n(self.indent, depth));
                }
                match char {
                    ':' => out.push_str(self.colon),
                    ',' => out.push_str(self.comma),
                    _ => out.push(char),
                }
                depth += usize::from(matches!(char, '[' | '{'));
                (in_string, last) = (char == '"', char);
            }
        }
        out
    }
}
