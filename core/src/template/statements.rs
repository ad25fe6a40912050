//! Agents and the statements of each section, expanded. What loops leave empty is held to the rules of plain ISPL.

use super::evaluate::{Expanded, Expander, fault};
use crate::syntax::ast::{
    Agent, Assignment, Declaration, Domain, EvolutionLine, Expression, ExpressionKind, File, Group, Join, List, Loop,
    Name, Proposition, ProtocolLine,
};
use crate::syntax::{Code, Span, assignment, early_others};

const ENVIRONMENT: &str = "Environment";

impl Expander<'_> {
    /// A statement with a mistake is left at its first copy that has one, and the others go on.
    fn statements<T>(&mut self, list: &List<T>, expand: fn(&mut Self, &[Loop], &T) -> Expanded<T>) -> List<T> {
        let mut copies: Vec<T> = Vec::new();
        for (loops, statement) in list.entries() {
            let outcome = self.each(loops, &mut |this| expand(this, loops, statement).map(|copy| copies.push(copy)));
            self.note(outcome);
        }
        copies.into()
    }

    pub fn names(&mut self, list: &List<Name>) -> Expanded<List<Name>> {
        let mut copies: Vec<Name> = Vec::new();
        for (loops, name) in list.entries() {
            self.each(loops, &mut |this| this.name(name).map(|copy| copies.push(copy)))?;
        }
        Ok(copies.into())
    }

    /// Refuses a list that only its loops have left `is_empty`.
    fn require(&mut self, first: Option<&[Loop]>, is_empty: bool, needs: &str) -> Expanded<()> {
        if is_empty
            && !self.has_failed
            && let Some(header) = first.and_then(<[Loop]>::first)
        {
            return fault(self.error(Code::Empty, header.span, format!("this loop makes nothing, but {needs}")));
        }
        Ok(())
    }

    fn some_names(&mut self, list: &List<Name>, needs: &str) -> Expanded<List<Name>> {
        let names = self.names(list)?;
        self.require(first_loops(list), names.is_empty(), needs)?;
        Ok(names)
    }

    fn bound_of_range(&mut self, bound: &Expression) -> Expanded<i64> {
        let value = self.whole(bound, "a bound")?;
        self.within_bounds(value, bound.span)
    }

    fn declaration(&mut self, _: &[Loop], Declaration { name, domain, span }: &Declaration) -> Expanded<Declaration> {
        let name = self.name(name)?;
        let domain = match domain {
            Domain::Boolean | Domain::Range(..) => domain.clone(),
            Domain::Enumeration(values) => {
                Domain::Enumeration(self.some_names(values, "an enumeration needs a value")?)
            }
            Domain::Bounds(bounds) => Domain::Range(self.bound_of_range(&bounds[0])?, self.bound_of_range(&bounds[1])?),
        };
        Ok(Declaration { name, domain, span: self.here(*span) })
    }

    fn protocol_line(&mut self, _: &[Loop], line: &ProtocolLine) -> Expanded<ProtocolLine> {
        Ok(ProtocolLine {
            condition: line.condition.as_ref().map(|condition| self.expression(condition)).transpose()?,
            actions: self.some_names(&line.actions, "a line of a protocol needs an action")?,
            span: self.here(line.span),
        })
    }

    fn assignment(&mut self, target: &Name, value: &Expression, span: Span) -> Expanded<Assignment> {
        Ok(Assignment { target: self.name(target)?, value: self.expression(value)?, span: self.here(span) })
    }

    /// Adds the assignments that `effect` stands for.
    fn assignments_into(&mut self, assignments: &mut Vec<Assignment>, effect: &Expression) -> Expanded<()> {
        match &effect.kind {
            ExpressionKind::And(effects) => {
                effects.iter().try_for_each(|effect| self.assignments_into(assignments, effect))
            }
            ExpressionKind::Loop(Join::All, loops, body) => {
                self.each(loops, &mut |this| this.assignments_into(assignments, body))
            }
            _ => {
                let Assignment { target, value, span } = assignment(effect.clone()).or_else(fault)?;
                self.assignment(&target, &value, span).map(|copy| assignments.push(copy))
            }
        }
    }

    fn evolution_line(&mut self, _: &[Loop], line: &EvolutionLine) -> Expanded<EvolutionLine> {
        let mut assignments: Vec<Assignment> = Vec::new();
        for Assignment { target, value, span } in &line.assignments {
            assignments.push(self.assignment(target, value, *span)?);
        }
        if let Some(effect) = &line.looped {
            self.assignments_into(&mut assignments, effect)?;
        }
        let (condition, span) = (self.expression(&line.condition)?, self.here(line.span));
        Ok(EvolutionLine { assignments, looped: None, condition, span })
    }

    fn sole_condition(&mut self, condition: Option<&Expression>) -> Option<Expression> {
        let expanded = self.expression(condition?);
        self.note(expanded)
    }

    fn agent(&mut self, _: &[Loop], written: &Agent) -> Expanded<Agent> {
        let agent = Agent {
            name: self.name(&written.name)?,
            obsvars: self.statements(&written.obsvars, Self::declaration),
            lobsvars: self.names(&written.lobsvars)?,
            vars: self.statements(&written.vars, Self::declaration),
            red: self.sole_condition(written.red.as_ref()),
            actions: self.names(&written.actions)?,
            protocol: self.statements(&written.protocol, Self::protocol_line),
            evolution: self.statements(&written.evolution, Self::evolution_line),
        };
        if agent.name.text != ENVIRONMENT {
            self.require(first_loops(&written.actions), agent.actions.is_empty(), "an agent needs an action")?;
            self.require(
                first_loops(&written.protocol),
                agent.protocol.is_empty(),
                "an agent's `Protocol` needs a line",
            )?;
        }
        self.problems.extend(early_others(&agent.protocol));
        Ok(agent)
    }

    /// All but the face.
    pub fn file(&mut self, written: &File) -> File {
        let file = File {
            dialect: written.dialect,
            semantics: written.semantics,
            semantics_span: written.semantics_span,
            recall: written.recall,
            start: written.start,
            is_expanded: true,
            agents: self.statements(&written.agents, Self::agent),
            propositions: self.statements(&written.propositions, |this, _, Proposition { name, condition }| {
                Ok(Proposition { name: this.name(name)?, condition: this.expression(condition)? })
            }),
            initial: self.sole_condition(written.initial.as_ref()),
            groups: self.statements(&written.groups, |this, _, Group { name, members }| {
                Ok(Group { name: this.name(name)?, members: this.names(members)? })
            }),
            fairness: self.statements(&written.fairness, |this, _, line| this.formula(line)),
            formulae: self.statements(&written.formulae, Self::property),
            ..File::default()
        };
        let ordinary = written.agents.entries().find(|(_, agent)| agent.name.text != ENVIRONMENT);
        let has_none = file.agents.iter().all(|agent| agent.name.text == ENVIRONMENT);
        let outcome =
            self.require(ordinary.map(|(loops, _)| loops), has_none, "a model needs an agent besides the Environment");
        self.note(outcome);
        file
    }
}

fn first_loops<T>(list: &List<T>) -> Option<&[Loop]> {
    list.entries().next().map(|(loops, _)| loops)
}
