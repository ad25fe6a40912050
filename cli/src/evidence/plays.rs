//! The headings of strategy logic: whose each strategy is, and which of them make each play.

use std::collections::HashMap;

use ispl_core::{Evidence, Following};

use crate::text::listed;

pub struct Headings<'a> {
    evidence: &'a Evidence,
    /// By table. One variable may have several, which are then numbered.
    names: Vec<String>,
}

fn quoted(names: &[String]) -> String {
    listed(&names.iter().map(|name| format!("`{name}`")).collect::<Vec<_>>())
}

impl<'a> Headings<'a> {
    pub fn new(evidence: &'a Evidence) -> Self {
        let mut counts: HashMap<&str, usize> = HashMap::new();
        let mut names: Vec<String> = Vec::new();
        for table in &evidence.strategies {
            let variable = table.variable.as_deref().unwrap_or_default();
            let count = counts.entry(variable).or_default();
            *count += 1;
            names.push(if *count == 1 { format!("`{variable}`") } else { format!("`{variable}` no. {count}") });
        }
        Self { evidence, names }
    }

    /// ``The strategy `x` for Ann and Bob``
    pub fn strategy(&self, index: usize) -> String {
        let table = &self.evidence.strategies[index];
        let place = match &table.claim {
            Some(claim) if claim.node > 0 => format!(", chosen at state {}", claim.node),
            _ => String::new(),
        };
        format!("The strategy {} for {}{place}", self.names[index], listed(&table.agents))
    }

    fn each(&self, verb: &str, profile: &[&Following]) -> String {
        let clause = |following: &&Following| format!("{} {verb} {}", following.agent, self.names[following.strategy]);
        listed(&profile.iter().map(clause).collect::<Vec<_>>())
    }

    /// The play's number and profile; or for a deviation, who deviates, to what, and with what result.
    pub fn play(&self, index: usize) -> String {
        let play = &self.evidence.plays[index];
        let start = format!("Play {}, from state {}", index + 1, play.claim.node);
        let mut profile: Vec<&Following> = play.profile.iter().collect();
        let Some(deviation) = &play.deviation else {
            let who = if profile.is_empty() { "nobody acts".to_owned() } else { self.each("follows", &profile) };
            return format!("{start}: {who}.");
        };
        profile.retain(|following| deviation.agents.contains(&following.agent));
        let mut results: Vec<String> = Vec::new();
        for (verb, propositions) in [("gains", &deviation.gained), ("loses", &deviation.lost)] {
            if !propositions.is_empty() {
                results.push(format!("{verb} {}", quoted(propositions)));
            }
        }
        let result = if results.is_empty() { String::new() } else { format!(" That {}.", results.join(", and ")) };
        format!("{start}: as play {}, but {}.{result}", deviation.from + 1, self.each("deviates to", &profile))
    }
}
