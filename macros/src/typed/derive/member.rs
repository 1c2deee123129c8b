//! A field of the user's type, with what its attributes say.

use quote::ToTokens;
use syn::ext::IdentExt;
use syn::spanned::Spanned;

use super::spelling::Spelt;
use crate::diagnostic::Range;
use crate::selection::Compiler;
use crate::selection::ast::{self, Expr, Head};
use crate::selection::shape::{Inference, Shape, Value};
use crate::typed::attributes::{Attributes, Target};
use crate::typed::declared::check_type;
use crate::typed::model::{Accepts, Fallback, ModelField, Rule, under};
use crate::typed::nested;
use crate::warning::Policy;

pub(in crate::typed) struct Member<'d> {
    pub(in crate::typed) name: syn::Member,
    pub(in crate::typed) field: &'d syn::Field,
    pub(in crate::typed) attributes: Attributes,
    form: Form,
    /// The key that a named field reads unless it says otherwise.
    pub(in crate::typed) key: String,
    /// The element that a field of a row reads unless it says otherwise.
    pub(in crate::typed) position: usize,
    pub(in crate::typed) rule: Rule,
}

#[derive(Clone, Copy, PartialEq)]
pub(in crate::typed) enum Form {
    Named,
    /// One unnamed field, which reads the value itself.
    Newtype,
    /// Unnamed fields, which read an array's elements.
    Tuple,
}

impl Form {
    pub(in crate::typed) fn of(fields: &syn::Fields) -> Self {
        match fields {
            syn::Fields::Unnamed(_) if fields.len() == 1 => Form::Newtype,
            syn::Fields::Unnamed(_) => Form::Tuple,
            _ => Form::Named,
        }
    }

    pub(super) fn accepts(self, values: &[Option<Expr>]) -> Accepts {
        match self {
            Form::Named => Accepts::named(&values.iter().filter_map(Option::as_ref).collect::<Vec<_>>()),
            Form::Newtype => Accepts::Anything,
            Form::Tuple => Accepts::Array,
        }
    }
}

impl<'d> Member<'d> {
    pub(in crate::typed) fn new(
        index: usize,
        field: &'d syn::Field,
        form: Form,
        container: &Attributes,
    ) -> syn::Result<Self> {
        let attributes = Attributes::of(&field.attrs, Target::Field)?;
        let position = syn::Index { span: field.ty.span(), ..index.into() };
        let name = field.ident.clone().map_or(position.into(), syn::Member::Named);
        let key = field.ident.as_ref().map(|name| name.unraw().to_string()).unwrap_or_default();
        let key = container.case.map_or(key.clone(), |case| case.key(&key));
        Ok(Member { name, field, attributes, form, key, position: index, rule: Rule::Select })
    }

    pub(super) fn label(&self) -> String {
        crate::typed::expand::label(&self.name)
    }

    pub(in crate::typed) fn is_skipped(&self) -> bool {
        self.attributes.has("skip") || self.rule == Rule::Skipped
    }

    pub(in crate::typed) fn model(&self, value: Option<Expr>, container: &Attributes) -> ModelField {
        let inherited = container.default.as_ref().map(|_| Fallback::Inherited);
        let default = self.attributes.default.clone().or(inherited).or(value.is_none().then_some(Fallback::Trait));
        // serde has no default for a field that cannot be missing.
        let default = default.filter(|_| !matches!(self.rule, Rule::Flattened | Rule::Itself { .. }));
        let (name, ty, conversion) = (self.name.clone(), self.field.ty.clone(), self.attributes.conversion.clone());
        ModelField {
            name,
            ty,
            value,
            conversion,
            default,
            conditions: Vec::new(),
            rule: self.rule.clone(),
            is_owned: false,
        }
    }

    /// What it reads unless it says otherwise.
    pub(super) fn own_value(&self) -> Expr {
        match (&self.rule, self.form) {
            (_, Form::Newtype) => Expr::new(Head::Current, Range::default()),
            (_, Form::Tuple) => Expr::element(self.position),
            (Rule::Keys(keys), _) if keys.len() > 1 => {
                let range = Range::new(0, self.key.len());
                let keys = keys.iter().map(|key| Expr::key(ast::Name { text: key.clone(), range })).collect();
                Expr::new(Head::Fallback(ast::Fallback::Present, keys), range)
            }
            _ => under(&self.key),
        }
    }

    /// If it has aliases, the one of its keys to check: the first that `input` has, or else its own.
    pub(super) fn alias_in(&self, input: &Shape) -> Option<&str> {
        let Rule::Keys(keys) = &self.rule else { return None };
        let known = input.object.as_ref().map(|object| object.keys()).unwrap_or_default();
        keys.iter().find(|key| known.contains(&key.as_str())).or(keys.first()).map(String::as_str)
    }

    pub(super) fn check_type(&self, proved: &Shape, seen: Option<&Shape>) -> syn::Result<()> {
        check_type(&self.label(), &self.field.ty, self.attributes.conversion.as_ref(), proved, seen)
    }

    fn policy(&self, compiler: &Compiler<'_>) -> Policy {
        compiler.warnings.policy.within(self.attributes.options.warnings, &self.field.attrs)
    }

    /// Its key, if that is made of its name.
    pub(super) fn spelt(&self, compiler: &Compiler<'_>) -> Option<Spelt> {
        let name = self
            .field
            .ident
            .as_ref()
            .filter(|_| self.attributes.source.is_none() && !self.is_skipped() && self.rule == Rule::Select)?;
        let (value, tokens) = (Value::String(self.key.clone()), name.to_token_stream());
        Some(Spelt { value, name: Some(name.unraw().to_string()), tokens, policy: self.policy(compiler) })
    }

    /// Warns if its type, which is read from `shape`, has keys that nothing checks.
    pub(super) fn check_nested(&self, compiler: &mut Compiler<'_>, shape: Option<&Shape>) {
        if let (Some(shape), None) = (shape, &self.attributes.conversion) {
            let outer = compiler.warnings.enter(self.attributes.options.warnings, &self.field.attrs);
            nested::check(&mut compiler.warnings, &self.field.ty, shape, &[]);
            compiler.warnings.policy = outer;
        }
    }

    /// Whether the field, with this `value`, can be read from a record that a schema describes as `input`.
    pub(super) fn fits(&self, value: &Expr, input: &Shape) -> bool {
        let Inference { shape, mistakes, .. } = Inference::of(value, input, true);
        mistakes.is_empty() && self.check_type(&Shape::unknown(), Some(&shape)).is_ok()
    }
}
