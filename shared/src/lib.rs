//! What Gangway's functions share. Imports run one way: `http` and `store` use `domain`, never the reverse.

pub mod auth;
pub mod domain;
pub mod function;
pub mod mail;
pub mod outside;
