//! A run through a model, and the choices that extend it. Choices are only ever fetched a page at a time.

use std::io::{Write, stdout};

use fastrand::Rng;
use ispl_core::{
    Actions, AgentActions, Checker, EvidenceKind, FiredLine, Recall, State, StateInfo, StatePage, StateSet, StepPage,
};
use num_bigint::BigUint;

use super::command::Command;
use crate::failure::Outcome;
use crate::states::{changes, differing, face, performed, remarks, values};
use crate::terminal::Terminal;
use crate::text::{counted, list, printable};
use crate::{evidence, help};

const PAGE: usize = 10;

/// A start, or a step.
struct Choice {
    actions: Actions,
    to: StateInfo,
    fired: Vec<FiredLine>,
}

pub struct Run {
    checker: Checker,
    /// Whether the agents recall anything, so that what they know and do depends on the whole path.
    has_recall: bool,
    terminal: Terminal,
    random: Rng,
    /// A seed that the user did not give, until it is first used and so must be told.
    untold_seed: Option<u64>,
    starts: StateSet,
    path: Vec<StateInfo>,
    /// The numbered choices are the steps that agree with these.
    wanted: Actions,
    /// How many of them have been listed.
    listed: usize,
}

impl Run {
    /// A run that has begun already if there is only one way to begin.
    pub fn new(checker: Checker, given_seed: Option<u64>, terminal: Terminal) -> Outcome<Self> {
        let seed = given_seed.unwrap_or_else(|| fastrand::u32(..).into());
        let mut run = Self {
            has_recall: checker.model()?.recall != Recall::None,
            checker,
            terminal,
            random: Rng::with_seed(seed),
            untold_seed: given_seed.is_none().then_some(seed),
            starts: StateSet::Initial,
            path: Vec::new(),
            wanted: Actions::default(),
            listed: 0,
        };
        run.restart(StateSet::Initial)?;
        Ok(run)
    }

    pub fn has_begun(&self) -> bool {
        !self.path.is_empty()
    }

    fn say(&self, text: &str) -> Outcome<()> {
        self.terminal.clear();
        Ok(stdout().write_all(text.as_bytes())?)
    }

    fn here(&self) -> Outcome<&StateInfo> {
        Ok(self.path.last().ok_or_else(|| "choose a start first, by its number".to_owned())?)
    }

    fn states(&self) -> Vec<State> {
        self.path.iter().map(|info| info.state.clone()).collect()
    }

    fn steps(&mut self, wanted: &Actions, offset: &str, limit: usize) -> Outcome<StepPage> {
        let here = self.here()?.state.clone();
        Ok(if self.has_recall {
            self.checker.steps_after(&self.states(), wanted, offset, limit)?
        } else {
            self.checker.steps(&here, wanted, offset, limit)?
        })
    }

    fn enabled_actions(&mut self) -> Outcome<Vec<AgentActions>> {
        let here = self.here()?.state.clone();
        Ok(if self.has_recall {
            self.checker.enabled_actions_after(&self.states())?
        } else {
            self.checker.enabled_actions(&here)?
        })
    }

    /// The states before `start` on a shortest run to it.
    fn history(&mut self, start: &State) -> Outcome<Vec<StateInfo>> {
        let evidence = self.checker.explain("true", 0, start)?;
        let run = evidence.nodes.first().and_then(|node| node.moment).map(|end| evidence::run_to(&evidence, end));
        let earlier = run.iter().flat_map(|run| &run[..run.len() - 1]);
        Ok(earlier.map(|&moment| evidence.moments[moment].info.clone()).collect())
    }

    /// How many choices there are, and some of them.
    fn choices(&mut self, offset: &BigUint, limit: usize) -> Outcome<(BigUint, Vec<Choice>)> {
        let (total, choices) = if self.has_begun() {
            let page = self.steps(&self.wanted.clone(), &offset.to_string(), limit)?;
            let steps = page.steps.into_iter();
            (page.total, steps.map(|step| Choice { actions: step.actions, to: step.to, fired: step.fired }).collect())
        } else {
            let page = self.checker.states(&self.starts, &offset.to_string(), limit)?;
            let start = |to| Choice { actions: Actions::default(), to, fired: Vec::new() };
            (page.total, page.states.into_iter().map(start).collect())
        };
        Ok((total.parse().unwrap_or_default(), choices))
    }

    fn describe(&self, info: &StateInfo, before: Option<&StateInfo>) -> String {
        let changed = changes(before.map(|before| &before.state), &info.state);
        let note = match before {
            Some(_) if changed.is_empty() => ", unchanged",
            _ => "",
        };
        let heading = format!("state {}{}{note}\n", self.path.len().saturating_sub(1), remarks(info));
        heading + &list("    ", &changed) + &face("    ", info) + &list("    true: ", &info.propositions)
    }

    fn choose(&mut self, offset: &BigUint) -> Outcome<()> {
        let (total, mut choices) = self.choices(offset, 1)?;
        let Some(Choice { actions, to, fired }) = choices.pop() else {
            return Err(format!("there is no choice {}, among {total}", offset + 1u8).into());
        };
        let before = self.path.last().cloned();
        if self.has_recall && before.is_none() && !to.initial {
            self.path = self.history(&to.state)?;
            self.say(&format!("after a shortest run there, of {}:\n", counted(self.path.len(), "step")))?;
        }
        self.path.push(to.clone());
        self.wanted = Actions::default();
        let lines: Vec<String> = fired.iter().map(|fired| format!("{} ({})", fired.line, fired.agent)).collect();
        let step = list("  -> ", &performed(&actions)) + &list("     lines fired: ", &lines);
        self.say(&(step + &self.describe(&to, before.as_ref())))
    }

    fn restart(&mut self, starts: StateSet) -> Outcome<()> {
        let total = self.checker.states(&starts, "0", 0)?.total;
        if total == "0" {
            return Err("there is no such state to start from".to_owned().into());
        }
        (self.starts, self.path, self.wanted) = (starts, Vec::new(), Actions::default());
        if total == "1" { self.choose(&BigUint::ZERO) } else { Ok(()) }
    }

    /// Makes up to `count` choices, each as likely as any other.
    pub fn wander(&mut self, count: u64) -> Outcome<()> {
        if let Some(seed) = self.untold_seed.take() {
            self.say(&format!("random choices by --seed {seed}\n"))?;
        }
        for _ in 0..count {
            let (total, _) = self.choices(&BigUint::ZERO, 0)?;
            if total == BigUint::ZERO {
                break;
            }
            // The spare digits make the bias of the remainder negligible.
            let digits = (0..total.bits() / 32 + 3).map(|_| self.random.u32(..)).collect();
            self.choose(&(BigUint::new(digits) % total))?;
        }
        Ok(())
    }

    /// The agents that have a choice here, with their actions.
    fn free_agents(&mut self) -> Outcome<Vec<AgentActions>> {
        if !self.has_begun() {
            return Ok(Vec::new());
        }
        Ok(self.enabled_actions()?.into_iter().filter(|agent| agent.actions.len() != 1).collect())
    }

    fn list_more(&mut self) -> Outcome<()> {
        let (total, choices) = self.choices(&self.listed.into(), PAGE)?;
        let free = self.free_agents()?;
        let mut text = String::new();
        if self.listed == 0 {
            text +=
                &format!("{}:\n", counted(&total, if self.has_begun() { "possible step" } else { "possible start" }));
        }
        if total == BigUint::ZERO {
            let stuck = free.iter().filter(|agent| agent.actions.is_empty()).map(|agent| &agent.agent);
            let stuck = list("    no action is enabled for ", &stuck.collect::<Vec<_>>());
            text += if stuck.is_empty() { "    every step is blocked by an assignment\n" } else { &stuck };
        }
        let varying = differing(choices.iter().map(|choice| &choice.to.state));
        for choice in &choices {
            self.listed += 1;
            let words = match self.path.last() {
                None if varying.is_empty() => changes(None, &choice.to.state),
                None => values(&choice.to.state, varying.iter().copied()),
                Some(here) => {
                    let mut actions = choice.actions.clone();
                    actions.0.retain(|name, _| free.is_empty() || free.iter().any(|agent| agent.agent == *name));
                    let mut changed = changes(Some(&here.state), &choice.to.state).into_iter();
                    let mut words = performed(&actions);
                    let last = words.pop().unwrap_or_default();
                    words.push(format!("{last}  =>  {}", changed.next().as_deref().unwrap_or("no change")));
                    words.into_iter().chain(changed).collect()
                }
            };
            text += &list(&format!("{:>5}  ", self.listed), &words);
        }
        if total > self.listed.into() {
            text += &format!("       ... and {} more\n", total - self.listed);
            // A page of a long list says little about what each agent can do.
            for agent in free.iter().filter(|agent| self.listed <= PAGE && !self.wanted.0.contains_key(&agent.agent)) {
                text += &list(&format!("       {} may: ", agent.agent), &agent.actions);
            }
        }
        self.say(&text)
    }

    pub fn list(&mut self) -> Outcome<()> {
        self.listed = 0;
        self.list_more()
    }

    fn perform(&mut self, actions: Actions) -> Outcome<()> {
        let mut wanted = self.wanted.clone();
        wanted.0.extend(actions.0);
        let total = self.steps(&wanted, "0", 0)?.total;
        if total == "0" {
            let enabled = self.enabled_actions()?;
            let refused = enabled.iter().find_map(|may| {
                let action = wanted.0.get(&may.agent).filter(|action| !may.actions.contains(action))?;
                Some(format!("the protocol of `{}` does not enable `{action}` here", may.agent))
            });
            return Err(refused.unwrap_or_else(|| "no step from here has these actions".to_owned()).into());
        }
        self.wanted = wanted;
        if total == "1" { self.choose(&BigUint::ZERO) } else { Ok(()) }
    }

    fn back(&mut self, count: u64) -> Outcome<()> {
        let Some(kept) = usize::try_from(count).ok().and_then(|count| self.path.len().checked_sub(count)) else {
            return Err(format!("cannot undo {}, after {}", counted(count, "choice"), self.path.len()).into());
        };
        self.path.truncate(kept);
        self.wanted = Actions::default();
        self.say(&self.path.last().map(|here| self.describe(here, None)).unwrap_or_default())
    }

    fn check(&mut self, formula: &str) -> Outcome<()> {
        let state = self.here()?.state.clone();
        let evidence = if self.has_recall {
            self.checker.explain_after(formula, 0, &self.states())?
        } else {
            self.checker.explain(formula, 0, &state)?
        };
        let holds = evidence.kind == EvidenceKind::Witness;
        let shown = evidence::render(&evidence, &self.checker.model()?.agents, false);
        self.say(&format!("{holds} here, which is state 0 below\n{shown}"))
    }

    /// The first `limit` of the states that `agent` considers possible.
    fn possible_to(&mut self, agent: &str, limit: usize) -> Outcome<StatePage> {
        let (state, agents) = (self.here()?.state.clone(), vec![agent.to_owned()]);
        Ok(if self.has_recall {
            self.checker.possible_after(&self.states(), &agents, "0", limit)?
        } else {
            self.checker.states(&StateSet::Indistinguishable { state, agents }, "0", limit)?
        })
    }

    /// A count for each agent but the Environment, or the states of the one that is named.
    fn possible(&mut self, named: Option<String>) -> Outcome<()> {
        let (agents, limit): (Vec<String>, usize) = match named {
            Some(agent) => (vec![agent], PAGE),
            None => (self.checker.model()?.agents.into_iter().skip(1).map(|agent| agent.name).collect(), 0),
        };
        let mut text = String::new();
        for agent in agents {
            let page = self.possible_to(&agent, limit)?;
            text += &format!("{} considers {} possible\n", printable(&agent), counted(&page.total, "state"));
            let varying = differing(page.states.iter().map(|info| &info.state));
            page.states.iter().for_each(|info| text += &list("  - ", &values(&info.state, varying.iter().copied())));
            if limit > 0 && page.total != page.states.len().to_string() {
                text += "    ...\n";
            }
        }
        self.say(&text)
    }

    pub fn obey(&mut self, command: Command) -> Outcome<()> {
        match command {
            Command::Choose(number) if number == BigUint::ZERO => {
                return Err("choices are numbered from 1; `back` undoes one".to_owned().into());
            }
            Command::Choose(number) => self.choose(&(number - 1u8))?,
            Command::Perform(actions) => self.perform(actions)?,
            Command::Random(count) => self.wander(count)?,
            Command::Back(count) => self.back(count)?,
            Command::From(formula) => self.restart(StateSet::Satisfying { formula })?,
            Command::Restart => self.restart(StateSet::Initial)?,
            Command::List => self.wanted = Actions::default(),
            Command::More => return self.list_more(),
            Command::Show => return self.say(&self.describe(self.here()?, None)),
            Command::Check(formula) => return self.check(&formula),
            Command::Possible(agent) => return self.possible(agent),
            Command::Help => return self.say(&format!("{}\n", help::SIMULATE_COMMANDS)),
            Command::Quit => return Ok(()),
        }
        self.list()
    }
}
