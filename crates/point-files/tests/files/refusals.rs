//! Bad files get an error with the cause and the place.

use crate::support::*;
use point_files::{ReadErrorKind, ReadErrorKind::*, Source};

#[track_caller]
fn assert_refused(bytes: impl AsRef<[u8]>, kind: ReadErrorKind, line: Option<usize>, words: &str) {
    let error = read(bytes).unwrap_err();
    assert_eq!((error.kind(), error.line()), (kind, line), "{error}");
    assert!(error.to_string().contains(words), "{error}");
}

#[test]
fn a_bad_coordinate_is_named_with_its_line() {
    assert_refused("x,y\n1,2\n\n# c\n3,\n", Coordinate, Some(5), "column \"y\" is missing");
    assert_refused("x,y\r1,2\rNaN,3\r", Coordinate, Some(3), "not finite: \"NaN\"");
    assert_refused("n,x,y\r\n\"a\r\nb\",1,2\r\nc,1e60,3\r\n", Coordinate, Some(4), "1e60");
    assert_refused("x,y\n1,2\n1e-400,3\n", Coordinate, Some(3), "out of range: \"1e-400\"");
    assert_refused("lat,lon\n1,2\n91,3\n", Coordinate, Some(3), "latitude 91");
    assert_refused("x,y\n1,2\n#DIV/0!,3\n", Coordinate, Some(3), "#DIV/0!");
    assert_refused("NODE_COORD_SECTION\n1 2 3\n2 oops 3\n", Coordinate, Some(3), "\"oops\"");
    assert_refused(
        "{\"type\":\"FeatureCollection\",\"features\":[\n{\"type\":\"Feature\",\"geometry\":null}]}",
        Coordinate,
        Some(2),
        "no geometry",
    );
    assert_refused("lon,lat\n0,0\n0,0\n180,0\n", Coordinate, Some(4), "opposite the centre");
}

#[test]
fn a_damaged_row_is_never_taken_for_something_else() {
    assert_refused("oops,2\n3,4\n5,6\n", Coordinate, Some(1), "\"oops\"");
    assert_refused("1.5\n3 4\n5 6\n", Coordinate, Some(1), "missing");
    assert_refused(
        "id,WKT\na,oops\nb,POINT (1 2)\nc,POINT (3 4)\n",
        Coordinate,
        Some(2),
        "\"oops\"",
    );
    assert_refused("x,y\n1,2\n3,5,4,5\n6,7\n", Coordinate, Some(3), "4 fields");
    assert_refused("id x y z\n1 2 3 4\n2 5 6\n3 1 1 1\n", Coordinate, Some(3), "3 fields");
    assert_refused("x,y,n\n1,2,\"a\n3,4,b\n", Syntax, Some(2), "quote");
    assert_refused("x,y,n\n0,0,z\n1,2,\"a\n3,4,\"b\n", Syntax, Some(3), "quote");
    assert_refused("DIMENSION: 3\nNODE_COORD_SECTION\n1 2 3\n", Syntax, Some(1), "has 1 rows");
}

#[test]
fn an_ambiguous_file_names_the_flag_that_settles_it() {
    assert_refused("x,y,lon,lat\n1,2,3,4\n", Ambiguous, Some(1), "`x` and `y`");
    assert_refused("a,b,c\n1.5,2,3\n4,5,6\n", Ambiguous, Some(1), "`x` and `y`");
    assert_refused("1 2 3\n1 5 6\n", Ambiguous, Some(1), "`x` and `y`");
    assert_refused("x,lat\n1,2\n", Ambiguous, Some(1), "`lonlat` or `planar`");
    assert_refused("x\ty\n1\t2\n1,250\t3\n", Ambiguous, Some(3), "`decimal`");
    assert_refused("x;y\n1,5;2\n2.5;3\n", Ambiguous, Some(3), "`decimal`");
    assert_refused("id,x,y\na,1,2\na,3,4\n", Id, Some(3), "on line 2");
    assert_refused("id,x,y\na,1,2\n,3,4\n", Id, Some(3), "missing");
}

#[test]
fn a_file_that_is_no_point_set_says_what_it_is() {
    assert_refused("", NoPoints, None, "no points");
    assert_refused("x,y\n", NoPoints, None, "no points");
    assert_refused(
        "NAME: g\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_SECTION\n0 633 0\nEOF\n",
        NoPoints,
        None,
        "no coordinates",
    );
    assert_refused("*Vertices 2\n1 \"a\" 0.5 0.5\n2 \"b\" 1.5 0.5\n", Encoding, None, "Pajek");
    assert_refused(
        "%%MatrixMarket matrix coordinate real general\n2 2 2\n1 1 0.5\n2 2 1.5\n",
        Encoding,
        None,
        "Matrix Market",
    );
    assert_refused(b"PK\x03\x04....", Encoding, None, "spreadsheet");
    assert_refused(
        b"n,x,y\n\xc3\xa4\xc3\xb6\xc3\xbc,1,2\n\xff,3,4\n",
        Encoding,
        Some(3),
        "not valid UTF-8",
    );
    assert_refused("{\"type\":\n\"Point\",", Syntax, Some(2), "not valid JSON");
    assert_refused("[{\"x\":1}]", Syntax, Some(1), "not GeoJSON");
    assert_eq!(Source::open(path("no such file")).unwrap_err().kind(), Io);
}

#[test]
fn limits_are_refused() {
    let multipoint = r#"{"type":"MultiPoint","coordinates":[[1,2],[3,4]]}"#;
    assert_refused(
        format!(r#"{{"type":"Feature","id":"{}","geometry":{multipoint}}}"#, "a".repeat(300)),
        Limit,
        Some(1),
        "256 bytes",
    );
    assert_refused("{\"a\":".repeat(100_000), Limit, Some(1), "64 levels");
    assert_refused("1,".repeat(70_000) + "\n", Limit, Some(1), "65,536 columns");
    assert_refused(
        format!("x,y,n\n1,2,a\n3,4,{}\n", "a".repeat(17 << 20)),
        Limit,
        Some(3),
        "16 MiB",
    );
    assert_refused(
        format!("wkt\nPOINT(1 2)\n{})\n", "GEOMETRYCOLLECTION(".repeat(50_000)),
        Coordinate,
        Some(3),
        "not a WKT point",
    );
}

#[test]
fn a_row_for_each_axis_is_not_read_as_two_points() {
    let [xs, ys] = ["0.5,4.5,8.5,7.5,3.5,1.5,2.5,6.5", "1.5,0.5,2.5,6.5,9.5,4.5,3.5,8.5"];
    let keyed = |row: &str| {
        row.split(',')
            .zip(0..)
            .map(|(value, key)| format!("\"{key}\":{value}"))
            .collect::<Vec<_>>()
            .join(",")
    };
    for text in [
        format!("{xs}\n{ys}\n"),
        format!("1,2,3,4,5,6,7,8\n{xs}\n{ys}\n").replace(',', " "),
        format!(",0,1,2,3,4,5,6,7\nx,{xs}\ny,{ys}\n"),
        format!("[[{xs}],[{ys}]]"),
        format!("{{\"0\":{{{}}},\"1\":{{{}}}}}", keyed(xs), keyed(ys)),
    ] {
        let error = read(&text).unwrap_err();
        assert!(
            error.kind() == Ambiguous && error.to_string().contains("one point a row"),
            "{text}: {error}"
        );
        let rows = read_with(&text, |options| {
            (options.x, options.y) = (Some("2".into()), Some("3".into()))
        });
        assert!(matches!(rows.unwrap().point_count(), 2 | 3), "{text}");
    }
    assert!(says(&read("0.5 4.5 8.5 7.5\n1.5 0.5 2.5 6.5\n").unwrap(), "one point a row"));
}

#[test]
fn an_id_of_two_words_is_not_taken_for_a_row_name_and_an_id() {
    assert_refused("id x y\nSt Ives 1.5 2\nNew York 3.5 4\n", Coordinate, Some(2), "\"Ives\"");
}
