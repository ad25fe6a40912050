//! Holds the formula for Nash equilibria to a table of who reaches their goal under each profile.

use ispl_core::syntax::ast::{Formula, FormulaKind};
use ispl_core::{AgentGoal, Checker};

use super::{Tally, parsed};
use crate::agreement::compare_extent;
use crate::coverage::Coverage;
use crate::generate::{Case, Game};
use crate::options;
use crate::oracle::{Assignment, Graph, Model, Profile, Set, System, product};
use crate::replay::{self, Outcome, ensure};
use crate::tally::count;

/// Each is compared with every other.
const MOST_PROFILES: usize = 256;
/// The replay has the oracle evaluate the whole formula, which tries every deviation afresh.
const MOST_PROFILES_REPLAYED: usize = 16;

/// A game in normal form.
struct Table<'a> {
    case: &'a Case,
    model: &'a Model<'a>,
    players: Vec<usize>,
    /// Each has the number of a strategy for each player.
    profiles: Vec<Vec<usize>>,
}

impl Table<'_> {
    /// The parser takes a temporal operator only under bindings.
    fn goal(&self, text: &str) -> Formula {
        let agents = &self.model.graph.system.agents;
        let bindings: String = self.players.iter().map(|&i| format!("({}, x) ", agents[i].name.text)).collect();
        let mut formula = parsed(self.case, format!("<<x>> {bindings}({text})")).formula;
        while let FormulaKind::Strategy(.., inner) | FormulaKind::Binding(.., inner) = formula.kind {
            formula = *inner;
        }
        formula
    }

    /// By profile, the worlds from which its play satisfies `goal`.
    fn reached(&self, goal: &str) -> Vec<Set> {
        let goal = self.goal(goal);
        let under = |numbers: &Vec<usize>| {
            let follow = |(&i, &number): (&usize, &usize)| (i, self.model.shared_strategies(&[i])[number].clone());
            let profile: Profile = self.players.iter().zip(numbers).map(follow).collect();
            self.model.satisfying_under(&goal, Assignment { profile, ..Assignment::default() })
        };
        self.profiles.iter().map(under).collect()
    }

    /// By profile, the worlds from which nobody gains by changing its own strategy.
    fn equilibria(&self, goals: &[(String, String)]) -> Vec<Set> {
        let mut stable = vec![self.model.worlds.clone(); self.profiles.len()];
        for (name, goal) in goals {
            let (agent, reached) = (self.model.graph.system.agent(name).unwrap(), self.reached(goal));
            for (own, profile) in self.profiles.iter().enumerate() {
                for (other, deviation) in self.profiles.iter().enumerate() {
                    if self.players.iter().enumerate().all(|(at, &i)| i == agent || profile[at] == deviation[at]) {
                        stable[own].retain(|s| reached[own].contains(s) || !reached[other].contains(s));
                    }
                }
            }
        }
        stable
    }
}

pub fn check(game: &Game, model: &Model, tally: &mut Tally) -> Outcome {
    let (case, players) = (&game.case, model.graph.system.players());
    let counts: Vec<usize> = players.iter().map(|&player| model.shared_strategy_count(&[player])).collect();
    if counts.iter().product::<usize>() > MOST_PROFILES {
        return Ok(());
    }
    let profiles = product(&counts.iter().map(|&count| (0..count).collect()).collect::<Vec<_>>());
    let table = Table { case, model, players, profiles };
    let (stable, satisfied) = (table.equilibria(&game.goals), table.reached(&game.property));
    let some: Set = stable.iter().flatten().copied().collect();
    let spoilt: Set = stable.iter().zip(&satisfied).flat_map(|(stable, satisfied)| stable - satisfied).collect();
    let every = &model.worlds - &spoilt;
    count(&mut tally.equilibria, "one from every world", some == model.worlds);
    count(&mut tally.equilibria, "a profile that is none", stable.iter().any(|worlds| *worlds != model.worlds));
    count(&mut tally.equilibria, "the property in all", model.judged().is_subset(&every));

    let goals: Vec<AgentGoal> = game.goals.iter().map(|(agent, goal)| AgentGoal::new(agent, goal)).collect();
    let (options, budget) = (options(&case.flags), || Coverage::default().patient_budget(case));
    let mut checker = Checker::new(&case.source(), &options, budget());
    for (property, holds) in [(None, some), (Some(game.property.as_str()), every)] {
        let formula = checker.equilibrium_formula(&goals, property).map_err(|error| error.message)?;
        let blame = |fault: String| format!("equilibria, by {formula}: {fault}");
        let verdict = checker.try_formula(&formula).formulae.first().and_then(|result| result.verdict);
        ensure(verdict == Some(model.judged().is_subset(&holds)), "the table gives another verdict").map_err(blame)?;
        compare_extent(&mut checker, model, &parsed(case, formula.clone()), &holds).map_err(blame)?;
        if table.profiles.len() <= MOST_PROFILES_REPLAYED {
            let source = Case { formulae: vec![formula.clone()], ..case.clone() }.source();
            let graph = Graph::explore(System::parse(&source), model.graph.states.len()).unwrap();
            replay::everything(&source, &graph, &options, budget()).map_err(blame)?;
        }
    }
    Ok(())
}
