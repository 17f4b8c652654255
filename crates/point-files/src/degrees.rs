//! Angles as people write them, and points that look like longitude and latitude.

use crate::formats::axes::Axis;
use geom_core::Point;

/// The axis and the sign that `N`, `South` and the like stand for.
pub(crate) fn hemisphere(word: &str) -> Option<(Axis, f64)> {
    let sides = [
        ("north", Axis::Y, 1.0),
        ("south", Axis::Y, -1.0),
        ("east", Axis::X, 1.0),
        ("west", Axis::X, -1.0),
    ];
    let spells =
        |name: &str| word.eq_ignore_ascii_case(name) || word.eq_ignore_ascii_case(&name[..1]);
    sides.into_iter().find(|(name, ..)| spells(name)).map(|(_, axis, sign)| (axis, sign))
}

/// Degrees, minutes and seconds as one number. Only the last that is not zero may have a fraction.
pub(crate) fn combine([degrees, minutes, seconds]: [f64; 3]) -> Option<f64> {
    let sound = (0.0..=60.0).contains(&minutes.abs())
        && (0.0..=60.0).contains(&seconds.abs())
        && (degrees.fract() == 0.0 || (minutes, seconds) == (0.0, 0.0))
        && (minutes.fract() == 0.0 || seconds == 0.0)
        && !(degrees > 0.0 && (minutes < 0.0 || seconds < 0.0));
    // In -0° 30′ or 0° -30′, any part may carry the sign.
    let sign =
        if degrees.is_sign_negative() || minutes < 0.0 || seconds < 0.0 { -1.0 } else { 1.0 };
    sound.then(|| sign * (degrees.abs() + minutes.abs() / 60.0 + seconds.abs() / 3600.0))
}

/// An angle in a hemisphere. A minus sign may repeat south or west, but not contradict north or east.
pub(crate) fn signed(angle: f64, sign: f64) -> Option<f64> {
    (angle >= 0.0 || sign < 0.0).then(|| sign * angle.abs())
}

/// An angle such as `40°15′30″N`, `W 3 30.5` or `-0:45:00`, with the axis if it names one.
pub(crate) fn parse(text: &str) -> Option<(f64, Option<Axis>)> {
    let text = Some(text.trim()).filter(|text| text.len() < 60)?;
    let body = text.trim_start_matches(|c: char| c.is_ascii_alphabetic());
    let (before, core) = (
        &text[..text.len() - body.len()],
        body.trim_end_matches(|c: char| c.is_ascii_alphabetic()),
    );
    let mut after = &body[core.len()..];
    // In `40d15m30s` and `40d15m30sN`, the s is for seconds.
    if core.contains('m') {
        after = after.strip_prefix('s').unwrap_or(after);
    } else if core.contains('d') {
        after = after.strip_prefix('m').unwrap_or(after);
    }
    let side = match (before, after) {
        ("", "") => None,
        (word, "") | ("", word) => Some(hemisphere(word)?),
        _ => return None,
    };
    let core = core.replace("deg", " ").replace('\u{2212}', "-").replace(',', ".");
    let mut parts = core
        .split(|c: char| c.is_whitespace() || "°º˚'′’‘´\"″”“:dms".contains(c))
        .filter(|part| !part.is_empty());
    let plain = |part: &str, signs: &[char]| {
        part.strip_prefix(signs).unwrap_or(part).bytes().all(|b| b.is_ascii_digit() || b == b'.')
    };
    let degrees = parts.next().filter(|part| plain(part, &['-', '+']))?.parse().ok()?;
    let mut next =
        || parts.next().map_or(Some(0.0), |part| part.parse().ok().filter(|_| plain(part, &[])));
    let angle = combine([degrees, next()?, next()?]).filter(|_| parts.next().is_none())?;
    side.map_or(Some((angle, None)), |(axis, sign)| Some((signed(angle, sign)?, Some(axis))))
}

/// Whether text can only be an angle: a time has no degree sign, and the id `N12` no fraction.
pub(crate) fn is_plainly_angle(text: &str) -> bool {
    let marked = text.contains(['°', 'º', '˚']);
    (marked || (text.contains(['.', ' ', ':', 'd']) && text.contains(['N', 'S', 'E', 'W'])))
        && parse(text).is_some_and(|(_, axis)| marked || axis.is_some())
}

/// If plane points could well be degrees, which of their axes would be the longitude. Layouts that
/// start at the origin or surround it, whole numbers and grids are taken to be what they seem.
pub(crate) fn likely_longitude(points: &[Point]) -> Option<Axis> {
    let extent = |get: fn(&Point) -> f64| {
        points
            .iter()
            .map(get)
            .fold((f64::MAX, f64::MIN), |(low, high), value| (low.min(value), high.max(value)))
    };
    let (xs, ys) = (extent(|point| point.x), extent(|point| point.y));
    let reach = |(low, high): (f64, f64)| high.max(-low);
    let longitude = match (reach(xs), reach(ys)) {
        (..=2.0, ..=2.0) => return None,
        (..=360.0, ..=90.0) => Axis::X,
        (..=90.0, ..=180.0) => Axis::Y,
        _ => return None,
    };
    let near_origin = |(low, high): (f64, f64)| low.max(-high) <= 0.3 * (high - low);
    let spans_the_globe = [xs, ys].iter().any(|&(low, high)| low < -100.0 && high > 100.0);
    let sample = &points[..points.len().min(1000)];
    let distinct = |get: fn(&Point) -> f64| {
        sample
            .iter()
            .map(|point| get(point).to_bits())
            .collect::<std::collections::HashSet<_>>()
            .len()
    };
    let is_grid = distinct(|point| point.x) * distinct(|point| point.y) < 2 * sample.len();
    let whole = sample.iter().all(|point| point.x.fract() == 0.0 && point.y.fract() == 0.0);
    let is_layout = near_origin(xs) && near_origin(ys) && !spans_the_globe;
    (!(whole || is_grid || is_layout)).then_some(longitude)
}
