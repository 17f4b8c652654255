//! Shadowing and position error: normal deviates that depend on a seed and on positions alone.

use crate::{InvalidModel, check};
use geom_core::{
    Point,
    internal::{lot, stir},
};
use std::f64::consts::{LN_10, TAU};

/// Shadowing is cut at so many deviations, which bounds how far a link can reach.
const CUT: f64 = 3.5;

/// The radius and the angle of a pair of standard normal deviates, after Box and Muller.
fn polar(bits: u64) -> (f64, f64) {
    let [u, v] = [bits as u32, (bits >> 32) as u32]
        .map(|part| (f64::from(part) + 0.5) / (1_u64 << 32) as f64);
    ((-2.0 * libm::log(u)).sqrt(), TAU * v)
}

/// Log-normal shadowing: two nodes are linked up to the range times 10^(X/10η), where X is normal
/// with a deviation of σ dB, and η is the path-loss exponent.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Shadowing {
    decibels: f64,
    path_loss: f64,
}

impl Shadowing {
    /// A common η.
    pub const DEFAULT_PATH_LOSS: f64 = 3.0;

    /// From σ and η.
    ///
    /// # Errors
    /// Unless η is from 1 to 10, and σ from 0 to 5η. Past that, links reach over 50 ranges.
    pub fn new(decibels: f64, path_loss: f64) -> Result<Self, InvalidModel> {
        let path_loss = check(path_loss, 1.0..=10.0, "the path-loss exponent", "from 1 to 10")?;
        let decibels = check(
            decibels,
            0.0..=5.0 * path_loss,
            "the shadowing",
            "from 0 dB to 5 times the path-loss exponent",
        )?;
        Ok(Self { decibels, path_loss })
    }

    /// σ.
    pub fn decibels(self) -> f64 {
        self.decibels
    }

    /// η.
    pub fn path_loss(self) -> f64 {
        self.path_loss
    }

    /// What the range between two nodes is multiplied by. It is the same both ways.
    pub fn factor(self, seed: u64, a: Point, b: Point) -> f64 {
        let (radius, angle) =
            polar(stir(lot(seed ^ 0x5ad0, a).wrapping_add(lot(seed ^ 0x5ad0, b))));
        libm::exp(self.spread() * (radius * libm::cos(angle)).clamp(-CUT, CUT))
    }

    /// The largest that a [`factor`](Self::factor) can be.
    pub fn max_factor(self) -> f64 {
        libm::exp(self.spread() * CUT)
    }

    fn spread(self) -> f64 {
        self.decibels * LN_10 / (10.0 * self.path_loss)
    }
}

/// A normal error in each coordinate that a node believes. It moves no link.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct PositionError(f64);

impl PositionError {
    /// From its deviation.
    ///
    /// # Errors
    /// Unless that is from 0 to 1e40.
    pub fn new(deviation: f64) -> Result<Self, InvalidModel> {
        check(deviation, 0.0..=1e40, "the position error", "from 0 to 1e40").map(Self)
    }

    /// Its deviation.
    pub fn get(self) -> f64 {
        self.0
    }

    /// How far off the node at `point` is, on each axis.
    pub fn offset(self, seed: u64, point: Point) -> Point {
        let (radius, angle) = polar(lot(seed ^ 0xe440, point));
        let (sin, cos) = libm::sincos(angle);
        Point::new(self.0 * radius * cos, self.0 * radius * sin)
    }
}

#[test]
fn draws_are_normal_and_independent() {
    let (shadowing, error) = (Shadowing::new(6.0, 3.0).unwrap(), PositionError::new(2.0).unwrap());
    let draws = (0..40_000).map(|index| {
        let (a, b) =
            (Point::new(f64::from(index % 200), 0.0), Point::new(0.0, f64::from(1 + index / 200)));
        assert_eq!(shadowing.factor(1, a, b), shadowing.factor(1, b, a));
        let Point { x, y } = error.offset(1, Point::new(a.x, b.y));
        [30.0 * shadowing.factor(1, a, b).log10() / 6.0, x / 2.0, y / 2.0]
    });
    let draws: Vec<_> = draws.collect();
    let mean = |value: &dyn Fn(&[f64; 3]) -> f64| draws.iter().map(value).sum::<f64>() / 40_000.0;
    for at in 0..3 {
        assert!(
            mean(&|draw| draw[at]).abs() < 0.02
                && mean(&|draw| draw[at] * draw[(at + 1) % 3]).abs() < 0.02
        );
        assert!((mean(&|draw| draw[at] * draw[at]) - 1.0).abs() < 0.03);
        // The share of a normal distribution within one deviation.
        assert!((mean(&|draw| f64::from(draw[at].abs() < 1.0)) - 0.6827).abs() < 0.01);
    }
}
