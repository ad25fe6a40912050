//! Formulae of each logic, with loops and indices.

use super::condition::Place;
use super::tree::{Fold, Name, Tree, row};
use crate::generate::tape::Draws;
use crate::generate::text::Level;

/// Which operators may come next, besides connectives, loops and knowledge.
#[derive(Clone, Copy, PartialEq)]
pub enum Fragment {
    /// Those with which MCMAS does not crash.
    Fairness,
    Branching,
    Mu,
    Ltl,
    StarState,
    StarPath,
}

#[derive(Clone)]
pub struct Writer<'a> {
    place: Place<'a>,
    fragment: Fragment,
    /// The fixpoint variables that no negation has come between.
    usable: Vec<Name>,
    fixpoints: usize,
}

/// An entry of the Formulae section, without its `;`.
pub fn property(outside: &Place, draws: &mut Draws) -> Tree {
    let mu = if outside.signature.modest { 0 } else { 2 };
    let (keyword, fragment) = draws.weighted(&[
        (4, ("", Fragment::Branching)),
        (3, ("LTL ", Fragment::Ltl)),
        (3, ("CTL* ", Fragment::StarState)),
        (mu, ("MU ", Fragment::Mu)),
    ]);
    let (loops, place) = outside.loops(draws, 20);
    let depth = draws.pick(&[1, 2, 2, 3, 3]) + usize::from(fragment == Fragment::StarState);
    row![keyword, Writer::new(place, fragment).formula(draws, depth)].repeated(loops, "Formulae")
}

impl<'a> Writer<'a> {
    pub fn new(place: Place<'a>, fragment: Fragment) -> Self {
        Self { place, fragment, usable: Vec::new(), fixpoints: 0 }
    }

    pub fn formula(&self, draws: &mut Draws, depth: usize) -> Tree {
        if depth == 0 || !draws.chance(88) {
            return self.atom(draws);
        }
        if matches!(self.fragment, Fragment::Ltl | Fragment::StarPath) && draws.chance(12) {
            return self.beside_nothing(draws, depth - 1);
        }
        let (depth, negated) = (depth - 1, Self { usable: Vec::new(), ..self.clone() });
        let iff = usize::from(!self.place.signature.modest);
        let operators =
            [(12, "own"), (11, "loop"), (2, "!"), (2, "and"), (2, "or"), (2, "->"), (iff, "<->"), (3, "knowledge")];
        match draws.weighted(&operators) {
            "own" => self.modality(draws, depth),
            "loop" => self.fold(draws, depth),
            "knowledge" => self.knowledge(draws, depth),
            "!" => negated.formula(draws, depth).under("!"),
            "->" => negated.formula(draws, depth).infix("->", self.formula(draws, depth)),
            "<->" => negated.formula(draws, depth).infix("<->", negated.formula(draws, depth)),
            operator => self.formula(draws, depth).infix(operator, self.formula(draws, depth)),
        }
    }

    fn atom(&self, draws: &mut Draws) -> Tree {
        let Place { signature, context, .. } = &self.place;
        if !self.usable.is_empty() && draws.chance(55) {
            return Tree::from(draws.pick(&self.usable)).under(draws.pick(&["EX ", "AX "]));
        }
        match draws.weighted(&[(10, 0), (1, 1), (if signature.modest { 0 } else { 8 }, 2)]) {
            0 => context.any_name(draws, &signature.propositions).into(),
            1 => row![self.agent(draws), draws.pick(&[".GreenStates", ".RedStates"])],
            _ => self.place.comparison(draws),
        }
    }

    fn fold(&self, draws: &mut Draws, depth: usize) -> Tree {
        let (loops, place) = self.place.loops(draws, 100);
        let inner = Self { place, ..self.clone() };
        let mut body = inner.formula(draws, depth);
        if matches!(self.fragment, Fragment::Ltl | Fragment::StarPath) && draws.chance(20) {
            body = Tree::Until(Box::new(body), Box::new(inner.formula(draws, 0)));
        }
        let what = match self.fragment {
            _ if matches!(body, Tree::Until(..)) => "`p U q` without parentheses",
            Fragment::Fairness => "a fairness formula",
            Fragment::Branching => "a CTL or ATL formula",
            Fragment::Mu => "a MU formula",
            Fragment::Ltl => "an LTL formula",
            Fragment::StarState => "a CTL* state formula",
            Fragment::StarPath => "a CTL* path formula",
        };
        body.folded(draws.pick(&[Fold::All, Fold::Any]), loops, what)
    }

    /// Where no infinite path starts, `LTL false` is false but `LTL (G p) and false` is true.
    fn beside_nothing(&self, draws: &mut Draws, depth: usize) -> Tree {
        let (loops, context) = self.place.context.empty_loop(draws);
        let body = Self { place: self.place.within(context), ..self.clone() }.atom(draws);
        let (fold, operator) = draws.pick(&[(Fold::Any, "and"), (Fold::All, "or"), (Fold::All, "->")]);
        self.modality(draws, depth).infix(operator, body.folded(fold, loops, "nothing, beside a temporal formula"))
    }

    fn modality(&self, draws: &mut Draws, depth: usize) -> Tree {
        let operand = |draws: &mut Draws| self.formula(draws, depth);
        let (quantifier, tense) = (draws.pick(&["E", "A"]), draws.pick(&["X", "F", "G", "U", "U"]));
        let who = match self.fragment {
            Fragment::Ltl | Fragment::StarPath if tense == "U" => {
                return Tree::Until(Box::new(operand(draws)), Box::new(operand(draws)));
            }
            Fragment::Ltl | Fragment::StarPath => return Tree::Path(tense, Box::new(operand(draws))),
            Fragment::StarState => {
                let body = Self { fragment: Fragment::StarPath, ..self.clone() }.formula(draws, depth);
                // The parentheses keep an until inside the quantifier.
                return Tree::Path(quantifier, Box::new(row!["(", body, ")"]));
            }
            Fragment::Fairness => return operand(draws).under(draws.pick(&["EX ", "AX ", "EF ", "AG "])),
            Fragment::Mu if self.fixpoints < 2 && !draws.chance(30) => return self.fixpoint(draws, depth),
            Fragment::Branching if draws.chance(8) => return row!["O(", self.agent(draws), ", ", operand(draws), ")"],
            Fragment::Branching if draws.chance(40) => row!["<", self.group(draws), ">"],
            Fragment::Branching | Fragment::Mu => quantifier.into(),
        };
        match tense {
            "U" => row![who, "(", operand(draws), " U ", operand(draws), ")"],
            _ => operand(draws).under(row![who, tense, " "]),
        }
    }

    fn fixpoint(&self, draws: &mut Draws, depth: usize) -> Tree {
        let Place { signature, context, .. } = &self.place;
        let indices = draws.chance(30).then(|| context.along(draws, &context.axes[0])).into_iter().collect();
        let variable = Name { stem: signature.binders[self.fixpoints].clone(), indices };
        let usable = self.usable.iter().cloned().chain([variable.clone()]).collect();
        let body = Self { usable, fixpoints: self.fixpoints + 1, ..self.clone() }.formula(draws, depth.max(1));
        Tree::Prefix(Box::new(row![draws.pick(&["mu ", "nu "]), variable, " . "]), Level::Binder, Box::new(body))
    }

    fn knowledge(&self, draws: &mut Draws, depth: usize) -> Tree {
        let operator = draws.pick(&["K", "K", "GK", "DK", "GCK", if self.place.signature.modest { "K" } else { "KH" }]);
        let who = match operator {
            "K" => self.agent(draws),
            "KH" => row![self.agent(draws), ", ", self.group(draws)],
            _ => self.group(draws),
        };
        let fragment = if self.fragment == Fragment::StarPath { Fragment::StarState } else { self.fragment };
        row![operator, "(", who, ", ", Self { fragment, ..self.clone() }.formula(draws, depth), ")"]
    }

    fn agent(&self, draws: &mut Draws) -> Tree {
        self.place.context.any_name(draws, &self.place.signature.agents()).into()
    }

    fn group(&self, draws: &mut Draws) -> Tree {
        let Place { signature, context, .. } = &self.place;
        match !signature.modest && draws.chance(40) {
            true => Tree::braces(context.some_names(draws, &signature.agents(), "a group in a formula")),
            false => context.any_name(draws, &signature.groups).into(),
        }
    }
}
