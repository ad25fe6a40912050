//! A strategy as a table, without the variables that are the same in every row.

use std::collections::HashSet;

use ispl_core::{Actions, Evidence, StrategyRow, StrategyTable};

use super::{Headings, INDENT};
use crate::states::{differing, performed, values};
use crate::text::{columns, counted, list, paragraph};

pub const UNLISTED_VIEWS: &str = "In any view that is not listed, a strategy takes the first action on offer.";
const IN_PART: &str = " (in part, since it is too large)";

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

fn rows_of<'a>(strategy: &'a StrategyTable, agent: &str) -> Vec<&'a StrategyRow> {
    strategy.rows.iter().filter(|row| row.actions.0.contains_key(agent)).collect()
}

/// A row of strategy logic in words, on lines that open with `lead`.
pub fn rule(lead: &str, row: &StrategyRow) -> String {
    let deed: String = row.actions.0.iter().map(|(agent, action)| format!("{lead}{agent} does {action}")).collect();
    match &values(&row.situation, row.situation.0.keys())[..] {
        [] => deed + "\n",
        view => list(&format!("{deed} if "), view),
    }
}

/// One agent's rows. Other views have another action, so the values that the rows share are part of their meaning.
fn views(rows: &[&StrategyRow]) -> String {
    let lead = format!("{INDENT}    ");
    match rows {
        [] => String::new(),
        [only] => rule(&lead, only),
        [first, ..] => {
            let varying = differing(rows.iter().map(|row| &row.situation));
            let shared = values(&first.situation, first.situation.0.keys().filter(|name| !varying.contains(name)));
            table(rows) + &list(&format!("{lead}in every row: "), &shared)
        }
    }
}

/// The blocks for the strategies of strategy logic that were chosen at the nodes which `is_shown`.
pub fn of_variables(evidence: &Evidence, is_shown: &[bool]) -> Vec<String> {
    let (headings, mut blocks, mut left_out) = (Headings::new(evidence), Vec::new(), 0);
    let tables = evidence.strategies.iter().enumerate().filter(|(_, table)| table.variable.is_some());
    for (index, strategy) in tables.filter(|(_, table)| !table.rows.is_empty()) {
        if strategy.claim.as_ref().is_some_and(|claim| !is_shown[claim.node]) {
            left_out += 1;
            continue;
        }
        let extent = if strategy.truncated { IN_PART } else { "" };
        let rows: String = strategy.agents.iter().map(|agent| views(&rows_of(strategy, agent))).collect();
        blocks.push(paragraph(INDENT, &format!("{}{extent}:", headings.strategy(index))) + &rows);
    }
    if left_out > 0 {
        blocks.push(format!("{INDENT}... and {}, which --json lists\n", counted(left_out, "more table")));
    }
    if !blocks.is_empty() {
        blocks.push(paragraph(INDENT, UNLISTED_VIEWS));
    }
    blocks
}

/// The strategy of a group in ATL, the answers to it, or the uniform strategy.
pub fn of_group(evidence: &Evidence, strategy: &StrategyTable) -> String {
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
        let of = |agent: &String| table(&rows_of(strategy, agent));
        strategy.agents.iter().map(of).filter(|table| !table.is_empty()).collect()
    } else {
        vec![table(&rows)]
    };
    let manner = if strategy.by_view { ", by what each agent sees" } else { "" };
    let extent = if strategy.truncated { IN_PART } else { "" };
    paragraph(INDENT, &format!("{title}{manner}{extent}:")) + &tables.join("\n")
}
