//! The thresholds at which the checker changes its way of working. No value of any changes a verdict.
//!
//! Only large models reach the defaults, so the oracle draws tiny ones and counts the [`Path`]s that they open.
//! Work and effort are in subproblems of BDD operations.

use std::cell::RefCell;
use std::collections::BTreeMap;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Tuning {
    /// The work between two looks at the budget, which read a clock that is slow in a browser. A power of two.
    pub work_per_poll: u64,
    /// The kernel's first table, small since most models are. A power of two.
    pub first_buckets: usize,
    /// Fewer nodes are not worth collecting.
    pub first_collection: usize,
    /// Less work is not worth sifting for.
    pub first_sifting_work: u64,
    /// Fewer live nodes are not worth sifting.
    pub fewest_nodes_to_sift: usize,
    /// Sifting may cost this many hundredths of the work so far, so that it never dominates.
    pub sifting_share: u64,
    /// A new order costs every cached result, so it must leave at most this many hundredths of the nodes.
    pub nodes_after_sifting: u64,
    /// The work on one conjunction after which the order is suspected after all.
    pub patience_with_order: u64,
    /// Comparing variables that lie one after the other costs a factor of their number of values, and
    /// interleaving them about a factor of two each. So many variables up to this width stay apart.
    pub narrow_bits: u32,

    /// The nodes in a cluster of the transition relation, at first: few enough that trying a merge is cheap.
    pub cluster_nodes: usize,
    /// The same for a cluster of free inputs, which is never made coarser.
    pub input_nodes: usize,
    /// The work of a product before it tries another schedule. Below that no schedule would save much.
    pub first_schedule_trial: u64,
    /// What a preimage may spend at once on the whole relation, beyond what finding the reachable states took.
    pub whole_relation_effort: u64,
    /// The work of a closure before it tries the image of the frontier against that of the whole set.
    pub first_closure_trial: u64,
    /// The work that a game's plain fixpoint gets to itself, since most games need no horizon.
    pub horizon_head_start: u64,
    /// In each turn the horizon gets this many hundredths of the plain fixpoint's work, being the less likely to end.
    pub horizon_share: u64,
    /// The work of the first turn at finding whole strategies: a few milliseconds, since the turns may be nested.
    pub parameters_head_start: u64,
    /// It also gets this many times the work of the bounds, since on a large model less would end no way.
    pub bounds_per_turn: u64,
    /// The hundredths of the parameters' work that the other ways get in each turn. None is known to be the best.
    pub guess_share: u64,
    pub search_share: u64,
    pub outright_share: u64,
    pub refinement_share: u64,

    /// A variable with so few values is a phase, a counter or a memory, and collapsing it would gain little.
    pub few_values: u64,
    /// A cluster with more classes stays as it is, and no variable with more values is gone through one by one.
    pub most_classes: usize,
    /// A real evolution line that would become more abstract ones keeps its variables instead.
    pub most_lines: usize,
    /// A decision tree with more questions says "true" for the rest, which only adds behaviour.
    pub most_questions: usize,
    /// So does one with a longer run of them, which keeps its text within the limit on nesting.
    pub longest_branch: usize,
    /// Conditions on more actions and kept variables are weakened one by one, since their tree would be large.
    pub most_context: usize,
    /// The work for anything that only makes an abstract model tighter.
    pub brief_effort: u64,
    /// The work for a replay while small variables are still to be kept, when another round is cheaper than a long one.
    pub early_replay_effort: u64,
    /// A real run may linger in one abstract state. It is followed this many steps before refining is tried instead.
    pub replay_patience: usize,

    /// Runs are unfolded for this many steps at most where an observer would do, since each step may add copies.
    pub longest_unfolding: usize,
    /// The work for unfolding runs that may never come to rest, in case they do or the agents stop forgetting: a second or two.
    pub unfolding_effort: u64,
    /// A smaller set of points is not worth finding better places for its copies.
    pub fewest_nodes_to_settle: usize,

    /// The work for finding out whether recall would make a false formula true, or which strategies satisfy a
    /// premise: too little to wait for.
    pub hint_effort: u64,
    /// The work that a search for idle lines or premises always gets: too little to notice.
    pub warning_effort: u64,
    /// The same for counting the initial states of a false formula, which a beginner needs more.
    pub counting_effort: u64,
    /// The work that abstraction spends on the real model for its warnings: enough for a model of a course.
    pub glance_effort: u64,
}

impl Default for Tuning {
    fn default() -> Self {
        Self {
            work_per_poll: 512,
            first_buckets: 1 << 10,
            first_collection: 1 << 16,
            first_sifting_work: 4_000_000,
            fewest_nodes_to_sift: 5_000,
            sifting_share: 33,
            nodes_after_sifting: 75,
            patience_with_order: 40_000_000,
            narrow_bits: 5,
            cluster_nodes: 6_000,
            input_nodes: 5_000,
            first_schedule_trial: 30_000,
            whole_relation_effort: 20_000,
            first_closure_trial: 500_000,
            horizon_head_start: 2_000_000,
            horizon_share: 50,
            parameters_head_start: 30_000,
            bounds_per_turn: 10,
            guess_share: 100,
            search_share: 100,
            outright_share: 100,
            refinement_share: 100,
            few_values: 16,
            most_classes: 64,
            most_lines: 256,
            most_questions: 20_000,
            longest_branch: 60,
            most_context: 8,
            brief_effort: 100_000,
            early_replay_effort: 300_000,
            replay_patience: 256,
            longest_unfolding: 256,
            unfolding_effort: 20_000_000,
            fewest_nodes_to_settle: 1_000,
            hint_effort: 3_000_000,
            warning_effort: 20_000,
            counting_effort: 300_000,
            glance_effort: 200_000,
        }
    }
}

/// A way through the code that only passing a threshold opens.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Path {
    TableGrown,
    Collection,
    /// Sifting found an order, and it was adopted.
    NewOrder,
    /// An operation stopped for sifting and began again.
    Restart,
    AttemptAbandoned,
    PartitionedPreimage,
    NewSchedule,
    /// A closure changed between the frontier and the whole set.
    NewClosure,
    /// The search over a horizon decided a game.
    Horizon,
    /// Outermost strategy quantifiers were decided by plain fixpoints, by bounds, by parameters, or by the search.
    Stepwise,
    StrategyBound,
    Parameters,
    StrategySearch,
    /// Or by a guess from the best moves for single operators.
    StrategyGuess,
    /// Or by strategies that win even against opponents who choose step by step, or by counter-strategies.
    WonOutright,
    CounterStrategies,
    TreeCut,
    WeakenedOneByOne,
    KeptForItsSize,
    ReplaySkipped,
    GlanceCut,
    /// The runs were unfolded whole, with copies of what the agents would forget.
    Unfolded,
    /// They were unfolded only as far as the formula looks.
    UnfoldedInPart,
    CopiesSettled,
    Observer,
    /// An undecidable kind of formula was decided by a bound.
    KnowledgeBounded,
    /// The protocols that a clock gives turned out to be those of perfect recall.
    ClockSufficed,
}

/// How often each path was taken.
pub type Paths = RefCell<BTreeMap<Path, u64>>;
