//! The names in a generated folder.

pub(crate) const SET: &str = "set.json";
pub(crate) const STUDENTS: &str = "students";
pub(crate) const KEY: &str = "key";
pub(crate) const PRINT: &str = "print";
pub(crate) const ANSWERS: &str = "answers.txt";
