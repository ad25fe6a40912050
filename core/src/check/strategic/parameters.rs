//! Strategies as BDD variables: a few bits for each class of views that a play can reach, and that offers a choice.
//!
//! The bits lie in the order in which plays meet the classes, whoever's they are. So a diagram need remember only
//! where the plays have got to, and a deviation stands beside the choice that it departs from.

use std::cell::OnceCell;
use std::rc::Rc;

use super::super::Frame;
use super::super::player::{Choice, Player};
use super::{Strategies, Value, once};
use crate::bdd::{Bdd, Level, Levels};
use crate::budget::{Budgeted, Exhausted};
use crate::model::Formula;
use crate::symbolic::Scratch;

/// What the quantifiers of one player need.
struct Demand {
    player: Rc<Player>,
    /// How many of them stand within one another.
    copies: usize,
    /// The worlds where one of them is asked to choose.
    choices: Bdd,
}

/// The moves of a strategy that is given by parameters, and the levels of those.
type Parametric = (Bdd, Levels);

/// For each player, its copies of such a strategy.
pub(super) struct Parameters(Vec<(Rc<Player>, Vec<Parametric>)>);

impl Parameters {
    /// A player that is never asked to choose needs no parameter.
    pub fn copy(&self, player: &Rc<Player>, number: usize) -> (Value, Levels) {
        let copies = self.0.iter().find(|(own, _)| own.agents == player.agents).map(|(_, copies)| copies);
        let (allowed, levels) = match copies.and_then(|copies| copies.get(number)) {
            Some(copy) => copy.clone(),
            None => (player.enabled.clone(), Levels::default()),
        };
        (Value { has_copy: true, ..Value::fixed(player, allowed) }, levels)
    }
}

/// The choices that need parameters, in order, each with the place of its player's demand.
pub(super) struct Layout {
    demands: Vec<Demand>,
    choices: Vec<(usize, Choice)>,
    /// Once they have been made. The scratch space is the same in every turn.
    parameters: OnceCell<Rc<Parameters>>,
}

/// A class whose successors are being searched.
struct Visit {
    /// With its player's place. Nothing for the start.
    choice: Option<(usize, Choice)>,
    /// By player, the worlds where it is the next to choose.
    next: Vec<Bdd>,
}

struct Ordering<'a> {
    frame: &'a Frame,
    demands: &'a [Demand],
    /// The worlds where somebody chooses, and those where nobody does but somebody may later.
    choosing: Bdd,
    waiting: Bdd,
}

impl Ordering<'_> {
    /// Who chooses next in `worlds`, where the players before the place `first` have chosen.
    fn next(&self, worlds: &Bdd, first: usize) -> Budgeted<Vec<Bdd>> {
        let mut next = vec![self.frame.nowhere(); self.demands.len()];
        let mut assign = |mut rest: Bdd, first: usize| {
            for (place, demand) in self.demands.iter().enumerate().skip(first) {
                next[place] = next[place].or(&rest.and(&demand.choices)?)?;
                rest = rest.minus(&demand.choices)?;
            }
            Ok(rest)
        };
        let (mut frontier, mut passed) = (assign(worlds.clone(), first)?, self.frame.nowhere());
        while !frontier.is_false() {
            let successors = self.frame.after(&frontier)?;
            assign(successors.and(&self.choosing)?, 0)?;
            frontier = successors.and(&self.waiting)?.minus(&passed)?;
            passed = passed.or(&frontier)?;
        }
        Ok(next)
    }

    /// The choices in reverse postorder from `start`. Each then comes after those that lead to it, cycles apart, and
    /// the branches of a tree come one after another.
    fn choices(&self, start: &Bdd) -> Budgeted<Vec<(usize, Choice)>> {
        let manager = start.manager();
        let mut unseen: Vec<Bdd> = self.demands.iter().map(|demand| demand.choices.clone()).collect();
        // Knowledge leads to worlds that no play from the start does.
        let mut stack =
            vec![Visit { choice: None, next: unseen.clone() }, Visit { choice: None, next: self.next(start, 0)? }];
        let (mut finished, mut bits) = (Vec::new(), 0);
        while let Some(visit) = stack.last() {
            let mut found = None;
            for (place, (next, unseen)) in visit.next.iter().zip(&unseen).enumerate() {
                if let Some(world) = next.and(unseen)?.pick() {
                    found = Some((place, world));
                    break;
                }
            }
            let Some((place, world)) = found else {
                finished.extend(stack.pop().and_then(|visit| visit.choice));
                continue;
            };
            let Demand { player, copies, .. } = &self.demands[place];
            let choice = player.choice(self.frame, &player.enabled, &world)?;
            bits += copies * choice.bits();
            if bits > manager.most_levels() {
                return Err(Exhausted::Variables);
            }
            manager.budget().step();
            let next = self.next(&unseen[place].and(&choice.class)?, place + 1)?;
            unseen[place] = unseen[place].minus(&choice.class)?;
            stack.push(Visit { choice: Some((place, choice)), next });
        }
        finished.reverse();
        Ok(finished)
    }
}

impl Frame {
    fn demands(&self, formula: &Formula, strategies: &Strategies, care: &Bdd) -> Budgeted<Vec<Demand>> {
        let mut demands: Vec<Demand> = Vec::new();
        self.each_play(formula, strategies, care, &mut |play, inner, worlds| {
            for &(_, index) in play.profile() {
                let Value { player, has_copy: true, .. } = &inner.values[inner.place(index)] else { continue };
                let (copies, choices) = (inner.copies(player), worlds.and(&self.choices(player)?)?);
                match demands.iter_mut().find(|demand| demand.player.agents == player.agents) {
                    Some(known) => {
                        known.copies = known.copies.max(copies);
                        known.choices = known.choices.or(&choices)?;
                    }
                    None => demands.push(Demand { player: Rc::clone(player), copies, choices }),
                }
            }
            Ok(())
        })?;
        Ok(demands)
    }

    /// That of the quantifiers of `formula` that need parameters at `care`, and of those of `strategies` that are to
    /// have a copy.
    pub(super) fn layout(&self, formula: &Formula, strategies: &Strategies, care: &Bdd) -> Budgeted<Layout> {
        let (manager, demands) = (care.manager(), self.demands(formula, strategies, care)?);
        let choosing = manager.any(demands.iter().map(|demand| Ok(demand.choices.clone())))?;
        let waiting = choosing.closure(None, |worlds| self.before(worlds))?.minus(&choosing)?;
        let choices = Ordering { frame: self, demands: &demands, choosing, waiting }.choices(care)?;
        Ok(Layout { demands, choices, parameters: OnceCell::new() })
    }
}

impl Layout {
    /// They last as long as the scratch space.
    pub fn parameters<'f>(&self, frame: &'f Frame) -> Budgeted<(Rc<Parameters>, Scratch<'f>)> {
        let Self { demands, choices, parameters } = self;
        let bits = choices.iter().map(|(place, choice)| demands[*place].copies * choice.bits());
        let scratch = frame.system.encoding.scratch(bits.sum())?;
        Ok((Rc::clone(once(parameters, || self.coded(frame, scratch.levels.start))?), scratch))
    }

    fn coded(&self, frame: &Frame, first: Level) -> Budgeted<Rc<Parameters>> {
        let (manager, Self { demands, choices, .. }) = (frame.worlds.manager(), self);
        let mut forbidden: Vec<Vec<(Vec<Bdd>, Vec<Level>)>> =
            demands.iter().map(|demand| vec![Default::default(); demand.copies]).collect();
        let mut level = first;
        for (place, choice) in choices {
            for (moves, levels) in &mut forbidden[*place] {
                moves.push(choice.class.minus(&choice.coded(level)?)?);
                levels.extend(level..level + choice.bits());
                level += choice.bits();
            }
        }
        let mut parameters = Parameters(Vec::new());
        for (Demand { player, .. }, copies) in demands.iter().zip(forbidden) {
            let copy = |(moves, levels): (Vec<Bdd>, Vec<Level>)| {
                Ok((player.enabled.minus(&manager.any(moves.into_iter().map(Ok))?)?, levels.into_iter().collect()))
            };
            let copies = copies.into_iter().map(copy).collect::<Budgeted<_>>()?;
            parameters.0.push((Rc::clone(player), copies));
        }
        Ok(Rc::new(parameters))
    }
}
