//! One line of input to the simulator.

use ispl_core::{Actions, plain_spelling};
use num_bigint::BigUint;

pub enum Command {
    /// Counted from 1.
    Choose(BigUint),
    Perform(Actions),
    Random(u64),
    Back(u64),
    More,
    List,
    Show,
    Check(String),
    Possible(Option<String>),
    From(String),
    Restart,
    Help,
    Quit,
}

/// Pairs of an agent and an action. `Agent: action, ...`, as the simulator prints them, will do too.
fn actions(line: &str) -> Result<Actions, String> {
    let spaced = line.replace(['=', ':'], " = ").replace([',', ';'], " ");
    let mut actions = Actions::default();
    for pair in spaced.split_whitespace().collect::<Vec<_>>().chunks(3) {
        let &[agent, "=", action] = pair else { return Err(format!("`{line}` is not a command; `help` lists them")) };
        if actions.0.insert(plain_spelling(agent), plain_spelling(action)).is_some() {
            return Err(format!("`{agent}` is given two actions"));
        }
    }
    Ok(actions)
}

impl Command {
    /// `line` is trimmed and not empty.
    pub fn parse(line: &str) -> Result<Self, String> {
        if let Ok(number) = line.parse() {
            return Ok(Self::Choose(number));
        }
        let (word, rest) = line.split_once(char::is_whitespace).map_or((line, ""), |(word, rest)| (word, rest.trim()));
        let times = || match rest {
            "" => Ok(1),
            _ => rest.parse().map_err(|_| format!("`{word}` takes a whole number, not `{rest}`")),
        };
        Ok(match (word, rest) {
            // An agent may be named like a command.
            _ if rest.starts_with(['=', ':']) => Self::Perform(actions(line)?),
            ("random", _) => Self::Random(times()?),
            ("back", _) => Self::Back(times()?),
            ("more", "") => Self::More,
            ("list", "") => Self::List,
            ("show", "") => Self::Show,
            ("check" | "from", "") => return Err(format!("`{word}` needs a formula")),
            ("check", _) => Self::Check(rest.to_owned()),
            ("possible", _) => Self::Possible((!rest.is_empty()).then(|| rest.to_owned())),
            ("from", _) => Self::From(rest.to_owned()),
            ("restart", "") => Self::Restart,
            ("help" | "?", "") => Self::Help,
            ("quit" | "exit" | "q", "") => Self::Quit,
            _ => Self::Perform(actions(line)?),
        })
    }
}
