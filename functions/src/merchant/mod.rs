//! Merchants.

pub mod action;
pub mod batch;
pub mod launchpad;
pub mod list;
pub mod one;
pub mod platform_list;
pub mod products;
pub mod reveal;
pub mod sectors;

pub fn functions() -> Vec<shared::function::Function> {
    vec![
        list::function(),
        batch::function(),
        one::function(),
        action::function(),
        launchpad::function(),
        sectors::function(),
        platform_list::function(),
        products::function(),
        reveal::function(),
    ]
}
