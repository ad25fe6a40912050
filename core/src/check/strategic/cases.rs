//! Telling the cases of a temporal operator that a formula asks to be both true and false.
//!
//! A bound treats each occurrence by itself, so it finds `F p and !F p` possible, and would rule out nothing in
//! "every equilibrium has `F p`" where that is a goal. Once each case has its own formula, it does.

use std::convert::Infallible;

use indexmap::{IndexMap, IndexSet};

use crate::model::{Formula, Polarity};

/// Each doubles the formula, and few have more than one such operator.
const MOST_SPLITS: usize = 3;

fn is_about_one_world(formula: &Formula) -> bool {
    formula.is_connective() || matches!(formula, Formula::Binding(..))
}

/// The temporal operators that only connectives and bindings stand above, each with its polarity.
fn plays<'a>(formula: &'a Formula, polarity: Polarity, found: &mut Vec<(&'a Formula, Polarity)>) {
    if matches!(formula, Formula::Play(..)) {
        found.push((formula, polarity));
    } else if is_about_one_world(formula) {
        for (place, operand) in formula.operands().into_iter().enumerate() {
            plays(operand, polarity.times(formula.polarity(place)), found);
        }
    }
}

fn assuming(formula: &Formula, play: &Formula, truth: bool) -> Formula {
    if formula == play {
        Formula::Constant(truth)
    } else if is_about_one_world(formula) {
        let Ok(rewritten) = formula.try_map(|operand| Ok::<_, Infallible>(assuming(operand, play, truth)));
        rewritten
    } else {
        formula.clone()
    }
}

/// The same as `formula`, by cases on such of its temporal operators as `may_split` allows; nothing if there is none.
/// It is put so that a bound can show that no case has the truth value `wanted`.
pub(super) fn by_cases(formula: &Formula, wanted: bool, may_split: &dyn Fn(&Formula) -> bool) -> Option<Formula> {
    let mut found: Vec<(&Formula, Polarity)> = Vec::new();
    plays(formula, Polarity::Positive, &mut found);
    let mut last_met: IndexMap<&Formula, Polarity> = IndexMap::new();
    let mut split: IndexSet<&Formula> = IndexSet::new();
    for (play, polarity) in found {
        let earlier = last_met.insert(play, polarity);
        if earlier.is_some_and(|earlier| earlier != polarity || polarity == Polarity::Mixed) && may_split(play) {
            split.insert(play);
        }
    }
    let cases = |inner: Formula, play: &&Formula| {
        let join = |is_and: bool, terms: Vec<Formula>| if is_and { Formula::And(terms) } else { Formula::Or(terms) };
        let case = |truth: bool| {
            let claim = if truth == wanted { (*play).clone() } else { Formula::Not(Box::new((*play).clone())) };
            join(wanted, vec![assuming(&inner, play, truth), claim])
        };
        join(!wanted, vec![case(true), case(false)])
    };
    (!split.is_empty()).then(|| split.iter().take(MOST_SPLITS).fold(formula.clone(), cases))
}
