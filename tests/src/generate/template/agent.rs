//! The Environment or a family of agents, in today's ISPL or the older one.

use std::collections::BTreeSet;

use super::condition::Place;
use super::signature::{Role, Signature, Type, Variable};
use super::tree::{Evolution, Fold, Tree, row};
use crate::generate::sketch::AgentSketch;
use crate::generate::tape::{Draws, Tape};
use crate::generate::text::Level;

pub fn agent(signature: &Signature, index: usize, sketch: &AgentSketch) -> Tree {
    let (role, draws) = (&signature.roles[index], &mut Draws::new(&sketch.other));
    let (loops, name, context) = signature.constants.context.each(draws, &role.family);
    let mut place = Place { signature, context, role: Some(index), lobsvars: Vec::new() };
    let hidden = signature.roles[0].variables.iter().filter(|variable| !variable.obsvar);
    for variable in hidden.filter(|_| index > 0 && !signature.older) {
        let (loops, inner) = place.context.loops(draws, 60);
        if inner.can_name(&variable.family) && draws.chance(75) {
            place.lobsvars.push(Tree::from(inner.member(draws, &variable.family)).repeated(loops, "Lobsvars"));
        }
    }
    let writer = Writer { role, sketch, place };
    let body = if signature.older { writer.older(draws) } else { writer.current(draws) };
    row!["Agent ", name, "\n", body, "end Agent\n"].repeated(loops, "an agent")
}

struct Writer<'a> {
    role: &'a Role,
    sketch: &'a AgentSketch,
    place: Place<'a>,
}

impl Writer<'_> {
    fn current(&self, draws: &mut Draws) -> Tree {
        let Self { role, sketch, place } = self;
        let mut declarations = |heading: &str, obsvar: bool| {
            let variables = role.variables.iter().filter(|variable| variable.obsvar == obsvar);
            Tree::section(heading, variables.map(|variable| self.declaration(draws, variable, heading)).collect())
        };
        let observed = match place.role {
            Some(0) => declarations("Obsvars:", true),
            _ => row!["Lobsvars = ", Tree::braces(place.lobsvars.clone()), ";\n"],
        };
        let red = sketch.red.iter().map(|tape| row![place.condition(&mut Draws::new(tape), 1, false), ";"]);
        let evolution = sketch.evolution.iter().filter(|_| !role.variables.is_empty());
        row![
            observed,
            declarations("Vars:", false),
            Tree::section("RedStates:", red.collect()),
            row!["Actions = ", place.context.every_name(draws, &role.actions, "Actions"), ";\n"],
            Tree::section("Protocol:", self.protocol(draws)),
            Tree::section("Evolution:", evolution.map(|tape| self.evolution_line(tape)).collect()),
        ]
    }

    fn older(&self, draws: &mut Draws) -> Tree {
        let Self { role, sketch, place } = self;
        let (context, states) = (&place.context, &place.signature.values);
        let protocol = states.iter().map(|family| {
            let (loops, state, inner) = context.each(draws, family);
            let actions = inner.one_name_or_more(draws, &role.actions, "a protocol's actions");
            row![state, " : ", actions, ";"].repeated(loops, "the older Protocol")
        });
        let protocol = Tree::section("Protocol:", protocol.collect());
        let evolution = sketch.evolution.iter().map(|tape| {
            let draws = &mut Draws::new(tape);
            let (loops, inner) = place.loops(draws, 40);
            let state = inner.context.any_name(draws, states);
            row![state, " if ", inner.condition(draws, 2, true), ";"].repeated(loops, "the older Ev")
        });
        row![
            row!["Lstate = ", context.every_name(draws, states, "the older Lstate"), ";\n"],
            row!["Lgreen = ", context.one_name_or_more(draws, states, "the older Lgreen"), ";\n"],
            row!["Action = ", context.every_name(draws, &role.actions, "Actions"), ";\n"],
            protocol,
            Tree::section("Ev:", evolution.collect()),
        ]
    }

    fn declaration(&self, draws: &mut Draws, variable: &Variable, heading: &str) -> Tree {
        let (loops, name, inner) = self.place.context.each(draws, &variable.family);
        let domain = match &variable.kind {
            Type::Boolean => "boolean".into(),
            Type::Enumeration => inner.every_name(draws, &self.place.signature.values, "an enumeration"),
            Type::Range(axis) => {
                let mut high = axis.high.clone();
                if let Some(variable) = inner.bound.last().filter(|_| draws.chance(30)) {
                    high = high.infix("+", Tree::constant(variable).infix("%", 2)).noted("range: by a loop variable");
                }
                row![Tree::Literal(Box::new(axis.low.clone())), "..", Tree::Literal(Box::new(high))].noted("range")
            }
        };
        row![name, " : ", domain, ";"].repeated(loops, heading.trim_end_matches(':'))
    }

    fn protocol(&self, draws: &mut Draws) -> Vec<Tree> {
        let Self { role, sketch, place } = self;
        let line = |tape| {
            let draws = &mut Draws::new(tape);
            let (loops, inner) = place.loops(draws, 40);
            let actions = inner.context.one_name_or_more(draws, &role.actions, "a protocol's actions");
            row![inner.condition(draws, 2, false), " : ", actions, ";"].repeated(loops, "Protocol")
        };
        let mut lines: Vec<Tree> = sketch.protocol.iter().map(line).collect();
        // An Environment with no lines may take any action, unlike one whose lines are all false.
        let has_lines =
            !lines.is_empty() && place.context.always(|scope| lines.iter().any(|line| !scope.copies(line).is_empty()));
        if !((has_lines || place.role == Some(0)) && draws.chance(12)) {
            let once = Some(place.context.loops(draws, 60))
                .filter(|(loops, _)| place.context.always(|scope| scope.runs(loops).len() == 1));
            let (loops, inner) = once.unwrap_or_else(|| (Vec::new(), place.context.clone()));
            let actions = match draws.chance(30) {
                true => inner.one_name_or_more(draws, &role.actions, "a protocol's actions"),
                false => inner.every_name(draws, &role.actions, "a protocol's actions"),
            };
            lines.push(row!["Other : ", actions, ";"].repeated(loops, "Other"));
        }
        lines
    }

    fn evolution_line(&self, tape: &Tape) -> Tree {
        let draws = &mut Draws::new(tape);
        let single_assignment = self.place.signature.single_assignment;
        let (loops, place) = self.place.loops(draws, 40);
        let is_allowed = |assignments: &Tree| {
            place.context.always(|scope| {
                let targets: Vec<String> = scope.assignments(assignments).into_iter().map(|(name, _)| name).collect();
                targets.len() == BTreeSet::from_iter(&targets).len() && !(single_assignment && targets.len() > 1)
            })
        };
        let drawn = (0..2).find_map(|_| Some(self.assignments(draws, &place, 2)).filter(is_allowed));
        let assignments = drawn.unwrap_or_else(|| self.assignments(draws, &place, 0));
        let condition = place.condition(draws, 2, true);
        let variable = place.context.member(draws, &self.role.variables[0].family);
        let line = Evolution { assignments, condition, single_assignment, variable };
        Tree::Evolution(Box::new(line)).repeated(loops, "Evolution")
    }

    fn assignments(&self, draws: &mut Draws, place: &Place, depth: usize) -> Tree {
        if depth > 0 && draws.chance(55) {
            if draws.chance(30) {
                return self
                    .assignments(draws, place, depth - 1)
                    .infix("and", self.assignments(draws, place, depth - 1));
            }
            let (loops, inner) = place.loops(draws, 100);
            return self.assignments(draws, &inner, depth - 1).folded(Fold::All, loops, "an assignment");
        }
        let variables = &self.role.variables;
        let target = Some(&variables[draws.below(variables.len())]).filter(|own| place.context.can_name(&own.family));
        let Variable { family, kind, .. } = target.unwrap_or(&variables[0]);
        let name = Tree::from(place.context.member(draws, family));
        // MCMAS lets no assignment read a Lobsvar.
        let lobsvars = if place.signature.modest { Vec::new() } else { place.lobsvars.clone() };
        let place = Place { lobsvars, ..place.clone() };
        let value = match (draws.weighted(&[(10, 0), (4, 1), (1, 2), (2, 3), (1, 4)]), kind) {
            (1, Type::Range(_)) => name.clone().infix("+", draws.pick(&[1, -1])),
            (2, Type::Range(axis)) => place.beyond(draws, axis).noted("out of range by arithmetic: assigned"),
            (3, Type::Range(_)) => place.arithmetic(draws, name.clone(), 1),
            (4, Type::Range(_)) => place.sum(draws, 1),
            (_, Type::Range(_)) => place.value(draws, kind),
            (1.., Type::Boolean) => Tree::Prefix(Box::new("~".into()), Level::Complement, Box::new(name.clone())),
            _ => place.like(draws, kind),
        };
        name.infix("=", value)
    }
}
