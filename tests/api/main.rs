//! The black-box tests. Each starts the real `gangway` program on a free port and talks to it over HTTP.

pub mod access;
mod account;
mod chain;
mod fields;
mod finix;
mod host;
mod merchant;
mod operations;
mod organization;
mod profile;
mod review;
mod screening;
pub mod support;
mod team;
mod trust;
mod user;
mod wizard;
