//! The graph and the queue of claims, and the evidence for connectives.

use std::collections::{HashMap, VecDeque};

use super::Describer;
use super::history::Moments;
use super::narration::narrate;
use super::outline::Outline;
use super::signature::{Sets, Signature};
use super::strategic::Strategic;
use super::wording::names;
use crate::bdd::Bdd;
use crate::budget::{Budgeted, unless_lean};
use crate::check::Frame;
use crate::model::{AgentId, Dialect, Formula};
use crate::options::Recall;
use crate::report::{Claim, Edge, EdgeKind, Evidence, EvidenceKind, Node, Premise, Proof, StrategyTable};
use crate::sorting::Sorting;
use crate::symbolic::Point;

/// Past this many nodes, claims that need more are left for the caller to ask about.
pub(super) const NODE_LIMIT: usize = 1_000;
/// Past this many edges or rows, plays and tables are cut short.
pub(super) const EDGE_LIMIT: usize = 5 * NODE_LIMIT;

/// A claim to be shown.
#[derive(Clone, Copy)]
pub(super) struct Goal {
    pub node: usize,
    pub subformula: usize,
    pub holds: bool,
}

/// How a goal was shown.
pub(super) struct Shown {
    pub proof: Proof,
    pub edges: Vec<usize>,
    pub premises: Vec<Goal>,
    /// The strategies in force at the premises, if they are not those at the goal.
    pub context: Option<usize>,
}

impl Shown {
    pub fn by(proof: Proof) -> Self {
        Self { proof, edges: Vec::new(), premises: Vec::new(), context: None }
    }
}

pub(crate) struct Builder<'a> {
    pub(super) frame: &'a Frame,
    pub(super) outline: &'a Outline<'a>,
    pub(super) sets: Sets<'a>,
    pub(super) points: Vec<Point>,
    pub(super) edges: Vec<Edge>,
    pub(super) strategies: Vec<StrategyTable>,
    pub(super) moments: Moments,
    pub(super) strategic: Strategic<'a>,
    /// By node.
    claims: Vec<Vec<Claim>>,
    /// The place of each claim among its node's.
    places: HashMap<(usize, usize), usize>,
    /// Each with the index of its context.
    queue: VecDeque<(Goal, usize)>,
    /// Inside a fixpoint a state has one node, so that an infinite proof closes up into a cycle.
    shared: HashMap<Point, usize>,
    /// Further initial states, from which a strategy for the whole formula must win too.
    pub(super) other_starts: Option<Bdd>,
}

impl<'a> Builder<'a> {
    pub fn new(frame: &'a Frame, outline: &'a Outline<'a>) -> Self {
        Self {
            frame,
            outline,
            sets: Sets::new(frame, outline),
            points: Vec::new(),
            edges: Vec::new(),
            strategies: Vec::new(),
            moments: Moments::default(),
            strategic: Strategic::default(),
            claims: Vec::new(),
            places: HashMap::new(),
            queue: VecDeque::new(),
            shared: HashMap::new(),
            other_starts: None,
        }
    }

    pub(super) fn describer(&self) -> Describer<'a> {
        Describer { frame: self.frame }
    }

    pub(super) fn add_node(&mut self, point: Point) -> usize {
        self.points.push(point);
        self.claims.push(Vec::new());
        self.moments.of_node.push(None);
        self.points.len() - 1
    }

    /// A node for `point` in the evidence of `subformula`.
    pub(super) fn node_for(&mut self, subformula: usize, point: Point) -> usize {
        if self.outline.0[subformula].binders.is_empty() {
            return self.add_node(point);
        }
        if let Some(&node) = self.shared.get(&point) {
            return node;
        }
        self.shared.insert(point.clone(), self.points.len());
        self.add_node(point)
    }

    /// Adds a step whose joint action is in `actions`.
    pub(super) fn add_step(&mut self, from: usize, to: usize, actions: &Point) -> usize {
        if let (Some(before), None) = (self.moments.of_node[from], self.moments.of_node[to]) {
            self.moments.of_node[to] = Some(self.moments.add(self.points[to].clone(), Some((before, actions.clone()))));
        }
        let actions = Some(self.describer().joint_action(actions));
        self.edges.push(Edge { from, to, kind: EdgeKind::Step, actions, agents: None, moments: None });
        self.edges.len() - 1
    }

    /// Adds a step for each pair of neighbours in `nodes`.
    pub(super) fn add_steps(&mut self, nodes: &[usize]) -> Budgeted<Vec<usize>> {
        let add = |pair: &[usize]| {
            let actions = self.frame.system.action_between(&self.points[pair[0]], &self.points[pair[1]])?;
            Ok(self.add_step(pair[0], pair[1], &actions))
        };
        nodes.windows(2).map(add).collect()
    }

    pub(super) fn add_doubt(&mut self, from: usize, to: usize, agents: &[AgentId]) -> usize {
        let agents = Some(names(&self.frame.system.encoding.model, agents));
        self.edges.push(Edge { from, to, kind: EdgeKind::Indistinguishable, actions: None, agents, moments: None });
        self.edges.len() - 1
    }

    /// Notes a claim, and returns whether it is new.
    pub(super) fn note(&mut self, Goal { node, subformula, holds }: Goal) -> bool {
        let fresh = !self.places.contains_key(&(node, subformula));
        if fresh {
            self.places.insert((node, subformula), self.claims[node].len());
            self.claims[node].push(Claim {
                subformula,
                holds,
                proof: Proof::Open,
                edges: Vec::new(),
                premises: Vec::new(),
            });
        }
        fresh
    }

    /// Records how a noted claim is shown, and queues those of its premises that are new.
    pub(super) fn settle(&mut self, goal: Goal, Shown { proof, edges, premises, context }: Shown) {
        for &premise in &premises {
            if self.note(premise) {
                self.queue.push_back((premise, context.unwrap_or(0)));
            }
        }
        let claim = &mut self.claims[goal.node][self.places[&(goal.node, goal.subformula)]];
        (claim.proof, claim.edges) = (proof, edges);
        claim.premises =
            premises.into_iter().map(|Goal { node, subformula, .. }| Premise { node, subformula }).collect();
    }

    fn show(&mut self, goal: Goal, context: usize) -> Budgeted<Shown> {
        let entry = &self.outline.0[goal.subformula];
        let point = self.points[goal.node].clone();
        let signature = Signature { rounds: self.sets.rounds(goal.subformula, goal.holds, &point)?, context };
        let mut claims: Vec<(usize, bool)> = Vec::new();
        match (entry.formula, self.outline.grounds(goal.subformula, goal.holds)) {
            (_, Some(grounds)) if grounds.all => claims = grounds.claims,
            (_, Some(mut grounds)) => {
                grounds.claims.order_by_key(|claim| self.outline.effort_of(claim));
                for (operand, holds) in grounds.claims {
                    if self.sets.holds_at(operand, &signature, &point)? == holds {
                        claims.push((operand, holds));
                        break;
                    }
                }
            }
            (Formula::Iff(..), _) => {
                for &operand in &entry.operands {
                    claims.push((operand, self.sets.holds_at(operand, &signature, &point)?));
                }
            }
            (Formula::Fixpoint(..), _) => {
                self.shared.entry(point).or_insert(goal.node);
                claims.push((entry.operands[0], goal.holds));
            }
            (Formula::Variable(index), _) => claims.push((entry.binders[*index], goal.holds)),
            (Formula::Quantified(_, body), _) if !body.is_about_paths() => claims.push((entry.operands[0], goal.holds)),
            _ if entry.operands.is_empty() => return Ok(Shown::by(Proof::Fact)),
            _ => return self.show_modal(goal, &signature),
        }
        let premises = claims.into_iter().map(|(subformula, holds)| Goal { subformula, holds, ..goal }).collect();
        Ok(Shown { premises, ..Shown::by(Proof::Premises) })
    }

    fn finish(mut self, root: Option<Goal>, holds: bool, preamble: Vec<String>) -> Budgeted<Evidence> {
        if let Some(root) = root {
            self.note(root);
            self.queue.push_back((root, 0));
        }
        while let Some((goal, context)) = self.queue.pop_front() {
            self.frame.worlds.manager().budget().step();
            let shown = self.show(goal, context)?;
            self.settle(goal, Shown { context: shown.context.or(Some(context)), ..shown });
        }
        if unless_lean().is_ok() {
            self.fill_tables()?;
        }
        let describer = self.describer();
        let node = |(id, (point, claims)): (usize, (&Point, Vec<Claim>))| {
            Ok(Node { id, info: describer.info(point)?, claims, moment: self.moments.of_node[id] })
        };
        let nodes: Vec<Node> = self.points.iter().zip(self.claims).enumerate().map(node).collect::<Budgeted<_>>()?;
        let mut evidence = Evidence {
            kind: if holds { EvidenceKind::Witness } else { EvidenceKind::Counterexample },
            explanation: preamble,
            complete: !nodes
                .iter()
                .flat_map(|node| &node.claims)
                .any(|claim| matches!(claim.proof, Proof::Open | Proof::Instance | Proof::Truncated)),
            nodes,
            edges: self.edges,
            subformulae: self.outline.subformulae(describer.model()),
            strategies: self.strategies,
            recall: Some(describer.model().recall).filter(|&recall| recall != Recall::None),
            moments: self.moments.described(&describer)?,
            holds_with: None,
            plays: self.strategic.plays,
        };
        let sentences = narrate(&evidence, self.outline, self.frame);
        evidence.explanation.extend(sentences);
        Ok(evidence)
    }

    /// Evidence that the whole formula has the verdict `holds`, from a start where the evidence is shortest.
    pub fn for_verdict(mut self, holds: bool) -> Budgeted<Evidence> {
        let starts = self.frame.starts()?;
        // An implication is more telling where its premise holds.
        let telling = match self.outline.0[0].formula {
            Formula::Implies(premise, _) => self.frame.states_within(premise, &starts)?,
            _ => starts.clone(),
        };
        let Some(start) = self.nearest(0, holds, if telling.is_false() { &starts } else { &telling })?.pick() else {
            return self.finish(
                None,
                holds,
                vec!["No state is both initial and fair, so every formula is true.".to_owned()],
            );
        };
        let node = self.add_node(start);
        self.give_history(node)?;
        let count = self.frame.system.count_last(&starts)?;
        let mut preamble: Vec<String> = Vec::new();
        if holds && count > 1u8.into() {
            let all = if count == 2u8.into() { "both".to_owned() } else { format!("all {count}") };
            let fair = if self.frame.fairness.is_empty() { "" } else { "fair " };
            let which =
                if self.frame.system.encoding.model.dialect == Dialect::Older { "reachable" } else { "initial" };
            preamble.push(format!("The formula holds in {all} {fair}{which} states; state 0 is one of them."));
            self.other_starts = Some(starts);
        }
        self.finish(Some(Goal { node, subformula: 0, holds }), holds, preamble)
    }

    /// Evidence for the truth value of a subformula at a world. Under recall, `earlier` must be a run that leads there.
    pub fn at(mut self, subformula: usize, earlier: &[Point], point: Point) -> Budgeted<Evidence> {
        let holds = self.truth(subformula, &point)?;
        let node = self.add_node(point.clone());
        if self.recall() != Recall::None {
            self.moments.of_node[node] = self.moments.add_run(self.frame, [earlier, &[point]].concat())?;
        }
        self.finish(Some(Goal { node, subformula, holds }), holds, Vec::new())
    }

    /// Whether a subformula holds at a world, with any fixpoints around it at their final values.
    pub fn truth(&mut self, subformula: usize, point: &Point) -> Budgeted<bool> {
        let signature = self.sets.settled(subformula, Vec::new())?;
        self.sets.holds_at(subformula, &signature, point)
    }
}
