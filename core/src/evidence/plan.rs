//! Winning plans for either side of an ATL operator, read off the approximations of its fixpoints.
//!
//! A plan tells its side into which set to force the next world. The sets shrink towards the goal, so
//! a play makes progress and does not merely stay in the winning region.

use crate::bdd::Bdd;
use crate::budget::Budgeted;
use crate::check::{self, Frame, Image};
use crate::model::Temporal;

/// On arriving in `worlds`: what is true there, by operand, and the phase that goes on, if the play is not over.
#[derive(Clone)]
pub(super) struct Arrival {
    pub worlds: Bdd,
    pub claims: Vec<(usize, bool)>,
    pub phase: Option<usize>,
}

pub(super) struct Phase {
    /// Pairs of a region and the target to force from it. The first that applies counts.
    pub rules: Vec<(Bdd, Bdd)>,
    /// The first that applies counts.
    pub arrivals: Vec<Arrival>,
}

pub(super) struct Plan {
    pub start: Vec<Arrival>,
    pub phases: Vec<Phase>,
}

struct Planner<'a> {
    frame: &'a Frame,
    /// The step of the side that the equations are about.
    step: Image<'a>,
    phases: Vec<Phase>,
}

type Claims<'a> = &'a [(usize, bool)];

fn until(step: Image, f: &Bdd, h: &Bdd) -> Budgeted<Bdd> {
    check::until(step, f, h, None)
}

fn arrival(worlds: &Bdd, claims: Claims, phase: Option<usize>) -> Arrival {
    Arrival { worlds: worlds.clone(), claims: claims.to_vec(), phase }
}

impl Planner<'_> {
    /// Adds a phase that lasts until one of `exits`, and returns how it is entered.
    fn phase(&mut self, rules: Vec<(Bdd, Bdd)>, mut exits: Vec<Arrival>, claims: Claims) -> Vec<Arrival> {
        exits.push(arrival(&self.frame.worlds, claims, Some(self.phases.len())));
        self.phases.push(Phase { rules, arrivals: exits.clone() });
        exits
    }

    /// Forces every world into `target`.
    fn stay(&mut self, target: Bdd, exits: Vec<Arrival>, claims: Claims) -> Vec<Arrival> {
        self.phase(vec![(self.frame.worlds.clone(), target)], exits, claims)
    }

    /// Forces one step into `target`.
    fn once(&mut self, target: Bdd, then: Vec<Arrival>) -> Vec<Arrival> {
        self.stay(target, then, &[]).pop().into_iter().collect()
    }

    /// Rules that lead through `f` ever nearer to `h`, and the set from which they do.
    fn descent(&self, f: &Bdd, h: &Bdd) -> Budgeted<(Vec<(Bdd, Bdd)>, Bdd)> {
        let mut rules: Vec<(Bdd, Bdd)> = Vec::new();
        let all = h.iterate(|z| {
            let wider = h.or(&f.and(&(self.step)(z)?)?)?;
            rules.push((wider.minus(z)?, z.clone()));
            Ok(wider)
        })?;
        Ok((rules, all))
    }

    fn reach(&mut self, f: &Bdd, goal: Arrival, claims: Claims) -> Budgeted<Vec<Arrival>> {
        Ok(self.phase(self.descent(f, &goal.worlds)?.0, vec![goal], claims))
    }

    /// Keeps `f` for ever, heading for each fairness condition in turn. Returns the first phase.
    fn always(&mut self, f: &Bdd, claims: Claims) -> Budgeted<usize> {
        let (first, fairness) = (self.phases.len(), &self.frame.fairness);
        let z = self.frame.always(self.step, f, None)?;
        if fairness.is_empty() {
            self.stay(z.clone(), Vec::new(), claims);
        }
        for (index, condition) in fairness.iter().enumerate() {
            let visit = z.and(condition)?;
            let (mut rules, all) = self.descent(f, &visit)?;
            rules.push((z.clone(), all));
            self.phase(rules, vec![arrival(&visit, claims, Some(first + (index + 1) % fairness.len()))], claims);
        }
        Ok(first)
    }

    /// Rules for the other side: leave `f`, or else shun some fairness condition for ever, and never enter `lost`.
    fn spoil(&self, f: &Bdd, lost: &Bdd) -> Budgeted<Vec<(Bdd, Bdd)>> {
        let frame = self.frame;
        let step = |z: &Bdd| (self.step)(&z.or(lost)?);
        let mut rules: Vec<(Bdd, Bdd)> = Vec::new();
        f.iterate(|z| {
            let visits = frame.fairness.iter().map(|condition| until(&step, f, &z.and(condition)?));
            let shunned: Vec<Bdd> =
                if frame.fairness.is_empty() { vec![z.clone()] } else { visits.collect::<Budgeted<_>>()? };
            shunned.iter().try_fold(f.clone(), |kept, set| {
                let forced = step(set)?;
                rules.push((frame.not(&forced)?, frame.not(&set.or(lost)?)?));
                kept.and(&forced)
            })
        })?;
        Ok(rules)
    }

    /// Where the group must itself bring the goal about; the step is its own.
    fn direct(&mut self, goal: &Temporal<Bdd>, holds: bool) -> Budgeted<Vec<Arrival>> {
        let (frame, all) = (self.frame, &self.frame.worlds);
        let side = |f: &Bdd| if holds { Ok(f.clone()) } else { frame.not(f) };
        let avoid = |step: Image, f: &Bdd, h: &Bdd| frame.not(&until(step, f, h)?);
        Ok(match (goal, holds) {
            (Temporal::Next(f), _) => self.once(side(f)?, vec![arrival(all, &[(0, holds)], None)]),
            (Temporal::Finally(h), true) => self.reach(all, arrival(h, &[(0, true)], None), &[])?,
            (Temporal::Until(f, h), true) => self.reach(f, arrival(h, &[(1, true)], None), &[(0, true)])?,
            (Temporal::Globally(f), true) => vec![arrival(all, &[(0, true)], Some(self.always(f, &[(0, true)])?))],
            (Temporal::Finally(h), false) => self.stay(avoid(self.step, all, h)?, Vec::new(), &[(0, false)]),
            (Temporal::Until(f, h), false) => self.stay(
                avoid(self.step, f, h)?,
                vec![arrival(&side(f)?, &[(0, false), (1, false)], None)],
                &[(1, false)],
            ),
            (Temporal::Globally(f), false) => {
                self.phase(self.spoil(f, &frame.nowhere())?, vec![arrival(&side(f)?, &[(0, false)], None)], &[])
            }
        })
    }

    /// The opponents' plan where only fair plays count; the step is theirs. `v` is where they can keep the play fair.
    fn miss_fairly(&mut self, goal: &Temporal<Bdd>, v: &Bdd) -> Budgeted<Vec<Arrival>> {
        let (frame, all) = (self.frame, &self.frame.worlds);
        Ok(match goal {
            Temporal::Next(f) => {
                let fair = self.always(all, &[])?;
                self.once(v.minus(f)?, vec![arrival(all, &[(0, false)], Some(fair))])
            }
            Temporal::Finally(h) => vec![arrival(all, &[(0, false)], Some(self.always(&v.minus(h)?, &[(0, false)])?))],
            Temporal::Globally(f) => self.reach(all, arrival(&frame.not(f)?, &[(0, false)], None), &[])?,
            Temporal::Until(f, h) => {
                let (not_h, broken) = (frame.not(h)?, v.minus(f)?.minus(h)?);
                let (fair, never) = (self.always(all, &[])?, self.always(&not_h, &[(1, false)])?);
                let mut start =
                    self.reach(&not_h, arrival(&broken, &[(0, false), (1, false)], Some(fair)), &[(1, false)])?;
                start.insert(0, arrival(&frame.not(&until(self.step, &not_h, &broken)?)?, &[(1, false)], Some(never)));
                start
            }
        })
    }

    /// The group's plan where only fair plays count; the step is the opponents'.
    fn win_or_be_unfair(&mut self, goal: &Temporal<Bdd>, v: &Bdd) -> Budgeted<Vec<Arrival>> {
        let (frame, all, none) = (self.frame, &self.frame.worlds, &self.frame.nowhere());
        let unfair = Some(self.phases.len());
        self.phase(self.spoil(all, none)?, Vec::new(), &[]);
        Ok(match goal {
            Temporal::Next(f) => {
                self.once(frame.not(&v.minus(f)?)?, vec![arrival(f, &[(0, true)], None), arrival(all, &[], unfair)])
            }
            Temporal::Finally(h) => {
                let exits = vec![arrival(h, &[(0, true)], None), arrival(&frame.not(v)?, &[], unfair)];
                self.phase(self.spoil(&v.minus(h)?, none)?, exits, &[])
            }
            Temporal::Globally(f) => {
                self.stay(frame.not(&until(self.step, all, &frame.not(f)?)?)?, Vec::new(), &[(0, true)])
            }
            Temporal::Until(f, h) => {
                let not_h = frame.not(h)?;
                let lost = until(self.step, &not_h, &v.minus(f)?.minus(h)?)?;
                let exits = vec![arrival(h, &[(1, true)], None), arrival(&frame.not(f)?, &[], unfair)];
                self.phase(self.spoil(&not_h, &lost)?, exits, &[(0, true)])
            }
        })
    }
}

/// The group's plan if the operator `holds`, and otherwise its opponents'. `pre` is the group's step.
pub(super) fn plan(frame: &Frame, pre: Image, goal: &Temporal<Bdd>, holds: bool) -> Budgeted<Plan> {
    let d = |z: &Bdd| frame.unavoidable(pre, z);
    let direct = !frame.assumes_fairness();
    let mut planner = Planner { frame, step: if direct { pre } else { &d }, phases: Vec::new() };
    let start = match (direct, holds) {
        (true, _) => planner.direct(goal, holds)?,
        (false, true) => planner.win_or_be_unfair(goal, &frame.always(&d, &frame.worlds, None)?)?,
        (false, false) => planner.miss_fairly(goal, &frame.always(&d, &frame.worlds, None)?)?,
    };
    Ok(Plan { start, phases: planner.phases })
}
