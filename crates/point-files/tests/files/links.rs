//! Edges from the graph formats.

use crate::support::*;
use point_files::Dataset;

fn links(dataset: &Dataset, text: impl AsRef<[u8]>) -> Vec<String> {
    let (graph, _) = dataset.read_graph(source(text), &Default::default()).unwrap();
    graph.edges().map(|(u, v, _)| [u, v].map(|end| dataset.id(end).unwrap()).concat()).collect()
}

#[test]
fn a_file_serves_as_its_own_edges_and_as_those_of_other_points() {
    let others = read("id,x,y\nb,0,0\nc,5,5\na,1,0\n").unwrap();
    for (name, bytes) in samples().into_iter().filter(|(name, _)| name.starts_with("backbone")) {
        assert_eq!(links(&read(&bytes).unwrap(), &bytes), ["ab"], "{name}");
        assert_eq!(
            links(&read_with(&bytes, |options| options.ignore_ids = true).unwrap(), &bytes),
            ["01"],
            "{name}"
        );
        assert_eq!(links(&others, &bytes), ["ba"], "{name}");
    }
    for text in [
        r#"{"nodes":[{"id":"a"},{"id":"c"}],"edges":[{"source":"a","target":"c"}]}"#,
        r#"{"nodes":[{"name":"c"},{"name":"a"}],"links":[{"source":1,"target":0}]}"#,
        "<graphml><graph><edge source='a' target='c'/></graph></graphml>",
    ] {
        assert_eq!(links(&others, text), ["ca"], "{text}");
    }
    let error = others
        .read_graph(
            source("<graphml>\n<edge source='a' target='z'/></graphml>"),
            &Default::default(),
        )
        .unwrap_err();
    assert_eq!(error.to_string(), "test, line 2: no point has the id \"z\"");
}

#[test]
fn a_link_to_a_node_without_a_position_is_left_out_and_said() {
    let text = "graph [ node [ id 1 ] node [ id 0 x 0 y 0 ] node [ id 2 x 1 y 0 ] edge [ source 0 target 1 ] edge [ source 0 target 2 ] ]";
    let (graph, note) = read(text).unwrap().read_graph(source(text), &Default::default()).unwrap();
    assert!(
        graph.edge_count() == 1
            && note.unwrap().to_string().contains("1 link(s) to nodes without a position")
    );
}
