//! Random well-typed ISPL over the whole language, as text.
//!
//! proptest draws and shrinks a [`Sketch`]; a [`Case`] is what a sketch spells in some [`Style`].

mod agent;
mod cellar;
mod condition;
mod formula;
mod game;
mod maze;
mod names;
mod run;
mod signature;
mod sketch;
mod tape;
mod template;
mod text;
mod tuning;

pub use formula::Fragment;
pub use game::Game;
pub use names::Names;
pub use run::{Failure, LastFailure, for_all, for_all_games, for_all_in, for_all_templates, for_all_with_recall};
pub use sketch::Sketch;
pub use template::Template;
pub use text::Parentheses;
pub use tuning::AMPLE;

use cellar::Cellar;
use condition::{Place, constant};
use formula::Writer;
use ispl_core::tuning::Tuning;
use signature::{Signature, Type};
use tape::Draws;
use text::Text;

/// Ways of writing a file that must not change its meaning.
#[derive(Clone, Copy, Debug, Default)]
pub struct Style {
    pub names: Names,
    /// The agents after the Environment in the opposite order.
    pub reordered: bool,
    pub parentheses: Parentheses,
}

impl Style {
    pub const COLLIDING: Self = Self { names: Names::Colliding, reordered: false, parentheses: Parentheses::Fewest };
}

#[derive(Clone, Debug, PartialEq)]
pub struct Case {
    /// Everything before the Formulae section.
    pub model: String,
    pub formulae: Vec<String>,
    /// As for `ispl check`.
    pub flags: String,
    pub tuning: Tuning,
}

impl Case {
    /// The file, opening with a comment that says how to run it.
    pub fn source(&self) -> String {
        format!("-- ispl check {}\n{}{}", self.flags, self.model, section("", "Formulae", self.formulae.clone()))
    }
}

impl Sketch {
    pub fn case(&self, style: Style) -> Case {
        let signature = Signature::new(self, style);
        let (heading, flags) = match signature.recall {
            Some(recall) => self.recall_settings(recall),
            None => (String::new(), self.flags(&signature)),
        };
        let strategic = if flags.contains("--atlk") { 30 } else { 1 };
        let bounded = if signature.recall.is_some() { 6 } else { 0 };
        let fragments = [
            (14, Fragment::Branching),
            (strategic, Fragment::Strategic),
            (5, Fragment::Mu),
            (5, Fragment::Ltl),
            (5, Fragment::StarState),
            (bounded, Fragment::Bounded),
        ];
        let formula = |tape| {
            let mut draws = Draws::new(tape);
            Writer::new(&signature, draws.weighted(&fragments)).property(&mut draws)
        };
        let formulae = self.formulae.iter().map(formula).collect();
        let mut tuning = tuning::tuning(&self.tuning);
        if let Some([_, tape]) = &self.recall {
            tuning = tuning::with_recall(tuning, tape);
        }
        Case { model: heading + &self.model(&signature), formulae, flags, tuning }
    }

    /// The formulae, all drawn from one fragment.
    pub fn formulae(&self, fragment: Fragment) -> Vec<String> {
        let signature = Signature::new(self, Style::default());
        self.formulae.iter().map(|tape| Writer::new(&signature, fragment).property(&mut Draws::new(tape))).collect()
    }

    fn flags(&self, signature: &Signature) -> String {
        let mut draws = Draws::new(&self.flags);
        let atlk = draws.weighted(&[(9, ""), (3, "--atlk 0"), (2, "--atlk 1"), (6, "--atlk 2")]);
        let group = format!("--uniform-group {}", draws.pick(&signature.groups).0);
        format!("{atlk} {}", draws.weighted(&[(13, ""), (4, &group), (3, "--uniform")])).trim().to_owned()
    }

    /// The `Recall` line and the flags: the line alone, the flag alone, or the flag against the line.
    fn recall_settings(&self, recall: &str) -> (String, String) {
        let mut draws = Draws::new(&self.flags);
        let atlk = draws.weighted(&[(7, ""), (2, "--atlk 0"), (1, "--atlk 1")]);
        let flag = format!("--recall {}", recall.to_lowercase());
        let other = draws.pick(&["None", "Clock", "Perfect"]);
        let (line, flag) = draws.weighted(&[(4, (Some(recall), "")), (1, (None, &flag)), (1, (Some(other), &flag))]);
        (line.map(|kind| format!("Recall = {kind};\n")).unwrap_or_default(), format!("{atlk} {flag}").trim().to_owned())
    }

    fn model(&self, signature: &Signature) -> String {
        let mut order: Vec<usize> = (1..self.agents.len()).collect();
        if signature.style.reordered {
            order.reverse();
        }
        if signature.has_environment {
            order.insert(if signature.older { order.len() } else { 0 }, 0);
        }
        let outside = Place::new(signature, None);
        let propositions = signature.propositions.iter().zip(&self.propositions).map(|(name, tape)| {
            let condition = match signature.maze {
                Some(_) => maze::some_rooms(signature, &mut Draws::new(tape), 3),
                None if signature.cellar.is_some() => cellar::fact(signature, &mut Draws::new(tape)),
                None => outside.condition(&mut Draws::new(tape), 2),
            };
            format!("{name} if {}", condition.text)
        });
        let groups = signature.groups.iter().map(|(name, members)| format!("{name} = {}", signature.listed(members)));
        let fairness = self.fairness.iter().flatten().map(|tape| {
            let mut draws = Draws::new(tape);
            let depth = draws.pick(&[0, 0, 0, 1, 2]);
            Writer::new(signature, Fragment::Fairness).formula(&mut draws, depth).text
        });
        [
            if signature.single_assignment { "Semantics = SingleAssignment;\n" } else { "" }.to_owned(),
            order.iter().map(|&index| agent::agent(signature, index, &self.agents[index])).collect(),
            section("", "Evaluation", propositions),
            section("", "InitStates", [self.initial(signature, &outside).text]),
            section("", "Groups", groups),
            section("", "Fairness", fairness),
        ]
        .concat()
    }

    /// Fixes most variables, so that verdicts are not nearly all false, and at times adds any condition.
    fn initial(&self, signature: &Signature, place: &Place) -> Text {
        let mut draws = Draws::new(&self.initial);
        if signature.maze.is_some() {
            return maze::some_rooms(signature, &mut draws, 3);
        }
        let mut parts =
            Vec::from_iter(signature.cellar.as_ref().map(|tape| Cellar::new(signature, tape).initial(&mut draws)));
        for variable in signature.variables.iter().filter(|variable| signature.cellar.is_none() || variable.owner != 0)
        {
            let wide = matches!(variable.kind, Type::Range(low, high) if high - low > 4);
            let value = constant(&mut draws, &variable.kind);
            if !draws.chance(if variable.owner == 0 && !wide { 35 } else { 10 }) {
                parts.push(place.compare(place.name(variable), "=", value));
            }
        }
        if draws.chance(6) {
            parts.push(place.condition(&mut draws, 2));
        }
        let everything = || place.compare(Text::atom(0), "=", Text::atom(0));
        parts.into_iter().reduce(|all, part| place.and(all, part)).unwrap_or_else(everything)
    }
}

fn section(indent: &str, heading: &str, lines: impl IntoIterator<Item = String>) -> String {
    let lines: String = lines.into_iter().map(|line| format!("{indent}  {line};\n")).collect();
    format!("{indent}{heading}\n{lines}{indent}end {}\n", heading.trim_end_matches(':'))
}
