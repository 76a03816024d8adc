//! Organizations, and the marker that keeps a slug to one of them.

pub mod attachment;
pub mod saga;
pub mod search;
pub mod tally;

use serde::{Deserialize, Serialize};
use serde_json::json;

use super::{
    Index, Item, Key, Range, Store, Stored, Tx,
    audit::Actor,
    keys::{self, organization::LIST_SHARDS},
    listing::{Slice, Window},
};
use crate::{
    Result, crypto,
    domain::{
        audit::AuditAction,
        event::{Event, HeadquarterChange, OrganizationFacts},
        field::Slug,
        founding::Founding,
        id::OrganizationId,
        lifecycle::{Lifecycle, Reference, slug_taken},
        organization::Organization,
        retention,
        user::User,
    },
};

/// `/organizations/onboard` is a route, so an organization of this slug could not be found by it.
const RESERVED_SLUG: &str = "onboard";

impl Item for Organization {
    const KIND: &'static str = "organization";
    /// Format 1 took any case for an approved one, and knew no holds.
    const FORMAT: u32 = 2;

    fn key(&self) -> Key {
        keys::organization::organization(self.id)
    }

    fn indexes(&self) -> Vec<(Index, Key)> {
        let list = keys::organization::list(self.status, keys::shard(self.id.0, LIST_SHARDS));
        if self.hidden { Vec::new() } else { vec![(Index::One, Key::new(list, self.id.to_string()))] }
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

/// Whether a slug is free, and the nearest one that is.
pub struct SlugCheck {
    pub is_free: bool,
    pub nearest: Slug,
}

impl Tx {
    /// Writes what the builder made. The owner's grant is [`Tx::grant`]'s, in the same transaction.
    pub fn found(&mut self, founding: &Founding, actor: &Actor) {
        self.lay_down(founding);
        self.audit_founding(&founding.organization, actor);
    }

    fn lay_down(&mut self, founding: &Founding) {
        self.save_organization(None, &founding.organization);
        self.save_merchant(None, &founding.headquarter);
        self.create(&founding.catalog);
    }

    fn audit_founding(&mut self, organization: &Organization, actor: &Actor) {
        self.audit(organization.id, actor, AuditAction::Created, json!(OrganizationFacts::of(organization)));
    }

    /// The one way to write an organization. It keeps the slug marker, the counts and the version, publishes the
    /// change, and gives the organization as saved.
    pub fn save_organization(
        &mut self,
        before: Option<&Stored<Organization>>,
        organization: &Organization,
    ) -> Organization {
        let shown_before = before.filter(|before| !before.hidden);
        let revision = shown_before.map_or(1, |before| before.revision + 1);
        let mut saved = Organization { revision, updated_at: self.now, ..organization.clone() };
        saved.grounds.follow_status(saved.status, self.now);
        self.save(before, &saved);
        if before.is_some_and(|before| before.is_erased()) {
            self.fault = Some(retention::erased().into());
        }
        self.wind_clock_of(before.map(|before| &before.value), &saved);

        let held = before.and_then(|before| before.held_slug());
        if held != saved.held_slug() {
            if let Some(slug) = held {
                self.remove(keys::organization::slug(slug));
            }
            if let Some(slug) = saved.held_slug().cloned() {
                self.create(&OrganizationSlug { slug, organization: saved.id });
            }
        }
        if saved.hidden {
            return saved;
        }

        let terms = before.map(|before| search::terms(before)).unwrap_or_default();
        self.index_terms(search::SCOPE, &saved.id.to_string(), &terms, &search::terms(&saved));
        self.review_standing(saved.id);
        if shown_before.and_then(|before| before.application) != saved.application {
            self.names_due(saved.id).walk_again();
        } else if shown_before.is_some_and(|before| before.name != saved.name) {
            self.names_due(saved.id).business = true;
        }
        let tally = keys::organization::platform_tally_of(tally::ORGANIZATIONS, saved.id);
        self.recount(&tally, shown_before.map(|before| before.status), Some(saved.status));
        match shown_before {
            Some(_) => self.publish_update(&saved),
            None => self.publish(Event::OrganizationCreated(OrganizationFacts::of(&saved))),
        }
        if let Some(before) = before.filter(|before| before.headquarter != saved.headquarter) {
            self.publish(Event::HeadquarterChanged(HeadquarterChange {
                organization: OrganizationFacts::of(&saved),
                previous_headquarter_id: before.headquarter,
            }));
        }
        saved
    }

    pub(super) fn publish_update(&mut self, organization: &Organization) {
        self.publish(Event::OrganizationUpdated(OrganizationFacts::of(organization)));
    }
}

impl Store<'_> {
    pub async fn organization(self, id: OrganizationId) -> Result<Option<Stored<Organization>>> {
        let found = self.get::<Organization>(keys::organization::organization(id)).await?;
        let Some(mut found) = found.filter(|found| !found.hidden) else { return Ok(None) };
        self.complete(&mut found.value).await?;
        Ok(Some(found))
    }

    /// Those that a user belongs to, in no order.
    pub async fn organizations_of(self, user: &User) -> Result<Vec<Organization>> {
        let own = user.memberships.iter().map(|membership| keys::organization::organization(membership.organization));
        let rows = self.rows(own.collect()).await?;
        self.completed(rows.0.values().map(|row| Ok(row.open::<Organization>()?.value)).collect::<Result<_>>()?).await
    }

    /// By id, or else by slug.
    pub async fn find_organization(self, reference: &Reference) -> Result<Option<Stored<Organization>>> {
        if let Some(id) = reference.read()
            && let Some(organization) = self.organization(id).await?
        {
            return Ok(Some(organization));
        }
        let Some(slug) = reference.read() else { return Ok(None) };
        match self.get::<OrganizationSlug>(keys::organization::slug(&slug)).await? {
            Some(marker) => self.organization(marker.organization).await,
            None => Ok(None),
        }
    }

    /// One page of every organization, newest first, and the total.
    pub async fn all_organizations(
        self,
        status: Option<Lifecycle>,
        window: &Window,
    ) -> Result<(Slice<Organization>, u64)> {
        let statuses = Lifecycle::listed(status);
        let mut page = self.page(sharded(Index::One, &statuses, keys::organization::list), window).await?;
        page.entries = self.completed(page.entries).await?;
        Ok((page, self.platform_counts(tally::ORGANIZATIONS).await?.total(&statuses)))
    }

    pub async fn check_organization_slug(self, wanted: &Slug) -> Result<SlugCheck> {
        self.check_slug(wanted, &keys::organization::slug, &|slug| slug.as_str() == RESERVED_SLUG).await
    }

    /// `wanted` if it is free, else the first free of `-2` to `-5`, else one with a random suffix.
    pub async fn free_slug(self, wanted: Slug) -> Result<Slug> {
        Ok(self.check_organization_slug(&wanted).await?.nearest)
    }

    /// Refuses a slug that someone chose, and sent at `path`, if it is taken.
    pub async fn require_free_slug(self, path: &str, slug: &Slug) -> Result<()> {
        if self.check_organization_slug(slug).await?.is_free { Ok(()) } else { Err(slug_taken(path, slug).into()) }
    }

    pub(super) async fn check_slug(
        self,
        wanted: &Slug,
        marker: &(dyn Fn(&Slug) -> Key + Sync),
        is_spoken_for: &(dyn Fn(&Slug) -> bool + Sync),
    ) -> Result<SlugCheck> {
        let random = || wanted.with_suffix(&crypto::sha256(crypto::random_bytes::<16>())[..8]);
        let numbered = ["2", "3", "4", "5"].map(|suffix| wanted.with_suffix(suffix));
        let choices: Vec<Slug> = [wanted.clone()].into_iter().chain(numbered).collect();
        let taken = self.rows(choices.iter().map(marker).collect()).await?;
        let nearest = choices.into_iter().find(|slug| !taken.has(&marker(slug)) && !is_spoken_for(slug));
        Ok(SlugCheck { is_free: nearest.as_ref() == Some(wanted), nearest: nearest.unwrap_or_else(random) })
    }
}

/// Every partition of a platform-wide list, newest first.
pub(super) fn sharded(index: Index, statuses: &[Lifecycle], partition: fn(Lifecycle, u8) -> String) -> Vec<Range> {
    let shards =
        |&status| (0..LIST_SHARDS).map(move |shard| Range::listed(index, partition(status, shard)).descending());
    statuses.iter().flat_map(shards).collect()
}
