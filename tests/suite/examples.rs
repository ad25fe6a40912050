//! The examples give the results that their stories promise, and MCMAS would accept their expansions but for what is listed.

use std::collections::{BTreeMap, BTreeSet};

use ispl_core::{Options, Recall};
use ispl_tests::oracle::{self, Graph, System};
use ispl_tests::recall::Expected;
use ispl_tests::{check, models_in, options, read, verdicts};

use crate::{plain, replaced, strict_errors};

/// File, reachable states, verdicts.
const EXPECTED: &[(&str, &str, &str)] = &[
    ("bit-transmission.ispl", "18", "TTFTFF"),
    ("blackjack.ispl", "2592", "TFT"),
    ("card-game.ispl", "3240", "TTFFFT"),
    ("cheating-cryptographer.ispl", "96", "FTFTT"),
    ("coordinated-attack.ispl", "10", "TFTTF"),
    ("dining-cryptographers.ispl", "64", "FTTTF"),
    ("dividing-a-cake.ispl", "7", "TTTF"),
    ("faulty-receiver.ispl", "14", "FTFTF"),
    ("first-model.ispl", "2", "TFT"),
    ("harbour-lamp.ispl", "6", "TFF"),
    ("matching-pennies.ispl", "5", "FTFT"),
    ("muddy-children.ispl", "19", "TFTFTTT"),
    ("number-transmission.ispl", "500", "TFT"),
    ("poker.ispl", "1250", "TFFF"),
    ("prisoners-dilemma.ispl", "5", "TFTT"),
    ("prisoners.ispl", "53", "TTFTF"),
    ("robots-and-carriage.ispl", "3", "TTTTFTT"),
    ("shell-game.ispl", "15", "TTFF"),
    ("software-contract.ispl", "600", "TTFF"),
    ("sum-and-product.ispl", "6682", "FTFT"),
    ("tian-ji.ispl", "12", "TFTFF"),
    ("tic-tac-toe.ispl", "5478", "TFTTT"),
    ("trains-and-tunnel.ispl", "12", "TTFTF"),
];

#[test]
fn every_example_has_its_expected_result() {
    assert_eq!(EXPECTED.iter().map(|row| row.0).collect::<Vec<_>>(), models_in("examples"));
    for (file, states, expected) in EXPECTED {
        let source = read(&format!("examples/{file}"));
        let report = check(&source, "");
        assert_eq!(report.diagnostics, [], "{file}");
        assert_eq!(
            (report.reachable_states.as_deref(), verdicts(&report).as_str()),
            (Some(*states), *expected),
            "{file}"
        );
    }
}

const RECALL: &str = "MCMAS does not accept `Recall`";
const KNOWLEDGE_TEST: &str = "MCMAS does not accept knowledge in a protocol";
const STRATEGY_LOGIC: &str = "MCMAS does not accept strategy logic in version 1.3.0, here and in 3 other places";
pub const INITIAL_COMPARISON: &str = "MCMAS does not accept this comparison in `InitStates`";

/// All that `--strict` says of the examples' expansions, but for `KH`.
const EXTENSIONS: &[(&str, &[&str])] = &[
    ("dividing-a-cake.ispl", &[STRATEGY_LOGIC]),
    (
        "harbour-lamp.ispl",
        &[
            RECALL,
            "MCMAS does not accept an agent without `Evolution`",
            "MCMAS does not accept an agent without `Vars`",
        ],
    ),
    ("matching-pennies.ispl", &[STRATEGY_LOGIC]),
    ("muddy-children.ispl", &[RECALL, KNOWLEDGE_TEST]),
    ("prisoners-dilemma.ispl", &[STRATEGY_LOGIC]),
    ("sum-and-product.ispl", &[RECALL, KNOWLEDGE_TEST, INITIAL_COMPARISON]),
];

#[test]
fn the_expansions_use_only_the_listed_extensions() {
    for file in models_in("examples") {
        // A report holds only so many diagnostics, and sum and product has four tests for each number.
        let source = read(&format!("examples/{file}")).replace(LIMIT, "limit = 20;");
        let errors = strict_errors(&plain(&source));
        let found: BTreeSet<&str> =
            errors.iter().map(String::as_str).filter(|error| !error.ends_with("`KH`")).collect();
        let listed = EXTENSIONS.iter().find(|(name, _)| *name == file).map_or(&[][..], |(_, errors)| errors);
        assert_eq!(found, listed.iter().copied().collect(), "{file}");
    }
}

/// The reachable states at each size in the range of an example's `n`, from 3. Its verdicts are the same at all.
const SIZES: &[(&str, &[u32])] = &[
    ("dining-cryptographers.ispl", &[64, 160, 384, 896, 2048, 4608, 10240, 22528, 49152, 106_496]),
    ("muddy-children.ispl", &[19, 47, 111, 255, 575, 1279, 2815, 6143, 13311, 28671]),
    ("prisoners.ispl", &[53, 205, 751, 2637, 8987, 30009]),
];

#[test]
fn an_example_with_a_size_has_its_result_at_each() {
    for (file, _, expected) in EXPECTED {
        let source = read(&format!("examples/{file}"));
        let constants = ispl_tests::read_only(&source, &Options::default()).constants;
        let sizes = constants
            .iter()
            .find(|constant| constant.name == "n")
            .map_or(0..0, |n| n.low.unwrap()..n.high.unwrap() + 1);
        let states = sizes.map(|size| {
            let report = check(&source, &format!("--const n={size}"));
            assert_eq!((&report.diagnostics[..], verdicts(&report).as_str()), (&[][..], *expected), "{file} at {size}");
            report.reachable_states.unwrap().parse().unwrap()
        });
        let recorded = SIZES.iter().find(|(sized, _)| sized == file).map_or(&[][..], |(_, states)| states);
        assert_eq!(states.collect::<Vec<u32>>(), recorded, "{file}");
    }
}

/// Sum and product's, as written.
const LIMIT: &str = "limit = 100;";
/// The oracle tries every value of the product for every pair. This is the least limit with the same verdicts as 100.
const ORACLE_LIMIT: usize = 65;

/// An example as the oracle can take it, and its conceivable states.
pub fn explored(source: &str) -> (String, Graph) {
    let source = plain(&source.replace(LIMIT, &format!("limit = {ORACLE_LIMIT};")));
    let graph = Graph::explore(System::parse(&source), 20_000).unwrap();
    (source, graph)
}

fn letters(verdicts: impl IntoIterator<Item = bool>) -> String {
    verdicts.into_iter().map(|holds| if holds { 'T' } else { 'F' }).collect()
}

/// The reachable states and the verdicts.
fn by_the_oracle(source: &str) -> (String, String) {
    let graph = explored(source).1;
    if graph.system.file.recall.is_none_or(|(recall, _)| recall == Recall::None) {
        return (graph.states.len().to_string(), letters(oracle::verdicts(&graph, &options(""))));
    }
    let Expected { runs, questions, .. } = Expected::under(&graph, &options(""));
    (runs.unwrap().reachable().len().to_string(), letters(questions.iter().map(|question| question.verdict.unwrap())))
}

#[test]
fn the_oracle_gives_the_same_results() {
    for &(file, states, expected) in EXPECTED {
        let source = read(&format!("examples/{file}"));
        let states = if source.contains(LIMIT) { sum_and_product(ORACLE_LIMIT).0 } else { states.to_owned() };
        assert_eq!(by_the_oracle(&source), (states, expected.to_owned()), "{file}");
    }
}

type Pair = (usize, usize);

/// The pairs for which `holds` is true of the list of all those with the same `view`.
fn those_where(pairs: &[Pair], view: fn(&Pair) -> usize, holds: impl Fn(&[Pair]) -> bool) -> Vec<Pair> {
    let mut alike: BTreeMap<usize, Vec<Pair>> = BTreeMap::new();
    pairs.iter().for_each(|pair| alike.entry(view(pair)).or_default().push(*pair));
    alike.into_values().filter(|possible| holds(possible)).flatten().collect()
}

/// The reachable states and the verdicts of sum and product, by striking out pairs.
fn sum_and_product(limit: usize) -> (String, String) {
    let (sum, product) = (|&(x, y): &Pair| x + y, |&(x, y): &Pair| x * y);
    let all: Vec<Pair> = (2..limit).flat_map(|x| (x + 1..=limit - x).map(move |y| (x, y))).collect();
    let first = those_where(&all, product, |possible| possible.len() > 1);
    let second = those_where(&all, sum, |possible| possible.iter().all(|pair| first.contains(pair)));
    let third = those_where(&second, product, |possible| possible.len() == 1);
    let fourth = those_where(&third, sum, |possible| possible.len() == 1);
    // A pair has a state at the start, and one after each remark that is tried, whether it is made or not.
    let states = 2 * all.len() + first.len() + second.len() + third.len();
    let are_the_answer = |pairs: &[Pair]| pairs.iter().all(|&pair| pair == (4, 13));
    // After four remarks neither has a doubt, so whatever is true is common knowledge.
    let verdicts = [fourth.is_empty(), are_the_answer(&fourth), are_the_answer(&third), are_the_answer(&fourth)];
    (states.to_string(), letters(verdicts))
}

#[test]
fn sum_and_product_gives_what_striking_out_pairs_does() {
    let source = read("examples/sum-and-product.ispl");
    // The ends of its range, either side of the first solution, and as written.
    for limit in [10, 64, 65, 100, 200] {
        let report = check(&source, &format!("--const limit={limit}"));
        assert_eq!((report.reachable_states.clone().unwrap(), verdicts(&report)), sum_and_product(limit), "{limit}");
    }
}

/// The father's announcement, and what takes it away.
const ANNOUNCEMENT: (&str, &str) = ("mud[i] = 1\n  and", "mud[i] >= 0\n  and");

/// What the examples invite readers to try: file, text, its replacement, a formula by number, and its new verdict.
const EXPERIMENTS: &[(&str, &str, &str, usize, bool)] = &[
    ("bit-transmission", "\n  clear;", "", 1, false),
    ("blackjack", "p1 + p2 > d1 + d2", "p1 + p2 >= d1 + d2", 1, false),
    ("card-game", "ann_has_six -> <ann>F ann_wins", "ann_has_six -> <ann>G !bob_wins", 3, true),
    ("cheating-cryptographer", "KH(Bob, Cat,", "KH(Bob, Ann,", 3, true),
    ("coordinated-attack", "Other : {deliver, capture}", "Other : {deliver}", 5, true),
    ("dining-cryptographers", "{coin[i], coin[i % n + 1]}", "{for (j in 1..n) coin[j]}", 4, false),
    ("dividing-a-cake", "slices = 4;", "slices = 5;", 1, false),
    ("faulty-receiver", "got = nothing : {listen, acknowledge}", "got = nothing : {listen}", 1, true),
    ("first-model", "Other : {press, wait}", "Other : {press}", 2, true),
    ("harbour-lamp", "Recall = None", "Recall = Clock", 2, true),
    ("harbour-lamp", "Recall = None", "Recall = Perfect", 3, true),
    ("matching-pennies", "Bob.penny <> Ann.penny", "Bob.penny = Ann.penny", 3, true),
    ("muddy-children", ANNOUNCEMENT.0, ANNOUNCEMENT.1, 7, false),
    ("poker", "K(Ann, AF ann_wins))", "K(Ann, AG !bob_wins))", 2, true),
    ("prisoners", "jailed and Environment.lamp = false", "jailed", 2, false),
    ("prisoners-dilemma", "_years = 0 and", "_years = 2 and", 2, true),
    ("sum-and-product", LIMIT, "limit = 64;", 1, true),
    (
        "tic-tac-toe",
        "Environment.nw = blank and Environment.n = o",
        "Environment.nw = o and Environment.n = blank",
        5,
        false,
    ),
    ("trains-and-tunnel", "Other : {idle}", "Other : {idle, admit_east}", 1, false),
];

#[test]
fn each_experiment_turns_a_verdict_as_promised() {
    for &(name, text, replacement, formula, verdict) in EXPERIMENTS {
        let source = read(&format!("examples/{name}.ispl"));
        let decide = |source: &str| check(source, "").formulae[formula - 1].verdict;
        let larger = source.contains("n = 3;").then(|| source.replace("n = 3;", "n = 5;"));
        for source in [source].into_iter().chain(larger) {
            assert_eq!(decide(&source), Some(!verdict), "{name}");
            assert_eq!(decide(&source.replace(text, replacement)), Some(verdict), "{name}");
        }
    }
}

#[test]
fn the_oracle_agrees_on_the_experiments_with_equilibria() {
    for game in ["dividing-a-cake", "matching-pennies", "prisoners-dilemma"] {
        let (_, text, replacement, ..) = EXPERIMENTS.iter().find(|(name, ..)| *name == game).unwrap();
        let source = read(&format!("examples/{game}.ispl")).replace(text, replacement);
        let report = check(&source, "");
        assert_eq!(by_the_oracle(&source), (report.reachable_states.clone().unwrap(), verdicts(&report)), "{game}");
    }
}

#[test]
fn each_kind_of_recall_makes_one_more_formula_true_for_the_oracle_too() {
    for (line, expected) in [("Recall = None", "TFF"), ("Recall = Clock", "TTF"), ("Recall = Perfect", "TTT")] {
        let source = replaced(&read("examples/harbour-lamp.ispl"), &[("Recall = None", line)]);
        assert_eq!(verdicts(&check(&source, "")), expected);
        assert_eq!(by_the_oracle(&source), ("6".to_owned(), expected.to_owned()));
    }
}

#[test]
fn without_the_announcement_no_child_ever_finds_out() {
    let never = "AG all (i in 1..n) !(K(Child[i], muddy[i]) or K(Child[i], !muddy[i]));\nend Formulae";
    let source = replaced(&read("examples/muddy-children.ispl"), &[ANNOUNCEMENT, ("end Formulae", never)]);
    let found = verdicts(&check(&source, ""));
    assert_eq!((&found[6..], &found), ("FT", &by_the_oracle(&source).1));
}
