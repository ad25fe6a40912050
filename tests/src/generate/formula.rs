//! Formulae of each logic over a signature.

use super::condition::Place;
use super::signature::Signature;
use super::tape::Draws;
use super::text::{Level, Parentheses, Text};

/// Which operators may come next, besides connectives and knowledge.
#[derive(Clone, Copy, PartialEq)]
pub enum Fragment {
    /// CTL alone, written as itself or translated. One tape gives the same formula in all three.
    Ctl,
    CtlAsCtlStar,
    CtlAsFixpoints,
    /// CTL and obligation.
    Fairness,
    /// CTL, obligation and ATL.
    Branching,
    /// As `Branching`, mostly ATL.
    Strategic,
    Mu,
    Ltl,
    StarState,
    StarPath,
}

#[derive(Clone, Copy)]
enum Operator {
    Not,
    Connective,
    Knowledge,
    Obligation,
    Ctl,
    Atl,
    Fixpoint,
    Quantifier,
    Path,
}

#[derive(Clone)]
pub struct Writer<'a> {
    signature: &'a Signature,
    fragment: Fragment,
    /// The fixpoint variables in scope, each with the number of negations since its binder. `None` under `<->`.
    bound: Vec<(String, Option<usize>)>,
}

impl<'a> Writer<'a> {
    pub fn new(signature: &'a Signature, fragment: Fragment) -> Self {
        Self { signature, fragment, bound: Vec::new() }
    }

    /// A formula with an operator on top, after the word that its logic begins with.
    pub fn property(&self, draws: &mut Draws) -> String {
        let depth = draws.pick(&[0, 0, 1, 1, 1, 2, 2, 3]);
        let (keyword, depth) = match self.fragment {
            Fragment::Ltl => ("LTL ", depth),
            Fragment::StarState => ("CTL* ", depth + 1),
            Fragment::CtlAsCtlStar => ("CTL* ", depth),
            Fragment::Mu => ("MU ", depth + 1),
            Fragment::CtlAsFixpoints => ("MU ", depth),
            _ => ("", depth),
        };
        format!("{keyword}{}", self.compound(draws, depth).text)
    }

    pub fn formula(&self, draws: &mut Draws, depth: usize) -> Text {
        if depth > 0 && draws.chance(80) { self.compound(draws, depth - 1) } else { self.atom(draws) }
    }

    /// An operator over operands of at most that depth.
    fn compound(&self, draws: &mut Draws, depth: usize) -> Text {
        use Operator::*;
        let own: &[_] = match self.fragment {
            Fragment::Ctl | Fragment::CtlAsCtlStar | Fragment::CtlAsFixpoints => &[(20, Ctl)],
            Fragment::Fairness => &[(8, Ctl), (1, Obligation)],
            Fragment::Branching => &[(10, Ctl), (1, Obligation), (6, Atl)],
            Fragment::Strategic => &[(3, Ctl), (30, Atl)],
            Fragment::Mu if self.bound.is_empty() => &[(2, Ctl), (40, Fixpoint)],
            Fragment::Mu => &[(8, Ctl), (1, Obligation), (4, Fixpoint), (6, Connective)],
            Fragment::Ltl => &[(18, Path)],
            Fragment::StarState => &[(24, Quantifier)],
            Fragment::StarPath => &[(16, Path), (2, Quantifier)],
        };
        match draws.weighted(&[&[(2, Not), (5, Connective), (4, Knowledge)], own].concat()) {
            Not => self.parentheses().prefix("!", Level::Prefix, self.negated().formula(draws, depth)),
            Connective => self.connective(draws, depth),
            Knowledge => self.knowledge(draws, depth),
            Obligation => Text::atom(format!("O({}, {})", self.agent(draws), self.formula(draws, depth).text)),
            Ctl => self.ctl(draws, depth),
            Atl => {
                let group = format!("<{}>", self.group(draws));
                let (operator, f, g) = self.temporal(draws, depth);
                self.modality(&group, operator, f, g)
            }
            Fixpoint => self.fixpoint(draws, depth),
            Quantifier => {
                let quantifier = draws.pick(&["A", "E"]);
                let body = Self { fragment: Fragment::StarPath, ..self.clone() }.formula(draws, depth);
                Text { text: format!("{quantifier}({})", body.text), level: Level::Prefix }
            }
            Path => {
                let (operator, f, g) = self.temporal(draws, depth);
                path(operator, f, g)
            }
        }
    }

    fn atom(&self, draws: &mut Draws) -> Text {
        let usable = self.bound.iter().filter(|(_, negations)| negations.is_some_and(|n| n % 2 == 0));
        let usable: Vec<&String> = usable.map(|(name, _)| name).collect();
        if !usable.is_empty() && draws.chance(55) {
            let variable = Text::atom(draws.pick(&usable));
            // A variable that is not under a modality makes for a trivial fixpoint.
            let modality = draws.pick(&["", "EX ", "EX ", "AX ", "AX "]);
            return self.parentheses().prefix(modality, Level::Prefix, variable);
        }
        match draws.weighted(&[(16, 0), (20, 1), (3, 2), (1, 3)]) {
            0 => {
                let name = draws.pick(&self.signature.propositions);
                Text::atom(if self.bound.iter().any(|(variable, _)| *variable == name) { "true" } else { &name })
            }
            1 => Place::new(self.signature, None).comparison(draws),
            2 => Text::atom(format!("{}.{}", self.agent(draws), draws.pick(&["GreenStates", "RedStates"]))),
            _ => Text::atom(draws.chance(50)),
        }
    }

    fn connective(&self, draws: &mut Draws, depth: usize) -> Text {
        let connectives =
            [(3, ("and", Level::And)), (3, ("or", Level::Or)), (2, ("->", Level::Implies)), (1, ("<->", Level::Iff))];
        let (operator, level) = draws.weighted(&connectives);
        let mut right = self.clone();
        if level == Level::Iff {
            right.bound.iter_mut().for_each(|(_, negations)| *negations = None);
        }
        let left = if level == Level::Implies { self.negated() } else { right.clone() };
        self.parentheses().infix(left.formula(draws, depth), operator, level, right.formula(draws, depth))
    }

    fn knowledge(&self, draws: &mut Draws, depth: usize) -> Text {
        let operator = draws.pick(&["K", "K", "GK", "DK", "GCK", "KH"]);
        let who = match operator {
            "K" => self.agent(draws),
            "KH" if draws.chance(50) => format!("{}, {}", self.agent(draws), self.group(draws)),
            "KH" => format!("{}, {}", self.agent(draws), self.agent(draws)),
            _ => self.group(draws),
        };
        let fragment = if self.fragment == Fragment::StarPath { Fragment::StarState } else { self.fragment };
        Text::atom(format!("{operator}({who}, {})", Self { fragment, ..self.clone() }.formula(draws, depth).text))
    }

    fn ctl(&self, draws: &mut Draws, depth: usize) -> Text {
        let quantifier = draws.pick(&["E", "A"]);
        let (operator, f, g) = self.temporal(draws, depth);
        let next = format!("{quantifier}X Z");
        let text = match (self.fragment, operator, &g) {
            (Fragment::CtlAsCtlStar, ..) => format!("{quantifier}({})", path(operator, f, g).text),
            (Fragment::CtlAsFixpoints, "F", _) => format!("mu Z . ({}) or {next}", f.text),
            (Fragment::CtlAsFixpoints, "G", _) => format!("nu Z . ({}) and {next}", f.text),
            (Fragment::CtlAsFixpoints, _, Some(g)) => format!("mu Z . ({}) or ({}) and {next}", g.text, f.text),
            _ => return self.modality(quantifier, operator, f, g),
        };
        Text { text, level: Level::Binder }
    }

    /// A temporal operator, its operand, and the second operand of an until.
    fn temporal(&self, draws: &mut Draws, depth: usize) -> (&'static str, Text, Option<Text>) {
        let operator = draws.pick(&["X", "F", "G", "U"]);
        (operator, self.formula(draws, depth), (operator == "U").then(|| self.formula(draws, depth)))
    }

    fn modality(&self, who: &str, operator: &str, f: Text, g: Option<Text>) -> Text {
        match g {
            Some(g) => Text::atom(format!("{who}({} U {})", f.text, g.text)),
            None => self.parentheses().prefix(&format!("{who}{operator} "), Level::Prefix, f),
        }
    }

    fn fixpoint(&self, draws: &mut Draws, depth: usize) -> Text {
        let extremum = draws.pick(&["mu", "nu"]);
        // The name may hide an outer variable or a proposition.
        let Signature { binders, propositions, .. } = self.signature;
        let variable = draws.weighted(&[(4, &binders[0]), (4, &binders[1]), (1, &propositions[0])]).clone();
        let mut inner = self.clone();
        inner.bound.retain(|(name, _)| *name != variable);
        inner.bound.push((variable.clone(), Some(0)));
        let body = inner.compound(draws, depth.saturating_sub(1));
        self.parentheses().prefix(&format!("{extremum} {variable} . "), Level::Binder, body)
    }

    fn negated(&self) -> Self {
        let bound = self.bound.iter().map(|(name, negations)| (name.clone(), negations.map(|n| n + 1))).collect();
        Self { bound, ..self.clone() }
    }

    fn agent(&self, draws: &mut Draws) -> String {
        draws.pick(&self.signature.agents)
    }

    /// A declared group, by name or written in place.
    fn group(&self, draws: &mut Draws) -> String {
        let (name, members) = draws.pick(&self.signature.groups);
        if draws.chance(15) { self.signature.listed(&members) } else { name }
    }

    /// LTL and CTL* group against convention, so they get every parenthesis.
    fn parentheses(&self) -> Parentheses {
        match self.fragment {
            Fragment::Ltl | Fragment::StarState | Fragment::StarPath | Fragment::CtlAsCtlStar => Parentheses::All,
            _ => self.signature.style.parentheses,
        }
    }
}

fn path(operator: &str, f: Text, g: Option<Text>) -> Text {
    match g {
        Some(g) => Parentheses::All.infix(f, "U", Level::Prefix, g),
        None => Parentheses::All.prefix(&format!("{operator} "), Level::Prefix, f),
    }
}
