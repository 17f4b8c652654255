#![cfg_attr(feature = "std", doc = include_str!("../README.md"))]
#![cfg_attr(not(feature = "std"), doc = "Published geographic routers, without `std`.")]
#![no_std]

mod compass;
mod faces;
mod goafr;
mod gpsr;
mod greedy;
mod half_theta6;
mod rightmost;
mod theta;

pub use compass::Compass;
pub use goafr::{Goafr, GoafrHeader};
pub use gpsr::{Gpsr, GpsrHeader};
pub use greedy::Greedy;
pub use half_theta6::HalfTheta6;
pub use local_route;
pub use rightmost::{ChewRightmost, RightmostHeader};
pub use theta::ThetaRouting;
