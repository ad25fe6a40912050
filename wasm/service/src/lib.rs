//! The language service and the expansion of templates for JavaScript, in a module that has no checker in it.
//!
//! Offsets count from 0 in UTF-16 units, as JavaScript's strings do.

use std::cell::OnceCell;

use ispl_core::service::{
    self, Completions, Document, Encoding, FormulaEntry, Hover, OutlineItem, Reference, TextEdit, TextRange, Token,
    Word,
};
use ispl_core::{Diagnostic, Options};
use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

fn one<T: Tsify + Serialize>(answer: Option<T>) -> Result<Option<Ts<T>>, JsError> {
    Ok(answer.as_ref().map(Tsify::into_ts).transpose()?)
}

fn each<T: Tsify + Serialize>(answers: impl IntoIterator<Item = T>) -> Result<Vec<Ts<T>>, JsError> {
    Ok(answers.into_iter().map(|answer| answer.into_ts()).collect::<Result<_, _>>()?)
}

/// A model as plain ISPL, or the reasons why it cannot be written so.
#[derive(Serialize, Tsify)]
#[tsify(missing_as_null)]
pub struct Expansion {
    /// Null exactly when there are diagnostics.
    source: Option<String>,
    diagnostics: Vec<Diagnostic>,
}

/// `source` without templates, and with its comments kept.
#[wasm_bindgen]
pub fn expand(source: &str, options: Ts<Options>) -> Result<Ts<Expansion>, JsError> {
    let expansion = match ispl_core::expand(source, &options.to_rust()?) {
        Ok(plain) => Expansion { source: Some(plain), diagnostics: Vec::new() },
        Err(report) => Expansion { source: None, diagnostics: report.diagnostics },
    };
    Ok(expansion.into_ts()?)
}

/// The reserved words, by topic.
#[wasm_bindgen]
pub fn words() -> Result<Vec<Ts<Word>>, JsError> {
    each(service::words())
}

/// One version of a text, however broken. It is read once. Offsets count from 0 in UTF-16 units.
#[wasm_bindgen]
pub struct IsplDocument(Document, OnceCell<Vec<Token>>);

#[wasm_bindgen]
impl IsplDocument {
    /// Of `options`, only the constants matter.
    #[wasm_bindgen(constructor)]
    pub fn new(source: &str, options: Ts<Options>) -> Result<IsplDocument, JsError> {
        Ok(Self(Document::new(source, &options.to_rust()?, Encoding::Utf16), OnceCell::new()))
    }

    /// What may be written at `offset`. Nothing within a comment.
    pub fn completions(&self, offset: usize) -> Result<Option<Ts<Completions>>, JsError> {
        one(self.0.completions(offset))
    }

    /// What the name or reserved word that touches `offset` stands for.
    pub fn hover(&self, offset: usize) -> Result<Option<Ts<Hover>>, JsError> {
        one(self.0.hover(offset))
    }

    /// Where the name that touches `offset` is declared.
    pub fn definition(&self, offset: usize) -> Result<Option<Ts<TextRange>>, JsError> {
        one(self.0.definition(offset))
    }

    /// Every use and declaration of the name that touches `offset`, in order.
    pub fn references(&self, offset: usize) -> Result<Vec<Ts<Reference>>, JsError> {
        each(self.0.references(offset))
    }

    /// The text at `offset` that `rename` would replace. It throws an `Error` that says why, if there is none.
    pub fn renamable(&self, offset: usize) -> Result<Ts<TextRange>, JsError> {
        Ok(self.0.renamable(offset)?.into_ts()?)
    }

    /// The edits that give the name at `offset` another spelling. It throws an `Error` that says why, if they could
    /// change the model's meaning.
    pub fn rename(&self, offset: usize, name: &str) -> Result<Vec<Ts<TextEdit>>, JsError> {
        each(self.0.rename(offset, name)?)
    }

    /// The agents and sections, with what each declares.
    pub fn outline(&self) -> Result<Vec<Ts<OutlineItem>>, JsError> {
        each(self.0.outline())
    }

    /// For each agent and section of several lines, what lies between its heading and its `end`. In order of `from`.
    pub fn folds(&self) -> Result<Vec<Ts<TextRange>>, JsError> {
        each(self.0.folds())
    }

    /// The words, operators and comments whose kind is known, in order: all, or those that reach between two offsets.
    pub fn tokens(&self, from: Option<usize>, to: Option<usize>) -> Result<Vec<Ts<Token>>, JsError> {
        let (from, to) = (from.unwrap_or(0), to.unwrap_or(usize::MAX));
        // An editor asks again for each stretch that it scrolls to.
        let all = self.1.get_or_init(|| self.0.tokens());
        each(all.iter().filter(|token| token.to > from && token.from < to).cloned())
    }

    /// Whether the text has anything for `expand` to write out, such as a constant, an index or a loop.
    #[wasm_bindgen(js_name = isTemplate)]
    pub fn is_template(&self) -> bool {
        self.0.is_template()
    }

    /// The entries of the Formulae section.
    pub fn formulae(&self) -> Result<Vec<Ts<FormulaEntry>>, JsError> {
        each(self.0.formulae())
    }

    /// The index of the entry that is `text` but for spacing, comments and typeset characters. Of several, the one
    /// nearest to the index `near`.
    #[wasm_bindgen(js_name = findFormula)]
    pub fn find_formula(&self, text: &str, near: usize) -> Option<usize> {
        self.0.find_formula(text, near)
    }

    /// The edit that adds an entry after the last, and a Formulae section if there is none.
    #[wasm_bindgen(js_name = addFormula)]
    pub fn add_formula(&self, formula: &str) -> Result<Ts<TextEdit>, JsError> {
        Ok(self.0.add_formula(formula).into_ts()?)
    }

    /// The edit that writes `formula` in place of the entry at `index`, its `for` included.
    #[wasm_bindgen(js_name = replaceFormula)]
    pub fn replace_formula(&self, index: usize, formula: &str) -> Result<Option<Ts<TextEdit>>, JsError> {
        one(self.0.replace_formula(index, formula))
    }

    /// The edit that removes the entry at `index`, with its caption.
    #[wasm_bindgen(js_name = removeFormula)]
    pub fn remove_formula(&self, index: usize) -> Result<Option<Ts<TextEdit>>, JsError> {
        one(self.0.remove_formula(index))
    }
}
