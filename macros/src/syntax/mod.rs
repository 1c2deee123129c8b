//! What the grammars share on top of `combine`: the stream, the type of a rule, and common pieces.
//!
//! A rule that does not apply fails without a message and without consuming. Once a rule is sure, everything that
//! must follow is [`required`](ParserExt::required), so each message is written where the grammar knows what was meant.
//! Keep `attempt` to a few tokens: around a rule that recurses, it takes exponential time.

mod brackets;
mod input;
mod number;
mod rule;
mod string;

pub(crate) use self::brackets::{MAX_STEPS, enclosed, end, limited};
pub(crate) use self::input::Input;
pub(crate) use self::number::{digits, json_number, natural, no_leading_zero};
pub(crate) use self::rule::{ParserExt, Rule, ahead, between_tokens, guard, parse, rules};
pub(crate) use self::string::{blank, json_escape, quoted};
