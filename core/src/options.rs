//! How a model is read and checked.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

/// A library of decision diagrams. Verdicts are the same on each.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Engine {
    /// The checker's own. It recurses once for each Boolean variable, which limits their number.
    Kernel,
    /// biodivine-lib-bdd, which does not recurse, and so takes models with more variables.
    Biodivine,
}

/// What agents remember, and so which runs they can tell apart.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Recall {
    /// An agent knows only what it sees now.
    #[default]
    None,
    /// It also knows how many steps have passed.
    Clock,
    /// It remembers all that it has seen, and when.
    Perfect,
}

impl Recall {
    pub(crate) const ALL: [Self; 3] = [Self::None, Self::Clock, Self::Perfect];

    /// As it is written after `Recall =`.
    pub(crate) fn word(self) -> &'static str {
        match self {
            Self::None => "None",
            Self::Clock => "Clock",
            Self::Perfect => "Perfect",
        }
    }

    /// The line that asks for it, without its `;`.
    pub(crate) fn line(self) -> String {
        format!("Recall = {}", self.word())
    }
}

/// How a model is read and checked. Any field may be left at its default.
#[derive(Clone, Debug, Default, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(default)]
#[non_exhaustive]
pub struct Options {
    /// Report as an error whatever MCMAS would not accept.
    pub strict: bool,
    /// The ATL mode: 0, 1 (the default, which differs from 0 only under fairness), or 2 for imperfect information.
    pub atlk: Option<u8>,
    /// A formula is true if it holds once every protocol is cut down, in some way, to one action for each view.
    pub uniform: bool,
    /// As `uniform`, for the members of this group alone.
    pub uniform_group: Option<String>,
    /// What agents remember, in place of the file's `Recall` line.
    pub recall: Option<Recall>,
    /// Add evidence to each verdict, and a trace to each warning about a deadlock or a blocked assignment.
    pub evidence: bool,
    /// Decide universal formulae on abstract models, and explore the real one only for other formulae.
    pub abstraction: bool,
    /// By default the kernel, unless the model has too many variables for it.
    pub engine: Option<Engine>,
    /// Formulae to check in place of the file's.
    pub formulae: Option<Vec<String>>,
    /// Values for some of the model's constants, in place of those written.
    #[cfg_attr(feature = "typescript", tsify(type = "Record<string, number>"))]
    pub constants: BTreeMap<String, i64>,
}
