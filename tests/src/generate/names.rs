//! The names in a generated file: all different, or as alike as the language allows.

use super::tape::{Draws, Tape};

/// With the names that abstraction invents, from `x` and `y` or from nothing, and the words that are keywords only at times.
const POOL: [&str; 22] = [
    "x",
    "y",
    "x_1",
    "comparison_1",
    "x_2",
    "unused",
    "x_y",
    "Bystander1",
    "x_",
    "always",
    "y_1",
    "comparison_2",
    "y_x",
    "x_y_1",
    "x_1_",
    "watch",
    "mu",
    "nu",
    "MU",
    "KH",
    "LDL",
    "Lstate",
];
/// One file takes most of its names from so many, so that they meet.
const FAVOURITES: usize = 5;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Names {
    /// Each says what it names: `P1`, `x0`, `v2`.
    #[default]
    Distinct,
    /// Others, in the opposite alphabetical order.
    Reversed,
    /// From one small pool, shared by agents, variables, values, actions, propositions, groups and fixpoint variables.
    Colliding,
}

pub struct Namer<'a> {
    names: Names,
    draws: Draws<'a>,
    /// The favourites first.
    pool: Vec<&'static str>,
}

impl<'a> Namer<'a> {
    pub fn new(names: Names, tape: &'a Tape) -> Self {
        let (mut draws, mut pool) = (Draws::new(tape), POOL.to_vec());
        for place in 0..FAVOURITES {
            // The lesser of two draws favours the front of the pool.
            let rest = pool.len() - place;
            pool.swap(place, place + draws.below(rest).min(draws.below(rest)));
        }
        Self { names, draws, pool }
    }

    /// The name of the thing with this `index` among those of its kind. It is none of `taken`.
    pub fn name(&mut self, stem: &str, index: usize, taken: &[String]) -> String {
        match self.names {
            Names::Distinct => format!("{stem}{index}"),
            Names::Reversed => format!("n{}_{stem}", 9 - index),
            Names::Colliding => {
                let mut pool = self.pool.clone();
                pool[..FAVOURITES].rotate_left(self.draws.below(FAVOURITES));
                pool.into_iter().map(str::to_owned).find(|name| !taken.contains(name)).unwrap()
            }
        }
    }

    /// `given`, and after them so many more that all differ.
    pub fn several(&mut self, stem: &str, count: usize, given: &[&str]) -> Vec<String> {
        let mut names: Vec<String> = given.iter().map(|&name| name.to_owned()).collect();
        for _ in 0..count {
            names.push(self.name(stem, names.len(), &names));
        }
        names
    }

    /// The names that fixpoints may bind.
    pub fn binders(&mut self) -> Vec<String> {
        match self.names {
            Names::Distinct | Names::Reversed => vec!["Z".to_owned(), "Y".to_owned()],
            Names::Colliding => self.several("", 2, &[]),
        }
    }
}
