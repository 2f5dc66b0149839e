//! The library as users get it, with its real node and block sizes.

mod find;
mod index;
mod model;
mod rearrange;
mod searches;
mod traits;
