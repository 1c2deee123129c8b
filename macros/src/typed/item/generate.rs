//! Walks a selection beside its shape, and makes a struct for each object that it builds.

use std::collections::BTreeMap;

use proc_macro2::TokenStream;
use quote::ToTokens;
use syn::ext::IdentExt;
use syn::{Ident, Type};

use super::attributes::{has_serde_rename, inherited, serde_rename};
use super::inferred::type_of;
use super::syntax::{Body, Entry, Header};
use crate::diagnostic::{Diagnostic, did_you_mean, excerpt};
use crate::emit::code;
use crate::report::error_at;
use crate::schema::as_markdown;
use crate::selection::Compiler;
use crate::selection::ast::{Expr, Name};
use crate::selection::shape::{Inference, Object, Shape};
use crate::typed::declared::{Declared, check_type};
use crate::typed::model::{Accepts, Content, Layout, Model, ModelField, Record, Rule};
use crate::typed::names::{field_ident, field_name, nested_name};
use crate::typed::{Output, Split, nested};

pub(super) struct Generator<'g, 'o> {
    header: &'g Header,
    body: &'g Body,
    compiler: &'g mut Compiler<'o>,
    /// The output keys from the top down to the field that is being made.
    keys: Vec<String>,
    /// Every such path so far.
    paths: Vec<Vec<String>>,
    /// For each entry of `types`, whether it has found its output.
    used: Vec<bool>,
    definitions: TokenStream,
    models: Vec<Model>,
}

/// The structs of one selection.
pub(super) struct Generated {
    pub(super) definitions: TokenStream,
    pub(super) models: Vec<Model>,
    /// The output keys from the top down to each field.
    pub(super) outputs: Vec<Vec<String>>,
}

/// What is known of a value or an object.
#[derive(Clone, Copy)]
struct Known<'s, T> {
    /// With the samples and the schema, if there are any. Types are inferred from this.
    seen: &'s T,
    /// Whatever the input. Declared types are checked against this.
    proved: Option<&'s T>,
}

impl<'g, 'o> Generator<'g, 'o> {
    pub(super) fn new(header: &'g Header, body: &'g Body, compiler: &'g mut Compiler<'o>) -> Self {
        let (keys, paths, models) = (Vec::new(), Vec::new(), Vec::new());
        let used = vec![false; body.types.len()];
        Generator { header, body, compiler, keys, paths, used, definitions: TokenStream::new(), models }
    }

    pub(super) fn finish(self) -> Generated {
        Generated { definitions: self.definitions, models: self.models, outputs: self.paths }
    }

    fn mistake(&mut self, mistake: &Diagnostic) {
        self.compiler.report.push(self.body.source.error(mistake));
    }

    pub(super) fn top(&mut self, expr: &Expr) {
        let proved = Inference::proved(expr);
        let seen = self.compiler.check_input(&self.body.source, expr).map_or_else(|| proved.clone(), |seen| seen.shape);
        let (Some(seen), Some(proved)) = (seen.built().or(proved.built()), proved.built()) else {
            return self.mistake(
                &Diagnostic::new(expr.range, "this selection has no fields to make a struct of")
                    .help("name what it selects, as in `name: author.name`, or end the path with `{ … }`"),
            );
        };
        if proved.others.is_some() {
            return self.mistake(
                &Diagnostic::new(expr.range, "a struct cannot have keys that are not known ahead")
                    .help("give the `*` or the spread a field of its own, as in `rest: *`"),
            );
        }
        let split = Split::of(expr, &seen);
        let known = Known { seen: &*seen, proved: Some(&*proved) };
        self.structure(self.header.name.clone(), split.locate(), split.outputs, known);
        self.check_unused();
    }

    /// Makes one struct, and returns its type.
    fn structure(
        &mut self,
        name: Ident,
        locate: Option<Expr>,
        outputs: Vec<Output>,
        known: Known<'_, Object>,
    ) -> TokenStream {
        let Header { attributes, vis, .. } = self.header;
        let (mut fields, mut lines, mut taken) = (Vec::new(), Vec::new(), BTreeMap::new());
        for Output { key, value } in outputs {
            self.keys.push(key.text.clone());
            let unknown = Shape::unknown();
            let seen = known.seen.get(&key.text).unwrap_or(&unknown);
            let proved = known.proved.and_then(|proved| proved.get(&key.text));
            let entry = self.entry();
            let (ty, value) = self.field(&name, &key, value, entry, Known { seen, proved });
            self.keys.pop();
            let Some(field) = self.field_name(&key, &mut taken) else { continue };
            let own = entry.map_or(&[][..], |entry| &entry.attributes);
            let named = |name: &'static str| own.iter().filter(move |attribute| attribute.path().is_ident(name));
            let doc = seen.said.description.as_deref().map(as_markdown);
            let doc = doc.unwrap_or_else(|| format!(" The output key `{}`.", excerpt(&key.text).replace('`', "'")));
            let doc = named("doc").next().is_none().then(|| code!(#[doc = #doc]));
            let rename = serde_rename(attributes, &key.text).filter(|_| !has_serde_rename(own));
            // Such a field is not unused: the key is spelt so.
            let allow = field.to_string().starts_with('_').then(|| code!(#[allow(clippy::pub_underscore_fields)]));
            lines.push(code!(#doc #(#own)* #allow #rename #vis #field: #ty));
            let ty = syn::parse2(ty.clone()).unwrap_or(Type::Verbatim(ty));
            fields.push(ModelField {
                name: field.into(),
                ty,
                value: Some(value),
                conversion: entry.and_then(|entry| entry.select.conversion.clone()),
                default: entry.and_then(|entry| entry.select.default.clone()),
                conditions: named("cfg").cloned().collect(),
                rule: Rule::Select,
                is_owned: false,
            });
        }
        let (generics, attributes) = if self.keys.is_empty() {
            (self.header.generics.clone(), code!(#(#attributes)*))
        } else {
            let path = excerpt(&self.keys.join(".")).replace('`', "'");
            let (doc, inherited) = (format!(" The `{path}` of a `{}`.", self.header.name), inherited(attributes));
            (self.header.lifetimes_in(&code!(#(#lines)*)), code!(#[doc = #doc] #(#inherited)*))
        };
        self.definitions.extend(code!(#attributes #vis struct #name #generics { #(#lines),* }));
        let (_, arguments, _) = generics.split_for_impl();
        let ty = code!(#name #arguments);
        let accepts = Accepts::mapping(&fields.iter().filter_map(|field| field.value.as_ref()).collect::<Vec<_>>());
        self.models.push(Model {
            name,
            generics,
            locate,
            content: Content::Struct(Record { accepts, fields, defaults: None, layout: Layout::Selections }),
            needs: None,
        });
        ty
    }

    /// The Rust name for `key`, unless it can have none or is `taken` by another key.
    fn field_name(&mut self, key: &Name, taken: &mut BTreeMap<String, String>) -> Option<Ident> {
        let shown = excerpt(&key.text);
        let message = match field_name(&key.text) {
            Some(name) => match taken.insert(name.clone(), shown.clone()) {
                None => return Some(field_ident(&name)),
                Some(other) => format!("the keys `{other}` and `{shown}` would both be the field `{name}`"),
            },
            None => format!("the key `{shown}` makes no Rust name"),
        };
        let written = excerpt(key.range.of(&self.body.source.text));
        self.mistake(
            &Diagnostic::new(key.range, message).help(format!("give it an alias, as in `other_name: {written}`")),
        );
        None
    }

    /// The type of a field of the struct `parent`, and the expression that it is read from.
    fn field(
        &mut self,
        parent: &Ident,
        key: &Name,
        value: Expr,
        entry: Option<&Entry>,
        known: Known<'_, Shape>,
    ) -> (TokenStream, Expr) {
        self.paths.push(self.keys.clone());
        if let (Some(entry), Some(proved)) = (entry, known.proved) {
            self.compiler.report.take(check_entry(entry, &key.text, proved, known.seen));
        }
        if let Some(entry) = entry.filter(|entry| entry.select.conversion.is_none() && !entry.has_placeholder()) {
            let warnings = &mut self.compiler.warnings;
            let outer = warnings.enter(entry.select.options.warnings, &entry.attributes);
            let conditions: Vec<_> =
                entry.attributes.iter().filter(|attribute| attribute.path().is_ident("cfg")).collect();
            nested::check(warnings, &entry.ty, known.seen, &conditions);
            warnings.policy = outer;
        }
        let name = entry.and_then(|entry| entry.struct_name.clone());
        let name = name.unwrap_or_else(|| nested_name(&parent.unraw().to_string(), &key.text));
        // Only the containers that pass `Select` on can read a nested struct straight from the input.
        let is_direct =
            entry.is_none_or(|entry| entry.select.conversion.is_none() && Declared::of(&entry.ty).is_generated());
        let (mut read_from, krate) = (None, self.body.options.krate());
        let mut generated = || {
            let proved = known.proved.and_then(Shape::record);
            let Some(seen) = known.seen.record().or(proved.clone()) else { return code!(()) };
            let split = if is_direct { Split::of(&value, &seen) } else { Split::after(&value, &seen) };
            read_from = Some(split.path);
            let ty =
                self.structure(name.clone(), None, split.outputs, Known { seen: &seen, proved: proved.as_deref() });
            self.check_name(&name, key);
            ty
        };
        let ty = match entry {
            Some(entry) if entry.has_placeholder() => entry.with_generated(&generated()).unwrap_or_default(),
            Some(entry) => entry.ty.to_token_stream(),
            None => type_of(known.seen, &krate, &mut generated),
        };
        (ty, read_from.unwrap_or(value))
    }

    /// The entry of `types` for the field that is being made.
    fn entry(&mut self) -> Option<&'g Entry> {
        let mut found = None;
        for (entry, used) in self.body.types.iter().zip(&mut self.used).filter(|(entry, _)| entry.names(&self.keys)) {
            *used = true;
            if found.replace(entry).is_some() {
                let message = format!("`{}` has two entries in `types`", entry.path.join("."));
                self.compiler.report.push(error_at(&entry.tokens, message, Some("keep one".into())));
            }
        }
        found
    }

    /// Checks the name of the nested struct that was made last.
    fn check_name(&mut self, name: &Ident, key: &Name) {
        if *name == self.header.name || self.models.iter().filter(|model| model.name == *name).count() > 1 {
            let help = format!("name one in `types`, as in `types({}: _ as Other)`", excerpt(&self.keys.join(".")));
            self.mistake(&Diagnostic::new(key.range, format!("two structs would be called `{name}`")).help(help));
        }
    }

    fn check_unused(&mut self) {
        let dotted: Vec<_> = self.paths.iter().map(|keys| keys.join(".")).collect();
        let paths: Vec<_> = dotted.iter().map(String::as_str).collect();
        let types = || self.body.types.iter().zip(&self.used);
        for (entry, _) in types().filter(|(_, used)| !**used) {
            let above =
                types().find(|(other, _)| other.path.len() < entry.path.len() && entry.path.starts_with(&other.path));
            let path = entry.path.join(".");
            let help = match above {
                Some((_, false)) => continue,
                Some((other, _)) if !other.has_placeholder() => {
                    Some(format!("the type of `{}` has no `_`, so no struct is generated for it", other.path.join(".")))
                }
                _ => did_you_mean(&path, &paths, "the outputs are"),
            };
            self.compiler.report.push(error_at(&entry.tokens, format!("the selection has no output `{path}`"), help));
        }
    }
}

fn check_entry(entry: &Entry, key: &str, proved: &Shape, seen: &Shape) -> syn::Result<()> {
    let key = excerpt(key);
    if entry.has_placeholder() && proved.record().is_none() {
        let help = format!("write the type out, or select fields, as in `{key} {{ id }}`");
        return Err(error_at(
            &entry.ty,
            format!("`_` stands for a generated struct, and `{key}` has none"),
            Some(help),
        ));
    }
    if let Some(name) = entry.struct_name.as_ref().filter(|_| !entry.has_placeholder()) {
        let help = format!("put `_` where it goes, as in `Vec<_> as {name}`");
        return Err(error_at(name, "`as` names a generated struct, and this type has none", Some(help)));
    }
    check_type(&key, &entry.ty, entry.select.conversion.as_ref(), proved, Some(seen))
}
