//! The one DynamoDB table. Reads go through [`Store`]; a change is gathered in a [`Tx`] and committed whole.

pub mod account;
pub mod alerts;
pub mod application;
pub mod audit;
mod bank_change;
mod case_file;
mod commit;
pub mod finix;
mod gate;
pub mod host;
pub mod idempotency;
mod item;
pub mod keys;
pub mod listing;
pub mod merchant;
pub mod organization;
pub mod outbox;
mod oversight;
pub mod pos;
mod read;
pub mod repeats;
pub mod review;
pub mod screening;
mod sealing;
pub mod search;
pub mod setup;
pub mod standing;
pub mod team;
pub mod throttle;
mod tx;
pub mod user;
pub mod wizard;

pub use commit::retry;
pub use item::{Index, Item, Key, Row, Stored};
pub use read::{Range, Rows, Store};
pub use tx::Tx;
