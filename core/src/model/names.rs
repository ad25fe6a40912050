//! The name spaces of a model, and "did you mean".

use std::cell::{Cell, RefCell};
use std::collections::{HashMap, HashSet};

use indexmap::IndexMap;

use super::{ActionId, AgentId, Group, VariableId};
use crate::sorting::Sorting;
use crate::syntax::ast::{Indices, Name};
use crate::syntax::{Code, Problem, Span, miscased, plain_spelling, wrong_case};

/// Comparisons of two names spent on suggestions, so that a file full of unknown names stays cheap.
const SUGGESTION_EFFORT: usize = 200_000;
/// Longer names are not compared, as the cost is the product of their lengths.
const LONGEST_SUGGESTED: usize = 100;
/// No more are taken off a name, as each try reads all that is left of it.
const MOST_INDICES: usize = 8;

/// The keywords that stand where a name could, so that in the wrong case they parse.
const STAND_AS_NAMES: [&str; 7] = ["true", "false", "Other", "Action", "Environment", "RedStates", "GreenStates"];

#[derive(Debug, Default)]
pub(crate) struct Names {
    pub(super) agents: HashMap<String, AgentId>,
    /// By agent.
    pub(super) variables: Vec<HashMap<String, VariableId>>,
    /// By agent.
    pub(super) actions: Vec<HashMap<String, ActionId>>,
    pub propositions: HashMap<String, usize>,
    pub groups: IndexMap<String, Group>,
    /// Names that may have been declared in text with a syntax error.
    pub(super) unparsed: HashSet<String>,
    pub(super) effort: Cell<usize>,
    /// For each enumeration variable, the first that has the same values.
    pub(super) enumerations: HashMap<VariableId, VariableId>,
    /// Whether two of those can be compared, so that long lists are gone through once.
    pub(super) comparable: RefCell<HashMap<[VariableId; 2], bool>>,
}

/// Why a name or a type is wrong; `None` when that only follows from a syntax error.
pub(super) struct Fault(pub Option<Box<Problem>>);

pub(super) type Resolved<T> = Result<T, Fault>;

impl From<Problem> for Fault {
    fn from(problem: Problem) -> Self {
        Self(Some(Box::new(problem)))
    }
}

/// Records a fault, so that resolving can go on to find more.
pub(super) fn note<T>(result: Resolved<T>, problems: &mut Vec<Problem>) -> Option<T> {
    result.map_err(|fault| problems.extend(fault.0.map(|problem| *problem))).ok()
}

/// `mud_1_2`, and then `mud_1` and `mud`.
fn stems(name: &str) -> impl Iterator<Item = &str> {
    std::iter::successors(Some(name), |name| {
        let (stem, index) = name.rsplit_once('_')?;
        index.bytes().all(|byte| byte.is_ascii_digit()).then_some(stem)
    })
}

impl Name {
    /// `problem`, with the fix of writing `plain` for this name. One with indices keeps them, or else has no fix.
    pub(super) fn respell(&self, problem: Problem, plain: &str) -> Problem {
        let Some(Indices { stem, .. }) = self.indices.as_deref() else { return problem.fix(self.span, plain) };
        match plain.strip_suffix(&self.text[stem.text.len()..]) {
            Some(other) => problem.fix(stem.span, other),
            None => problem,
        }
    }

    /// For `mud_i` in a loop, where there is `mud_1`.
    fn meant_as_index(&self, candidates: &[&String]) -> Option<String> {
        if self.span.copy == 0 || self.indices.is_some() {
            return None;
        }
        let (stem, index) = self.text.rsplit_once('_')?;
        Name::new(stem, self.span).namesakes(candidates).map(|_| format!("an index is written `{stem}[{index}]`"))
    }

    /// What there is among `candidates` that is this name with other indices, or with any.
    fn namesakes(&self, candidates: &[&String]) -> Option<String> {
        let own = self.indices.as_ref().map_or(&self.text, |indices| &indices.stem.text);
        let same = || candidates.iter().filter(|candidate| stems(candidate).skip(1).any(|stem| stem == own));
        let (first, last) =
            (same().min_by_key(|name| (name.len(), **name))?, same().max_by_key(|name| (name.len(), **name))?);
        Some(if first == last {
            format!("there is only `{first}`")
        } else {
            format!("there are `{first}` to `{last}`")
        })
    }
}

impl Names {
    /// Whether it may have been declared, with or without indices, in text with a syntax error.
    pub(super) fn is_unparsed(&self, name: &Name) -> bool {
        !self.unparsed.is_empty() && stems(&name.text).take(MOST_INDICES + 1).any(|stem| self.unparsed.contains(stem))
    }

    /// The error for a name that is not among `candidates`, suggesting the nearest of them.
    pub(super) fn unknown<'c>(
        &self,
        name: &Name,
        message: String,
        candidates: impl IntoIterator<Item = &'c String>,
    ) -> Fault {
        if self.is_unparsed(name) {
            return Fault(None);
        }
        let problem = Problem::error(Code::UnknownName, name.span, message).recurring();
        if let Some(keyword) = miscased(&name.text).filter(|keyword| STAND_AS_NAMES.contains(keyword)) {
            return wrong_case(name.span, &name.text, keyword).into();
        }
        if self.effort.get() > SUGGESTION_EFFORT || name.text.len() > LONGEST_SUGGESTED {
            return problem.into();
        }
        let candidates: Vec<&String> = candidates.into_iter().collect();
        self.effort.set(self.effort.get() + candidates.len());
        if let Some(namesakes) = name.namesakes(&candidates).or_else(|| name.meant_as_index(&candidates)) {
            return problem.help(namesakes).into();
        }
        let typed = name.text.to_lowercase();
        let mut near: Vec<(usize, &String)> = candidates
            .into_iter()
            .filter(|candidate| candidate.len() <= LONGEST_SUGGESTED)
            .map(|candidate| (strsim::osa_distance(&typed, &candidate.to_lowercase()), candidate))
            .filter(|(distance, _)| *distance < typed.len() && *distance <= typed.len().div_ceil(3))
            .collect();
        near.order_by(Ord::cmp);
        near.dedup();
        match near[..] {
            [] => problem,
            [(least, one), (next, other), ..] if least == next => {
                problem.help(format!("did you mean `{one}` or `{other}`?"))
            }
            [(_, only), ..] => name.respell(problem.help(format!("did you mean `{only}`?")), only),
        }
        .into()
    }

    pub(super) fn agent(&self, name: &Name) -> Resolved<AgentId> {
        self.agents.get(&name.text).copied().ok_or_else(|| {
            if self.groups.contains_key(&name.text) {
                let problem = Problem::error(
                    Code::TypeMismatch,
                    name.span,
                    format!("`{name}` is a group, but an agent is needed here"),
                );
                return problem
                    .help("name one of its members; for a group's knowledge, write `GK`, `DK` or `GCK`")
                    .into();
            }
            self.unknown(name, format!("there is no agent `{name}`"), self.agents.keys())
        })
    }

    pub(super) fn group(&self, name: &Name) -> Resolved<Group> {
        self.groups.get(&name.text).cloned().ok_or_else(|| {
            if self.agents.contains_key(&name.text) && !self.unparsed.contains(&name.text) {
                let problem = Problem::error(
                    Code::TypeMismatch,
                    name.span,
                    format!("`{name}` is an agent, but a group is needed here"),
                );
                let help = format!("write `{{{name}}}`, or declare a group in the Groups section");
                return problem.help(help).fix(name.span, format!("{{{name}}}")).into();
            }
            self.unknown(name, format!("there is no group `{name}`"), self.groups.keys())
        })
    }

    /// The group that `--uniform-group` names, or why there is none.
    pub(crate) fn uniform_group(&self, name: &str) -> Result<Group, Option<Box<Problem>>> {
        let name = Name::new(plain_spelling(name), Span::default());
        let unknown =
            || self.unknown(&name, format!("there is no group `{name}` to make uniform"), self.groups.keys()).0;
        self.groups.get(&name.text).cloned().ok_or_else(unknown)
    }

    pub(super) fn members(&self, members: &[Name], problems: &mut Vec<Problem>) -> Group {
        let mut group: Group = members.iter().filter_map(|member| note(self.agent(member), problems)).collect();
        group.sort();
        group.dedup();
        group
    }
}
