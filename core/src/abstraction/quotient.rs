//! The classes of each cluster, found symbolically, and who holds and sees each abstract variable.

use std::collections::{BTreeSet, HashMap};

use super::conditions::variables;
use super::scheme::Scheme;
use crate::bdd::{Bdd, Level};
use crate::budget::Budgeted;
use crate::model::{AgentId, Condition, ENVIRONMENT, Model, VariableId};
use crate::symbolic::{Encoding, Scratch};
use crate::tuning::{Path, Tuning};

pub(super) struct Cluster {
    pub sources: Vec<VariableId>,
    pub tests: Vec<Condition>,
    /// They partition the sources' values.
    pub classes: Vec<Bdd>,
    /// The agent that holds it. Past the model's agents are bystanders, one for each cluster that no agent can hold.
    pub home: AgentId,
    /// Levels for the number of its class, least significant first.
    pub tag: Vec<Level>,
}

pub(super) struct Quotient<'a> {
    pub encoding: &'a Encoding,
    pub kept: BTreeSet<VariableId>,
    pub clusters: Vec<Cluster>,
    /// By variable of the model, the abstract variables that are clusters with it.
    pub holders: Vec<Vec<VariableId>>,
    /// With the bystanders.
    pub agents: usize,
    _scratch: Scratch<'a>,
}

/// Two valuations of `sources` are alike if no test tells them apart, whatever the other variables are.
fn classes(encoding: &Encoding, sources: &[VariableId], tests: &[Condition]) -> Budgeted<Option<Vec<Bdd>>> {
    let levels = encoding.levels_of(sources);
    let mut observers: Vec<(Bdd, Bdd)> = Vec::new();
    for test in tests {
        let others: Vec<VariableId> = variables(test).into_iter().filter(|other| !sources.contains(other)).collect();
        observers.push((encoding.condition(test)?, encoding.valid(&others)?));
    }
    let others = encoding.state.minus(&levels);
    let (mut classes, mut rest) = (Vec::new(), encoding.valid(sources)?);
    while let Some(member) = rest.pick_cube(&levels)? {
        if classes.len() == encoding.manager.tuning().most_classes {
            return Ok(None);
        }
        let class = observers.iter().try_fold(rest.clone(), |class, (test, valid)| {
            class.minus(&test.xor(&test.and_exists(&member, &levels)?)?.and_exists(valid, &others)?)
        })?;
        rest = rest.minus(&class)?;
        classes.push(class);
    }
    let values = sources.iter().fold(1u64, |all, &v| all.saturating_mul(encoding.model.variables[v].domain.size()));
    Ok((classes.len() == 1 || (classes.len() as u64) < values).then_some(classes))
}

/// The agent that sees all of `sources` and makes every change to them, if there is one.
fn home(encoding: &Encoding, sources: &[VariableId]) -> Option<AgentId> {
    let model = &encoding.model;
    let home = sources.iter().map(|&source| model.variables[source].owner).max()?;
    let fits = |&v: &VariableId| model.variables[v].owner == home || encoding.is_rigid(v) && model.sees(home, v);
    sources.iter().all(fits).then_some(home)
}

impl<'a> Quotient<'a> {
    /// Keeps, in `scheme` too, the variables that do not collapse.
    pub fn new(encoding: &'a Encoding, scheme: &mut Scheme) -> Budgeted<Self> {
        let model = &encoding.model;
        let mut clusters: Vec<Cluster> = Vec::new();
        for (sources, tests) in &scheme.tests {
            if scheme.keeps(sources) {
                continue;
            }
            let tests: Vec<Condition> = tests.iter().cloned().collect();
            match classes(encoding, sources, &tests)? {
                None => scheme.kept.extend(sources),
                Some(classes) => {
                    clusters.push(Cluster { sources: sources.clone(), tests, classes, home: 0, tag: Vec::new() })
                }
            }
        }
        clusters.retain(|cluster| cluster.classes.len() > 1 && !scheme.keeps(&cluster.sources));

        let mut holders: Vec<Vec<VariableId>> = vec![Vec::new(); model.variables.len()];
        let mut agents = model.agents.len();
        let mut spare: HashMap<Level, std::ops::Range<Level>> = HashMap::new();
        for (id, cluster) in (model.variables.len()..).zip(&mut clusters) {
            cluster.sources.iter().for_each(|&source| holders[source].push(id));
            cluster.home = home(encoding, &cluster.sources).unwrap_or(agents);
            agents = agents.max(cluster.home + 1);
            let near = encoding.spare_below(&cluster.sources);
            cluster.tag.extend(spare.entry(near.start).or_insert(near).take(bits(&cluster.classes)));
        }
        let lacking = |cluster: &Cluster| bits(&cluster.classes) - cluster.tag.len();
        let scratch = encoding.scratch(clusters.iter().map(lacking).sum())?;
        let mut far = scratch.levels.clone();
        clusters.iter_mut().for_each(|cluster| cluster.tag.extend(far.by_ref().take(lacking(cluster))));
        Ok(Self { encoding, kept: scheme.kept.clone(), clusters, holders, agents, _scratch: scratch })
    }

    pub fn model(&self) -> &'a Model {
        &self.encoding.model
    }

    pub fn tuning(&self) -> &'a Tuning {
        self.encoding.manager.tuning()
    }

    pub fn took(&self, path: Path) {
        self.encoding.manager.budget().took(path);
    }

    /// Whether the abstract variable's values may be gone through one by one.
    pub fn is_narrow(&self, id: VariableId) -> bool {
        self.size(id) <= self.tuning().most_classes as u64
    }

    /// Nothing for a variable of the model.
    pub fn cluster(&self, id: VariableId) -> Option<&Cluster> {
        self.clusters.get(id.checked_sub(self.model().variables.len())?)
    }

    /// The abstract model's variables: those kept, then the clusters.
    pub fn variables(&self) -> impl Iterator<Item = VariableId> + '_ {
        self.kept.iter().copied().chain((self.model().variables.len()..).take(self.clusters.len()))
    }

    pub fn sources(&self, id: VariableId) -> Vec<VariableId> {
        self.cluster(id).map_or_else(|| vec![id], |cluster| cluster.sources.clone())
    }

    pub fn home(&self, id: VariableId) -> AgentId {
        self.cluster(id).map_or_else(|| self.model().variables[id].owner, |cluster| cluster.home)
    }

    pub fn size(&self, id: VariableId) -> u64 {
        self.cluster(id)
            .map_or_else(|| self.model().variables[id].domain.size(), |cluster| cluster.classes.len() as u64)
    }

    /// The real states in which the abstract variable has this code.
    pub fn value(&self, id: VariableId, code: u64) -> Budgeted<Bdd> {
        match self.cluster(id) {
            Some(cluster) => Ok(cluster.classes[code as usize].clone()),
            None => self.encoding.has(id, code),
        }
    }

    /// An agent sees an abstract variable only if it sees every source. Nobody asks what a bystander knows.
    pub fn sees(&self, agent: AgentId, id: VariableId) -> bool {
        let (model, home) = (self.model(), self.home(id));
        let is_bystander = agent >= model.agents.len();
        home == agent || home == ENVIRONMENT && (is_bystander || self.sources(id).iter().all(|&v| model.sees(agent, v)))
    }

    /// The real states and actions whose image satisfies an abstract condition.
    pub fn concretised(&self, condition: &Condition) -> Budgeted<Bdd> {
        let manager = &self.encoding.manager;
        match condition {
            Condition::Is(id, code) => self.value(*id, *code),
            Condition::Not(inner) => Ok(self.concretised(inner)?.not()),
            Condition::And(terms) => manager.all(terms.iter().map(|term| self.concretised(term))),
            Condition::Or(terms) => manager.any(terms.iter().map(|term| self.concretised(term))),
            _ => self.encoding.condition(condition),
        }
    }

    /// Whether some values of the variables, and some actions, are in `set`.
    pub fn is_possible(&self, set: &Bdd) -> Budgeted<bool> {
        set.meets(&self.encoding.valid(&self.encoding.variables_in(set))?)
    }

    /// Whether nothing is lost: every variable that has several values is kept.
    pub fn is_exact(&self) -> bool {
        (0..self.model().variables.len()).all(|variable| self.kept.contains(&variable) || self.size(variable) == 1)
    }
}

fn bits(classes: &[Bdd]) -> usize {
    classes.len().next_power_of_two().ilog2() as usize
}
