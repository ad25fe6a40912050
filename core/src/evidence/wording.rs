//! Formulae in mathematical notation and in English. Each subformula is worded from its operands' wording.

use super::outline::{Entry, Outline};
use crate::model::{AgentId, Model};
use crate::syntax::Style;
use crate::syntax::operator::{Form, Operator};
use crate::text::listed;

/// Longer wording is cut, so that deep formulae take linear space.
const LONGEST: usize = 2_000;
/// In notation, a group of more agents goes by its name, if it has one.
const MOST_LISTED: usize = 4;

pub(super) fn names(model: &Model, group: &[AgentId]) -> Vec<String> {
    group.iter().map(|&agent| model.agents[agent].name.clone()).collect()
}

/// What a subformula's patterns are filled with.
#[derive(Clone, Default)]
struct Fillers {
    names: Vec<String>,
    operands: Vec<String>,
    /// For a run of one operator, what each says.
    listed: Vec<String>,
}

/// The names of the operator: its agents, or else the atom's text; and then its variable.
fn names_of(entry: &Entry, who: &dyn Fn(&[AgentId]) -> String) -> Vec<String> {
    let (operator, agents) = entry.formula.operator();
    let mut names: Vec<String> = agents.into_iter().take(operator.facts().roles.len()).map(who).collect();
    if entry.operands.is_empty() {
        names.push(entry.text.clone());
    }
    names.extend(entry.variable.clone());
    names
}

fn cut(text: String) -> String {
    match text.char_indices().nth(LONGEST) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text,
    }
}

fn enclosed_if(needed: bool, text: &str) -> String {
    if needed { format!("({text})") } else { text.to_owned() }
}

pub(super) fn notation(outline: &Outline, model: &Model) -> Vec<String> {
    let mut wording = vec![String::new(); outline.0.len()];
    for (id, entry) in outline.0.iter().enumerate().rev() {
        let operand = |&operand: &usize| {
            let form = outline.0[operand].formula.facts().form;
            enclosed_if(matches!(form, Form::Infix | Form::Binder | Form::Comparison), &wording[operand])
        };
        let operands: Vec<String> = entry.operands.iter().map(operand).collect();
        let set = |group: &[AgentId]| match &entry.group {
            Some(name) if group.len() > MOST_LISTED => name.clone(),
            _ => names(model, group).join(","),
        };
        wording[id] = cut(match entry.formula.operator().0 {
            Operator::Condition => {
                entry.text.replace("<>", "≠").replace("!=", "≠").replace("<=", "≤").replace(">=", "≥")
            }
            chain @ (Operator::And | Operator::Or) => operands.join(chain.around(Style::Notation)[1]),
            operator => operator.fill(operator.facts().notation, Style::Notation, &names_of(entry, &set), &operands),
        });
    }
    wording
}

/// English has no scope, so whatever could swallow its neighbour is bracketed.
fn could_swallow(outline: &Outline, outer: &Entry, inner: &Entry) -> bool {
    let is_atom = |entry: &Entry| entry.operands.is_empty();
    match (outer.formula.operator().0, inner.formula.operator().0) {
        (Operator::Implies, inner) => matches!(inner, Operator::Implies | Operator::Iff),
        (_, inner) if outer.operands.len() == 1 => matches!(inner, Operator::And | Operator::Or | Operator::Iff),
        (_, Operator::Not) => !is_atom(&outline.0[inner.operands[0]]),
        _ => !is_atom(inner),
    }
}

pub(super) fn english(outline: &Outline, model: &Model) -> Vec<String> {
    let mut wording = vec![String::new(); outline.0.len()];
    // Those of the subformula worded last, which is the first operand of any that has one.
    let mut last = Fillers::default();
    for (id, entry) in outline.0.iter().enumerate().rev() {
        let operand =
            |&operand: &usize| enclosed_if(could_swallow(outline, entry, &outline.0[operand]), &wording[operand]);
        let mut own = Fillers {
            listed: Vec::new(),
            names: names_of(entry, &|group| listed(&names(model, group), "and")),
            operands: entry.operands.iter().map(operand).collect(),
        };
        let (operator, [agents, _]) = entry.formula.operator();
        let first = entry.operands.first().map(|&first| outline.0[first].formula.operator().0);
        let pattern = match operator.facts().of_nobody {
            Some(pattern) if agents.is_empty() => pattern,
            _ => operator.facts().english,
        };
        // A denial speaks of one operator, and of somebody.
        let may_deny = operator == Operator::Not && last.listed.len() < 2 && !last.names.contains(&String::new());
        wording[id] = cut(
            if may_deny
                && let Some(denied) = first
                && let Some(denial) = denied.facts().denial
            {
                denied.fill(denial, Style::English, &last.names, &last.operands)
            } else if let Some((before, rest)) = pattern.split_once('{') {
                let (item, after) = rest.split_once('}').unwrap_or_default();
                own.listed.push(operator.fill(item, Style::English, &own.names, &[]));
                if first == Some(operator) {
                    own.listed.append(&mut last.listed);
                    own.operands = last.operands;
                }
                format!(
                    "{before}{}{}",
                    listed(&own.listed, "and"),
                    operator.fill(after, Style::English, &[], &own.operands)
                )
            } else if matches!(operator, Operator::And | Operator::Or) {
                listed(&own.operands, operator.around(Style::English)[1].trim())
            } else {
                operator.fill(pattern, Style::English, &own.names, &own.operands)
            },
        );
        last = own;
    }
    wording
}
