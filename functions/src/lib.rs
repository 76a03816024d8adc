//! Gangway's Lambda functions: a module for each, grouped by area. Their binaries in `bin/` are generated.

pub mod account;
pub mod buyer;
pub mod checks;
pub mod delivery;
pub mod desk;
pub mod finix;
pub mod host;
pub mod hosted;
pub mod merchant;
pub mod organization;
pub mod oversight;
pub mod ownership;
pub mod policy;
pub mod retention;
pub mod review;
pub mod screening;
pub mod service;
pub mod setup;
pub mod signup;
pub mod team;
pub mod timers;
pub mod upkeep;
pub mod user;
pub mod wizard;
pub mod workspace;

use shared::function::Function;

/// Every function, by area.
pub fn all() -> Vec<Function> {
    let areas = [
        service::functions,
        signup::functions,
        review::functions,
        desk::functions,
        setup::functions,
        account::functions,
        delivery::functions,
        timers::functions,
        upkeep::functions,
        retention::functions,
        user::functions,
        organization::functions,
        buyer::functions,
        workspace::functions,
        wizard::functions,
        ownership::functions,
        merchant::functions,
        finix::functions,
        screening::functions,
        checks::functions,
        team::functions,
        oversight::functions,
        policy::functions,
        host::functions,
        hosted::functions,
    ];
    areas.into_iter().flat_map(|area| area()).collect()
}
