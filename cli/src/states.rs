//! States and joint actions in words, leaving out what does not differ.

use std::collections::HashMap;

use ispl_core::{Actions, State, StateInfo, Value};

/// `Agent.variable = value` for each of `names`.
pub fn values<'a>(state: &State, names: impl IntoIterator<Item = &'a String>) -> Vec<String> {
    names.into_iter().filter_map(|name| Some(format!("{name} = {}", state.0.get(name)?))).collect()
}

/// The variables whose value is not the same in all of `states`.
pub fn differing<'a>(states: impl Iterator<Item = &'a State> + Clone) -> Vec<&'a String> {
    let first = states.clone().next().into_iter().flat_map(|state| &state.0);
    let differs = |&(name, value): &(&String, &Value)| states.clone().any(|state| state.0.get(name) != Some(value));
    first.filter(differs).map(|(name, _)| name).collect()
}

/// The values in `after` that are not those of `before`; all of them if there is no `before`.
pub fn changes(before: Option<&State>, after: &State) -> Vec<String> {
    match before {
        Some(before) => values(after, differing([after, before].into_iter())),
        None => values(after, after.0.keys()),
    }
}

/// `Agent: action` for each agent.
pub fn performed(actions: &Actions) -> Vec<String> {
    actions.0.iter().map(|(agent, action)| format!("{agent}: {action}")).collect()
}

/// What is special about a state, in parentheses after a space.
pub fn remarks(info: &StateInfo) -> String {
    let flags = [(info.initial, "initial"), (info.deadlock, "deadlock"), (!info.fair, "on no fair path")];
    let flags = flags.into_iter().filter(|&(applies, _)| applies).map(|(_, word)| word.to_owned());
    let remarks: Vec<String> = flags.chain(info.red.iter().map(|agent| format!("{agent} is red"))).collect();
    if remarks.is_empty() { String::new() } else { format!(" ({})", remarks.join(", ")) }
}

/// The state's face, if it has one, in lines that open with `lead` and a bar.
pub fn face(lead: &str, info: &StateInfo) -> String {
    info.face.iter().flatten().map(|line| format!("{lead}| {line}").trim_end().to_owned() + "\n").collect()
}

/// Numbers for states, in the order they were met.
#[derive(Default)]
pub struct Numbering(HashMap<Vec<Value>, usize>);

impl Numbering {
    fn key(state: &State) -> Vec<Value> {
        state.0.values().cloned().collect()
    }

    pub fn get(&self, state: &State) -> Option<usize> {
        self.0.get(&Self::key(state)).copied()
    }

    /// The number that `state` has, which is `fresh` if it had none.
    pub fn assign(&mut self, state: &State, fresh: usize) -> usize {
        *self.0.entry(Self::key(state)).or_insert(fresh)
    }
}
