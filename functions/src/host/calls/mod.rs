//! The routes under `/host`, which take an API key.

pub mod application;
pub mod member;
pub mod merchant;
pub mod organization;

use shared::{
    App, Result,
    domain::{id::OrganizationId, organization::Organization, refusal::Refusal},
    store::Stored,
};

async fn find_organization(app: &App, id: OrganizationId) -> Result<Stored<Organization>> {
    Ok(app.store().organization(id).await?.ok_or_else(|| Refusal::not_found("organization"))?)
}
