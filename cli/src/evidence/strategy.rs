//! A strategy as a table, without the variables that are the same in every row.

use std::collections::HashSet;

use ispl_core::{Actions, Evidence, StrategyRow, StrategyTable};

use super::INDENT;
use crate::states::{differing, performed};
use crate::text::{columns, list, paragraph};

fn agents(actions: Option<&Actions>) -> impl Iterator<Item = &String> {
    actions.into_iter().flat_map(|actions| actions.0.keys())
}

fn table(rows: &[&StrategyRow]) -> String {
    let Some(first) = rows.first() else { return String::new() };
    let variables = differing(rows.iter().map(|row| &row.situation));
    let has_phases = rows.iter().any(|row| row.phase != first.phase);
    // Two lines of heading keep the columns narrow.
    let split = |name: &String| name.split_once('.').map(|(agent, own)| [agent.to_owned(), own.to_owned()]);
    let mut heading: Vec<[String; 2]> = variables.iter().copied().filter_map(split).collect();
    if has_phases {
        heading.push([String::new(), "phase".to_owned()]);
    }
    heading.extend(agents(first.against.as_ref()).map(|agent| [format!("if {agent}"), "does".to_owned()]));
    let conditions = heading.len();
    heading.extend(agents(Some(&first.actions)).map(|agent| [agent.clone(), "does".to_owned()]));
    let cells = |row: &&StrategyRow| {
        let values = variables.iter().filter_map(|&name| row.situation.0.get(name)).map(ToString::to_string);
        let actions = row.against.iter().chain([&row.actions]).flat_map(|actions| actions.0.values().cloned());
        let mut cells: Vec<String> = values.collect();
        if has_phases {
            cells.push(row.phase.to_string());
        }
        cells.extend(actions);
        cells
    };
    let mut seen: HashSet<Vec<String>> = HashSet::new();
    let mut lines: Vec<Vec<String>> =
        (0..2).map(|line| heading.iter().map(|cell| cell[line].clone()).collect()).collect();
    lines.extend(rows.iter().map(cells).filter(|line| seen.insert(line.clone())));
    if conditions == 0 && lines.len() == 3 {
        return list(&format!("{INDENT}    always "), &performed(&first.actions));
    }
    lines.iter_mut().for_each(|line| line.insert(conditions.min(line.len()), "|".to_owned()));
    columns(&format!("{INDENT}    "), &lines)
}

pub fn render(evidence: &Evidence, strategy: &StrategyTable) -> String {
    let rows: Vec<&StrategyRow> = strategy.rows.iter().filter(|row| !row.actions.0.is_empty()).collect();
    if rows.is_empty() {
        return String::new();
    }
    let title = match &strategy.claim {
        None => "The uniform strategy".to_owned(),
        Some(claim) => {
            let whose = if rows[0].against.is_some() { "The opponents' answers to" } else { "The strategy for" };
            format!("{whose} `{}` at state {}", evidence.subformulae[claim.subformula].text, claim.node)
        }
    };
    let tables: Vec<String> = if strategy.by_view {
        let of = |agent: &String| {
            table(&rows.iter().copied().filter(|row| row.actions.0.contains_key(agent)).collect::<Vec<_>>())
        };
        strategy.agents.iter().map(of).filter(|table| !table.is_empty()).collect()
    } else {
        vec![table(&rows)]
    };
    let manner = if strategy.by_view { ", by what each agent sees" } else { "" };
    let extent = if strategy.truncated { " (in part, since it is too large)" } else { "" };
    paragraph(INDENT, &format!("{title}{manner}{extent}:")) + &tables.join("\n")
}
