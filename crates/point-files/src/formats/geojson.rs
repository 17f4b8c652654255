//! GeoJSON (RFC 7946): one object, or a sequence of them.

use crate::{
    Coordinates, Note, ReadError, ReadErrorKind, ReadOptions, error::quoted, records::Records,
    source::Text,
};
use geojson::{Geometry, GeometryValue, JsonObject, Position};
use geom_core::Point;
use serde::Deserialize;
use serde_json::{Value, value::RawValue};

const MAX_NESTING: usize = 64;
/// Each point of a multipoint gets a copy of its id.
const MAX_SHARED_ID_BYTES: usize = 256;

/// Any GeoJSON object, with its parts left as text: that keeps their places for messages, and
/// lets one bad feature be skipped.
#[derive(Deserialize)]
struct Object<'a> {
    #[serde(rename = "type")]
    kind: String,
    #[serde(borrow)]
    features: Option<Vec<&'a RawValue>>,
    #[serde(borrow)]
    geometry: Option<&'a RawValue>,
    #[serde(borrow)]
    id: Option<&'a RawValue>,
    #[serde(borrow)]
    properties: Option<&'a RawValue>,
    crs: Option<Value>,
}

pub(super) fn recognises(content: &str) -> bool {
    // JSON has no comments, but JSON with one above it should get the JSON parser's message.
    let lines = content.lines().skip_while(|line| line.starts_with("//"));
    let mut marks = lines.flat_map(str::chars).filter(|c| !c.is_whitespace());
    matches!(
        (marks.next(), marks.next()),
        (Some('{'), Some('"' | '}') | None) | (Some('['), Some('{' | '[' | ']'))
    )
}

pub(super) fn read<'a>(
    text: &'a Text,
    options: &'a ReadOptions,
    notes: &mut Vec<Note>,
) -> Result<Records<'a>, ReadError> {
    if options.x.is_some() || options.y.is_some() {
        notes.push(Note::warning("--x and --y do not apply to GeoJSON".into()));
    }
    check_nesting(text)?;
    let records = Records::new(text, options, Coordinates::LonLat);
    let mut reader = Reader { records, options, shapes: 0, named: 0 };
    for raw in serde_json::Deserializer::from_str(&text.content).into_iter::<&RawValue>() {
        let raw = raw.map_err(|error| {
            ReadError::new(
                &text.name,
                Some(error.line()),
                ReadErrorKind::Syntax,
                format!("not valid JSON: {error}"),
            )
        })?;
        reader.object(raw, notes)?;
    }
    let Reader { mut records, shapes, named, .. } = reader;
    if shapes > 0 {
        notes.push(Note::warning(format!(
            "left out {shapes} line(s) or polygon(s): only points are read"
        )));
    }
    if named == 0 {
        if let Some(name) = &options.id {
            return Err(text.error(
                ReadErrorKind::Id,
                format!("no feature has the property {}", quoted(name)),
            ));
        }
        records.ids = None;
    }
    Ok(records)
}

fn check_nesting(text: &Text) -> Result<(), ReadError> {
    let (mut depth, mut in_string, mut escaped) = (0_usize, false, false);
    for (offset, byte) in text.content.bytes().enumerate() {
        match byte {
            _ if escaped => escaped = false,
            b'\\' if in_string => escaped = true,
            b'"' => in_string = !in_string,
            b'[' | b'{' if !in_string => depth += 1,
            b']' | b'}' if !in_string => depth = depth.saturating_sub(1),
            _ => {}
        }
        if depth > MAX_NESTING {
            let message = format!("nested deeper than the limit of {MAX_NESTING} levels");
            return Err(text.error_at(offset, ReadErrorKind::Limit, message));
        }
    }
    Ok(())
}

struct Reader<'a> {
    records: Records<'a>,
    options: &'a ReadOptions,
    /// How many geometries were not points.
    shapes: usize,
    /// How many features had an id.
    named: usize,
}

impl Reader<'_> {
    fn object(&mut self, raw: &RawValue, notes: &mut Vec<Note>) -> Result<(), ReadError> {
        let text = self.records.text;
        let offset = text.offset_of(raw.get());
        let refuse = |why: String| {
            text.error_at(offset, ReadErrorKind::Syntax, format!("not GeoJSON: {why}"))
        };
        if !raw.get().starts_with('{') {
            return Err(refuse(format!("expected an object, found {}", quoted(raw.get()))));
        }
        let object: Object<'_> =
            serde_json::from_str(raw.get()).map_err(|error| refuse(without_place(&error)))?;
        if let Some(system) = object.crs.as_ref().and_then(projected_system)
            && self.options.coordinates.is_none()
            && self.records.points.is_empty()
        {
            self.records.coordinates = Coordinates::Planar;
            notes.push(Note::info(format!(
                "took the coordinates in {} as planar (--lonlat projects them)",
                quoted(system)
            )));
        }
        match &*object.kind {
            "FeatureCollection" => {
                let features = object
                    .features
                    .ok_or_else(|| refuse("the collection has no `features`".into()))?;
                features.into_iter().try_for_each(|feature| self.object(feature, notes))
            }
            "Feature" => self.geometry(offset, object.geometry, self.id(&object).as_deref()),
            _ => self.geometry(offset, Some(raw), None),
        }
    }

    /// The property that was asked for, else the feature's `id`, else a property of that name.
    fn id(&self, feature: &Object<'_>) -> Option<String> {
        let property = |name: &str| {
            let properties: JsonObject = serde_json::from_str(feature.properties?.get()).ok()?;
            let similar = || properties.iter().find(|(key, _)| key.eq_ignore_ascii_case(name));
            Some(properties.get_key_value(name).or_else(similar)?.1.to_string())
        };
        let json = match &self.options.id {
            Some(name) => property(name),
            None => feature.id.map(|id| id.get().to_owned()).or_else(|| property("id")),
        }?;
        // A number keeps its digits as written.
        let id = serde_json::from_str::<Option<String>>(&json).unwrap_or(Some(json))?;
        Some(id.trim().to_owned()).filter(|id| !id.is_empty())
    }

    fn geometry(
        &mut self,
        offset: usize,
        raw: Option<&RawValue>,
        id: Option<&str>,
    ) -> Result<(), ReadError> {
        self.named += usize::from(id.is_some());
        let parse = |raw: &RawValue| {
            let invalid = |error| {
                format!("invalid geometry {}: {}", quoted(raw.get()), without_place(&error))
            };
            serde_json::from_str::<Geometry>(raw.get()).map_err(invalid)
        };
        let mut points = Vec::new();
        match raw.ok_or_else(|| "the feature has no geometry".to_owned()).and_then(parse) {
            Ok(geometry) => self.collect(&geometry, &mut points),
            Err(reason) => points.push(Err(reason)),
        }
        let several = points.len() > 1;
        if several && id.is_some_and(|id| id.len() > MAX_SHARED_ID_BYTES) {
            let message = format!(
                "a multipoint's id is longer than the limit of {MAX_SHARED_ID_BYTES} bytes"
            );
            return Err(self.records.text.error_at(offset, ReadErrorKind::Limit, message));
        }
        for (part, point) in points.into_iter().enumerate() {
            let id = match id {
                Some(id) if several => format!("{id}.{part}"),
                Some(id) => id.to_owned(),
                None => self.records.points.len().to_string(),
            };
            self.records.push_with_id(offset, point, &id)?;
        }
        Ok(())
    }

    fn collect(&mut self, geometry: &Geometry, points: &mut Vec<Result<Point, String>>) {
        let point = |position: &Position| match *position.as_slice() {
            [x, y, ..] => Ok(Point::new(x, y)),
            ref short => Err(format!("a coordinate is missing: {short:?}")),
        };
        match &geometry.value {
            GeometryValue::Point { coordinates } => points.push(point(coordinates)),
            GeometryValue::MultiPoint { coordinates } => {
                points.extend(coordinates.iter().map(point))
            }
            GeometryValue::GeometryCollection { geometries } => {
                geometries.iter().for_each(|geometry| self.collect(geometry, points));
            }
            _ => self.shapes += 1,
        }
    }
}

/// The name in a `crs` member, which GIS programs still write, unless it is a common name for
/// degrees: WGS 84, NAD83, ETRS89 and the like have the EPSG codes from 4000 to 4999.
fn projected_system(crs: &Value) -> Option<&str> {
    let name = crs.pointer("/properties/name")?.as_str()?;
    let code = name.rsplit([':', '/']).next()?;
    let degrees =
        code.starts_with("CRS") || code.parse().is_ok_and(|code: u32| (4000..5000).contains(&code));
    (!degrees).then_some(name)
}

/// A parser's message without its line and column, which count from the start of a part.
fn without_place(error: &serde_json::Error) -> String {
    error.to_string().split(" at line ").next().unwrap_or_default().chars().take(200).collect()
}
