//! Formulae of each logic over a signature.

use super::condition::Place;
use super::signature::Signature;
use super::tape::Draws;
use super::text::{Level, Parentheses, Text};
use super::{cellar, maze};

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
    /// Nothing temporal or deontic: what a protocol may test.
    Present,
    /// The `X` of CTL and ATL.
    Bounded,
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
    /// Whether this is within a knowledge operator.
    is_known: bool,
}

impl<'a> Writer<'a> {
    pub fn new(signature: &'a Signature, fragment: Fragment) -> Self {
        Self { signature, fragment, bound: Vec::new(), is_known: fragment == Fragment::Present }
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
        // Recall changes nothing at the start, so a formula under recall mostly looks ahead first.
        let ahead: &[&str] = match self.fragment {
            _ if self.signature.recall.is_none() => return format!("{keyword}{}", self.compound(draws, depth).text),
            Fragment::Bounded => &["EX ", "AX ", "EX EX ", "AX AX ", "AX AX AX ", "EX AX EX ", "AX EX AX "],
            Fragment::Branching => {
                &["", "", "", "EX EX EF ", "AX AF ", "AX AX AG ", "EX EX ", "EF AG ", "AF AG ", "AG EF "]
            }
            Fragment::Ltl => &["", "", "X F ", "X X G ", "X X ", "F G ", "G F "],
            Fragment::Mu => &["", "", "EX EX ", "AX AX ", "EF AG "],
            _ => &[""],
        };
        let ahead = draws.pick(ahead);
        let body =
            if ahead.is_empty() { self.compound(draws, depth) } else { self.formula(draws, depth.saturating_sub(1)) };
        format!("{keyword}{}", self.parentheses().prefix(ahead, Level::Prefix, body).text)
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
            Fragment::Present => &[(6, Knowledge)],
            Fragment::Bounded => &[(4, Ctl), (2, Atl), (4, Knowledge)],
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
        if self.signature.recall.is_some() {
            let is_rare = self.is_known || self.fragment == Fragment::Fairness;
            if draws.chance(if is_rare { 15 } else { 85 }) {
                return self.knowledge(draws, 0);
            }
            if self.signature.cellar.is_some() && self.fragment == Fragment::Fairness && draws.chance(50) {
                // Most runs end up in a few rooms, so asking for a few would mostly leave no fair path.
                return Text::atom(format!("!({})", maze::some_rooms(self.signature, draws, 3).text));
            }
            if self.signature.cellar.is_some() && draws.chance(85) {
                let (fact, sign) = (cellar::fact(self.signature, draws), draws.pick(&["", "", "!"]));
                return Text::atom(format!("{sign}({})", fact.text));
            }
        }
        let deontic = if self.fragment == Fragment::Present { 0 } else { 3 };
        match draws.weighted(&[(16, 0), (20, 1), (deontic, 2), (1, 3)]) {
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
        let operator =
            draws.pick(&["K", "K", "GK", "DK", "GCK", if self.fragment == Fragment::Present { "K" } else { "KH" }]);
        let who = match operator {
            // A cellar's Environment sees everything.
            "K" if self.signature.cellar.is_some() => draws.pick(&self.signature.agents[1..]),
            "K" => self.agent(draws),
            "KH" if draws.chance(50) => format!("{}, {}", self.agent(draws), self.group(draws)),
            "KH" => format!("{}, {}", self.agent(draws), self.agent(draws)),
            _ => self.group(draws),
        };
        let fragment = if self.fragment == Fragment::StarPath { Fragment::StarState } else { self.fragment };
        let known = Self { fragment, is_known: true, ..self.clone() }.formula(draws, depth).text;
        if self.signature.recall.is_some() && self.bound.is_empty() && draws.chance(60) {
            return Text::atom(format!("({operator}({who}, {known}) or {operator}({who}, !({known})))"));
        }
        Text::atom(format!("{operator}({who}, {known})"))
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
        let operator = if self.fragment == Fragment::Bounded { "X" } else { draws.pick(&["X", "F", "G", "U"]) };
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
