//! Telling more apart, beginning with what a spurious counterexample got wrong.
//!
//! Every call adds a test or keeps a variable, and there are finitely many of either, so refinement ends.

use std::collections::BTreeSet;

use super::conditions::{all, any, parts, signed, subjects, variables};
use super::may::AbstractView;
use super::quotient::Quotient;
use super::replay::Flaw;
use super::scheme::Scheme;
use crate::budget::Budgeted;
use crate::model::{Assignment, Comparison, Condition, Domain, EvolutionLine, Model, Subject, Term, Value, VariableId};

fn substituted(term: &Term, target: VariableId, value: &Term) -> Term {
    match term {
        Term::Variable(variable) if *variable == target => value.clone(),
        Term::Arithmetic(first, more) => Term::Arithmetic(
            Box::new(substituted(first, target, value)),
            more.iter().map(|(op, term)| (*op, substituted(term, target, value))).collect(),
        ),
        _ => term.clone(),
    }
}

/// What must hold before an assignment for `test` to hold after it.
fn precondition(model: &Model, test: &Condition, assignment: &Assignment) -> Condition {
    let (target, of) = (assignment.target, |test: &Condition| precondition(model, test, assignment));
    match (test, &assignment.value, &model.variables[target].domain) {
        (Condition::Not(inner), ..) => signed(of(inner), false),
        (Condition::And(terms), ..) => all(terms.iter().map(of)),
        (Condition::Or(terms), ..) => any(terms.iter().map(of)),
        (&Condition::Is(own, code), &Value::Copy(source), _) if own == target => Condition::Is(source, code),
        (&Condition::Is(own, code), Value::Number(value), Domain::Range(low, _)) if own == target => {
            Condition::Compare(Comparison::Equal, value.clone(), Term::Constant(low.saturating_add_unsigned(code)))
        }
        (Condition::Compare(op, left, right), Value::Number(value), _) => {
            Condition::Compare(*op, substituted(left, target, value), substituted(right, target, value))
        }
        _ => test.clone(),
    }
}

pub(super) struct Refinement<'a> {
    quotient: &'a Quotient<'a>,
    pub scheme: Scheme,
    /// Preconditions of preconditions could go on for ever, so only early rounds add them.
    with_preconditions: bool,
    /// What has been added.
    pub tracked: Vec<Condition>,
    pub kept: Vec<VariableId>,
}

impl<'a> Refinement<'a> {
    /// Adds nothing only if every variable is kept already.
    pub fn new(quotient: &'a Quotient<'a>, scheme: &Scheme, flaw: &Flaw, with_preconditions: bool) -> Budgeted<Self> {
        let mut refinement =
            Self { quotient, scheme: scheme.clone(), with_preconditions, tracked: Vec::new(), kept: Vec::new() };
        refinement.mend(flaw).map(|()| refinement)
    }

    /// Whether it only keeps some small variables.
    pub fn is_small_step(&self) -> bool {
        self.tracked.is_empty() && self.kept.iter().all(|&variable| self.is_small(variable))
    }

    fn has_changed(&self) -> bool {
        !self.tracked.is_empty() || !self.kept.is_empty()
    }

    fn keep(&mut self, variables: impl IntoIterator<Item = VariableId>) {
        self.kept.extend(variables.into_iter().filter(|&variable| self.scheme.kept.insert(variable)));
    }

    fn is_small(&self, variable: VariableId) -> bool {
        self.quotient.size(variable)
            <= if self.quotient.encoding.is_rigid(variable) { 2 } else { self.quotient.tuning().few_values }
    }

    fn track(&mut self, tests: impl IntoIterator<Item = Condition>) -> Budgeted<()> {
        for test in tests {
            let small: Vec<VariableId> =
                variables(&test).into_iter().filter(|&variable| self.is_small(variable)).collect();
            if (AbstractView { quotient: self.quotient, reader: None }).exact(&test)?.is_none() {
                self.keep(small);
                if self.scheme.track(test.clone()) {
                    self.tracked.push(test);
                }
            }
        }
        Ok(())
    }

    /// The conditions that decide whether `lines` fire: their own, and the protocols of the actions that they test.
    fn guards(&self, lines: &[&'a EvolutionLine]) -> Vec<&'a Condition> {
        let tested = Subject::actions(&lines.iter().flat_map(|line| subjects(&line.condition)).collect::<Vec<_>>());
        let protocols = tested.into_iter().flat_map(|agent| &self.quotient.model().agents[agent].protocol);
        lines.iter().map(|line| &line.condition).chain(protocols.map(|line| &line.condition)).collect()
    }

    /// Refines the changes of `layer`, and returns the variables that those depend on.
    fn follow(&mut self, layer: &BTreeSet<VariableId>) -> Budgeted<Vec<VariableId>> {
        let model = self.quotient.model();
        let changes =
            |line: &'a EvolutionLine| line.assignments.iter().filter(|assignment| layer.contains(&assignment.target));
        let lines: Vec<&EvolutionLine> = model
            .agents
            .iter()
            .flat_map(|agent| &agent.evolution)
            .filter(|line| changes(line).next().is_some())
            .collect();
        let guards = self.guards(&lines);
        let mut upstream: Vec<VariableId> = guards.iter().flat_map(|guard| variables(guard)).collect();
        // Control comes before data: once the small variables are kept, the tests of large ones may not be needed.
        self.keep(
            layer.iter().chain(&upstream).copied().filter(|&variable| self.is_small(variable)).collect::<Vec<_>>(),
        );
        if self.has_changed() {
            return Ok(upstream);
        }
        self.track(guards.iter().flat_map(|guard| parts(guard)))?;
        let mut computed: Vec<VariableId> = Vec::new();
        for assignment in lines.into_iter().flat_map(changes) {
            let mut mentioned: Vec<Subject> = Vec::new();
            assignment.value.mentions(&mut mentioned);
            let (target, read) = (assignment.target, Subject::variables(&mentioned));
            if self.with_preconditions && !self.scheme.kept.contains(&target) && !read.contains(&target) {
                let tests = self.quotient.holders[target]
                    .iter()
                    .filter_map(|&id| self.quotient.cluster(id))
                    .flat_map(|cluster| &cluster.tests);
                self.track(tests.map(|test| precondition(model, test, assignment)).collect::<Vec<_>>())?;
            }
            if !read.is_empty() {
                computed.push(target);
                computed.extend(read.iter().copied());
            }
            upstream.extend(read);
        }
        if !self.has_changed() {
            self.keep(computed);
        }
        Ok(upstream)
    }

    /// Works back from `suspects` through what they depend on, until something is refined. Returns the variables met.
    fn trace(&mut self, suspects: BTreeSet<VariableId>) -> Budgeted<BTreeSet<VariableId>> {
        let (mut met, mut layer) = (suspects.clone(), suspects);
        while !self.has_changed() && !layer.is_empty() {
            layer = self.follow(&layer)?.into_iter().filter(|&variable| met.insert(variable)).collect();
        }
        Ok(met)
    }

    fn mend(&mut self, flaw: &Flaw) -> Budgeted<()> {
        let model = self.quotient.model();
        let guards = || model.agents.iter().flat_map(|agent| agent.guards()).flat_map(parts);
        self.track(guards().filter(|test| variables(test).iter().all(|variable| flaw.overlooked.contains(variable))))?;
        if !self.has_changed() {
            self.keep(flaw.overlooked.iter().copied());
        }
        self.trace(flaw.mistaken.iter().copied().collect())?;
        let cone = self.trace(self.scheme.used())?;
        // A line competes with its agent's others, and any agent can bring the whole system to a halt.
        let owners: BTreeSet<usize> = cone.iter().map(|&variable| model.variables[variable].owner).collect();
        let rivals =
            self.guards(&owners.into_iter().flat_map(|owner| &model.agents[owner].evolution).collect::<Vec<_>>());
        for stage in 0..4 {
            match stage {
                _ if self.has_changed() => break,
                0 => self.track(rivals.iter().flat_map(|guard| parts(guard)))?,
                1 => self.keep(cone.iter().copied()),
                2 => self.track(guards())?,
                _ => self.keep(0..model.variables.len()),
            }
        }
        Ok(())
    }
}
