//! `-s`: MCMAS's dialogue for walking through a model. The end of the input ends it.

use std::collections::{HashSet, VecDeque};
use std::io::stdin;

use ispl_core::{Actions, Recall, State, StateSet};

use super::say;
use super::session::Session;
use super::trace::{all_states, all_steps};
use crate::failure::Outcome;

const CHOOSE: &str = "Please choose one, or type 0 to backtrack or -1 to quit: \n";
const ONLY_BACK: &str = "Please type 0 to backtrack or -1 to quit immediately: ";

enum Reply {
    Perform(Actions),
    Back,
    Quit,
}

struct Dialogue<'s, 'a> {
    session: &'s mut Session<'a>,
    /// What is left of the last line read.
    words: VecDeque<String>,
}

impl Dialogue<'_, '_> {
    fn ask(&mut self, prompt: &str) -> Outcome<Option<String>> {
        say(prompt)?;
        while self.words.is_empty() {
            let mut line = String::new();
            if !stdin().read_line(&mut line).is_ok_and(|length| length > 0) {
                break;
            }
            self.words.extend(line.split_whitespace().map(str::to_owned));
        }
        Ok(self.words.pop_front())
    }

    /// Offers the states of `set` one at a time. Nothing means that the user leaves.
    fn pick(&mut self, set: &StateSet) -> Outcome<Option<State>> {
        let is_initial = matches!(set, StateSet::Initial);
        let (mut title, noun) = if is_initial { ("Initial", "initial") } else { ("Current", "current") };
        let (mut offset, mut must_warn) = (0u64, !is_initial);
        loop {
            let states = self.session.checker.states(set, &offset.to_string(), 2)?.states;
            let Some(state) = states.first().map(|info| info.state.clone()) else {
                say("No initial state. Check your model!\n")?;
                return Ok(None);
            };
            let (has_next, has_previous) = (states.len() > 1, offset > 0);
            if std::mem::take(&mut must_warn) && has_next {
                say("Warning: there is more than one successor state.\n")?;
            }
            let block = self.session.layout.block(&state);
            say(&format!("\n--------- {title} state ---------\n{block}----------------------------\n"))?;
            if !has_next && !has_previous {
                return Ok(Some(state));
            }
            let (next, previous) =
                (if has_next { "N(ext), " } else { "" }, if has_previous { "P(revious), " } else { "" });
            let prompt = format!("Is this the {noun} state? [Y(es), {next}{previous}E(xit)]: ");
            (offset, title) = loop {
                match self.ask(&prompt)?.map(|word| word.to_ascii_lowercase()).as_deref() {
                    Some("y" | "yes") => return Ok(Some(state)),
                    Some("n" | "next") if has_next => {
                        break (offset + 1, if is_initial { "Initial" } else { "Current" });
                    }
                    // MCMAS heads it so, even where it is a successor.
                    Some("p" | "previous") if has_previous => break (offset - 1, "Initial"),
                    Some("e" | "exit") | None => return Ok(None),
                    Some(_) => say("Please choose one option!\n")?,
                }
            };
        }
    }

    fn offer_actions(&mut self, state: &State, path: &[State]) -> Outcome<Reply> {
        let mut seen: HashSet<Vec<String>> = HashSet::new();
        let steps = all_steps(&mut self.session.checker, state)?.into_iter().map(|step| step.actions);
        let mut enabled: Vec<Actions> =
            steps.filter(|actions| seen.insert(actions.0.values().cloned().collect())).collect();
        // What a protocol knows depends on the whole path.
        if self.session.checker.model()?.recall != Recall::None {
            for may in self.session.checker.enabled_actions_after(path)? {
                enabled.retain(|actions| actions.0.get(&may.agent).is_none_or(|action| may.actions.contains(action)));
            }
        }
        let (mut prompt, again) = if enabled.is_empty() {
            (format!("There is no enabled action. {ONLY_BACK}"), format!("Maximum stack depth is reached. {ONLY_BACK}"))
        } else {
            let line = |(number, actions)| format!("{number} : {}\n", self.session.layout.joint_action(actions));
            let lines: String = (1usize..).zip(&enabled).map(line).collect();
            (format!("Enabled actions: \n{lines}{CHOOSE}"), CHOOSE.to_owned())
        };
        loop {
            let Some(word) = self.ask(&prompt)? else { return Ok(Reply::Quit) };
            let number = word.parse::<isize>().ok();
            match (number, number.and_then(|number| enabled.get(usize::try_from(number).ok()?.checked_sub(1)?))) {
                (Some(-1), _) => return Ok(Reply::Quit),
                (Some(0), _) => return Ok(Reply::Back),
                (_, Some(actions)) => return Ok(Reply::Perform(actions.clone())),
                _ => {
                    self.words.clear();
                    prompt = format!("Error. You have entered an invalid input.\n{again}");
                }
            }
        }
    }

    fn converse(&mut self) -> Outcome<()> {
        let mut path: Vec<State> = Vec::new();
        loop {
            let set = match path.last().cloned() {
                None => StateSet::Initial,
                Some(state) => match self.offer_actions(&state, &path)? {
                    Reply::Perform(actions) => StateSet::Successors { state, actions },
                    Reply::Back => {
                        path.pop();
                        continue;
                    }
                    Reply::Quit => return Ok(()),
                },
            };
            let Some(state) = self.pick(&set)? else { return Ok(()) };
            path.push(state);
        }
    }
}

pub fn simulate(session: &mut Session) -> Outcome<()> {
    if !session.flags.quiet {
        say("Encoding BDD parameters...\n")?;
        return Dialogue { session, words: VecDeque::new() }.converse();
    }
    // With `-q` there is no dialogue, only a list of the initial states.
    let initial = all_states(&mut session.checker, &StateSet::Initial)?;
    for (number, info) in (1usize..).zip(&initial) {
        say(&format!("\n-- State {number} --\n{}", session.layout.block(&info.state)))?;
    }
    say(if initial.is_empty() { "No initial state. Check your model!\n" } else { "Done.\n" })
}
