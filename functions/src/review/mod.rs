//! The staff's review desk.

pub mod assign;
pub mod case;
pub mod contract_upload;
mod detail;
pub mod owner_invite;
pub mod provision;
pub mod queue;
pub mod step;

pub fn functions() -> Vec<shared::function::Function> {
    vec![
        assign::function(),
        case::function(),
        contract_upload::function(),
        owner_invite::function(),
        provision::function(),
        queue::function(),
        step::function(),
    ]
}
