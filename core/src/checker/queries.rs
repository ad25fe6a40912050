//! Questions about a model beyond its verdicts: its states and steps, and why a subformula holds at a state.
//!
//! Formulae are given by their text, and subformulae by their index in [`Checker::subformulae`].

use std::rc::Rc;

use num_bigint::BigUint;

use super::{Checker, Explored};
use crate::bdd::Bdd;
use crate::budget::Phase;
use crate::check::Frame;
use crate::evidence::{Blocks, Builder, Describer, Extension, Outline, Sets, shortest_run};
use crate::model::{AgentId, Attribute, Formula, GroupKnowledge, Property};
use crate::options::Recall;
use crate::recall::Latest;
use crate::report::{
    Actions, AgentActions, AgentInfo, Evidence, GroupInfo, ModelInfo, Partition, PartitionQuery, QueryError, Report,
    Severity, Sort, State, StatePage, StateSet, StepPage, Subformula,
};
use crate::syntax::Problem;

pub(super) type Answer<T> = Result<T, QueryError>;

fn first_error(report: &Report) -> QueryError {
    let error = report.diagnostics.iter().find(|diagnostic| diagnostic.severity == Severity::Error);
    QueryError::new(error.map_or("the text has errors", |error| &error.message))
}

pub(super) fn number(offset: &str) -> Answer<BigUint> {
    offset.parse().map_err(|_| QueryError::new(format!("the offset `{offset}` is not a whole number")))
}

pub(super) fn state_formula(outline: &Outline, subformula: usize) -> Answer<usize> {
    match outline.0.get(subformula).map(|entry| entry.sort) {
        Some(Sort::State) => Ok(subformula),
        Some(_) => Err(QueryError::new("this subformula is about a path, not a state")),
        None => Err(QueryError::new(format!("the formula has no subformula {subformula}"))),
    }
}

impl Checker {
    pub(super) fn without_errors(&self) -> Answer<()> {
        if self.report.has_errors() { Err(first_error(&self.report)) } else { Ok(()) }
    }

    pub(super) fn explored(&mut self) -> Answer<Explored> {
        self.explore_real();
        self.budget.enter(Phase::Evidence, None);
        match &self.explored {
            Some(Ok(explored)) => {
                // The numbering of states follows the order of variables, and pages must agree with one another.
                explored.frame.worlds.manager().allow_reordering(Vec::new());
                Ok(explored.clone())
            }
            Some(Err(exhausted)) => Err((*exhausted).into()),
            None => Err(first_error(&self.report)),
        }
    }

    fn frame(&mut self) -> Answer<Rc<Frame>> {
        Ok(self.explored()?.frame)
    }

    /// A frame in which a subformula is exact at the points of up to `latest` steps.
    pub(super) fn frame_of(&mut self, outline: &Outline, subformula: usize, latest: Latest) -> Answer<Rc<Frame>> {
        let points = self.explored()?.points;
        if self.uniform.is_some() {
            return Ok(self.outcome(outline.0[0].formula)?.frame);
        }
        let closed = outline.0[subformula].binders.first().copied().unwrap_or(subformula);
        Ok(points.frame(outline.0[closed].formula, latest)?)
    }

    /// The states where a subformula holds at every point, of those in `care`; and the states that it is about.
    fn extension(&mut self, outline: &Outline, subformula: usize, care: &Bdd) -> Answer<Extension> {
        let frame = self.frame_of(outline, subformula, None)?;
        let (encoding, asked) = (&frame.system.encoding, care.and(&frame.worlds)?);
        let failing = asked.minus(&Sets::new(&frame, outline).within(subformula, care)?)?;
        let satisfying = encoding.last_states(&asked)?.minus(&encoding.last_states(&failing)?)?;
        Ok(Extension { judged: encoding.last_states(&frame.worlds)?, satisfying })
    }

    /// A frame in which `group` has the model's recall.
    fn doubting(&mut self, group: &[AgentId]) -> Answer<Rc<Frame>> {
        let knows = Formula::Knows(GroupKnowledge::Distributed, group.to_vec(), Box::new(Formula::Constant(true)));
        Ok(self.explored()?.points.frame(&knows, None)?)
    }

    pub(super) fn property(&self, formula: &str) -> Answer<Property> {
        self.without_errors()?;
        let (property, report) = self.read_formula(formula, 0);
        property.ok_or_else(|| first_error(&report))
    }

    /// The agents, propositions and groups. The model need not have been built.
    pub fn model(&self) -> Answer<ModelInfo> {
        self.without_errors()?;
        let model = &self.model;
        let agent = |(id, agent): (AgentId, &crate::model::Agent)| AgentInfo {
            name: agent.name.clone(),
            variables: agent
                .view
                .iter()
                .filter(|&&v| model.variables[v].owner == id)
                .map(|&v| model.qualified(v))
                .collect(),
            view: agent.view.iter().map(|&variable| model.qualified(variable)).collect(),
            actions: agent.actions.clone(),
        };
        let group = |(name, members): (&String, &Vec<AgentId>)| GroupInfo {
            name: name.clone(),
            members: members.iter().map(|&member| model.agents[member].name.clone()).collect(),
        };
        Ok(ModelInfo {
            agents: model.agents.iter().enumerate().map(agent).collect(),
            propositions: model.propositions.iter().map(|proposition| proposition.name.clone()).collect(),
            groups: self.names.groups.iter().map(group).collect(),
            has_fairness: !model.fairness.is_empty(),
            has_tests: !model.tests.is_empty(),
            recall: model.recall,
            caption: model.face.caption.clone(),
        })
    }

    /// The subformulae of `formula`, the whole first. The model need not have been built.
    pub fn subformulae(&self, formula: &str) -> Answer<Vec<Subformula>> {
        Ok(Outline::new(&self.property(formula)?).subformulae(&self.model))
    }

    /// Up to `limit` states of `set`, from the one numbered `offset`, which is in decimal and counts from 0.
    pub fn states(&mut self, set: &StateSet, offset: &str, limit: usize) -> Answer<StatePage> {
        let frame = self.frame()?;
        let (describer, system) = (Describer { frame: &frame }, &frame.system);
        let only = |state: &State| Answer::Ok(system.encoding.only(&describer.point(state)?)?);
        let states = match set {
            StateSet::Initial => system.initial.clone(),
            StateSet::Reachable => system.reachable.clone(),
            StateSet::Successors { state, actions } => {
                let steps = system.steps(&describer.point(state)?)?;
                steps.and_exists(&describer.performing(&actions.0)?, &system.encoding.all_actions())?
            }
            StateSet::Predecessors { state } => system.reachable.and(&system.predecessors(&only(state)?)?)?,
            StateSet::Indistinguishable { state, agents } => {
                let group = describer.group(agents)?;
                let recalled = self.doubting(&group)?;
                let points = only(state)?.and(&recalled.system.reachable)?;
                recalled.system.encoding.last_states(&recalled.possible(&group, &points)?)?
            }
            StateSet::Satisfying { formula } => {
                let formula = self.property(formula)?.formula;
                let recalled = self.explored()?.points.frame(&formula, None)?;
                let failing = recalled.not(&recalled.states(&formula)?)?;
                frame.not(&recalled.system.encoding.last_states(&failing)?)?
            }
        };
        Ok(describer.states(&states, &number(offset)?, limit)?)
    }

    /// What each agent that has actions may do in `state`.
    pub fn enabled_actions(&mut self, state: &State) -> Answer<Vec<AgentActions>> {
        let describer = Describer { frame: &*self.frame()? };
        Ok(describer.enabled_actions(&describer.point(state)?)?)
    }

    /// The steps from `state` whose joint action agrees with `actions`, paged as in [`Checker::states`].
    pub fn steps(&mut self, state: &State, actions: &Actions, offset: &str, limit: usize) -> Answer<StepPage> {
        let describer = Describer { frame: &*self.frame()? };
        let (from, allowed) = (describer.point(state)?, describer.performing(&actions.0)?);
        Ok(describer.steps(&self.source.text, &from, &allowed, &number(offset)?, limit)?)
    }

    /// The truth of a subformula at each of `states`; nothing at a state that formulae do not range over.
    ///
    /// Under recall there is also nothing at a state where the truth depends on the run that led there.
    pub fn truth(&mut self, formula: &str, subformula: usize, states: &[State]) -> Answer<Vec<Option<bool>>> {
        let (whole, property) = (self.frame()?, self.property(formula)?);
        let outline = Outline::new(&property);
        let frame = self.frame_of(&outline, state_formula(&outline, subformula)?, None)?;
        let (mut builder, mut sets) = (Builder::new(&frame, &outline), Sets::new(&frame, &outline));
        let truth = |state: &State| {
            let point = Describer { frame: &whole }.point(state)?;
            if !frame.system.encoding.history_levels().is_empty() {
                let points = whole.system.encoding.only(&point)?.and(&frame.worlds)?;
                let holding = sets.within(subformula, &points)?;
                let (somewhere, everywhere) = (!holding.is_false(), holding.equals(&points)?);
                return Ok((somewhere == everywhere).then_some(somewhere));
            }
            Ok(frame.worlds.holds_at(&point).then(|| builder.truth(subformula, &point)).transpose()?)
        };
        states.iter().map(truth).collect()
    }

    fn attribute(&self, name: &str) -> Answer<Attribute> {
        self.names.queried_attribute(&self.model, name).map_err(|problem| match problem.map(|problem| *problem) {
            Some(Problem { message, help: Some(help), .. }) => QueryError::new(format!("{message}; {help}")),
            Some(Problem { message, .. }) => QueryError::new(message),
            None => QueryError::new(format!("there is no variable or proposition `{name}`")),
        })
    }

    /// The reachable states in blocks that agree on some variables and propositions, with the links between blocks.
    pub fn partition(&mut self, query: &PartitionQuery) -> Answer<Partition> {
        self.without_errors()?;
        let by = query.by.iter().map(|name| self.attribute(name)).collect::<Answer<Vec<_>>>()?;
        let property = query.formula.as_ref().map(|formula| self.property(formula)).transpose()?;
        let whole = self.frame()?;
        let describer = Describer { frame: &whole };
        let mut agents: Vec<(AgentId, Rc<Frame>)> = Vec::new();
        for name in &query.agents {
            let agent = describer.agent(name)?;
            if agents.iter().all(|&(listed, _)| listed != agent) {
                agents.push((agent, self.doubting(&[agent])?));
            }
        }
        let blocks = Blocks::search(describer, &by, query.limit)?;
        let Some(property) = property else { return Ok(blocks.describe(&agents, None)?) };
        let outline = Outline::new(&property);
        let extension = self.extension(&outline, state_formula(&outline, query.subformula)?, &blocks.covered)?;
        Ok(blocks.describe(&agents, Some(&extension))?)
    }

    /// Evidence for the truth value of a subformula at `state`; under recall, after a shortest run to it.
    pub fn explain(&mut self, formula: &str, subformula: usize, state: &State) -> Answer<Evidence> {
        let Explored { frame, points, .. } = self.explored()?;
        let describer = Describer { frame: &frame };
        let mut run = vec![describer.point(state)?];
        if self.model.recall != Recall::None {
            let ends = frame.system.encoding.only(&run[0])?.and(&points.base().worlds)?;
            run = shortest_run(points.base(), &ends)?.unwrap_or(run);
        }
        self.explain_at_end(formula, subformula, &run)
    }

    /// Evidence for the verdict on `formula`.
    pub fn evidence(&mut self, formula: &str) -> Answer<Evidence> {
        let property = self.property(formula)?;
        if let Some(replayed) = self.abstractions.get(&property.formula).and_then(|known| known.outcome.as_ref()) {
            return Ok(replayed.evidence(&property)?);
        }
        self.frame()?;
        let outcome = self.outcome(&property.formula)?;
        Ok(self.evidence_of(&property, &outcome)?)
    }

    /// The report's warnings about deadlocks and blocked assignments, each now with a shortest path.
    pub fn trace_warnings(&mut self) -> Answer<&Report> {
        self.frame()?;
        self.trace_explored()?;
        Ok(&self.report)
    }
}
