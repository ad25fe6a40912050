//! The families that a template declares: agents, variables, values, actions, propositions and groups.

use super::constants::{Constants, NEW_WORDS, renamed};
use super::context::{Axis, Context, Family};
use super::tree::Tree;
use crate::generate::Sketch;
use crate::generate::tape::Draws;

#[derive(Clone)]
pub enum Type {
    Boolean,
    /// Of all the file's values.
    Enumeration,
    /// Each variable of the family has these values, and some may have more.
    Range(Axis),
}

#[derive(Clone)]
pub struct Variable {
    pub family: Family,
    pub kind: Type,
    pub obsvar: bool,
}

/// The Environment, or a family of agents.
pub struct Role {
    pub family: Family,
    pub variables: Vec<Variable>,
    pub actions: Vec<Family>,
}

pub struct Signature {
    pub constants: Constants,
    /// Whether the file keeps to what MCMAS accepts, but for templates. It may stray by chance.
    pub modest: bool,
    pub older: bool,
    pub single_assignment: bool,
    /// The Environment first. The next has at least one agent.
    pub roles: Vec<Role>,
    pub values: Vec<Family>,
    pub propositions: Vec<Family>,
    pub groups: Vec<Family>,
    pub binders: [String; 2],
}

/// With an index at that chance. It has a member unless it `may_be_empty`.
fn family(draws: &mut Draws, context: &Context, stem: &str, percent: usize, may_be_empty: bool) -> Family {
    let axes = &context.axes[..context.axes.len() - usize::from(!may_be_empty)];
    Family { stem: stem.to_owned(), axes: draws.chance(percent).then(|| draws.pick(axes)).into_iter().collect() }
}

fn variable(draws: &mut Draws, context: &Context, family: Family, obsvar: bool) -> Variable {
    let kind = match draws.weighted(&[(4, 0), (1, 1), (5, 2)]) {
        0 => Type::Boolean,
        1 => Type::Enumeration,
        _ => {
            let n = Tree::constant(&context.constants[0].stem);
            let (any, negative) = (context.whole(draws, 2), Tree::Minus(Box::new(n.clone())));
            let (low, high) = draws.pick(&[
                (0.into(), n.clone()),
                (0.into(), 1.into()),
                (1.into(), n.clone().infix("+", 1)),
                (negative, 0.into()),
                (any.clone(), any.infix("+", 2)),
            ]);
            let size = context.scopes[0].whole(&high) - context.scopes[0].whole(&low) + 1;
            Type::Range(Axis { low, high, size: size.into() })
        }
    };
    Variable { family, kind, obsvar }
}

impl Signature {
    pub fn new(sketch: &Sketch) -> Self {
        let draws = &mut Draws::new(&sketch.names);
        // Constants, loop variables, variables and values must all differ. Other things may share a name with them.
        let usual = ["n", "m", "last", "w", "i", "j", "k", "l", "h", "r", "x", "y", "b", "c", "v", "idle"];
        let names = renamed(draws, usual, &NEW_WORDS, 15);
        let shared: Vec<&str> = NEW_WORDS.into_iter().chain(names[..6].iter().map(String::as_str)).collect();
        let agents = renamed(draws, ["P", "Q"], &shared, 25);
        let actions = renamed(draws, ["a", "go"], &shared, 25);
        let groups = renamed(draws, ["g", "team"], &shared, 25);
        let [p, q, z, y] = renamed(draws, ["p", "q", "Z", "Y"], &shared, 25);
        let constants = Constants::new(draws, names.first_chunk().unwrap(), &names[4..10]);
        let context = &constants.context;

        let draws = &mut Draws::new(&sketch.shape);
        let modest = draws.chance(40);
        let older = draws.chance(14) && !modest;
        let role = |index: usize| {
            let draws = &mut Draws::new(&sketch.agents[index].shape);
            let own = match index {
                0 => Family { stem: "Environment".to_owned(), axes: Vec::new() },
                1 => family(draws, context, &agents[0], 85, false),
                _ => Family { stem: agents[1].clone(), axes: context.axes[4..][..draws.below(2)].to_vec() },
            };
            let mut variables: Vec<Variable> = Vec::new();
            let count = if index == 0 { draws.pick(&[1, 2]) } else { draws.pick(&[1, 1, 1, 2, usize::from(modest)]) };
            for (place, stem) in names[if index == 0 { 10 } else { 12 }..][..count].iter().enumerate() {
                let mut family = family(draws, context, stem, if own.axes.is_empty() { 70 } else { 15 }, place > 0);
                if index == 0 && draws.chance(15) {
                    family.axes.push(context.axes[3].clone());
                }
                let obsvar = index == 0 && draws.chance(35);
                variables.push(variable(draws, context, family, obsvar));
            }
            if older {
                let family = Family { stem: "Lstate".to_owned(), axes: Vec::new() };
                variables = vec![Variable { family, kind: Type::Enumeration, obsvar: false }];
            }
            let actions = [(&actions[0], 0), (&actions[1], if own.axes.is_empty() { 60 } else { 25 })];
            let actions = actions.map(|(stem, percent)| family(draws, context, stem, percent, true)).to_vec();
            Role { family: own, variables, actions }
        };
        // The first of each is never empty.
        let pair = |draws: &mut Draws, [first, second]: [&String; 2]| {
            vec![family(draws, context, first, 70, false), family(draws, context, second, 40, true)]
        };
        let mut propositions = pair(draws, [&p, &q]);
        if draws.chance(20) {
            propositions[1].axes.push(context.axes[0].clone());
        }
        Self {
            modest,
            older,
            single_assignment: draws.chance(45) && !older,
            roles: (0..if sketch.agents.len() > 3 { 3 } else { 2 }).map(role).collect(),
            values: pair(draws, [&names[14], &names[15]]),
            propositions,
            groups: pair(draws, [&groups[0], &groups[1]]),
            binders: [z, y],
            constants,
        }
    }

    /// The first is never empty.
    pub fn agents(&self) -> Vec<Family> {
        self.roles[1..].iter().chain(&self.roles[..1]).map(|role| role.family.clone()).collect()
    }
}
