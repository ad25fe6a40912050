//! A model that is one long irregular graph, with few starts and sparse goals.
//!
//! Random evolution lines make shallow models, where every fixpoint ends at once and stopping early goes unnoticed.

use super::condition::Place;
use super::signature::Signature;
use super::tape::{Draws, Tape};
use super::text::{Level, Text};

/// The model's only variable is the room.
pub const ROOMS: i64 = 10;
/// Enough for the most doors that each room can have.
pub const TAPE_LENGTH: usize = 16 * ROOMS as usize;

/// Evolution lines that mostly lead onwards, some only on an action. In a reckless model a door may be blocked.
pub fn doors(signature: &Signature, tape: &Tape) -> Vec<String> {
    let (place, mut draws) = (Place::new(signature, Some(0)), Draws::new(tape));
    let room = place.name(&signature.variables[0]);
    let mut lines: Vec<String> = Vec::new();
    for from in 0..ROOMS {
        for _ in 0..draws.pick(&[1, 1, 1, 2, 2, 2, 3, 0]) {
            let here = place.compare(room.clone(), "=", Text::atom(from));
            let condition = if draws.chance(55) { place.and(here, place.action_test(&mut draws)) } else { here };
            let to = match draws.pick(&[1, 1, 1, 1, 1, 2, 2, -1, -2, -4, 0]) {
                0 if signature.reckless => format!("{} + 1 / 2", room.text),
                step => (from + step).rem_euclid(ROOMS).to_string(),
            };
            lines.push(format!("{} = {to} if {}", room.text, condition.text));
        }
    }
    lines
}

/// That the room is one of at most so many.
pub fn some_rooms(signature: &Signature, draws: &mut Draws, most: usize) -> Text {
    let place = Place::new(signature, None);
    let more = draws.below(most);
    let mut one =
        || place.compare(place.name(&signature.variables[0]), "=", Text::atom(draws.between(0, signature.rooms() - 1)));
    (0..more).fold(one(), |any, _| signature.style.parentheses.infix(any, "or", Level::Or, one()))
}
