//! The text of one agent, in today's ISPL or the older one.

use super::cellar::Cellar;
use super::condition::{Place, constant, includes};
use super::formula::{self, Fragment};
use super::signature::{Signature, Type, Variable, braces};
use super::sketch::AgentSketch;
use super::tape::{Draws, Tape};
use super::text::{Level, Text};
use super::{maze, section};

pub fn agent(signature: &Signature, index: usize, sketch: &AgentSketch) -> String {
    let writer = Writer { signature, index, sketch, place: Place::new(signature, Some(index)) };
    let body = if signature.older { writer.older() } else { writer.current() };
    format!("Agent {}\n{}end Agent\n", signature.agents[index], body.concat())
}

struct Writer<'a> {
    signature: &'a Signature,
    index: usize,
    sketch: &'a AgentSketch,
    place: Place<'a>,
}

impl Writer<'_> {
    fn current(&self) -> Vec<String> {
        let Self { signature, index, sketch, place } = self;
        let own = signature.variables_of(*index);
        let declarations = |obsvar| own.iter().filter(move |v| v.obsvar == obsvar).map(|v| declaration(v));
        let observed = signature.variables.iter().filter(|variable| variable.observers.contains(index));
        let observed: Vec<String> = observed.map(|variable| variable.name.clone()).collect();
        let red = sketch.red.iter().map(|tape| place.condition(&mut Draws::new(tape), 1).text);
        let evolution = match (&signature.maze, &signature.cellar) {
            _ if own.is_empty() => Vec::new(),
            (Some(tape), _) => maze::doors(signature, tape),
            (_, Some(tape)) if *index == 0 => Cellar::new(signature, tape).doors(),
            _ => sketch.evolution.iter().map(|tape| self.evolution_line(tape)).collect(),
        };
        vec![
            match index {
                0 => section("  ", "Obsvars:", declarations(true)),
                _ => format!("  Lobsvars = {};\n", braces(&observed)),
            },
            section("  ", "Vars:", declarations(false)),
            section("  ", "RedStates:", red),
            format!("  Actions = {};\n", braces(&signature.actions[*index])),
            section("  ", "Protocol:", self.protocol()),
            section("  ", "Evolution:", evolution),
        ]
    }

    fn older(&self) -> Vec<String> {
        let Self { signature, index, sketch, place } = self;
        let Type::Enumeration(states) = &signature.variables_of(*index)[0].kind else { panic!("not an Lstate") };
        let actions = &signature.actions[*index];
        let green = sketch.red.as_ref().map_or(states.clone(), |tape| Draws::new(tape).some(states, 50));
        let choices = sketch.protocol.concat();
        let mut draws = Draws::new(&choices);
        let listed = if signature.reckless { draws.some(states, 85) } else { states.clone() };
        let protocol = listed.iter().map(|state| format!("{state} : {}", braces(&draws.some(actions, 60))));
        let evolution = sketch.evolution.iter().map(|tape| {
            let mut draws = Draws::new(tape);
            format!("{} if {}", draws.pick(states), place.trigger(&mut draws).text)
        });
        vec![
            format!(
                "  Lstate = {};\n  Lgreen = {};\n  Action = {};\n",
                braces(states),
                braces(&green),
                braces(actions)
            ),
            section("  ", "Protocol:", protocol),
            section("  ", "Ev:", evolution),
        ]
    }

    fn protocol(&self) -> Vec<String> {
        let actions = &self.signature.actions[self.index];
        if actions.is_empty() {
            return Vec::new();
        }
        if self.signature.tests_knowledge && !self.sketch.protocol.is_empty() {
            return self.knowing_protocol(actions);
        }
        let line = |tape| {
            let mut draws = Draws::new(tape);
            let enabled = braces(&draws.some(actions, 35));
            format!("{} : {enabled}", self.place.condition(&mut draws, 1).text)
        };
        let mut lines: Vec<String> = self.sketch.protocol.iter().map(line).collect();
        let mut draws = Draws::new(&self.sketch.other);
        let other = format!("Other : {}", braces(&draws.some(actions, 75)));
        let may_omit = if lines.is_empty() { self.index == 0 } else { self.signature.reckless };
        if !(may_omit && draws.chance(if lines.is_empty() { 50 } else { 30 })) {
            lines.push(other);
        }
        lines
    }

    /// Each line mostly has an action of its own, so that what the tests come to shows in the runs.
    fn knowing_protocol(&self, actions: &[String]) -> Vec<String> {
        let parentheses = self.signature.style.parentheses;
        let enabled = |draws: &mut Draws, line: usize| {
            let own = actions[line % actions.len()].clone();
            braces(&if draws.chance(15) { draws.some(actions, 50) } else { vec![own] })
        };
        let test = |draws: &mut Draws| {
            let depth = draws.pick(&[0, 0, 0, 1, 1, 2]);
            let known = formula::Writer::new(self.signature, Fragment::Present).formula(draws, depth);
            Text::atom(format!("K({}, {})", self.signature.agents[self.index], known.text))
        };
        let line = |(line, tape): (usize, &Tape)| {
            let mut draws = Draws::new(tape);
            let (enabled, form, first) = (enabled(&mut draws, line + 1), draws.below(8), test(&mut draws));
            let condition = match form {
                4 => parentheses.prefix("!", Level::Prefix, first),
                5 => self.place.and(self.place.condition(&mut draws, 0), first),
                6 | 7 => parentheses.infix(first, "or", Level::Or, test(&mut draws)),
                _ => first,
            };
            format!("{} : {enabled}", condition.text)
        };
        let mut draws = Draws::new(&self.sketch.other);
        let other = format!("Other : {}", enabled(&mut draws, 0));
        let has_other = !(self.signature.reckless && draws.chance(12));
        self.sketch.protocol.iter().enumerate().map(line).chain(has_other.then_some(other)).collect()
    }

    fn evolution_line(&self, tape: &Tape) -> String {
        let mut draws = Draws::new(tape);
        let others = if self.signature.single_assignment { 0 } else { 30 };
        let targets = draws.some(&self.signature.variables_of(self.index), others);
        let mut condition = self.place.trigger(&mut draws);
        let mut assignments = Vec::new();
        for target in targets {
            let (value, guard) = self.value(&mut draws, target);
            assignments.push(format!("{} = {}", target.name, value.text));
            condition = guard.into_iter().fold(condition, |all, guard| self.place.and(all, guard));
        }
        format!("{} if {}", assignments.join(" and "), condition.text)
    }

    /// A value to assign, and any condition that keeps it in range.
    fn value(&self, draws: &mut Draws, target: &Variable) -> (Text, Option<Text>) {
        let (place, reckless) = (&self.place, self.signature.reckless);
        let name = place.name(target);
        let value = match (draws.weighted(&[(4, 0), (2, 1), (4, 2), (2, 3)]), &target.kind) {
            (1, kind) => place.variable(draws, |source| assignable(kind, source, reckless)).unwrap(),
            (2, Type::Boolean) => self.signature.style.parentheses.prefix("~", Level::Complement, name),
            (3, Type::Boolean) => place.bits(draws, 2),
            (3, Type::Range(..)) if reckless => place.arithmetic(draws, name, 1),
            (2 | 3, &Type::Range(low, high)) => {
                let (step, test, bound) = draws.pick(&[("+", "<", high), ("-", ">", low)]);
                let value = Text { text: format!("{} {step} 1", name.text), level: Level::Sum };
                return (value, (!reckless).then(|| place.compare(name, test, Text::atom(bound))));
            }
            (_, kind) => constant(draws, kind),
        };
        (value, None)
    }
}

fn assignable(target: &Type, source: &Type, may_block: bool) -> bool {
    match (target, source) {
        (Type::Boolean, Type::Boolean) => true,
        (Type::Enumeration(a), Type::Enumeration(b)) => includes(a, b) && includes(b, a),
        (Type::Range(low, high), Type::Range(from, to)) if may_block => low <= to && from <= high,
        (Type::Range(low, high), Type::Range(from, to)) => low <= from && to <= high,
        _ => false,
    }
}

fn declaration(variable: &Variable) -> String {
    let domain = match &variable.kind {
        Type::Boolean => "boolean".to_owned(),
        Type::Enumeration(values) => braces(values),
        Type::Range(low, high) => format!("{low}..{high}"),
    };
    format!("{} : {domain}", variable.name)
}
