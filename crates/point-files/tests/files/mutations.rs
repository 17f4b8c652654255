//! Mutated bytes into every reader: an error or a valid result, never a panic.

use crate::support::*;
use geom_core::{Triangulation, VertexId};
use point_files::{InputFormat, ReadOptions};
use proptest::{
    prelude::*,
    sample::Index,
    test_runner::{Config, RngSeed},
};
use std::sync::LazyLock;

const FILES: [&str; 7] = [
    "id,x,y\n\"a,\"\"b\",1.5,2\nc,3,-4e1\n# note\nd,0,0\n",
    "Title\r\nname;lat;lon\r\nä;47,5;8,25\r\nb;-1,25;179,5\r\n",
    "3\n1 0.5 2 # one\n2 3 4\n3 5 1\n",
    "n\tWKT\na\tPOINT (1 2)\nb\tSRID=4326;POINT Z (3 4 5)\n",
    "NAME: t\nDIMENSION: 2\nEDGE_WEIGHT_TYPE: GEO\nNODE_COORD_SECTION\n1 38.24 20.42\n2 39.57 26.15\nEOF\n",
    r#"{"type":"FeatureCollection","features":[{"type":"Feature","id":7,"geometry":{"type":"MultiPoint","coordinates":[[1,2],[3,4,5]]},"properties":{"id":"é"}}]}"#,
    "source,target\na,c\n\"d\",c\n",
];

static LETTERS: LazyLock<point_files::Dataset> =
    LazyLock::new(|| read("id,x,y\na,0,0\nb,1,0\nc,0,1\n").unwrap());
static ALL: LazyLock<Vec<Vec<u8>>> = LazyLock::new(|| {
    samples().into_iter().map(|(_, bytes)| bytes).chain(FILES.map(Vec::from)).collect()
});

/// Changes, inserts or drops a byte, cuts the file short, or repeats a piece of it.
fn mutate(original: &[u8], edits: &[(Index, u8, u8)]) -> Vec<u8> {
    edits.iter().fold(original.to_vec(), |bytes, &(place, how, byte)| {
        let (before, after) = bytes.split_at(place.index(bytes.len() + 1));
        let skip = |count: usize| &after[count.min(after.len())..];
        match how {
            0 | 1 => [before, &[byte], after].concat(),
            2 => [before, skip(1)].concat(),
            3 => before.to_vec(),
            4 => [before, &after[..usize::from(byte).min(after.len())], after].concat(),
            _ => [before, &[byte], skip(1)].concat(),
        }
    })
}

fn edits() -> impl Strategy<Value = Vec<(Index, u8, u8)>> {
    let marks = prop::sample::select(b"\"\n\r\t ,;.-+eE019#{}[]()<>/&:\0\xff".to_vec());
    prop::collection::vec((any::<Index>(), 0..7_u8, prop_oneof![any::<u8>(), marks]), 1..5)
}

proptest! {
    #![proptest_config(Config { cases: 10_000, rng_seed: RngSeed::Fixed(2021), failure_persistence: None, ..Config::default() })]

    #[test]
    fn files_of_points_and_pairs(file: Index, format in prop::option::weighted(0.2, prop::sample::select(InputFormat::ALL)), edits in edits(), skip: bool) {
        let bytes = mutate(file.get(&ALL).as_slice(), &edits);
        match read_with(&bytes, |options| (options.skip_invalid, options.format) = (skip, format)) {
            Ok(dataset) => {
                prop_assert!(Triangulation::build(dataset.sites()).is_ok());
                for (site, id) in ids(&dataset).iter().enumerate() {
                    prop_assert_eq!(dataset.site(id), Some(VertexId::new(site)));
                }
            }
            Err(error) => prop_assert!(error.to_string().starts_with("test")),
        }
        if let Ok((graph, _)) = LETTERS.read_graph(source(&bytes), &ReadOptions::default()) {
            prop_assert_eq!(graph.vertex_count(), 3);
        }
    }
}
