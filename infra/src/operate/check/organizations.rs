//! The invariants of organizations, their merchants and their teams.

use shared::Result;
use shared::domain::id::OrganizationId;
use shared::domain::merchant::{Merchant, Outline, catalog::Catalog};
use shared::domain::organization::saga::{License, Saga};
use shared::domain::team::invite::Invite;
use shared::domain::{lifecycle::Lifecycle, organization::Organization};
use shared::domain::{
    role::MerchantRole,
    team::{Assignment, Member},
};
use shared::store::merchant::MerchantSlug;
use shared::store::organization::attachment::Attached;
use shared::store::organization::{OrganizationSlug, tally};
use shared::store::team::{OwnerSeat, invite::Invitee};
use shared::store::{Item, Key, Row, keys};

use super::ledger::Ledger;
use super::rules::{COUNTER, MARKER, provisioned_from, with_role};

pub fn apply(ledger: &mut Ledger, row: &Row) -> Result<()> {
    let key = row.key.clone();
    match row.kind.as_str() {
        Organization::KIND => organization(ledger, &row.open()?.value),
        Merchant::KIND => merchant(ledger, &row.open()?.value),
        Member::KIND => member(ledger, &row.open()?.value),
        Assignment::KIND => assignment(ledger, &row.open()?.value),
        OrganizationSlug::KIND => ledger.find(MARKER, key, row.open::<OrganizationSlug>()?.organization),
        MerchantSlug::KIND => ledger.find(MARKER, key, row.open::<MerchantSlug>()?.merchant),
        OwnerSeat::KIND => ledger.find(MARKER, key, ""),
        Catalog::KIND => ledger.offer(outlined(key, row.open::<Catalog>()?.outline())),
        Attached::KIND | Saga::KIND | Invite::KIND => ledger.offer(key),
        Invitee::KIND => ledger.need(keys::team::invite(row.open::<Invitee>()?.invite), "a listed invite is missing"),
        License::KIND => {
            let license = row.open::<License>()?;
            ledger
                .need(keys::organization::organization(license.organization_id), "a license's organization is missing");
            ledger.need(keys::user::user(license.user_id), "a license's holder is missing");
        }
        tally::KIND => {
            row.counts.iter().for_each(|(name, count)| ledger.post(COUNTER, key.clone(), name.clone(), -count))
        }
        _ => {}
    }
    Ok(())
}

fn organization(ledger: &mut Ledger, organization: &Organization) {
    let id = organization.id;
    ledger.offer(organization.key());
    if let Some(slug) = organization.held_slug() {
        ledger.expect(MARKER, keys::organization::slug(slug), id);
    }
    ledger.need(active(keys::merchant::merchant(id, organization.headquarter)), "organization without a headquarter");
    if organization.hidden {
        ledger.need(keys::organization::saga(id), "hidden organization that no saga will finish or undo");
    } else {
        if !organization.is_erased() {
            ledger.need(an_owner(id), "organization without an owner");
        }
        ledger.expect(COUNTER, keys::organization::platform_tally_of(tally::ORGANIZATIONS, id), organization.status);
    }
    for &attachment in &organization.attachments {
        ledger.need(keys::organization::attachment(id, attachment), "a listed attachment is missing");
    }
    if let Some(application) = organization.application {
        let source = provisioned_from(keys::application::application(application), id);
        ledger.need(source, "an organization's application was not provisioned as it");
    }
}

fn merchant(ledger: &mut Ledger, merchant: &Merchant) {
    let Merchant { id, organization, status, .. } = *merchant;
    ledger.offer(merchant.key());
    if status == Lifecycle::Active {
        ledger.offer(active(merchant.key()));
    }
    if let Some(slug) = merchant.held_slug() {
        ledger.expect(MARKER, keys::merchant::slug(organization, slug), id);
    }
    if !merchant.hidden {
        ledger.expect(COUNTER, keys::organization::tally(organization), status);
        ledger.expect(COUNTER, keys::organization::platform_tally_of(tally::MERCHANTS, organization), status);
    }
    if let Some(parent) = merchant.parent {
        ledger.need(keys::merchant::merchant(organization, parent), "a merchant's parent is missing");
    }
    ledger.need(keys::organization::organization(organization), "a merchant's organization is missing");
    ledger.need(outlined(keys::merchant::catalog(id), merchant.catalog), "merchant without a catalog of its last save");
}

fn member(ledger: &mut Ledger, member: &Member) {
    let Member { organization, user, role, .. } = *member;
    ledger.offer(with_role(member.key(), role));
    if role == MerchantRole::Owner {
        ledger.offer(an_owner(organization));
        ledger.expect(MARKER, keys::team::owner(organization, user), "");
    }
    for (key, name) in tally::counters_of(member) {
        ledger.expect(COUNTER, key, name);
    }
    for &merchant in member.merchants.iter().flatten() {
        ledger.expect(MARKER, keys::team::assignment(organization, user, merchant), "");
    }
    ledger.need(keys::organization::organization(organization), "a member's organization is missing");
    ledger.need(keys::user::user(user), "a member's user is missing");
}

fn assignment(ledger: &mut Ledger, assignment: &Assignment) {
    // An owner's links may outlive their membership.
    if !assignment.is_owner {
        ledger.find(MARKER, assignment.key(), "");
    }
    let merchant = keys::merchant::merchant(assignment.organization, assignment.merchant);
    ledger.need(merchant, "an assignment's merchant is missing");
}

// Facts that are offered and needed like items, under keys that no item has.

fn an_owner(of: OrganizationId) -> Key {
    Key::new(keys::organization::organization(of).pk, "(an owner)")
}

fn active(merchant: Key) -> Key {
    Key::new(merchant.pk, format!("{} (active)", merchant.sk))
}

fn outlined(catalog: Key, Outline { revision, channels, categories }: Outline) -> Key {
    Key::new(catalog.pk, format!("{} (revision {revision}, {channels} channels, {categories} categories)", catalog.sk))
}
