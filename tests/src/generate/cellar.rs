//! A model in which recall matters: a hidden room, a hidden secret, and a lamp for each agent.
//!
//! A lamp depends on the room, and in some rooms shows the secret, so what it told is gone a step later.

use super::condition::Place;
use super::maze::some_rooms;
use super::signature::{Signature, Type, Variable};
use super::tape::{Draws, Tape};
use super::text::{Level, Text};

/// Enough for the lamps and the doors of the most rooms.
pub const TAPE_LENGTH: usize = 160;
/// The Environment's variables are the room, the secret, and then the lamps.
const FIRST_LAMP: usize = 2;
/// The secret shows mostly in the first rooms, which leaves time to forget it.
const TELLING_ROOMS: usize = 2;

#[derive(Clone, Copy, PartialEq)]
enum Layout {
    /// Every door leads onwards and nobody waits, so the runs come to rest in the last rooms.
    Onwards,
    /// Doors lead anywhere.
    Tangled,
}

#[derive(Clone, Copy)]
enum Doors {
    One,
    /// Either may be taken.
    Two,
    /// An action chooses between two.
    Fork,
    /// It opens on an action, and until then nothing changes.
    Waiting,
    Blocked,
}

#[derive(Clone, Copy)]
enum Lamp {
    Fixed(bool),
    ShowsSecret,
}

/// The Environment's, still without names.
pub fn variables(agents: usize, tape: &Tape) -> Vec<Variable> {
    let mut draws = Draws::new(tape);
    let hidden = |kind| Variable { owner: 0, name: String::new(), kind, obsvar: false, observers: Vec::new() };
    let mut variables = vec![hidden(Type::Range(0, draws.between(3, 7))), hidden(Type::Boolean)];
    for agent in 1..agents {
        let obsvar = draws.chance(10);
        variables.push(Variable {
            obsvar,
            observers: if obsvar { vec![] } else { vec![agent] },
            ..hidden(Type::Boolean)
        });
    }
    if agents > 2 && draws.chance(15) {
        variables[draws.below(FIRST_LAMP)].observers.push(agents - 1);
    }
    variables
}

/// That the secret is true, or the room is one of a few.
pub fn fact(signature: &Signature, draws: &mut Draws) -> Text {
    let place = Place::new(signature, None);
    if draws.chance(30) {
        return some_rooms(signature, draws, 3);
    }
    place.compare(place.name(&signature.variables[1]), "=", Text::atom(true))
}

pub struct Cellar<'a> {
    signature: &'a Signature,
    layout: Layout,
    rooms: usize,
    /// By room, then agent after the Environment.
    lamps: Vec<Vec<Lamp>>,
    draws: Draws<'a>,
}

impl<'a> Cellar<'a> {
    pub fn new(signature: &'a Signature, tape: &'a Tape) -> Self {
        let mut draws = Draws::new(tape);
        let layout = draws.weighted(&[(2, Layout::Onwards), (3, Layout::Tangled)]);
        let rooms = signature.rooms() as usize;
        let lamps_in = |room: usize| {
            let shows = if room < TELLING_ROOMS { 10 } else { 1 };
            let kinds = [(7, Lamp::Fixed(false)), (1, Lamp::Fixed(true)), (shows, Lamp::ShowsSecret)];
            signature.agents[1..].iter().map(|_| draws.weighted(&kinds)).collect()
        };
        let lamps = (0..rooms).map(lamps_in).collect();
        Self { signature, layout, rooms, lamps, draws }
    }

    /// One of the first rooms, with its lamps, and any secret.
    pub fn initial(&self, draws: &mut Draws) -> Text {
        let place = Place::new(self.signature, None);
        let start = |room: usize| {
            let settings = self.settings(&place, room).into_iter().map(|(name, value)| place.compare(name, "=", value));
            settings.reduce(|all, setting| place.and(all, setting)).unwrap()
        };
        let starts = (0..draws.pick(&[1, 1, 2, 2, 3])).map(start);
        starts.reduce(|any, one| self.signature.style.parentheses.infix(any, "or", Level::Or, one)).unwrap()
    }

    /// The Environment's evolution lines.
    pub fn doors(mut self) -> Vec<String> {
        let place = Place::new(self.signature, Some(0));
        let (waiting, last) = if self.layout == Layout::Onwards { (0, 1 + self.draws.below(2)) } else { (2, 0) };
        let blocked = usize::from(self.signature.reckless);
        let fork = if self.signature.tests_knowledge { 12 } else { 4 };
        let kinds = [
            (5, Doors::One),
            (3, Doors::Two),
            (fork, Doors::Fork),
            (waiting, Doors::Waiting),
            (blocked, Doors::Blocked),
        ];
        let room = place.name(&self.signature.variables[0]);
        let mut lines = Vec::new();
        for from in 0..self.rooms - last {
            let here = place.compare(room.clone(), "=", Text::atom(from));
            let action = place.action_test(&mut self.draws);
            let otherwise = self.signature.style.parentheses.prefix("!", Level::Prefix, action.clone());
            let [on_action, otherwise] = [action, otherwise].map(|test| place.and(here.clone(), test));
            let conditions = match self.draws.weighted(&kinds) {
                Doors::One => vec![here],
                Doors::Two => vec![here.clone(), here],
                Doors::Fork => vec![on_action, otherwise],
                Doors::Waiting => vec![on_action],
                Doors::Blocked => {
                    lines.push(format!("{0} = {0} + 1 / 2 if {1}", room.text, on_action.text));
                    vec![otherwise]
                }
            };
            lines.extend(
                conditions.iter().map(|condition| format!("{} if {}", self.door(&place, from), condition.text)),
            );
        }
        lines
    }

    /// The assignments that lead to another room. At times the secret changes unseen.
    fn door(&mut self, place: &Place, from: usize) -> String {
        let to = match self.layout {
            Layout::Onwards => (from + self.draws.pick(&[1, 1, 2, 2, 3])).min(self.rooms - 1),
            Layout::Tangled => {
                (from + self.draws.pick(&[1, 1, 1, 2, 2, 0, self.rooms - 1, self.rooms - 2])) % self.rooms
            }
        };
        let settings = self.settings(place, to);
        let mut assignments: Vec<_> =
            settings.iter().map(|(name, to)| format!("{} = {}", name.text, to.text)).collect();
        if self.draws.chance(12) {
            assignments.push(format!("{0} = ~{0}", self.signature.variables[1].name));
        }
        assignments.join(" and ")
    }

    /// The values of the room and the lamps in a room.
    fn settings(&self, place: &Place, room: usize) -> Vec<(Text, Text)> {
        let name = |variable: usize| place.name(&self.signature.variables[variable]);
        let lamps = self.lamps[room].iter().enumerate().map(|(index, lamp)| match lamp {
            Lamp::Fixed(is_lit) => (name(FIRST_LAMP + index), Text::atom(is_lit)),
            Lamp::ShowsSecret => (name(FIRST_LAMP + index), name(1)),
        });
        [(name(0), Text::atom(room))].into_iter().chain(lamps).collect()
    }
}
