//! Existential abstraction: from a model to a smaller one that simulates it.
//!
//! Every real step, run and doubt has an image in the abstract model, and the propositions in use keep
//! their truth. So a universal formula that holds there holds in the real model, and a failure proves
//! nothing until it has been replayed. What is checked is a model made of numbers; its text is only for people.
//!
//! Abstract conditions are [`Condition`](crate::model::Condition)s in which the cluster numbered `i` is the
//! variable numbered `i` past the model's last, and a class is one of its codes.

mod assembly;
mod behaviour;
mod concrete;
mod conditions;
mod decision;
mod fragment;
mod glance;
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

pub(crate) use concrete::Concrete;
pub(crate) use fragment::obstacle;
pub(crate) use glance::{Glance, Seen};
pub(crate) use rounds::{Conclusion, Vacuity};
pub(crate) use scheme::Collapse;
