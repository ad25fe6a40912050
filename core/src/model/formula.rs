//! Formulae: their names, and where path formulae and fixpoint variables may stand.

use std::convert::Infallible;
use std::rc::Rc;

use super::condition::{Place, Scope};
use super::names::note;
use super::strategies::{StrategyScope, textbook_atl};
use super::{AgentId, Formula, Group, GroupKnowledge, Model, Names, Places, Profile, Property, Quantifier, Temporal};
use crate::report::TemporalOperator;
use crate::syntax::ast::{self, Coalition, FormulaKind as Node, Logic, Name};
use crate::syntax::{Argument, Code, Gravity, Printout, Problem, Source, Span};

/// Where in a formula a subformula stands.
#[derive(Clone, Copy, Default)]
struct Position {
    /// Under a path quantifier, with no knowledge operator in between.
    on_path: bool,
    negations: usize,
    equivalences: usize,
    /// Whether an agent without a strategy has been reported further out.
    is_unbound: bool,
}

impl Position {
    fn negated(self) -> Self {
        Self { negations: self.negations + 1, ..self }
    }
}

struct Resolver<'a> {
    scope: Scope<'a>,
    logic: Logic,
    in_fairness: bool,
    /// The enclosing fixpoints, outermost first.
    bound: Vec<(&'a str, Position)>,
    places: Places,
    /// If the formula is a template, the spans in its expansion that are still to come.
    printed: std::vec::IntoIter<Span>,
    binders: Vec<String>,
    groups: Vec<(usize, String)>,
    variables: Vec<(usize, String)>,
    strategies: StrategyScope<'a>,
}

impl<'a> Resolver<'a> {
    fn new(
        model: &'a Model,
        names: &'a Names,
        logic: Logic,
        printout: Option<Printout>,
        text: &Rc<str>,
        problems: &'a mut Vec<Problem>,
    ) -> Self {
        let (plain, printed) = printout.map_or((Rc::clone(text), Vec::new()), |it| (it.text.into(), it.spans));
        Self {
            scope: Scope { model, names, place: Place::Global, problems },
            logic,
            in_fairness: false,
            bound: Vec::new(),
            places: Places { written: Vec::new(), spelt: Vec::new(), plain },
            printed: printed.into_iter(),
            binders: Vec::new(),
            groups: Vec::new(),
            variables: Vec::new(),
            strategies: StrategyScope::default(),
        }
    }

    fn place(&mut self, formula: &ast::Formula) {
        self.places.written.push(formula.span);
        self.places.spelt.push(self.printed.as_slice().first().copied().unwrap_or(formula.span));
    }

    fn agent(&mut self, name: &Name) -> AgentId {
        note(self.scope.names.agent(name), self.scope.problems).unwrap_or_default()
    }

    fn group(&mut self, coalition: &Coalition) -> Group {
        match coalition {
            Coalition::Named(name) => note(self.scope.names.group(name), self.scope.problems).unwrap_or_default(),
            Coalition::Listed(members, span) => {
                let problem = Problem::extension(*span, "a group written in place");
                self.scope.problems.push(problem.help("declare it in the Groups section"));
                self.scope.names.members(members, self.scope.problems)
            }
        }
    }

    fn agent_or_group(&mut self, coalition: &Coalition) -> Group {
        let names = self.scope.names;
        match coalition {
            Coalition::Named(name)
                if names.agents.contains_key(&name.text) || !names.groups.contains_key(&name.text) =>
            {
                vec![self.agent(name)]
            }
            _ => self.group(coalition),
        }
    }

    #[inline(never)]
    fn name(&mut self, name: &Name, at: Position) -> Formula {
        let names = self.scope.names;
        if let Some(index) = self.bound.iter().rposition(|(variable, _)| *variable == name.text) {
            let binder = self.bound[index].1;
            let fault = match (at.equivalences > binder.equivalences, (at.negations - binder.negations) % 2) {
                (true, _) => "`<->`",
                (_, 1) => "an odd number of negations",
                _ => return Formula::Variable(index),
            };
            let problem = Problem::error(
                Code::FixpointVariable,
                name.span,
                format!("the fixpoint variable `{name}` stands under {fault}"),
            );
            self.scope
                .problems
                .push(problem.help("the fixpoint need not exist; the left of `->` counts as a negation"));
        } else if let Some(&proposition) = names.propositions.get(&name.text) {
            return Formula::Proposition(proposition);
        } else {
            let fault = names.unknown(name, format!("there is no proposition `{name}`"), names.propositions.keys());
            note::<()>(Err(fault), self.scope.problems);
        }
        Formula::Constant(false)
    }

    #[inline(never)]
    fn refuse(&mut self, span: Span, message: &str, help: &str) {
        self.scope.problems.push(Problem::error(Code::MisplacedOperator, span, message).help(help));
    }

    fn boxed(&mut self, formula: &'a ast::Formula, at: Position) -> Box<Formula> {
        Box::new(self.formula(formula, at))
    }

    fn each(&mut self, terms: &'a [ast::Formula], at: Position) -> Vec<Formula> {
        terms.iter().map(|term| self.formula(term, at)).collect()
    }

    fn temporal(&mut self, temporal: &'a Temporal<ast::Formula>, at: Position) -> Temporal<Formula> {
        let Ok(resolved) = temporal.try_map(|operand| Ok::<_, Infallible>(self.formula(operand, at)));
        resolved
    }

    /// A whole formula or the body of a knowledge operator. In LTL it is about all paths.
    fn state_formula(&mut self, formula: &'a ast::Formula, at: Position) -> Box<Formula> {
        let on_path = self.logic == Logic::Ltl;
        if on_path {
            self.place(formula);
        }
        let body = self.boxed(formula, Position { on_path, ..at });
        if on_path { Box::new(Formula::Quantified(Quantifier::All, body)) } else { body }
    }

    /// Returns whether `formula` is ATL as textbooks write it, and no formula of strategy logic.
    #[inline(never)]
    fn refuse_textbook_atl(&mut self, formula: &ast::Formula) -> bool {
        let Some(problem) = textbook_atl(self.scope.names, formula) else { return false };
        let is_refused = self.strategies.profile(self.scope.model).is_err();
        if is_refused {
            self.scope.problems.push(problem);
        }
        is_refused
    }

    /// Begins a binding's scope, unless it has a mistake. Returns the agent and the index of the variable.
    #[inline(never)]
    fn bind(&mut self, agent: &Name, variable: &Name) -> Option<(AgentId, usize)> {
        let Scope { model, names, .. } = self.scope;
        if names.groups.contains_key(&agent.text) && !names.agents.contains_key(&agent.text) {
            let message = format!("`{agent}` is a group, but a binding needs an agent");
            let problem = Problem::error(Code::TypeMismatch, agent.span, message);
            self.scope.problems.push(problem.help("bind each of its members"));
            return None;
        }
        if self.strategies.declares(agent) && !names.agents.contains_key(&agent.text) {
            let message = format!("`{agent}` is a strategy, but a binding names the agent first");
            let problem = Problem::error(Code::TypeMismatch, agent.span.to(variable.span), message);
            self.scope.problems.push(problem.write(&format!("{variable}, {agent}")));
            return None;
        }
        let agent = note(names.agent(agent), self.scope.problems)?;
        Some((agent, note(self.strategies.bind(model, names, agent, variable), self.scope.problems)?))
    }

    #[inline(never)]
    fn profile(&mut self, tense: TemporalOperator, span: Span, at: Position) -> Option<Profile> {
        let profile = self.strategies.profile(self.scope.model);
        if !at.is_unbound
            && let Err(agents) = &profile
        {
            self.scope.problems.push(self.strategies.unbound(self.scope.model, agents, tense, span));
        }
        profile.ok()
    }

    /// Notes what every subformula has, before its operands are resolved.
    #[inline(never)]
    fn enter(&mut self, formula: &ast::Formula) {
        let (operator, arguments, _) = formula.parts();
        for argument in arguments {
            if let Argument::Group(Coalition::Named(name)) = argument {
                self.groups.push((self.places.written.len(), name.text.clone()));
            } else if let Some(name) = argument.variable() {
                self.variables.push((self.places.written.len(), name.text.clone()));
            }
        }
        // The parser has refused the operators of other logics.
        let facts = operator.facts();
        // Quantifiers and bindings come in runs, and the first stands for all.
        let is_repeat = facts.logics == [Logic::Strategy] && self.variables.len() > 1;
        if self.in_fairness && !facts.in_fairness && !is_repeat {
            let help = "a fairness condition may use CTL, knowledge and `O`";
            self.refuse(formula.span, "a strategy operator cannot be used in `Fairness`", help);
        }
        self.place(formula);
        self.printed.next();
    }

    fn formula(&mut self, formula: &'a ast::Formula, at: Position) -> Formula {
        self.enter(formula);
        match &formula.kind {
            Node::Constant(value) => Formula::Constant(*value),
            // Expansion leaves none.
            Node::Loop(..) => Formula::Constant(false),
            Node::Name(name) => self.name(name, at),
            Node::Red(agent) => Formula::Red(self.agent(agent)),
            Node::Green(agent) => Formula::Green(self.agent(agent)),
            Node::Condition(condition) => Formula::Condition(Box::new(self.scope.condition(condition))),
            Node::Not(f) => Formula::Not(self.boxed(f, at.negated())),
            Node::And(terms) => Formula::And(self.each(terms, at)),
            Node::Or(terms) => Formula::Or(self.each(terms, at)),
            Node::Implies(f, g) => Formula::Implies(self.boxed(f, at.negated()), self.boxed(g, at)),
            Node::Iff(f, g) => {
                let at = Position { equivalences: at.equivalences + 1, ..at };
                Formula::Iff(self.boxed(f, at), self.boxed(g, at))
            }
            Node::Ctl(quantifier, temporal) => Formula::Ctl(*quantifier, self.temporal(temporal, at)),
            Node::Atl(group, temporal) => Formula::Atl(self.group(group), self.temporal(temporal, at)),
            Node::Quantified(quantifier, f) => {
                Formula::Quantified(*quantifier, self.boxed(f, Position { on_path: true, ..at }))
            }
            Node::Path(temporal) => {
                if !at.on_path {
                    let help = "in CTL*, put `A` or `E` before it, also inside a knowledge operator";
                    self.refuse(formula.span, "this path formula has no path quantifier", help);
                }
                Formula::Path(self.temporal(temporal, Position { on_path: true, ..at }))
            }
            Node::Knows(agent, f) => {
                Formula::Knows(GroupKnowledge::Distributed, vec![self.agent(agent)], self.state_formula(f, at))
            }
            Node::GroupKnows(kind, group, f) => Formula::Knows(*kind, self.group(group), self.state_formula(f, at)),
            Node::KnowsAssuming(agent, green, f) => {
                Formula::KnowsAssuming(self.agent(agent), self.agent_or_group(green), self.state_formula(f, at))
            }
            Node::Obliged(agent, f) => Formula::Obliged(self.agent(agent), self.boxed(f, at)),
            Node::Fixpoint(extremum, variable, f) => {
                self.binders.push(variable.text.clone());
                self.bound.push((&variable.text, at));
                let body = self.boxed(f, at);
                self.bound.pop();
                Formula::Fixpoint(*extremum, body)
            }
            Node::Strategy(quantifier, variable, _, f) => {
                self.strategies.quantify(variable);
                let is_unbound = at.is_unbound || self.refuse_textbook_atl(formula);
                let body = self.boxed(f, Position { is_unbound, ..at });
                Formula::Strategy(*quantifier, self.strategies.end_quantifier(), body)
            }
            Node::Binding(agent, variable, f) => {
                let Some((agent, index)) = self.bind(agent, variable) else {
                    // The formula is refused, so any operator will do to find the mistakes in the operand.
                    return Formula::Not(self.boxed(f, Position { is_unbound: true, ..at }));
                };
                let body = self.boxed(f, at);
                self.strategies.end_binding();
                Formula::Binding(agent, index, body)
            }
            Node::Play(goal) => {
                let profile = self.profile(goal.tense(), formula.span, at);
                let at = Position { is_unbound: profile.is_none(), ..at };
                Formula::Play(profile.unwrap_or_default(), self.temporal(goal, at))
            }
        }
    }
}

pub(super) fn resolve_fairness(
    model: &Model,
    names: &Names,
    line: &ast::Formula,
    is_expanded: bool,
    source: &Source,
    problems: &mut Vec<Problem>,
) -> (Formula, Places) {
    let printout = is_expanded.then(|| Printout::new(Logic::Branching, line));
    let mut resolver = Resolver {
        in_fairness: true,
        ..Resolver::new(model, names, Logic::Branching, printout, &source.text, problems)
    };
    (resolver.formula(line, Position::default()), resolver.places)
}

/// The parser has seen to it that `test` is about the present.
pub(super) fn resolve_test(model: &Model, names: &Names, test: &ast::Formula, problems: &mut Vec<Problem>) -> Formula {
    let mut within: Vec<Problem> = Vec::new();
    let formula = Resolver::new(model, names, Logic::Branching, None, &Rc::from(""), &mut within)
        .formula(test, Position::default());
    // MCMAS refuses the whole test, which is reported once.
    problems.extend(within.into_iter().filter(|problem| problem.gravity != Gravity::Extension));
    formula
}

/// `source` is the text that `property` was parsed from.
pub(crate) fn resolve_property(
    model: &Model,
    names: &Names,
    property: &ast::Property,
    source: &Rc<Source>,
    problems: &mut Vec<Problem>,
) -> Property {
    let printout = property.template.as_ref().map(|_| Printout::new(property.logic, &property.formula));
    let mut resolver = Resolver::new(model, names, property.logic, printout, &source.text, problems);
    let formula = *resolver.state_formula(&property.formula, Position::default());
    let Resolver { places, binders, groups, variables, .. } = resolver;
    debug_assert_eq!(places.written.len(), formula.size(), "each subformula has a span");
    Property { logic: property.logic, formula, places, binders, groups, variables, source: Rc::clone(source) }
}
