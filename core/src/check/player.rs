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
    /// Each name, and that every agent performs the action of that name.
    pub actions: Vec<(String, Bdd)>,
    /// The pairs of a state and an action that a strategy may take there.
    pub enabled: Bdd,
    /// Whether every class has an action, or else no agent who could act.
    pub has_strategy: bool,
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
        for (_, action) in &self.actions {
            if here.meets(action)? {
                actions.push(action.clone());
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
        for wanted in [advice.and(&self.enabled)?, self.enabled.clone()] {
            for (_, action) in &self.actions {
                let classes = self.classes(frame, &open.and(&wanted.and_exists(action, &self.levels)?)?)?;
                (strategy, open) = (strategy.or(&classes.and(action)?)?, open.minus(&classes)?);
            }
        }
        Ok(strategy)
    }
}

impl Frame {
    /// That each of `agents` performs its action called `name`. One who has none takes its first, and is never asked to.
    fn performing(&self, agents: &[AgentId], name: &str) -> Budgeted<Bdd> {
        let encoding = &self.system.encoding;
        let number = |agent: AgentId| encoding.model.agents[agent].actions.iter().position(|own| own == name);
        encoding.manager.all(agents.iter().map(|&agent| encoding.performs(agent, number(agent).unwrap_or(0))))
    }

    /// The pairs of a world and an action that all of the agents have throughout its class, and whether every class
    /// has one. An agent constrains nothing in a world where it has no action at all.
    fn shared_actions(&self, player: &Player) -> Budgeted<(Bdd, bool)> {
        let (system, encoding) = (&self.system, &self.system.encoding);
        let acts = |agent: AgentId| self.worlds.and(&system.protocol(agent).exists(&player.levels)?);
        let active = player.classes(self, &encoding.manager.any(player.agents.iter().map(|&agent| acts(agent)))?)?;
        let mut enabled = self.nowhere();
        for (name, action) in &player.actions {
            let lacks = |&agent: &AgentId| {
                if encoding.model.agents[agent].actions.contains(name) {
                    acts(agent)?.minus(&system.protocol(agent).and_exists(action, &player.levels)?)
                } else {
                    acts(agent)
                }
            };
            let lacking = player.classes(self, &encoding.manager.any(player.agents.iter().map(lacks))?)?;
            enabled = enabled.or(&active.minus(&lacking)?.and(action)?)?;
        }
        let has_strategy = active.is_subset(&enabled.exists(&player.levels)?)?;
        Ok((enabled, has_strategy))
    }

    pub(crate) fn player(&self, agents: &[AgentId]) -> Budgeted<Rc<Player>> {
        if let Some(known) = self.players.borrow().get(agents) {
            return Ok(Rc::clone(known));
        }
        let encoding = &self.system.encoding;
        let names: IndexSet<&String> = agents.iter().flat_map(|&agent| &encoding.model.agents[agent].actions).collect();
        let action = |name: &String| Ok((name.clone(), self.performing(agents, name)?));
        let mut player = Player {
            agents: agents.to_vec(),
            levels: encoding.action_levels(agents.iter().copied()),
            actions: names.into_iter().map(action).collect::<Budgeted<_>>()?,
            enabled: encoding.manager.constant(true),
            has_strategy: true,
        };
        match agents {
            [] => {}
            // A protocol depends on the view alone.
            &[agent] => player.enabled = self.system.protocol(agent).clone(),
            _ => (player.enabled, player.has_strategy) = self.shared_actions(&player)?,
        }
        Ok(Rc::clone(self.players.borrow_mut().entry(agents.to_vec()).or_insert(Rc::new(player))))
    }
}
