//! From a syntax tree to a model: declarations first, since any agent may test a later one's action.

use std::collections::HashMap;

use super::agent::resolve_behaviour;
use super::condition::{Place, Scope};
use super::face::resolve_face;
use super::formula::resolve_fairness;
use super::names::note;
use super::test::Tests;
use super::{Agent, AgentId, Condition, Domain, ENVIRONMENT, Face, Model, Names, Proposition, Variable, VariableId};
use crate::sorting::Sorting;
use crate::syntax::ast::{self, Name};
use crate::syntax::{Code, Problem, Source, Span};
use crate::template::{MAX_AGENTS, MAX_VARIABLES};

/// `problem`, about a name that is declared again, with advice if a loop has only repeated the `earlier` text.
fn advising_an_index(name: &Name, earlier: Span, problem: Problem) -> Problem {
    if name.span.start != earlier.start || name.indices.is_some() {
        return problem;
    }
    problem.help(format!("for a new `{name}` each time, put the loop's variable after it in square brackets"))
}

fn repeated(name: &Name, earlier: Span, what: &str, outcome: &str) -> Problem {
    let message = format!("{what} `{name}` is declared again; {outcome}");
    advising_an_index(name, earlier, Problem::warning(Code::Redeclared, name.span, message))
}

fn distinct(names: &[Name], what: &str, problems: &mut Vec<Problem>) -> Vec<String> {
    let mut seen: HashMap<&str, usize> = HashMap::new();
    let mut first: Vec<String> = Vec::new();
    for (index, name) in names.iter().enumerate() {
        match seen.insert(&name.text, index) {
            Some(earlier) => problems.push(repeated(name, names[earlier].span, what, "it counts once")),
            None => first.push(name.text.clone()),
        }
    }
    first
}

/// The declarations that no later one replaces. As in MCMAS, the replaced ones are not even checked.
fn last_of_each<'a, T>(all: &'a [T], name: fn(&T) -> &Name, what: &str, problems: &mut Vec<Problem>) -> Vec<&'a T> {
    let mut last: HashMap<&str, usize> = HashMap::new();
    for (index, own) in all.iter().map(name).enumerate() {
        if let Some(earlier) = last.insert(&own.text, index) {
            problems.push(repeated(own, name(&all[earlier]).span, what, "the last declaration counts"));
        }
    }
    (0..)
        .zip(all)
        .filter(|&(index, item)| last.get(name(item).text.as_str()) == Some(&index))
        .map(|(_, item)| item)
        .collect()
}

fn domain(declaration: &ast::Declaration, problems: &mut Vec<Problem>) -> Domain {
    match declaration.domain {
        // Expansion leaves no `Bounds`.
        ast::Domain::Boolean | ast::Domain::Bounds(_) => Domain::Boolean,
        ast::Domain::Enumeration(ref values) => {
            let mut values = distinct(values, "the value", problems);
            values.order_by(Ord::cmp);
            Domain::Enumeration(values)
        }
        ast::Domain::Range(low, high) => {
            if low > high {
                let problem =
                    Problem::error(Code::Empty, declaration.span, format!("the range {low}..{high} is empty"));
                problems.push(problem.help("write the lower bound first"));
            }
            Domain::Range(low.min(high), low.max(high))
        }
    }
}

struct Declarations<'p> {
    model: Model,
    names: Names,
    obsvars: Vec<VariableId>,
    /// The values of the enumerations among `obsvars`.
    public_values: HashMap<String, VariableId>,
    problems: &'p mut Vec<Problem>,
}

impl Declarations<'_> {
    fn variables(&mut self, owner: AgentId, declarations: &[ast::Declaration]) -> Vec<VariableId> {
        let first = self.model.variables.len();
        let mut previous = Span::default();
        for declaration in declarations {
            let name = &declaration.name;
            let before = std::mem::replace(&mut previous, name.span);
            match self.names.variables[owner].get(&name.text) {
                Some(&earlier) if earlier < first => {
                    self.problems.push(Problem::error(
                        Code::Redeclared,
                        name.span,
                        format!("`{name}` is in both `Obsvars` and `Vars`"),
                    ));
                }
                Some(_) => self.problems.push(repeated(name, before, "the variable", "the first declaration counts")),
                None => {
                    self.names.variables[owner].insert(name.text.clone(), self.model.variables.len());
                    let domain = domain(declaration, self.problems);
                    self.model.variables.push(Variable { owner, name: name.text.clone(), domain, public: false });
                }
            }
        }
        (first..self.model.variables.len()).collect()
    }

    fn lobsvar(&mut self, name: &Name) -> Option<VariableId> {
        let variables = &self.names.variables[ENVIRONMENT];
        let found = match variables.get(&name.text) {
            Some(variable) if self.obsvars.binary_search(variable).is_ok() => {
                let problem = Problem::error(
                    Code::Redeclared,
                    name.span,
                    format!("`{name}` is in `Obsvars`, so every agent sees it already"),
                );
                Err(problem.help("`Lobsvars` lists variables from the Environment's `Vars`").into())
            }
            Some(&variable) => Ok(variable),
            None => {
                Err(self.names.unknown(name, format!("the Environment has no variable `{name}`"), variables.keys()))
            }
        };
        note(found, self.problems)
    }

    fn owners_of_values(&self, variables: &[VariableId]) -> HashMap<String, VariableId> {
        let mut values: HashMap<String, VariableId> = HashMap::new();
        for &variable in variables {
            if let Domain::Enumeration(names) = &self.model.variables[variable].domain {
                values.extend(names.iter().map(|name| (name.clone(), variable)));
            }
        }
        values
    }

    /// A bare name in a condition could otherwise be either the variable or the value.
    fn forbid_variables_named_like_values(&mut self, agent: &ast::Agent, own: &[VariableId]) {
        let values = self.owners_of_values(own);
        for name in agent.variables().map(|declaration| &declaration.name) {
            if let Some(&other) = values.get(&name.text).or(self.public_values.get(&name.text)) {
                let message =
                    format!("`{name}` names both a variable and a value of `{}`", self.model.variables[other].name);
                self.problems.push(Problem::error(Code::NameClash, name.span, message).help("rename one of them"));
            }
        }
    }

    fn agent(&mut self, agent: &ast::Agent) {
        let id = self.model.agents.len();
        if let Some(&earlier) = self.names.agents.get(&agent.name.text) {
            let message = format!("there is already an agent `{}`", agent.name);
            self.problems.push(advising_an_index(
                &agent.name,
                self.model.agents[earlier].span,
                Problem::error(Code::Redeclared, agent.name.span, message),
            ));
        } else {
            self.names.agents.insert(agent.name.text.clone(), id);
        }
        self.names.variables.push(HashMap::new());
        let mut view = self.variables(id, &agent.obsvars);
        if id == ENVIRONMENT {
            self.obsvars.clone_from(&view);
            self.model.variables.iter_mut().for_each(|variable| variable.public = true);
            self.public_values = self.owners_of_values(&view);
        }
        view.extend(self.variables(id, &agent.vars));
        self.forbid_variables_named_like_values(agent, &view);
        view.extend(&self.obsvars);
        view.extend(agent.lobsvars.iter().filter_map(|name| self.lobsvar(name)));
        // This sort is linear on the few ascending runs that there are.
        view.sort();
        view.dedup();

        let actions = distinct(&agent.actions, "the action", self.problems);
        let first_spans: HashMap<&String, Span> =
            agent.actions.iter().rev().map(|name| (&name.text, name.span)).collect();
        let action_spans = actions.iter().map(|action| first_spans[action]).collect();
        self.names.actions.push(actions.iter().cloned().zip(0..).collect());
        self.model.agents.push(Agent {
            name: agent.name.text.clone(),
            span: agent.name.span,
            view,
            actions,
            action_spans,
            protocol: Vec::new(),
            otherwise: Vec::new(),
            red: Condition::Constant(false),
            evolution: Vec::new(),
        });
    }
}

/// The error for the first agent or variable that is one too many.
pub(crate) fn size_limit_error(file: &ast::File) -> Option<Problem> {
    let mut variables = file.agents.iter().flat_map(ast::Agent::variables);
    let refuse = |name: &Name, most: usize, what: &str| {
        Problem::error(Code::TooLarge, name.span, format!("a model may have at most {most} {what}"))
    };
    (file.agents.get(MAX_AGENTS).map(|agent| refuse(&agent.name, MAX_AGENTS, "agents")))
        .or_else(|| variables.nth(MAX_VARIABLES).map(|variable| refuse(&variable.name, MAX_VARIABLES, "variables")))
}

/// The model of `file` without its formulae, and the names that formulae may use.
pub(crate) fn resolve(file: &ast::File, source: &Source, problems: &mut Vec<Problem>) -> (Model, Names) {
    let absent = ast::Agent { name: Name::new("Environment", Span::default()), ..Default::default() };
    let (mut agents, ordinary): (Vec<&ast::Agent>, Vec<&ast::Agent>) =
        file.agents.iter().partition(|agent| agent.name.text == absent.name.text);
    if agents.is_empty() {
        agents.push(&absent);
    }
    agents.extend(ordinary);

    let model = Model {
        dialect: file.dialect,
        semantics: file.semantics,
        recall: file.recall.map(|(recall, _)| recall).unwrap_or_default(),
        agents: Vec::new(),
        variables: Vec::new(),
        propositions: Vec::new(),
        tests: Vec::new(),
        initial: Condition::Constant(true),
        initial_span: file.initial.as_ref().map(|condition| condition.span).unwrap_or_default(),
        fairness: Vec::new(),
        fairness_places: Vec::new(),
        face: Face::default(),
    };
    let names = Names { unparsed: file.unparsed_names.clone(), ..Names::default() };
    let mut declarations = Declarations { model, names, obsvars: Vec::new(), public_values: HashMap::new(), problems };
    agents.iter().for_each(|agent| declarations.agent(agent));
    let Declarations { mut model, mut names, obsvars, .. } = declarations;
    let mut kinds: HashMap<&[String], VariableId> = HashMap::new();
    for (id, variable) in model.variables.iter().enumerate() {
        if let Domain::Enumeration(values) = &variable.domain {
            names.enumerations.insert(id, *kinds.entry(values).or_insert(id));
        }
    }

    for ast::Proposition { name, condition } in
        last_of_each(&file.propositions, |p| &p.name, "the proposition", problems)
    {
        let condition = Scope { model: &model, names: &names, place: Place::Global, problems }.condition(condition);
        names.propositions.insert(name.text.clone(), model.propositions.len());
        model.propositions.push(Proposition { name: name.text.clone(), span: name.span, condition });
    }
    if let Some(initial) = &file.initial {
        model.initial = Scope { model: &model, names: &names, place: Place::InitStates, problems }.condition(initial);
    }
    for ast::Group { name, members } in last_of_each(&file.groups, |group| &group.name, "the group", problems) {
        let members = names.members(members, problems);
        names.groups.insert(name.text.clone(), members);
    }
    // A protocol may test propositions and groups, though they are declared after it.
    let mut tests = Tests::default();
    for (id, agent) in agents.iter().enumerate() {
        resolve_behaviour(&mut model, &names, &obsvars, id, agent, &mut tests, problems);
    }
    model.tests = tests.list;
    (model.fairness, model.fairness_places) = file
        .fairness
        .iter()
        .map(|line| resolve_fairness(&model, &names, line, file.is_expanded, source, problems))
        .unzip();
    model.face = resolve_face(&model, &names, &file.face, problems);
    (model, names)
}
