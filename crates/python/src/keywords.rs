//! Keyword arguments, each of which is named when it is refused.

use crate::messages::value_error;
use pyo3::{
    exceptions::{PyOverflowError, PyTypeError},
    prelude::*,
    types::{PyBool, PyDict, PyString},
};
use std::{fmt::Display, str::FromStr};

/// Those that have not been taken yet. `None` stands for a default.
pub(crate) struct Keywords<'py>(Bound<'py, PyDict>);

impl<'py> FromPyObject<'_, 'py> for Keywords<'py> {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, 'py, PyAny>) -> PyResult<Self> {
        object.cast::<PyDict>()?.copy().map(Self)
    }
}

/// One value, with its keyword.
pub(crate) struct Argument<'py> {
    name: &'static str,
    pub(crate) value: Bound<'py, PyAny>,
}

impl<'py> Argument<'py> {
    pub(crate) fn refuse(&self, expected: &str) -> String {
        let shown = self.value.repr().map(|text| text.to_string()).unwrap_or_default();
        format!("{} must be {expected}, not {shown:.80}", self.name)
    }

    pub(crate) fn get<T: FromPyObjectOwned<'py>>(&self, expected: &str) -> PyResult<T> {
        self.value.extract().map_err(|error: T::Error| {
            if Into::<PyErr>::into(error).is_instance_of::<PyOverflowError>(self.value.py()) {
                value_error(self.refuse(expected))
            } else {
                PyTypeError::new_err(self.refuse(expected))
            }
        })
    }

    /// What the library makes of a number.
    pub(crate) fn number<T, E: Display>(
        &self,
        make: impl FnOnce(f64) -> Result<T, E>,
    ) -> PyResult<T> {
        self.check(make(self.get("a number")?))
    }

    /// One of the library's named choices.
    pub(crate) fn choice<T: FromStr<Err: Display>>(&self) -> PyResult<T> {
        self.check(self.get::<String>("a name")?.parse())
    }

    pub(crate) fn check<T>(&self, result: Result<T, impl Display>) -> PyResult<T> {
        result.map_err(|error| value_error(format!("{}: {error}", self.name)))
    }
}

impl<'py> Keywords<'py> {
    pub(crate) fn take(&self, name: &'static str) -> PyResult<Option<Argument<'py>>> {
        let value = self.0.call_method1("pop", (name, self.0.py().None()))?;
        Ok((!value.is_none()).then_some(Argument { name, value }))
    }

    pub(crate) fn get<T: FromPyObjectOwned<'py>>(
        &self,
        name: &'static str,
        expected: &str,
    ) -> PyResult<Option<T>> {
        self.map(name, |argument| argument.get(expected))
    }

    pub(crate) fn map<T>(
        &self,
        name: &'static str,
        read: impl FnOnce(&Argument<'py>) -> PyResult<T>,
    ) -> PyResult<Option<T>> {
        self.take(name)?.as_ref().map(read).transpose()
    }

    pub(crate) fn number<T, E: Display>(
        &self,
        name: &'static str,
        make: impl FnOnce(f64) -> Result<T, E>,
    ) -> PyResult<Option<T>> {
        self.map(name, |argument| argument.number(make))
    }

    pub(crate) fn flag(&self, name: &'static str) -> PyResult<bool> {
        Ok(self.switch(name)?.unwrap_or(false))
    }

    /// Text is refused, since "no" is true.
    pub(crate) fn switch(&self, name: &'static str) -> PyResult<Option<bool>> {
        self.map(name, |argument| {
            let is_text = argument.value.is_instance_of::<PyString>();
            argument
                .value
                .is_truthy()
                .ok()
                .filter(|_| !is_text)
                .ok_or_else(|| PyTypeError::new_err(argument.refuse("True or False")))
        })
    }

    /// A column or a sheet, by its name or its number.
    pub(crate) fn column(&self, name: &'static str) -> PyResult<Option<String>> {
        self.map(name, |argument| match argument.value.extract::<i64>() {
            Ok(number) if !argument.value.is_instance_of::<PyBool>() => Ok(number.to_string()),
            _ => argument.get("a name or a number"),
        })
    }

    /// The items of a list, or a single value as a list of one.
    pub(crate) fn list<T>(
        &self,
        name: &'static str,
        read: impl Fn(&Argument<'py>) -> PyResult<T>,
    ) -> PyResult<Option<Vec<T>>> {
        self.map(name, |argument| match argument.value.try_iter() {
            Ok(items) if !argument.value.is_instance_of::<PyString>() => {
                items.map(|value| read(&Argument { name, value: value? })).collect()
            }
            _ => Ok(vec![read(argument)?]),
        })
    }

    /// Refuses any that is left.
    pub(crate) fn finish(self) -> PyResult<()> {
        match self.0.iter().next() {
            Some((name, _)) => {
                Err(PyTypeError::new_err(format!("unexpected keyword argument '{name}'")))
            }
            None => Ok(()),
        }
    }
}
