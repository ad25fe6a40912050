//! Shortest paths and fair lassos, in any graph that is given by its images.

use crate::bdd::{Bdd, Levels};
use crate::budget::Budgeted;
use crate::check::Image;
use crate::symbolic::Point;

/// A longer path is not shown.
const LONGEST_PATH: usize = 20_000;
/// How often a lasso's start moves on by the least it can before it leaps ahead.
const PATIENT_ATTEMPTS: usize = 32;

pub(super) struct Graph<'a> {
    /// What a vertex assigns.
    pub levels: &'a Levels,
    pub successors: Image<'a>,
    pub predecessors: Image<'a>,
}

/// A path whose last vertex has an edge back to the one at `loop_start`.
pub(super) struct Lasso {
    pub points: Vec<Point>,
    pub loop_start: usize,
}

impl Lasso {
    pub fn after(&self, position: usize) -> usize {
        if position + 1 < self.points.len() { position + 1 } else { self.loop_start }
    }

    /// The same infinite path with the shortest stem and loop.
    pub fn tightened(mut self) -> Self {
        let cycle = &self.points[self.loop_start..];
        let repeats =
            |&period: &usize| cycle.len().is_multiple_of(period) && cycle[period..] == cycle[..cycle.len() - period];
        let period = (1..cycle.len()).find(repeats).unwrap_or(cycle.len());
        self.points.truncate(self.loop_start + period);
        while self.loop_start > 0 && self.points.last() == self.points.get(self.loop_start - 1) {
            self.points.pop();
            self.loop_start -= 1;
        }
        self
    }
}

/// The sets at distance 0, 1, ... from `start`, leaving only vertices of `through`, up to the first that meets `goal`.
pub(super) fn layers(image: Image, start: &Bdd, through: &Bdd, goal: &Bdd) -> Budgeted<Vec<Bdd>> {
    let (mut layers, mut seen, mut last) = (Vec::new(), start.clone(), start.clone());
    while !last.is_false() && layers.len() < LONGEST_PATH {
        layers.push(last.clone());
        if last.meets(goal)? {
            break;
        }
        last = image(&last.and(through)?)?.minus(&seen)?;
        seen = seen.or(&last)?;
    }
    Ok(layers)
}

impl Graph<'_> {
    /// A path through `layers` that ends in `goal`, if the last layer meets it.
    fn trace_back(&self, layers: &[Bdd], through: &Bdd, goal: &Bdd, near: &Point) -> Budgeted<Option<Vec<Point>>> {
        let mut path: Vec<Point> = Vec::new();
        for layer in layers.iter().rev() {
            let candidates = match path.last() {
                None => layer.and(goal)?,
                Some(next) => {
                    (self.predecessors)(&layer.manager().cube(self.levels, next)?)?.and(layer)?.and(through)?
                }
            };
            let Some(point) = candidates.pick_near(path.last().unwrap_or(near)) else { return Ok(None) };
            path.push(point.within(self.levels));
        }
        path.reverse();
        Ok((!path.is_empty()).then_some(path))
    }

    /// A shortest path from `start` to `goal` with all but its last vertex in `through`. It ends as like `near` as it can.
    pub fn shortest(&self, start: &Bdd, through: &Bdd, goal: &Bdd, near: &Point) -> Budgeted<Option<Vec<Point>>> {
        self.trace_back(&layers(self.successors, start, through, goal)?, through, goal, near)
    }

    /// A lasso from `start` within `z` whose loop meets each of `fairness`. Every vertex of `z` must have one.
    pub fn lasso(&self, start: Point, z: &Bdd, fairness: &[Bdd]) -> Budgeted<Option<Lasso>> {
        let only = |point: &Point| z.manager().cube(self.levels, point);
        let onward = |set: &Bdd| (self.successors)(set)?.and(z);
        let mut points = vec![start];
        // Each failure to close the loop moves its start into a later strongly connected component.
        for attempt in 0.. {
            let loop_start = points.len() - 1;
            for condition in fairness {
                if !points[loop_start..].iter().any(|point| condition.holds_at(point)) {
                    let last = &points[points.len() - 1];
                    let Some(path) = self.shortest(&only(last)?, z, &z.and(condition)?, last)? else { return Ok(None) };
                    points.extend(path.into_iter().skip(1));
                }
            }
            let (last, first) = (&points[points.len() - 1], only(&points[loop_start])?);
            let ahead = layers(&onward, &onward(&only(last)?)?, z, &first)?;
            if let Some(mut back) = self.trace_back(&ahead, z, &first, last)? {
                back.pop();
                points.extend(back);
                return Ok(Some(Lasso { points, loop_start }.tightened()));
            }
            let leap =
                if attempt < PATIENT_ATTEMPTS { usize::from(loop_start + 1 == points.len()) } else { ahead.len() };
            points.extend(self.trace_back(&ahead[..leap.min(ahead.len())], z, z, last)?.into_iter().flatten());
            if ahead.is_empty() || points.len() > LONGEST_PATH {
                break;
            }
        }
        Ok(None)
    }
}
