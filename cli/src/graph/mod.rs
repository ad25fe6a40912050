//! `ispl graph`: a bounded part of the state graph, its blocks, or a formula's evidence, as DOT.

mod blocks;
mod drawing;
mod plays;
mod space;
mod style;

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::io::Write;

use ispl_core::{AgentInfo, Checker, Evidence, Moment, PartitionQuery, Recall, StrategyPick, Value};

use crate::arguments::Graph;
use crate::entries::as_written;
use crate::evidence::{Claims, run_to};
use crate::failure::{Failure, Outcome};
use crate::pick::Pick;
use crate::terminal::Terminal;
use crate::text::{counted, paragraph};
use drawing::{Drawing, Vertex};

const STEPS_PER_STATE: usize = 5;

struct Bound {
    states: usize,
    steps: usize,
}

fn formula_text(checker: &Checker, number: usize) -> Outcome<String> {
    let formulae = &checker.report().formulae;
    let Some(formula) = number.checked_sub(1).and_then(|index| formulae.get(index)) else {
        return Err(format!("there is no formula {number}: the file has {}", formulae.len()).into());
    };
    Ok(formula.text.clone())
}

/// The moments in the histories of doubts at which no node stands, in order.
fn earlier_moments(evidence: &Evidence) -> BTreeSet<usize> {
    let ends: BTreeSet<usize> = evidence.edges.iter().filter_map(|edge| edge.moments).flatten().collect();
    let at_nodes: BTreeSet<usize> = evidence.nodes.iter().filter_map(|node| node.moment).chain(ends.clone()).collect();
    ends.into_iter().flat_map(|end| run_to(evidence, end)).filter(|moment| !at_nodes.contains(moment)).collect()
}

/// Under recall, adds the runs that lead to the ends of each doubt. Returns whether there was room for them.
fn add_histories(drawing: &mut Drawing, evidence: &Evidence, bound: &Bound) -> bool {
    let ends =
        evidence.edges.iter().filter_map(|edge| Some(edge.moments?.into_iter().zip([edge.from, edge.to]))).flatten();
    let at_nodes = evidence.nodes.iter().filter_map(|node| Some((node.moment?, node.id)));
    let mut vertices: BTreeMap<usize, usize> = ends.chain(at_nodes).filter(|&(_, node)| node < bound.states).collect();
    let (earlier, room) = (earlier_moments(evidence), bound.states - drawing.vertices.len());
    for &moment in earlier.iter().take(room) {
        vertices.insert(moment, drawing.vertices.len());
        drawing.vertices.push(Vertex {
            info: evidence.moments[moment].info.clone(),
            notes: String::new(),
            is_cut: false,
        });
    }
    for (&moment, &to) in &vertices {
        let Moment { previous, actions, .. } = &evidence.moments[moment];
        if let (Some(&from), Some(actions)) = (previous.and_then(|before| vertices.get(&before)), actions)
            && drawing.arrows.len() < bound.steps
        {
            drawing.arrows.entry((from, to)).or_default().add(actions);
        }
    }
    earlier.len() <= room
}

fn evidence(checker: &mut Checker, number: usize, picks: &[Pick], bound: &Bound) -> Outcome<Drawing> {
    let text = formula_text(checker, number)?;
    let picks: Vec<StrategyPick> = picks.iter().map(|pick| pick.meant.clone()).collect();
    let evidence = checker.evidence_with(&text, &picks)?;
    let result = checker.check(number - 1).and_then(|formula| Some((as_written(formula), formula.verdict?)));
    let (written, verdict) = result.ok_or_else(|| Failure::Limit("the formula is undecided".to_owned()))?;
    let (mut drawing, claims) = (Drawing::default(), Claims::new(&evidence));
    for node in evidence.nodes.iter().take(bound.states) {
        let notes = claims.lines("", node, None);
        drawing.vertices.push(Vertex { info: node.info.clone(), notes, is_cut: false });
    }
    for edge in evidence.edges.iter().filter(|edge| edge.from < bound.states) {
        let ends = (edge.from, edge.to);
        let has_room = drawing.arrows.len() < bound.steps || drawing.arrows.contains_key(&ends);
        match (&edge.actions, &edge.agents) {
            (Some(actions), _) if edge.to < bound.states && has_room => {
                drawing.arrows.entry(ends).or_default().add(actions);
            }
            (_, Some(agents)) if edge.to < bound.states => {
                let who = if agents.is_empty() { "any state".to_owned() } else { agents.join(" + ") };
                drawing.add_doubt(ends, who);
            }
            _ => drawing.vertices[edge.from].is_cut = true,
        }
    }
    let has_all_histories = add_histories(&mut drawing, &evidence, bound);
    drawing.caption =
        paragraph("", &format!("{written} is {verdict}.")) + &paragraph("", &evidence.explanation.join(" "));
    plays::add(&mut drawing, &evidence, &claims, bound.states);
    drawing.whole = counted(evidence.nodes.len() + earlier_moments(&evidence).len(), "state") + " of the evidence";
    drawing.is_cut = evidence.nodes.len() > bound.states || !has_all_histories;
    Ok(drawing)
}

/// Chains the states that share a view. Linking every pair would add nothing, since the relation is an equivalence.
fn add_knowledge(drawing: &mut Drawing, agent: &AgentInfo) {
    let mut last: HashMap<Vec<Option<&Value>>, usize> = HashMap::new();
    let mut links: Vec<(usize, usize)> = Vec::new();
    for (id, vertex) in drawing.vertices.iter().enumerate().filter(|(_, vertex)| vertex.info.fair) {
        let view = agent.view.iter().map(|name| vertex.info.state.0.get(name)).collect();
        links.extend(last.insert(view, id).map(|earlier| (earlier, id)));
    }
    links.into_iter().for_each(|ends| drawing.add_doubt(ends, agent.name.clone()));
}

fn tell_of_cut(note: &str) {
    let _ = writeln!(std::io::stderr(), "{note}--max-states raises the bound.");
}

/// Each once, and without the empty one that a last comma leaves.
fn distinct(names: &[String]) -> Vec<String> {
    let mut seen: BTreeSet<&str> = BTreeSet::from([""]);
    names.iter().map(|name| name.trim()).filter(|name| seen.insert(name)).map(str::to_owned).collect()
}

/// The blocks of `--group-by`, each with its share of the states where the formula of this `number` holds.
fn grouped(checker: &mut Checker, arguments: &Graph, number: Option<usize>, terminal: &Terminal) -> Outcome<String> {
    let mut query = PartitionQuery::default();
    query.by = distinct(&arguments.group_by);
    query.agents = distinct(&arguments.knowledge);
    query.formula = number.map(|number| formula_text(checker, number)).transpose()?;
    query.limit = arguments.max_states as usize;
    let partition = checker.partition(&query);
    terminal.clear();
    let partition = partition?;
    if let Some(note) = blocks::cut(&partition) {
        tell_of_cut(&note);
    }
    let total = checker.report().reachable_states.as_deref().unwrap_or_default();
    Ok(blocks::to_dot(&format!("{}\n", arguments.input.name()), total, &query, &partition))
}

pub fn run(arguments: &Graph) -> Outcome<()> {
    let terminal = Terminal::start();
    let mut options = arguments.settings.options(arguments.formula.as_slice());
    options.constants = arguments.constants.options()?.constants;
    let number = arguments.evidence.or(arguments.formula.as_ref().map(|_| 1));
    if number.is_none() {
        // A mistake in a formula need not keep anyone from seeing the model.
        options.formulae = Some(Vec::new());
    }
    let mut checker =
        arguments.input.explore(&options, arguments.settings.limits.budget(&terminal), || terminal.clear())?;
    let model = checker.model()?;
    let agents: BTreeMap<&str, &AgentInfo> = model.agents.iter().map(|agent| (agent.name.as_str(), agent)).collect();
    let known = |name: &String| {
        let names = || agents.keys().copied().collect::<Vec<_>>().join(", ");
        agents
            .get(&*ispl_core::plain_spelling(name.trim()))
            .ok_or_else(|| format!("there is no agent `{name}`; the agents are {}", names()))
    };
    let knowers = arguments.knowledge.iter().map(known).collect::<Result<Vec<_>, _>>()?;
    if !arguments.group_by.is_empty() {
        return Ok(std::io::stdout().write_all(grouped(&mut checker, arguments, number, &terminal)?.as_bytes())?);
    }

    let states = arguments.max_states as usize;
    let bound = Bound { states, steps: states.saturating_mul(STEPS_PER_STATE) };
    let drawing = match number {
        Some(number) => evidence(&mut checker, number, &arguments.picks, &bound),
        None => space::draw(&mut checker, &bound),
    };
    terminal.clear();
    let mut drawing = drawing?;
    if model.recall != Recall::None && !knowers.is_empty() {
        drawing.caption += "--knowledge joins states with the same view; recall may still tell runs to them apart.\n";
    }
    knowers.iter().for_each(|agent| add_knowledge(&mut drawing, agent));
    drawing.caption.insert_str(0, &format!("{}\n", arguments.input.name()));
    if let Some(caption) = &model.caption
        && !arguments.variables
    {
        drawing.caption += &paragraph("", caption);
    }
    if !knowers.is_empty() {
        drawing.caption += "States linked by a chain of dotted lines with an agent's name look the same to it.\n";
    }
    if drawing.is_cut || drawing.vertices.iter().any(|vertex| vertex.is_cut) {
        let (states, steps) = (counted(bound.states, "state"), counted(bound.steps, "step"));
        let note = format!("Cut at {states} or {steps}; a dashed state has more links than are drawn.\n");
        tell_of_cut(&note);
        drawing.caption += &note;
    }
    Ok(std::io::stdout().write_all(drawing.to_dot(arguments.variables).as_bytes())?)
}
