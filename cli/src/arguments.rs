//! The command line. Scripts rely on these flags, so none is ever removed.

use std::ffi::OsString;
use std::time::Duration;

use clap::{ArgGroup, Args, Parser, Subcommand, ValueEnum, ValueHint, value_parser};
use clap_complete::Shell;
use ispl_core::{AgentGoal, Budget, Options};

use crate::constants::{self, Given};
use crate::input::Input;
use crate::pick::{self, Pick};
use crate::terminal::Terminal;
use crate::{equilibrium, help};

const PICK: &str = "STRATEGY=ACTION [if VALUES]";

/// A model checker for multi-agent systems written in ISPL
#[derive(Parser)]
#[command(name = "ispl", version, after_help = help::ISPL)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Check a model's formulae
    #[command(after_help = help::CHECK)]
    Check(Check),
    /// Print a smaller model, in which a formula is true only if it is true of this one
    #[command(after_help = help::ABSTRACT)]
    Abstract(Abstract),
    /// Walk through a model, by choice or at random
    #[command(after_help = format!("{}\n\n{}", help::SIMULATE_COMMANDS, help::SIMULATE))]
    Simulate(Simulate),
    /// Print the state graph, or a formula's evidence, as Graphviz DOT
    #[command(after_help = help::GRAPH)]
    Graph(Graph),
    /// Show what the protocols' tests of knowledge come to
    #[command(after_help = help::PROTOCOL)]
    Protocol(Protocol),
    /// Print the formula that asks whether there is a Nash equilibrium
    #[command(after_help = help::EQUILIBRIUM)]
    Equilibrium(Equilibrium),
    /// Print a template as plain ISPL
    #[command(after_help = help::EXPAND)]
    Expand(Expand),
    /// Lay files out in the standard way
    #[command(after_help = help::FMT)]
    Fmt(Fmt),
    /// Serve an editor, by the Language Server Protocol
    #[command(after_help = crate::lsp::HELP)]
    Lsp(crate::lsp::Lsp),
    /// Stand in for the mcmas command, with its flags, output and exit status
    #[command(after_help = format!("{}\n\n{}", help::MCMAS_FLAGS, help::MCMAS))]
    Mcmas {
        /// MCMAS's flags, and last the model
        #[arg(allow_hyphen_values = true)]
        arguments: Vec<OsString>,
    },
    /// Print a script that completes these commands and flags in a shell
    #[command(after_help = help::COMPLETIONS)]
    Completions { shell: Shell },
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Engine {
    Kernel,
    Biodivine,
}

#[derive(Clone, Copy, ValueEnum)]
enum Recall {
    None,
    Clock,
    Perfect,
}

#[derive(Args)]
pub struct Check {
    /// Print the report as one JSON object
    #[arg(long)]
    pub json: bool,
    /// Explain each verdict, with a counterexample, witness or strategy
    #[arg(long)]
    pub evidence: bool,
    /// Where evidence tries one strategy of many, have it take this action; implies --evidence, and may be repeated
    #[arg(long = "pick", value_name = PICK, value_parser = pick::parse)]
    pub picks: Vec<Pick>,
    /// Decide universal formulae on abstract models, refining them as needed
    #[arg(long = "abstract")]
    pub abstraction: bool,
    /// Print the time of each phase on standard error
    #[arg(long)]
    pub timings: bool,
    /// Check this formula in place of the file's; may be repeated
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    pub formula: Vec<String>,
    /// Give a constant this value, or with NAME=LOW..HIGH check each value in turn; may be repeated
    #[arg(long = "const", value_name = "NAME=VALUE", value_parser = constants::value_or_range)]
    pub constants: Vec<Given>,
    #[command(flatten)]
    pub settings: Settings,
    /// The model, or - for standard input
    #[arg(value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub input: Input,
}

#[derive(Args)]
#[command(group = ArgGroup::new("method").required(true))]
pub struct Abstract {
    /// Collapse the values of each variable that the propositions cannot tell apart
    #[arg(long, group = "method")]
    pub data: bool,
    /// Collapse into one the variables of an agent that a proposition compares
    #[arg(long, group = "method")]
    pub variables: bool,
    #[command(flatten)]
    pub constants: Constants,
    #[command(flatten)]
    pub remembering: Remembering,
    #[command(flatten)]
    pub limits: Limits,
    /// The model, or - for standard input
    #[arg(value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub input: Input,
}

#[derive(Args)]
pub struct Simulate {
    /// Take this many steps at random from a random start, and read no commands
    #[arg(long, value_name = "N")]
    pub steps: Option<u64>,
    /// Make the random choices repeatable
    #[arg(long, value_name = "N")]
    pub seed: Option<u64>,
    #[command(flatten)]
    pub constants: Constants,
    #[command(flatten)]
    pub remembering: Remembering,
    /// The model; with --steps, - for standard input
    #[arg(value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub input: Input,
}

#[derive(Args)]
#[command(group = ArgGroup::new("explained").args(["evidence", "formula"]).multiple(true))]
pub struct Graph {
    /// Draw the evidence for the file's formula of this number, from 1
    #[arg(long, value_name = "N", conflicts_with = "formula")]
    pub evidence: Option<usize>,
    /// Draw the evidence for this formula
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    pub formula: Option<String>,
    /// Where the evidence tries one strategy of many, have it take this action; may be repeated
    #[arg(long = "pick", value_name = PICK, value_parser = pick::parse)]
    #[arg(requires = "explained", conflicts_with = "group_by")]
    pub picks: Vec<Pick>,
    /// Link the states that these agents cannot tell apart
    #[arg(long, value_name = "AGENT,...", value_delimiter = ',')]
    pub knowledge: Vec<String>,
    /// Draw one block for the states that agree on these variables and propositions; a formula's states are counted
    #[arg(long, value_name = "NAME,...", value_delimiter = ',')]
    pub group_by: Vec<String>,
    /// Show each state's variables, even if the model's @show comments give it a face
    #[arg(long, conflicts_with = "group_by")]
    pub variables: bool,
    /// Draw at most this many states, and five times as many steps; with --group-by, this many blocks
    #[arg(long, value_name = "N", default_value_t = 100, value_parser = value_parser!(u32).range(1..))]
    pub max_states: u32,
    #[command(flatten)]
    pub constants: Constants,
    #[command(flatten)]
    pub settings: Settings,
    /// The model, or - for standard input
    #[arg(value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub input: Input,
}

#[derive(Args)]
pub struct Protocol {
    /// Print the tests as one JSON object
    #[arg(long)]
    pub json: bool,
    /// Cut a condition short after this many alternatives
    #[arg(long, value_name = "N", default_value_t = 200, value_parser = value_parser!(u32).range(1..))]
    pub max_alternatives: u32,
    #[command(flatten)]
    pub constants: Constants,
    #[command(flatten)]
    pub remembering: Remembering,
    #[command(flatten)]
    pub limits: Limits,
    /// The model, or - for standard input
    #[arg(value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub input: Input,
}

#[derive(Args)]
pub struct Equilibrium {
    /// What an agent wants of a play; may be repeated, and an agent without a goal is content with any play
    #[arg(long = "goal", value_name = "AGENT=FORMULA", required = true, value_parser = equilibrium::goal)]
    pub goals: Vec<AgentGoal>,
    /// Ask instead whether the play of every equilibrium satisfies this
    #[arg(long, value_name = "FORMULA", allow_hyphen_values = true)]
    pub every: Option<String>,
    #[command(flatten)]
    pub constants: Constants,
    #[command(flatten)]
    pub remembering: Remembering,
    /// The model, or - for standard input
    #[arg(value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub input: Input,
}

#[derive(Args)]
pub struct Expand {
    /// For Recall = Clock: make the clock a variable, and replace each test of knowledge by what it comes to
    #[arg(long, alias = "synthesize")]
    pub synthesise: bool,
    #[command(flatten)]
    pub limits: Limits,
    #[command(flatten)]
    pub constants: Constants,
    #[command(flatten)]
    pub remembering: Remembering,
    /// The model, or - for standard input
    #[arg(value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub input: Input,
}

#[derive(Args)]
pub struct Fmt {
    /// Change nothing, and list the files that would change
    #[arg(long)]
    pub check: bool,
    /// Files to rewrite in place, or - to go from standard input to standard output
    #[arg(value_name = "FILE", required = true, value_hint = ValueHint::FilePath)]
    pub inputs: Vec<Input>,
}

#[derive(Args)]
pub struct Constants {
    /// Give a constant this value; may be repeated
    #[arg(long = "const", value_name = "NAME=VALUE", value_parser = constants::value)]
    given: Vec<(String, i64)>,
}

#[derive(Args)]
pub struct Remembering {
    /// What agents remember: nothing, the time, or all that they have seen [default: the file's Recall line, or none]
    #[arg(long, value_name = "KIND")]
    recall: Option<Recall>,
}

// How a model is read and checked.
#[derive(Args)]
pub struct Settings {
    /// Reject whatever MCMAS would not accept
    #[arg(long)]
    pub strict: bool,
    /// What strategy operators mean: 0, the group must keep the play fair; 1, only fair plays count; 2, as 1, but agents act on their views alone [default: 1]
    #[arg(long, value_name = "N", value_parser = value_parser!(u8).range(0..=2))]
    pub atlk: Option<u8>,
    /// A formula is true if it holds once every protocol is cut down, in some way, to one action for each view
    #[arg(long)]
    pub uniform: bool,
    /// As --uniform, for the members of this group alone
    #[arg(long, value_name = "G")]
    pub uniform_group: Option<String>,
    #[command(flatten)]
    pub remembering: Remembering,
    /// The BDD engine [default: kernel, unless the model has too many variables for it]
    #[arg(long, value_name = "NAME")]
    pub engine: Option<Engine>,
    #[command(flatten)]
    pub limits: Limits,
}

#[derive(Args)]
pub struct Limits {
    /// Leave undecided whatever is not done after this long
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    pub timeout: Option<Duration>,
    /// Leave undecided whatever needs more memory than this
    #[arg(long, value_name = "MIB", value_parser = value_parser!(u64).range(1..))]
    pub memory: Option<u64>,
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    text.parse()
        .ok()
        .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok())
        .ok_or("expected a number of seconds")
}

impl Check {
    pub fn wants_evidence(&self) -> bool {
        self.evidence || !self.picks.is_empty()
    }
}

impl Constants {
    /// The default options, but for the constants.
    pub fn options(&self) -> Result<Options, String> {
        let mut options = Options::default();
        options.constants = constants::values(&self.given)?;
        Ok(options)
    }
}

impl Remembering {
    /// `options`, with the recall that was asked for.
    pub fn applied_to(&self, mut options: Options) -> Options {
        options.recall = self.recall.map(|recall| match recall {
            Recall::None => ispl_core::Recall::None,
            Recall::Clock => ispl_core::Recall::Clock,
            Recall::Perfect => ispl_core::Recall::Perfect,
        });
        options
    }
}

impl Settings {
    /// `formulae`, if there are any, replace the file's.
    pub fn options(&self, formulae: &[String]) -> Options {
        let mut options = Options::default();
        options.strict = self.strict;
        options.atlk = self.atlk;
        options.uniform = self.uniform;
        options.uniform_group.clone_from(&self.uniform_group);
        options.engine = self.engine.map(|engine| match engine {
            Engine::Kernel => ispl_core::Engine::Kernel,
            Engine::Biodivine => ispl_core::Engine::Biodivine,
        });
        options.formulae = (!formulae.is_empty()).then(|| formulae.to_vec());
        self.remembering.applied_to(options)
    }
}

impl Limits {
    pub fn budget(&self, terminal: &Terminal) -> Budget {
        let mut budget = Budget::new(terminal.clone());
        if let Some(timeout) = self.timeout {
            budget = budget.with_timeout(timeout);
        }
        if let Some(mebibytes) = self.memory {
            budget = budget.with_memory(mebibytes.saturating_mul(1 << 20));
        }
        budget
    }
}
