//! The library as users get it.

mod bcf;
mod damaged_tables;
mod finder;
mod genes;
mod read;
mod records;
mod repair;
mod rewrite;
