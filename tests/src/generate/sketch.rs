//! A file as proptest sees it: a tape for each declaration, line and formula, so that each can be dropped alone.

use proptest::collection::vec;
use proptest::option::weighted;
use proptest::prelude::*;

use super::tape::{Tape, tape};
use super::{cellar, maze};

#[derive(Clone, Debug)]
pub struct Sketch {
    pub formulae: Vec<Tape>,
    pub fairness: Option<Vec<Tape>>,
    /// The Environment first.
    pub agents: Vec<AgentSketch>,
    pub propositions: Vec<Tape>,
    pub initial: Tape,
    pub groups: Tape,
    pub shape: Tape,
    pub flags: Tape,
    pub names: Tape,
    pub tuning: Tape,
    /// Its doors, if the model is a maze.
    pub maze: Option<Tape>,
    /// If its agents have recall: which kind and whether their protocols test knowledge, and then its thresholds.
    pub recall: Option<[Tape; 2]>,
    /// Its lamps and doors, if the model is a cellar.
    pub cellar: Option<Tape>,
}

#[derive(Clone, Debug)]
pub struct AgentSketch {
    pub evolution: Vec<Tape>,
    pub protocol: Vec<Tape>,
    pub red: Option<Tape>,
    pub variables: Vec<Tape>,
    pub shape: Tape,
    /// The `Other` line.
    pub other: Tape,
}

/// Each tape is `stretch` times as long as a plain file needs.
pub fn sketch(stretch: usize) -> impl Strategy<Value = Sketch> {
    let tape = move |length: usize| tape(stretch * length);
    let fairness = weighted(0.45, vec(tape(24), 1..=2));
    let parts = (vec(tape(64), 1..=9), fairness, vec(agent(stretch), 2..=4), vec(tape(20), 1..=4));
    let maze = weighted(0.3, super::tape::tape(maze::TAPE_LENGTH));
    (parts, tape(40), tape(16), tape(4), tape(4), tape(56), tape(28), maze).prop_map(
        |((formulae, fairness, agents, propositions), initial, groups, shape, flags, names, tuning, maze)| Sketch {
            formulae,
            fairness,
            agents,
            propositions,
            initial,
            groups,
            shape,
            flags,
            names,
            tuning,
            maze,
            recall: None,
            cellar: None,
        },
    )
}

/// Mostly cellars, since recall seldom matters in other models.
pub fn sketch_with_recall() -> impl Strategy<Value = Sketch> {
    let cellar = weighted(0.75, tape(cellar::TAPE_LENGTH));
    (sketch(1), [tape(2), tape(4)], cellar, proptest::bool::weighted(0.6)).prop_map(
        |(sketch, recall, cellar, is_fair)| Sketch {
            fairness: sketch.fairness.clone().filter(|_| is_fair),
            maze: sketch.maze.clone().filter(|_| cellar.is_none()),
            recall: Some(recall),
            cellar,
            ..sketch
        },
    )
}

fn agent(stretch: usize) -> impl Strategy<Value = AgentSketch> {
    let tape = move |length: usize| tape(stretch * length);
    let lines = (vec(tape(40), 1..=6), vec(tape(20), 0..=2), weighted(0.6, tape(16)));
    (lines, vec(tape(8), 0..=2), tape(8), tape(6)).prop_map(|((evolution, protocol, red), variables, shape, other)| {
        AgentSketch { evolution, protocol, red, variables, shape, other }
    })
}
