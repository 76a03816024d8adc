//! Proving who calls: passwords, one-time codes and tokens.

mod caller;
pub mod password;
pub mod session;
pub mod token;
pub mod totp;

pub use caller::{Account, Admin, Person, Staff};
