//! What `--const` gives: a value for each constant, or for `ispl check` a range of them.

use std::collections::BTreeMap;
use std::num::IntErrorKind;
use std::ops::RangeInclusive;

/// A range with more is probably a slip, and could not be read as a table.
const MOST_SIZES: i128 = 10_000;

pub type Values = BTreeMap<String, i64>;

#[derive(Clone)]
pub enum Given {
    Value(String, i64),
    Range(String, RangeInclusive<i64>),
}

fn integer(text: &str) -> Result<i64, String> {
    text.trim().parse().map_err(|error: std::num::ParseIntError| match error.kind() {
        IntErrorKind::PosOverflow | IntErrorKind::NegOverflow => format!("{} is too large", text.trim()),
        _ => "expected a whole number after `=`, as in n=4".to_owned(),
    })
}

/// `NAME=VALUE` or `NAME=LOW..HIGH`
pub fn value_or_range(text: &str) -> Result<Given, String> {
    let parts = text.split_once('=').filter(|(name, _)| !name.trim().is_empty());
    let (name, value) = parts.ok_or("expected NAME=VALUE, as in n=4")?;
    let name = ispl_core::plain_spelling(name.trim());
    let Some((low, high)) = value.split_once("..") else { return Ok(Given::Value(name, integer(value)?)) };
    if low.trim().is_empty() || high.trim().is_empty() {
        return Err("a range needs both its ends, as in n=3..12".to_owned());
    }
    match (integer(low)?, integer(high)?) {
        (low, high) if high < low => Err(format!("the range is empty, since {high} is below {low}")),
        (low, high) => Ok(Given::Range(name, low..=high)),
    }
}

/// `NAME=VALUE`
pub fn value(text: &str) -> Result<(String, i64), String> {
    match value_or_range(text)? {
        Given::Value(name, value) => Ok((name, value)),
        Given::Range(..) => Err("only `ispl check` takes a range; give one value".to_owned()),
    }
}

pub fn values(given: &[(String, i64)]) -> Result<Values, String> {
    let mut values = Values::new();
    for (name, value) in given {
        if values.insert(name.clone(), *value).is_some() {
            return Err(format!("--const gives `{name}` twice"));
        }
    }
    Ok(values)
}

impl Given {
    pub fn is_range(&self) -> bool {
        matches!(self, Self::Range(..))
    }

    pub fn name(&self) -> &str {
        let (Self::Value(name, _) | Self::Range(name, _)) = self;
        name
    }

    pub fn range(&self) -> RangeInclusive<i64> {
        match self {
            Self::Value(_, value) => *value..=*value,
            Self::Range(_, range) => range.clone(),
        }
    }
}

/// Every combination of values, the last constant changing fastest. There is at least one.
pub fn sizes(given: &[Given]) -> Result<Vec<Values>, String> {
    let length = |range: RangeInclusive<i64>| i128::from(*range.end()) - i128::from(*range.start()) + 1;
    if given.iter().map(Given::range).map(length).fold(1, i128::saturating_mul) > MOST_SIZES {
        return Err(format!("--const asks for more than {MOST_SIZES} sizes, which is the most that one run checks"));
    }
    let mut sizes: Vec<Vec<(String, i64)>> = vec![Vec::new()];
    for constant in given {
        let with = |size: &[(String, i64)], value: i64| [size, &[(constant.name().to_owned(), value)]].concat();
        sizes = sizes.iter().flat_map(|size| constant.range().map(|value| with(size, value))).collect();
    }
    sizes.iter().map(|size| values(size)).collect()
}
