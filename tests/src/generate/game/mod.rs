//! Small games, with formulae of strategy logic.
//!
//! In a model of random lines few actions matter, and the oracle could not list the strategies.

mod board;
mod formula;

use proptest::collection::vec;
use proptest::prelude::*;

use super::tape::{Draws, Tape, tape};
use super::{Case, Parentheses, tuning};
use board::Board;
use formula::Writer;

#[derive(Clone, Debug)]
pub struct GameSketch {
    formulae: Vec<Tape>,
    /// The doors of each room.
    rooms: Vec<Tape>,
    /// The Environment first.
    agents: Vec<Tape>,
    shape: Tape,
    /// What follows the agents.
    sections: Tape,
    goals: Tape,
    tuning: Tape,
}

pub struct Game {
    /// With only the parentheses that precedence needs.
    pub case: Case,
    /// The same with every parenthesis, so that the oracle need not trust the parser's precedence.
    pub parenthesised: Case,
    /// Some agents, each with what it wants of a play.
    pub goals: Vec<(String, String)>,
    /// Something to ask of every equilibrium.
    pub property: String,
}

pub fn sketch() -> impl Strategy<Value = GameSketch> {
    let parts = (vec(tape(128), 1..=5), vec(tape(32), 3..=7), vec(tape(32), 3..=4));
    (parts, tape(12), tape(64), tape(64), tape(40)).prop_map(
        |((formulae, rooms, agents), shape, sections, goals, tuning)| GameSketch {
            formulae,
            rooms,
            agents,
            shape,
            sections,
            goals,
            tuning,
        },
    )
}

impl GameSketch {
    pub fn game(&self) -> Game {
        let mut draws = Draws::new(&self.shape);
        let flags = draws.pick(&["", "", "--atlk 0", "--atlk 1", "--atlk 2", "--atlk 2"]);
        let board = Board::new(self, &mut draws);
        let (model, tuning) = (board.model(self), tuning::favouring(tuning::tuning(&self.tuning), &mut draws));
        let written = |parentheses| {
            let formula = |tape| Writer::new(&board, parentheses).property(&mut Draws::new(tape));
            let formulae = self.formulae.iter().map(formula).collect();
            Case { model: model.clone(), formulae, flags: flags.to_owned(), tuning: tuning.clone() }
        };
        let (writer, draws) = (Writer::new(&board, Parentheses::Fewest), &mut Draws::new(&self.goals));
        let contested = if draws.chance(50) { "X r".to_owned() } else { writer.goal(draws) };
        let mut goals = Vec::new();
        let is_contest = draws.chance(60);
        for (place, agent) in draws.some(&board.players(), 85).into_iter().enumerate() {
            // Unless goals conflict, there is nearly always an equilibrium.
            let goal = match place % 2 {
                _ if !is_contest => writer.goal(draws),
                0 => contested.clone(),
                _ => format!("!({contested})"),
            };
            goals.push((agent.name.to_owned(), goal));
        }
        Game {
            case: written(Parentheses::Fewest),
            parenthesised: written(Parentheses::All),
            goals,
            property: writer.goal(draws),
        }
    }
}
