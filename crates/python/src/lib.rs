//! `local_route._native`: conversions between Python's objects and `routing-sim`'s. The package
//! under `python/` checks the arguments and gives the public interface.
//!
//! Here a node is always a site's number.

#![cfg(feature = "extension")]

mod callback;
mod field;
mod network;
mod threads;
mod traffic;

use pyo3::{exceptions::PyValueError, prelude::*};
use routing_sim::{GraphFamily, RouterKind};

fn value_error(error: impl ToString) -> PyErr {
    PyValueError::new_err(error.to_string())
}

#[pymodule]
fn _native(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.add_class::<field::Sites>()?;
    module.add_class::<network::Links>()?;
    module.add_class::<traffic::Trace>()?;
    module.add_class::<traffic::Comparison>()?;
    module.add_function(wrap_pyfunction!(field::read, module)?)?;
    module.add_function(wrap_pyfunction!(traffic::send, module)?)?;
    module.add_function(wrap_pyfunction!(traffic::trace, module)?)?;
    let graphs = GraphFamily::ALL.iter().map(|graph| {
        let uses: Vec<_> = graph.uses().iter().map(|setting| setting.key()).collect();
        let routers = RouterKind::ALL.iter().filter(|&&router| graph.admits(router).is_ok());
        (
            graph.name(),
            uses,
            routers.map(|router| router.name()).collect::<Vec<_>>(),
            graph.needs_range(),
        )
    });
    module.add("GRAPHS", graphs.collect::<Vec<_>>())?;
    module
        .add("ROUTERS", RouterKind::ALL.iter().map(|router| router.name()).collect::<Vec<_>>())?;
    module.add("VERSION", env!("CARGO_PKG_VERSION"))
}
