//! A class's homework: from a bank to an issued set, its pages, and the marks of a sheet.

pub(crate) mod attempts;
pub(crate) mod bank;
pub(crate) mod carry_over;
mod class;
pub(crate) mod classmates;
mod corrections;
mod deal;
mod earlier;
mod editions;
mod fences;
mod generate;
mod issued;
pub(crate) mod layout;
mod marks;
mod on_paper;
mod outline;
pub(crate) mod pages;
pub(crate) mod sheet;
mod stored;
mod student;
mod tally;
mod versions;

pub(crate) use bank::Bank;
pub(crate) use class::{MOST_STUDENTS, changes, numbered};
pub(crate) use corrections::{Correction, Corrections};
pub(crate) use editions::Editions;
pub(crate) use generate::{admit, generate};
pub(crate) use issued::IssuedSet;
pub(crate) use marks::{Attempts, Marks, OnPaper, PartMarks, Percent, Status, foreign_set};
pub(crate) use outline::Outline;
pub(crate) use stored::ProblemReader;
pub(crate) use student::{Identifiers, Issued, Student};
pub(crate) use tally::Tally;
pub(crate) use versions::{MOST_VERSIONS, generate_versions};
