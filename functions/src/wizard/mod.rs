//! The six-step application, as its applicant fills it in.

pub mod application;
pub mod attach;
pub mod autosave;
pub mod download;
pub mod reference;
pub mod submit;
pub mod upload;
pub(crate) mod view;

use shared::{
    Result,
    auth::Newcomer,
    domain::{application::Application, refusal::ErrorCode},
    http::Cx,
    store::Stored,
};

pub fn functions() -> Vec<shared::function::Function> {
    vec![
        application::function(),
        attach::function(),
        autosave::function(),
        download::function(),
        reference::function(),
        submit::function(),
        upload::function(),
    ]
}

/// The caller's own application. No route here takes an id, so none can reach another's.
async fn own_application(cx: &Cx, person: &Newcomer) -> Result<Stored<Application>> {
    let none = || ErrorCode::NOT_FOUND.because("You have no application. POST /application starts one.").into();
    cx.store().application_of(&person.user).await?.ok_or_else(none)
}
