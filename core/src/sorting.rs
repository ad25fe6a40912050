//! Stable sorting by one copy of the algorithm. The library compiles its own again for each comparison, at up to 4 KB
//! each in the page's download. Plain `sort` on indices shares the copy that sets of them need, and is used as it is.

use std::cmp::Ordering;

/// The indices below `length`, in the order that `compare` gives them.
#[inline(never)]
fn sorted_indices(length: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut indices: Vec<usize> = (0..length).collect();
    indices.sort_by(|&one, &other| compare(one, other));
    indices
}

/// Brings the item at `sources[place]` to each place, one cycle at a time.
fn permute<T>(items: &mut [T], mut sources: Vec<usize>) {
    for start in 0..sources.len() {
        let mut place = start;
        loop {
            let source = std::mem::replace(&mut sources[place], place);
            if source == start {
                break;
            }
            items.swap(place, source);
            place = source;
        }
    }
}

pub(crate) trait Sorting<T> {
    fn order_by(&mut self, compare: impl Fn(&T, &T) -> Ordering);

    /// Each key is computed once.
    fn order_by_key<K: Ord>(&mut self, key: impl FnMut(&T) -> K);
}

impl<T> Sorting<T> for [T] {
    fn order_by(&mut self, compare: impl Fn(&T, &T) -> Ordering) {
        let sources = sorted_indices(self.len(), &|one, other| compare(&self[one], &self[other]));
        permute(self, sources);
    }

    fn order_by_key<K: Ord>(&mut self, key: impl FnMut(&T) -> K) {
        if self.len() > 1 {
            let keys: Vec<K> = self.iter().map(key).collect();
            permute(self, sorted_indices(keys.len(), &|one, other| keys[one].cmp(&keys[other])));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Sorting;

    #[test]
    fn every_short_list_is_ordered_as_the_library_orders_it() {
        for length in 0..=6 {
            for digits in 0..4usize.pow(length) {
                let list: Vec<(usize, u32)> =
                    (0..length).map(|place| (digits / 4usize.pow(place) % 4, place)).collect();
                let [mut expected, mut by_key, mut compared] = [list.clone(), list.clone(), list];
                expected.sort_by_key(|item| item.0);
                by_key.order_by_key(|item| item.0);
                compared.order_by(|one, other| one.0.cmp(&other.0));
                assert_eq!((&by_key, &compared), (&expected, &expected));
            }
        }
    }
}
