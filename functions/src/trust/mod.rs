//! The case file and second-person approvals.

pub mod alerts;
pub mod bank_account;
pub mod export;
pub mod review;
pub mod sign;

pub fn functions() -> Vec<shared::function::Function> {
    vec![alerts::function(), bank_account::function(), export::function(), review::function(), sign::function()]
}
