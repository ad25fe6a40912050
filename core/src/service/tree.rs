//! The names in the syntax tree, resolved by the rules of `model` but before expansion.

use super::TokenKind;
use super::binding::{Binder, MeaningId};
use super::spelling::{Spelling, Written};
use crate::syntax::Argument;
use crate::syntax::ast::{
    Agent, Coalition, Declaration, Domain, Expression, ExpressionKind, Formula, List, Loop, Name,
};

/// How a name is looked up at its place.
pub(super) type Find<'f, B> = &'f dyn Fn(&mut B, &Spelling) -> Option<MeaningId>;

impl Binder<'_> {
    pub fn within(&mut self, loops: &[Loop], body: &mut dyn FnMut(&mut Self)) {
        let outer = self.scope;
        for header in loops {
            self.expression(&header.low);
            self.expression(&header.high);
            self.bind(TokenKind::LoopVariable, Written::new(&header.variable));
            header.condition.iter().for_each(|condition| _ = self.expression(condition));
        }
        body(self);
        self.scope = outer;
    }

    fn list<T>(&mut self, list: &List<T>, mut each: impl FnMut(&mut Self, &T)) {
        list.entries().for_each(|(loops, item)| self.within(loops, &mut |this| each(this, item)));
    }

    /// All that a declared name needs here, since the symbols have the name itself.
    pub fn indices(&mut self, name: &Name) {
        name.indices.iter().flat_map(|indices| &indices.values).for_each(|index| _ = self.expression(index));
    }

    pub fn name(&mut self, name: &Name, find: Find<Self>) -> Option<MeaningId> {
        let written = Written::new(name);
        let meaning = find(self, &written.spelling);
        self.mention(&written, meaning, false);
        self.indices(name);
        meaning
    }

    pub fn agent_name(&mut self, name: &Name) -> Option<MeaningId> {
        self.name(name, &|this, name| this.find(TokenKind::Agent, None, name))
    }

    pub fn member(&mut self, kind: TokenKind, owner: Option<MeaningId>, name: &Name) -> Option<MeaningId> {
        self.name(name, &|this, name| this.find(kind, Some(owner?), name))
    }

    pub fn tree(&mut self) {
        let file = &self.reading.file;
        self.list(&file.constants, |this, constant| {
            this.indices(&constant.name);
            this.expression(&constant.value);
        });
        self.list(&file.agents, Self::agent);
        self.list(&file.propositions, |this, proposition| {
            this.indices(&proposition.name);
            this.expression(&proposition.condition);
        });
        file.initial.iter().for_each(|initial| _ = self.expression(initial));
        self.list(&file.groups, |this, group| {
            this.indices(&group.name);
            this.list(&group.members, |this, member| _ = this.agent_name(member));
        });
        self.list(&file.fairness, Self::formula);
        self.list(&file.formulae, |this, property| this.formula(&property.formula));
    }

    fn agent(&mut self, agent: &Agent) {
        let (own, environment) = (Some(self.agent_scopes.len()), self.reading.symbols.environment);
        self.agent_scopes.push(self.scope);
        self.agent = own;
        self.indices(&agent.name);
        self.list(&agent.obsvars, Self::declaration);
        self.list(&agent.lobsvars, |this, name| _ = this.member(TokenKind::Variable, environment, name));
        self.list(&agent.vars, Self::declaration);
        agent.red.iter().for_each(|red| _ = self.expression(red));
        self.list(&agent.actions, Self::indices);
        self.list(&agent.protocol, |this, line| {
            line.condition.iter().for_each(|condition| _ = this.expression(condition));
            this.list(&line.actions, |this, name| _ = this.member(TokenKind::Action, own, name));
        });
        self.list(&agent.evolution, |this, line| {
            for assignment in &line.assignments {
                let target = this.member(TokenKind::Variable, own, &assignment.target);
                this.compared(target, &assignment.value);
            }
            line.looped.iter().for_each(|assignments| _ = this.expression(assignments));
            this.expression(&line.condition);
        });
        self.agent = None;
    }

    fn declaration(&mut self, declaration: &Declaration) {
        self.indices(&declaration.name);
        match &declaration.domain {
            Domain::Boolean | Domain::Range(..) => {}
            Domain::Enumeration(values) => self.list(values, Self::indices),
            Domain::Bounds(bounds) => bounds.iter().for_each(|bound| _ = self.expression(bound)),
        }
    }

    /// `other` stands on the other side of `=` from what may be a variable.
    fn compared(&mut self, variable: Option<MeaningId>, other: &Expression) {
        let meaning = match &other.kind {
            ExpressionKind::Name(name) => self.name(name, &|this, name| this.find_operand(name, variable)),
            _ => self.expression(other),
        };
        if let Some((one, other)) = variable.zip(meaning.filter(|&meaning| self.is_variable(meaning))) {
            self.binding.ties.push([one, other]);
        }
    }

    fn comparison(&mut self, left: &Expression, right: &Expression) {
        if let (ExpressionKind::Action(agent), ExpressionKind::Name(action)) = (&left.kind, &right.kind) {
            let agent = agent.as_ref().map_or(self.agent, |agent| self.agent_name(agent));
            self.member(TokenKind::Action, agent, action);
            return;
        }
        // A value may be written first.
        let is_value = match &left.kind {
            ExpressionKind::Name(name) => self.find_operand(&Written::new(name).spelling, None).is_none(),
            _ => false,
        };
        let (first, second) = if is_value && left.span != right.span { (right, left) } else { (left, right) };
        let variable = self.expression(first);
        self.compared(variable, second);
    }

    /// Returns the variable that it names, if it is one.
    fn expression(&mut self, expression: &Expression) -> Option<MeaningId> {
        use ExpressionKind as Node;
        match &expression.kind {
            Node::Boolean(_) | Node::Integer(_) | Node::Computed(_) | Node::Action(None) => {}
            Node::Name(name) => {
                let meaning = self.name(name, &|this, name| this.find_operand(name, None));
                return meaning.filter(|&meaning| self.is_variable(meaning));
            }
            Node::Qualified(agent, name) => {
                let agent = self.agent_name(agent);
                return self.member(TokenKind::Variable, agent, name);
            }
            Node::Action(Some(agent)) => _ = self.agent_name(agent),
            Node::Negate(operand) | Node::Complement(operand) | Node::Not(operand) => _ = self.expression(operand),
            Node::Arithmetic(first, more) => self.terms(first, &mut more.iter().map(|(_, term)| term)),
            Node::Bitwise(first, more) => self.terms(first, &mut more.iter().map(|(_, term)| term)),
            Node::Remainder(left, right) => self.terms(left, &mut std::iter::once(&**right)),
            Node::Compare(_, left, right) => self.comparison(left, right),
            Node::And(terms) | Node::Or(terms) => terms.iter().for_each(|term| _ = self.expression(term)),
            Node::Loop(_, loops, body) => self.within(loops, &mut |this| _ = this.expression(body)),
            Node::Test(formula) => {
                // Names are read there as in any formula, outside every agent.
                let agent = self.agent.take();
                self.formula(formula);
                self.agent = agent;
            }
        }
        None
    }

    fn terms(&mut self, first: &Expression, more: &mut dyn Iterator<Item = &Expression>) {
        self.expression(first);
        more.for_each(|term| _ = self.expression(term));
    }

    fn coalition(&mut self, coalition: &Coalition, find: Find<Self>) {
        match coalition {
            Coalition::Named(name) => _ = self.name(name, find),
            Coalition::Listed(members, _) => self.list(members, |this, member| _ = this.agent_name(member)),
        }
    }

    fn formula(&mut self, formula: &Formula) {
        let (outer, (_, arguments, operands)) = (self.scope, formula.parts());
        let (mut loops, mut follower): (&[Loop], Option<MeaningId>) = (&[], None);
        for argument in arguments {
            match argument {
                Argument::Atom(name) => _ = self.name(name, &Self::find_atom),
                Argument::Agent(agent) => follower = self.agent_name(agent),
                Argument::Group(group) => self.coalition(group, &|this, name| this.find(TokenKind::Group, None, name)),
                Argument::AgentOrGroup(who) => self.coalition(who, &Self::find_agent_or_group),
                Argument::Fixpoint(variable) => {
                    self.indices(variable);
                    self.bind(TokenKind::FixpointVariable, Written::new(variable));
                }
                Argument::Strategy(variable) => {
                    self.indices(variable);
                    self.bind(TokenKind::StrategyVariable, Written::new(variable));
                }
                Argument::Followed(variable) => {
                    let variable =
                        self.name(variable, &|this, name| this.find_local(TokenKind::StrategyVariable, name));
                    self.binding.followers.extend(variable.zip(follower));
                }
                Argument::Condition(condition) => _ = self.expression(condition),
                Argument::Loops(_, own) => loops = own,
            }
        }
        self.within(loops, &mut |this| operands.iter().for_each(|operand| this.formula(operand)));
        self.scope = outer;
    }
}
