//! Get data out of JSON in one line. The line is checked when you compile, and becomes code that reads only what it
//! names, while the whole document is still validated.
//!
//! ```
//! use json_selection::{Select, selection};
//!
//! selection! {
//!     struct Book = "title year: publication.year authors: authors.name",
//!     types(title: String, year: u16, authors: Vec<String>),
//! }
//!
//! let book = Book::from_json(r#"{
//!     "title": "Dune", "pages": 412, "publication": {"year": 1965}, "authors": [{"name": "Frank Herbert"}]
//! }"#)?;
//! assert_eq!((book.title.as_str(), book.year), ("Dune", 1965));
//! assert_eq!(book.authors, ["Frank Herbert"]);
//! # Ok::<(), json_selection::Error>(())
//! ```
//!
//! # Which macro
//!
//! | to | use | which gives |
//! | --- | --- | --- |
//! | fill structs that it generates | [`selection!`] as an item | types with the [`Select`](trait@Select) trait |
//! | fill your own structs and enums | [`#[derive(Select)]`](macro@Select) | the same |
//! | get one value | [`Selection::read_json`] | any `Select` type |
//! | reshape JSON into JSON | [`selection!`] as an expression | a [`Selection`] |
//! | find values with JSONPath (RFC 9535) | [`json_path!`] | a [`JsonPath`] |
//! | find values by pattern, at any depth | [`json_select!`] | a [`JsonSelect`] |
//!
//! All of them read text or a `serde_json::Value`. Selections also stream JSON Lines, huge arrays and objects,
//! documents in sequence and server-sent events, from a reader or, through a [`Feed`], from async code. [`Selected`]
//! lets a struct come from any self-describing serde format.
//!
//! # Selections
//!
//! The language is Apollo's JSONSelection.
//!
//! | write | to get |
//! | --- | --- |
//! | `title pages` | those keys |
//! | `year: publication.year` | a nested value, under a name |
//! | `type: headers.'content-type'` | a key that is not an identifier |
//! | `authors { name }` | some keys of an object, or of each object in an array |
//! | `names: authors.name` | one key of each |
//! | `$.data { id }` | the fields of `data`, without the wrapper |
//! | `isbn?` | a key that may be absent or `null` |
//! | `stock: stock ?? 0` | a default |
//! | `cheap: books->filter(@.price->lt(10))` | the result of methods; `@` is the element |
//! | `id rest: *` | the keys that the other fields leave |
//! | `page: $args.page` | a variable that you pass in |
//!
//! # Manual
//!
//! [Recipes](manual::recipes) has what real APIs send, and how to move from serde. For look-up there are
//! [the language](manual::language), [its methods](manual::methods), [typed output](manual::typed),
//! [schemas](manual::schemas), [input and streams](manual::input), and [more](manual).
//!
//! # Errors and limits
//!
//! A mistake in a selection is a compile error. A mistake in the input is an [`Error`] that names its place, such as
//! ``missing key `year` at books[3].publication``; no input causes a panic. Input may nest 128 deep.
#![forbid(unsafe_code)]
#![doc(test(attr(deny(deprecated))))]

#[cfg(all(doc, not(doctest)))]
pub mod manual;

#[doc(hidden)]
pub use json_selection_core::__private;
#[doc(inline)]
pub use json_selection_core::{
    Error, ErrorKind, Errors, Feed, Finished, Framing, JsonPath, JsonSelect, OneOrMany, Output, Outputs, Records,
    Select, Selected, Selection, WithVars,
};

/// Compiles a selection, as an expression of type [`Selection`] or as structs that implement [`Select`](trait@Select).
///
/// ```
/// use json_selection::{Select, Selection, selection};
///
/// static BOOK: Selection = selection!("title year: publication.year");
///
/// selection! {
///     #[derive(Debug)]
///     pub struct Book = "title count: authors->size authors { name born }",
///     types(title: String, authors: Vec<_> as Author, authors.name: String, authors.born: Option<i32>),
/// }
///
/// let book = Book::from_json(r#"{"title": "Beowulf", "authors": [{"name": "Unknown"}]}"#)?;
/// let Author { name, born } = &book.authors[0];
/// assert_eq!((book.count, name.as_str(), *born), (1, "Unknown", None));
/// # Ok::<(), json_selection::Error>(())
/// ```
///
/// The source is a string literal, a `concat!` of literals, or `file = "path"`. Options follow it, after commas. Paths
/// start at the folder of `Cargo.toml`.
///
/// | option | meaning |
/// | --- | --- |
/// | `types(key: Type, …)` | The types of a struct's fields. `_` stands for the struct generated for `{ … }`. |
/// | `sample = "book.json"` | Checks every path against example data, and infers types from it. It also takes a list. |
/// | `schema = "api.json"`, `operation = "getBook"` | The same, from [an OpenAPI document or a JSON Schema](manual::schemas). |
/// | `status = 404` | With `operation`, which response is meant. |
/// | `warnings = "deny"`, `"allow"` | Makes [warnings](manual::warnings) errors, or drops them. |
/// | `methods(slug = my::slug)` | Adds `->slug(…)`: a `fn(&Value, &[Value]) -> Result<Value, impl Display>`. |
/// | `spec = "0.4"` | Reads `kind: "Book"` as a literal and not as a key, as Apollo's connect/v0.4 does. |
/// | `crate = ::other::path` | Where this crate is, if it is renamed or re-exported. |
///
/// A field with no entry in `types` has the type that the selection proves or the samples or the schema show, or
/// else is a `serde_json::Value`.
pub use json_selection_macros::selection;

/// Fills a struct or an enum of your own from JSON, by implementing [`Select`](trait@Select).
///
/// Each field reads the key of its name, or what its `#[select("…")]` says. It may be of any `Select` or `Deserialize`
/// type. Alternatively, one selection on the struct names all the fields.
///
/// ```
/// use json_selection::Select;
///
/// #[derive(Select)]
/// #[select("$.data", rename_all = "camelCase")]
/// struct Post<'a> {
///     post_id: u64,
///     #[select("user.name")]
///     user: &'a str,
///     #[select(default)]
///     tags: Vec<String>,
/// }
///
/// let post = Post::from_json(r#"{"data": {"postId": 7, "user": {"name": "ada"}}}"#)?;
/// assert_eq!((post.post_id, post.user, post.tags.len()), (7, "ada", 0));
/// # Ok::<(), json_selection::Error>(())
/// ```
///
/// | in `#[select(…)]` | on | meaning |
/// | --- | --- | --- |
/// | a selection | anything | A field's value; else a path to where the type or the variant is, or all of its fields. |
/// | `rename_all = "camelCase"` | a struct, an enum, a variant | How keys or tags are spelt, as in serde. |
/// | `tag = "type"`, `untagged` | an enum | How a variant is chosen. With neither, the value is itself the tag. |
/// | `when = "push"`, `other` | a variant | Its tags. |
/// | `default`, `default = function` | a struct, a field | Fills what is absent or `null`. |
/// | `skip` | a field | Reads nothing, and takes the default. |
/// | `parse` | a field | Reads a string or a number through `FromStr`. |
/// | `with = module`, `deserialize_with = function` | a field | As in serde. |
/// | `warnings = "deny"`, `"allow"` | anything | Makes its [warnings](manual::warnings) errors, or drops them. |
/// | `serde` | a struct, an enum | Reads it by its `#[serde(…)]` attributes, as `Deserialize` would. |
/// | the options of [`selection!`] | a struct, an enum | Apply to every field. |
///
/// So a type moves from serde in one line. Without that line, a `#[serde(…)]` that would change what is read gets a
/// warning; `#[select(serde = false)]` says that it is only for writing.
///
/// ```
/// use json_selection::Select;
///
/// #[derive(Select, Debug, PartialEq)]
/// #[select(serde)]
/// #[serde(tag = "type", rename_all = "lowercase")]
/// enum Shape {
///     Circle { #[serde(alias = "r")] radius: f64 },
///     Text { #[select("font.size")] size: u8 },
/// }
///
/// assert_eq!(Shape::from_json(r#"{"type": "circle", "r": 2}"#)?, Shape::Circle { radius: 2.0 });
/// # Ok::<(), json_selection::Error>(())
/// ```
///
/// The manual has [the rules](manual::typed), and [recipes](manual::recipes) with each difference from serde.
pub use json_selection_macros::Select;

/// Compiles a JSONPath query to a [`JsonPath`]: by RFC 9535 with `spec = "rfc9535"`, and else in jsonyx's dialect.
///
/// ```
/// let cheap = json_selection::json_path!("$..books[?@.price < 10].title", spec = "rfc9535");
///
/// let shop = r#"{"books": [{"title": "Dune", "price": 9}, {"title": "Emma", "price": 12}]}"#;
/// assert_eq!(cheap.select_json(shop)?, ["Dune"]);
/// # Ok::<(), json_selection::Error>(())
/// ```
///
/// | to get | RFC 9535 | jsonyx |
/// | --- | --- | --- |
/// | one value, or nothing if it is missing | `$.books[0]['a b']` | `$.books?[0]?['a b']?` |
/// | one value, or an error | | `$.books[0]['a b']` |
/// | some elements, or all | `$.books[1:3]`, `$.books[*]` | `$.books[1:3]`, `$.books[:]` |
/// | the children that pass a filter | `$.books[?@.price < 10 && !@.sold]` | `$.books[@.price < 10 && !@.sold]` |
/// | a key at any depth | `$..price` | |
///
/// The source is given as for [`selection!`], and the other options are `warnings` and `crate`. The standard's `match`
/// and `search` need the cargo feature `regex`. The manual has [both dialects](manual::json_path).
pub use json_selection_macros::json_path;

/// Compiles a JSONSelect selector, which is like one of CSS, to a [`JsonSelect`].
///
/// | write | to match |
/// | --- | --- |
/// | `.id`, `number.id`, `*` | by key or by type, at any depth |
/// | `.user .id`, `.user > .id`, `.name ~ .id` | by ancestor, parent or sibling |
/// | `:root`, `:empty`, `:first-child`, `:nth-child(2n+1)` | by position |
/// | `:val("a")`, `:contains("a")`, `:expr(x > 2)` | by value |
/// | `object:has(.id)` | by what is inside |
///
/// The source is given as for [`selection!`]. The options are `crate`, and `spec = "draft1"`, with which positions
/// count an object's members too.
pub use json_selection_macros::json_select;
