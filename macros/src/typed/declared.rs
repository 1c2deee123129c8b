//! What a Rust type appears to be, going by its name, and whether a shape rules it out.

use quote::ToTokens;
use syn::{GenericArgument, PathArguments, Type};

use super::model::Conversion;
use crate::diagnostic::excerpt;
use crate::report::error_at;
use crate::selection::shape::Shape;

/// The JSON that a type is made from.
pub(super) enum Declared {
    Bool,
    Number,
    Text,
    /// `Cow<'static, str>`
    StaticText,
    Option(Box<Declared>),
    Box(Box<Declared>),
    Vec(Box<Declared>),
    OneOrMany(Box<Declared>),
    /// Any other sequence.
    Sequence(Box<Declared>),
    /// With its values.
    Map(Box<Declared>),
    /// `Result<T, _>`. It is not checked, since serde's own reads `{"Ok": …}`.
    Result(Box<Declared>),
    /// `_`
    Generated,
    Other,
}

impl Declared {
    pub(super) fn of(ty: &Type) -> Self {
        match ty {
            Type::Infer(_) => Declared::Generated,
            Type::Group(group) => Self::of(&group.elem),
            Type::Paren(paren) => Self::of(&paren.elem),
            Type::Array(array) => Declared::Sequence(Box::new(Self::of(&array.elem))),
            Type::Reference(reference) if matches!(Self::of(&reference.elem), Declared::Text) => Declared::Text,
            _ => Self::named(ty),
        }
    }

    fn named(ty: &Type) -> Self {
        let Some((name, arguments)) = standard(ty) else { return Declared::Other };
        let is_static = || matches!(generic_arguments(ty).first(), Some(GenericArgument::Lifetime(lifetime)) if lifetime.ident == "static");
        let mut types = arguments.into_iter().map(|ty| Box::new(Self::of(ty)));
        match (name.as_str(), types.next()) {
            ("bool", None) => Declared::Bool,
            ("u8" | "u16" | "u32" | "u64" | "u128" | "usize" | "f32" | "f64", None) => Declared::Number,
            ("i8" | "i16" | "i32" | "i64" | "i128" | "isize", None) => Declared::Number,
            ("String" | "str" | "char", None) => Declared::Text,
            ("Cow", Some(inner)) if is_static() && matches!(*inner, Declared::Text) => Declared::StaticText,
            ("Cow", Some(inner)) if matches!(*inner, Declared::Text) => Declared::Text,
            ("Option", Some(inner)) => Declared::Option(inner),
            ("Box", Some(inner)) => Declared::Box(inner),
            ("Result", Some(inner)) => Declared::Result(inner),
            ("Vec", Some(inner)) => Declared::Vec(inner),
            ("OneOrMany", Some(inner)) => Declared::OneOrMany(inner),
            ("VecDeque" | "HashSet" | "BTreeSet", Some(inner)) => Declared::Sequence(inner),
            ("HashMap" | "BTreeMap", Some(_)) => types.next().map_or(Declared::Other, Declared::Map),
            _ => Declared::Other,
        }
    }

    /// What is left inside the containers that `Select` passes through.
    pub(super) fn core(&self) -> &Self {
        match self {
            Declared::Option(inner) | Declared::Box(inner) | Declared::Vec(inner) | Declared::OneOrMany(inner) => {
                inner.core()
            }
            _ => self,
        }
    }

    /// Whether it is a generated struct in containers that can read it straight from the input.
    pub(super) fn is_generated(&self) -> bool {
        match self.core() {
            Declared::Result(inner) => inner.is_generated(),
            core => matches!(core, Declared::Generated),
        }
    }

    pub(super) fn is_double_option(&self) -> bool {
        matches!(self, Declared::Option(inner) if matches!(**inner, Declared::Option(_)))
    }

    /// Like `core`, inside maps too.
    fn innermost(&self) -> &Self {
        if let Declared::Map(values) = self.core() { values.innermost() } else { self.core() }
    }

    pub(super) fn is_scalars(&self) -> bool {
        matches!(self.core(), Declared::Bool | Declared::Number | Declared::Text)
    }

    /// Whether it holds just `Cow<'static, str>`. That cannot borrow, which its `Select` would, so it is deserialized.
    pub(super) fn is_static_text(&self) -> bool {
        matches!(self.innermost(), Declared::StaticText)
    }

    /// The part of `shape` that this type can never be made from.
    fn ruled_out_by<'s>(&self, shape: &'s Shape) -> Option<&'s Shape> {
        let fits = match self {
            _ if shape.unknown || (shape.kinds() == 0 && !shape.null) => true,
            Declared::Bool => shape.boolean,
            Declared::Number => shape.number.is_some(),
            Declared::Text | Declared::StaticText => shape.string,
            Declared::Map(_) | Declared::Generated => shape.object.is_some(),
            Declared::Box(inner) => return inner.ruled_out_by(shape),
            Declared::Option(inner) => return inner.ruled_out_by(shape).filter(|_| shape.kinds() > 0),
            Declared::Vec(inner) | Declared::Sequence(inner) | Declared::OneOrMany(inner) => {
                let itself = (shape.mapped || matches!(self, Declared::OneOrMany(_))).then_some(shape);
                let mut verdicts =
                    shape.array.as_deref().into_iter().chain(itself).map(|part| inner.ruled_out_by(part));
                return verdicts.try_fold(shape, |_, ruled_out| ruled_out);
            }
            Declared::Result(_) | Declared::Other => true,
        };
        (!fits).then_some(shape)
    }
}

/// The name of `ty` and its type arguments, if its path leaves it possible that it is the standard library's or ours.
pub(super) fn standard(ty: &Type) -> Option<(String, Vec<&Type>)> {
    let Type::Path(syn::TypePath { qself: None, path, .. }) = ty else { return None };
    let (first, last) = (path.segments.first()?, path.segments.last()?);
    let is_ours = path.segments.iter().any(|segment| segment.ident == "json_selection" || segment.ident == "__private");
    let is_known =
        path.segments.len() == 1 || is_ours || ["std", "core", "alloc"].iter().any(|known| first.ident == known);
    let types = generic_arguments(ty).into_iter().filter_map(|argument| match argument {
        GenericArgument::Type(ty) => Some(ty),
        _ => None,
    });
    is_known.then(|| (last.ident.to_string(), types.collect()))
}

fn generic_arguments(ty: &Type) -> Vec<&GenericArgument> {
    let Type::Path(path) = ty else { return Vec::new() };
    match path.path.segments.last().map(|last| &last.arguments) {
        Some(PathArguments::AngleBracketed(arguments)) => arguments.args.iter().collect(),
        _ => Vec::new(),
    }
}

/// Fails if the selection or a schema rules out `ty` for the output `key`. With a `conversion`, any type may do.
pub(super) fn check_type(
    key: &str,
    ty: &Type,
    conversion: Option<&Conversion>,
    proved: &Shape,
    seen: Option<&Shape>,
) -> syn::Result<()> {
    if conversion.is_some() {
        return Ok(());
    }
    check_proved(key, ty, proved)?;
    seen.map_or(Ok(()), |seen| check_stated(key, ty, seen))
}

/// Fails if what the selection `proved` of the output `key` cannot be a `ty`.
fn check_proved(key: &str, ty: &Type, proved: &Shape) -> syn::Result<()> {
    let Some(part) = Declared::of(ty).ruled_out_by(proved) else { return Ok(()) };
    Err(misfit(key, ty, &format!("the selection makes it {}", described(part, proved)), part))
}

/// Fails if a schema says that the output `key`, which is `seen`, cannot be a `ty`. Samples rule nothing out.
fn check_stated(key: &str, ty: &Type, seen: &Shape) -> syn::Result<()> {
    let outermost = Declared::of(ty);
    let (mut declared, mut seen, mut subject) = (&outermost, seen.clone(), "it");
    // Whether a value is optional is the user's to say, so one that can only be `null` fits any type.
    while let Some(place) = seen.stated_at().filter(|_| seen.kinds() > 0) {
        if let Some(part) = declared.ruled_out_by(&seen) {
            let found = format!("by the schema, {subject} is {}\nnote: {}", described(part, &seen), place.note());
            return Err(misfit(key, ty, &found, part));
        }
        let (Declared::Map(values), Some(object)) = (declared.core(), seen.leaves().object) else { break };
        (declared, seen, subject) = (values, object.values(&[]), "each of its values");
    }
    Ok(())
}

/// A few words for `whole`, in which `part` is what matters.
fn described(part: &Shape, whole: &Shape) -> String {
    let found = part.describe();
    if std::ptr::eq(part, whole) { found } else { format!("an array in which each element is {found}") }
}

/// The error for the output `key`, of which `part` cannot be what `ty` needs.
fn misfit(key: &str, ty: &Type, reason: &str, part: &Shape) -> syn::Error {
    let help = match part {
        Shape { array: Some(_), .. } => "use `Vec<_>` of the elements' type",
        Shape { object: Some(_), .. } => "use a struct or a map, or select one value, as in `name: author.name`",
        Shape { string: true, .. } => "use `String`, or read it from its text with `#[select(parse)]`",
        Shape { number: Some(_), .. } => "use a number type, or read its digits with `#[select(parse)]`",
        Shape { boolean: true, .. } => "use `bool`",
        _ => "use `Option<_>`",
    };
    error_at(ty, format!("`{}` cannot be `{}`: {reason}", excerpt(key), type_text(ty)), Some(help.into()))
}

/// A type as a message shows it.
pub(super) fn type_text(ty: &Type) -> String {
    ty.to_token_stream().to_string().replace(" < ", "<").replace(" >", ">").replace(" :: ", "::")
}

/// The types that a standard container holds.
pub(super) fn parts(ty: &Type) -> Vec<&Type> {
    match ty {
        Type::Group(syn::TypeGroup { elem, .. })
        | Type::Paren(syn::TypeParen { elem, .. })
        | Type::Array(syn::TypeArray { elem, .. })
        | Type::Slice(syn::TypeSlice { elem, .. }) => vec![elem],
        Type::Tuple(tuple) => tuple.elems.iter().collect(),
        _ => standard(ty).map(|(_, arguments)| arguments).unwrap_or_default(),
    }
}

/// Whether `Select` passes through `ty`, to its `parts`.
pub(super) fn is_container(ty: &Type) -> bool {
    const NAMES: &str = "Option Result OneOrMany Box Rc Arc Cell RefCell Mutex RwLock Reverse Vec VecDeque LinkedList \
        BinaryHeap HashSet BTreeSet HashMap BTreeMap";
    let is_named = |(name, _): (String, _)| NAMES.split(' ').any(|known| known == name);
    !parts(ty).is_empty() && (!matches!(ty, Type::Path(_)) || standard(ty).is_some_and(is_named))
}
