//! What may come next in a statement, judged from its tokens so far.
//!
//! This serves where there is no tree: at the cursor, and in a broken statement. It accepts any tokens at all.

use super::TokenKind;
use super::reading::{Reading, declaring_sign};
use crate::syntax::{Kind, MAX_DEPTH, ONE_LINE_SECTIONS};

/// The tokens of `name` or `Agent.name`. The name may be `Action`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Subject {
    pub agent: Option<usize>,
    pub name: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Expected {
    /// Only a sign.
    Nothing,
    /// What the statement declares.
    NewName,
    /// A value or an action that is being declared.
    NewItem,
    /// A loop, fixpoint or strategy variable that is being declared.
    Binder(TokenKind),
    /// The `in` after a loop's variable.
    In,
    Type,
    /// A constant expression.
    Number,
    Lobsvar,
    OwnAction,
    /// In the older ISPL.
    LocalState,
    Agent,
    Group,
    AgentOrGroup,
    /// The strategy variable after `(Agent,`.
    Followed,
    /// What follows the dot after the agent at this token.
    Member(usize),
    /// What follows `=` or `<>`.
    ValueOf(Subject),
    /// What follows `<g>`.
    Tense,
    Operand,
    /// An operand is complete.
    Operator(Option<Subject>),
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Bracket {
    Plain,
    /// Of `KH`, up to its first comma.
    Assumption,
    /// After `A`, `E` or `<g>`.
    Until,
    /// Of `(Agent, x)`.
    Binding,
    List,
    Index,
    Loop,
}

struct Open {
    bracket: Bracket,
    /// What was expected before it, and is again after an index or a loop.
    outer: Expected,
    is_constant: bool,
    /// Whether it is, or is within, the parenthesis of a protocol's test.
    is_test: bool,
}

pub(super) struct Bound {
    pub token: usize,
    pub kind: TokenKind,
    /// A loop's variable is not yet in scope in its own bounds.
    pub is_in_scope: bool,
    /// How many brackets are around its scope.
    depth: usize,
    /// Whether `all`, `any`, `sum` or a quantifier over strategies binds it, so that a connective ends its scope.
    is_tight: bool,
}

pub(super) struct Scan<'a> {
    reading: &'a Reading,
    section: &'static str,
    open: Vec<Open>,
    /// Whether the last loop's word was other than `for`.
    is_tight: bool,
    /// The token that closed the last loop.
    loop_end: Option<usize>,
    /// Within `<g>`, how many brackets are around it.
    coalition: Option<usize>,
    /// In the scope of an `(Agent, x)`, how many brackets are around the outermost.
    binding: Option<usize>,
    /// Whether the formula began with `LTL` or `CTL*`.
    pub has_paths: bool,
    /// Whether it began with `MU`.
    pub has_fixpoints: bool,
    /// The variables in scope, outermost first.
    pub bound: Vec<Bound>,
    pub is_past_if: bool,
    pub expected: Expected,
}

fn is_formula_section(section: &str) -> bool {
    matches!(section, "Fairness" | "Formulae")
}

fn is_loop_word(word: &str) -> bool {
    matches!(word, "for" | "all" | "any" | "sum")
}

impl<'a> Scan<'a> {
    pub fn new(reading: &'a Reading, section: &'static str) -> Self {
        let expected = match section {
            _ if declaring_sign(section).is_some() => Expected::NewName,
            _ if ONE_LINE_SECTIONS.contains(&section) => Expected::Nothing,
            "Protocol" | "Ev" if reading.is_older() => Expected::LocalState,
            _ => Expected::Operand,
        };
        Self {
            reading,
            section,
            open: Vec::new(),
            is_tight: false,
            loop_end: None,
            coalition: None,
            binding: None,
            has_paths: false,
            has_fixpoints: false,
            bound: Vec::new(),
            is_past_if: false,
            expected,
        }
    }

    fn innermost(&self) -> Option<Bracket> {
        self.open.last().map(|open| open.bracket)
    }

    pub fn is_in_list(&self) -> bool {
        self.innermost() == Some(Bracket::List)
    }

    pub fn is_in_loop(&self) -> bool {
        self.innermost() == Some(Bracket::Loop)
    }

    pub fn allows_until(&self) -> bool {
        !self.is_constant() && (self.has_paths || self.innermost() == Some(Bracket::Until))
    }

    /// Whether `<<x>>` and `[[x]]` may stand in this statement.
    pub fn allows_strategies(&self) -> bool {
        self.section == "Formulae" && !self.has_paths && !self.has_fixpoints
    }

    pub fn has_strategy_variable(&self) -> bool {
        self.bound.iter().any(|bound| bound.kind == TokenKind::StrategyVariable)
    }

    /// Whether `X`, `F` and `G` would here be about the play of some strategies.
    pub fn is_in_play(&self) -> bool {
        self.allows_strategies() && self.binding.is_some()
    }

    /// The same for `U`, which ends the scope of a binding unless it stands in further brackets.
    pub fn is_in_play_until(&self) -> bool {
        let is_enclosed = self.binding.is_some_and(|depth| depth < self.open.len());
        self.is_in_play() && is_enclosed && self.innermost() == Some(Bracket::Plain) && !self.is_constant()
    }

    /// Whether this is within an index or a loop's parentheses.
    pub fn is_constant(&self) -> bool {
        self.open.last().is_some_and(|open| open.is_constant)
    }

    pub fn is_in_test(&self) -> bool {
        self.open.last().is_some_and(|open| open.is_test)
    }

    /// Whether this is just within the `K(` that a test begins with.
    pub fn is_atop_test(&self) -> bool {
        matches!(&self.open[..], [.., outer, inner] if inner.is_test && !outer.is_test)
            || matches!(&self.open[..], [only] if only.is_test)
    }

    /// Whether names are read as in a formula: outside every agent, and perhaps as propositions.
    pub fn is_in_formula(&self) -> bool {
        is_formula_section(self.section) || self.is_in_test()
    }

    /// What an operand or an item is here.
    pub fn operand(&self) -> Expected {
        match (self.is_in_list(), self.section) {
            _ if self.is_constant() => Expected::Number,
            (false, "Constants" | "Obsvars" | "Vars") => Expected::Number,
            (false, "Groups") => Expected::Nothing,
            (false, section) if ONE_LINE_SECTIONS.contains(&section) => Expected::Nothing,
            (false, _) => Expected::Operand,
            (true, "Obsvars" | "Vars" | "Actions" | "Action" | "Lstate") => Expected::NewItem,
            (true, "Lobsvars") => Expected::Lobsvar,
            (true, "Lgreen") => Expected::LocalState,
            (true, "Protocol") if !self.is_in_test() => Expected::OwnAction,
            (true, _) => Expected::Agent,
        }
    }

    /// Passes the token at `index`. If it is a name, returns what was expected of it.
    pub fn advance(&mut self, index: usize) -> Option<Expected> {
        let lexemes = &self.reading.lexemes;
        let (text, next) = (lexemes.text(index), lexemes.text(index + 1));
        let in_formula = is_formula_section(self.section);
        self.expected = match (text, self.expected) {
            (_, expected) if is_loop_word(text) && next == "(" => {
                self.is_tight = text != "for";
                expected
            }
            ("in", Expected::In) => Expected::Number,
            ("where", Expected::Operator(_)) if self.is_in_loop() => {
                self.pass_bounds();
                Expected::Number
            }
            ("mu" | "nu", Expected::Operand) if in_formula && lexemes.is_identifier(index + 1) => {
                Expected::Binder(TokenKind::FixpointVariable)
            }
            ("MU", Expected::Operand) if in_formula && next != "." => {
                self.has_fixpoints = true;
                Expected::Operand
            }
            ("LTL" | "CTL*", Expected::Operand) if in_formula => {
                self.has_paths = true;
                Expected::Operand
            }
            ("KH", _) if next == "(" => Expected::Operand,
            _ if lexemes.is_identifier(index) || matches!(text, "Environment" | "Action") => {
                let role = self.name(index);
                return (text != "Action").then_some(role);
            }
            _ => self.after_sign(index),
        };
        None
    }

    fn name(&mut self, index: usize) -> Expected {
        let role = match self.expected {
            Expected::Operator(_) | Expected::Tense => self.operand(),
            expected => expected,
        };
        self.expected = match role {
            Expected::Binder(kind) => {
                let is_loop = kind == TokenKind::LoopVariable;
                let depth = self.open.len().saturating_sub(is_loop.into());
                let is_tight = if is_loop { self.is_tight } else { kind == TokenKind::StrategyVariable };
                // No whole statement has more, and every name is looked for among them.
                if self.bound.len() < MAX_DEPTH {
                    self.bound.push(Bound { token: index, kind, is_in_scope: !is_loop, depth, is_tight });
                }
                if is_loop { Expected::In } else { Expected::Nothing }
            }
            Expected::Member(agent) => Expected::Operator(Some(Subject { agent: Some(agent), name: index })),
            _ => Expected::Operator(Some(Subject { agent: None, name: index })),
        };
        role
    }

    fn pass_bounds(&mut self) {
        if let Some(bound) = self.bound.last_mut() {
            bound.is_in_scope = true;
        }
    }

    /// Ends the scopes that `ends` picks, among the innermost.
    fn unbind(&mut self, ends: impl Fn(&Bound, usize) -> bool) {
        while self.bound.pop_if(|bound| ends(bound, self.open.len())).is_some() {}
    }

    fn after_sign(&mut self, index: usize) -> Expected {
        let (lexemes, in_formula) = (&self.reading.lexemes, is_formula_section(self.section));
        let text = lexemes.text(index);
        match (text, self.expected) {
            // A quantifier's brackets are not counted, since its scope lies outside them.
            _ if in_formula && lexemes.opens_quantifier(index.wrapping_sub(1)) => {
                Expected::Binder(TokenKind::StrategyVariable)
            }
            _ if in_formula && lexemes.opens_quantifier(index) => Expected::Nothing,
            ("]", _) if in_formula && self.innermost() != Some(Bracket::Index) => self.operand(),
            (";", _) => {
                *self = Self::new(self.reading, self.section);
                self.expected
            }
            ("(" | "[" | "{", _) => self.after_opening(index),
            (")" | "]" | "}", _) => {
                let closed = self.open.pop();
                self.unbind(|bound, depth| bound.depth > depth);
                self.binding = self.binding.filter(|&depth| depth <= self.open.len());
                match closed {
                    Some(Open { bracket: Bracket::Binding, .. }) => {
                        self.binding = self.binding.or(Some(self.open.len()));
                        Expected::Operand
                    }
                    Some(Open { bracket: Bracket::Index, outer, .. }) => outer,
                    Some(Open { bracket: Bracket::Loop, outer, .. }) => {
                        self.loop_end = Some(index);
                        self.pass_bounds();
                        outer
                    }
                    _ => Expected::Operator(None),
                }
            }
            (",", _) if self.innermost() == Some(Bracket::Binding) => Expected::Followed,
            (",", _) => {
                self.unbind(|bound, depth| bound.depth >= depth);
                match self.open.last_mut().filter(|open| open.bracket == Bracket::Assumption) {
                    Some(open) => {
                        open.bracket = Bracket::Plain;
                        Expected::AgentOrGroup
                    }
                    None => self.operand(),
                }
            }
            (".", Expected::Operator(Some(subject))) => Expected::Member(subject.name),
            ("=" | "<>" | "!=", Expected::Operator(Some(subject))) if self.operand() == Expected::Operand => {
                Expected::ValueOf(subject)
            }
            ("<", Expected::Operand) if in_formula => {
                self.coalition = Some(self.open.len());
                Expected::Group
            }
            (">", _) if self.coalition == Some(self.open.len()) => {
                self.coalition = None;
                Expected::Tense
            }
            (":", _) if declaring_sign(self.section) == Some(":") => Expected::Type,
            ("and" | "or" | "->" | "<->" | "U" | "if" | ":", _) => {
                // A test that was left open ends before its line's actions.
                while self.open.pop_if(|open| open.is_test && text == ":").is_some() {
                    self.unbind(|bound, depth| bound.depth > depth);
                }
                self.unbind(|bound, depth| bound.is_tight && bound.depth == depth);
                self.binding = self.binding.filter(|&depth| depth < self.open.len());
                self.is_past_if |= text == "if";
                if text == ":" { Expected::Nothing } else { self.operand() }
            }
            ("true" | "false" | "RedStates" | "GreenStates", _) => Expected::Operator(None),
            ("boolean" | "Other", _) => Expected::Nothing,
            _ if lexemes.all[index].kind == Kind::Number => Expected::Operator(None),
            _ => self.operand(),
        }
    }

    fn after_opening(&mut self, index: usize) -> Expected {
        let (lexemes, outer) = (&self.reading.lexemes, self.expected);
        let before = lexemes.before(index, 1);
        let follows_loop = self.loop_end.is_some_and(|end| end + 1 == index) && lexemes.opens_header(index);
        let bracket = match lexemes.text(index) {
            "[" => Bracket::Index,
            "{" => Bracket::List,
            _ if is_loop_word(before) || follows_loop => Bracket::Loop,
            _ if before == "KH" => Bracket::Assumption,
            _ if matches!(before, "A" | "E") || outer == Expected::Tense => Bracket::Until,
            _ if is_formula_section(self.section) && lexemes.opens_binding(index) => Bracket::Binding,
            _ => Bracket::Plain,
        };
        let is_constant = self.is_constant() || matches!(bracket, Bracket::Index | Bracket::Loop);
        let opens_test = self.section == "Protocol" && matches!(before, "K" | "GK" | "DK" | "GCK");
        self.open.push(Open { bracket, outer, is_constant, is_test: opens_test || self.is_in_test() });
        match (bracket, before, outer) {
            (Bracket::Loop, ..) => Expected::Binder(TokenKind::LoopVariable),
            (Bracket::Assumption | Bracket::Binding, ..) | (Bracket::Plain, "K" | "O", _) => Expected::Agent,
            (Bracket::Plain, "GK" | "DK" | "GCK", _) => Expected::Group,
            (Bracket::Plain, _, Expected::ValueOf(_)) => outer,
            _ => self.operand(),
        }
    }
}
