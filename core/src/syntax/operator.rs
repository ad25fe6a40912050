//! Each operator of formulae, and all that is to be known of it but its meaning.
//!
//! Reading, printing, wording, abstraction and recall go by this one table. An entry states every fact, unless it is a
//! variant of another, so a new operator does not compile until each has been decided.

#![deny(clippy::wildcard_enum_match_arm)]

use super::ast::{Extremum, GroupKnowledge, Join, Logic, Quantifier};
use crate::report::{SubformulaKind as Kind, TemporalOperator as Tense};

/// An operator without its names and operands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operator {
    Constant(bool),
    Proposition,
    /// A fixpoint's.
    Variable,
    Condition,
    Red,
    Green,
    Not,
    And,
    Or,
    Implies,
    Iff,
    Path(Tense),
    Quantified(Quantifier),
    Ctl(Quantifier, Tense),
    Atl(Tense),
    Knows,
    GroupKnows(GroupKnowledge),
    KnowsAssuming,
    Obliged,
    Fixpoint(Extremum),
    Strategy(Quantifier),
    Binding,
    Play(Tense),
    Loop(Join),
}

/// In a pattern, `$f` and `$g` are the operands, `$a` and `$b` the names, `$x` the variable, and `$t` the pattern of the
/// temporal operator. In English, a run of one operator lists the parts between braces, and says the rest once.
pub(crate) struct Facts {
    pub kind: Kind,
    pub form: Form,
    /// The pattern in ISPL.
    pub spelling: &'static str,
    /// The pattern by which MCMAS prints it.
    pub echo: &'static str,
    pub notation: &'static str,
    pub english: &'static str,
    /// Better English, where there is any, for its negation and for an empty group.
    pub denial: Option<&'static str>,
    pub of_nobody: Option<&'static str>,
    pub logics: &'static [Logic],
    pub in_fairness: bool,
    pub looks_at: LooksAt,
    /// Whether it says that its operands hold in all that it looks at, or in some of it.
    pub quantifier: Option<Quantifier>,
    /// That of the first operand. Any other is positive, unless this is mixed.
    pub polarity: Polarity,
    /// What it asks of the agents that `$a` and `$b` name.
    pub roles: &'static [Role],
    pub ahead: Ahead,
    pub abstraction: Preserved,
}

/// How it stands among its operands, which decides where parentheses go.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Form {
    Word,
    Comparison,
    /// It binds tighter than any infix operator.
    Prefix,
    /// Before an operand that MCMAS may extend to the right.
    LoosePrefix,
    Infix,
    /// Its operand stands in its own parentheses.
    Call,
    /// It reaches as far to the right as it can.
    Binder,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum LooksAt {
    /// The values of the variables.
    State,
    /// Its operands, in the same state or on the same path.
    Operands,
    /// A path of CTL*.
    Path,
    OtherStates,
}

/// How a formula's truth depends on that of an operand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Polarity {
    /// The more the operand holds, the more the formula does.
    Positive,
    Negative,
    /// It counts both ways.
    Mixed,
}

impl Polarity {
    /// That of a part which has the polarity `inner` within one that has this.
    pub fn times(self, inner: Self) -> Self {
        match (self, inner) {
            (Self::Mixed, _) | (_, Self::Mixed) => Self::Mixed,
            (Self::Positive, Self::Positive) | (Self::Negative, Self::Negative) => Self::Positive,
            (Self::Positive, Self::Negative) | (Self::Negative, Self::Positive) => Self::Negative,
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Role {
    /// What they see.
    Knower,
    /// Whether they are red or green.
    Colour,
    /// What they do.
    Player,
}

/// How much later in a run its operands are asked.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Ahead {
    NoStep,
    OneStep,
    AnyTime,
}

/// Where its truth in an abstract model carries over to the real one, and why not elsewhere.
#[derive(Clone, Copy)]
pub(crate) enum Preserved {
    Always,
    Where(Polarity, &'static str),
    Never(&'static str),
}

/// Whether `word` begins an operator of the form `Call`, whose parentheses could otherwise pass for a binding's.
pub(crate) fn is_call(word: &str) -> bool {
    matches!(word, "K" | "GK" | "DK" | "GCK" | "KH" | "O")
}

const EVERY_LOGIC: &[Logic] = &[Logic::Branching, Logic::Ltl, Logic::CtlStar, Logic::Mu, Logic::Strategy];
const BRANCHING_TIME: &[Logic] = &[Logic::Branching, Logic::Mu, Logic::Strategy];

/// `p`. A state and its abstract image agree on it.
const PROPOSITION: Facts = Facts {
    kind: Kind::Proposition,
    form: Form::Word,
    spelling: "$a",
    echo: "$a",
    notation: "$a",
    english: "`$a` holds",
    denial: Some("`$a` does not hold"),
    of_nobody: None,
    logics: EVERY_LOGIC,
    in_fairness: true,
    looks_at: LooksAt::State,
    quantifier: None,
    polarity: Polarity::Positive,
    roles: &[],
    ahead: Ahead::NoStep,
    abstraction: Preserved::Always,
};

/// `f and g`. It adds no run or doubt to those of its operands, so abstraction preserves it.
const AND: Facts = Facts {
    kind: Kind::And,
    form: Form::Infix,
    spelling: "$f and $g",
    echo: "($f && $g)",
    notation: "$f ∧ $g",
    english: "$f and $g",
    denial: None,
    of_nobody: None,
    logics: EVERY_LOGIC,
    in_fairness: true,
    looks_at: LooksAt::Operands,
    quantifier: None,
    polarity: Polarity::Positive,
    roles: &[],
    ahead: Ahead::NoStep,
    abstraction: Preserved::Always,
};

/// `F f` on a path.
const FINALLY: Facts = Facts {
    kind: Kind::Temporal,
    form: Form::LoosePrefix,
    spelling: "F $f",
    echo: "(F $f)",
    notation: "◇ $f",
    english: "sooner or later $f",
    denial: None,
    of_nobody: None,
    logics: &[Logic::Ltl, Logic::CtlStar],
    in_fairness: false,
    looks_at: LooksAt::Path,
    quantifier: None,
    polarity: Polarity::Positive,
    roles: &[],
    ahead: Ahead::AnyTime,
    abstraction: Preserved::Always,
};

const MORE_RUNS: &str = "this asks that some run exist, and the abstract model has more runs";

/// `A f`
const ALL_PATHS: Facts = Facts {
    kind: Kind::AllPaths,
    form: Form::LoosePrefix,
    spelling: "A $f",
    echo: "(A $f)",
    notation: "∀$f",
    english: "on every run, $f",
    denial: None,
    of_nobody: None,
    logics: &[Logic::CtlStar],
    in_fairness: false,
    looks_at: LooksAt::Path,
    quantifier: Some(Quantifier::All),
    polarity: Polarity::Positive,
    roles: &[],
    ahead: Ahead::NoStep,
    abstraction: Preserved::Where(Polarity::Positive, MORE_RUNS),
};

/// `K(i, f)`
const KNOWS: Facts = Facts {
    kind: Kind::Knows,
    form: Form::Call,
    spelling: "K($a, $f)",
    echo: "K($a, $f)",
    notation: "K_{$a} $f",
    english: "$a knows that $f",
    denial: None,
    of_nobody: None,
    logics: EVERY_LOGIC,
    in_fairness: true,
    looks_at: LooksAt::OtherStates,
    quantifier: Some(Quantifier::All),
    polarity: Polarity::Positive,
    roles: &[Role::Knower],
    ahead: Ahead::NoStep,
    abstraction: Preserved::Where(
        Polarity::Positive,
        "this knowledge is negated, and agents know less in the abstract model",
    ),
};

/// `mu Z . f`
const LEAST_FIXPOINT: Facts = Facts {
    kind: Kind::LeastFixpoint,
    form: Form::Binder,
    spelling: "mu $x . $f",
    echo: "(mu $x . $f)",
    notation: "μ$x.$f",
    english: "this state is in the least set `$x` of states where $f",
    denial: None,
    of_nobody: None,
    logics: &[Logic::Mu],
    in_fairness: false,
    looks_at: LooksAt::OtherStates,
    quantifier: None,
    polarity: Polarity::Positive,
    roles: &[],
    ahead: Ahead::NoStep,
    abstraction: Preserved::Always,
};

/// `<<x>> f`
const SOME_STRATEGY: Facts = Facts {
    kind: Kind::SomeStrategy,
    form: Form::Prefix,
    spelling: "<<$x>> $f",
    echo: "<<$x>> $f",
    notation: "⟨⟨$x⟩⟩ $f",
    english: "there is {a strategy `$x` for $a} such that $f",
    denial: Some("there is no strategy `$x` for $a such that $f"),
    of_nobody: Some("there is {a strategy `$x`} such that $f"),
    logics: &[Logic::Strategy],
    in_fairness: false,
    looks_at: LooksAt::OtherStates,
    quantifier: Some(Quantifier::Exists),
    polarity: Polarity::Positive,
    roles: &[Role::Player],
    ahead: Ahead::NoStep,
    abstraction: Preserved::Never("the strategies of strategy logic depend on every view"),
};

impl Facts {
    /// That of the operand at `place`.
    pub fn polarity_at(&self, place: usize) -> Polarity {
        if place == 0 || self.polarity == Polarity::Mixed { self.polarity } else { Polarity::Positive }
    }

    /// A variant that differs in its kind, and in its spelling, echo, notation and English.
    fn worded(self, kind: Kind, [spelling, echo, notation, english]: [&'static str; 4]) -> Self {
        Self { kind, spelling, echo, notation, english, denial: None, ..self }
    }
}

impl Operator {
    pub fn tense(self) -> Option<Tense> {
        if let Self::Path(tense) | Self::Ctl(_, tense) | Self::Atl(tense) | Self::Play(tense) = self {
            Some(tense)
        } else {
            None
        }
    }

    pub fn facts(self) -> Facts {
        match self {
            Self::Proposition => PROPOSITION,
            Self::Variable => Facts { kind: Kind::Variable, looks_at: LooksAt::OtherStates, ..PROPOSITION },
            Self::Constant(true) => PROPOSITION.worded(Kind::Constant, ["true", "true", "⊤", "anything goes"]),
            Self::Constant(false) => {
                PROPOSITION.worded(Kind::Constant, ["false", "false", "⊥", "the impossible happens"])
            }
            Self::Condition => {
                Facts { form: Form::Comparison, ..PROPOSITION }.worded(Kind::Condition, ["$a", "($a)", "$a", "`$a`"])
            }
            Self::Red => Facts { roles: &[Role::Colour], ..PROPOSITION }
                .worded(Kind::Red, ["$a.RedStates", "$a.RedStates", "$a.RedStates", "$a is in a red state"]),
            Self::Green => Self::Red
                .facts()
                .worded(Kind::Green, ["$a.GreenStates", "$a.GreenStates", "$a.GreenStates", "$a is in a green state"]),

            Self::Not => Facts { form: Form::Prefix, polarity: Polarity::Negative, ..AND }
                .worded(Kind::Not, ["!$f", "(! $f)", "¬$f", "it is not the case that $f"]),
            Self::And => AND,
            Self::Or => AND.worded(Kind::Or, ["$f or $g", "($f || $g)", "$f ∨ $g", "$f or $g"]),
            Self::Implies => Facts { polarity: Polarity::Negative, ..AND }
                .worded(Kind::Implies, ["$f -> $g", "($f -> $g)", "$f → $g", "if $f, then $g"]),
            Self::Iff => Facts { polarity: Polarity::Mixed, ..AND }
                .worded(Kind::Iff, ["$f <-> $g", "($f <-> $g)", "$f ↔ $g", "$f exactly when $g"]),
            // Expansion replaces it by `and` or `or`, so it is only ever spelt.
            Self::Loop(_) => Facts { form: Form::LoosePrefix, spelling: "$a$f", echo: "$a$f", ..AND },

            Self::Path(Tense::Finally) => FINALLY,
            Self::Path(Tense::Next) => Facts { ahead: Ahead::OneStep, ..FINALLY }
                .worded(Kind::Temporal, ["X $f", "(X $f)", "○ $f", "at the next step $f"]),
            Self::Path(Tense::Globally) => {
                FINALLY.worded(Kind::Temporal, ["G $f", "(G $f)", "□ $f", "at every moment $f"])
            }
            Self::Path(Tense::Until) => Facts { form: Form::Infix, ..FINALLY }
                .worded(Kind::Temporal, ["$f U $g", "($f U $g)", "$f U $g", "$f until, sooner or later, $g"]),
            Self::Quantified(Quantifier::All) => ALL_PATHS,
            Self::Quantified(Quantifier::Exists) => Facts {
                quantifier: Some(Quantifier::Exists),
                abstraction: Preserved::Where(Polarity::Negative, MORE_RUNS),
                ..ALL_PATHS.worded(Kind::SomePath, ["E $f", "(E $f)", "∃$f", "on some run, $f"])
            },
            Self::Ctl(quantifier, tense) => {
                let path = Self::Quantified(quantifier).facts();
                let patterns = match (quantifier, tense) {
                    (Quantifier::All, Tense::Globally) => ["A$t", "(A$t)", "∀$t", "whatever happens, $f"],
                    (Quantifier::All, Tense::Until) => ["A$t", "A$t", "∀$t", "on every run, $t"],
                    (Quantifier::All, _) => ["A$t", "(A$t)", "∀$t", "on every run, $t"],
                    (Quantifier::Exists, Tense::Until) => ["E$t", "E$t", "∃$t", "on some run, $t"],
                    (Quantifier::Exists, _) => ["E$t", "(E$t)", "∃$t", "on some run, $t"],
                };
                Facts {
                    form: Form::Prefix,
                    logics: BRANCHING_TIME,
                    in_fairness: true,
                    looks_at: LooksAt::OtherStates,
                    ahead: Self::Path(tense).facts().ahead,
                    ..path
                }
                .worded(path.kind, patterns)
            }
            Self::Atl(tense) => Facts {
                kind: Kind::Strategy,
                form: Form::Prefix,
                spelling: "<$a>$t",
                echo: if tense == Tense::Until { "<$a>$t" } else { "(<$a>$t)" },
                notation: "⟨⟨$a⟩⟩$t",
                english: "$a can make sure that $t",
                denial: None,
                of_nobody: Some("whatever anyone does, $t"),
                logics: &[Logic::Branching, Logic::Strategy],
                in_fairness: false,
                looks_at: LooksAt::OtherStates,
                quantifier: None,
                polarity: Polarity::Positive,
                roles: &[Role::Player],
                ahead: Self::Path(tense).facts().ahead,
                abstraction: Preserved::Never("a strategy may exist in the abstract model alone"),
            },

            Self::Knows => Facts { denial: Some("$a does not know that $f"), ..KNOWS },
            Self::GroupKnows(GroupKnowledge::Everybody) => KNOWS
                .worded(Kind::EverybodyKnows, ["GK($a, $f)", "GK($a, $f)", "E_{$a} $f", "each of $a knows that $f"]),
            Self::GroupKnows(GroupKnowledge::Distributed) => Facts { of_nobody: Some("in every state $f"), ..KNOWS }
                .worded(
                    Kind::DistributedKnowledge,
                    ["DK($a, $f)", "DK($a, $f)", "D_{$a} $f", "$a together could tell that $f"],
                ),
            Self::GroupKnows(GroupKnowledge::Common) => KNOWS.worded(
                Kind::CommonKnowledge,
                ["GCK($a, $f)", "GCK($a, $f)", "C_{$a} $f", "it is common knowledge among $a that $f"],
            ),
            Self::KnowsAssuming => Facts { roles: &[Role::Knower, Role::Colour], ..KNOWS }.worded(
                Kind::KnowsAssuming,
                [
                    "KH($a, $b, $f)",
                    "KH($a, $b, $f)",
                    "K̂_{$a}^{$b} $f",
                    "assuming correct behaviour of $b, $a knows that $f",
                ],
            ),
            Self::Obliged => Facts {
                logics: BRANCHING_TIME,
                roles: &[Role::Colour],
                ahead: Ahead::AnyTime,
                abstraction: Preserved::Where(
                    Polarity::Positive,
                    "this obligation is negated, and the abstract model has more green states",
                ),
                ..KNOWS
                    .worded(Kind::Obliged, ["O($a, $f)", "O($a, $f)", "O_{$a} $f", "wherever $a behaves correctly, $f"])
            },

            Self::Fixpoint(Extremum::Least) => LEAST_FIXPOINT,
            Self::Fixpoint(Extremum::Greatest) => LEAST_FIXPOINT.worded(
                Kind::GreatestFixpoint,
                ["nu $x . $f", "(nu $x . $f)", "ν$x.$f", "this state is in the greatest set `$x` of states where $f"],
            ),

            Self::Strategy(Quantifier::Exists) => SOME_STRATEGY,
            Self::Strategy(Quantifier::All) => Facts {
                quantifier: Some(Quantifier::All),
                of_nobody: Some("for {every strategy `$x`}, $f"),
                ..SOME_STRATEGY.worded(
                    Kind::EveryStrategy,
                    ["[[$x]] $f", "[[$x]] $f", "⟦$x⟧ $f", "for {every strategy `$x` of $a}, $f"],
                )
            },
            Self::Binding => Facts { quantifier: None, of_nobody: None, ..SOME_STRATEGY }
                .worded(Kind::Binding, ["($a, $x) $f", "($a, $x) $f", "($a,$x) $f", "when {$a follows `$x`}, $f"]),
            Self::Play(tense) => {
                let path = Self::Path(tense).facts();
                Facts {
                    kind: Kind::Play,
                    form: if tense == Tense::Until { Form::Infix } else { Form::Prefix },
                    echo: if tense == Tense::Until { path.echo } else { path.spelling },
                    logics: &[Logic::Strategy],
                    looks_at: LooksAt::OtherStates,
                    abstraction: SOME_STRATEGY.abstraction,
                    ..path
                }
            }
        }
    }
}
