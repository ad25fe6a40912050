//! What a generated file declares: agents, variables, actions, propositions and groups.

use super::maze::ROOMS;
use super::names::Namer;
use super::tape::{Draws, Tape};
use super::{Sketch, Style, cellar};

/// The most values that the enumerations of one file have between them.
const VALUES: usize = 6;

#[derive(Clone, PartialEq)]
pub enum Type {
    Boolean,
    Enumeration(Vec<String>),
    Range(i64, i64),
}

pub struct Variable {
    pub owner: usize,
    pub name: String,
    pub kind: Type,
    pub obsvar: bool,
    /// The agents that list it in their Lobsvars.
    pub observers: Vec<usize>,
}

pub struct Signature {
    pub style: Style,
    pub older: bool,
    pub maze: Option<Tape>,
    pub cellar: Option<Tape>,
    /// As the `Recall` line spells it.
    pub recall: Option<&'static str>,
    pub tests_knowledge: bool,
    pub single_assignment: bool,
    /// Whether protocols may leave an agent without an action and assignments may be blocked.
    pub reckless: bool,
    pub has_environment: bool,
    /// The Environment first, written or not.
    pub agents: Vec<String>,
    pub actions: Vec<Vec<String>>,
    pub variables: Vec<Variable>,
    pub propositions: Vec<String>,
    pub groups: Vec<(String, Vec<usize>)>,
    /// The names that fixpoints bind.
    pub binders: Vec<String>,
    values: Vec<String>,
}

impl Signature {
    pub fn new(sketch: &Sketch, style: Style) -> Self {
        let mut draws = Draws::new(&sketch.shape);
        let has_rooms = sketch.maze.is_some() || sketch.cellar.is_some();
        let older = draws.chance(if sketch.recall.is_some() { 30 } else { 8 }) && !has_rooms;
        let count = sketch.agents.len();
        let (recall, tests_knowledge) = sketch.recall.as_ref().map_or((None, false), |[tape, _]| {
            let mut draws = Draws::new(tape);
            (Some(draws.weighted(&[(1, "Clock"), (2, "Perfect")])), draws.chance(40) && !older)
        });
        let mut namer = Namer::new(style.names, &sketch.names);
        let mut values = namer.several("v", VALUES + 1, &[]);
        values.retain(|value| !older || value != "Lstate");
        let mut signature = Self {
            style,
            older,
            maze: sketch.maze.clone(),
            cellar: sketch.cellar.clone(),
            recall,
            tests_knowledge,
            single_assignment: draws.chance(40) && !older && sketch.cellar.is_none(),
            reckless: draws.chance(55),
            has_environment: !draws.chance(15) || has_rooms,
            agents: namer.several("P", count - 1, &["Environment"]),
            actions: Vec::new(),
            variables: Vec::new(),
            propositions: namer.several("p", sketch.propositions.len(), &[]),
            groups: Vec::new(),
            binders: namer.binders(),
            values,
        };
        (0..count).for_each(|owner| signature.declare_agent(sketch, owner, &mut namer));

        let mut draws = Draws::new(&sketch.groups);
        let ordinary: Vec<usize> = (1..count).collect();
        for (index, name) in namer.several("g", 2, &[]).into_iter().enumerate() {
            let mut members = draws.some(&ordinary, 50 * index);
            members.extend(draws.chance(10 + 15 * index).then_some(0));
            if draws.chance(8 * index) {
                members.clear();
            }
            signature.groups.push((name, members));
        }
        signature
    }

    fn declare_agent(&mut self, sketch: &Sketch, owner: usize, namer: &mut Namer) {
        if owner == 0 && !self.has_environment {
            return self.actions.push(Vec::new());
        }
        let agent = &sketch.agents[owner];
        let mut draws = Draws::new(&agent.shape);
        let idle = if owner == 0 && !self.older { 3 } else { 0 };
        let count = draws.weighted(&[(idle, 0), (2, 1), (8, 2), (3, 3)]);
        self.actions.push(namer.several("a", count, &[]));

        if self.older {
            let kind = Type::Enumeration(self.values[..=draws.below(4)].to_vec());
            self.variables.push(Variable { owner, name: "Lstate".to_owned(), kind, obsvar: false, observers: vec![] });
            return;
        }
        if self.cellar.is_some() {
            if owner == 0 {
                self.variables = cellar::variables(self.agents.len(), &agent.other);
            } else if draws.chance(15) {
                self.variables.push(Variable {
                    owner,
                    name: String::new(),
                    kind: Type::Boolean,
                    obsvar: false,
                    observers: vec![],
                });
            }
            return self.name_variables(owner, namer);
        }
        if self.maze.is_some() {
            if owner == 0 {
                self.declare_variable(&agent.other, owner);
                self.variables[0].kind = Type::Range(0, ROOMS - 1);
                self.name_variables(owner, namer);
            }
            return;
        }
        // Hidden variables are what knowledge and uniformity turn on, so the Environment mostly has one more.
        let extra = (owner == 0 && draws.chance(85)).then_some(&agent.other);
        agent.variables.iter().chain(extra).for_each(|tape| self.declare_variable(tape, owner));
        self.name_variables(owner, namer);
    }

    /// Agents reuse each other's names, as real models do. Only the values of its own variables and the Obsvars are barred.
    fn name_variables(&mut self, owner: usize, namer: &mut Namer) {
        let mut taken: Vec<String> = Vec::new();
        for variable in self.variables.iter().filter(|variable| variable.owner == owner || variable.obsvar) {
            if let Type::Enumeration(values) = &variable.kind {
                taken.extend_from_slice(values);
            }
        }
        for (index, variable) in self.variables.iter_mut().filter(|variable| variable.owner == owner).enumerate() {
            variable.name = namer.name("x", index, &taken);
            taken.push(variable.name.clone());
        }
    }

    fn declare_variable(&mut self, tape: &Tape, owner: usize) {
        let mut draws = Draws::new(tape);
        let kind = match draws.weighted(&[(8, 0), (5, 1), (7, 2)]) {
            0 => Type::Boolean,
            1 => {
                let (first, count) = (draws.weighted(&[(4, 0), (1, 1)]), draws.pick(&[1, 2, 2, 3, 3, 3, 4, 5]));
                let mut values: Vec<String> = self.values[first..first + count].to_vec();
                values.rotate_left(draws.below(count));
                Type::Enumeration(values)
            }
            _ => {
                let size = draws.pick(&[1, 2, 2, 3, 3, 3, 3, 4, 4, 5, 5, 6, 7, 9, 16, 37]);
                let (least, most) = (i64::from(i32::MIN), i64::from(i32::MAX) - size + 1);
                let low =
                    draws.weighted(&[(16, 0), (4, 1), (8, -1), (4, -2), (4, -size), (1, 1021), (1, least), (1, most)]);
                Type::Range(low, low + size - 1)
            }
        };
        let obsvar = owner == 0 && draws.chance(25);
        let observers = (1..self.agents.len()).filter(|_| owner == 0 && !obsvar && draws.chance(30)).collect();
        self.variables.push(Variable { owner, name: String::new(), kind, obsvar, observers });
    }

    /// How many a maze or a cellar has.
    pub fn rooms(&self) -> i64 {
        let Type::Range(0, last) = self.variables[0].kind else { panic!("the model has no rooms") };
        last + 1
    }

    pub fn variables_of(&self, owner: usize) -> Vec<&Variable> {
        self.variables.iter().filter(|variable| variable.owner == owner).collect()
    }

    pub fn listed(&self, agents: &[usize]) -> String {
        braces(&agents.iter().map(|&agent| self.agents[agent].clone()).collect::<Vec<_>>())
    }
}

pub fn braces(names: &[String]) -> String {
    format!("{{{}}}", names.join(", "))
}
