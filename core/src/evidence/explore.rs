//! Pages of sets of states and steps. A page costs the same wherever it lies, so any set can be sampled.

use num_bigint::BigUint;

use super::Describer;
use crate::bdd::{Bdd, Census, Levels};
use crate::budget::Budgeted;
use crate::report::{AgentActions, FiredLine, StatePage, Step, StepPage};
use crate::symbolic::Point;
use crate::syntax::Span;
use crate::text::positions;

/// The size of `set`, and up to `limit` of its members from number `offset`.
fn page(set: &Bdd, levels: &Levels, offset: &BigUint, limit: usize) -> Budgeted<(String, Vec<Point>)> {
    let census = Census::new(set, levels);
    let members =
        (0..limit).map_while(|index| census.nth(offset + index)).map(|point| set.manager().poll().map(|()| point));
    Ok((census.total().to_string(), members.collect::<Budgeted<_>>()?))
}

impl Describer<'_> {
    pub fn states(&self, set: &Bdd, offset: &BigUint, limit: usize) -> Budgeted<StatePage> {
        let (total, points) = page(set, &self.encoding().state, offset, limit)?;
        Ok(StatePage { total, states: points.iter().map(|point| self.info(point)).collect::<Budgeted<_>>()? })
    }

    pub fn enabled_actions(&self, point: &Point) -> Budgeted<Vec<AgentActions>> {
        let mut enabled: Vec<AgentActions> = Vec::new();
        for (id, agent) in self.model().agents.iter().enumerate().filter(|(_, agent)| !agent.actions.is_empty()) {
            let protocol = self.frame.system.protocol(id);
            let mut actions: Vec<String> = Vec::new();
            for (index, name) in agent.actions.iter().enumerate() {
                let action = self.encoding().performs(id, index)?.pick().unwrap_or_default();
                if protocol.holds_at(&point.union(&action)) {
                    actions.push(name.clone());
                }
            }
            enabled.push(AgentActions { agent: agent.name.clone(), actions });
        }
        Ok(enabled)
    }

    fn step(&self, source: &str, from: &Point, step: &Point) -> Budgeted<Step> {
        let encoding = self.encoding();
        let (to, actions) = (step.within(&encoding.state), step.minus(&encoding.state));
        let mut lines: Vec<(&str, Span)> = Vec::new();
        for (id, agent) in self.model().agents.iter().enumerate() {
            lines.extend(
                encoding.fired(id, from, &actions, &to)?.into_iter().map(|line| (agent.name.as_str(), line.span)),
            );
        }
        let places = positions(source, &lines.iter().flat_map(|(_, span)| [span.start, span.end]).collect::<Vec<_>>());
        let fired = lines.iter().zip(places.chunks_exact(2));
        let fired = fired.map(|((agent, _), ends)| FiredLine {
            agent: (*agent).to_owned(),
            line: ends[0].0,
            end_line: ends[1].0,
        });
        Ok(Step { actions: self.joint_action(&actions), to: self.info(&to)?, fired: fired.collect() })
    }

    /// The steps from `from` whose joint action is among `allowed`. `source` is the model's text.
    pub fn steps(
        &self,
        source: &str,
        from: &Point,
        allowed: &Bdd,
        offset: &BigUint,
        limit: usize,
    ) -> Budgeted<StepPage> {
        let levels = self.encoding().state.union(&self.encoding().all_actions());
        let (total, steps) = page(&self.frame.system.steps(from)?.and(allowed)?, &levels, offset, limit)?;
        Ok(StepPage { total, steps: steps.iter().map(|step| self.step(source, from, step)).collect::<Budgeted<_>>()? })
    }
}
