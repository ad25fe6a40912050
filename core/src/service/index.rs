//! Names filed by their spelling, so that a plain one is found without going through its family.

use std::hash::Hash;

use rustc_hash::FxHashMap;

use super::spelling::Spelling;

/// Which names of a stem an entry lists.
#[derive(PartialEq, Eq, Hash)]
enum Bucket {
    Spelt(Vec<Option<u64>>),
    Open,
    Indexed,
}

/// The numbers of the names that are declared in each `Place`.
pub(super) struct Index<Place>(FxHashMap<(Place, String, Bucket), Vec<usize>>);

impl<Place> Default for Index<Place> {
    fn default() -> Self {
        Self(FxHashMap::default())
    }
}

impl<Place: Copy + Eq + Hash> Index<Place> {
    pub fn add(&mut self, place: Place, name: &Spelling, id: usize) {
        let own = if name.is_open() { Bucket::Open } else { Bucket::Spelt(name.indices.clone()) };
        let mut add_to = |bucket: Bucket| self.0.entry((place, name.stem.clone(), bucket)).or_default().push(id);
        add_to(own);
        if !name.indices.is_empty() {
            add_to(Bucket::Indexed);
        }
    }

    /// All that may meet `name`, and perhaps others of its stem. Those spelt just so come first.
    pub fn candidates(&self, place: Place, name: &Spelling) -> impl Iterator<Item = usize> {
        let bucket = |bucket: Bucket| self.0.get(&(place, name.stem.clone(), bucket)).map_or(&[][..], Vec::as_slice);
        let (spelt, others) = if name.is_open() {
            (&[][..], bucket(Bucket::Indexed))
        } else {
            (bucket(Bucket::Spelt(name.indices.clone())), bucket(Bucket::Open))
        };
        spelt.iter().chain(others).copied()
    }
}
