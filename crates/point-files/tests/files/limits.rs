//! Formats that are not read, and the limits of those that are.

use crate::support::*;
use flate2::{Compression, write::GzEncoder};
use point_files::ReadErrorKind::{Encoding, Limit, Syntax};
use std::io::Write;

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut packer = GzEncoder::new(Vec::new(), Compression::fast());
    packer.write_all(bytes).unwrap();
    packer.finish().unwrap()
}

#[test]
fn a_format_that_is_not_read_is_named_with_a_way_to_convert_it() {
    for (bytes, kind, what, advice) in [
        (&b"\0\0\x27\x0a\0\0"[..], Encoding, "shapefile", "ogr2ogr"),
        (b"SQLite format 3\0", Encoding, "GeoPackage", "ogr2ogr"),
        (b"\x93NUMPY\x01\0", Encoding, ".npy", "savetxt"),
        (b"PK\x03\x04 doc.kml", Encoding, "KMZ", "unzip"),
        (b"BZh91AY&SY", Encoding, "bzip2", "unpack"),
        (
            b"<?xml version='1.0'?><osm><node lat='1' lon='2'/></osm>",
            Syntax,
            "OpenStreetMap",
            "ogr2ogr",
        ),
        (b"<plan>\n1 2\n3 4\n</plan>", Syntax, "\"plan\"", "convert"),
        (br#"{"type":"Topology","objects":{}}"#, Syntax, "TopoJSON", "ogr2ogr"),
    ] {
        let error = read_with(bytes, |options| options.skip_invalid = true).unwrap_err();
        assert!(
            error.kind() == kind
                && error.to_string().contains(what)
                && error.to_string().contains(advice),
            "{error}"
        );
    }
    for json in [
        r#"{"secret":[1],"more":"secret"}"#,
        r#"{"type":"Feature","geometry":{"type":"Point","secret":1}}"#,
    ] {
        assert!(!read(json).unwrap_err().to_string().contains("secret"));
    }
}

#[test]
fn gzip_is_unpacked_whole_or_refused() {
    let members = [gzip(b"x,y\n1,2\n"), gzip(b"3,4\n")].concat();
    assert_eq!(originals(&read(&members).unwrap()), [[1.0, 2.0], [3.0, 4.0]]);
    assert!(read(&members[..members.len() - 3]).unwrap_err().to_string().contains("cut short"));
    assert_eq!(read(gzip(&vec![b' '; 1 << 24]).repeat(65)).unwrap_err().kind(), Limit);
}

#[test]
fn depth_entities_and_records_have_limits() {
    for (text, words) in [
        (format!("<kml>{}", "<Folder>".repeat(100_000)), "64 levels"),
        (format!("graph [ {}", "a [ ".repeat(100_000)), "64 levels"),
        ("[".repeat(100_000), "64 levels"),
        (
            "<!DOCTYPE gpx [<!ENTITY a 'aaaa'><!ENTITY b '&a;&a;'>]><gpx>&b;</gpx>".to_owned(),
            "entities",
        ),
        (format!("<gpx><wpt>{}</wpt></gpx>", "<a/>".repeat(1 << 20)), "1,048,576"),
    ] {
        let error = read(text).unwrap_err();
        assert!(error.kind() == Limit && error.to_string().contains(words), "{error}");
    }
}

#[test]
fn xml_is_read_in_the_encoding_that_it_declares() {
    let bytes = b"<?xml version='1.0' encoding='ISO-8859-2'?><gpx><wpt lat='1' lon='2'><name>\xa3\xf3d\xbc</name></wpt></gpx>";
    assert_eq!(ids(&read(bytes).unwrap()), ["Łódź"]);
}
