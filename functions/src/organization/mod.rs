//! Organizations.

pub mod admin_onboard;
pub mod attachment;
pub mod bank_account;
pub mod bank_proof;
pub mod launchpad;
pub mod list;
pub mod onboard;
pub mod profile;
pub mod saga_sweep;
pub mod slug_check;
pub mod status;
pub mod upload;

pub fn functions() -> Vec<shared::function::Function> {
    vec![
        onboard::function(),
        admin_onboard::function(),
        saga_sweep::function(),
        list::function(),
        launchpad::function(),
        slug_check::function(),
        profile::function(),
        status::function(),
        upload::function(),
        attachment::function(),
        bank_account::function(),
        bank_proof::function(),
    ]
}
