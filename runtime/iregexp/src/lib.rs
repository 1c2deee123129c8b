//! Checks a pattern against I-Regexp (RFC 9485), and writes it for the `regex` crate. Depend on
//! [json-selection](https://docs.rs/json-selection) instead. This is a crate of its own because the macros need it for
//! a literal, and the runtime for a pattern from the document.
//!
//! I-Regexp has no anchors, but the compliance suite of RFC 9535 expects them. So `^` is one at the start of a branch,
//! and `$` at the end of one. Anywhere else they stand for themselves.
#![forbid(unsafe_code)]

use std::ops::Range;

/// How many groups may be open at once. The engine compiles them by recursion.
pub const MAX_GROUPS: usize = 50;
/// The largest size of a pattern in a query. A pattern's size is what the engine must build: a character counts 1, and
/// a counted repeat multiplies what it repeats. A unit takes the engine up to about a hundred bytes.
pub const MAX_LITERAL_SIZE: usize = 1_000_000;
/// The largest size of a pattern from a document.
pub const MAX_INPUT_SIZE: usize = 100_000;
/// The size of `.`, and of each character or range in a class.
const RANGE_SIZE: usize = 10;
/// The size of `\p{…}`.
const CATEGORY_SIZE: usize = 500;

/// Each major category of Unicode, then the second letters of those in it.
const CATEGORIES: [&str; 7] = ["Llmotu", "Mcen", "Ndlo", "Pcdefios", "Zlps", "Sckmo", "Ccfno"];

/// How much of a string a pattern must match.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Extent {
    /// All of it, as for `match`.
    Whole,
    /// Any part, as for `search`.
    Part,
}

/// Why a pattern has no translation.
#[derive(Debug, PartialEq)]
pub enum Refusal {
    /// It is not I-Regexp.
    Invalid {
        /// The bytes at fault.
        at: Range<usize>,
        /// What to write instead.
        help: &'static str,
    },
    /// It is I-Regexp, but beyond the limits.
    TooLarge,
}

/// `pattern` in the syntax of the `regex` crate.
///
/// # Errors
///
/// If it is not I-Regexp, is larger than `max_size`, or has groups deeper than [`MAX_GROUPS`].
pub fn translate(pattern: &str, extent: Extent, max_size: usize) -> Result<String, Refusal> {
    let mut translator = Translator { pattern, at: 0, start: 0, output: String::new() };
    match (translator.branches()? <= max_size, extent) {
        (false, _) => Err(Refusal::TooLarge),
        (true, Extent::Whole) => Ok(format!("^(?:{})$", translator.output)),
        (true, Extent::Part) => Ok(translator.output),
    }
}

/// Its methods read one part of the grammar each, and most return the size of that.
struct Translator<'p> {
    pattern: &'p str,
    at: usize,
    /// Where the atom or the quantifier that is being read starts.
    start: usize,
    output: String,
}

impl<'p> Translator<'p> {
    fn rest(&self) -> &'p str {
        &self.pattern[self.at..]
    }

    fn next(&mut self) -> Option<char> {
        self.rest().chars().next().inspect(|char| self.at += char.len_utf8())
    }

    fn eat(&mut self, text: &str) -> bool {
        let is_next = self.rest().starts_with(text);
        self.at += if is_next { text.len() } else { 0 };
        is_next
    }

    fn invalid(&self, help: &'static str) -> Refusal {
        Refusal::Invalid { at: self.start..self.at, help }
    }

    /// The whole pattern, with no recursion.
    fn branches(&mut self) -> Result<usize, Refusal> {
        // Where each open group starts, and the size of what is before it.
        let mut groups: Vec<(usize, usize)> = Vec::new();
        let (mut size, mut starts_branch, mut is_too_deep) = (0_usize, true, false);
        while let Some(char) = self.next() {
            self.start = self.at - char.len_utf8();
            let piece = match char {
                '(' => {
                    if self.eat("?") {
                        return Err(self.invalid("there are no flags or special groups: write `(…)`, or `[Aa]`"));
                    }
                    groups.push((self.start, std::mem::take(&mut size)));
                    is_too_deep |= groups.len() > MAX_GROUPS;
                    self.write("(?:", 1)
                }
                ')' => {
                    let (_, before) = groups.pop().ok_or_else(|| self.invalid("write `[)]` for a parenthesis"))?;
                    let group = self.write(")", std::mem::replace(&mut size, before));
                    group.saturating_mul(self.quantifier()?)
                }
                '|' => self.write("|", 1),
                '^' if starts_branch && !self.rest().starts_with(['*', '+', '?', '{']) => self.write("^", 1),
                '$' if self.rest().is_empty() || self.rest().starts_with(['|', ')']) => self.write("$", 1),
                _ => self.atom(char)?.saturating_mul(self.quantifier()?),
            };
            (size, starts_branch) = (size.saturating_add(piece), matches!(char, '(' | '|'));
        }
        match groups.pop() {
            Some((start, _)) => Err(Refusal::Invalid { at: start..start + 1, help: "close it with `)`" }),
            None if is_too_deep => Err(Refusal::TooLarge),
            None => Ok(size),
        }
    }

    fn write(&mut self, text: &str, size: usize) -> usize {
        self.output += text;
        size
    }

    /// Writes a character so that it has no special meaning, in a class or outside of one.
    fn literal(&mut self, char: char) {
        match char {
            _ if char.is_ascii_punctuation() => self.output += &format!("\\x{:02x}", u32::from(char)),
            _ => self.output.push(char),
        }
    }

    /// Any atom but a group. Its `first` character has been read.
    fn atom(&mut self, first: char) -> Result<usize, Refusal> {
        let char = match first {
            '.' => return Ok(self.write(r"[^\n\r]", RANGE_SIZE)),
            '[' => return self.class(),
            '\\' if self.rest().starts_with(['p', 'P']) => return self.category(),
            '\\' => self.escape()?,
            '*' | '+' | '?' | '{' => {
                return Err(self.invalid("remove it, or write `.*` for any text: it has nothing to repeat"));
            }
            ']' | '}' => return Err(self.invalid("put a backslash before it")),
            _ => first,
        };
        self.literal(char);
        Ok(1)
    }

    /// The character that an escape stands for, after its backslash.
    fn escape(&mut self) -> Result<char, Refusal> {
        self.start = self.at - 1;
        let help = match self.next() {
            Some('n') => return Ok('\n'),
            Some('r') => return Ok('\r'),
            Some('t') => return Ok('\t'),
            Some(char @ ('('..='+' | '-' | '.' | '?' | '['..='^' | '{'..='}')) => return Ok(char),
            Some('d' | 'D') => "write `[0-9]` for a digit, and `[^0-9]` for anything else",
            Some('w' | 'W') => "write `[A-Za-z0-9_]` for a word's character, and `[^A-Za-z0-9_]` for anything else",
            Some('s' | 'S') => r"write `[ \t\n\r]` for a space, and `[^ \t\n\r]` for anything else",
            Some('$') => "write `[$]` for a dollar sign",
            Some(char) if !char.is_alphanumeric() => "remove the backslash",
            _ => r"the escapes are `\n`, `\r`, `\t`, `\p{…}`, `\P{…}`, and a backslash before one of `()*+-.?[\]^{|}`",
        };
        Err(self.invalid(help))
    }

    /// `\p{…}` or `\P{…}`, after its backslash.
    fn category(&mut self) -> Result<usize, Refusal> {
        self.start = self.at - 1;
        let (letter, rest) = self.rest().split_at(1);
        let name = rest.strip_prefix('{').and_then(|rest| rest.split_once('}')).map(|(name, _)| name);
        self.at += 1 + name.map_or(0, |name| name.len() + 2);
        let is_known = |name: &&str| {
            let Some((major, minor)) = name.split_at_checked(1).filter(|_| name.len() <= 2) else { return false };
            CATEGORIES.iter().any(|letters| letters.strip_prefix(major).is_some_and(|minors| minors.contains(minor)))
        };
        let name = name.filter(is_known).ok_or_else(|| self.invalid(r"name a general category, as in `\p{Lu}`"))?;
        Ok(self.write(&format!("\\{letter}{{gc={name}}}"), CATEGORY_SIZE))
    }

    /// `[…]`, after its bracket.
    fn class(&mut self) -> Result<usize, Refusal> {
        let (open, opening) = (self.start, if self.eat("^") { "[^" } else { "[" });
        let mut size = self.write(opening, 0);
        while size == 0 || !self.eat("]") {
            let start = self.at;
            if (size == 0 || self.rest().starts_with("-]")) && self.eat("-") {
                self.literal('-');
            } else if self.rest().starts_with(r"\p") || self.rest().starts_with(r"\P") {
                self.at += 1;
                size = size.saturating_add(self.category()?);
                continue;
            } else {
                let low = self.class_char(open)?;
                if !self.rest().starts_with("-]") && self.eat("-") {
                    self.output.push('-');
                    if self.class_char(open)? < low {
                        return Err(Refusal::Invalid { at: start..self.at, help: "put the lower end first" });
                    }
                }
            }
            size = size.saturating_add(RANGE_SIZE);
        }
        Ok(self.write("]", size))
    }

    /// One character of the class that starts at `open`.
    fn class_char(&mut self, open: usize) -> Result<char, Refusal> {
        self.start = self.at;
        let char = match self.next() {
            None => return Err(Refusal::Invalid { at: open..open + 1, help: "close it with `]`" }),
            Some('[' | ']' | '-') => return Err(self.invalid("put a backslash before it")),
            Some('\\') => self.escape()?,
            Some(char) => char,
        };
        self.literal(char);
        Ok(char)
    }

    /// A quantifier, if there is one. Returns how many copies of its atom the engine makes.
    fn quantifier(&mut self) -> Result<usize, Refusal> {
        self.start = self.at;
        if let Some(mark) = ["*", "+", "?"].into_iter().find(|mark| self.eat(mark)) {
            return Ok(self.write(mark, 1));
        }
        if !self.eat("{") {
            return Ok(1);
        }
        let least = self.count();
        let most = if self.eat(",") { self.count() } else { least };
        let Some(least) = least.filter(|_| self.eat("}")) else {
            return Err(self.invalid("write `{2}`, `{2,}` or `{0,2}` for a repeat, and `[{]` for a brace"));
        };
        if most.is_some_and(|most| most < least) {
            return Err(self.invalid("put the lower count first"));
        }
        let bounds = format!("{{{least},{}}}", most.map(|most| most.to_string()).unwrap_or_default());
        Ok(self.write(&bounds, most.unwrap_or(least).max(1)))
    }

    fn count(&mut self) -> Option<usize> {
        let rest = self.rest();
        let digits = &rest[..rest.bytes().take_while(u8::is_ascii_digit).count()];
        self.at += digits.len();
        (!digits.is_empty()).then(|| digits.parse().unwrap_or(usize::MAX))
    }
}
