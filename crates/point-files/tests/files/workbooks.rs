//! Workbooks with several sheets, and ones that are past a limit.

use crate::support::*;
use point_files::ReadErrorKind::{Ambiguous, Limit};
use std::io::{Cursor, Write};
use zip::{ZipWriter, write::SimpleFileOptions};

/// Each sheet has a name, and rows of cells with commas between them.
fn workbook(sheets: &[(&str, &str)]) -> Vec<u8> {
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    let mut add = |name: &str, content: String| {
        archive.start_file(name, SimpleFileOptions::default()).unwrap();
        archive.write_all(content.as_bytes()).unwrap();
    };
    let relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    let (mut list, mut targets) = (String::new(), String::new());
    for (number, (name, rows)) in (1..).zip(sheets) {
        let cell = |text: &str| match text.parse::<f64>() {
            Ok(_) if !text.starts_with("00") => format!("<c><v>{text}</v></c>"),
            _ => format!("<c t='inlineStr'><is><t>{text}</t></is></c>"),
        };
        let rows: String = rows
            .split(';')
            .map(|row| format!("<row>{}</row>", row.split(',').map(cell).collect::<String>()))
            .collect();
        add(
            &format!("xl/worksheets/{number}.xml"),
            format!("<worksheet><sheetData>{rows}</sheetData></worksheet>"),
        );
        list += &format!("<sheet name='{name}' sheetId='{number}' r:id='r{number}'/>");
        targets += &format!(
            "<Relationship Id='r{number}' Type='{relations}/worksheet' Target='worksheets/{number}.xml'/>"
        );
    }
    add(
        "xl/workbook.xml",
        format!("<workbook xmlns:r='{relations}'><sheets>{list}</sheets></workbook>"),
    );
    add("xl/_rels/workbook.xml.rels", format!("<Relationships>{targets}</Relationships>"));
    add(
        "_rels/.rels",
        format!(
            "<Relationships><Relationship Id='w' Type='{relations}/officeDocument' Target='xl/workbook.xml'/></Relationships>"
        ),
    );
    archive.finish().unwrap().into_inner()
}

#[test]
fn the_sheet_with_the_points_is_found_and_its_rows_are_named() {
    let points = "id,x,y;007,1.5,2;two\nlines,3,4";
    let dataset =
        read(workbook(&[("About", "a survey"), ("Sums", "1,2;3,4"), ("Masts", points)])).unwrap();
    assert!(
        originals(&dataset) == [[1.5, 2.0], [3.0, 4.0]]
            && ids(&dataset) == ["007", "two lines"]
            && says(&dataset, "\"Masts\"")
    );

    let both = workbook(&[("Old", points), ("New", "x,y;5,6;;oops,7")]);
    assert!(
        read(&both)
            .is_err_and(|error| error.kind() == Ambiguous && error.to_string().contains("`sheet`"))
    );
    let error = read_with(&both, |options| options.sheet = Some("2".into())).unwrap_err();
    assert!(error.to_string().starts_with("test, sheet \"New\", line 4:"), "{error}");
}

#[test]
fn too_many_sheets_are_refused() {
    let names: Vec<_> = (0..257).map(|number| format!("s{number}")).collect();
    let sheets: Vec<_> = names.iter().map(|name| (&**name, "1,2")).collect();
    assert_eq!(read(workbook(&sheets)).unwrap_err().kind(), Limit);
}

#[test]
fn cells_to_the_right_of_the_header_move_no_column() {
    let long: String = (1..=400).map(|x| format!(";{x},{}.5", 3 * x)).collect();
    for rows in ["x,y;1,3.5,7;2,6.5,8;3,9.5,9".to_owned(), format!("x,y{long},check this one")] {
        let dataset = read(workbook(&[("Masts", &rows)])).unwrap();
        assert_eq!(originals(&dataset)[..3], [[1.0, 3.5], [2.0, 6.5], [3.0, 9.5]]);
        assert_eq!(dataset.point_count(), rows.matches(';').count());
    }
}
