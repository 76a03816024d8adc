//! The six-step application, as its applicant fills it in.

pub(crate) mod applicant;
pub mod application;
pub mod attach;
pub mod autosave;
pub mod download;
pub mod questions;
pub mod reference;
pub mod submit;
pub mod upload;
pub(crate) mod view;

use shared::{
    Result,
    auth::Newcomer,
    domain::{application::Application, id::OrganizationId, parse::Field, refusal::ErrorCode, role::MerchantRole},
    http::Cx,
    store::Stored,
};

pub fn functions() -> Vec<shared::function::Function> {
    vec![
        application::function(),
        attach::function(),
        autosave::function(),
        download::function(),
        questions::function(),
        reference::function(),
        submit::function(),
        upload::function(),
    ]
}

/// The case that the caller answers for. No route here takes a case's id, so none can reach another's.
pub(crate) async fn own_application(cx: &Cx, person: &Newcomer) -> Result<Stored<Application>> {
    match visible_application(cx, person).await? {
        (application, MerchantRole::Owner) => Ok(application),
        _ => Err(ErrorCode::FORBIDDEN.because("Only an owner can do this.").into()),
    }
}

/// The case that the caller may read, and as what.
async fn visible_application(cx: &Cx, person: &Newcomer) -> Result<(Stored<Application>, MerchantRole)> {
    let none = || ErrorCode::NOT_FOUND.because("You have no application. POST /application starts one.").into();
    find_application(cx, person).await?.ok_or_else(none)
}

async fn find_application(cx: &Cx, person: &Newcomer) -> Result<Option<(Stored<Application>, MerchantRole)>> {
    let named = cx.header("x-organization-id").and_then(|id| OrganizationId::parse(id).ok());
    cx.store().case_for(&person.user, named).await
}
