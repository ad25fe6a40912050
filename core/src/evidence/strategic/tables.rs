//! Strategies as tables. One lists the classes that plays can reach and that offer a choice, as plays meet them.

use std::rc::Rc;

use crate::bdd::Bdd;
use crate::budget::Budgeted;
use crate::check::Player;
use crate::evidence::builder::{Builder, EDGE_LIMIT, Goal};
use crate::evidence::wording::names;
use crate::report::{Actions, Premise, StrategyRow, StrategyTable};
use crate::symbolic::Point;

pub(super) struct Chosen {
    /// The index of its table, which is filled last.
    pub table: usize,
    player: Rc<Player>,
    strategy: Bdd,
    /// The node where it was chosen.
    node: usize,
    /// The worlds where it is consulted, or where a play that is shown follows it.
    pub worlds: Bdd,
}

impl Builder<'_> {
    /// Returns its place among the chosen strategies.
    pub(super) fn add_table(&mut self, goal: Goal, player: &Rc<Player>, strategy: &Bdd, worlds: Bdd) -> usize {
        self.strategies.push(StrategyTable {
            claim: Some(Premise { node: goal.node, subformula: goal.subformula }),
            agents: names(&self.frame.system.encoding.model, &player.agents),
            by_view: true,
            rows: Vec::new(),
            truncated: false,
            variable: self.outline.0[goal.subformula].variable.clone(),
        });
        let (table, player, strategy) = (self.strategies.len() - 1, Rc::clone(player), strategy.clone());
        self.strategic.chosen.push(Chosen { table, player, strategy, node: goal.node, worlds });
        self.strategic.chosen.len() - 1
    }

    /// A row for each view of each sharer in `worlds`, which are of the class of `world`.
    fn class_rows(&self, chosen: &Chosen, world: &Point, worlds: &Bdd, class: usize) -> Budgeted<Vec<StrategyRow>> {
        let (describer, encoding, player) = (self.describer(), &self.frame.system.encoding, &chosen.player);
        let offered = || player.actions.iter().filter(|action| action.offered.holds_at(world));
        let options: Vec<String> = offered().map(|action| action.name.clone()).collect();
        let mut rows: Vec<StrategyRow> = Vec::new();
        let is_taken = |performed: &Bdd| chosen.strategy.holds_at(&world.union(&performed.pick().unwrap_or_default()));
        let Some(action) = offered().find(|action| is_taken(&action.performed)) else { return Ok(rows) };
        for &agent in &player.agents {
            let (seen, own) = (encoding.seen_by(&[agent]), &encoding.model.agents[agent]);
            let mut rest = worlds.and(&self.frame.system.protocol(agent).exists(&player.levels)?)?;
            while rows.len() <= EDGE_LIMIT
                && let Some(point) = rest.pick()
            {
                rest = rest.minus(&encoding.manager.cube(&seen, &point)?)?;
                rows.push(StrategyRow {
                    situation: describer.values(own.view.iter().copied(), &point),
                    phase: 0,
                    against: None,
                    actions: Actions([(own.name.clone(), action.name.clone())].into_iter().collect()),
                    class: Some(class),
                    options: options.clone(),
                });
            }
        }
        Ok(rows)
    }

    fn rows(&self, chosen: &Chosen) -> Budgeted<Vec<StrategyRow>> {
        let (frame, player) = (self.frame, &chosen.player);
        let listed = if self.strategic.has_whole_tables {
            frame.worlds.and(&chosen.strategy.exists(&player.levels)?)?
        } else {
            chosen.worlds.and(&frame.choices(player)?)?
        };
        let (mut rows, mut unlisted, mut class) = (Vec::new(), listed.clone(), 0);
        let mut frontier = frame.system.encoding.only(&self.points[chosen.node])?;
        let mut reached = frontier.clone();
        while !unlisted.is_false() && rows.len() <= EDGE_LIMIT {
            if let Some(world) = frontier.and(&unlisted)?.pick() {
                let worlds = listed.and(&player.class(frame, &world)?)?;
                rows.extend(self.class_rows(chosen, &world, &worlds, class)?);
                (unlisted, class) = (unlisted.minus(&worlds)?, class + 1);
            } else {
                let next = frame.after(&frontier)?.minus(&reached)?;
                frontier = if next.is_false() { unlisted.clone() } else { next };
                reached = reached.or(&frontier)?;
            }
        }
        Ok(rows)
    }

    pub(in crate::evidence) fn fill_tables(&mut self) -> Budgeted<()> {
        for chosen in &self.strategic.chosen {
            let mut rows = self.rows(chosen)?;
            let table = &mut self.strategies[chosen.table];
            table.truncated = rows.len() > EDGE_LIMIT;
            rows.truncate(EDGE_LIMIT);
            table.rows = rows;
        }
        Ok(())
    }
}
