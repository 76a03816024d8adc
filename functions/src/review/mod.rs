//! The staff's review desk.

pub mod assign;
pub mod case;
pub mod contact;
pub mod contract_upload;
pub(crate) mod desk;
mod detail;
pub mod export;
pub mod fees;
pub mod notes;
pub mod owner_invite;
pub mod provision;
pub mod queue;
pub mod reveal;
pub mod stages;
pub mod step;
pub mod timeline;

pub fn functions() -> Vec<shared::function::Function> {
    vec![
        assign::function(),
        case::function(),
        contact::function(),
        contract_upload::function(),
        fees::function(),
        notes::function(),
        owner_invite::function(),
        provision::function(),
        queue::function(),
        reveal::function(),
        stages::function(),
        step::function(),
        timeline::function(),
        export::function(),
    ]
}
