//! What Gangway's functions share. Imports run one way: `http` and `store` use `domain`, never the reverse.

mod app;
pub mod auth;
pub mod aws;
pub mod crypto;
pub mod domain;
pub mod egress;
mod error;
pub mod files;
pub mod function;
pub mod http;
pub mod input;
pub mod lambda;
pub mod mail;
pub mod operator;
pub mod outside;
pub mod settings;
pub mod store;
pub mod tenancy;
pub mod vault;
pub mod worker;

pub use app::{App, Clock};
pub use error::{Error, Result};
