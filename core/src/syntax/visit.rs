//! A walk over a syntax tree, in the order of the text.
//!
//! It goes into indices, but leaves a loop's bounds and condition to whoever is told of the loop.

use super::Argument;
use super::ast::{
    Agent, Coalition, Declaration, Domain, Expression, ExpressionKind, File, Formula, List, Loop, Name, Property,
};

#[derive(Clone, Copy)]
pub enum Visit<'a> {
    Agent,
    Declaration(&'a Declaration),
    Name(&'a Name),
    Expression(&'a Expression),
    Formula,
    /// An entry of the Formulae section.
    Property(&'a Property),
    /// What follows is within this loop, up to the `Leave` that matches.
    Enter(&'a Loop),
    Leave,
}

/// A tree, or a part of one, as the way to walk it.
pub type Tree<'a, 't> = &'t dyn Fn(&mut Walk<'a, '_>);

pub struct Walk<'a, 'v>(pub &'v mut dyn FnMut(Visit<'a>));

impl<'a> Walk<'a, '_> {
    pub fn within(&mut self, loops: &'a [Loop], body: &dyn Fn(&mut Self)) {
        loops.iter().for_each(|header| self.0(Visit::Enter(header)));
        body(self);
        loops.iter().for_each(|_| self.0(Visit::Leave));
    }

    fn list<T>(&mut self, list: &'a List<T>, walk: fn(&mut Self, &'a T)) {
        list.entries().for_each(|(loops, item)| self.within(loops, &|this| walk(this, item)));
    }

    pub fn name(&mut self, name: &'a Name) {
        self.0(Visit::Name(name));
        if let Some(indices) = &name.indices {
            indices.values.iter().for_each(|index| self.expression(index));
        }
    }

    pub fn expression(&mut self, expression: &'a Expression) {
        use ExpressionKind as Node;
        self.0(Visit::Expression(expression));
        match &expression.kind {
            Node::Boolean(_) | Node::Integer(_) | Node::Computed(_) | Node::Action(None) => {}
            Node::Name(name) | Node::Action(Some(name)) => self.name(name),
            Node::Qualified(agent, variable) => {
                self.name(agent);
                self.name(variable);
            }
            Node::Negate(operand) | Node::Complement(operand) | Node::Not(operand) => self.expression(operand),
            Node::Arithmetic(first, more) => {
                self.expression(first);
                more.iter().for_each(|(_, term)| self.expression(term));
            }
            Node::Bitwise(first, more) => {
                self.expression(first);
                more.iter().for_each(|(_, term)| self.expression(term));
            }
            Node::Compare(_, left, right) | Node::Remainder(left, right) => {
                self.expression(left);
                self.expression(right);
            }
            Node::And(terms) | Node::Or(terms) => terms.iter().for_each(|term| self.expression(term)),
            Node::Test(formula) => self.formula(formula),
            Node::Loop(_, loops, body) => self.within(loops, &|this| this.expression(body)),
        }
    }

    fn coalition(&mut self, coalition: &'a Coalition) {
        match coalition {
            Coalition::Named(name) => self.name(name),
            Coalition::Listed(members, _) => self.list(members, Self::name),
        }
    }

    pub fn formula(&mut self, formula: &'a Formula) {
        self.0(Visit::Formula);
        let (_, arguments, operands) = formula.parts();
        let mut loops: &[Loop] = &[];
        for argument in arguments {
            match argument {
                Argument::Atom(name)
                | Argument::Agent(name)
                | Argument::Fixpoint(name)
                | Argument::Strategy(name)
                | Argument::Followed(name) => self.name(name),
                Argument::Group(group) | Argument::AgentOrGroup(group) => self.coalition(group),
                Argument::Condition(condition) => self.expression(condition),
                Argument::Loops(_, own) => loops = own,
            }
        }
        self.within(loops, &|this| operands.iter().for_each(|operand| this.formula(operand)));
    }

    fn declaration(&mut self, declaration: &'a Declaration) {
        self.0(Visit::Declaration(declaration));
        self.name(&declaration.name);
        match &declaration.domain {
            Domain::Boolean | Domain::Range(..) => {}
            Domain::Enumeration(values) => self.list(values, Self::name),
            Domain::Bounds(bounds) => bounds.iter().for_each(|bound| self.expression(bound)),
        }
    }

    fn agent(&mut self, agent: &'a Agent) {
        self.0(Visit::Agent);
        self.name(&agent.name);
        self.list(&agent.obsvars, Self::declaration);
        self.list(&agent.lobsvars, Self::name);
        self.list(&agent.vars, Self::declaration);
        agent.red.iter().for_each(|red| self.expression(red));
        self.list(&agent.actions, Self::name);
        self.list(&agent.protocol, |this, line| {
            line.condition.iter().for_each(|condition| this.expression(condition));
            this.list(&line.actions, Self::name);
        });
        self.list(&agent.evolution, |this, line| {
            for assignment in &line.assignments {
                this.name(&assignment.target);
                this.expression(&assignment.value);
            }
            line.looped.iter().for_each(|assignments| this.expression(assignments));
            this.expression(&line.condition);
        });
    }

    /// All but the constants and the face.
    pub fn file(&mut self, file: &'a File) {
        self.list(&file.agents, Self::agent);
        self.list(&file.propositions, |this, proposition| {
            this.name(&proposition.name);
            this.expression(&proposition.condition);
        });
        file.initial.iter().for_each(|initial| self.expression(initial));
        self.list(&file.groups, |this, group| {
            this.name(&group.name);
            this.list(&group.members, Self::name);
        });
        self.list(&file.fairness, Self::formula);
        self.list(&file.formulae, |this, property| {
            this.0(Visit::Property(property));
            this.formula(&property.formula);
        });
    }
}
