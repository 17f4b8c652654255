//! A header for C or C++, with each table as an array.

use super::{LandmarkTables, VERSION};
use std::io::{self, Write};

/// Only letters, digits and a few marks stand for themselves. So no id can end the string, start a
/// comment, or form a trigraph.
fn literal(id: &str) -> String {
    let spell = |byte: u8| match byte {
        b'0'..=b'9' | b'a'..=b'z' | b'A'..=b'Z' | b' ' | b'-' | b'_' | b'.' | b':' | b'!' => {
            char::from(byte).to_string()
        }
        _ => format!("\\{byte:03o}"),
    };
    format!("\"{}\"", id.bytes().map(spell).collect::<String>())
}

pub(super) fn write(
    out: &mut impl Write,
    LandmarkTables { grid, nodes, .. }: &LandmarkTables,
) -> io::Result<()> {
    let (([x, y], [width, height]), ids) =
        ((grid.center(), grid.cell()), nodes.iter().map(|node| node.ids.len()).sum::<usize>());
    writeln!(
        out,
        "/* Landmark tables, for landmark_route.h. Written by routing-sim. */

#ifndef LANDMARK_TABLES_H
#define LANDMARK_TABLES_H

#include <stddef.h>
#include <stdint.h>

#define LANDMARK_TABLES_VERSION {VERSION}
#define LANDMARK_NODE_COUNT {}
#define LANDMARK_ID_COUNT {ids}

/* For a landmark_grid. It takes each coordinate times 10 to the power LANDMARK_DECIMALS. */
#define LANDMARK_GRID {{{{{x}LL, {y}LL}}, {{{width}u, {height}u}}, {}}}
#define LANDMARK_DECIMALS ({})

typedef struct {{
    const char *id; /* In UTF-8. */
    uint32_t address;
    const uint8_t *table;
    size_t size;
}} landmark_record;
",
        nodes.len(),
        u8::from(grid.is_on_globe()),
        grid.decimals()
    )?;
    for (number, node) in nodes.iter().enumerate() {
        writeln!(out, "static const uint8_t landmark_table_{number}[] = {{")?;
        for bytes in node.bytes.chunks(16) {
            writeln!(
                out,
                "   {}",
                bytes.iter().map(|byte| format!(" {byte:#04x},")).collect::<String>()
            )?;
        }
        writeln!(out, "}};")?;
    }
    writeln!(
        out,
        "\n/* Each node, then any further ids of nodes that share a position, and last a record of nothing. */"
    )?;
    writeln!(out, "static const landmark_record landmark_nodes[] = {{")?;
    let firsts = nodes.iter().enumerate().map(|(number, node)| (number, &node.ids[0]));
    let others = nodes
        .iter()
        .enumerate()
        .flat_map(|(number, node)| node.ids[1..].iter().map(move |id| (number, id)));
    for (number, id) in firsts.chain(others) {
        let address = u32::from(nodes[number].address());
        writeln!(
            out,
            "    {{{}, {address:#010x}u, landmark_table_{number}, sizeof landmark_table_{number}}},",
            literal(id)
        )?;
    }
    writeln!(out, "    {{NULL, 0, NULL, 0}}\n}};\n\n#endif")
}
