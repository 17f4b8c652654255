//! Round numbers, and axes that start and end on them.

/// A linear or logarithmic axis.
pub(crate) struct Axis {
    ticks: Vec<f64>,
    logarithmic: bool,
}

impl Axis {
    /// Over one or more finite values. It is linear anyway if they are too close for logarithms
    /// to help, or not all positive.
    pub(crate) fn over(values: impl Iterator<Item = f64> + Clone, logarithmic: bool) -> Self {
        let (min, max) = (values.clone().fold(f64::MAX, f64::min), values.fold(f64::MIN, f64::max));
        if logarithmic && min > 0.0 && max > 3.0 * min {
            let factor = if max > 1e3 * min {
                libm::exp10((libm::log10(max / min) / 8.0).ceil())
            } else {
                2.6
            };
            let next = |&tick: &f64| (tick <= max).then(|| round_down(factor * tick * 1.001));
            let ticks = std::iter::successors(Some(round_down(min)), next).take(20).collect();
            return Self { ticks, logarithmic };
        }
        let span = (max - min).max(max.abs() / 50.0);
        let step = round_down(if span > 0.0 { span / 3.0 } else { 1.0 });
        let low = (min / step).floor() * step;
        let steps = ((max - low) / step - 1e-9).ceil().clamp(1.0, 20.0) as u32;
        let ticks = (0..=steps).map(|index| low + step * f64::from(index)).collect();
        Self { ticks, logarithmic: false }
    }

    /// How far along the axis a value is, from 0 to 1.
    pub(crate) fn share(&self, value: f64) -> f64 {
        let [low, high, value] = [self.ticks[0], self.ticks[self.ticks.len() - 1], value]
            .map(|value| if self.logarithmic { libm::log(value) } else { value });
        (value - low) / (high - low)
    }

    pub(crate) fn ticks(&self) -> impl Iterator<Item = f64> {
        self.ticks.iter().copied()
    }
}

/// The largest of 1, 2 or 5 times a power of ten that is at most `value`.
pub(crate) fn round_down(value: f64) -> f64 {
    let power = libm::exp10(libm::log10(value).floor());
    power * [5.0, 2.0].into_iter().find(|&step| step * power <= value).unwrap_or(1.0)
}

/// A round number without the noise of its binary form.
pub(crate) fn number(value: f64) -> String {
    let value: f64 = format!("{value:.5e}").parse().unwrap_or(value);
    if value == 0.0 || (1e-4..1e7).contains(&value.abs()) {
        format!("{value}")
    } else {
        format!("{value:e}")
    }
}
