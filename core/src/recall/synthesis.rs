//! What a test of knowledge came to, as conditions on the agent's view for stretches of time.

use indexmap::IndexMap;

use super::cover::{Cover, Feature, Features, Literal};
use super::unfolding::Unfolding;
use crate::bdd::Bdd;
use crate::budget::Budgeted;
use crate::model::{AgentId, Arithmetic, Comparison, Condition, Domain, ProtocolLine, VariableId};
use crate::symbolic::Encoding;
use crate::syntax::Span;
use crate::syntax::ast::{Expression, ExpressionKind as Node, Name};
use crate::template;

/// Several integers from 0 up to this are marks to be counted. Without their sum, "two of them" has a case for each pair.
const HIGHEST_MARK: i64 = 2;

pub(crate) struct Case {
    pub from: usize,
    pub to: usize,
    pub condition: Expression,
    pub truncated: bool,
}

pub(super) fn node(kind: Node) -> Expression {
    Expression { kind, span: Span::default() }
}

pub(super) fn name(text: &str) -> Name {
    Name::new(text, Span::default())
}

pub(super) fn compare(op: Comparison, left: &Expression, right: Node) -> Expression {
    node(Node::Compare(op, Box::new(left.clone()), Box::new(node(right))))
}

/// `terms` joined by `and` or by `or`, without those that change nothing.
pub(super) fn connect(is_and: bool, mut terms: Vec<Expression>) -> Expression {
    terms.retain(|term| !matches!(term.kind, Node::Boolean(value) if value == is_and));
    template::connect(is_and, terms, Span::default())
}

/// That `subject`, whose values lie within `range`, is from `low` to `high`.
pub(super) fn within(subject: &Expression, (low, high): (i64, i64), range: (i64, i64)) -> Expression {
    if low == high {
        return compare(Comparison::Equal, subject, Node::Integer(low));
    }
    let above = (low > range.0).then(|| compare(Comparison::GreaterOrEqual, subject, Node::Integer(low)));
    let below = (high < range.1).then(|| compare(Comparison::LessOrEqual, subject, Node::Integer(high)));
    connect(true, above.into_iter().chain(below).collect())
}

/// What `agent` sees and has kept. Its present view is preferred to its memory, and a sum to its terms.
fn features<'a>(encoding: &'a Encoding, unfolding: &Unfolding, agent: AgentId) -> Features<'a> {
    let model = &encoding.model;
    let mut families: IndexMap<(AgentId, i64), Vec<VariableId>> = IndexMap::new();
    for &variable in &model.agents[agent].view {
        if let Domain::Range(0, high @ 1..=HIGHEST_MARK) = model.variables[variable].domain {
            families.entry((model.variables[variable].owner, high)).or_default().push(variable);
        }
    }
    families.retain(|_, family| family.len() > 1);
    let is_summed = |variable: &VariableId| families.values().any(|family| family.contains(variable));
    let (summed, single): (Vec<VariableId>, Vec<VariableId>) =
        model.agents[agent].view.iter().copied().partition(is_summed);
    let kept = unfolding.copies.iter().filter(|copy| model.sees(agent, copy.variable));
    let earlier =
        kept.map(|copy| Feature::Value { variable: copy.variable, time: Some(copy.time), levels: copy.levels.clone() });
    let now = |variable: VariableId| Feature::Value { variable, time: None, levels: encoding.bits_of(variable) };
    let present = summed.into_iter().chain(single).map(now);
    Features::new(encoding, earlier.chain(present).chain(families.into_values().map(Feature::Sum)).collect())
}

struct Speller<'a> {
    features: &'a Features<'a>,
    agent: AgentId,
}

impl Speller<'_> {
    fn variable(&self, variable: VariableId, time: Option<usize>) -> Expression {
        let model = &self.features.encoding.model;
        let variable = &model.variables[variable];
        let own = name(&time.map_or(variable.name.clone(), |time| format!("{}@{time}", variable.name)));
        node(if variable.owner == self.agent {
            Node::Name(own)
        } else {
            Node::Qualified(name(&model.agents[variable.owner].name), own)
        })
    }

    fn subject(&self, feature: &Feature) -> Expression {
        match feature {
            Feature::Value { variable, time, .. } => self.variable(*variable, *time),
            Feature::Sum(variables) => {
                let more = variables[1..].iter().map(|&variable| (Arithmetic::Add, self.variable(variable, None)));
                node(Node::Arithmetic(Box::new(self.variable(variables[0], None)), more.collect()))
            }
        }
    }

    fn has_value(&self, subject: &Expression, values: &[String], value: &str) -> Expression {
        let model = &self.features.encoding.model;
        let is = |op: Comparison, value: &str| compare(op, subject, Node::Name(name(value)));
        // The name would be read as that of the agent's variable.
        if model.variables.iter().any(|variable| variable.owner == self.agent && variable.name == value) {
            let others = values.iter().filter(|other| *other != value);
            return connect(true, others.map(|other| is(Comparison::NotEqual, other)).collect());
        }
        is(Comparison::Equal, value)
    }

    fn literal(&self, Literal { feature, intervals }: &Literal) -> Expression {
        let subject = self.subject(&self.features.list[*feature]);
        let interval = |&(low, high): &(u64, u64)| match self.features.domain(*feature) {
            Domain::Boolean => compare(Comparison::Equal, &subject, Node::Boolean(low == 1)),
            Domain::Enumeration(values) => self.has_value(&subject, values, &values[low as usize]),
            Domain::Range(least, _) => {
                let value = |code: u64| least.saturating_add_unsigned(code);
                within(&subject, (value(low), value(high)), (*least, value(self.features.highest(*feature))))
            }
        };
        connect(false, intervals.iter().map(interval).collect())
    }

    fn cover(&self, cover: &Cover) -> Expression {
        let alternative =
            |literals: &Vec<Literal>| connect(true, literals.iter().rev().map(|it| self.literal(it)).collect());
        connect(false, cover.alternatives.iter().map(alternative).collect())
    }
}

/// Times at which one condition serves, with the views where the test holds and where it fails at them.
struct Stretch {
    from: usize,
    to: usize,
    on: Bdd,
    off: Bdd,
    cover: Cover,
}

fn separates(cover: &Cover, on: &Bdd, off: &Bdd) -> Budgeted<bool> {
    Ok(on.is_subset(&cover.set)? && !off.meets(&cover.set)?)
}

/// Where `condition` holds whatever its tests come to, and where it may hold.
fn surely_and_possibly(encoding: &Encoding, condition: &Condition) -> Budgeted<(Bdd, Bdd)> {
    let manager = &encoding.manager;
    let each = |terms: &[Condition]| -> Budgeted<(Vec<_>, Vec<_>)> {
        terms.iter().map(|term| surely_and_possibly(encoding, term).map(|(one, other)| (Ok(one), Ok(other)))).collect()
    };
    match condition {
        Condition::Test(_) => Ok((manager.constant(false), manager.constant(true))),
        Condition::Not(operand) => {
            surely_and_possibly(encoding, operand).map(|(surely, possibly)| (possibly.not(), surely.not()))
        }
        Condition::And(terms) => {
            each(terms).and_then(|(surely, possibly)| Ok((manager.all(surely)?, manager.all(possibly)?)))
        }
        Condition::Or(terms) => {
            each(terms).and_then(|(surely, possibly)| Ok((manager.any(surely)?, manager.any(possibly)?)))
        }
        _ => encoding.condition(condition).map(|set| (set.clone(), set)),
    }
}

/// The views in which some line with this test is not settled by its comparisons.
fn asked(encoding: &Encoding, test: usize) -> Budgeted<Bdd> {
    let open = |line: &ProtocolLine| {
        surely_and_possibly(encoding, &line.condition).and_then(|(surely, possibly)| possibly.minus(&surely))
    };
    encoding.manager.any(encoding.model.lines_testing(test).map(open))
}

/// The cases of the test with this index, each with at most `limit` alternatives.
pub(crate) fn cases(encoding: &Encoding, unfolding: &Unfolding, test: usize, limit: usize) -> Budgeted<Vec<Case>> {
    let agent = encoding.model.tests[test].agent;
    let (features, hidden) = (features(encoding, unfolding, agent), encoding.hidden_from(&[agent]));
    let (asked, mut stretches) = (asked(encoding, test)?, Vec::<Stretch>::new());
    for (time, layer) in unfolding.layers.iter().enumerate() {
        let states = layer.states.and(&asked)?;
        if states.is_false() {
            continue;
        }
        let on = states.and_exists(&layer.tests[test], &hidden)?;
        let off = states.and_exists(&layer.tests[test].not(), &hidden)?;
        let mut cover: Option<Cover> = None;
        if let Some(last) = stretches.last_mut().filter(|last| last.to + 1 == time) {
            if !separates(&last.cover, &on, &off)? {
                cover = Some(features.cover(&on, &off, limit)?);
            }
            // A condition on a copy means nothing before the copy is made, where it takes both values.
            if cover.as_ref().map_or(Ok(true), |own| separates(own, &last.on, &last.off))? {
                (last.to, last.on, last.off) = (time, last.on.or(&on)?, last.off.or(&off)?);
                if let Some(own) = cover {
                    last.cover = own;
                }
                continue;
            }
        }
        let cover = cover.map_or_else(|| features.cover(&on, &off, limit), Ok)?;
        stretches.push(Stretch { from: time, to: time, on, off, cover });
    }
    let speller = Speller { features: &features, agent };
    let case = |Stretch { from, to, cover, .. }| Case {
        from,
        to,
        condition: speller.cover(&cover),
        truncated: cover.truncated,
    };
    Ok(stretches.into_iter().map(case).collect())
}
