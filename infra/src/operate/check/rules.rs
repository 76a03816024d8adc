//! The invariants, as what each kind of item implies about others.

use shared::Result;
use shared::domain::Time;
use shared::domain::application::Application;
use shared::domain::application::card::Card;
use shared::domain::application::note::Note;
use shared::domain::host::webhook::{Delivery, logged_until};
use shared::domain::id::OrganizationId;
use shared::domain::role::MerchantRole;
use shared::domain::search::Terms;
use shared::domain::user::User;
use shared::store::alerts::{ALERT_COUNTS_KIND, Alert};
use shared::store::application::{OpenSignup, queue};
use shared::store::audit::{Entry, Head};
use shared::store::host::start::ExternalIdMarker;
use shared::store::host::webhook;
use shared::store::search::Term;
use shared::store::user::identity::{Link, Pointers};
use shared::store::user::{EmailMarker, directory};
use shared::store::{Item, Key, Row, keys, review};

use super::ledger::{Account, Ledger};

pub(super) const MARKER: Account = Account { lacking: "missing marker", surplus: "stray marker" };
const CARD: Account = Account { lacking: "missing or outdated queue card", surplus: "stray queue card" };
const TERM: Account = Account { lacking: "missing search term", surplus: "stray search term" };
pub(super) const COUNTER: Account = Account { lacking: "counter too low", surplus: "counter too high" };
const CHAIN: Account = Account { lacking: "audit entry missing or replaced", surplus: "audit entry outside its chain" };

pub fn apply(ledger: &mut Ledger, row: &Row, now: Time) -> Result<()> {
    super::desk::apply(ledger, row)?;
    let key = row.key.clone();
    match row.kind.as_str() {
        User::KIND => user(ledger, &row.open()?.value)?,
        Application::KIND => application(ledger, &row.open()?.value)?,
        Entry::KIND => audit_entry(ledger, &row.open()?.value)?,
        Head::KIND => {
            let head = row.open::<Head>()?;
            ledger.expect(CHAIN, keys::audit_entry(&head.subject, head.sequence), &head.hash);
        }
        EmailMarker::KIND => ledger.find(MARKER, key, row.open::<EmailMarker>()?.user),
        OpenSignup::KIND => ledger.find(MARKER, key, row.open::<OpenSignup>()?.application),
        ExternalIdMarker::KIND => ledger.find(MARKER, key, row.open::<ExternalIdMarker>()?.application),
        Card::KIND => ledger.find(CARD, key, digest(&row.open::<Card>()?.value)?),
        Link::KIND => {
            // The link of a deleted login stays, so that nothing brings it back.
            if let Some(pointers) = &row.open::<Link>()?.to {
                ledger.find(MARKER, key, digest(pointers)?);
            }
        }
        Alert::KIND => {
            let alert = row.open::<Alert>()?;
            let shard = keys::shard(alert.application.0, keys::alert::ALERT_SHARDS);
            ledger.expect(COUNTER, keys::alert::alert_counts(shard), alert.kind);
        }
        Term::KIND if [queue::SEARCH_SCOPE, directory::SEARCH_SCOPE].contains(&row.open::<Term>()?.scope.as_str()) => {
            ledger.find(TERM, key, "");
        }
        queue::COUNTS_KIND | directory::COUNTS_KIND | ALERT_COUNTS_KIND => {
            row.counts.iter().for_each(|(cell, count)| ledger.post(COUNTER, key.clone(), cell.clone(), -count));
        }
        Note::KIND => ledger.expect(COUNTER, keys::application::note_count(row.open::<Note>()?.application_id), ""),
        review::NOTE_COUNT_KIND => ledger.post(COUNTER, key, String::new(), -row.counts.values().sum::<i64>()),
        // Deliveries expire and their counts stay, so only the days that are still in the log are compared.
        Delivery::KIND => {
            let delivery = row.open::<Delivery>()?;
            if now < delivery.logged_until() {
                let (counts, day) = webhook::counter(&delivery);
                ledger.expect(COUNTER, counts, day);
            }
        }
        webhook::COUNTS_KIND => {
            for (day, count) in &row.counts {
                if keys::host::counted_day(&key, day).is_none_or(|day| now < logged_until(day)) {
                    ledger.post(COUNTER, key.clone(), day.clone(), -count);
                }
            }
        }
        _ => super::organizations::apply(ledger, row)?,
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
    if !application.is_erased() {
        ledger.expect(CARD, card.key(), digest(&card)?);
        for (key, cell) in queue::counters(&card) {
            ledger.expect(COUNTER, key, cell);
        }
        terms(ledger, queue::SEARCH_SCOPE, card.id, card.terms());
    }
    if let Some(marker) = ExternalIdMarker::of(application) {
        ledger.expect(MARKER, marker.key(), application.id);
    }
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

/// Each entry is pointed at exactly once: by the next, or by the head.
fn audit_entry(ledger: &mut Ledger, entry: &Entry) -> Result<()> {
    let an_erasure = |at: Key| Key::new(at.pk, format!("{} (an erasure)", at.sk));
    if let Some(sequence) = entry.erased_by() {
        let erasure = an_erasure(keys::audit_entry(&entry.subject, sequence));
        ledger.need(erasure, "audit entry was emptied without an erasure");
    } else if entry.expected_hash()? != entry.hash {
        ledger.report(&entry.key(), "audit entry was altered");
    } else if entry.is_erasure() {
        ledger.offer(an_erasure(entry.key()));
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

pub(super) fn with_role(member: Key, role: MerchantRole) -> Key {
    Key::new(member.pk, format!("{} (as {role})", member.sk))
}

pub(super) fn provisioned_from(application: Key, organization: OrganizationId) -> Key {
    Key::new(application.pk, format!("(provisioned as {organization})"))
}
