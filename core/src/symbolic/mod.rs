//! The model as Boolean functions: its encoding, variable order, images and reachable states.
//!
//! Nothing here enumerates states, joint actions or the range of an integer. Bit patterns that code
//! no value may behave in any way, because no initial state or successor has one.

mod anomalies;
mod attribute;
mod condition;
mod encoding;
mod history;
mod nondeterminism;
mod number;
mod order;
mod points;
mod product;
mod schedule;
mod system;
mod transition;
mod values;
mod word;

pub(crate) use anomalies::{Anomaly, anomalies};
pub(crate) use encoding::{Encoding, Scratch};
pub(crate) use history::{History, HistoryBit, Readers};
pub(crate) use nondeterminism::nondeterminism;
pub(crate) use points::Point;
pub(crate) use product::{Partition, Product, Shape};
pub(crate) use system::{Moves, System};
