//! Blocks of states in models too large for the oracle, and questions that have no answer.

use ispl_core::{Budget, Checker, Options, Partition, PartitionQuery, QueryError, Reason, Value};
use ispl_tests::read;

fn query(by: &[&str], agents: &[&str], limit: usize) -> PartitionQuery {
    let mut query = PartitionQuery::default();
    query.by = by.iter().map(|&name| name.to_owned()).collect();
    query.agents = agents.iter().map(|&name| name.to_owned()).collect();
    query.limit = limit;
    query
}

fn partition(source: &str, query: &PartitionQuery) -> Result<Partition, QueryError> {
    Checker::new(source, &Options::default(), Budget::default().with_memory(64 << 20)).partition(query)
}

/// Three numbers of a thousand million values each, of which Ann sees one, and a round that goes from 0 to 2.
const VAST: &str = "
    Agent Environment
      Obsvars: round : 0..2; end Obsvars
      Vars: a : 1..1000000000; b : 1..1000000000; c : 1..1000000000; end Vars
      Actions = {}; Protocol: end Protocol
      Evolution: round = round + 1 if round < 2; end Evolution
    end Agent
    Agent Ann
      Lobsvars = {a};
      Vars: on : boolean; end Vars
      Actions = {wait}; Protocol: Other : {wait}; end Protocol
      Evolution: on = true if on = true; end Evolution
    end Agent
    Evaluation small if Environment.b <= 10; end Evaluation
    InitStates Environment.round = 0 and Ann.on = true; end InitStates";

#[test]
fn a_model_of_ten_to_the_27_states_has_exact_blocks() {
    let mut query = query(&["Environment.round", "small"], &["Ann"], 100);
    query.formula = Some("K(Ann, Environment.a = 7)".to_owned());
    let found = partition(VAST, &query).unwrap();
    let billion = 10u128.pow(9);
    assert_eq!((found.blocks.len(), found.omitted.as_str()), (6, "0"));
    for (index, block) in found.blocks.iter().enumerate() {
        let (round, is_small) = (index as i64 / 2, index % 2 == 1);
        let for_each_a = if is_small { 10 } else { billion - 10 } * billion;
        assert_eq!(block.values, [Value::Integer(round), Value::Boolean(is_small)]);
        assert_eq!(block.states, (for_each_a * billion).to_string());
        assert_eq!(block.initial, if round == 0 { &block.states } else { "0" });
        assert_eq!(block.satisfying, Some(for_each_a.to_string()));
    }
    let steps: Vec<_> = found.steps.iter().map(|step| (step.from, step.to)).collect();
    assert_eq!(steps, [(0, 2), (1, 3), (2, 4), (3, 5), (4, 4), (5, 5)]);
    assert_eq!(found.doubts.iter().map(|doubt| (doubt.from, doubt.to)).collect::<Vec<_>>(), [(0, 1), (2, 3), (4, 5)]);
}

#[test]
fn a_limit_keeps_the_first_of_a_thousand_million_blocks() {
    let found = partition(VAST, &query(&["Environment.c"], &["Ann", "Ann"], 3)).unwrap();
    let values: Vec<&Value> = found.blocks.iter().flat_map(|block| &block.values).collect();
    assert_eq!(values, [1, 2, 3].map(Value::Integer).each_ref());
    assert_eq!(found.omitted, (3 * (10u128.pow(9) - 3) * 10u128.pow(18)).to_string());
    assert_eq!(found.doubts.len(), 3);
    let none = partition(VAST, &query(&[], &[], 0)).unwrap();
    assert_eq!((none.blocks.len(), none.omitted), (0, (3 * 10u128.pow(27)).to_string()));
}

#[test]
fn without_a_limit_the_budget_ends_it() {
    let mut checker = Checker::new(VAST, &Options::default(), Budget::default().with_memory(8 << 20));
    let error = checker.partition(&query(&["Environment.c"], &[], usize::MAX)).unwrap_err();
    assert_eq!(error.reason, Some(Reason::Memory));
    assert_eq!(checker.partition(&query(&["small"], &[], 2)).unwrap().blocks.len(), 2);
}

#[test]
fn bad_questions_are_told_why() {
    let source = read("examples/muddy-children.ispl");
    let about = |formula: &str, subformula: usize| {
        let mut query = query(&[], &[], 1);
        (query.formula, query.subformula) = (Some(formula.to_owned()), subformula);
        query
    };
    let named = ["Environment.askd", "Child1.forward", "forward", "all_mudy", ""].map(|name| query(&[name], &[], 1));
    let others = [query(&[], &["Dan"], 1), about("muddy", 0), about("all_muddy", 1), about("LTL F all_muddy", 1)];
    let errors = named.iter().chain(&others).map(|query| partition(&source, query).unwrap_err().message + "\n");
    insta::assert_snapshot!(errors.collect::<String>());
}
