//! The black-box tests. Each starts the real `gangway` program on a free port and talks to it over HTTP.

pub mod access;
mod account;
mod buyer;
mod chain;
mod checks;
mod erasure;
mod fields;
mod finix;
mod host;
mod inputs;
mod manual;
mod merchant;
mod numbers;
mod operations;
mod organization;
mod oversight;
mod ownership;
mod review;
mod screening;
mod standing;
mod structure;
pub mod support;
mod team;
mod upkeep;
mod user;
mod wizard;
mod workspace;
