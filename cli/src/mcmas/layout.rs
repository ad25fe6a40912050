//! States and traces in MCMAS's text, `.dot` and `.info` forms.

use std::collections::HashSet;

use ispl_core::{Actions, ModelInfo, State, StrategyTable};

use super::trace::{Link, Trace};
use crate::dot::quote;

const RULE: &str = "----------------------------------------\n";

/// Each agent, with its variables in MCMAS's order, as `Agent.variable`.
pub struct Layout(Vec<(String, Vec<String>)>);

impl Layout {
    pub fn new(model: &ModelInfo, obsvars: &[String]) -> Self {
        let is_hidden =
            |name: &str| !name.strip_prefix("Environment.").is_some_and(|own| obsvars.iter().any(|o| o == own));
        let agents = model.agents.iter().map(|agent| {
            let mut variables = agent.variables.clone();
            variables.sort_by_cached_key(|name| (is_hidden(name), name.clone()));
            (agent.name.clone(), variables)
        });
        Self(agents.collect())
    }

    fn lines(&self, state: &State, indent: &str, equals: &str) -> String {
        let mut text = String::new();
        for (agent, variables) in &self.0 {
            text += &format!("{indent}Agent {agent}\n");
            for (name, value) in variables.iter().filter_map(|name| state.0.get_key_value(name)) {
                text += &format!("{indent}  {}{equals}{value}\n", &name[agent.len() + 1..]);
            }
        }
        text
    }

    pub fn block(&self, state: &State) -> String {
        self.lines(state, "", " = ")
    }

    pub fn ruled_block(&self, state: &State) -> String {
        self.block(state) + RULE
    }

    /// Each state under its number, counting from `first`.
    pub fn numbered(&self, states: &[State], first: usize) -> String {
        let headed =
            |(number, state)| format!("------------- State: {number} -----------------\n{}", self.ruled_block(state));
        (first..).zip(states).map(headed).collect()
    }

    /// As the dialogue lists a joint action.
    pub fn joint_action(&self, actions: &Actions) -> String {
        let own = |(agent, _): &(String, _)| format!("{agent} : {}", actions.0.get(agent).map_or("", String::as_str));
        self.0.iter().map(own).collect::<Vec<_>>().join("; ")
    }

    pub fn text(&self, trace: &Trace) -> String {
        let line = |segment: &Vec<usize>| {
            format!("   < {} > \n", segment.iter().map(usize::to_string).collect::<Vec<_>>().join(" "))
        };
        let segments: String =
            if trace.segments.is_empty() { line(&vec![0]) } else { trace.segments.iter().map(line).collect() };
        let states = self.numbered(&trace.states, 0);
        format!("{segments}  States description: \n{states}{}", self.strategies(&trace.strategies))
    }

    /// What `agent` sees, with its own variables by their bare names.
    fn view(&self, agent: &str, seen: &State) -> String {
        let (own, mut values) = (format!("{agent}."), Vec::new());
        for name in self.0.iter().flat_map(|(_, variables)| variables) {
            if let Some(value) = seen.0.get(name) {
                values.push(format!("{}={value}", name.strip_prefix(&own).unwrap_or(name)));
            }
        }
        values.join(", ")
    }

    fn strategy(&self, table: &StrategyTable) -> String {
        let name = table.variable.as_deref().unwrap_or_default();
        let mut text = format!("---------- Strategy {name} [{}] -----------\n", table.agents.join(", "));
        for agent in &table.agents {
            text += &format!("Agent {agent}\n");
            for row in &table.rows {
                if let (Some(action), Some(class)) = (row.actions.0.get(agent), row.class) {
                    text += &format!("  {} ({class}): {action}\n", self.view(agent, &row.situation));
                }
            }
        }
        if table.truncated { text + "  ... and more views than can be listed\n" } else { text }
    }

    fn strategies(&self, tables: &[StrategyTable]) -> String {
        let mut sorted: Vec<&StrategyTable> = tables.iter().collect();
        sorted.sort_by_key(|table| &table.variable);
        let listing: String = sorted.into_iter().map(|table| self.strategy(table)).collect();
        if listing.is_empty() { listing } else { format!("  Strategies: \n{listing}") }
    }

    pub fn info(&self, trace: &Trace) -> String {
        let entry = |(number, state)| format!("-- State {number} --\n{}\n", self.lines(state, "  ", "="));
        trace.states.iter().enumerate().map(entry).collect()
    }
}

pub fn dot(name: &str, trace: &Trace) -> String {
    let mut text = format!("digraph {name} {{\n");
    text.extend((0..trace.states.len()).map(|number| format!(" {number} [label=\"{number}\",shape=ellipse]\n")));
    // Several claims about one play each add its steps.
    let mut drawn: HashSet<String> = HashSet::new();
    for (from, to, link) in &trace.links {
        let attributes = match link {
            Link::Step(actions) => {
                quote(&format!("<{}>", actions.0.values().map(String::as_str).collect::<Vec<_>>().join(";")))
            }
            Link::Doubt(who) => quote(who) + ", arrowhead=none, style=dotted",
        };
        let line = format!("    {from} -> {to}[label={attributes}]\n");
        if drawn.insert(line.clone()) {
            text += &line;
        }
    }
    text + "}\n"
}
