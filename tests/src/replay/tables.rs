//! Reads the table of a strategy variable as one of the oracle's strategies.

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use ispl_core::{StrategyPick, StrategyRow, StrategyTable};

use super::{agreeing, ensure};
use crate::oracle::{Class, Model, Strategy};

/// The row's agent, and a world in which it has the row's view.
fn viewer(model: &Model, sharers: &[usize], row: &StrategyRow) -> Result<(usize, usize), String> {
    let graph = model.graph;
    let agent = row.actions.0.keys().next().and_then(|name| graph.system.agent(name));
    let agent = agent.filter(|agent| sharers.contains(agent)).ok_or("a row is not a sharer's")?;
    let agrees = agreeing(graph, &row.situation);
    let world = model.worlds.iter().copied().find(&agrees).ok_or("a row's view is in no world")?;
    let is_view = row.situation.0.len() == graph.system.view(agent, &graph.states[world]).len()
        && (0..graph.states.len()).all(|s| agrees(&s) == graph.alike(&[agent], world, s));
    ensure(is_view && row.actions.0.len() == 1, "a row is not keyed by a view").map(|()| (agent, world))
}

/// The action in each of the classes that the table lists.
fn listed(
    model: &Model,
    sharers: &[usize],
    classes: &[Class],
    table: &StrategyTable,
) -> Result<BTreeMap<usize, String>, String> {
    let (mut actions, mut numbers, mut views) = (BTreeMap::new(), BTreeMap::new(), BTreeSet::new());
    for row in &table.rows {
        let (agent, world) = viewer(model, sharers, row)?;
        ensure(views.insert((agent, model.graph.views[agent][world])), "a view has two rows")?;
        let class = classes.iter().position(|class| class.worlds.contains(&world)).unwrap();
        let available = classes[class].available.as_deref().unwrap_or_default();
        ensure(row.options == available, &format!("a row's options are {:?}, not {available:?}", row.options))?;
        let action = &row.actions.0[0];
        ensure(row.options.contains(action), "a row's action is not available")?;
        ensure(actions.entry(class).or_insert(action.clone()) == action, "a strategy is not uniform")?;
        let number = row.class.ok_or("a row has no class")?;
        ensure(*numbers.entry(number).or_insert(class) == class, "two classes have one number")?;
    }
    ensure(numbers.len() == actions.len(), "a class has two numbers").map(|()| actions)
}

/// The table must agree with any `picks`.
pub fn strategy(
    model: &Model,
    sharers: &[usize],
    table: &StrategyTable,
    picks: Option<&[StrategyPick]>,
) -> Result<Rc<Strategy>, String> {
    let names = sharers.iter().map(|&sharer| &model.graph.system.agents[sharer].name.text);
    ensure(table.by_view && names.eq(&table.agents), "its table is not by the views of its sharers")?;
    ensure(!table.truncated, "its table is cut short")?;
    let classes = model.classes(sharers);
    let listed = listed(model, sharers, &classes, table)?;
    let mut choices = Vec::new();
    for (index, Class { worlds, available }) in classes.iter().enumerate() {
        let Some(available) = available else { continue };
        let applies = |pick: &&StrategyPick| {
            Some(&pick.variable) == table.variable.as_ref()
                && available.contains(&pick.action)
                && worlds.iter().any(agreeing(model.graph, &pick.situation))
        };
        let action = listed.get(&index).unwrap_or(&available[0]);
        let picked = picks.into_iter().flatten().rfind(applies);
        ensure(picked.is_none_or(|pick| pick.action == *action), "a row does not take the picked action")?;
        choices.push((worlds, action.clone()));
    }
    Ok(model.taking(sharers, choices.into_iter()))
}
