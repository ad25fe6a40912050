//! The sentences about strategies, their plays, and who gains by deviating.

use crate::evidence::narration::{Narrator, steps};
use crate::model::{Formula, Temporal};
use crate::report::{Claim, Deviation, Play, Premise, Proof, StrategyTable};
use crate::text::listed;

/// A sentence lists no more strategies or propositions.
const MOST_LISTED: usize = 4;

fn abridged(mut items: Vec<String>, connective: &str) -> String {
    if items.len() > MOST_LISTED {
        let others = format!("{} more", items.len() + 1 - MOST_LISTED);
        items.splice(MOST_LISTED - 1.., [others]);
    }
    listed(&items, connective)
}

fn quoted(names: &[String]) -> String {
    abridged(names.iter().map(|name| format!("`{name}`")).collect(), "and")
}

fn named(table: &StrategyTable) -> String {
    format!("`{}` for {}", table.variable.as_deref().unwrap_or_default(), listed(&table.agents, "and"))
}

impl<'a> Narrator<'a> {
    /// Tells of the claims that `claim` rests on at `node`.
    fn go_on(&mut self, sentence: String, node: usize, claim: &'a Claim) {
        let findings = self.findings(&claim.premises, node);
        let facts = findings.clause(&format!(" In state {node}, "));
        self.say(format!("{sentence}{facts}{}", if facts.is_empty() { "" } else { "." }), findings);
    }

    /// The first step at which `play` has another joint action than `other`, as a clause about `agents`.
    fn departure(&self, play: &Play, other: &Play, agents: &[String]) -> Option<String> {
        let edges = &self.evidence.edges;
        let (own, earlier) = play
            .edges
            .iter()
            .zip(&other.edges)
            .map(|(&own, &earlier)| (&edges[own], &edges[earlier]))
            .find(|(own, earlier)| own.actions != earlier.actions)?;
        let change = |agent: &String| {
            let (new, old) = (own.actions.as_ref()?.0.get(agent)?, earlier.actions.as_ref()?.0.get(agent)?);
            let who = if agents.len() == 1 { String::new() } else { format!("{agent} ") };
            (new != old).then(|| format!("{who}playing `{new}` instead of `{old}`"))
        };
        Some(format!(", {} in state {}", abridged(agents.iter().filter_map(change).collect(), "and"), own.from))
    }

    fn deviation(&self, play: &Play, deviation: &Deviation) -> String {
        let Deviation { from, agents, subformula, holds, held, gained, .. } = deviation;
        let followed = play.profile.iter().filter(|following| agents.contains(&following.agent));
        let mut variables: Vec<String> =
            followed.filter_map(|following| self.evidence.strategies[following.strategy].variable.clone()).collect();
        variables.dedup();
        let departure = self
            .departure(play, &self.evidence.plays[*from], agents)
            .unwrap_or_else(|| ", which plays alike here".to_owned());
        let truth = |holds: bool| if holds { "holds" } else { "fails" };
        let before = if held == holds {
            ", as it does without the deviation".to_owned()
        } else {
            format!(", whereas without the deviation it {}", truth(*held))
        };
        let text = &self.outline.0[*subformula].text;
        // Other propositions may be nothing that the deviator is after.
        let goal = &self.outline.0[*subformula..][..self.outline.0[*subformula].formula.size()];
        let gained: Vec<String> =
            gained.iter().filter(|name| goal.iter().any(|part| part.text == **name)).cloned().collect();
        let gain = if gained.is_empty() { String::new() } else { format!(" The deviation gains {}.", quoted(&gained)) };
        let (who, to) = (listed(agents, "and"), quoted(&variables));
        format!("{who} can deviate to {to}{departure}. Then `{text}` {}{before}.{gain}", truth(*holds))
    }

    /// Whether the operand of `prefix` is an implication that holds because its premise fails.
    fn rests_on_false_premise(&self, prefix: &Claim) -> bool {
        let Some(claim) = prefix.premises.first().and_then(|premise| self.claim(premise)) else { return false };
        let entry = &self.outline.0[claim.subformula];
        matches!(entry.formula, Formula::Implies(..))
            && claim.holds
            && claim.premises.iter().any(|premise| premise.subformula == entry.operands[0])
    }

    /// A run of quantifiers that are shown in one way, with the bindings and negations among them.
    fn quantifiers(&mut self, node: usize, first: &'a Claim) {
        let (mut last, mut tables) = (first, Vec::new());
        let mut deviations: Vec<String> = Vec::new();
        loop {
            let place = Premise { node, subformula: last.subformula };
            if last.proof == first.proof {
                tables.extend(self.evidence.strategies.iter().filter(|table| table.claim.as_ref() == Some(&place)));
            }
            for play in self.evidence.plays.iter().filter(|play| play.claim == place) {
                deviations.extend(play.deviation.iter().map(|deviation| self.deviation(play, deviation)));
            }
            let is_prefix = |next: &&Claim| match self.outline.0[next.subformula].formula {
                Formula::Strategy(..) | Formula::Binding(..) | Formula::Not(_) => {
                    next.proof == Proof::Premises || next.proof == first.proof && deviations.is_empty()
                }
                _ => false,
            };
            let Some(next) = last.premises.first().and_then(|premise| self.claim(premise)).filter(is_prefix) else {
                break;
            };
            last = next;
        }
        let (which, is_one) = (abridged(tables.iter().map(|table| named(table)).collect(), "and"), tables.len() == 1);
        let (strategies, tables) = if is_one { ("strategy", "table") } else { ("strategies", "tables") };
        let sentence = match (first.proof, first.holds) {
            (Proof::Instance, true) => {
                let idle = if self.rests_on_false_premise(last) {
                    "; it fails the premise, so nothing is asked of it"
                } else {
                    ""
                };
                format!("It holds for every choice of {which}. One is tried in the {tables}{idle}.")
            }
            (Proof::Instance, false) => {
                format!("No choice of {which} works. This is how the one in the {tables} fails.")
            }
            // That says all that the deviation achieves.
            _ if !deviations.is_empty() => return self.sentences.push(deviations.join(" ")),
            (_, true) => format!("From state {node}, take the {strategies} {which} in the {tables}."),
            (_, false) => format!("From state {node}, it fails with the {strategies} {which} in the {tables}."),
        };
        self.go_on(sentence, node, last);
    }

    /// Adds the sentence `lead`, `item`, `end`; or only `item` to the list in an earlier one with that lead and end.
    fn list(&mut self, lead: String, item: String, connective: &str, end: &'static str) {
        let (place, items) = self.lists.entry((lead.clone(), end)).or_insert((self.sentences.len(), Vec::new()));
        if items.is_empty() {
            self.sentences.push(String::new());
        }
        if !items.contains(&item) {
            items.push(item);
        }
        self.sentences[*place] = format!("{lead}{}{end}", abridged(items.clone(), connective));
    }

    fn on_play(&mut self, node: usize, claim: &'a Claim, temporal: &Temporal<Formula>) {
        let is_of = |play: &&Play| claim.edges.first().is_some_and(|edge| play.edges.contains(edge));
        let mut deviations = self.evidence.plays.iter().filter_map(|play| Some((play, play.deviation.as_ref()?)));
        let play = match self.evidence.plays.iter().find(is_of) {
            Some(Play { deviation: Some(_), .. }) => "the play of the deviation",
            _ if deviations.clone().next().is_some() => "the play without a deviation",
            _ => "the play",
        };
        // The sentence about a deviation says how it would be without.
        let text = |subformula: usize| &self.outline.0[subformula].text;
        if deviations.any(|(play, deviation)| {
            play.claim.node == node
                && deviation.held == claim.holds
                && text(deviation.subformula) == text(claim.subformula)
        }) {
            return;
        }
        let edges = self.edges(claim);
        let end = edges.last().map_or(node, |edge| edge.to);
        if claim.proof == Proof::Path || matches!(temporal, Temporal::Next(_)) && edges.len() == 1 {
            let findings = self.findings(&claim.premises, end);
            let facts = findings.clause(", where ");
            if !edges.is_empty() && findings.rest.is_empty() && !facts.is_empty() {
                let lead = format!("From state {node}, {play} reaches state {end} in {}, where ", steps(edges.len()));
                return findings.facts.into_iter().for_each(|fact| self.list(lead.clone(), fact, "and", "."));
            }
            let sentence = match edges.len() {
                0 => format!("In state {node}, {} at once{}.", self.stated(claim), findings.clause(": ")),
                length => format!("From state {node}, {play} reaches state {end} in {}{facts}.", steps(length)),
            };
            return self.say(sentence, findings);
        }
        let branches = edges.windows(2).any(|pair| pair[0].from == pair[1].from);
        let play = if branches { format!("every branch of {play}") } else { play.to_owned() };
        let operand = &self.outline.0[self.outline.0[claim.subformula].operands[0]].text;
        let sentence = match temporal {
            Temporal::Next(_) if edges.is_empty() => format!("In state {node} the joint action has no successor."),
            Temporal::Next(_) => format!("From state {node}, on {play} `{operand}` fails at the next step."),
            Temporal::Finally(_) => {
                let (who, verb) = if branches { (play.replace("every", "no"), "comes") } else { (play, "never comes") };
                return self.list(format!("From state {node}, {who} {verb} to "), format!("`{operand}`"), "or", ".");
            }
            Temporal::Globally(_) => format!("From state {node}, on {play} `{operand}` always holds."),
            Temporal::Until(..) => format!("From state {node}, on {play} {}.", self.stated(claim)),
        };
        self.sentences.push(sentence);
    }

    fn no_deviation(&mut self, node: usize, claim: &Claim) {
        let (mut body, mut holds) = (self.outline.0[claim.subformula].operands[0], claim.holds);
        while let formula @ (Formula::Binding(..) | Formula::Not(_)) = self.outline.0[body].formula {
            (body, holds) = (self.outline.0[body].operands[0], holds != matches!(formula, Formula::Not(_)));
        }
        let who = listed(&self.evidence.subformulae[claim.subformula].agents, "and");
        let (lead, item) = (format!("In state {node}, no deviation of {who} makes "), &self.outline.0[body].text);
        self.list(lead, format!("`{item}`"), "or", if holds { " fail." } else { " hold." });
    }

    pub(in crate::evidence) fn strategic(&mut self, node: usize, claim: &'a Claim) {
        let stated = self.stated(claim);
        match (claim.proof, self.outline.0[claim.subformula].formula) {
            (Proof::Truncated, _) => self.sentences.push(format!("In state {node}, {stated}.")),
            (_, Formula::Play(_, temporal)) => self.on_play(node, claim, temporal),
            (Proof::Open, _) => self.no_deviation(node, claim),
            _ => self.quantifiers(node, claim),
        }
    }
}
