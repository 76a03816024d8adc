//! The routes under `/host`, which take an API key.

mod answers;
pub mod application;
pub mod applications;
mod changes;
pub mod events;
pub mod links;
pub mod member;
pub mod members;
pub mod merchant;
pub mod organization;
pub mod organizations;
pub mod payout_account;

use schemars::JsonSchema;
use serde::Serialize;
use shared::{
    App, Result,
    domain::{external_id::ExternalId, id::OrganizationId, organization::Organization, refusal::Refusal},
    store::Stored,
};

/// A reply that others get too, with the host's id for the seller.
#[derive(Serialize, JsonSchema)]
#[schemars(rename = "Host{T}")]
pub(crate) struct OfSeller<T> {
    /// Your id for the seller, if you started their application.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub external_id: Option<ExternalId>,
    #[serde(flatten)]
    pub reply: T,
}

async fn of_seller<T>(app: &App, organization: &Organization, reply: T) -> Result<OfSeller<T>> {
    Ok(OfSeller { external_id: app.store().external_id_of(organization).await?, reply })
}

async fn find_organization(app: &App, id: OrganizationId) -> Result<Stored<Organization>> {
    Ok(app.store().organization(id).await?.ok_or_else(|| Refusal::not_found("organization"))?)
}
