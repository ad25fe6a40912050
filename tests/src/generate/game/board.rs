//! A game's model: rooms, and doors that the actions of those with a choice open.
//!
//! The first agent keeps the room. Each other sees the room, a clue to it, or nothing, and may remember one bit.

use super::GameSketch;
use crate::generate::section;
use crate::generate::tape::{Draws, Tape};
use crate::oracle::product;

pub const ENVIRONMENT: &str = "Environment";
pub const PROPOSITIONS: [&str; 3] = ["p", "q", "r"];
pub const GROUPS: [&str; 2] = ["g", "h"];
const CLUES: usize = 3;

#[derive(Clone, Copy, PartialEq)]
enum Sight {
    Room,
    Clue,
    Nothing,
}

pub struct Agent {
    pub name: &'static str,
    pub actions: Vec<&'static str>,
    sight: Sight,
    /// By room, what it sees.
    sees: Vec<usize>,
    /// By what it sees, the enabled actions.
    offers: Vec<Vec<&'static str>>,
    remembers: bool,
}

pub struct Board {
    pub agents: Vec<Agent>,
    rooms: usize,
    /// Whether the room is one of the Obsvars.
    is_public: bool,
    is_nondeterministic: bool,
    blocks: bool,
}

impl Agent {
    fn new(name: &'static str, sight: Sight, rooms: usize, may_stick: bool, draws: &mut Draws) -> Self {
        let actions = draws.pick(&["a b", "a b", "a b", "b a", "b a", "a b c", "c b a", "c a", "b c"]);
        let actions: Vec<&str> = actions.split(' ').collect();
        let (sees, sights) = match sight {
            Sight::Room => ((0..rooms).collect(), rooms),
            Sight::Clue => ((0..rooms).map(|_| draws.below(CLUES)).collect(), CLUES),
            Sight::Nothing => (vec![0; rooms], 1),
        };
        // Few views have a choice if there are many. `a` is seldom missing, so that strategies can be shared.
        let forced = if sights > CLUES { 14 } else { 2 };
        let offers =
            [(forced, "a"), (10, "ab"), (1, "b"), (1, "bc"), (1, "ac"), (2, "abc"), (3 * usize::from(may_stick), "")];
        let offer = |_| {
            let offer = draws.weighted(&offers);
            let declared: Vec<&str> = actions.iter().copied().filter(|action| offer.contains(action)).collect();
            if declared.is_empty() && !offer.is_empty() { vec![actions[0]] } else { declared }
        };
        let mut offers: Vec<Vec<&str>> = (0..sights).map(offer).collect();
        // A protocol needs a line.
        if offers.iter().all(Vec::is_empty) {
            offers[0] = actions.clone();
        }
        Self { name, sight, sees, offers, actions, remembers: false }
    }

    pub fn has_choice(&self) -> bool {
        self.offers.iter().any(|offer| offer.len() > 1)
    }

    fn offer(&self, room: usize) -> &[&'static str] {
        &self.offers[self.sees[room]]
    }

    /// That it takes `action`, as `reader` writes it.
    fn takes(&self, action: &str, reader: &Self) -> String {
        if self.name == reader.name { format!("Action = {action}") } else { format!("{}.Action = {action}", self.name) }
    }
}

impl Board {
    pub fn new(sketch: &GameSketch, draws: &mut Draws) -> Self {
        let rooms = sketch.rooms.len();
        let environment = draws.weighted(&[(4, "idle"), (2, "forced"), (3, "choosing"), (1, "absent")]);
        let is_public = environment != "absent" && draws.chance(30);
        let (may_stick, is_nondeterministic, blocks) = (draws.chance(25), draws.chance(25), draws.chance(15));
        // Three quantifiers go round three agents at most.
        let others = if environment == "choosing" { draws.pick(&[1, 1, 2]) } else { draws.pick(&[1, 2, 2, 2, 2, 3]) };
        let mut agents: Vec<Agent> = Vec::new();
        let named = [ENVIRONMENT, "P", "Q", "R"].into_iter().zip(&sketch.agents).take(1 + others);
        for (name, tape) in named.skip(if environment == "absent" { 1 } else { 0 }) {
            let draws = &mut Draws::new(tape);
            let sight = match draws.weighted(&[(3, Sight::Room), (5, Sight::Clue), (1, Sight::Nothing)]) {
                _ if agents.is_empty() || is_public => Sight::Room,
                _ if environment == "absent" => Sight::Nothing,
                sight => sight,
            };
            let remembers = !agents.is_empty() && draws.chance(if sight == Sight::Nothing { 60 } else { 6 });
            let mut agent = Agent { remembers, ..Agent::new(name, sight, rooms, may_stick, draws) };
            match (name, environment) {
                (ENVIRONMENT, "idle") => (agent.actions, agent.offers) = (Vec::new(), vec![Vec::new(); rooms]),
                (ENVIRONMENT, "forced") => agent.offers.iter_mut().for_each(|offer| offer.truncate(1)),
                _ => {}
            }
            agents.push(agent);
        }
        Self { agents, rooms, is_public, is_nondeterministic, blocks }
    }

    /// Those who have actions.
    pub fn players(&self) -> Vec<&Agent> {
        self.agents.iter().filter(|agent| !agent.actions.is_empty()).collect()
    }

    fn clued(&self) -> impl Iterator<Item = &Agent> {
        self.agents.iter().filter(|agent| agent.sight == Sight::Clue)
    }

    /// The keeper's variables as they are in a room, each after `prefix`.
    fn in_room(&self, prefix: &str, room: usize) -> String {
        let clues = self.clued().map(|agent| format!(" and {prefix}clue_{} = {}", agent.name, agent.sees[room]));
        format!("{prefix}room = {room}{}", clues.collect::<String>())
    }

    /// A line for each joint action of two of those who have a choice in the room.
    fn doors(&self, room: usize, tape: &Tape) -> Vec<String> {
        let draws = &mut Draws::new(tape);
        if room > 1 && !draws.chance(80) {
            return Vec::new();
        }
        let mut choosers: Vec<&Agent> = self.agents.iter().filter(|agent| agent.offer(room).len() > 1).collect();
        if choosers.len() > 2 || choosers.len() == 2 && draws.chance(20) {
            choosers.remove(draws.below(choosers.len()));
        }
        let tests = |agent: &&Agent| {
            agent.offer(room).iter().map(|action| format!(" and {}", agent.takes(action, &self.agents[0]))).collect()
        };
        let joints = product::<String>(&choosers.iter().map(tests).collect::<Vec<_>>());
        let mut lines = Vec::new();
        // As in matching pennies, where it matters who chooses first and there may be no equilibrium.
        if joints.len() == 4 && draws.chance(40) {
            let (same, different) = ((room + 1) % self.rooms, draws.below(self.rooms));
            let doors = joints.iter().zip([same, different, different, same]);
            return doors
                .map(|(joint, to)| format!("{} if room = {room}{}", self.in_room("", to), joint.concat()))
                .collect();
        }
        for joint in joints {
            let outcomes = if self.is_nondeterministic && draws.chance(25) { 2 } else { 1 };
            for _ in 0..outcomes {
                let update = match draws.chance(50) {
                    true if self.blocks && draws.chance(30) => format!("room = room + {}", self.rooms),
                    true => self.in_room("", draws.below(self.rooms)),
                    false => self.in_room("", (room + draws.pick(&[1, 2])) % self.rooms),
                };
                lines.push(format!("{update} if room = {room}{}", joint.concat()));
            }
        }
        lines
    }

    /// The declarations and the evolution of the agent who keeps the room.
    fn keeper(&self, sketch: &GameSketch) -> (String, Vec<String>) {
        let clues = self.clued().map(|agent| format!("clue_{} : 0..{}", agent.name, CLUES - 1));
        let variables = [format!("room : 0..{}", self.rooms - 1)].into_iter().chain(clues);
        let doors = sketch.rooms.iter().enumerate().flat_map(|(room, tape)| self.doors(room, tape));
        (section("  ", if self.is_public { "Obsvars:" } else { "Vars:" }, variables), doors.collect())
    }

    /// The same of another agent, who sees the variable `seen`.
    fn onlooker(&self, agent: &Agent, seen: Option<&str>, draws: &mut Draws) -> (String, Vec<String>) {
        let lobsvars = seen.filter(|_| !self.is_public).map(|name| format!("  Lobsvars = {{{name}}};\n"));
        let (mut variables, mut evolution) = (Vec::new(), Vec::new());
        if agent.remembers {
            let watched = draws.pick(&self.players());
            let test = watched.takes(draws.pick(&watched.actions), agent);
            variables.push("bit : boolean".to_owned());
            evolution.push(format!("bit = true if {test}"));
            evolution.extend(draws.chance(60).then(|| format!("bit = false if !({test})")));
        }
        (lobsvars.unwrap_or_default() + &section("  ", "Vars:", variables), evolution)
    }

    fn agent(&self, agent: &Agent, sketch: &GameSketch, draws: &mut Draws) -> String {
        let seen = match agent.sight {
            Sight::Room => Some("room".to_owned()),
            Sight::Clue => Some(format!("clue_{}", agent.name)),
            Sight::Nothing => None,
        };
        let (prefix, (variables, evolution)) = if agent.name == self.agents[0].name {
            ("", self.keeper(sketch))
        } else {
            ("Environment.", self.onlooker(agent, seen.as_deref(), draws))
        };
        let sees = |value: usize| seen.as_ref().map(|name| format!("{prefix}{name} = {value}"));
        let red = sees(draws.below(agent.offers.len())).filter(|_| draws.chance(60));
        let offers = agent.offers.iter().enumerate().filter(|(_, offer)| !offer.is_empty());
        let protocol = offers
            .map(|(value, offer)| format!("{} : {{{}}}", sees(value).unwrap_or("Other".to_owned()), offer.join(", ")));
        [
            format!("Agent {}\n{variables}", agent.name),
            red.map(|condition| section("  ", "RedStates:", [condition])).unwrap_or_default(),
            format!("  Actions = {{{}}};\n", agent.actions.join(", ")),
            section("  ", "Protocol:", protocol),
            section("  ", "Evolution:", evolution),
            "end Agent\n".to_owned(),
        ]
        .concat()
    }

    /// Everything before the Formulae section.
    pub fn model(&self, sketch: &GameSketch) -> String {
        let draws = &mut Draws::new(&sketch.sections);
        let (keeper, rooms) = (format!("{}.", self.agents[0].name), Vec::from_iter(0..self.rooms));
        let fairness = draws.weighted(&[(14, &[][..]), (3, &["p"]), (1, &["!p"]), (1, &["q", "!r"])]);
        let starts = if draws.chance(35) { draws.some(&rooms, 35) } else { vec![0] };
        let starts: Vec<String> = starts.iter().map(|&room| format!("({})", self.in_room(&keeper, room))).collect();
        let bits = self.agents.iter().filter(|agent| agent.remembers).map(|a| format!(" and {}.bit = false", a.name));
        let initial = format!("({}){}", starts.join(" or "), bits.collect::<String>());
        let propositions = [5, 20, 45].into_iter().zip(PROPOSITIONS).map(|(percent, name)| {
            let tests: Vec<_> = draws.some(&rooms, percent).iter().map(|at| format!("{keeper}room = {at}")).collect();
            format!("{name} if {}", tests.join(" or "))
        });
        let propositions = section("", "Evaluation", propositions);
        let names: Vec<&str> = self.agents.iter().map(|agent| agent.name).collect();
        let groups = GROUPS.map(|group| format!("{group} = {{{}}}", draws.some(&names, 30).join(", ")));
        [
            self.agents.iter().map(|agent| self.agent(agent, sketch, draws)).collect(),
            propositions,
            section("", "InitStates", [initial]),
            section("", "Groups", groups),
            section("", "Fairness", fairness.iter().map(|&line| line.to_owned())),
        ]
        .concat()
    }
}
