//! An abstract model as ISPL, with a comment on what each abstract value stands for.

use indexmap::IndexMap;

use super::assembly::Assembly;
use super::conditions::signed;
use super::fragment::{Interest, obstacle};
use super::naming::Naming;
use super::quotient::Quotient;
use super::spelling::Speller;
use crate::model::{
    ActionId, AgentId, Condition, Dialect, Domain, ENVIRONMENT, Formula, Group, Logic, Places, Property, Proposition,
    ProtocolLine, Semantics, Variable, VariableId,
};
use crate::report::AbstractVariable;
use crate::syntax::Span;
use crate::syntax::one_line;
use crate::syntax::wrapping::{comment, filled, statement};

fn section(depth: usize, heading: &str, body: String) -> String {
    let indent = "  ".repeat(depth);
    format!("{indent}{heading}\n{body}{indent}end {}\n", heading.trim_end_matches(':'))
}

fn listed<'a>(names: impl Iterator<Item = &'a String>) -> String {
    format!("{{{}}}", names.map(String::as_str).collect::<Vec<_>>().join(", "))
}

pub(super) struct Printer<'a> {
    pub assembly: &'a Assembly,
    pub quotient: &'a Quotient<'a>,
    pub naming: &'a Naming,
    pub clusters: &'a [AbstractVariable],
    pub interest: &'a Interest<'a>,
    pub groups: &'a IndexMap<String, Group>,
}

impl Printer<'_> {
    fn speller(&self, within: Option<AgentId>) -> Speller<'_> {
        Speller { model: &self.assembly.model, within }
    }

    fn own(&self, agent: AgentId) -> impl Iterator<Item = VariableId> {
        let model = &self.assembly.model;
        model.agents[agent].view.iter().copied().filter(move |&id| model.variables[id].owner == agent)
    }

    /// A constant is said by comparing some variable with itself.
    fn condition(&self, condition: &Condition, within: Option<AgentId>) -> String {
        let speller = self.speller(within);
        let Condition::Constant(value) = condition else { return speller.condition(condition) };
        let any = self.own(within.unwrap_or(ENVIRONMENT + 1)).next();
        let same = any.map_or(Condition::Constant(true), |id| Condition::Same(id, id));
        speller.condition(&signed(same, *value))
    }

    /// What a reader must be told of the abstract variable `origin`, which is called `name`.
    fn provenance(&self, origin: VariableId, name: &str) -> String {
        let real = self.quotient.model();
        let Some(index) = origin.checked_sub(real.variables.len()) else {
            let renamed = format!("Stands for {}, whose name a value needs.", real.qualified(origin));
            return if real.variables[origin].name == name { String::new() } else { comment(2, &renamed) };
        };
        let mut text = comment(2, &format!("Stands for {}:", self.clusters[index].sources.join(", ")));
        for class in &self.clusters[index].classes {
            text += &filled("    --   ", "    --     ", &format!("{}: {}", class.value, class.meaning));
        }
        text
    }

    fn declaration(&self, id: VariableId) -> String {
        let Variable { name, domain, .. } = &self.assembly.model.variables[id];
        let domain = match domain {
            Domain::Boolean => "boolean".to_owned(),
            Domain::Enumeration(values) => listed(values.iter()),
            Domain::Range(low, high) => format!("{low}..{high}"),
        };
        match self.assembly.origins[id] {
            Some(origin) => self.provenance(origin, name) + &statement(2, &format!("{name} : {domain}")),
            None => format!("    {name} : {domain}; -- an agent must have a variable\n"),
        }
    }

    fn declarations(&self, agent: AgentId) -> String {
        let (view, variables) = (&self.assembly.model.agents[agent].view, &self.assembly.model.variables);
        let (public, private): (Vec<VariableId>, Vec<VariableId>) =
            self.own(agent).partition(|&id| variables[id].public);
        let declared = |ids: &[VariableId]| ids.iter().map(|&id| self.declaration(id)).collect::<String>();
        let mut text = if public.is_empty() { String::new() } else { section(1, "Obsvars:", declared(&public)) };
        let seen: Vec<&Variable> =
            view.iter().map(|&id| &variables[id]).filter(|seen| seen.owner != agent && !seen.public).collect();
        if !seen.is_empty() {
            text += &statement(1, &format!("Lobsvars = {}", listed(seen.iter().map(|seen| &seen.name))));
        }
        text + &section(1, "Vars:", declared(&private))
    }

    fn agent(&self, id: AgentId) -> String {
        let agent = &self.assembly.model.agents[id];
        let offered = |ids: &[ActionId]| listed(ids.iter().map(|&id| &agent.actions[id]));
        let holds = |condition: &Condition| self.condition(condition, Some(id));

        let offer = |line: &ProtocolLine| format!("{} : {}", holds(&line.condition), offered(&line.actions));
        let mut protocol: Vec<String> = agent.protocol.iter().map(offer).collect();
        if !agent.otherwise.is_empty() {
            protocol.push(format!("Other : {}", offered(&agent.otherwise)));
        }
        if protocol.is_empty() && !agent.actions.is_empty() {
            protocol.push(offer(&ProtocolLine {
                condition: Condition::Constant(false),
                actions: vec![0],
                span: Span::default(),
            }));
        }
        let mut evolution: Vec<String> = Vec::new();
        for line in &agent.evolution {
            let effects = line.assignments.iter().map(|a| self.speller(Some(id)).assignment(a.target, &a.value));
            evolution.push(format!("{} if {}", effects.collect::<Vec<_>>().join(" and "), holds(&line.condition)));
        }
        if evolution.is_empty() && id != ENVIRONMENT {
            let same = holds(&Condition::Constant(true));
            evolution.push(format!("{same} if {same}"));
        }
        let lines = |lines: Vec<String>| lines.iter().map(|line| statement(2, line)).collect::<String>();
        let red = (agent.red != Condition::Constant(false))
            .then(|| section(1, "RedStates:", statement(2, &holds(&agent.red))));
        let is_bystander = id >= self.quotient.model().agents.len();
        let role = is_bystander.then(|| comment(0, "Keeps track of a comparison that no one agent could."));
        [
            format!("{}Agent {}\n", role.unwrap_or_default(), agent.name),
            self.declarations(id),
            red.unwrap_or_default(),
            statement(1, &format!("Actions = {}", listed(agent.actions.iter()))),
            section(1, "Protocol:", lines(protocol)),
            section(1, "Evolution:", lines(evolution)),
            "end Agent\n".to_owned(),
        ]
        .concat()
    }

    /// The formula as it was written, with a proposition for each comparison in it.
    fn formula(&self, formula: &Formula, Places { spelt: spans, plain: source, .. }: &Places) -> String {
        let (mut text, mut written) = (String::new(), spans[0].start);
        let mut pending: Vec<&Formula> = vec![formula];
        for span in spans {
            let Some(part) = pending.pop() else { break };
            pending.extend(part.operands().into_iter().rev());
            if let Formula::Condition(comparison) = part
                && let Some(place) = self.interest.place_of(comparison)
            {
                let before = &source[written..span.start];
                let space = if before.ends_with('(') { "" } else { " " };
                text += &format!("{before}{space}{}", self.assembly.model.propositions[place].name);
                written = span.end;
                if !source[written..].starts_with(')') {
                    text.push(' ');
                }
            }
        }
        one_line(&(text + &source[written..spans[0].end]))
    }

    fn property(&self, property: &Property) -> String {
        let keyword = property.logic.prefix();
        if let Some(obstacle) = obstacle(property, self.quotient.model().recall) {
            let written = property.places.text(0);
            return comment(1, &format!("Left out, since {}: {keyword}{written}", obstacle.message));
        }
        let text = self.formula(&property.formula, &property.places);
        // In the older ISPL a formula speaks of every reachable state.
        statement(
            1,
            &match (self.quotient.model().dialect, property.logic) {
                (Dialect::Current, _) => format!("{keyword}{text}"),
                (Dialect::Older, Logic::Branching | Logic::Mu) => format!("{keyword}AG({text})"),
                (Dialect::Older, _) => format!("{keyword}DK({{}}, {text})"),
            },
        )
    }

    fn fairness(&self) -> String {
        let real = self.quotient.model();
        let line = |(line, places): (&Formula, &Places)| {
            if line.is_propositional() {
                statement(1, &self.formula(line, places))
            } else {
                comment(1, &format!("Left out, which only adds runs: {}", places.text(0)))
            }
        };
        real.fairness.iter().zip(&real.fairness_places).map(line).collect()
    }

    pub fn file(&self, properties: &[&Property]) -> String {
        let (model, naming) = (&self.assembly.model, self.naming);
        let mut head = comment(0, "An abstract model");
        head += "--\n";
        head +=
            &comment(0, "A formula that is true here is true of the real model. One that is false here may be either.");
        if let dropped @ [_, ..] = &self.quotient.dropped()[..] {
            head += &format!("--\n{}", comment(0, &format!("Nothing is left of {}.", dropped.join(", "))));
        }
        let mut parts: Vec<String> = vec![head];
        parts.extend(
            (model.semantics == Semantics::SingleAssignment).then(|| "Semantics = SingleAssignment;\n".to_owned()),
        );
        parts.extend((0..naming.agents.len()).map(|agent| self.agent(agent)));

        let defined = |Proposition { name, condition, .. }: &Proposition| {
            statement(1, &format!("{name} if {}", self.condition(condition, None)))
        };
        let mut evaluation: String = model.propositions.iter().map(defined).collect();
        let mut formulae: String = properties.iter().map(|property| self.property(property)).collect();
        let is_empty = properties.iter().all(|property| obstacle(property, self.quotient.model().recall).is_some());
        if is_empty || evaluation.is_empty() {
            evaluation +=
                &statement(1, &format!("{} if {}", naming.truth, self.condition(&Condition::Constant(true), None)));
        }
        if is_empty {
            formulae += &format!("  {}; -- a model must have a formula\n", naming.truth);
        }
        let members = |group: &Group| listed(group.iter().map(|&member| &naming.agents[member]));
        let groups: String =
            self.groups.iter().map(|(name, group)| statement(1, &format!("{name} = {}", members(group)))).collect();
        let sections = [
            ("Evaluation", evaluation),
            ("InitStates", statement(1, &self.condition(&model.initial, None))),
            ("Groups", groups),
            ("Fairness", self.fairness()),
            ("Formulae", formulae),
        ];
        parts.extend(
            sections.into_iter().filter(|(_, body)| !body.is_empty()).map(|(heading, body)| section(0, heading, body)),
        );
        parts.join("\n")
    }
}
