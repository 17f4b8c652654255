//! Numbers as different countries write them.

use crate::DecimalMark;

const MAX_NUMBER_BYTES: usize = 200;
/// Marks that can only ever group thousands.
const SPACERS: [char; 5] = [' ', '\u{a0}', '\u{202f}', '\u{2009}', '\''];

/// How one file writes its numbers.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Notation {
    pub(super) decimal: DecimalMark,
    /// Whether the other of point and comma groups thousands.
    pub(super) grouped: bool,
}

impl Notation {
    pub(super) const PLAIN: Self = Self { decimal: DecimalMark::Point, grouped: false };

    pub(super) fn parse(self, text: &str) -> Option<f64> {
        let (decimal, other) =
            if self.decimal == DecimalMark::Point { ('.', ',') } else { (',', '.') };
        if decimal == '.'
            && let Ok(value) = text.parse()
        {
            return Some(value);
        }
        // Spares names and remarks the work below.
        if text.len() > MAX_NUMBER_BYTES
            || text.contains(|c: char| c.is_alphabetic() && !matches!(c, 'e' | 'E'))
        {
            return None;
        }
        let text = text.trim_end_matches('°').replace('\u{2212}', "-");
        let (whole, fraction) = text.split_at(text.find(decimal).unwrap_or(text.len()));
        let groups: Vec<_> =
            whole.split(|c| SPACERS.contains(&c) || (self.grouped && c == other)).collect();
        let digits = |group: &str| group.bytes().all(|byte| byte.is_ascii_digit());
        let lead = groups[0].trim_start_matches(['-', '+']);
        let well_grouped = (1..=3).contains(&lead.len())
            && !lead.starts_with('0')
            && groups[1..].iter().all(|group| group.len() == 3 && digits(group));
        let plain = groups.concat() + fraction;
        ((groups.len() == 1 || well_grouped) && !plain.contains(other))
            .then(|| plain.replace(',', ".").parse().ok())?
    }
}

/// The value of a field under each decimal mark, with grouping allowed.
pub(super) fn readings(field: &str) -> [Option<f64>; 2] {
    [DecimalMark::Point, DecimalMark::Comma]
        .map(|decimal| Notation { decimal, grouped: true }.parse(field))
}

pub(super) fn is_number(field: &str) -> bool {
    field.parse::<f64>().is_ok()
        || (field.contains(|c: char| c.is_ascii_digit()) && readings(field) != [None; 2])
}

/// Whether a field is a number with a fractional part, and so no id. `2.0` is a fraction; `0E0`
/// and `192.168.100.101` are ids.
pub(super) fn is_fraction(field: &str) -> bool {
    let marks = field.matches(['.', ',']).count();
    let fractional = |value: f64| marks == 1 || value.fract() != 0.0;
    (marks > 0 || field.contains('-')) && readings(field).into_iter().flatten().any(fractional)
}

/// Whether a field is a number or an angle.
pub(super) fn is_value(field: &str) -> bool {
    is_number(field) || crate::degrees::is_plainly_angle(field)
}
