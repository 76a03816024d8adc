//! Merchants: adding them, the combined save, their lifecycle, their finances and their setup steps.

mod adding;
mod combined_save;
mod finances;
mod lifecycle;
mod scale;
mod setup_steps;

use crate::{
    account::has,
    organization::{Business, break_writes, english_names, published, slugs},
    support::*,
    team::recruit,
};

/// `count` entries named `<stem> 0`, `<stem> 1` and so on.
fn named(stem: &str, count: usize) -> Vec<Value> {
    (0..count).map(|n| json!({ "name": { "en": format!("{stem} {n}") } })).collect()
}
