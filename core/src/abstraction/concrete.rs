//! The real model, and the abstract ones that are made from it.

use std::cell::OnceCell;
use std::rc::Rc;

use super::assembly::Assembly;
use super::behaviour::Abstract;
use super::fragment::{Interest, obstacle};
use super::naming::Naming;
use super::print::Printer;
use super::scheme::{Collapse, Scheme};
use crate::budget::{Budget, Budgeted, Exhausted};
use crate::model::{Model, Names, Property};
use crate::options::Engine;
use crate::report::AbstractVariable;
use crate::symbolic::{Encoding, System};

/// The real model, encoded but explored only in part.
pub(crate) struct Concrete {
    pub(super) encoding: Rc<Encoding>,
    pub(super) engine: Option<Engine>,
    pub(super) budget: Rc<Budget>,
    system: OnceCell<System>,
}

/// An abstract model to check, and what a person is shown of it.
pub(super) struct Made {
    pub assembly: Assembly,
    pub clusters: Vec<AbstractVariable>,
    /// Its ISPL. No verdict depends on this.
    pub text: String,
}

impl Concrete {
    pub fn new(model: Rc<Model>, engine: Option<Engine>, budget: Rc<Budget>) -> Budgeted<Self> {
        debug_assert!(model.tests.is_empty(), "the steps of a model with tests depend on the run so far");
        let encoding = Rc::new(Encoding::with_spare_levels(model, engine, Rc::clone(&budget))?);
        Ok(Self { encoding, engine, budget, system: OnceCell::new() })
    }

    /// The real steps, built when first needed.
    pub(super) fn system(&self) -> Budgeted<&System> {
        match self.system.get() {
            Some(system) => Ok(system),
            None => System::unexplored(Rc::clone(&self.encoding)).map(|system| self.system.get_or_init(|| system)),
        }
    }

    pub(super) fn make(
        &self,
        parts: &Abstract,
        names: &Names,
        interest: &Interest,
        properties: &[&Property],
    ) -> Budgeted<Made> {
        let naming = Naming::new(&parts.quotient, interest, names, properties);
        let assembly = Assembly::new(parts, &naming, interest);
        debug_assert!(assembly.is_some(), "an abstract model speaks only of its own variables");
        let assembly = assembly.ok_or(Exhausted::Variables)?;
        let clusters = parts.quotient.described(&naming)?;
        let printer = Printer {
            assembly: &assembly,
            quotient: &parts.quotient,
            naming: &naming,
            clusters: &clusters,
            interest,
            groups: &names.groups,
        };
        Ok(Made { text: printer.file(properties), assembly, clusters })
    }

    /// The model with all that its propositions cannot tell apart collapsed, and those of `properties` that this preserves.
    pub fn collapsed(&self, collapse: Collapse, names: &Names, properties: &[&Property]) -> Budgeted<String> {
        let model = &self.encoding.model;
        let preserved: Vec<&Property> = properties
            .iter()
            .copied()
            .filter(|property| obstacle(property, self.encoding.model.recall).is_none())
            .collect();
        let mut interest = Interest::of(model, &preserved);
        interest.propositions.extend(0..model.propositions.len());
        interest.red.extend(0..model.agents.len());
        let mut scheme = Scheme::collapsing(model, collapse, &interest, &self.budget.tuning);
        Ok(self.make(&Abstract::new(&self.encoding, &mut scheme, &interest)?, names, &interest, properties)?.text)
    }
}
