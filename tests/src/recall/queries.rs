//! The questions that take a run, those that take a state as all the points that end in it, and the hint to remember more.

use std::collections::BTreeSet;

use ispl_core::{Actions, AgentActions, Checker, QueryError, Reason, Recall, Report, State, Step, Value};

use super::{Expected, Question, Tally};
use crate::generate::Case;
use crate::options;
use crate::oracle::recall::Runs;
use crate::oracle::{self, Action, Graph, Set};
use crate::replay::tree::Tree;
use crate::replay::{self, Outcome, ensure, joint, path_of, state_of};

/// Enough to go round a small model's loops, and past the time at which its layers repeat.
const MOST_STEPS: usize = 9;
/// Of each formula, the whole first.
const SUBFORMULAE_ASKED: usize = 3;

/// A run that `die` picks, as a path in the graph.
pub fn some_path(runs: &Runs, mut die: usize) -> Option<Vec<usize>> {
    let mut roll = |sides: usize| {
        die = die.wrapping_mul(1_103_515_245).wrapping_add(12_345) % (1 << 31);
        (die >> 16) % sides.max(1)
    };
    let steps = 1 + roll(MOST_STEPS);
    let mut pick = |nodes: &Set| nodes.iter().nth(roll(nodes.len())).copied();
    let first = pick(&runs.graph.initial)?;
    Some(std::iter::successors(Some(first), |&last| pick(&runs.successors[last])).take(1 + steps).collect())
}

/// The states along a path, as the product takes them.
pub fn run_of(graph: &Graph, path: &[usize]) -> Vec<State> {
    let value = |value| match value {
        oracle::Value::Boolean(value) => Value::Boolean(value),
        oracle::Value::Integer(value) => Value::Integer(value),
        oracle::Value::Symbol(name) => Value::Name(name),
    };
    let state =
        |&node: &usize| graph.system.describe(&graph.states[node]).into_iter().map(|(name, v)| (name, value(v)));
    path.iter().map(|node| State(state(node).collect())).collect()
}

fn message(error: QueryError) -> String {
    format!("a query fails: {}", error.message)
}

pub fn check(checker: &mut Checker, runs: &Runs, expected: &Expected, report: &Report, die: usize) -> Outcome {
    let Some(path) = some_path(runs, die) else { return Ok(()) };
    let run = run_of(&runs.graph, &path);
    let states: Vec<_> = path.iter().map(|&node| runs.state(node)).collect();
    let blame = |fault: String| format!("{fault}, after {states:?}");
    for length in 1..=path.len() {
        check_moves(checker, runs, &path[..length], &run[..length]).map_err(blame)?;
        check_possible(checker, runs, &path[..length], &run[..length]).map_err(blame)?;
    }
    for (question, _) in expected.questions.iter().zip(&report.formulae).filter(|(_, result)| result.verdict.is_some())
    {
        check_truth(checker, runs, question, &run)
            .map_err(|fault| blame(format!("{}: {fault}", question.property.text)))?;
    }
    Ok(())
}

fn check_moves(checker: &mut Checker, runs: &Runs, path: &[usize], run: &[State]) -> Outcome {
    let (graph, last, any) = (&runs.graph, path[path.len() - 1], Actions::default());
    let are_those_of = |nodes: &[usize], enabled: Vec<AgentActions>, steps: Vec<Step>| {
        for AgentActions { agent, actions, .. } in &enabled {
            let agent = graph.system.agent(agent).ok_or("an agent is unknown")?;
            let wanted: BTreeSet<_> = nodes.iter().flat_map(|&node| &graph.enabled[node][agent]).flatten().collect();
            ensure(wanted == actions.iter().collect(), "the enabled actions are wrong")?;
        }
        let found =
            steps.iter().map(|step| Ok((joint(graph, &step.actions), runs.state(state_of(graph, &step.to.state)?))));
        let found: BTreeSet<(Vec<Action>, _)> = found.collect::<Result<_, String>>()?;
        let moves = nodes.iter().flat_map(|&node| &graph.moves[node]);
        let wanted = moves.flat_map(|step| step.successors.iter().map(|&to| (step.actions.clone(), runs.state(to))));
        ensure(found.len() == steps.len() && found == wanted.collect(), "the steps are wrong")
    };
    let steps = checker.steps_after(run, &any, "0", usize::MAX).map_err(message)?.steps;
    are_those_of(&[last], checker.enabled_actions_after(run).map_err(message)?, steps)?;

    let (state, same) = (&run[run.len() - 1], |&node: &usize| runs.state(node) == runs.state(last));
    let steps = checker.steps(state, &any, "0", usize::MAX).map_err(message)?.steps;
    let nodes: Vec<usize> = (0..graph.states.len()).filter(same).collect();
    are_those_of(&nodes, checker.enabled_actions(state).map_err(message)?, steps)
        .map_err(|fault| format!("by state: {fault}"))
}

/// For each agent alone, for the first two together, and for nobody.
fn check_possible(checker: &mut Checker, runs: &Runs, path: &[usize], run: &[State]) -> Outcome {
    let agents = &runs.graph.system.agents;
    for group in (0..agents.len()).map(|agent| vec![agent]).chain([(1..agents.len().min(3)).collect(), Vec::new()]) {
        let names: Vec<String> = group.iter().map(|&agent| agents[agent].name.text.clone()).collect();
        let page = checker.possible_after(run, &names, "0", usize::MAX).map_err(message)?;
        let found = page.states.iter().map(|info| Ok(runs.state(state_of(&runs.graph, &info.state)?)));
        let wanted = runs.possible_after(&group, path);
        let is_right =
            found.collect::<Result<BTreeSet<_>, String>>()? == wanted && page.total == wanted.len().to_string();
        ensure(is_right, &format!("{names:?} consider possible {wanted:?}, not {} states", page.total))?;
    }
    Ok(())
}

fn check_truth(checker: &mut Checker, runs: &Runs, question: &Question, run: &[State]) -> Outcome {
    let Question { property, meaning, .. } = question;
    let (tree, text, graph) = (Tree::new(property), &property.text, &meaning.graph);
    let (path, worlds) = (path_of(graph, run)?, meaning.model().worlds);
    let (last, state) = (path[path.len() - 1], &run[run.len() - 1]);
    // A verdict is about the start, so the truth elsewhere may be out of reach though the verdict was not.
    let is_excused = |error: &QueryError| error.reason == Some(Reason::Recall) && !question.must_decide;
    for id in tree.closed_compounds().take(SUBFORMULAE_ASKED) {
        let truth = meaning.truth(tree.parts[id].formula, tree.logic);
        let along = match checker.truth_along(text, id, run) {
            Err(error) if is_excused(&error) => continue,
            answer => answer.map_err(message)?,
        };
        let wanted: Vec<Option<bool>> = path.iter().map(|&node| truth[node]).collect();
        let fits = |(&node, &told): (&usize, &Option<bool>)| {
            told == truth[node] || truth[node].is_none() && worlds.contains(&node)
        };
        let is_right = along.len() == path.len() && path.iter().zip(&along).all(fits);
        ensure(is_right, &format!("subformula {id} is {wanted:?} along the run, not {along:?}"))?;

        if worlds.contains(&last) {
            let evidence = checker.explain_after(text, id, run).map_err(message)?;
            let start = evidence.nodes.first().ok_or("an explanation is empty")?;
            let claims_it =
                start.claims.iter().any(|claim| claim.subformula == id && Some(claim.holds) == along[path.len() - 1]);
            let history = std::iter::successors(start.moment, |&moment| evidence.moments[moment].previous);
            let is_the_run = history.map(|moment| &evidence.moments[moment].info.state).eq(run.iter().rev());
            ensure(claims_it && is_the_run, &format!("subformula {id} is explained at another point"))?;
            replay::recalled(runs, meaning, property, None, &evidence)
                .map_err(|fault| format!("explaining {id}: {fault}"))?;
        }

        if meaning.is_exact() {
            let ending_there = worlds.iter().filter(|&&node| graph.states[node] == graph.states[last]);
            let values: BTreeSet<bool> = ending_there.filter_map(|&node| truth[node]).collect();
            let wanted = values.first().copied().filter(|_| values.len() == 1);
            let told = match checker.truth(text, id, std::slice::from_ref(state)) {
                // That asks about every time, however little the formula looks ahead.
                Err(error) if error.reason == Some(Reason::Recall) => continue,
                answer => answer.map_err(message)?,
            };
            ensure(told == [wanted], &format!("subformula {id} is {wanted:?} at the last state, not {told:?}"))?;
        }
    }
    Ok(())
}

/// With the least recall that the model allows, what `holds_with` says must be so. It may miss a formula, so those it finds are counted.
pub fn check_hints(case: &Case, expected: &Expected, tally: &mut Tally) -> Outcome {
    let (graph, mut options) = (expected.conceivable, options(&case.flags));
    let least = if graph.system.has_tests() { Recall::Clock } else { Recall::None };
    options.recall = Some(least);
    let forgetful = Expected::under(graph, &options);
    let mut checker = Checker::new(&case.source(), &options, tally.coverage.patient_budget(case));
    for (question, now) in forgetful.questions.iter().zip(&expected.questions) {
        let (text, Some(verdict)) = (&question.property.text, question.verdict) else { continue };
        let hint = checker.holds_with(text).map_err(message)?;
        forgetful.bears_out(question.property, verdict, hint).map_err(|fault| format!("{text}: {fault}"))?;
        if !verdict && now.verdict == Some(true) {
            tally.hinted.add(hint.is_some());
        }
    }
    Ok(())
}
