//! Thresholds so low that a model of a few states passes them, and takes the paths of one with billions.

use ispl_core::tuning::Tuning;

use super::tape::{Draws, Tape};

/// The effort for warnings and counts, so that they can be compared.
pub const AMPLE: u64 = 1 << 40;

/// A share of the effort so large that its way nearly always ends first.
const WHOLE_SHARE: u64 = 1_000_000;

pub fn tuning(tape: &Tape) -> Tuning {
    let mut draws = Draws::new(tape);
    let usual = Tuning { warning_effort: AMPLE, counting_effort: AMPLE, glance_effort: AMPLE, ..Tuning::default() };
    if !draws.chance(90) {
        return usual;
    }
    // The usual value comes first, so that shrinking leaves only the thresholds that a failure needs.
    macro_rules! drawn {
        ($($field:ident: $($tiny:expr),+;)*) => {
            Tuning { $($field: draws.pick(&[usual.$field, $($tiny, $tiny),+]),)* ..usual }
        };
    }
    drawn! {
        work_per_poll: 1, 1, 4, 16;
        first_buckets: 2, 16;
        first_collection: 0, 64;
        first_sifting_work: 0, 40, 400;
        fewest_nodes_to_sift: 0, 0, 20;
        sifting_share: 300, 10_000;
        nodes_after_sifting: 100, 100;
        patience_with_order: 0;
        narrow_bits: 0;
        cluster_nodes: 1, 8, 40;
        input_nodes: 1;
        first_schedule_trial: 0, 10, 100;
        whole_relation_effort: 0, 50;
        first_closure_trial: 0, 30;
        horizon_head_start: 1, 1, 4;
        horizon_share: 2_000, WHOLE_SHARE;
        few_values: 0, 2;
        most_classes: 3;
        most_lines: 1;
        most_questions: 2;
        longest_branch: 1;
        most_context: 0, 1;
        brief_effort: 0, 20;
        early_replay_effort: 50;
        replay_patience: 0;
        glance_effort: 0, 100;
        parameters_head_start: 1, 1, 200;
        bounds_per_turn: 0, 0;
        outright_share: 0, WHOLE_SHARE;
        refinement_share: 0, WHOLE_SHARE;
        guess_share: 0, 0, WHOLE_SHARE;
        search_share: 0, WHOLE_SHARE;
    }
}

/// At times gives nearly all the work to one way of finding strategies, which on a small game would seldom finish first.
pub fn favouring(drawn: Tuning, draws: &mut Draws) -> Tuning {
    let way = draws.pick(&["", "", "parameters", "search", "search", "outright", "refinement", "guess"]);
    if way.is_empty() {
        return drawn;
    }
    let share = |own: &str| if own == way { WHOLE_SHARE } else { 0 };
    Tuning {
        parameters_head_start: 1,
        bounds_per_turn: 0,
        search_share: share("search"),
        outright_share: share("outright"),
        refinement_share: share("refinement"),
        guess_share: share("guess"),
        ..drawn
    }
}

/// Adds the thresholds of recall. Low ones may leave undecided what need not be decided, and nothing else.
pub fn with_recall(usual: Tuning, tape: &Tape) -> Tuning {
    let mut draws = Draws::new(tape);
    Tuning {
        longest_unfolding: draws.pick(&[24, 24, 0, 1, 3]),
        // The usual effort takes a second to spend on runs that never rest.
        unfolding_effort: draws.pick(&[30_000, 30_000, 3_000, 0]),
        hint_effort: draws.pick(&[30_000, 30_000, 30_000, 300]),
        fewest_nodes_to_settle: draws.pick(&[usual.fewest_nodes_to_settle, 0]),
        ..usual
    }
}
