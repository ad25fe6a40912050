//! Formulae of strategy logic, in which a temporal operator stands only where every player is bound.

use super::board::{Agent, Board, ENVIRONMENT, GROUPS, PROPOSITIONS};
use crate::generate::tape::Draws;
use crate::generate::text::{Level, Parentheses, Text};

/// The oracle's work is exponential in this. The quantifier of an agent with no choice is not counted.
const MOST_NESTED: usize = 3;
/// Variables have a name space of their own, so some are named as an agent, an action or a proposition is.
const VARIABLES: [&str; 6] = ["x", "y", "z", "P", "a", "p"];

#[derive(Clone)]
pub struct Writer<'a> {
    board: &'a Board,
    parentheses: Parentheses,
    /// One for each counted quantifier around this place.
    variables: Vec<&'static str>,
    unbound: Vec<&'a Agent>,
}

fn quantifier(draws: &mut Draws, variable: &str) -> String {
    if draws.chance(45) { format!("[[{variable}]] ") } else { format!("<<{variable}>> ") }
}

impl<'a> Writer<'a> {
    pub fn new(board: &'a Board, parentheses: Parentheses) -> Self {
        Self { board, parentheses, variables: Vec::new(), unbound: board.players() }
    }

    /// An entry of the Formulae section, without its `;`.
    pub fn property(&self, draws: &mut Draws) -> String {
        let depth = draws.pick(&[1, 1, 2, 2, 2, 3, 3]);
        self.formula(draws, depth).text
    }

    /// A formula about a play, with no quantifier or binding.
    pub fn goal(&self, draws: &mut Draws) -> String {
        let tense = |draws: &mut Draws| self.temporal(draws, |draws| self.atom(draws));
        match draws.below(6) {
            0..4 => tense(draws).text,
            4 => self.temporal(draws, tense).text,
            _ => self.connective(draws, tense).text,
        }
    }

    fn formula(&self, draws: &mut Draws, depth: usize) -> Text {
        if depth == 0 && (self.unbound.is_empty() || !draws.chance(15)) {
            return self.atom(draws);
        }
        let (whole, below) = (usize::from(self.unbound.is_empty()), depth.saturating_sub(1));
        let room = usize::from(self.variables.len() < MOST_NESTED);
        let forms = [
            (22 * whole, "temporal"),
            (30 * (1 - whole), "profile"),
            (5 * whole * room * below, "content"),
            (4 * whole * room, "deviation"),
            (2 * room, "quantifier"),
            (3 * usize::from(!self.variables.is_empty()), "binding"),
            (5 * below, "connective"),
            (4 * below + 2 * whole, "modality"),
            (2 * whole, "negation"),
        ];
        // An operand of a connective or a modality is never a mere atom, on which no strategy bears.
        let operand = |draws: &mut Draws| self.formula(draws, below);
        let mut inner = self.clone();
        let prefixes = match draws.weighted(&forms) {
            "temporal" => return self.temporal(draws, operand),
            "content" => return self.content(draws, below),
            "connective" => return self.connective(draws, operand),
            "modality" => return self.modality(draws, operand),
            "negation" => vec!["!".to_owned()],
            "profile" => inner.profile(draws),
            "deviation" => inner.deviation(draws),
            "quantifier" => vec![inner.quantify(draws).1],
            _ => {
                let (agent, variable) = (self.agent(draws), draws.pick(&self.variables));
                vec![inner.bind(agent, variable)]
            }
        };
        // Now and then nothing consults the strategies.
        let depth = if draws.chance(4) { 0 } else { depth.max(1) };
        self.under(&prefixes, inner.formula(draws, depth))
    }

    fn under(&self, prefixes: &[String], operand: Text) -> Text {
        prefixes.iter().rfold(operand, |text, prefix| self.parentheses.prefix(prefix, Level::Prefix, text))
    }

    /// A new variable, which at times shadows another, and its quantifier.
    fn quantify(&mut self, draws: &mut Draws) -> (&'static str, String) {
        let variable = if draws.chance(15) { draws.pick(&VARIABLES) } else { VARIABLES[self.variables.len()] };
        self.variables.push(variable);
        (variable, quantifier(draws, variable))
    }

    fn bind(&mut self, agent: &str, variable: &str) -> String {
        self.unbound.retain(|other| other.name != agent);
        format!("({agent}, {variable}) ")
    }

    /// Binds all who are unbound, each after its own quantifier or after them all.
    fn profile(&mut self, draws: &mut Draws) -> Vec<String> {
        let (mut prefixes, mut bindings) = (Vec::new(), Vec::new());
        let is_interleaved = draws.chance(30);
        while !self.unbound.is_empty() {
            let agent = draws.pick(&self.unbound);
            let shares = !self.variables.is_empty() && draws.chance(18);
            let variable = if !agent.has_choice() && !shares {
                let own = format!("own_{}", agent.name);
                prefixes.push(quantifier(draws, &own));
                own
            } else if shares || self.variables.len() == MOST_NESTED {
                draws.pick(&self.variables).to_owned()
            } else {
                let (variable, quantifier) = self.quantify(draws);
                prefixes.push(quantifier);
                variable.to_owned()
            };
            let binding = self.bind(agent.name, &variable);
            if is_interleaved {
                prefixes.push(binding)
            } else {
                bindings.insert(draws.below(bindings.len() + 1), binding)
            }
        }
        [prefixes, bindings].concat()
    }

    /// Binds some players to a new variable.
    fn deviation(&mut self, draws: &mut Draws) -> Vec<String> {
        let (variable, quantifier) = self.quantify(draws);
        let deviators = draws.some(&self.board.players(), 12);
        [quantifier].into_iter().chain(deviators.iter().map(|agent| self.bind(agent.name, variable))).collect()
    }

    /// That whoever could reach a goal by deviating has reached it, as in an equilibrium.
    fn content(&self, draws: &mut Draws, depth: usize) -> Text {
        let one = |draws: &mut Draws| {
            let (agent, goal) = (draws.pick(&self.board.players()), self.temporal(draws, |draws| self.atom(draws)));
            let deviation = self.under(&["<<d>> ".to_owned(), format!("({}, d) ", agent.name)], goal.clone());
            self.parentheses.infix(deviation, "->", Level::Implies, goal)
        };
        let (first, second) = (one(draws), if draws.chance(50) { self.formula(draws, depth) } else { one(draws) });
        let (operator, level) = draws.pick(&[("and", Level::And), ("and", Level::And), ("->", Level::Implies)]);
        self.parentheses.infix(first, operator, level, second)
    }

    /// It binds loosest of all, and groups to the right.
    fn until(&self, left: Text, right: Text) -> Text {
        let is_bare = self.parentheses == Parentheses::Fewest;
        self.parentheses.infix(left, "U", Level::Binder, if is_bare { Text::atom(right.text) } else { right })
    }

    fn temporal(&self, draws: &mut Draws, operand: impl Fn(&mut Draws) -> Text) -> Text {
        match draws.pick(&["F ", "F ", "F ", "G ", "G ", "X ", "X ", "U", "U"]) {
            "U" => self.until(operand(draws), operand(draws)),
            tense => self.parentheses.prefix(tense, Level::Prefix, operand(draws)),
        }
    }

    fn connective(&self, draws: &mut Draws, operand: impl Fn(&mut Draws) -> Text) -> Text {
        let infixes = [("and", Level::And), ("or", Level::Or), ("->", Level::Implies), ("<->", Level::Iff)];
        if draws.chance(15) {
            return self.parentheses.prefix("!", Level::Prefix, operand(draws));
        }
        let (operator, level) = draws.pick(&infixes);
        self.parentheses.infix(operand(draws), operator, level, operand(draws))
    }

    /// An operator that ranges over the unrestricted model.
    fn modality(&self, draws: &mut Draws, operand: impl Fn(&mut Draws) -> Text) -> Text {
        let (agent, group) = (self.agent(draws), draws.pick(&GROUPS));
        let who = match draws.pick(&["K", "K", "O", "KH", "GK", "DK", "GCK", "A", "A", "E", "E", "<>", "<>", "<>"]) {
            name @ ("K" | "O") => return Text::atom(format!("{name}({agent}, {})", operand(draws).text)),
            "KH" => return Text::atom(format!("KH({agent}, {group}, {})", operand(draws).text)),
            "<>" => format!("<{group}>"),
            name @ ("A" | "E") => name.to_owned(),
            name => return Text::atom(format!("{name}({group}, {})", operand(draws).text)),
        };
        match draws.pick(&["X", "F", "G", "U"]) {
            "U" => Text::atom(format!("{who}({})", self.until(operand(draws), operand(draws)).text)),
            tense => self.parentheses.prefix(&format!("{who}{tense} "), Level::Prefix, operand(draws)),
        }
    }

    fn atom(&self, draws: &mut Draws) -> Text {
        let proposition = Text::atom(draws.pick(&PROPOSITIONS));
        match draws.weighted(&[(22, "it"), (14, "not"), (1, "constant"), (1, "red"), (3, "known")]) {
            "it" => proposition,
            "not" => self.parentheses.prefix("!", Level::Prefix, proposition),
            "constant" => Text::atom(draws.chance(70)),
            "red" => Text::atom(format!("{}.RedStates", self.agent(draws))),
            _ => self.modality(draws, |_| proposition.clone()),
        }
    }

    /// At times the Environment, even if it has no actions or is not written.
    fn agent(&self, draws: &mut Draws) -> &'static str {
        if draws.chance(15) { ENVIRONMENT } else { draws.pick(&self.board.players()).name }
    }
}
