//! `#[derive(Select)]`: makes a model of the user's struct and its attributes.

use proc_macro2::TokenStream;
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{Attribute, Data, DeriveInput, Generics, Ident, Path, Token, parse_quote};

use super::declared::check_type;
use super::expand::{implementations, stand_in};
use super::names::{RENAMES, Rename, field_name};
use super::{Model, ModelField, Split};
use crate::args::{Options, Source, assigned, choose, each_option, separator};
use crate::diagnostic::{Diagnostic, Range, error_at, excerpt, nearest};
use crate::emit::code;
use crate::selection::ast::{Expr, Field, Head, Name, Star};
use crate::selection::shape::{Inference, Object, Shape};
use crate::selection::{Compiler, OPTIONS, parse};

/// What the `#[select(…)]` of a struct or of a field say.
#[derive(Default)]
struct Attributes {
    source: Option<Source>,
    options: Options,
    rename: Option<Rename>,
    default: Option<Fallback>,
    skip: bool,
}

/// `default`, or `default = function`.
enum Fallback {
    Trait,
    Function(Path),
}

/// A field of the user's struct.
struct Member<'d> {
    name: &'d Ident,
    field: &'d syn::Field,
    attributes: Attributes,
    /// The key that it reads unless it says otherwise.
    key: String,
}

pub(crate) fn expand(tokens: TokenStream) -> TokenStream {
    let input: DeriveInput = match syn::parse2(tokens) {
        Ok(input) => input,
        Err(error) => return error.into_compile_error(),
    };
    let mut container = Attributes::default();
    let known = [&OPTIONS[..], &["rename_all", "default"]].concat();
    container.read(&input.attrs, &known).and_then(|()| derive(&input, &container)).unwrap_or_else(|errors| {
        let (errors, preamble) = (errors.into_compile_error(), container.options.preamble(&[]));
        let stand_in = stand_in(&preamble, &input.ident, &input.generics);
        code!(#errors #stand_in)
    })
}

impl Attributes {
    fn read(&mut self, attributes: &[Attribute], known: &[&str]) -> syn::Result<()> {
        let mut ours = attributes.iter().filter(|attribute| attribute.path().is_ident("select"));
        ours.try_for_each(|attribute| attribute.parse_args_with(|input: ParseStream<'_>| self.read_one(input, known)))
    }

    fn read_one(&mut self, input: ParseStream<'_>, known: &[&str]) -> syn::Result<()> {
        if Source::is_next(input) {
            if let Some(first) = self.source.replace(input.parse()?) {
                return Err(error_at(first.tokens, "there is more than one selection here", Some("keep one".into())));
            }
            separator(input)?;
        }
        each_option(input, known, |name, input| {
            match name.to_string().as_str() {
                "rename_all" => self.rename = Some(choose("rename_all", &assigned(input)?, RENAMES)?),
                "default" if input.peek2(syn::LitStr) && input.peek(Token![=]) => {
                    self.default = Some(Fallback::Function(assigned::<syn::LitStr>(input)?.parse()?));
                }
                "default" if input.peek(Token![=]) => self.default = Some(Fallback::Function(assigned(input)?)),
                "default" => self.default = Some(Fallback::Trait),
                "skip" => self.skip = true,
                _ => self.options.read(name, input)?,
            }
            Ok(())
        })
    }
}

impl Fallback {
    fn of(&self, ty: impl quote::ToTokens) -> TokenStream {
        match self {
            Fallback::Trait => code!(<#ty as __rt::Default>::default()),
            Fallback::Function(function) => code!(#function()),
        }
    }
}

fn derive<'d>(input: &'d DeriveInput, container: &Attributes) -> syn::Result<TokenStream> {
    let mut compiler = Compiler::new(&container.options);
    let fields = named_fields(input)?;
    let member = |field: &'d syn::Field| compiler.report.take(Member::new(field.ident.as_ref()?, field, container));
    let members: Vec<Member<'_>> = fields.iter().filter_map(member).collect();
    let is_complete = members.len() == fields.len();
    let selection = container.source.as_ref().map(|source| (source, compiler.parse(source, parse::selection)));
    let filling = match selection {
        None => {
            let seen = compiler.samples.clone();
            Some(Filling { locate: None, values: by_fields(&mut compiler, &members, seen) })
        }
        Some((source, Some(expr))) if is_complete => Some(by_selection(&mut compiler, &members, source, expr)),
        Some(_) => None,
    };
    let preamble = compiler.finish()?;
    let model = filling.map(|Filling { locate, values }| {
        let fields = members.iter().zip(values).map(|(member, value)| member.model(value, container)).collect();
        Model { name: input.ident.clone(), generics: with_defaults(input, container, &members), locate, fields }
    });
    Ok(implementations(&preamble, &input.attrs, model.as_slice()))
}

/// The struct's generics, with the bounds that its defaults need of type parameters.
fn with_defaults(input: &DeriveInput, container: &Attributes, members: &[Member<'_>]) -> Generics {
    let mut generics = input.generics.clone();
    if generics.type_params().next().is_some() {
        let uses_trait = |own: &Attributes| match own.default {
            Some(Fallback::Trait) => true,
            Some(Fallback::Function(_)) => false,
            None => own.skip && container.default.is_none(),
        };
        let fields =
            members.iter().filter(|member| uses_trait(&member.attributes)).map(|member| member.field.ty.clone());
        for ty in fields.chain(uses_trait(container).then(|| parse_quote!(Self))) {
            generics.make_where_clause().predicates.push(parse_quote!(#ty: ::core::default::Default));
        }
    }
    generics
}

fn named_fields(input: &DeriveInput) -> syn::Result<&syn::Fields> {
    let help = match &input.data {
        Data::Struct(data) if !matches!(data.fields, syn::Fields::Unnamed(_)) => return Ok(&data.fields),
        Data::Struct(_) => "name the fields, or derive `serde::Deserialize`: a field may be of any such type",
        _ => "derive `serde::Deserialize` instead: a field may be of any such type",
    };
    Err(error_at(&input.ident, "`Select` can be derived only for a struct with named fields", Some(help.into())))
}

impl<'d> Member<'d> {
    fn new(name: &'d Ident, field: &'d syn::Field, container: &Attributes) -> syn::Result<Self> {
        let mut attributes = Attributes::default();
        attributes.read(&field.attrs, &["default", "skip"])?;
        if let Some(source) = attributes.source.as_ref().filter(|_| attributes.skip) {
            return Err(error_at(
                &source.tokens,
                "a field with `skip` reads nothing",
                Some("remove one of the two".into()),
            ));
        }
        let key = name.unraw().to_string();
        let key = container.rename.map_or(key.clone(), |rename| rename(&key));
        Ok(Member { name, field, attributes, key })
    }

    fn model(&self, value: Option<Expr>, container: &Attributes) -> ModelField {
        let (name, ty) = (self.name.clone(), self.field.ty.clone());
        let inherited = container.default.as_ref().map(|default| default.of(code!(Self))).map(|all| code!(#all.#name));
        let default = self.attributes.default.as_ref().map(|default| default.of(&ty)).or(inherited);
        let default = default.or_else(|| value.is_none().then(|| Fallback::Trait.of(&ty)));
        ModelField { name, ty, value, default }
    }

    /// Reads its own key.
    fn own_key(&self) -> Expr {
        Expr::key(Name { text: self.key.clone(), range: Range::new(0, self.key.len()) })
    }
}

/// Where a struct is read from, and each field's value. One that is skipped or is in error has none.
struct Filling {
    locate: Option<Expr>,
    values: Vec<Option<Expr>>,
}

/// Each field has a selection of its own, or reads its own key. `seen` is what the samples have for the struct.
fn by_fields(compiler: &mut Compiler<'_>, members: &[Member<'_>], seen: Option<Shape>) -> Vec<Option<Expr>> {
    let value = |member: &Member<'_>| match &member.attributes.source {
        Some(source) => compiler.parse(source, parse::field_value),
        None => (!member.attributes.skip).then(|| member.own_key()),
    };
    let mut values: Vec<Option<Expr>> = members.iter().map(value).collect();
    let beside: Vec<Field> = values.iter().flatten().cloned().map(Field::Spread).collect();
    let seen = seen.map(|seen| seen.leaves());
    for (member, value) in members.iter().zip(&mut values) {
        let Some(value) = value else { continue };
        if let Head::Rest(star) = &mut value.head {
            *star = Star::after(&beside, (*star.each).clone());
        }
        if let Some(seen) = &seen {
            let source =
                member.attributes.source.clone().unwrap_or_else(|| Source::new(member.key.clone(), member.name));
            compiler.check_paths(&source, value, seen);
        }
        compiler.report.take(check_type(&member.name.unraw().to_string(), &member.field.ty, &Inference::proved(value)));
    }
    values
}

/// The struct has a selection. One with no fields of its own only says where the struct is.
fn by_selection(compiler: &mut Compiler<'_>, members: &[Member<'_>], source: &Source, expr: Expr) -> Filling {
    let seen = compiler.sampled(source, &expr);
    let Some(object) = Inference::proved(&expr).built() else {
        return Filling { locate: Some(expr), values: by_fields(compiler, members, seen) };
    };
    let split = Split::of(&expr, &object);
    let keys = object.keys();
    let found: Vec<Option<&str>> = members.iter().map(|member| output_key(member, &keys)).collect();
    let mut unclaimed: Vec<&str> = keys.iter().copied().filter(|key| !found.contains(&Some(key))).collect();
    let mut values = Vec::new();
    for (member, key) in members.iter().zip(found) {
        let output = split.outputs.iter().find(|output| Some(&*output.key.text) == key);
        values.push(match output {
            _ if member.attributes.skip => None,
            Some(output) => Some(output.value.clone()),
            None => Some(member.own_key()),
        });
        compiler.report.take(check_member(member, key, &object, &mut unclaimed));
    }
    for output in split.outputs.iter().filter(|output| unclaimed.contains(&&*output.key.text)) {
        let key = excerpt(&output.key.text);
        let help = field_name(&output.key.text)
            .map(|name| format!("add the field `{name}`, or take the key out of the selection"));
        let mistake = Diagnostic::new(output.key.range, format!("the struct has no field for the output key `{key}`"));
        compiler.report.push(source.error(&mistake.maybe_help(help)));
    }
    Filling { locate: split.locate(), values }
}

/// The key of a field's name, or else the one that would be given that name.
fn output_key<'k>(member: &Member<'_>, keys: &[&'k str]) -> Option<&'k str> {
    let name = member.name.unraw().to_string();
    let mut keys = keys.iter().copied().filter(|_| !member.attributes.skip);
    keys.clone().find(|key| *key == member.key).or_else(|| keys.find(|key| field_name(key).as_ref() == Some(&name)))
}

fn check_member(member: &Member<'_>, key: Option<&str>, object: &Object, unclaimed: &mut Vec<&str>) -> syn::Result<()> {
    let name = member.name.unraw().to_string();
    if let Some(source) = &member.attributes.source {
        let help = format!("move it into the struct's selection, as `{name}: {}`", excerpt(&source.text));
        return Err(error_at(&source.tokens, "the struct's selection already names every field", Some(help)));
    }
    match key.and_then(|key| object.get(key)) {
        Some(proved) => check_type(&name, &member.field.ty, proved),
        None if member.attributes.skip || object.others.is_some() => Ok(()),
        None => {
            let meant = nearest(&name, unclaimed.iter().copied());
            // One misspelling is one mistake, although it also leaves a key without a field.
            unclaimed.retain(|key| Some(*key) != meant);
            let help = match meant {
                Some(key) => format!("did you mean `{}`, as the selection has it?", excerpt(key)),
                None => format!("add `{name}` to the selection, or mark the field `#[select(skip)]`"),
            };
            Err(error_at(member.name, format!("the selection has no output key for the field `{name}`"), Some(help)))
        }
    }
}
