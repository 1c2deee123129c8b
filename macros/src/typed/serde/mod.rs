//! `#[select(serde)]`: makes a model of a type from its `#[serde(…)]` attributes, so that it is read as serde would.

mod bounds;
mod fields;
pub(super) mod left_behind;
mod settings;
mod variants;

use syn::{Data, DeriveInput};

use self::bounds::Bounds;
use self::fields::Holder;
use self::settings::{Place, Settings};
use super::attributes::Attributes;
use super::derive::record::locate;
use super::model::{Content, Converted, Model, Record};
use crate::report::error_at;
use crate::selection::shape::Inference;
use crate::selection::{Compiler, parse};

/// The model of a struct or an enum; `None` after an error.
pub(super) fn model(compiler: &mut Compiler<'_>, input: &DeriveInput, container: &Attributes) -> Option<Model> {
    let place = if matches!(input.data, Data::Enum(_)) { Place::Enum } else { Place::Struct };
    let settings = compiler.report.take(Settings::of(&input.attrs, place))?;
    let is_named = matches!(&input.data, Data::Struct(data) if matches!(data.fields, syn::Fields::Named(_)));
    let (grammar, seen) = (if is_named { parse::selection } else { parse::field_value }, compiler.input.clone());
    let (locate, seen) = locate(compiler, container, grammar, seen)?;
    if let (Some(source), Some(path)) = (&container.source, &locate)
        && Inference::proved(path).built().is_some()
    {
        let help = "give each field its own selection; only a path, such as `\"$.data\"`, can stand here";
        let message = "a selection of the fields cannot stand beside `serde`";
        compiler.report.push(error_at(&source.tokens, message, Some(help.into())));
        return None;
    }
    let mut bounds = compiler.report.take(Bounds::new(&input.generics, &settings))?;
    let mut content = match (settings.get("from").or(settings.get("try_from")), &input.data) {
        (Some(setting), _) => {
            let converted = if setting.name == "from" { Converted::From } else { Converted::TryFrom };
            let source = compiler.report.take(setting.parsed())?;
            compiler.report.take(bounds.add_source(&source, &input.data))?;
            Content::Struct(Record::converted(source, None, converted))
        }
        (None, Data::Enum(data)) => variants::choice(compiler, data, &settings, &mut bounds, seen)?,
        (None, Data::Struct(data)) => {
            let holder = compiler.report.take(Holder::of_struct(&settings))?;
            Content::Struct(holder.record(compiler, &data.fields, &mut bounds, seen)?)
        }
        (None, Data::Union(_)) => return None,
    };
    let (generics, needs) = bounds.finish(&mut content);
    Some(Model { name: input.ident.clone(), generics, locate, content, needs: Some(needs) })
}
