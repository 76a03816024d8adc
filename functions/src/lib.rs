//! Gangway's Lambda functions: a module for each, grouped by area. Their binaries in `bin/` are generated.

pub mod account;
pub mod delivery;
pub mod finix;
pub mod host;
pub mod merchant;
pub mod organization;
pub mod profile;
pub mod review;
pub mod screening;
pub mod service;
pub mod setup;
pub mod signup;
pub mod team;
pub mod trust;
pub mod user;
pub mod wizard;

use shared::function::Function;

/// Every function, by area.
pub fn all() -> Vec<Function> {
    let areas = [
        service::functions,
        signup::functions,
        review::functions,
        setup::functions,
        account::functions,
        delivery::functions,
        user::functions,
        organization::functions,
        profile::functions,
        wizard::functions,
        merchant::functions,
        finix::functions,
        screening::functions,
        team::functions,
        trust::functions,
        host::functions,
    ];
    areas.into_iter().flat_map(|area| area()).collect()
}
