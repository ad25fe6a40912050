//! Names filed by their spelling, so that a plain one is found without going through its family.

use std::hash::Hash;

use rustc_hash::FxHashMap;

use super::spelling::Spelling;

/// Which names of a stem an entry lists.
#[derive(PartialEq, Eq, Hash)]
enum Shelf {
    Spelt(Vec<Option<u64>>),
    Open,
    Indexed,
}

/// The numbers of the names that are declared in each `Place`.
pub(super) struct Index<Place>(FxHashMap<(Place, String, Shelf), Vec<usize>>);

impl<Place> Default for Index<Place> {
    fn default() -> Self {
        Self(FxHashMap::default())
    }
}

impl<Place: Copy + Eq + Hash> Index<Place> {
    pub fn add(&mut self, place: Place, name: &Spelling, id: usize) {
        let own = if name.is_open() { Shelf::Open } else { Shelf::Spelt(name.indices.clone()) };
        for shelf in [own].into_iter().chain((!name.indices.is_empty()).then_some(Shelf::Indexed)) {
            self.0.entry((place, name.stem.clone(), shelf)).or_default().push(id);
        }
    }

    /// All that may meet `name`, and perhaps others of its stem. Those spelt just so come first.
    pub fn candidates(&self, place: Place, name: &Spelling) -> impl Iterator<Item = usize> {
        let shelf = |shelf: Shelf| self.0.get(&(place, name.stem.clone(), shelf)).map_or(&[][..], Vec::as_slice);
        let (spelt, others) = match name.is_open() {
            true => (&[][..], shelf(Shelf::Indexed)),
            false => (shelf(Shelf::Spelt(name.indices.clone())), shelf(Shelf::Open)),
        };
        spelt.iter().chain(others).copied()
    }
}
