//! ATL with imperfect information (mode 2).
//!
//! An operator holds at a world if one uniform strategy wins from every world with the group's pooled
//! view of it. Each such class may need a search of its own.

use super::Frame;
use super::search::{Objective, Search, Strategy};
use crate::bdd::{Bdd, Care, Levels};
use crate::budget::{Budgeted, unless_lean};
use crate::model::{Group, GroupKnowledge, Temporal};

struct WinFrom<'a> {
    frame: &'a Frame,
    group: &'a Group,
    goal: &'a Temporal<Bdd>,
    class: &'a Bdd,
}

impl Objective for WinFrom<'_> {
    fn may_win(&self, strategy: &Strategy) -> Budgeted<Bdd> {
        let lost = self.class.minus(&self.frame.won(self.group, strategy, self.goal, Some(self.class))?)?;
        let state = &self.frame.system.encoding.state;
        self.class.exists(state)?.minus(&lost.exists(state)?)
    }

    fn wins(&self, strategy: &Strategy) -> Budgeted<Bdd> {
        self.may_win(strategy)
    }

    fn onward(&self, strategy: &Strategy, frontier: &Bdd, reached: &Bdd) -> Budgeted<Bdd> {
        self.frame.onward(self.group, strategy, frontier, reached)
    }
}

impl Frame {
    /// The worlds from which `group` achieves `goal` within `strategy`, making its open choices with perfect information.
    pub(crate) fn won(&self, group: &Group, strategy: &Strategy, goal: &Temporal<Bdd>, care: Care) -> Budgeted<Bdd> {
        let coalition = self.coalition(group)?;
        let playable =
            strategy.iter().try_fold(coalition.playable.clone(), |playable, allowed| playable.and(allowed))?;
        self.winning(&coalition.moves, &playable, goal, care)
    }

    /// `strategy`, with the lowest numbered action wherever it leaves several.
    pub(super) fn completed(&self, group: &Group, strategy: &Strategy) -> Budgeted<Strategy> {
        let complete = |(&agent, allowed): (&usize, &Bdd)| {
            let levels = self.system.encoding.action_levels([agent].into_iter());
            levels.iter().try_fold(allowed.and(self.system.protocol(agent))?, |allowed, level| {
                let clear = allowed.manager().literal(level, false);
                allowed.minus(&allowed.and_exists(&clear, &levels)?.minus(&clear)?)
            })
        };
        group.iter().zip(strategy).map(complete).collect()
    }

    /// A strategy with one action for each member and view that wins from all of `class`, if there is one.
    pub(crate) fn uniform_strategy(
        &self,
        group: &Group,
        goal: &Temporal<Bdd>,
        class: &Bdd,
    ) -> Budgeted<Option<Strategy>> {
        unless_lean()?;
        let search = Search {
            frame: self,
            players: self.members(group)?,
            start: class.clone(),
            objective: &WinFrom { frame: self, group, goal, class },
        };
        search.run()?.map(|strategy| self.completed(group, &strategy)).transpose()
    }

    pub(super) fn uniform_atl(&self, group: &Group, goal: &Temporal<Bdd>, care: &Bdd) -> Budgeted<Bdd> {
        unless_lean()?;
        let encoding = &self.system.encoding;
        // Under `--uniform` the frame has parameters, and in strategy logic the goal may. Each value is a game of its own.
        let protocols = (0..encoding.model.agents.len()).map(|agent| self.system.protocol(agent));
        let sets = protocols.chain(goal.operands()).chain([&self.worlds, care]);
        let mentioned = sets.fold(Levels::default(), |all, set| all.union(&set.support()));
        let distinguishing = encoding.seen_by(group).union(&encoding.parameters().within(&mentioned));
        let whole_classes = |states: &Bdd| self.knowledge(GroupKnowledge::Distributed, group, states);
        let mut open = care.and(&whole_classes(&self.atl(group, goal, None)?)?)?;
        let mut holds = self.nowhere();
        while let Some(view) = open.pick_cube(&distinguishing)? {
            let class = self.worlds.and(&view)?;
            if let Some(strategy) = self.uniform_strategy(group, goal, &class)? {
                // The same strategy often wins in other classes too.
                holds = holds.or(&whole_classes(&self.won(group, &strategy, goal, None)?)?)?;
            }
            open = open.minus(&class)?.minus(&holds)?;
        }
        care.and(&holds)
    }
}
