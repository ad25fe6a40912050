//! Under recall, the runs behind the nodes of a piece of evidence, and the runs that look like them.

use super::Describer;
use super::builder::Builder;
use super::paths::Graph;
use crate::bdd::Bdd;
use crate::budget::Budgeted;
use crate::check::Frame;
use crate::model::AgentId;
use crate::options::Recall;
use crate::report::Moment;
use crate::symbolic::Point;

/// Each doubt adds a whole run. Past this many moments, further doubts are left for the caller to ask about.
const MOMENT_LIMIT: usize = 20_000;

/// A shortest run from an initial state to one of `ends`, unless it is too long to show.
pub(crate) fn shortest_run(frame: &Frame, ends: &Bdd) -> Budgeted<Option<Vec<Point>>> {
    let system = &frame.system;
    let graph = Graph {
        levels: &system.encoding.state,
        successors: &|z| system.successors(z),
        predecessors: &|z| system.predecessors(z),
    };
    graph.shortest(&system.initial, &system.reachable, ends, &Point::default())
}

/// The state of `frame` that is the model's `state` and follows `before`, or else is initial. History is determined.
pub(crate) fn next_point(frame: &Frame, before: Option<&Point>, state: &Point) -> Budgeted<Option<Point>> {
    let (system, encoding) = (&frame.system, &frame.system.encoding);
    let candidates = match before {
        None => system.initial.clone(),
        Some(before) => system.successors(&encoding.only(before)?)?,
    };
    Ok(candidates.and(&encoding.manager.cube(&encoding.state.minus(&encoding.history_levels()), state)?)?.pick())
}

/// The states of `frame` along the run through the model's states `run`, for as long as it is one.
pub(crate) fn follow(frame: &Frame, run: &[Point]) -> Budgeted<Vec<Point>> {
    let mut points: Vec<Point> = Vec::new();
    for state in run {
        let Some(point) = next_point(frame, points.last(), state)? else { break };
        points.push(point);
    }
    Ok(points)
}

/// For each moment of `run`, the states of those runs so far that `group` cannot yet rule out. There must be recall.
pub(crate) fn alike(frame: &Frame, group: &[AgentId], run: &[Point]) -> Budgeted<Vec<Bdd>> {
    let (system, encoding) = (&frame.system, &frame.system.encoding);
    let view = encoding.view_of(group);
    let mut sets: Vec<Bdd> = Vec::new();
    for (time, point) in run.iter().enumerate() {
        let states = sets.last().map_or_else(|| Ok(system.initial.clone()), |last| system.successors(last))?;
        let is_remembered = encoding.model.recall == Recall::Perfect || time + 1 == run.len();
        sets.push(if is_remembered { states.and(&encoding.manager.cube(&view, point)?)? } else { states });
    }
    Ok(sets)
}

/// A run into `ends` that `group` cannot tell from `run`, and that keeps as close to it as it can.
/// Without recall, or without anyone in the group, it is a shortest one.
pub(crate) fn twin(frame: &Frame, group: &[AgentId], run: &[Point], ends: &Bdd) -> Budgeted<Option<Vec<Point>>> {
    let system = &frame.system;
    if group.is_empty() || system.encoding.model.recall == Recall::None {
        return shortest_run(frame, ends);
    }
    let mut twin: Vec<Point> = Vec::new();
    for (states, near) in alike(frame, group, run)?.iter().zip(run).rev() {
        let leading = match twin.last() {
            None => ends.clone(),
            Some(next) => system.predecessors(&system.encoding.only(next)?)?,
        };
        let Some(point) = states.and(&leading)?.pick_near(near) else { return Ok(None) };
        twin.push(point);
    }
    twin.reverse();
    Ok(Some(twin))
}

/// The moments of one run.
pub(crate) fn described_run(frame: &Frame, run: Vec<Point>) -> Budgeted<Vec<Moment>> {
    let mut moments = Moments::default();
    moments.add_run(frame, run)?;
    moments.described(&Describer { frame })
}

struct Entry {
    point: Point,
    time: usize,
    /// The moment before, and the joint action since.
    previous: Option<(usize, Point)>,
}

/// A forest of runs.
#[derive(Default)]
pub(super) struct Moments {
    entries: Vec<Entry>,
    pub of_node: Vec<Option<usize>>,
}

impl Moments {
    pub fn add(&mut self, point: Point, previous: Option<(usize, Point)>) -> usize {
        let time = previous.as_ref().map_or(0, |&(before, _)| self.entries[before].time + 1);
        self.entries.push(Entry { point, time, previous });
        self.entries.len() - 1
    }

    /// The moment at which `run` ends.
    pub fn add_run(&mut self, frame: &Frame, run: Vec<Point>) -> Budgeted<Option<usize>> {
        let mut last: Option<usize> = None;
        for point in run {
            let step = |before: usize| Ok((before, frame.system.action_between(&self.entries[before].point, &point)?));
            let previous = last.map(step).transpose()?;
            last = Some(self.add(point, previous));
        }
        Ok(last)
    }

    fn run_to(&self, moment: usize) -> Vec<Point> {
        let before = |&moment: &usize| self.entries[moment].previous.as_ref().map(|&(before, _)| before);
        let mut run: Vec<Point> =
            std::iter::successors(Some(moment), before).map(|moment| self.entries[moment].point.clone()).collect();
        run.reverse();
        run
    }

    pub fn described(&self, describer: &Describer) -> Budgeted<Vec<Moment>> {
        let moment = |Entry { point, time, previous }: &Entry| {
            Ok(Moment {
                info: describer.info(point)?,
                time: *time,
                previous: previous.as_ref().map(|&(before, _)| before),
                actions: previous.as_ref().map(|(_, actions)| describer.joint_action(actions)),
            })
        };
        self.entries.iter().map(moment).collect()
    }
}

/// The points of a chain of doubts, and under recall a moment for each.
type Chain = (Vec<Point>, Vec<usize>);

impl Builder<'_> {
    pub(super) fn recall(&self) -> Recall {
        self.frame.system.encoding.model.recall
    }

    /// Under recall, gives a shortest history to a node that no step leads to.
    pub(super) fn give_history(&mut self, node: usize) -> Budgeted<()> {
        if self.recall() != Recall::None && self.moments.of_node[node].is_none() {
            let run = shortest_run(self.frame, &self.frame.system.encoding.only(&self.points[node])?)?;
            self.moments.of_node[node] = self.moments.add_run(self.frame, run.unwrap_or_default())?;
        }
        Ok(())
    }

    /// Under recall, finds histories for a chain from `node` into `failures`; nothing if they would be too long.
    ///
    /// The last point may change, since with several observers not every state that looks alike has a run that does.
    pub(super) fn recalled_chain(
        &mut self,
        node: usize,
        mut chain: Vec<Point>,
        doubters: &[&[AgentId]],
        failures: &Bdd,
    ) -> Budgeted<Option<Chain>> {
        if self.recall() == Recall::None {
            return Ok(Some((chain, Vec::new())));
        }
        let Some(mut last) = self.moments.of_node[node] else { return Ok(None) };
        let mut moments = vec![last];
        for (place, group) in (1..).zip(doubters) {
            if self.moments.entries.len() >= MOMENT_LIMIT {
                return Ok(None);
            }
            let ends =
                if place == doubters.len() { failures } else { &self.frame.system.encoding.only(&chain[place])? };
            let twin = twin(self.frame, group, &self.moments.run_to(last), ends)?;
            let Some(end) = self.moments.add_run(self.frame, twin.unwrap_or_default())? else { return Ok(None) };
            (chain[place], last) = (self.moments.entries[end].point.clone(), end);
            moments.push(end);
        }
        Ok(Some((chain, moments)))
    }
}
