//! Sanctions screening.

pub mod decide;
mod download;
pub mod hits;
pub mod list;
pub mod lists;
pub mod official;
mod reading;
pub mod refresh;
pub mod screener;
mod search;
pub mod upload;

pub fn functions() -> Vec<shared::function::Function> {
    vec![
        decide::function(),
        hits::function(),
        list::function(),
        lists::function(),
        official::function(),
        refresh::function(),
        screener::function(),
        upload::function(),
    ]
}
