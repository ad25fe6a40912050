//! How a model is read and checked.

use serde::Deserialize;

#[derive(Clone, Debug, Default, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(default)]
#[non_exhaustive]
pub struct Options {
    /// Report as an error whatever MCMAS would not accept.
    pub strict: bool,
    /// The ATL mode, 0 or 1. The default is 1, which differs from 0 only under fairness.
    pub atlk: Option<u8>,
    /// Formulae to check in place of the file's.
    pub formulae: Option<Vec<String>>,
}
