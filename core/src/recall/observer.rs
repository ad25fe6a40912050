//! An observer: the subset construction, which tracks the states that a group considers possible.
//!
//! Those states all have the group's present view, so beliefs are numbered within each view, and all views are dealt
//! with at once. A state with a number is then reachable exactly if it is in the belief of that number and view.

use crate::bdd::{Bdd, Level, Levels, Place};
use crate::budget::Budgeted;
use crate::model::Group;
use crate::symbolic::{History, HistoryBit, Product, Readers, System};

/// When the numbers run out the construction starts again with this many more bits, so that few starts are wasted.
const MORE_BITS: usize = 2;

struct Construction<'a> {
    system: &'a System,
    /// From states to their view and primed successors.
    image: &'a Product,
    /// The part of a view that a step may change, and the belief's number.
    earlier: Vec<Level>,
    /// The next belief's number, most significant bit first.
    next_number: Vec<Level>,
    /// What the group does not see of a successor.
    unseen: &'a Levels,
    /// The beliefs so far, primed.
    beliefs: Bdd,
    /// From a view, a number and the next view, to the next number.
    update: Bdd,
}

impl Construction<'_> {
    /// Adds the beliefs that follow those of `frontier`, and returns the new ones, primed; or nothing if numbers run out.
    fn expand(&mut self, frontier: &Bdd) -> Budgeted<Option<Bdd>> {
        let (earlier, next_number): (Levels, Levels) =
            (self.earlier.iter().copied().collect(), self.next_number.iter().copied().collect());
        let mut outcomes = self.image.of(frontier)?;
        let (mut candidates, mut fresh) = (self.beliefs.clone(), frontier.manager().constant(false));
        loop {
            let mut pending = outcomes.exists(self.unseen)?;
            let within = pending.minus(&outcomes.and_exists(&candidates.not(), self.unseen)?)?;
            let equal = within.minus(&candidates.and_exists(&outcomes.not(), self.unseen)?)?;
            self.update = self.update.or(&equal)?;
            pending = pending.minus(&equal.exists(&next_number)?)?;
            if pending.is_false() {
                return Ok(Some(fresh));
            }
            outcomes = outcomes.and(&pending)?;
            let views = pending.exists(&earlier)?;
            let free = views.minus(&self.beliefs.exists(self.unseen)?)?;
            if !views.is_subset(&free.exists(&next_number)?)? {
                return Ok(None);
            }
            let one_for_each_view = outcomes.and_exists(&pending.least(&self.earlier)?, &earlier)?;
            candidates = one_for_each_view.and(&free.least(&self.next_number)?)?;
            self.beliefs = self.beliefs.or(&candidates)?;
            fresh = fresh.or(&candidates)?;
            self.system.encoding.manager.budget().step();
        }
    }
}

/// What `group` must keep to know of `system` all that perfect recall tells it, and the reachable states with that.
pub(super) fn observer(system: &System, group: &Group) -> Budgeted<(History, Bdd)> {
    let (encoding, manager) = (&system.encoding, &system.encoding.manager);
    let (view, hidden) = (encoding.seen_by(group).within(&encoding.changing), encoding.hidden_from(group));
    let unseen = hidden.within(&encoding.changing).primed().union(&hidden.minus(&encoding.changing));
    let image = system.image_keeping(&view);
    let mut number: Vec<Level> = Vec::new();
    'widths: loop {
        let changing = encoding.changing.union(&number.iter().copied().collect());
        let mut frontier = system.initial.and(&manager.coded(number.iter().copied(), 0)?)?;
        let mut construction = Construction {
            system,
            image: &image,
            earlier: number.iter().copied().chain(view.iter()).collect(),
            next_number: number.iter().rev().map(|level| level + 1).collect(),
            unseen: &unseen,
            beliefs: frontier.prime(&changing)?,
            update: manager.constant(false),
        };
        while !frontier.is_false() {
            let Some(fresh) = construction.expand(&frontier)? else {
                number.extend(encoding.add_bits(&[(1, Place::Top); MORE_BITS])?);
                continue 'widths;
            };
            frontier = fresh.unprime(&changing)?;
        }
        // With one belief for each view, the view is all that there is to know.
        let updates = if number.is_empty() { Vec::new() } else { vec![construction.update] };
        let bits = number.iter().map(|&level| HistoryBit { level, readers: Readers::Together(group.clone()) });
        return Ok((History { bits: bits.collect(), updates }, construction.beliefs.unprime(&changing)?));
    }
}
