//! Merges the points of a layer that no formula about the present tells apart.
//!
//! Their extensions are alike again, so nothing about the future tells them apart either.

use std::collections::{BTreeMap, BTreeSet};

use super::layers::Point;
use crate::oracle::Set;

/// The least layer that is bisimilar to `points`, in a form that depends on nothing else; and each point's place in it.
pub fn contracted(points: &[Point]) -> (Vec<Point>, Vec<usize>) {
    let (mut kinds, mut colours) = ranked(points.iter().map(|point| Point { at: point.at, classes: vec![] }).collect());
    let groups = points.first().map_or(0, |point| point.classes.len());
    loop {
        // A class is known by the colours in it.
        let classes_of = |g: usize| {
            let mut contents: BTreeMap<usize, Set> = BTreeMap::new();
            for (point, &colour) in points.iter().zip(&colours) {
                contents.entry(point.classes[g]).or_default().insert(colour);
            }
            ranked(points.iter().map(|point| &contents[&point.classes[g]]).collect()).1
        };
        let classes: Vec<Vec<usize>> = (0..groups).map(classes_of).collect();
        let refined = |p: usize| Point { at: points[p].at, classes: classes.iter().map(|of| of[p]).collect() };
        let count = kinds.len();
        (kinds, colours) = ranked((0..points.len()).map(refined).collect());
        if kinds.len() == count {
            return (kinds, colours);
        }
    }
}

/// The distinct items in order, and each item's place among them.
fn ranked<T: Clone + Ord>(items: Vec<T>) -> (Vec<T>, Vec<usize>) {
    let distinct: Vec<T> = items.iter().collect::<BTreeSet<_>>().into_iter().cloned().collect();
    let places = items.iter().map(|item| distinct.binary_search(item).unwrap()).collect();
    (distinct, places)
}
