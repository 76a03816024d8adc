//! What an owner finishes after provisioning.

pub mod chart;
pub mod chart_seed;
pub mod company;
pub mod complete;
pub mod kyc;
pub mod kyc_upload;
pub mod progress;

pub fn functions() -> Vec<shared::function::Function> {
    vec![
        chart::function(),
        chart_seed::function(),
        company::function(),
        complete::function(),
        kyc::function(),
        kyc_upload::function(),
        progress::function(),
    ]
}
