//! Whether a reachable joint action has several successors.

use super::anomalies::example;
use super::encoding::Time;
use super::system::System;
use crate::bdd::Bdd;
use crate::budget::Budgeted;
use crate::model::{EvolutionLine, VariableId};

/// The states and joint actions under which two of `lines` are enabled.
fn overlap(system: &System, lines: &[&EvolutionLine]) -> Budgeted<Bdd> {
    let nowhere = system.encoding.manager.constant(false);
    let (mut one, mut two) = (nowhere.clone(), nowhere);
    for line in lines {
        let enabled = system.encoding.condition(&line.condition)?;
        (two, one) = (two.or(&one.and(&enabled)?)?, one.or(&enabled)?);
    }
    Ok(two)
}

/// A variable to which `lines` can give two values in one of `steps`, and the steps where they can.
fn undetermined(system: &System, lines: &[&EvolutionLine], steps: &Bdd) -> Budgeted<Option<(VariableId, Bdd)>> {
    let encoding = &system.encoding;
    let (effect, next) = (encoding.effect(lines)?.and(steps)?, encoding.changing.primed());
    for assignment in lines.iter().flat_map(|line| &line.assignments) {
        for level in encoding.levels(assignment.target, Time::Next) {
            let with = |value: bool| effect.and_exists(&encoding.manager.literal(level, value), &next);
            let both = with(true)?.and(&with(false)?)?;
            if !both.is_false() {
                return Ok(Some((assignment.target, both)));
            }
        }
    }
    Ok(None)
}

/// If there is such a joint action, a clause that says what it leaves open.
pub(crate) fn nondeterminism(system: &System) -> Budgeted<Option<String>> {
    let (encoding, model) = (&system.encoding, &system.encoding.model);
    let mut live: Option<Bdd> = None;
    for (id, agent) in model.agents.iter().enumerate() {
        for lines in encoding.rivals(id) {
            let overlap = overlap(system, &lines)?;
            if !overlap.meets(&system.reachable)? {
                continue;
            }
            let live = match &live {
                Some(live) => live,
                None => {
                    let everybody = system.moves(&Vec::from_iter(0..model.agents.len()));
                    live.insert(system.moves_into(&everybody, &encoding.manager.constant(true))?)
                }
            };
            if let Some((variable, steps)) = undetermined(system, &lines, &overlap.and(live)?)? {
                let place = example(system, &steps, &agent.view);
                return Ok(Some(format!(
                    "evolution lines give `{}` different values{place}",
                    model.qualified(variable)
                )));
            }
        }
    }
    Ok(None)
}
