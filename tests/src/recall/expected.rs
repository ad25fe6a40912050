//! What the oracle finds for a case, and what the definitions oblige the product to decide.

use ispl_core::syntax::ast::{Dialect, Property};
use ispl_core::{Options, Recall};

use crate::oracle::Graph;
use crate::oracle::recall::{Meaning, Method, Runs, Shape, side_by_side};
use crate::replay::tree::Tree;
use crate::replay::{Outcome, ensure};

pub struct Expected<'a> {
    /// As [`Graph::explore`] gives it.
    pub conceivable: &'a Graph,
    atlk: Option<u8>,
    pub recall: Recall,
    /// Nothing if the oracle cannot build them, and then there are no questions.
    pub runs: Option<Runs>,
    pub questions: Vec<Question<'a>>,
    /// The verdicts with less recall than is in force, where the oracle can tell. Empty if that is not less, or an error.
    pub without_recall: Vec<Option<bool>>,
    pub with_clock: Vec<Option<bool>>,
}

pub struct Question<'a> {
    pub property: &'a Property,
    pub meaning: Meaning,
    /// Nothing if the oracle cannot tell.
    pub verdict: Option<bool>,
    /// Given that the runs are built.
    pub must_decide: bool,
}

impl<'a> Expected<'a> {
    pub fn under(conceivable: &'a Graph, options: &Options) -> Self {
        let (system, atlk) = (&conceivable.system, options.atlk);
        let recall = options.recall.or(system.file.recall.map(|(recall, _)| recall)).unwrap_or_default();
        let runs = Runs::new(conceivable, recall);
        let mut questions = Vec::new();
        if let Some(runs) = &runs {
            let is_finite = recall != Recall::Perfect || runs.come_to_rest();
            for property in &system.file.formulae {
                let shape = Shape::new(system, [&property.formula]);
                // In the older ISPL even the present is asked about at every point.
                let is_bounded = shape.is_bounded() && system.file.dialect == Dialect::Current;
                let must_decide = is_finite || is_bounded || !system.has_tests() && !shape.is_circular;
                let meaning = Meaning::new(runs, atlk, &property.formula);
                questions.push(Question { property, verdict: meaning.verdict(property), meaning, must_decide });
            }
        }
        let mut expected =
            Self { conceivable, atlk, recall, runs, questions, without_recall: vec![], with_clock: vec![] };
        if recall != Recall::None {
            expected.without_recall = expected.verdicts_with(Recall::None);
        }
        if recall == Recall::Perfect {
            expected.with_clock = expected.verdicts_with(Recall::Clock);
        }
        expected
    }

    pub fn must_build(&self) -> bool {
        self.recall != Recall::Perfect
            || !self.conceivable.system.has_tests()
            || self.runs.as_ref().is_some_and(Runs::come_to_rest)
    }

    /// Whether some verdict is otherwise with less recall.
    pub fn turns_on_recall(&self) -> bool {
        let differs =
            |(less, question): (&Option<bool>, &Question)| less.zip(question.verdict).is_some_and(|(a, b)| a != b);
        [&self.without_recall, &self.with_clock].iter().any(|less| less.iter().zip(&self.questions).any(differs))
    }

    fn verdicts_with(&self, recall: Recall) -> Vec<Option<bool>> {
        let Some(runs) = self.runs_with(recall) else { return Vec::new() };
        self.questions.iter().map(|question| self.verdict(&runs, question.property)).collect()
    }

    /// Tests mean nothing without recall.
    fn runs_with(&self, recall: Recall) -> Option<Runs> {
        let has_meaning = recall != Recall::None || !self.conceivable.system.has_tests();
        has_meaning.then(|| Runs::new(self.conceivable, recall))?
    }

    fn verdict(&self, runs: &Runs, property: &Property) -> Option<bool> {
        Meaning::new(runs, self.atlk, &property.formula).verdict(property)
    }

    /// That a formula which is said to hold with more recall is false now, and not false then.
    pub fn bears_out(&self, property: &Property, verdict: bool, hint: Option<Recall>) -> Outcome {
        let Some(more) = hint else { return Ok(()) };
        let is_more = more != self.recall && more != Recall::None && self.recall != Recall::Perfect;
        let then = self.runs_with(more).and_then(|runs| self.verdict(&runs, property));
        ensure(!verdict && is_more && then != Some(false), &format!("it is wrongly said to hold with {more:?}"))
    }

    /// Holds the oracle's methods to one another, at every point and on every closed subformula.
    /// Returns how many pairs of methods it compared.
    pub fn cross_check(&self) -> Result<usize, String> {
        let Some(runs) = &self.runs else { return Ok(0) };
        if let Some(whole) = Runs::by_histories(self.conceivable, self.recall) {
            side_by_side(&runs.graph, &whole).ok_or("the oracle's methods give different runs")?;
        }
        let mut compared = 0;
        for Question { property, meaning, .. } in &self.questions {
            let tree = Tree::new(property);
            let later = Method::ALL.into_iter().filter(|&method| method > meaning.method);
            for other in later.filter_map(|method| Meaning::by(method, runs, self.atlk, &property.formula)) {
                let fault =
                    format!("the oracle's {:?} and {:?} differ on {}", meaning.method, other.method, property.text);
                let pairs = side_by_side(&meaning.graph, &other.graph).ok_or(fault.clone())?;
                for id in tree.closed_compounds() {
                    let [these, those] = [meaning, &other].map(|by| by.truth(tree.parts[id].formula, tree.logic));
                    ensure(pairs.iter().all(|&(s, t)| those[t].is_none() || these[s] == those[t]), &fault)?;
                }
                compared += 1;
            }
        }
        Ok(compared)
    }
}
