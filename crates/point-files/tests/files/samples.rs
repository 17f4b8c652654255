//! The small files under `samples/`, each read with no option, against `expected.json`.

use crate::support::*;
use point_files::{Dataset, ReadOptions, Source};
use serde_json::Value;

#[test]
fn every_sample_is_read_with_or_without_its_name_and_with_any_line_ends() {
    let expected: Value =
        serde_json::from_slice(&std::fs::read(path("tests/samples/expected.json")).unwrap())
            .unwrap();
    assert!(samples().len() >= 66);
    for (name, bytes) in samples() {
        let text = std::str::from_utf8(&bytes).ok();
        let windows =
            text.map(|text| format!("\u{feff}{}", text.replace('\n', "\r\n")).into_bytes());
        // A column of numbers says nothing of its format.
        let other = if name == "disaster-area.movements" { &name } else { "test" };
        for (called, bytes) in [(&*name, &bytes), (other, windows.as_ref().unwrap_or(&bytes))] {
            let dataset = Dataset::read(
                Source::from_reader(called, &bytes[..]).unwrap(),
                &ReadOptions::default(),
            );
            match dataset {
                Ok(dataset) => check(&name, &dataset, &expected),
                Err(error) => assert!(
                    fits(
                        &expected["files"][&name]["or_refused"],
                        [error.to_string().replace(&name, "")]
                    ),
                    "{name}: {error}"
                ),
            }
        }
    }
}

fn check(name: &str, dataset: &Dataset, expected: &Value) {
    let wanted = &expected["files"][name];
    assert!(
        wanted["says"].is_null() || fits(&wanted["says"], dataset.notes()),
        "{name}: {:?}",
        dataset.notes()
    );
    assert!(dataset.given_ids().is_none_or(|ids| ids.count() == dataset.point_count()), "{name}");
    if let Some(set) = wanted["points"].as_str() {
        let points: Vec<[f64; 2]> = serde_json::from_value(expected[set].clone()).unwrap();
        let near = |(a, b): (&[f64; 2], [f64; 2])| (a[0] - b[0]).hypot(a[1] - b[1]) < 1e-9;
        assert!(
            dataset.sites().len() == points.len()
                && points.iter().zip(originals(dataset)).all(near),
            "{name}: {:?}",
            originals(dataset)
        );
        assert_eq!(dataset.scale_error().is_some(), set == "globe", "{name}");
    }
    if wanted["ids"].is_array() {
        assert_eq!(Value::from(ids(dataset)), wanted["ids"], "{name}");
    }
}
