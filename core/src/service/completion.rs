//! The names in scope at a place, and the reserved words that fit it.

use super::list::List;
use super::reading::Section;
use super::scan::{Expected, Scan, Subject};
use super::spelling::{Spelling, Written};
use super::symbols::SymbolId;
use super::words::{BINDING, EVERY_STRATEGY, SOME_STRATEGY, about_recall, on_play};
use super::{Completion, Completions, Document, TokenKind, Topic};
use crate::options::Recall;
use crate::syntax::{AGENT_SECTIONS, Gap, Kind, LOCAL_STATE, OLDER_SECTIONS, ONE_LINE_SECTIONS, RECALL};

/// The words that may only begin an entry of the Formulae section.
const LOGICS: [&str; 3] = ["LTL", "CTL*", "MU"];
/// The operators that a protocol's test may have within it.
const KNOWING: [&str; 4] = ["K", "GK", "DK", "GCK"];
const TENSES: [&str; 3] = ["X", "F", "G"];
const COALITIONS: [&str; 4] = ["<g>X", "<g>F", "<g>G", "<g>U"];

impl Document {
    /// What may be written at `offset`. Nothing within a comment or a number, or after `end`.
    pub fn completions(&self, offset: usize) -> Option<Completions> {
        let (reading, offset) = (self.reading(), self.byte(offset));
        let lexemes = &reading.lexemes;
        if lexemes.comment_before(offset).is_some_and(|comment| offset <= comment.span.end) {
            return None;
        }
        let mut next = lexemes.first_from(offset);
        let mut from = offset;
        match lexemes.all[..next].last().filter(|last| offset <= last.span.end) {
            Some(last) if last.kind == Kind::Number => return None,
            Some(last) if last.kind != Kind::Symbol => (next, from) = (next - 1, last.span.start),
            _ => {}
        }
        let line = lexemes.first_from(self.offsets.line(self.offsets.line_of(from)).0);
        if line < next && lexemes.before(next, 1) == "end" {
            return None;
        }

        let section = reading.section_at(from);
        let mut scan = Scan::new(reading, section.map_or("", |section| section.name));
        let is_between_sections = section.is_none_or(|section| section.name == "Agent");
        let statement = lexemes.all[..next].last().and_then(|last| reading.statement_at(last.span.start));
        let first = match statement.filter(|s| section.is_some_and(|section| section.body.start <= s.span.start)) {
            _ if is_between_sections => line,
            Some(statement) => lexemes.first_from(statement.span.start),
            None => next,
        };
        for index in first..next {
            scan.advance(index);
        }

        let start = lexemes.all.get(first).map_or(from, |token| token.span.start);
        let has_indices =
            lexemes.is_word(next) && lexemes.all[next].span.start == from && lexemes.text(next + 1) == "[";
        let mut list = List::new(reading, section, start, has_indices);
        let begins = first >= next || lexemes.before(next, 1) == ";";
        if is_between_sections && !scan.is_constant() {
            list.headings(next);
        } else {
            // A parenthesis just after a quantifier most often begins a binding.
            let follows_quantifier = matches!(lexemes.before(next, 2), ">" | "]") && lexemes.before(next, 1) == "(";
            if follows_quantifier && scan.expected == Expected::Operand && scan.has_strategy_variable() {
                list.every(TokenKind::Agent);
            }
            list.expected(&scan, scan.expected);
            // The line before may only lack its `;`.
            let begins_line =
                lexemes.all.get(next).is_some_and(|word| word.span.start == from && word.gap == Gap::LineBreak);
            if matches!(scan.expected, Expected::Operator(_)) && (begins_line || line >= next) {
                list.expected(&scan, scan.operand());
            }
            if begins {
                list.statement_words(&scan);
            }
        }
        if list.section_name() != "Formulae" || !(begins || lexemes.past_for(first) == next) {
            list.items.retain(|item| item.kind != TokenKind::Modality || !LOGICS.contains(&item.label.as_str()));
        }
        list.end(from, begins || line >= next, &scan);
        let qualified = matches!(scan.expected, Expected::Member(_));
        Some(Completions { from: self.unit(from), qualified, items: list.items })
    }
}

impl List<'_> {
    /// What may stand between sections, before the token `next`.
    fn headings(&mut self, next: usize) {
        let lexemes = &self.reading.lexemes;
        let names_agent = lexemes.before(next, 1) == "Agent" && lexemes.before(next, 2) != "end";
        match self.section {
            _ if names_agent && self.reading.file.agents.len() == 1 => self.words(TokenKind::Agent, &["Environment"]),
            _ if names_agent => {}
            Some(_) if self.reading.is_older() => self.words(TokenKind::Section, &OLDER_SECTIONS),
            Some(_) => self.words(TokenKind::Section, &AGENT_SECTIONS),
            None => {
                self.topic(TokenKind::Section, Topic::File);
                self.words(TokenKind::Keyword, &["for"]);
            }
        }
    }

    fn statement_words(&mut self, scan: &Scan) {
        if self.section_name() == "Protocol" && !self.reading.is_older() {
            self.words(TokenKind::Keyword, &["Other"]);
        }
        if scan.expected != Expected::Nothing && !matches!(self.section_name(), "InitStates" | "RedStates") {
            self.words(TokenKind::Keyword, &["for"]);
        }
    }

    /// The section's `end`, if it has none but what is being typed at `from`.
    fn end(&mut self, from: usize, may_end: bool, scan: &Scan) {
        let lacks_end = |section: &&Section| {
            !ONE_LINE_SECTIONS.contains(&section.name) && section.end.is_none_or(|end| end.start == from)
        };
        let is_due = may_end && !scan.is_in_list() && !matches!(scan.expected, Expected::Member(_));
        if is_due && let Some(section) = self.section.filter(lacks_end) {
            self.words(TokenKind::Section, &[&format!("end {}", section.name)]);
        }
    }

    fn agents_at(&self, token: usize) -> Vec<SymbolId> {
        self.reading.symbols.find(TokenKind::Agent, None, &Written::at(&self.reading.lexemes, token).spelling)
    }

    fn variables(&self, owners: &[SymbolId], name: &Spelling) -> Vec<SymbolId> {
        owners.iter().flat_map(|&owner| self.reading.symbols.find(TokenKind::Variable, Some(owner), name)).collect()
    }

    /// The agent whose view limits what may be named here.
    fn viewer(&self, scan: &Scan) -> Option<SymbolId> {
        if scan.is_in_test() { None } else { self.agent() }
    }

    /// Whether this is the condition of an evolution line.
    fn tests_actions(&self, scan: &Scan) -> bool {
        scan.is_past_if && matches!(self.section_name(), "Evolution" | "Ev")
    }

    fn expected(&mut self, scan: &Scan, expected: Expected) {
        let (symbols, own) = (&self.reading.symbols, self.agent());
        match expected {
            Expected::Nothing if self.section_name() == "Semantics" => {
                self.words(TokenKind::Keyword, &["MultiAssignment", "SingleAssignment"]);
            }
            Expected::Nothing if self.section_name() == RECALL => {
                for recall in Recall::ALL {
                    let (label, meaning) = (recall.word().to_owned(), Some(about_recall(recall).to_owned()));
                    self.add(Completion { label, kind: TokenKind::Keyword, detail: None, meaning, snippet: None });
                }
            }
            Expected::Nothing | Expected::NewName | Expected::NewItem | Expected::Binder(_) => {}
            Expected::In => self.words(TokenKind::Keyword, &["in"]),
            Expected::Type => {
                self.numbers(scan);
                self.words(TokenKind::Keyword, &["boolean"]);
            }
            Expected::Number => self.numbers(scan),
            Expected::Lobsvar => {
                let mut hidden = symbols.owned(TokenKind::Variable, symbols.environment.as_slice());
                hidden.retain(|&id| !symbols.all[id].is_public);
                self.symbols(&hidden);
            }
            Expected::OwnAction => self.owned(TokenKind::Action, own.as_slice()),
            Expected::LocalState => {
                self.owned(TokenKind::Value, &self.variables(own.as_slice(), &Spelling::new(LOCAL_STATE, &[])));
            }
            Expected::Agent if scan.is_atop_test() => self.symbols(own.as_slice()),
            Expected::Agent => self.every(TokenKind::Agent),
            Expected::Group => self.every(TokenKind::Group),
            Expected::AgentOrGroup => [TokenKind::Agent, TokenKind::Group].into_iter().for_each(|k| self.every(k)),
            Expected::Followed => self.locals(scan, TokenKind::StrategyVariable),
            Expected::Member(agent) => self.members(scan, agent),
            Expected::ValueOf(subject) => self.values(scan, subject),
            Expected::Tense => self.words(TokenKind::Modality, &TENSES),
            Expected::Operand => self.operands(scan),
            Expected::Operator(_) => self.operators(scan),
        }
        if scan.is_in_list() && expected == scan.operand() {
            self.words(TokenKind::Keyword, &["for"]);
        }
    }

    fn members(&mut self, scan: &Scan, agent: usize) {
        let symbols = &self.reading.symbols;
        let mut variables = symbols.owned(TokenKind::Variable, &self.agents_at(agent));
        if let Some(own) = self.viewer(scan) {
            // An agent's own variables take no prefix, so a family's are another member's, and hidden.
            let view = symbols.view(own);
            let is_foreign = |id: SymbolId| self.reading.is_older() || symbols.all[id].owner != Some(own);
            variables.retain(|&id| view.binary_search(&id).is_ok() && is_foreign(id));
        }
        self.symbols(&variables);
        if scan.is_in_formula() && !scan.is_in_test() {
            for label in ["RedStates", "GreenStates"].map(str::to_owned) {
                self.add(Completion { label, kind: TokenKind::Keyword, detail: None, meaning: None, snippet: None });
            }
        } else if self.tests_actions(scan) {
            self.words(TokenKind::Keyword, &["Action"]);
        }
    }

    fn values(&mut self, scan: &Scan, subject: Subject) {
        let (reading, own) = (self.reading, self.viewer(scan));
        let owners = subject.agent.map_or_else(|| own.into_iter().collect(), |agent| self.agents_at(agent));
        if reading.lexemes.text(subject.name) == "Action" {
            return self.owned(TokenKind::Action, &owners);
        }
        let variables = self.variables(&owners, &Written::at(&reading.lexemes, subject.name).spelling);
        self.owned(TokenKind::Value, &variables);
        let written = variables.first().and_then(|&id| reading.type_of(&reading.symbols.all[id]));
        let is_boolean = written.as_ref().map(|written| written.starts_with("boolean"));
        self.terms(scan, is_boolean != Some(true) && !written.is_some_and(|written| written.starts_with('{')));
        if is_boolean != Some(false) {
            self.words(TokenKind::Literal, &["true", "false"]);
        }
    }

    /// The names that a value may begin with.
    fn terms(&mut self, scan: &Scan, with_numbers: bool) {
        let (symbols, own, tests_actions) = (&self.reading.symbols, self.viewer(scan), self.tests_actions(scan));
        self.owned(TokenKind::Variable, own.as_slice());
        let is_readable =
            |&id: &SymbolId| own.is_none_or(|own| tests_actions || id != own && symbols.environment == Some(id));
        self.symbols(&symbols.of_kind(TokenKind::Agent).filter(is_readable).collect::<Vec<SymbolId>>());
        if with_numbers {
            self.numbers(scan);
            self.words(TokenKind::Keyword, &["sum"]);
        }
    }

    fn operands(&mut self, scan: &Scan) {
        let in_formula = scan.is_in_formula();
        if in_formula {
            self.locals(scan, TokenKind::FixpointVariable);
            self.every(TokenKind::Proposition);
        }
        self.terms(scan, true);
        if self.tests_actions(scan) {
            self.words(TokenKind::Keyword, &["Action"]);
        }
        if scan.is_in_test() {
            self.words(TokenKind::Modality, &KNOWING);
        } else if self.section_name() == "Protocol" {
            self.words(TokenKind::Modality, &["K"]);
        } else if in_formula {
            [Topic::Time, Topic::Knowledge].into_iter().for_each(|topic| self.topic(TokenKind::Modality, topic));
            self.words(TokenKind::Modality, &COALITIONS);
        }
        if scan.allows_strategies() {
            self.words(TokenKind::Modality, &[SOME_STRATEGY, EVERY_STRATEGY]);
            if scan.has_strategy_variable() {
                self.words(TokenKind::Modality, &[BINDING]);
            }
        }
        if scan.is_in_play() {
            TENSES.into_iter().for_each(|tense| self.add_word(TokenKind::Modality, tense, on_play(tense)));
        }
        if scan.has_paths {
            self.words(TokenKind::Modality, &TENSES);
        }
        if scan.has_fixpoints {
            self.words(TokenKind::Modality, &["mu", "nu"]);
        }
        self.words(TokenKind::Keyword, &["all", "any"]);
    }

    fn operators(&mut self, scan: &Scan) {
        let lacks_if = !scan.is_past_if && matches!(self.section_name(), "Evolution" | "Ev" | "Evaluation");
        if scan.is_in_loop() {
            self.words(TokenKind::Keyword, &["where", "and", "or"]);
        } else if scan.operand() == Expected::Operand {
            self.words(TokenKind::Keyword, if lacks_if { &["if", "and", "or"] } else { &["and", "or"] });
        }
        if scan.allows_until() {
            self.words(TokenKind::Modality, &["U"]);
        } else if scan.is_in_play_until() {
            self.add_word(TokenKind::Modality, "U", on_play("U"));
        }
    }
}
