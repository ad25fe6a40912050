//! Strategy logic: the strategies that a quantifier ranges over, all listed, and the plays of a profile.

use std::collections::BTreeMap;
use std::rc::Rc;

use ispl_core::syntax::ast::{Formula, FormulaKind, Temporal};

use super::sets::{closure, product, reaching};
use super::{Group, Model, Move, Set, Strategy, System, operands};

/// The strategies under which a formula is evaluated.
#[derive(Clone, Default)]
pub struct Assignment {
    /// Of the variables in scope.
    pub variables: BTreeMap<String, Rc<Strategy>>,
    pub profile: Profile,
}

/// By agent, the strategy that it is bound to.
pub type Profile = BTreeMap<usize, Rc<Strategy>>;

/// Worlds in which a strategy must take one action.
pub struct Class {
    pub worlds: Set,
    /// What every sharer that can act has enabled throughout, as the sharers declare it. Nothing if none can act.
    pub available: Option<Vec<String>>,
}

impl System {
    /// Those who must be bound: all but an Environment without actions.
    pub fn players(&self) -> Group {
        (0..self.agents.len()).filter(|&agent| agent != 0 || !self.agents[agent].actions.is_empty()).collect()
    }

    /// The players that `scope` binds to `variable`.
    pub fn sharers(&self, variable: &str, scope: &Formula) -> Group {
        let shares = |&agent: &usize| binds(scope, &self.agents[agent].name.text, variable);
        self.players().into_iter().filter(shares).collect()
    }
}

fn binds(formula: &Formula, agent: &str, variable: &str) -> bool {
    match &formula.kind {
        FormulaKind::Strategy(_, shadowing, ..) if shadowing.text == variable => false,
        FormulaKind::Binding(bound, to, _) if bound.text == agent && to.text == variable => true,
        _ => operands(formula).into_iter().any(|operand| binds(operand, agent, variable)),
    }
}

impl Model<'_> {
    pub fn classes(&self, sharers: &[usize]) -> Vec<Class> {
        let mut classes: Vec<Class> = Vec::new();
        for &world in &self.worlds {
            if !classes.iter().any(|class| class.worlds.contains(&world)) {
                let linked = |s: usize| self.worlds_where(|t| sharers.iter().any(|&i| self.graph.alike(&[i], s, t)));
                let worlds = closure([world].into(), linked);
                classes.push(Class { available: self.available(sharers, &worlds), worlds });
            }
        }
        classes
    }

    fn available(&self, sharers: &[usize], worlds: &Set) -> Option<Vec<String>> {
        let offers = worlds.iter().flat_map(|&s| sharers.iter().map(move |&sharer| &self.graph.enabled[s][sharer]));
        let offers: Vec<_> = offers.filter(|enabled| !enabled.is_empty()).collect();
        let mut available: Vec<String> = Vec::new();
        for name in sharers.iter().flat_map(|&sharer| &self.graph.system.agents[sharer].actions) {
            let action = Some(name.text.clone());
            if !available.contains(&name.text) && offers.iter().all(|enabled| enabled.contains(&action)) {
                available.push(name.text.clone());
            }
        }
        (!offers.is_empty()).then_some(available)
    }

    pub fn shared_strategy_count(&self, sharers: &[usize]) -> usize {
        let available = self.classes(sharers).into_iter().filter_map(|class| class.available);
        available.fold(1, |count, actions| count.saturating_mul(actions.len()))
    }

    /// The strategy by which the sharers take each action in the worlds beside it.
    pub fn taking<'s>(&self, sharers: &[usize], choices: impl Iterator<Item = (&'s Set, String)>) -> Rc<Strategy> {
        let mut strategy = Strategy::default();
        for (worlds, action) in choices {
            for &sharer in sharers {
                strategy
                    .0
                    .extend(worlds.iter().map(|&s| ((sharer, self.graph.views[sharer][s]), Some(action.clone()))));
            }
        }
        Rc::new(strategy)
    }

    /// Every choice of one available action for each class.
    pub fn shared_strategies(&self, sharers: &[usize]) -> Rc<[Rc<Strategy>]> {
        let list = || {
            let acting = self.classes(sharers).into_iter().filter_map(|class| Some((class.worlds, class.available?)));
            let (classes, available): (Vec<Set>, Vec<_>) = acting.unzip();
            product(&available).into_iter().map(|chosen| self.taking(sharers, classes.iter().zip(chosen))).collect()
        };
        self.listed.borrow_mut().entry(sharers.to_vec()).or_insert_with(list).clone()
    }

    /// The joint action that the profile takes in a world, unless some agent is stuck there.
    pub fn played(&self, profile: &Profile, world: usize) -> Option<&Move> {
        let follows = |joint: &&Move| {
            let mut actions = joint.actions.iter().enumerate().filter(|(_, action)| action.is_some());
            actions.all(|(agent, action)| profile[&agent].chosen(self.graph, world, agent) == Some(action))
        };
        self.moves[world].iter().copied().find(follows)
    }

    /// The worlds that follow `world` under the profile.
    pub fn next_under(&self, profile: &Profile, world: usize) -> Set {
        self.played(profile, world).map(|joint| &joint.successors & &self.worlds).unwrap_or_default()
    }

    pub fn play(&self, profile: &Profile, temporal: &Temporal<Set>) -> Set {
        let mut next = vec![Set::new(); self.successors.len()];
        for &world in &self.worlds {
            next[world] = self.next_under(profile, world);
        }
        match temporal {
            Temporal::Next(f) => self.worlds_where(|s| !next[s].is_disjoint(f)),
            Temporal::Finally(f) => reaching(&next, &self.worlds, Set::clone(f)),
            Temporal::Globally(f) => self.not(&reaching(&next, &self.worlds, self.not(f))),
            Temporal::Until(f, g) => reaching(&next, f, Set::clone(g)),
        }
    }
}
