//! One suite, with a module for each thing that users do. `support` drives the program, and
//! `reference` is the brute-force minimiser that expected values come from.

mod banks;
mod browser;
mod check;
mod course;
mod docs;
mod export;
mod generate;
mod grade;
mod practice;
mod print;
mod reference;
mod sheets;
mod solve;
mod stability;
mod support;
mod webdriver;
