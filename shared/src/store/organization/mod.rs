//! Organizations, and the marker that keeps a slug to one of them.

use serde::{Deserialize, Serialize};
use serde_json::json;

use super::{Item, Key, Store, Stored, Tx, audit::Actor, keys};
use crate::{
    Result, crypto,
    domain::{
        field::Slug,
        id::OrganizationId,
        organization::{Organization, builder::Founding},
    },
};

impl Item for Organization {
    const KIND: &'static str = "organization";

    fn key(&self) -> Key {
        keys::organization::organization(self.id)
    }
}

#[derive(Serialize, Deserialize)]
pub struct OrganizationSlug {
    pub slug: Slug,
    pub organization: OrganizationId,
}

impl Item for OrganizationSlug {
    const KIND: &'static str = "organization_slug";

    fn key(&self) -> Key {
        keys::organization::slug(&self.slug)
    }
}

impl Tx {
    /// Writes what the builder made. The owner's grant is [`Tx::grant`]'s, in the same transaction.
    pub fn found(&mut self, founding: &Founding, actor: &Actor) {
        let Founding { organization, headquarter, catalog, .. } = founding;
        self.save_organization(None, organization);
        self.save_merchant(None, headquarter);
        self.create(catalog);
        let data = json!({
            "organization_id": organization.id,
            "slug": organization.slug,
            "headquarter_id": headquarter.id,
            "application_id": organization.application,
        });
        self.audit(organization.id, actor, "created", data.clone());
        self.publish("organization.created", data);
    }

    /// The one way to write an organization.
    pub fn save_organization(&mut self, before: Option<&Stored<Organization>>, organization: &Organization) {
        self.save(before, organization);
        match before {
            None => self.create(&OrganizationSlug { slug: organization.slug.clone(), organization: organization.id }),
            Some(_) => self.publish("organization.updated", json!({ "organization_id": organization.id })),
        }
    }
}

impl Store<'_> {
    pub async fn organization(self, id: OrganizationId) -> Result<Option<Stored<Organization>>> {
        self.get(keys::organization::organization(id)).await
    }

    /// `wanted` if it is free, else the first free of `-2` to `-5`, else one with a random suffix.
    pub async fn free_slug(self, wanted: Slug) -> Result<Slug> {
        let random = wanted.with_suffix(&crypto::sha256(crypto::random_bytes::<16>())[..8]);
        let numbered = ["2", "3", "4", "5"].map(|suffix| wanted.with_suffix(suffix));
        let choices: Vec<Slug> = [wanted].into_iter().chain(numbered).collect();
        let taken = self.rows(choices.iter().map(keys::organization::slug).collect()).await?;
        Ok(choices.into_iter().find(|slug| !taken.has(&keys::organization::slug(slug))).unwrap_or(random))
    }
}
