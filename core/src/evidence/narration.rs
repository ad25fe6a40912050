//! A few plain sentences that follow the main line of a piece of evidence.

use std::collections::{HashMap, HashSet};

use super::outline::Outline;
use super::wording::names;
use crate::budget::unless_lean;
use crate::check::{AtlMode, Frame};
use crate::model::{Formula, GroupKnowledge, Role, Temporal};
use crate::options::Recall;
use crate::report::{Claim, Edge, Evidence, Premise, Proof};
use crate::text::listed;

const SENTENCES: usize = 8;
const FACTS: usize = 6;

pub(super) fn steps(count: usize) -> String {
    if count == 1 { "1 step".to_owned() } else { format!("{count} steps") }
}

/// What some claims come down to at one node: facts about its state, and claims that need more.
#[derive(Default)]
pub(super) struct Findings<'a> {
    pub facts: Vec<String>,
    pub rest: Vec<(usize, &'a Claim)>,
}

impl Findings<'_> {
    /// The facts as a clause that begins with `lead`, or nothing.
    pub fn clause(&self, lead: &str) -> String {
        let mut facts = self.facts.clone();
        if facts.len() > FACTS {
            facts.splice(FACTS - 1.., ["so on".to_owned()]);
        }
        if facts.is_empty() { String::new() } else { format!("{lead}{}", listed(&facts, "and")) }
    }
}

pub(super) struct Narrator<'a> {
    pub evidence: &'a Evidence,
    pub outline: &'a Outline<'a>,
    frame: &'a Frame,
    pub sentences: Vec<String>,
    /// The subformulae told of already. One that recurs along a path is told once.
    told: HashSet<usize>,
    /// By its beginning and end, the place of a sentence that lists several things, and those.
    pub lists: HashMap<(String, &'static str), (usize, Vec<String>)>,
}

impl<'a> Narrator<'a> {
    pub fn claim(&self, premise: &Premise) -> Option<&'a Claim> {
        self.evidence.nodes[premise.node].claims.iter().find(|claim| claim.subformula == premise.subformula)
    }

    pub fn edges(&self, claim: &Claim) -> Vec<&'a Edge> {
        claim.edges.iter().map(|&edge| &self.evidence.edges[edge]).collect()
    }

    pub fn stated(&self, claim: &Claim) -> String {
        let (entry, model) = (&self.outline.0[claim.subformula], &self.frame.system.encoding.model);
        match entry.formula {
            Formula::Red(agent) | Formula::Green(agent) => {
                let red = matches!(entry.formula, Formula::Red(_)) == claim.holds;
                format!("{} is in a {} state", model.agents[*agent].name, if red { "red" } else { "green" })
            }
            Formula::Strategy(_, sharers, _) if claim.proof == Proof::Fact => {
                format!("{} have no strategy to share", listed(&names(model, sharers), "and"))
            }
            _ => format!("`{}` {}", entry.text, if claim.holds { "holds" } else { "fails" }),
        }
    }

    /// The findings of those of `premises` that are at `node`.
    pub fn findings(&self, premises: &[Premise], node: usize) -> Findings<'a> {
        let mut findings = Findings::default();
        let mut seen: HashSet<usize> = HashSet::new();
        let mut pending: Vec<&Premise> = premises.iter().rev().filter(|premise| premise.node == node).collect();
        while let Some(premise) = pending.pop() {
            let Some(claim) = self.claim(premise).filter(|claim| seen.insert(claim.subformula)) else { continue };
            let is_local = claim.premises.iter().all(|premise| premise.node == node) && claim.edges.is_empty();
            let is_temporal = matches!(self.outline.0[claim.subformula].formula, Formula::Path(_) | Formula::Play(..));
            match claim.proof {
                Proof::Fact if !findings.facts.contains(&self.stated(claim)) => findings.facts.push(self.stated(claim)),
                Proof::Fact => {}
                Proof::Premises | Proof::Along | Proof::Path if is_local && !is_temporal => {
                    pending.extend(claim.premises.iter().rev())
                }
                _ => findings.rest.push((node, claim)),
            }
        }
        findings
    }

    pub fn say(&mut self, sentence: String, then: Findings<'a>) {
        self.sentences.push(sentence);
        then.rest.into_iter().for_each(|(node, claim)| self.tell(node, claim));
    }

    fn path(&mut self, node: usize, claim: &'a Claim) {
        let edges = self.edges(claim);
        let end = edges.last().map_or(node, |edge| edge.to);
        let (on_the_way, at_end) = (self.findings(&claim.premises, node), self.findings(&claim.premises, end));
        let meanwhile = if end == node { String::new() } else { on_the_way.clause(" Until then ") };
        let (length, facts, stop) =
            (steps(edges.len()), at_end.clause(", where "), if meanwhile.is_empty() { "" } else { "." });
        self.say(format!("From state {node}, a run reaches state {end} in {length}{facts}.{meanwhile}{stop}"), at_end);
    }

    fn lasso(&mut self, node: usize, claim: &'a Claim) {
        let Some(back) = self.edges(claim).pop() else { return };
        let fair = if self.frame.fairness.is_empty() { "a run" } else { "a fair run" };
        let shape = if back.from != back.to {
            format!("loop for ever, from state {} back to state {}", back.from, back.to)
        } else if back.to == node {
            "stay there for ever".to_owned()
        } else {
            format!("go to state {} and stay there for ever", back.to)
        };
        let findings = self.findings(&claim.premises, node);
        let lead = if matches!(self.outline.0[claim.subformula].formula, Formula::Ctl(..)) {
            ", and all along it "
        } else {
            ". At its start "
        };
        self.say(format!("From state {node}, {fair} can {shape}{}.", findings.clause(lead)), findings);
    }

    /// A temporal operator of LTL, on a lasso that has been told of.
    fn along(&mut self, node: usize, claim: &'a Claim) {
        let onward = |claim: &'a Claim| claim.premises.iter().find(|premise| premise.subformula == claim.subformula);
        let operands = |claim: &Claim| {
            claim.premises.iter().filter(|p| p.subformula != claim.subformula).cloned().collect::<Vec<_>>()
        };
        let (mut last, mut visited) = (claim, HashSet::from([node]));
        while let Some(next) = onward(last).filter(|next| visited.insert(next.node)).and_then(|next| self.claim(next)) {
            last = next;
        }
        if onward(last).is_some() {
            let findings = self.findings(&operands(claim), node);
            let what = if findings.facts.is_empty() { self.stated(claim) } else { findings.clause("for instance ") };
            let sentence = match (findings.rest.is_empty(), findings.facts.len()) {
                (true, 1) => format!("From state {node} on, {} at every step.", findings.clause("")),
                _ => format!("On this run from state {node} on, {what}."),
            };
            return self.say(sentence, findings);
        }
        let end = last.premises.first().map_or(node, |premise| premise.node);
        let findings = self.findings(&last.premises, end);
        if findings.facts.is_empty() {
            findings.rest.into_iter().for_each(|(node, claim)| self.tell(node, claim));
        } else {
            self.say(format!("In state {end} of this run, {}.", findings.clause("")), findings);
        }
    }

    fn doubt(&mut self, node: usize, claim: &'a Claim) {
        let (edges, formula) = (self.edges(claim), self.outline.0[claim.subformula].formula);
        let end = edges.last().map_or(node, |edge| edge.to);
        let findings = self.findings(&claim.premises, end);
        let who = |edge: &Edge| match edge.agents.as_deref().unwrap_or_default() {
            agents @ [_, _, ..] => format!("{} together", listed(agents, "and")),
            agents => listed(agents, "and"),
        };
        let green = formula.agents(Role::Colour);
        let facts = match green {
            [] => findings.clause(", where "),
            _ => format!(
                ", which is green for {}{}",
                listed(&names(&self.frame.system.encoding.model, green), "and"),
                findings.clause(" and where ")
            ),
        };
        let link = |edge: &&Edge| format!("{} cannot tell state {} from state {}", who(edge), edge.from, edge.to);
        let sentence = match (&edges[..], formula) {
            (_, Formula::Obliged(..)) => format!("The system can be in state {end}{facts}."),
            ([], _) => format!(
                "In state {node}, {}, since what is false there is not known{}.",
                self.stated(claim),
                findings.clause(": ")
            ),
            ([only], _) if only.agents.as_ref().is_some_and(Vec::is_empty) => {
                format!("The system can be in state {end}{facts}.")
            }
            ([first, .., last], _) if edges.len() > FACTS => {
                format!(
                    "A chain of {} doubts leads on: {}, and so on, until {}{facts}.",
                    edges.len(),
                    link(first),
                    link(last)
                )
            }
            _ => format!(
                "{}{facts}. So in state {node}, {}.",
                listed(&edges.iter().map(link).collect::<Vec<_>>(), "and"),
                self.stated(claim)
            ),
        };
        self.say(sentence + &self.despite_recall(&edges), findings);
    }

    /// What the histories behind some doubts have in common, as a further sentence, or nothing.
    fn despite_recall(&self, doubts: &[&Edge]) -> String {
        let is_of_someone = |edge: &&&Edge| edge.agents.as_ref().is_some_and(|agents| !agents.is_empty());
        let Some([moment, _]) = doubts.iter().find(is_of_someone).and_then(|edge| edge.moments) else {
            return String::new();
        };
        match (self.evidence.moments[moment].time, self.evidence.recall) {
            (0, _) => " That is so at the start, before any step.".to_owned(),
            (time, Some(Recall::Perfect)) => {
                format!(" Memory does not help: runs of {} lead there that look the same all the way.", steps(time))
            }
            (time, _) => {
                format!(" The clock does not help: runs of {} lead there that end looking the same.", steps(time))
            }
        }
    }

    fn game(&mut self, node: usize, claim: &Claim, group: &[usize], goal: &Temporal<Formula>) {
        let entry = &self.outline.0[claim.subformula];
        let operand = |place: usize| &self.evidence.subformulae[entry.operands[place]].english;
        let aim = match goal {
            Temporal::Next(_) => format!("at the next step {}", operand(0)),
            Temporal::Finally(_) => format!("sooner or later {}", operand(0)),
            Temporal::Globally(_) => format!("at every moment {}", operand(0)),
            Temporal::Until(..) => format!("{} until {}", operand(0), operand(1)),
        };
        let who = if group.is_empty() {
            "the empty group".to_owned()
        } else {
            listed(&names(&self.frame.system.encoding.model, group), "and")
        };
        let imperfect = self.frame.atl_mode == AtlMode::ImperfectInformation;
        let plays = if self.frame.assumes_fairness() { "every fair play" } else { "every play" };
        let views = if imperfect { ", which goes by views alone," } else { "" };
        self.sentences.push(match (claim.holds, claim.proof) {
            (true, Proof::Open) => format!("From state {node}, {who} can avoid either way of missing the goal, though not both by one strategy."),
            (true, _) => format!("From state {node}, the strategy of {who} in the table{views} makes sure that on {plays} {aim}."),
            (false, Proof::Open) => format!("From state {node}, {who} could make sure that {aim} by seeing the whole state, but every choice of one action for each view loses some play."),
            (false, _) => format!("From state {node}, {who} cannot make sure that {aim}: the table has an answer to every move."),
        });
        if let Some(edge) = self.edges(claim).into_iter().find(|edge| !claim.holds && edge.agents.is_some()) {
            self.sentences
                .push(format!("The answers start in state {}, which {who} cannot tell from state {node}.", edge.to));
        }
    }

    fn open(&mut self, node: usize, claim: &Claim) {
        let about = match self.outline.0[claim.subformula].formula {
            Formula::Ctl(..) | Formula::Quantified(..) => "every run from there",
            Formula::Knows(GroupKnowledge::Common, ..) => "every chain of doubts from there",
            Formula::Obliged(..) => "every green state",
            _ if self.evidence.recall.is_some() => "every run that looks the same",
            _ => "every state that looks the same",
        };
        let stated = self.stated(claim);
        self.sentences
            .push(format!("In state {node}, {stated}. That depends on {about}, so no single trace can show it."));
    }

    fn tell(&mut self, node: usize, claim: &'a Claim) {
        // A fixpoint's path is made of many claims about one subformula, and each is a step of the story.
        let in_fixpoint = !self.outline.0[claim.subformula].binders.is_empty();
        if self.sentences.len() > SENTENCES
            || !self.told.insert(if in_fixpoint {
                claim.subformula + self.outline.0.len() * (node + 1)
            } else {
                claim.subformula
            })
        {
            return;
        }
        match (claim.proof, self.outline.0[claim.subformula].formula) {
            (_, Formula::Atl(group, goal)) if unless_lean().is_ok() => self.game(node, claim, group, goal),
            (_, Formula::Strategy(..) | Formula::Binding(..) | Formula::Play(..)) if unless_lean().is_ok() => {
                self.strategic(node, claim);
            }
            (Proof::Path, _) => self.path(node, claim),
            (Proof::Lasso, _) => self.lasso(node, claim),
            (Proof::Along, _) => self.along(node, claim),
            (Proof::Doubt, _) => self.doubt(node, claim),
            (Proof::Open, _) => self.open(node, claim),
            _ => self.sentences.push(format!("In state {node}, {}.", self.stated(claim))),
        }
    }
}

pub(super) fn narrate(evidence: &Evidence, outline: &Outline, frame: &Frame) -> Vec<String> {
    let Some((root, claim)) = evidence.nodes.first().and_then(|root| Some((root, root.claims.first()?))) else {
        return Vec::new();
    };
    let mut narrator =
        Narrator { evidence, outline, frame, sentences: Vec::new(), told: HashSet::new(), lists: HashMap::new() };
    let findings = narrator.findings(&[Premise { node: 0, subformula: claim.subformula }], 0);
    if findings.facts.is_empty() {
        findings.rest.into_iter().for_each(|(node, claim)| narrator.tell(node, claim));
    } else {
        narrator.say(
            format!("In {}state 0, {}.", if root.info.initial { "initial " } else { "" }, findings.clause("")),
            findings,
        );
    }
    if narrator.sentences.is_empty() {
        // Only a fixpoint can rest on nothing but itself.
        let why = "the fixpoint's variable leads back to itself in this state, which makes `nu` true and `mu` false";
        narrator.sentences.push(format!("In state 0, {}: {why}.", narrator.stated(claim)));
    }
    let mut sentences = narrator.sentences;
    if sentences.len() > SENTENCES {
        sentences.splice(SENTENCES.., ["The trace goes on in the same way.".to_owned()]);
    }
    if evidence.nodes.iter().flat_map(|node| &node.claims).any(|claim| claim.proof == Proof::Truncated) {
        sentences.push("The evidence is too large to show whole; it can be continued from any state.".to_owned());
    }
    sentences
}
