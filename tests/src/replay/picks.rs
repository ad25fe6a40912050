//! Evidence that tries one strategy of many must try the one that a caller picks.

use std::hash::{DefaultHasher, Hash, Hasher};

use ispl_core::syntax::ast::Property;
use ispl_core::{Checker, Evidence, FormulaReport, Options, Proof, StrategyPick, StrategyTable};

use super::{Outcome, Replay, shows};
use crate::oracle::{Graph, Model};

/// Enough for one to overrule another.
const PICKS_FOR_A_TABLE: usize = 3;
/// Enough for a whole profile.
const TABLES_PICKED: usize = 3;

/// A number below `bound` that `seed` determines.
fn die(seed: impl Hash, bound: usize) -> usize {
    let mut hasher = DefaultHasher::new();
    seed.hash(&mut hasher);
    hasher.finish() as usize % bound
}

/// One of several available actions at the state of some node, under some of that state's values.
fn draw(replay: &Replay, table: &StrategyTable, seed: impl Hash + Copy) -> Option<StrategyPick> {
    let (model, node): (&Model, _) = (&replay.model, die((seed, "node"), replay.states.len()));
    let sharers: Vec<usize> = table.agents.iter().filter_map(|name| model.graph.system.agent(name)).collect();
    let class = model.classes(&sharers).into_iter().find(|class| class.worlds.contains(&replay.states[node]))?;
    let available = class.available.filter(|available| available.len() > 1)?;
    let mut situation = replay.evidence.nodes[node].info.state.clone();
    situation.0.retain(|name, _| die((seed, name), 3) > 0);
    Some(StrategyPick::new(table.variable.clone()?, situation, &available[die(seed, available.len())]))
}

/// That `evidence` shows the verdict as its tables stand, and with the picked strategies in their place.
pub fn picked(
    graph: &Graph,
    options: &Options,
    property: &Property,
    holds: bool,
    evidence: &Evidence,
    picks: &[StrategyPick],
) -> Outcome {
    follows(Replay::new(graph, options, evidence)?, property, holds, picks)
}

fn follows<'a>(replay: Replay<'a>, property: &Property, holds: bool, picks: &'a [StrategyPick]) -> Outcome {
    shows(&replay, property, holds)?;
    shows(&Replay { picks: Some(picks), ..replay }, property, holds)
}

fn is_instance(evidence: &Evidence, table: &StrategyTable) -> bool {
    let Some(of) = &table.claim else { return false };
    let mut claims = evidence.nodes[of.node].claims.iter();
    claims.any(|claim| claim.subformula == of.subformula && claim.proof == Proof::Instance)
}

/// Draws picks for one instance after another, and replays the evidence that they give.
pub(super) fn check(
    checker: &mut Checker,
    unpicked: &Replay,
    options: &Options,
    property: &Property,
    result: &FormulaReport,
) -> Outcome {
    let (graph, mut evidence) = (unpicked.model.graph, unpicked.evidence.clone());
    let mut picks: Vec<StrategyPick> = Vec::new();
    for number in 0..TABLES_PICKED {
        // A pick may change which instances come after it, so each is sought in the evidence of the picks so far.
        let mut instances = evidence.strategies.iter().filter(|table| is_instance(&evidence, table));
        let is_new = |table: &&StrategyTable| picks.iter().all(|pick| Some(&pick.variable) != table.variable.as_ref());
        let Some(table) = instances.find(is_new) else { break };
        let replay = Replay::new(graph, options, &evidence)?;
        picks.extend((0..PICKS_FOR_A_TABLE).filter_map(|turn| draw(&replay, table, (&result.text, number, turn))));
        let blame = |fault: String| format!("with {picks:?}: {fault}");
        evidence = checker.evidence_with(&result.text, &picks).map_err(|error| blame(error.message))?;
        let replay = Replay::new(graph, options, &evidence).map_err(blame)?.sharing(unpicked);
        follows(replay, property, result.verdict == Some(true), &picks).map_err(blame)?;
    }
    Ok(())
}
