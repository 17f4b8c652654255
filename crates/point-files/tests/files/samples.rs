//! The small files under `samples/`, each read with no option, against `expected.json`.

use crate::support::*;
use point_files::{Dataset, ReadOptions, Source};
use serde_json::Value;

#[test]
fn every_sample_is_read_with_or_without_its_name_and_with_any_line_ends() {
    let expected: Value =
        serde_json::from_slice(&std::fs::read(path("tests/samples/expected.json")).unwrap())
            .unwrap();
    assert!(samples().len() >= 42);
    for (name, bytes) in samples() {
        let text = std::str::from_utf8(&bytes).ok();
        let windows =
            text.map(|text| format!("\u{feff}{}", text.replace('\n', "\r\n")).into_bytes());
        for (called, bytes) in [(&*name, &bytes), ("test", windows.as_ref().unwrap_or(&bytes))] {
            let dataset = Dataset::read(
                Source::from_reader(called, &bytes[..]).unwrap(),
                &ReadOptions::default(),
            );
            check(&name, &dataset.unwrap_or_else(|error| panic!("{name}: {error}")), &expected);
        }
    }
}

fn check(name: &str, dataset: &Dataset, expected: &Value) {
    let wanted = &expected["files"][name];
    if let Some(pattern) = wanted["says"].as_str() {
        assert!(
            pattern.trim_start_matches("(?i)").split('|').any(|words| says(dataset, words)),
            "{name}: {:?}",
            dataset.notes()
        );
    }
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
