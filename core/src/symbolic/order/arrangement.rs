//! A linear arrangement of a hypergraph that keeps its edges short.
//!
//! Hubs, which are tied to very many vertices, go first: they are far from most edges wherever they lie.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::budget::{Budget, Budgeted};
use crate::sorting::Sorting;

/// A larger edge says too little about any two of its members to make a hub or to guide growth.
const SMALL_EDGE: usize = 16;
const HUB_DEGREE: usize = 6;
const HUB_TO_MEDIAN: usize = 3;
const FORCE_ROUNDS: usize = 30;

pub(super) struct Edge {
    pub members: Vec<usize>,
    pub weight: f64,
}

impl Edge {
    /// The weight of the tie between two members.
    fn pull(&self) -> f64 {
        self.weight / ((self.members.len() - 1) as f64).powi(2)
    }
}

/// Each set of two or more vertices once, with its greatest weight.
fn simplified(mut edges: Vec<Edge>) -> Vec<Edge> {
    for edge in &mut edges {
        edge.members.sort();
        edge.members.dedup();
    }
    edges.retain(|edge| edge.members.len() > 1);
    edges.order_by(|a, b| a.members.cmp(&b.members).then(b.weight.total_cmp(&a.weight)));
    edges.dedup_by(|later, earlier| later.members == earlier.members);
    edges
}

/// By vertex, the small edges that it is in.
fn incidence(vertices: usize, edges: &[Edge]) -> Vec<Vec<&Edge>> {
    let mut incident: Vec<Vec<&Edge>> = vec![Vec::new(); vertices];
    for edge in edges.iter().filter(|edge| edge.members.len() <= SMALL_EDGE) {
        edge.members.iter().for_each(|&member| incident[member].push(edge));
    }
    incident
}

fn hubs(vertices: usize, edges: &[Edge]) -> Vec<bool> {
    let degrees: Vec<usize> = incidence(vertices, edges).iter().map(Vec::len).collect();
    let mut sorted = degrees.clone();
    sorted.sort();
    let median = sorted.get(vertices / 2).copied().unwrap_or(0);
    degrees.into_iter().map(|degree| degree >= HUB_DEGREE && degree > HUB_TO_MEDIAN * median).collect()
}

fn positions(vertices: usize, order: &[usize]) -> Vec<f64> {
    let mut position = vec![0.0; vertices];
    order.iter().enumerate().for_each(|(at, &vertex)| position[vertex] = at as f64);
    position
}

fn weighted_span(position: &[f64], edges: &[Edge]) -> f64 {
    let span = |edge: &Edge| {
        let places = edge.members.iter().map(|&member| position[member]);
        places.clone().fold(0.0, f64::max) - places.fold(f64::INFINITY, f64::min)
    };
    edges.iter().map(|edge| edge.pull() * span(edge)).sum()
}

/// Grows an order by always adding the vertex with the largest share of its ties already placed.
fn grown(vertices: usize, seeds: &[usize], edges: &[Edge]) -> Vec<usize> {
    let incident = incidence(vertices, edges);
    let total: Vec<f64> = incident
        .iter()
        .map(|edges| edges.iter().map(|edge| edge.pull() * (edge.members.len() - 1) as f64).sum())
        .collect();
    let mut attached = vec![0.0; vertices];
    let mut placed = vec![false; vertices];
    let mut order: Vec<usize> = Vec::new();
    // The share in millionths, then the latest to be tied, then the first declared.
    let mut queue: BinaryHeap<(u64, usize, Reverse<usize>)> = seeds.iter().map(|&seed| (0, 0, Reverse(seed))).collect();
    while let Some((_, _, Reverse(vertex))) = queue.pop() {
        if std::mem::replace(&mut placed[vertex], true) {
            continue;
        }
        order.push(vertex);
        for edge in &incident[vertex] {
            for &member in edge.members.iter().filter(|&&member| !placed[member]) {
                attached[member] += edge.pull();
                queue.push(((1e6 * attached[member] / total[member]).round() as u64, order.len(), Reverse(member)));
            }
        }
    }
    order
}

/// FORCE: moves each vertex to the mean of its edges' centres, and returns the best order met.
fn relaxed(vertices: usize, mut order: Vec<usize>, edges: &[Edge], budget: &Budget) -> Budgeted<(f64, Vec<usize>)> {
    let mut best = (f64::INFINITY, order.clone());
    for _ in 0..FORCE_ROUNDS {
        budget.poll(0)?;
        let position = positions(vertices, &order);
        let cost = weighted_span(&position, edges);
        if cost < best.0 {
            best = (cost, order.clone());
        }
        let mut pulled: Vec<(f64, f64)> = vec![(0.0, 0.0); vertices];
        for edge in edges {
            let centre = edge.members.iter().map(|&member| position[member]).sum::<f64>() / edge.members.len() as f64;
            for &member in &edge.members {
                pulled[member] = (pulled[member].0 + edge.pull() * centre, pulled[member].1 + edge.pull());
            }
        }
        let target =
            |vertex: usize| if pulled[vertex].1 > 0.0 { pulled[vertex].0 / pulled[vertex].1 } else { position[vertex] };
        order.order_by(|&a, &b| target(a).total_cmp(&target(b)));
    }
    Ok(best)
}

/// Stretches of `order` that no small edge joins may lie anywhere. The widest go first, as a count does before what it counts.
fn widest_first(widths: &[usize], order: &[usize], edges: &[Edge]) -> Vec<usize> {
    let (position, incident) = (positions(widths.len(), order), incidence(widths.len(), edges));
    let mut reach = 0.0;
    let mut stretches: Vec<&[usize]> = (order.split_inclusive(|&vertex| {
        let neighbours = incident[vertex].iter().flat_map(|edge| &edge.members);
        reach = neighbours.map(|&member| position[member]).fold(reach, f64::max);
        reach <= position[vertex]
    }))
    .collect();
    stretches.order_by_key(|stretch| Reverse(stretch.iter().map(|&vertex| widths[vertex]).max()));
    stretches.concat()
}

/// The vertices, which have these `widths`, in order. Where nothing else decides, lower numbers come first.
pub(super) fn arrange(widths: &[usize], edges: Vec<Edge>, budget: &Budget) -> Budgeted<Vec<usize>> {
    let vertices = widths.len();
    let mut edges = simplified(edges);
    let is_hub = hubs(vertices, &edges);
    let (mut order, rest): (Vec<usize>, Vec<usize>) = (0..vertices).partition(|&vertex| is_hub[vertex]);
    edges.iter_mut().for_each(|edge| edge.members.retain(|&member| !is_hub[member]));
    let edges = simplified(edges);
    let from_growth = relaxed(vertices, grown(vertices, &rest, &edges), &edges, budget)?;
    let as_declared = relaxed(vertices, rest, &edges, budget)?;
    order.extend(widest_first(
        widths,
        if from_growth.0 < as_declared.0 { &from_growth.1 } else { &as_declared.1 },
        &edges,
    ));
    Ok(order)
}
