//! The points' ids, which are text.

use rayon::prelude::*;
use std::{
    borrow::Cow,
    collections::HashSet,
    hash::{BuildHasher, RandomState},
    sync::OnceLock,
};

/// Many short strings in one allocation.
#[derive(Clone, Debug, Default)]
pub(crate) struct Strings {
    text: String,
    ends: Vec<usize>,
}

impl Strings {
    pub(crate) fn push(&mut self, value: &str) {
        self.text.push_str(value);
        self.ends.push(self.text.len());
    }

    pub(crate) fn get(&self, index: usize) -> &str {
        &self.text[index.checked_sub(1).map_or(0, |before| self.ends[before])..self.ends[index]]
    }

    pub(crate) fn iter(&self) -> impl ExactSizeIterator<Item = &str> {
        (0..self.ends.len()).map(|index| self.get(index))
    }

    /// The index of each value that came before, with that of its first time, in no set order.
    ///
    /// Sorting hashes is several times faster than a hash table, which misses the cache.
    pub(crate) fn repeats(&self) -> Vec<(usize, usize)> {
        let hasher = RandomState::new();
        let indices = (0..self.ends.len()).into_par_iter();
        let mut keys: Vec<_> =
            indices.map(|index| (hasher.hash_one(self.get(index)), index)).collect();
        let by_value = |a: &(u64, usize), b: &(u64, usize)| {
            a.0.cmp(&b.0).then_with(|| self.get(a.1).cmp(self.get(b.1)))
        };
        keys.par_sort_unstable_by(|a, b| by_value(a, b).then(a.1.cmp(&b.1)));
        let groups = keys.chunk_by(|a, b| by_value(a, b).is_eq());
        groups.flat_map(|group| group[1..].iter().map(|repeat| (repeat.1, group[0].1))).collect()
    }

    pub(crate) fn all_different(&self) -> bool {
        // Most columns that are no id show it at once.
        let mut seen = HashSet::new();
        self.iter().take(100).all(|value| seen.insert(value)) && self.repeats().is_empty()
    }
}

#[derive(Clone, Debug)]
pub(crate) enum Ids {
    /// The positions of this many points.
    Positions(usize),
    /// With the indices in order of id, sorted when an id is first looked up.
    Given(Strings, OnceLock<Vec<u32>>),
}

impl Ids {
    pub(crate) fn get(&self, index: usize) -> Cow<'_, str> {
        match self {
            Self::Positions(_) => index.to_string().into(),
            Self::Given(ids, _) => ids.get(index).into(),
        }
    }

    /// The index of a point with this id.
    pub(crate) fn find(&self, id: &str) -> Option<usize> {
        match self {
            Self::Positions(count) => {
                id.parse().ok().filter(|index| index < count && self.get(*index) == id)
            }
            Self::Given(ids, order) => {
                let order = order.get_or_init(|| {
                    let mut order: Vec<_> = (0..ids.ends.len() as u32).collect();
                    order.sort_unstable_by_key(|&index| ids.get(index as usize));
                    order
                });
                let found = order.binary_search_by_key(&id, |&index| ids.get(index as usize));
                found.ok().map(|rank| order[rank] as usize)
            }
        }
    }
}
