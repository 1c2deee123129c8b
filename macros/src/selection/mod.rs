//! `selection!`: parse, check, expand. The typed forms build on these stages from [`crate::typed`].

pub(crate) mod ast;
pub(crate) mod check;
pub(crate) mod expand;
mod methods;
pub(crate) mod parse;
mod scope;
pub(crate) mod shape;
mod takes;

use std::rc::Rc;

use proc_macro2::TokenStream;

use self::ast::Expr;
use self::check::{Demand, Flow, resolve_calls};
use self::parse::Spec;
use self::shape::{Advice, Checked, Inference, Samples, Seen, Shape};
use crate::args::{self, Options, Source};
use crate::diagnostic::Diagnostic;
use crate::emit::code;
use crate::report::Report;
use crate::schema::{Problem, Schema};
use crate::warning::Warnings;

/// The options that every form takes.
pub(crate) const OPTIONS: [&str; 8] =
    ["spec", "methods", "sample", "schema", "operation", "status", "warnings", "crate"];

/// One of the grammar's entry points.
pub(crate) type Grammar = fn(&str, Spec) -> Result<Expr, Diagnostic>;

/// Takes the sources of one invocation through the stages, and gathers their mistakes.
pub(crate) struct Compiler<'o> {
    options: &'o Options,
    spec: Spec,
    /// The input, as the samples and the schema have it. With neither, or if one cannot be read, paths are not checked.
    pub(crate) input: Option<Seen>,
    /// The same, as the samples alone have it.
    pub(crate) sampled: Option<Shape>,
    pub(crate) report: Report,
    pub(crate) warnings: Warnings,
    files: Vec<String>,
    schema: Option<Schema>,
    /// Each problem of the schema is one error, however many paths get to it.
    reported: Vec<Rc<Problem>>,
}

impl<'o> Compiler<'o> {
    pub(crate) fn new(options: &'o Options) -> Self {
        let mut report = Report::default();
        let spec = report.take(options.spec(&[("0.3", Spec::Original), ("0.4", Spec::V04)]));
        let Samples { shape: sampled, files } = Samples::read(&options.samples, &mut report);
        let opened = report.take(Schema::open(options));
        let is_read = opened.is_some() && sampled.is_some() != options.samples.is_empty();
        let schema = opened.flatten();
        let with_samples = |stated: &Shape| sampled.iter().fold(stated.clone(), Shape::or);
        let shapes = match &schema {
            Some(schema) => Some((with_samples(&schema.shape), with_samples(&schema.full))),
            None => sampled.clone().zip(sampled.clone()),
        };
        let input = shapes.filter(|_| is_read).map(|(shape, full)| Seen { shape, full, branch: None });
        let spec = spec.flatten().unwrap_or_default();
        let warnings = Warnings::new(options.warnings);
        Compiler { options, spec, input, sampled, report, warnings, files, schema, reported: Vec::new() }
    }

    /// The tree, unless there is a syntax error.
    pub(crate) fn parse(&mut self, source: &Source, grammar: Grammar) -> Option<Expr> {
        self.files.extend(source.files());
        let mut expr = self.report.take(grammar(&source.text, self.spec).map_err(|mistake| source.error(&mistake)))?;
        resolve_calls(&mut expr, &self.options.methods)
            .iter()
            .for_each(|mistake| self.report.push(source.error(mistake)));
        Some(expr)
    }

    /// Checks `expr` against the whole input. See [`Self::check`].
    pub(crate) fn check_input(&mut self, source: &Source, expr: &Expr) -> Option<Seen> {
        self.check(source, expr, self.input.clone().as_ref())
    }

    /// Reports the errors and the warnings of `expr`. Returns what it gives for `input`, if that has been seen.
    pub(crate) fn check(&mut self, source: &Source, expr: &Expr, input: Option<&Seen>) -> Option<Seen> {
        let Some(input) = input else {
            // Of an unknown input, only a call or a `?` can get a warning. Most selections are spared the search.
            if source.text.contains(['>', '?']) {
                let warnings = Inference::of(expr, &Shape::unknown(), false).warnings;
                warnings.iter().for_each(|warning| self.warnings.push(source.error(warning)));
            }
            return None;
        };
        let Checked { typed: Inference { mistakes, problems, .. }, advice, output } =
            input.check(expr, self.schema.is_some());
        for Advice { warning, fix } in advice {
            self.warnings.push_once(&self.warnings.policy.clone(), fix.as_deref(), source.error(&warning));
        }
        mistakes.iter().for_each(|mistake| self.report.push(source.error(mistake)));
        for (problem, range) in problems {
            if !self.reported.contains(&problem) {
                self.report.push(source.error(&problem.reached_by(range)));
                self.reported.push(problem);
            }
        }
        Some(output)
    }

    /// What the expansion starts with, or else all the errors. A warning may follow from an error, so it waits for that.
    pub(crate) fn finish(mut self) -> syn::Result<TokenStream> {
        if let Some(schema) = &self.schema {
            self.files.extend(schema.files());
        }
        self.report.finish()?;
        let (preamble, warnings) = (self.options.preamble(&self.files), self.warnings.finish()?);
        Ok(code!(#preamble #warnings))
    }
}

/// Expands `selection!` as an expression.
pub(crate) fn expression(tokens: TokenStream) -> syn::Result<TokenStream> {
    let (source, options) = args::expression(tokens, &OPTIONS)?;
    let mut compiler = Compiler::new(&options);
    let expr = compiler.parse(&source, parse::selection);
    expr.iter().for_each(|expr| drop(compiler.check_input(&source, expr)));
    let preamble = compiler.finish()?;
    let selection = expr.map(|expr| {
        let mut demand = Demand::new();
        let output = demand.evaluate(&expr, &Flow::root());
        demand.whole(&output);
        let (text, plan, build) = (&source.text, demand.finish(), expand::expand(&expr));
        let path = expand::stream_path(&expr);
        code!(__rt::selection(#text, #plan, #path, |__cx, __input| #build))
    });
    Ok(code!({ #preamble #selection }))
}
