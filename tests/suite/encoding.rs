//! Tables and headers as bytes and in files. The files under `stored/` must open for good.

use crate::support::*;
use local_route::{
    Chew, DecodeError, EncodedTable, ForwardError, Guarded, Header, LocalRouter, Network, Reach,
    Step, Table, VertexId,
};
use routing_sim::{
    input::{ReadErrorKind, Source},
    output::Format,
    tables::{StoredNode, read_tables, write_tables},
    traffic::Pairs,
};

pub(crate) fn stored(name: &str) -> Vec<StoredNode> {
    read_tables(Source::open(path(&format!("stored/{name}"))).unwrap()).unwrap()
}

/// The network that the stored files were made from.
fn network() -> Network {
    Network::build(load("stored/points.csv").sites(), params(72.0, 4.0)).unwrap()
}

/// Carries a packet from `at` using only bytes, and returns its nodes and the headers they got.
pub(crate) fn carry(
    nodes: &[StoredNode],
    router: &impl LocalRouter<Header = Header>,
    mut at: VertexId,
    mut header: Header,
) -> Vec<(VertexId, Header)> {
    let mut visits = Vec::new();
    loop {
        visits.push((at, header));
        assert!(Header::decode(&header.encode()) == Ok(header) && visits.len() < 1000);
        let table = nodes[at.index()].table();
        match router.forward(&table, &mut header).unwrap() {
            Step::Arrived => return visits,
            Step::Forward { link, .. } => at = table.entry(link).id(),
        }
    }
}

#[test]
fn version_1_files_open_whole_and_route_as_the_network_does() {
    let (nodes, network) = (stored("tables-v1.bin"), network());
    assert_eq!(nodes, stored("tables-v1.jsonl"));
    assert_eq!(
        nodes.iter().map(StoredNode::id).collect::<Vec<_>>(),
        ids(&load("stored/points.csv"))
    );
    let entries: Vec<_> =
        nodes.iter().flat_map(|node| node.table().entries().collect::<Vec<_>>()).collect();
    assert!(entries.iter().any(|entry| entry.gap_follows()));
    assert!(entries.iter().any(|entry| matches!(entry.reach(), Reach::Detour { .. })));
    assert!(entries.iter().any(|entry| matches!(entry.reach(), Reach::GuidedWalk { .. })));

    for (source, target) in Pairs::All.iter(nodes.len()) {
        let header =
            Chew.start(&nodes[source.index()].table(), nodes[target.index()].table().point());
        let visited = carry(&nodes, &Chew, source, header).into_iter().map(|(node, _)| node);
        assert!(visited.eq(network.route(source, target).unwrap().path()));
    }
}

/// Each line holds a router, the node that has the packet, its target, and the header in hex.
#[test]
fn version_1_headers_in_flight_still_arrive() {
    let (nodes, text) =
        (stored("tables-v1.bin"), std::fs::read_to_string(path("stored/headers-v1.txt")).unwrap());
    assert!(text.lines().count() > 8);
    for fields in text.lines().map(|line| line.split(' ').collect::<Vec<_>>()) {
        let [at, target] = [1, 2].map(|field| VertexId::new(fields[field].parse().unwrap()));
        let bytes: Vec<_> = (0..fields[3].len())
            .step_by(2)
            .map(|i| u8::from_str_radix(&fields[3][i..i + 2], 16).unwrap())
            .collect();
        let header = Header::decode(&bytes).unwrap();
        let visits = if fields[0] == "chew" {
            carry(&nodes, &Chew, at, header)
        } else {
            carry(&nodes, &Guarded, at, header)
        };
        assert_eq!(visits.last().unwrap().0, target);
    }
}

#[test]
fn both_file_formats_give_back_every_table() {
    let (dataset, network) = (load("stored/points.csv"), network());
    for &format in Format::TABLES {
        let mut file = Vec::new();
        write_tables(&mut file, format, &dataset, &network).unwrap();
        let nodes = read_tables(source(&file)).unwrap();
        assert_eq!(nodes.len(), dataset.sites().len());
        for (index, node) in nodes.iter().enumerate() {
            let (built, read) = (network.table(VertexId::new(index)).unwrap(), node.table());
            assert!(
                built.entries().eq(read.entries())
                    && (built.point(), built.routing_ratio())
                        == (read.point(), read.routing_ratio())
            );
            assert_eq!(node.bytes().len(), 38 + 24 * built.entry_count());
        }
        for length in (0..file.len() - 1)
            .step_by(97)
            .chain(file.iter().position(|&byte| byte == b'\n').map(|end| end + 1))
        {
            assert!(read_tables(source(&file[..length])).is_err(), "{format:?} cut to {length}");
        }
    }
}

#[test]
fn damage_is_refused_by_its_kind() {
    let nodes = stored("tables-v1.bin");
    let header = Guarded.start(&nodes[1].table(), nodes[9].table().point()).encode();
    type Decoder = fn(&[u8]) -> Option<DecodeError>;
    let decoders: [(&[u8], Decoder); 2] = [
        (nodes[1].bytes(), |bytes| EncodedTable::decode(bytes).err()),
        (&header, |bytes| Header::decode(bytes).err()),
    ];
    for (bytes, decode) in decoders {
        assert_eq!(decode(bytes), None);
        assert!(
            (0..bytes.len())
                .all(|length| matches!(decode(&bytes[..length]), Some(DecodeError::Length { .. })))
        );
        assert!(matches!(decode(&[bytes, &[0]].concat()), Some(DecodeError::Length { .. })));
        let flipped = |bit: usize| {
            let mut bytes = bytes.to_vec();
            bytes[bit / 8] ^= 1 << (bit % 8);
            decode(&bytes)
        };
        assert!(matches!(flipped(0), Some(DecodeError::Tag { .. })));
        assert_eq!(flipped(9), Some(DecodeError::Version { found: 3 }));
        assert!(
            (16..48).all(|bit| flipped(bit).is_some())
                && (48..8 * bytes.len()).all(|bit| flipped(bit) == Some(DecodeError::Checksum))
        );
    }
    for newer in [&b"RTBL\x03"[..], b"{\"version\":3}"] {
        assert_eq!(read_tables(source(newer)).unwrap_err().kind(), ReadErrorKind::Version);
    }
}

#[test]
fn a_header_that_does_not_fit_the_table_is_an_error() {
    let nodes = stored("tables-v1.bin");
    let (here, elsewhere) = (nodes[1].table(), nodes[2].table());
    let stranger = nodes.iter().map(StoredNode::table).find(|table| {
        table.id() != here.id() && table.entries().all(|entry| entry.id() != here.id())
    });
    let mut header = Chew.start(&here, (1e6, 1e6).into());
    assert_eq!(Chew.forward(&stranger.unwrap(), &mut header), Err(ForwardError::HeaderMismatch));
    assert_eq!(
        Guarded.forward(&here, &mut Chew.start(&here, elsewhere.point())),
        Err(ForwardError::HeaderMismatch)
    );
    assert_eq!(
        Chew.forward(&here, &mut Guarded.start(&here, elsewhere.point())),
        Err(ForwardError::HeaderMismatch)
    );
}

/// The program in `no-std` expects these numbers of the stored tables.
#[test]
fn the_baselines_deliver_what_the_program_without_std_expects() {
    use routing_sim::classic_routers::{Compass, Goafr, Greedy, HalfTheta6, ThetaRouting};
    fn arrivals(router: &(impl LocalRouter + Sync)) -> u64 {
        // It also sends from each node to itself.
        40 + routing_sim::traffic::Traffic::new(Pairs::All)
            .run(&network(), router)
            .unwrap()
            .delivered
    }
    let counts = [
        arrivals(&Greedy),
        arrivals(&Compass),
        arrivals(&HalfTheta6),
        arrivals(&ThetaRouting::default()),
        arrivals(&Goafr::on_radio_graph()),
    ];
    assert!(
        include_str!("../no-std/src/main.rs").contains(&format!("= {counts:?};")),
        "{counts:?}"
    );
}
