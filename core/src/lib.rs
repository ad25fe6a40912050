//! A symbolic model checker for multi-agent systems written in ISPL.
//!
//! ```
//! use ispl_core::{Budget, Checker, Options};
//!
//! let source = "
//!     Agent Lamp
//!       Vars: on : boolean; end Vars
//!       Actions = {press};
//!       Protocol: Other : {press}; end Protocol
//!       Evolution: on = ~on if Action = press; end Evolution
//!     end Agent
//!     Evaluation lit if Lamp.on = true; end Evaluation
//!     InitStates Lamp.on = false; end InitStates
//!     Formulae AG AF lit; end Formulae";
//! let mut checker = Checker::new(source, &Options::default(), Budget::default());
//! let report = checker.run();
//! assert_eq!(report.reachable_states.as_deref(), Some("2"));
//! assert_eq!(report.formulae[0].verdict, Some(true));
//! assert_eq!(checker.try_formula("AG lit").formulae[0].verdict, Some(false));
//! ```

mod abstraction;
mod bdd;
mod budget;
mod check;
mod checker;
mod evidence;
mod model;
mod options;
mod recall;
mod report;
pub mod service;
mod sorting;
mod symbolic;
#[cfg(feature = "unstable-syntax")]
#[doc(hidden)]
pub mod syntax;
#[cfg(not(feature = "unstable-syntax"))]
mod syntax;
mod template;
mod text;
#[cfg(feature = "unstable-tuning")]
#[doc(hidden)]
pub mod tuning;
#[cfg(not(feature = "unstable-tuning"))]
mod tuning;

pub use budget::{Budget, Host, Phase, Progress};
#[doc(hidden)]
pub use checker::mcmas;
pub use checker::{Checker, expand};
pub use options::{Engine, Options, Recall};
pub use report::{
    AbstractVariable, Abstraction, Actions, AgentActions, AgentGoal, AgentInfo, Block, BlockDoubt, BlockStep, Claim,
    Class, Constant, Deviation, Diagnostic, Edge, EdgeKind, Edit, Evidence, EvidenceKind, FiredLine, Following,
    FormulaReport, GroupInfo, Method, ModelInfo, Moment, Node, Partition, PartitionQuery, Play, Premise, Proof,
    QueryError, Reason, Report, Round, RoundOutcome, Severity, Sort, State, StateInfo, StatePage, StateSet, Step,
    StepPage, StrategyPick, StrategyRow, StrategyTable, Subformula, SubformulaKind, Synthesis, SynthesisedTest,
    Template, TemporalOperator, TestCase, TestingLine, Undecided, Value,
};
pub use syntax::{Code, MAX_BYTES, format, plain_spelling};
pub use text::decode;
