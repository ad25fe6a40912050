//! Relational products over a partitioned relation.
//!
//! No one schedule suits every model, and their costs differ a hundredfold. So each time the work of a
//! product has doubled, it spends a share of that on trying another schedule. All give the same result.

use std::cell::RefCell;

use super::schedule::{Schedule, cluster};
use crate::bdd::{Bdd, Levels};
use crate::budget::Budgeted;
use crate::tuning::{Path, Tuning};

/// When the guards are applied.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Guards {
    /// Clustered with the effects near them.
    Mixed,
    /// Pays where they leave few joint actions.
    First,
    /// Pays where the effects tell few joint actions apart.
    Last,
}

/// A relation as a conjunction, and how it is to be clustered.
#[derive(Clone)]
pub(crate) struct Partition {
    /// Parts that only say which actions are enabled.
    guards: Vec<Bdd>,
    effects: Vec<Bdd>,
    /// Parts that set variables freely, whatever the state. In a cluster they would hold up their quantification.
    inputs: Vec<Bdd>,
    /// The most nodes in a cluster, and in one of guards alone.
    limit: usize,
    guard_limit: usize,
    timing: Guards,
}

impl Partition {
    pub fn new(guards: Vec<Bdd>, effects: &[Bdd], tuning: &Tuning) -> Budgeted<Self> {
        let limit = tuning.cluster_nodes;
        Ok(Self {
            guards,
            effects: cluster(effects, &Levels::default(), limit)?,
            inputs: Vec::new(),
            limit,
            guard_limit: limit / 10,
            timing: Guards::Mixed,
        })
    }

    pub fn with_inputs(self, inputs: Vec<Bdd>) -> Self {
        Self { inputs, ..self }
    }

    pub fn with_guards(&self, guards: Vec<Bdd>) -> Self {
        Self { guards, ..self.clone() }
    }

    /// The relation with these parts besides.
    pub fn with_effects(&self, more: &[Bdd]) -> Budgeted<Self> {
        let more = cluster(more, &Levels::default(), self.limit)?;
        Ok(Self { effects: [&self.effects[..], &more].concat(), ..self.clone() })
    }

    fn coarser(&self, limit: usize) -> Budgeted<Self> {
        Ok(Self {
            effects: cluster(&self.effects, &Levels::default(), limit)?,
            limit,
            timing: Guards::Mixed,
            ..self.clone()
        })
    }

    /// `private` are quantified levels that no operand mentions.
    fn stages(&self, private: &Levels) -> Budgeted<[Vec<Bdd>; 2]> {
        Ok(match self.timing {
            Guards::Mixed => [Vec::new(), cluster(&[&self.guards[..], &self.effects].concat(), private, self.limit)?],
            Guards::First => [cluster(&self.guards, &Levels::default(), self.guard_limit)?, self.effects.clone()],
            Guards::Last => {
                [self.effects.clone(), self.guards.iter().filter(|guard| !guard.is_true()).cloned().collect()]
            }
        })
    }
}

/// What a product computes: `care ∧ ∃ quantified . operand ∧ relation`.
pub(crate) struct Shape {
    /// The levels that operands may mention.
    pub given: Levels,
    pub quantified: Levels,
    /// A set that mentions no quantified level, and the effort worth spending at once on the whole relation within it.
    pub care: Option<(Bdd, u64)>,
}

impl Shape {
    fn partitioned(&self, partition: Partition) -> Budgeted<Contender> {
        let [earlier, later] = partition.stages(&self.private(&partition))?;
        let care: Vec<Bdd> = self.care.iter().map(|(care, _)| care.clone()).collect();
        Ok(Contender { schedule: self.schedule(&partition, &[&earlier, &later, &care])?, partition, whole: None })
    }

    /// Inputs come first where they take levels away, and last where they add them.
    fn schedule(&self, partition: &Partition, stages: &[&[Bdd]]) -> Budgeted<Schedule> {
        let inputs = partition.inputs.iter().cloned();
        let (first, last): (Vec<Bdd>, Vec<Bdd>) =
            inputs.partition(|input| !input.support().within(&self.given).within(&self.quantified).is_empty());
        Schedule::new(&[&[&first[..]], stages, &[&last]].concat(), &self.quantified, &self.given)
    }

    /// The relation as one diagram within the care set, which pays where that set is sparse.
    fn whole(&self, partition: Partition, care: &Bdd) -> Budgeted<Contender> {
        let private = self.private(&partition);
        let [earlier, later] = partition.stages(&private)?;
        let whole = Schedule::new(&[&earlier, &later], &private, &care.support())?.run(care)?;
        Ok(Contender {
            schedule: self.schedule(&partition, &[std::slice::from_ref(&whole)])?,
            partition,
            whole: Some(whole),
        })
    }

    /// The quantified levels that neither an operand nor an input mentions.
    fn private(&self, partition: &Partition) -> Levels {
        partition.inputs.iter().fold(self.quantified.minus(&self.given), |rest, input| rest.minus(&input.support()))
    }
}

struct Contender {
    partition: Partition,
    schedule: Schedule,
    /// The relation within the care set, but for its inputs, if it is kept as one diagram.
    whole: Option<Bdd>,
}

struct Standing {
    partition: Partition,
    best: Option<Contender>,
    /// One to try on the next operand, and the work that it must beat. On the same operand the cache would flatter it.
    challenger: Option<(Contender, u64)>,
    spent: u64,
    next_trial: u64,
    trials: usize,
}

pub(crate) struct Product {
    shape: Shape,
    standing: RefCell<Standing>,
}

impl Product {
    /// Nothing is built until the product is used.
    pub fn new(partition: Partition, shape: Shape, tuning: &Tuning) -> Self {
        let next_trial = tuning.first_schedule_trial + shape.care.as_ref().map_or(0, |(_, effort)| 2 * effort);
        Self {
            shape,
            standing: RefCell::new(Standing {
                partition,
                best: None,
                challenger: None,
                spent: 0,
                next_trial,
                trials: 0,
            }),
        }
    }

    /// The clustering that has done best so far, and the work done in all.
    pub fn experience(&self) -> (Partition, u64) {
        let standing = self.standing.borrow();
        (standing.partition.clone(), standing.spent)
    }

    /// The relation within the care set, if that is kept as one diagram at present.
    pub fn whole(&self) -> Option<Partition> {
        let standing = self.standing.borrow();
        let whole = standing.best.as_ref()?.whole.clone()?;
        Some(Partition { guards: Vec::new(), effects: vec![whole], ..standing.partition.clone() })
    }

    fn first(&self, partition: &Partition) -> Budgeted<Contender> {
        if let Some((care, effort)) = &self.shape.care {
            match care.manager().attempt(*effort, || self.shape.whole(partition.clone(), care))? {
                Some(whole) => return Ok(whole),
                None => care.manager().budget().took(Path::PartitionedPreimage),
            }
        }
        self.shape.partitioned(partition.clone())
    }

    fn challenger(&self, best: &Contender, trials: usize, spent: u64) -> Budgeted<Contender> {
        let current = best.partition.clone();
        let others: Vec<Guards> =
            [Guards::First, Guards::Last, Guards::Mixed].into_iter().filter(|&other| other != current.timing).collect();
        match (&self.shape.care, trials % 3) {
            (Some((care, _)), 0 | 2) if best.whole.is_none() => self.shape.whole(current, care),
            (None, turn @ (0 | 1)) if !current.guards.is_empty() => {
                self.shape.partitioned(Partition { timing: others[turn], ..current })
            }
            _ => self.shape.partitioned(current.coarser(current.limit.max((spent / 10) as usize))?),
        }
    }

    pub fn of(&self, operand: &Bdd) -> Budgeted<Bdd> {
        let (manager, standing) = (operand.manager(), &mut *self.standing.borrow_mut());
        loop {
            if let Some((challenger, to_beat)) = standing.challenger.take()
                && let Some(result) = manager.attempt(to_beat, || challenger.schedule.run(operand))?
            {
                (standing.partition, standing.best) = (challenger.partition.clone(), Some(challenger));
                manager.budget().took(Path::NewSchedule);
                return Ok(result);
            }
            let best = match &mut standing.best {
                Some(best) => best,
                unbuilt => unbuilt.insert(self.first(&standing.partition)?),
            };
            // One cluster with no care set leaves nothing to choose.
            if best.schedule.len() <= 1 + best.partition.inputs.len() && best.whole.is_none() {
                standing.next_trial = u64::MAX;
            }
            let start = manager.work();
            let result = manager.attempt(standing.next_trial.saturating_mul(2), || best.schedule.run(operand))?;
            let cost = manager.work() - start;
            standing.spent += cost;
            if standing.spent >= standing.next_trial {
                let challenger = manager
                    .attempt(standing.spent * 3 / 10, || self.challenger(best, standing.trials, standing.spent))?;
                standing.challenger = challenger.map(|challenger| (challenger, cost));
                (standing.trials, standing.next_trial) = (standing.trials + 1, 2 * standing.spent);
            }
            if let Some(result) = result {
                return Ok(result);
            }
        }
    }
}
