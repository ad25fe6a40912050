//! An abstract model as ISPL, with a comment on what each abstract value stands for.

use indexmap::IndexMap;

use super::behaviour::Abstract;
use super::fragment::{Interest, obstacle};
use super::naming::Naming;
use super::spelling::Speller;
use crate::model::{
    ActionId, AgentId, Condition, Dialect, Domain, ENVIRONMENT, Formula, Group, Logic, Property, Semantics, VariableId,
};
use crate::report::AbstractVariable;
use crate::syntax::{Span, one_line};

const WIDTH: usize = 100;

/// `text` broken at spaces. Its first line opens with `lead` and the others with `more`.
fn filled(lead: &str, more: &str, text: &str) -> String {
    let (mut lines, mut line) = (String::new(), lead.to_owned());
    for (index, word) in text.split(' ').enumerate() {
        // A statement breaks only before a connective.
        let may_break = more.contains("--") || matches!(word, "and" | "or" | "if");
        if index > 0 && may_break && line.len() + word.len() > if more.contains("--") { WIDTH } else { WIDTH - 20 } {
            lines += &(std::mem::replace(&mut line, more.to_owned()) + "\n");
        } else if index > 0 {
            line.push(' ');
        }
        line += word;
    }
    lines + &line + "\n"
}

fn comment(depth: usize, text: &str) -> String {
    let lead = format!("{}-- ", "  ".repeat(depth));
    filled(&lead, &lead, text)
}

fn statement(depth: usize, text: &str) -> String {
    filled(&"  ".repeat(depth), &"  ".repeat(depth + 1), &format!("{text};"))
}

fn section(depth: usize, heading: &str, body: String) -> String {
    let indent = "  ".repeat(depth);
    format!("{indent}{heading}\n{body}{indent}end {}\n", heading.trim_end_matches(':'))
}

fn listed<'a>(names: impl Iterator<Item = &'a String>) -> String {
    format!("{{{}}}", names.map(String::as_str).collect::<Vec<_>>().join(", "))
}

pub(super) struct Printer<'a> {
    pub model: &'a Abstract<'a>,
    pub naming: &'a Naming,
    pub clusters: &'a [AbstractVariable],
    pub interest: &'a Interest<'a>,
    pub groups: &'a IndexMap<String, Group>,
    /// The text of the real model.
    pub source: &'a str,
}

impl Printer<'_> {
    fn speller(&self, within: Option<AgentId>) -> Speller<'_> {
        Speller { model: self.model.quotient.model(), naming: self.naming, within }
    }

    fn own(&self, agent: AgentId) -> Vec<VariableId> {
        self.model.quotient.variables().filter(|&id| self.model.quotient.home(id) == agent).collect()
    }

    /// A constant is said by comparing some variable with itself.
    fn condition(&self, condition: &Condition, within: Option<AgentId>) -> String {
        let Condition::Constant(value) = condition else { return self.speller(within).condition(condition) };
        let agent = within.unwrap_or(ENVIRONMENT + 1);
        let prefix = if within.is_some() { String::new() } else { format!("{}.", self.naming.agents[agent]) };
        let name = self.own(agent).first().map_or(&self.naming.placeholder, |&id| &self.naming.variables[id].name);
        if *value { format!("{prefix}{name} = {prefix}{name}") } else { format!("!({prefix}{name} = {prefix}{name})") }
    }

    /// Whether the agent must be given a variable.
    fn is_bare(&self, agent: AgentId) -> bool {
        let is_red = self.model.behaviours[agent].red != Condition::Constant(false);
        let acts = self.model.quotient.model().agents.get(agent).is_some_and(|real| !real.actions.is_empty());
        let behaviour = &self.model.behaviours[agent];
        let is_stuck = acts && behaviour.protocol.is_empty() && behaviour.otherwise.is_empty();
        self.own(agent).is_empty() && (agent != ENVIRONMENT || is_red || is_stuck)
    }

    fn declaration(&self, id: VariableId) -> String {
        let variable = &self.naming.variables[id];
        let mut text = String::new();
        if let Some(cluster) = id.checked_sub(self.model.quotient.holders.len()).map(|index| &self.clusters[index]) {
            text += &comment(2, &format!("Stands for {}:", cluster.sources.join(", ")));
            for class in &cluster.classes {
                text += &filled("    --   ", "    --     ", &format!("{}: {}", class.value, class.meaning));
            }
        }
        let domain = match &variable.domain {
            Domain::Boolean => "boolean".to_owned(),
            Domain::Enumeration(values) => listed(values.iter()),
            Domain::Range(low, high) => format!("{low}..{high}"),
        };
        text + &statement(2, &format!("{} : {domain}", variable.name))
    }

    fn declarations(&self, agent: AgentId) -> String {
        let (quotient, variables) = (&self.model.quotient, &self.naming.variables);
        let (public, private): (Vec<VariableId>, Vec<VariableId>) =
            self.own(agent).into_iter().partition(|&id| variables[id].public);
        let declared = |ids: &[VariableId]| ids.iter().map(|&id| self.declaration(id)).collect::<String>();
        let mut text = if public.is_empty() { String::new() } else { section(1, "Obsvars:", declared(&public)) };
        let mut seen = self.own(ENVIRONMENT);
        seen.retain(|&id| agent != ENVIRONMENT && !variables[id].public && quotient.sees(agent, id));
        if !seen.is_empty() {
            text += &statement(1, &format!("Lobsvars = {}", listed(seen.iter().map(|&id| &variables[id].name))));
        }
        let placeholder = format!("    {} : boolean; -- an agent must have a variable\n", self.naming.placeholder);
        text + &section(1, "Vars:", if self.is_bare(agent) { placeholder } else { declared(&private) })
    }

    fn agent(&self, agent: AgentId) -> String {
        let (behaviour, real) = (&self.model.behaviours[agent], self.model.quotient.model().agents.get(agent));
        let watch = ["watch".to_owned()];
        let actions = real.map_or(&watch[..], |real| &real.actions);
        let offered = |ids: &[ActionId]| listed(ids.iter().map(|&id| &actions[id]));
        let holds = |condition: &Condition| self.condition(condition, Some(agent));
        let never = holds(&Condition::Constant(false));

        let mut protocol: Vec<String> = behaviour
            .protocol
            .iter()
            .map(|line| format!("{} : {}", holds(&line.condition), offered(&line.actions)))
            .collect();
        protocol
            .extend((!behaviour.otherwise.is_empty()).then(|| format!("Other : {}", offered(&behaviour.otherwise))));
        if protocol.is_empty() && !actions.is_empty() {
            protocol.push(format!("{never} : {}", offered(&[0])));
        }
        let mut evolution: Vec<String> = Vec::new();
        for line in &behaviour.evolution {
            let effects = line.assignments.iter().map(|(id, value)| self.speller(Some(agent)).assignment(*id, value));
            evolution.push(format!("{} if {}", effects.collect::<Vec<_>>().join(" and "), holds(&line.condition)));
        }
        if evolution.is_empty() && agent != ENVIRONMENT {
            let same = holds(&Condition::Constant(true));
            evolution.push(format!("{same} if {same}"));
        }
        let lines = |lines: Vec<String>| lines.iter().map(|line| statement(2, line)).collect::<String>();
        let red = (behaviour.red != Condition::Constant(false))
            .then(|| section(1, "RedStates:", statement(2, &holds(&behaviour.red))));
        let role = real.is_none().then(|| comment(0, "Keeps track of a comparison that no one agent could."));
        [
            format!("{}Agent {}\n", role.unwrap_or_default(), self.naming.agents[agent]),
            self.declarations(agent),
            red.unwrap_or_default(),
            statement(1, &format!("Actions = {}", listed(actions.iter()))),
            section(1, "Protocol:", lines(protocol)),
            section(1, "Evolution:", lines(evolution)),
            "end Agent\n".to_owned(),
        ]
        .concat()
    }

    /// The formula as it was written, with a proposition for each comparison in it.
    fn formula(&self, formula: &Formula, spans: &[Span], source: &str) -> String {
        let (mut text, mut written) = (String::new(), spans[0].start);
        let mut pending: Vec<&Formula> = vec![formula];
        for span in spans {
            let Some(part) = pending.pop() else { break };
            pending.extend(part.operands().into_iter().rev());
            if let Some(index) = self
                .interest
                .inline
                .iter()
                .position(|&inline| matches!(part, Formula::Condition(own) if **own == *inline))
            {
                let before = &source[written..span.start];
                let space = if before.ends_with('(') { "" } else { " " };
                text += &format!("{before}{space}{}", self.naming.observed[self.interest.propositions.len() + index]);
                written = span.end;
                text.extend((!source[written..].starts_with(')')).then_some(' '));
            }
        }
        one_line(&(text + &source[written..spans[0].end]))
    }

    fn property(&self, property: &Property) -> String {
        let keyword = match property.logic {
            Logic::Branching => "",
            Logic::Ltl => "LTL ",
            Logic::CtlStar => "CTL* ",
            Logic::Mu => "MU ",
        };
        if let Some(obstacle) = obstacle(property) {
            let written = one_line(&property.source[property.spans[0].start..property.spans[0].end]);
            return comment(1, &format!("Left out, since {}: {keyword}{written}", obstacle.message));
        }
        let text = self.formula(&property.formula, &property.spans, &property.source);
        // In the older ISPL a formula speaks of every reachable state.
        statement(
            1,
            &match (self.model.quotient.model().dialect, property.logic) {
                (Dialect::Current, _) => format!("{keyword}{text}"),
                (Dialect::Older, Logic::Branching | Logic::Mu) => format!("{keyword}AG({text})"),
                (Dialect::Older, _) => format!("{keyword}DK({{}}, {text})"),
            },
        )
    }

    fn fairness(&self) -> String {
        let real = self.model.quotient.model();
        let line = |(line, spans): (&Formula, &Vec<Span>)| match line.is_propositional() {
            true => statement(1, &self.formula(line, spans, self.source)),
            false => comment(
                1,
                &format!("Left out, which only adds runs: {}", one_line(&self.source[spans[0].start..spans[0].end])),
            ),
        };
        real.fairness.iter().zip(&real.fairness_spans).map(line).collect()
    }

    fn initial(&self) -> String {
        let bare = (0..self.naming.agents.len()).filter(|&agent| self.is_bare(agent));
        let mut terms: Vec<String> =
            bare.map(|agent| format!("{}.{} = false", self.naming.agents[agent], self.naming.placeholder)).collect();
        match &self.model.initial {
            Condition::Constant(true) if !terms.is_empty() => {}
            choice @ Condition::Or(_) => terms.insert(0, format!("({})", self.condition(choice, None))),
            other => terms.insert(0, self.condition(other, None)),
        }
        statement(1, &terms.join(" and "))
    }

    pub fn file(&self, properties: &[&Property]) -> String {
        let (real, naming) = (self.model.quotient.model(), self.naming);
        let mut head = comment(0, "An abstract model");
        head += "--\n";
        head +=
            &comment(0, "A formula that is true here is true of the real model. One that is false here may be either.");
        if let dropped @ [_, ..] = &self.model.quotient.dropped()[..] {
            head += &format!("--\n{}", comment(0, &format!("Nothing is left of {}.", dropped.join(", "))));
        }
        let mut parts: Vec<String> = vec![head];
        parts.extend(
            (real.semantics == Semantics::SingleAssignment).then(|| "Semantics = SingleAssignment;\n".to_owned()),
        );
        parts.extend((0..naming.agents.len()).map(|agent| self.agent(agent)));

        let observed = naming.observed.iter().zip(&self.model.observed);
        let mut evaluation: String =
            observed.map(|(name, holds)| statement(1, &format!("{name} if {}", self.condition(holds, None)))).collect();
        let mut formulae: String = properties.iter().map(|property| self.property(property)).collect();
        let is_empty = properties.iter().all(|property| obstacle(property).is_some());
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
            ("InitStates", self.initial()),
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
