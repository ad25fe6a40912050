//! Existential abstraction: from a model to a smaller one that simulates it.
//!
//! Every real step, run and doubt has an image in the abstract model, and the propositions in use keep
//! their truth. So a universal formula that holds there holds in the real model, and a failure proves
//! nothing until it has been replayed. The abstract model is made as ISPL, and that text is what is checked.
//!
//! Abstract conditions are [`Condition`](crate::model::Condition)s in which the cluster numbered `i` is the
//! variable numbered `i` past the model's last, and a class is one of its codes.

mod behaviour;
mod conditions;
mod decision;
mod fragment;
mod may;
mod meaning;
mod naming;
mod print;
mod quotient;
mod refine;
mod replay;
mod rounds;
mod scheme;
mod spelling;

pub(crate) use fragment::obstacle;
pub(crate) use rounds::{Conclusion, Concrete};
pub(crate) use scheme::Collapse;
