//! Formulae in mathematical notation and in English. Each subformula is worded from its operands' wording.

use super::outline::{Entry, Outline};
use crate::model::{AgentId, Extremum, Formula, GroupKnowledge, Model, Quantifier, Temporal};
use crate::text::listed;

/// Longer wording is cut, so that deep formulae take linear space.
const LONGEST: usize = 2_000;
/// In notation, a group of more agents goes by its name, if it has one.
const MOST_LISTED: usize = 4;

pub(super) fn names(model: &Model, group: &[AgentId]) -> Vec<String> {
    group.iter().map(|&agent| model.agents[agent].name.clone()).collect()
}

/// Words every subformula, operands first. An operand that `needs_parentheses` gets them.
fn word_all(
    outline: &Outline,
    needs_parentheses: fn(&Formula, &Formula) -> bool,
    word: impl Fn(&Entry, &[String]) -> String,
) -> Vec<String> {
    let mut wording = vec![String::new(); outline.0.len()];
    for (id, entry) in outline.0.iter().enumerate().rev() {
        let operand = |&operand: &usize| match needs_parentheses(entry.formula, outline.0[operand].formula) {
            true => format!("({})", wording[operand]),
            false => wording[operand].clone(),
        };
        let text = word(entry, &entry.operands.iter().map(operand).collect::<Vec<_>>());
        wording[id] =
            text.char_indices().nth(LONGEST).map_or_else(|| text.clone(), |(cut, _)| format!("{}…", &text[..cut]));
    }
    wording
}

/// The variable in the text of `mu Z . f`.
fn bound_variable(text: &str) -> &str {
    text.split('.').next().and_then(|head| head.split_whitespace().nth(1)).unwrap_or_default()
}

fn is_infix(formula: &Formula) -> bool {
    matches!(
        formula,
        Formula::And(_) | Formula::Or(_) | Formula::Implies(..) | Formula::Iff(..) | Formula::Path(Temporal::Until(..))
    )
}

pub(super) fn notation(outline: &Outline, model: &Model) -> Vec<String> {
    let needs_parentheses = |_: &Formula, inner: &Formula| {
        is_infix(inner) || matches!(inner, Formula::Fixpoint(..) | Formula::Condition(_))
    };
    word_all(outline, needs_parentheses, |entry, operands| {
        let set = |group: &[AgentId]| match &entry.group {
            Some(name) if group.len() > MOST_LISTED => name.clone(),
            _ => names(model, group).join(","),
        };
        let f = operands.first().map_or("", String::as_str);
        let applied =
            |operator: String| if f.starts_with('(') { format!("{operator}{f}") } else { format!("{operator} {f}") };
        let temporal = |prefix: &str, temporal: &Temporal<Formula>| match temporal {
            Temporal::Next(_) => applied(format!("{prefix}○")),
            Temporal::Finally(_) => applied(format!("{prefix}◇")),
            Temporal::Globally(_) => applied(format!("{prefix}□")),
            Temporal::Until(..) if prefix.is_empty() => operands.join(" U "),
            Temporal::Until(..) => format!("{prefix}({})", operands.join(" U ")),
        };
        let quantifier = |quantifier: &Quantifier| if *quantifier == Quantifier::All { "∀" } else { "∃" };
        match entry.formula {
            Formula::Constant(value) => if *value { "⊤" } else { "⊥" }.to_owned(),
            Formula::Condition(_) => {
                entry.text.replace("<>", "≠").replace("!=", "≠").replace("<=", "≤").replace(">=", "≥")
            }
            Formula::Proposition(_) | Formula::Red(_) | Formula::Green(_) | Formula::Variable(_) => entry.text.clone(),
            Formula::Not(_) => format!("¬{f}"),
            Formula::And(_) => operands.join(" ∧ "),
            Formula::Or(_) => operands.join(" ∨ "),
            Formula::Implies(..) => operands.join(" → "),
            Formula::Iff(..) => operands.join(" ↔ "),
            Formula::Ctl(q, operator) => temporal(quantifier(q), operator),
            Formula::Atl(group, operator) => temporal(&format!("⟨⟨{}⟩⟩", set(group)), operator),
            Formula::Quantified(q, _) => format!("{}{f}", quantifier(q)),
            Formula::Path(operator) => temporal("", operator),
            Formula::Knows(GroupKnowledge::Distributed, group, _) if group.len() == 1 => {
                applied(format!("K_{{{}}}", set(group)))
            }
            Formula::Knows(GroupKnowledge::Distributed, group, _) => applied(format!("D_{{{}}}", set(group))),
            Formula::Knows(GroupKnowledge::Everybody, group, _) => applied(format!("E_{{{}}}", set(group))),
            Formula::Knows(GroupKnowledge::Common, group, _) => applied(format!("C_{{{}}}", set(group))),
            Formula::KnowsAssuming(agent, green, _) => applied(format!("K̂_{{{}}}^{{{}}}", set(&[*agent]), set(green))),
            Formula::Obliged(agent, _) => applied(format!("O_{{{}}}", set(&[*agent]))),
            Formula::Fixpoint(Extremum::Least, _) => format!("μ{}.{f}", bound_variable(&entry.text)),
            Formula::Fixpoint(Extremum::Greatest, _) => format!("ν{}.{f}", bound_variable(&entry.text)),
        }
    })
}

pub(super) fn english(outline: &Outline, model: &Model) -> Vec<String> {
    // English has no scope, so whatever could swallow its neighbour is bracketed.
    let needs_parentheses = |outer: &Formula, inner: &Formula| {
        let is_literal = |f: &Formula| f.operands().is_empty();
        let plain = is_literal(inner) || matches!(inner, Formula::Not(f) if is_literal(f));
        match outer {
            Formula::And(_) | Formula::Or(_) | Formula::Iff(..) => !plain,
            Formula::Implies(..) => matches!(inner, Formula::Implies(..) | Formula::Iff(..)),
            _ if outer.operands().len() == 2 => !plain,
            _ => matches!(inner, Formula::And(_) | Formula::Or(_) | Formula::Iff(..)),
        }
    };
    word_all(outline, needs_parentheses, |entry, operands| {
        let who = |group: &[AgentId]| listed(&names(model, group), "and");
        let [f, g] = [0, 1].map(|place| operands.get(place).map_or("", String::as_str));
        let when = |temporal: &Temporal<Formula>| match temporal {
            Temporal::Next(_) => format!("at the next step {f}"),
            Temporal::Finally(_) => format!("sooner or later {f}"),
            Temporal::Globally(_) => format!("at every moment {f}"),
            Temporal::Until(..) => format!("{f} until, sooner or later, {g}"),
        };
        let runs =
            |quantifier: &Quantifier| if *quantifier == Quantifier::All { "on every run" } else { "on some run" };
        match entry.formula {
            Formula::Constant(value) => if *value { "anything goes" } else { "the impossible happens" }.to_owned(),
            Formula::Proposition(_) | Formula::Variable(_) => format!("`{}` holds", entry.text),
            Formula::Condition(_) => format!("`{}`", entry.text),
            Formula::Red(agent) => format!("{} is in a red state", who(&[*agent])),
            Formula::Green(agent) => format!("{} is in a green state", who(&[*agent])),
            Formula::Not(inner) => match (&**inner, f.split_once(" knows that ")) {
                (Formula::Proposition(_) | Formula::Variable(_), _) => f.replace("` holds", "` does not hold"),
                (Formula::Knows(GroupKnowledge::Distributed, group, _), Some((agent, known))) if group.len() == 1 => {
                    format!("{agent} does not know that {known}")
                }
                _ => format!("it is not the case that {f}"),
            },
            Formula::And(_) => listed(operands, "and"),
            Formula::Or(_) => listed(operands, "or"),
            Formula::Implies(..) => format!("if {f}, then {g}"),
            Formula::Iff(..) => format!("{f} exactly when {g}"),
            Formula::Ctl(Quantifier::All, Temporal::Globally(_)) => format!("whatever happens, {f}"),
            Formula::Ctl(quantifier, temporal) => format!("{}, {}", runs(quantifier), when(temporal)),
            Formula::Atl(group, temporal) if group.is_empty() => format!("whatever anyone does, {}", when(temporal)),
            Formula::Atl(group, temporal) => format!("{} can make sure that {}", who(group), when(temporal)),
            Formula::Quantified(quantifier, _) => format!("{}, {f}", runs(quantifier)),
            Formula::Path(temporal) => when(temporal),
            Formula::Knows(GroupKnowledge::Distributed, group, _) => match group.len() {
                0 => format!("in every state {f}"),
                1 => format!("{} knows that {f}", who(group)),
                _ => format!("{} together could tell that {f}", who(group)),
            },
            Formula::Knows(GroupKnowledge::Everybody, group, _) => format!("each of {} knows that {f}", who(group)),
            Formula::Knows(GroupKnowledge::Common, group, _) => {
                format!("it is common knowledge among {} that {f}", who(group))
            }
            Formula::KnowsAssuming(agent, green, _) => {
                format!("assuming correct behaviour of {}, {} knows that {f}", who(green), who(&[*agent]))
            }
            Formula::Obliged(agent, _) => format!("wherever {} behaves correctly, {f}", who(&[*agent])),
            Formula::Fixpoint(extremum, _) => {
                let size = if *extremum == Extremum::Least { "least" } else { "greatest" };
                format!("this state is in the {size} set `{}` of states where {f}", bound_variable(&entry.text))
            }
        }
    })
}
