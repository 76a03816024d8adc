//! The invariants, as what each kind of item implies about others.

use shared::Result;
use shared::domain::application::Application;
use shared::domain::application::card::Card;
use shared::domain::application::note::Note;
use shared::domain::id::OrganizationId;
use shared::domain::merchant::{Merchant, catalog::Catalog};
use shared::domain::organization::Organization;
use shared::domain::search::Terms;
use shared::domain::team::{Assignment, Member, MerchantRole};
use shared::domain::user::User;
use shared::store::application::{OpenSignup, queue};
use shared::store::audit::{Entry, Head};
use shared::store::merchant::MerchantSlug;
use shared::store::organization::OrganizationSlug;
use shared::store::search::Term;
use shared::store::trust::{ALERT_COUNTS_KIND, Alert};
use shared::store::user::identity::{Link, Pointers};
use shared::store::user::{EmailMarker, directory};
use shared::store::{Item, Key, Row, keys, review};

use super::ledger::{Account, Ledger};

const MARKER: Account = Account { lacking: "missing marker", surplus: "stray marker" };
const CARD: Account = Account { lacking: "missing or outdated queue card", surplus: "stray queue card" };
const TERM: Account = Account { lacking: "missing search term", surplus: "stray search term" };
const COUNTER: Account = Account { lacking: "counter too low", surplus: "counter too high" };
const CHAIN: Account = Account { lacking: "audit entry missing or replaced", surplus: "audit entry outside its chain" };

pub fn apply(ledger: &mut Ledger, row: &Row) -> Result<()> {
    let key = row.key.clone();
    match row.kind.as_str() {
        User::KIND => user(ledger, &row.open()?.value)?,
        Application::KIND => application(ledger, &row.open()?.value)?,
        Organization::KIND => organization(ledger, &row.open()?.value),
        Merchant::KIND => merchant(ledger, &row.open()?.value),
        Member::KIND => member(ledger, &row.open()?.value),
        Assignment::KIND => assignment(ledger, &row.open()?.value),
        Entry::KIND => audit_entry(ledger, &row.open()?.value)?,
        Head::KIND => {
            let head = row.open::<Head>()?;
            ledger.expect(CHAIN, keys::audit_entry(&head.subject, head.sequence), &head.hash);
        }
        EmailMarker::KIND => ledger.find(MARKER, key, row.open::<EmailMarker>()?.user),
        OpenSignup::KIND => ledger.find(MARKER, key, row.open::<OpenSignup>()?.application),
        OrganizationSlug::KIND => ledger.find(MARKER, key, row.open::<OrganizationSlug>()?.organization),
        MerchantSlug::KIND => ledger.find(MARKER, key, row.open::<MerchantSlug>()?.merchant),
        Card::KIND => ledger.find(CARD, key, digest(&row.open::<Card>()?.value)?),
        Link::KIND => {
            // The link of a deleted login stays, so that nothing brings it back.
            if let Some(pointers) = &row.open::<Link>()?.to {
                ledger.find(MARKER, key, digest(pointers)?);
            }
        }
        Alert::KIND => {
            let alert = row.open::<Alert>()?;
            let shard = keys::shard(alert.application.0, keys::trust::ALERT_SHARDS);
            ledger.expect(COUNTER, keys::trust::alert_counts(shard), alert.kind);
        }
        Term::KIND if [queue::SEARCH_SCOPE, directory::SEARCH_SCOPE].contains(&row.open::<Term>()?.scope.as_str()) => {
            ledger.find(TERM, key, "");
        }
        queue::COUNTS_KIND | directory::COUNTS_KIND | ALERT_COUNTS_KIND => {
            row.counts.iter().for_each(|(cell, count)| ledger.post(COUNTER, key.clone(), cell.clone(), -count));
        }
        Note::KIND => ledger.expect(COUNTER, keys::application::note_count(row.open::<Note>()?.application_id), ""),
        review::NOTE_COUNT_KIND => ledger.post(COUNTER, key, String::new(), -row.counts.values().sum::<i64>()),
        Catalog::KIND => ledger.offer(key),
        _ => {}
    }
    Ok(())
}

fn user(ledger: &mut Ledger, user: &User) -> Result<()> {
    ledger.offer(user.key());
    let (counter, cell) = directory::counter(user);
    ledger.expect(COUNTER, counter, cell);
    terms(ledger, directory::SEARCH_SCOPE, user.id, user.terms());
    for identity in &user.identities {
        ledger.expect(MARKER, keys::user::login(&identity.login), digest(&Pointers::from(user))?);
    }
    if let Some(email) = &user.email {
        ledger.expect(MARKER, keys::user::email(email), user.id);
    }
    for membership in &user.memberships {
        let grant = with_role(keys::team::member(membership.organization, user.id), membership.role);
        ledger.need(grant, "a user holds a role that the organization does not list");
    }
    if let Some(id) = user.application {
        ledger.need(keys::application::application(id), "a user's application is missing");
    }
    Ok(())
}

fn application(ledger: &mut Ledger, application: &Application) -> Result<()> {
    ledger.offer(application.key());
    let card = Card::from(application);
    ledger.expect(CARD, card.key(), digest(&card)?);
    for (key, cell) in queue::counters(&card) {
        ledger.expect(COUNTER, key, cell);
    }
    terms(ledger, queue::SEARCH_SCOPE, card.id, card.terms());
    if let Some(email) = application.reserved_email() {
        ledger.expect(MARKER, keys::application::open_signup(email), application.id);
    }
    if let Some(provisioned) = &application.provisioned {
        let organization = keys::organization::organization(provisioned.organization);
        ledger.need(organization, "a provisioned application's organization is missing");
        ledger.offer(provisioned_from(application.key(), provisioned.organization));
    }
    Ok(())
}

fn organization(ledger: &mut Ledger, organization: &Organization) {
    let id = organization.id;
    ledger.offer(organization.key());
    ledger.expect(MARKER, keys::organization::slug(&organization.slug), id);
    ledger.need(keys::merchant::merchant(id, organization.headquarter), "organization without a headquarter");
    ledger.need(an_owner(id), "organization without an owner");
    if let Some(application) = organization.application {
        let source = provisioned_from(keys::application::application(application), id);
        ledger.need(source, "an organization's application was not provisioned as it");
    }
}

fn merchant(ledger: &mut Ledger, merchant: &Merchant) {
    ledger.offer(merchant.key());
    ledger.expect(MARKER, keys::merchant::slug(merchant.organization, &merchant.slug), merchant.id);
    ledger.need(keys::organization::organization(merchant.organization), "a merchant's organization is missing");
    ledger.need(keys::merchant::catalog(merchant.id), "merchant without a catalog");
}

fn member(ledger: &mut Ledger, member: &Member) {
    ledger.offer(member.key());
    ledger.offer(with_role(member.key(), member.role));
    if member.role == MerchantRole::Owner {
        ledger.offer(an_owner(member.organization));
    }
    ledger.need(keys::organization::organization(member.organization), "a member's organization is missing");
    ledger.need(keys::user::user(member.user), "a member's user is missing");
}

fn assignment(ledger: &mut Ledger, assignment: &Assignment) {
    let Assignment { organization, user, merchant, is_owner } = *assignment;
    if !is_owner {
        ledger.need(keys::team::member(organization, user), "someone assigned to a merchant is not a member");
    }
    ledger.need(keys::merchant::merchant(organization, merchant), "an assignment's merchant is missing");
}

/// Each entry is pointed at exactly once: by the next, or by the head.
fn audit_entry(ledger: &mut Ledger, entry: &Entry) -> Result<()> {
    if entry.expected_hash()? != entry.hash {
        ledger.report(&entry.key(), "audit entry was altered");
    }
    ledger.find(CHAIN, entry.key(), &entry.hash);
    if entry.sequence > 1 {
        ledger.expect(CHAIN, keys::audit_entry(&entry.subject, entry.sequence - 1), &entry.previous);
    }
    Ok(())
}

fn terms(ledger: &mut Ledger, scope: &str, id: impl ToString, terms: Terms) {
    for term in terms.0 {
        ledger.expect(TERM, Term { scope: scope.to_owned(), term, id: id.to_string() }.key(), "");
    }
}

fn digest(copy: &impl serde::Serialize) -> Result<String> {
    Ok(shared::crypto::sha256(serde_json::to_vec(copy)?))
}

// Facts that are offered and needed like items, under keys that no item has.

fn an_owner(of: OrganizationId) -> Key {
    Key::new(keys::organization::organization(of).pk, "(an owner)")
}

fn with_role(member: Key, role: MerchantRole) -> Key {
    Key::new(member.pk, format!("{} (as {role})", member.sk))
}

fn provisioned_from(application: Key, organization: OrganizationId) -> Key {
    Key::new(application.pk, format!("(provisioned as {organization})"))
}
