//! Proving who calls: passwords, one-time codes and tokens.

mod arrival;
mod caller;
pub mod password;
pub mod session;
pub mod token;
pub mod totp;
mod verified;

pub use arrival::Arrival;
pub use caller::{Account, Admin, Newcomer, Person, Reviewer, Staff};
pub use verified::{SignedIn, Verified};
