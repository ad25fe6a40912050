//! The agents who share one uniform strategy, and the actions that it may take.
//!
//! Two worlds are in one class if a chain of the agents' views links them. A strategy takes one action throughout a
//! class, and matches the agents' actions by name.

use std::rc::Rc;

use indexmap::IndexSet;

use super::Frame;
use crate::bdd::{Bdd, Levels};
use crate::budget::Budgeted;
use crate::model::{AgentId, Group, GroupKnowledge};
use crate::symbolic::Point;

pub(crate) struct Player {
    pub agents: Group,
    /// Those of the agents' actions.
    pub levels: Levels,
    pub actions: Vec<Action>,
    /// The pairs of a state and an action that a strategy may take there.
    pub enabled: Bdd,
    /// Whether every class has an action, or else no agent who could act.
    pub has_strategy: bool,
}

pub(crate) struct Action {
    pub name: String,
    /// That every agent performs its action of that name. One who has none takes its first, so two names may agree.
    pub performed: Bdd,
    /// The states that offer it.
    pub offered: Bdd,
}

/// A class of views that offers a player several actions.
#[derive(Clone)]
pub(super) struct Choice {
    pub class: Bdd,
    pub actions: Vec<Bdd>,
}

impl Choice {
    pub fn bits(&self) -> usize {
        self.actions.len().next_power_of_two().ilog2() as usize
    }

    /// That the action is the one whose number the levels from `first` hold. Spare codes stand for the last.
    pub fn coded(&self, first: usize) -> Budgeted<Bdd> {
        let manager = self.class.manager();
        let codes = (0..1 << self.bits()).zip(self.actions.iter().chain(self.actions.last().into_iter().cycle()));
        manager.any(codes.map(|(code, action)| manager.coded(first..first + self.bits(), code)?.and(action)))
    }
}

impl Player {
    /// The states where `allowed` leaves more than one action.
    pub fn undetermined(&self, allowed: &Bdd) -> Budgeted<Bdd> {
        let manager = allowed.manager();
        let with = |level, value| allowed.and_exists(&manager.literal(level, value), &self.levels);
        manager.any(self.levels.iter().map(|level| with(level, true)?.and(&with(level, false)?)))
    }

    /// The choice that `allowed` leaves in the class of `state`.
    pub(super) fn choice(&self, frame: &Frame, allowed: &Bdd, state: &Point) -> Budgeted<Choice> {
        let encoding = &frame.system.encoding;
        let here = allowed.and_exists(&encoding.only(state)?, &encoding.state)?;
        let mut actions: Vec<Bdd> = Vec::new();
        for Action { performed, .. } in &self.actions {
            if here.meets(performed)? {
                actions.push(performed.clone());
            }
        }
        Ok(Choice { class: self.class(frame, state)?, actions })
    }

    pub fn class(&self, frame: &Frame, state: &Point) -> Budgeted<Bdd> {
        let encoding = &frame.system.encoding;
        match self.agents[..] {
            [agent] => encoding.manager.cube(&encoding.seen_by(&[agent]), state),
            _ => self.classes(frame, &encoding.only(state)?),
        }
    }

    /// The worlds in a class with one of `worlds`.
    pub fn classes(&self, frame: &Frame, worlds: &Bdd) -> Budgeted<Bdd> {
        frame.doubted(GroupKnowledge::Common, &self.agents, worlds, None)
    }

    /// The strategy that takes in each class the first action that `advice` allows somewhere in it, or else the first.
    pub fn strategy(&self, frame: &Frame, advice: &Bdd) -> Budgeted<Bdd> {
        let (mut strategy, mut open) = (frame.nowhere(), frame.worlds.clone());
        for wanted in [advice.clone(), advice.manager().constant(true)] {
            for Action { performed, offered, .. } in &self.actions {
                let advised = open.and(offered)?.and(&wanted.and_exists(performed, &self.levels)?)?;
                let classes = self.classes(frame, &advised)?;
                (strategy, open) = (strategy.or(&classes.and(performed)?)?, open.minus(&classes)?);
            }
        }
        Ok(strategy)
    }
}

impl Frame {
    /// The action called `name`, as offered by the protocols of `agents` state by state. An agent constrains nothing
    /// in a state where it has no action at all.
    fn action(&self, agents: &[AgentId], name: &str) -> Budgeted<Action> {
        let (encoding, everywhere) = (&self.system.encoding, self.worlds.manager().constant(true));
        let mut action = Action { name: name.to_owned(), performed: everywhere.clone(), offered: everywhere };
        for &agent in agents {
            let (protocol, levels) = (self.system.protocol(agent), encoding.action_levels([agent].into_iter()));
            let number = encoding.model.agents[agent].actions.iter().position(|own| own == name);
            let performs = encoding.performs(agent, number.unwrap_or(0))?;
            let has_it = if number.is_some() { protocol.and_exists(&performs, &levels)? } else { self.nowhere() };
            let offered = if agents.len() == 1 { has_it } else { has_it.or(&protocol.exists(&levels)?.not())? };
            (action.performed, action.offered) = (action.performed.and(&performs)?, action.offered.and(&offered)?);
        }
        Ok(action)
    }

    /// Leaves a player of several agents just the actions that are offered throughout a class where somebody can act.
    fn share(&self, player: &mut Player) -> Budgeted<()> {
        let acts = |&agent: &AgentId| self.worlds.and(&self.system.protocol(agent).exists(&player.levels)?);
        let active = player.classes(self, &self.worlds.manager().any(player.agents.iter().map(acts))?)?;
        player.enabled = self.nowhere();
        for place in 0..player.actions.len() {
            let offered = active.minus(&player.classes(self, &self.not(&player.actions[place].offered)?)?)?;
            player.enabled = player.enabled.or(&offered.and(&player.actions[place].performed)?)?;
            player.actions[place].offered = offered;
        }
        player.has_strategy = active.is_subset(&player.enabled.exists(&player.levels)?)?;
        Ok(())
    }

    pub(crate) fn player(&self, agents: &[AgentId]) -> Budgeted<Rc<Player>> {
        if let Some(known) = self.players.borrow().get(agents) {
            return Ok(Rc::clone(known));
        }
        let encoding = &self.system.encoding;
        let names: IndexSet<&String> = agents.iter().flat_map(|&agent| &encoding.model.agents[agent].actions).collect();
        let mut player = Player {
            agents: agents.to_vec(),
            levels: encoding.action_levels(agents.iter().copied()),
            actions: names.into_iter().map(|name| self.action(agents, name)).collect::<Budgeted<_>>()?,
            enabled: encoding.manager.constant(true),
            has_strategy: true,
        };
        match agents {
            [] => {}
            // A protocol depends on the view alone.
            &[agent] => player.enabled = self.system.protocol(agent).clone(),
            _ => self.share(&mut player)?,
        }
        Ok(Rc::clone(self.players.borrow_mut().entry(agents.to_vec()).or_insert(Rc::new(player))))
    }
}
