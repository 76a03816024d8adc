//! Every kind of item that this version stores.

use anyhow::{Context, Result, ensure};
use shared::store::{Item, Row};
use shared::{domain, store};

/// Opens a row as its type, and gives the row that this version would write for it.
type Rewrite = fn(&Row) -> shared::Result<Row>;

const fn kind<T: Item>() -> (&'static str, Rewrite) {
    (T::KIND, |row| Row::of(&row.open::<T>()?.value))
}

const fn counter(kind: &'static str) -> (&'static str, Rewrite) {
    (kind, |row| Ok(row.clone()))
}

const KINDS: &[(&str, Rewrite)] = &[
    kind::<domain::account::claim::Claims>(),
    kind::<domain::account::claim::Rival>(),
    kind::<domain::account::session::FamiliarNetwork>(),
    kind::<domain::account::session::PlatformPass>(),
    kind::<domain::account::session::Session>(),
    kind::<domain::account::ticket::Ticket>(),
    kind::<domain::application::Application>(),
    kind::<domain::application::card::Card>(),
    kind::<domain::application::note::Note>(),
    kind::<domain::desk::presets::Presets>(),
    kind::<domain::desk::work::Work>(),
    kind::<domain::seller::Seller>(),
    kind::<domain::host::api_key::ApiKey>(),
    kind::<domain::host::link::Link>(),
    kind::<domain::host::link::Visit>(),
    kind::<store::host::changes::Change>(),
    kind::<store::host::feed::LaneEnd>(),
    kind::<store::host::feed::Logged>(),
    kind::<store::host::start::ExternalIdMarker>(),
    kind::<domain::host::webhook::Delivery>(),
    kind::<domain::host::webhook::Endpoints>(),
    kind::<domain::merchant::Merchant>(),
    kind::<domain::merchant::catalog::Catalog>(),
    kind::<domain::organization::Organization>(),
    kind::<domain::organization::saga::License>(),
    kind::<domain::organization::saga::Saga>(),
    kind::<domain::policy::Editions>(),
    kind::<domain::policy::Policy>(),
    kind::<domain::policy::Ruling>(),
    kind::<domain::pos::PosProfile>(),
    kind::<domain::screening::CaseScreening>(),
    kind::<domain::screening::Lists>(),
    kind::<domain::setup::Chart>(),
    kind::<domain::team::Assignment>(),
    kind::<domain::team::Member>(),
    kind::<domain::team::invite::Invite>(),
    kind::<domain::case_file::amendment::Amendment>(),
    kind::<domain::case_file::approval::Approval>(),
    kind::<domain::bank_change::BankChange>(),
    kind::<domain::checks::CaseChecks>(),
    kind::<domain::checks::CheckSettings>(),
    kind::<domain::oversight::Oversight>(),
    kind::<domain::repeats::Sighting>(),
    kind::<domain::retention::Retention>(),
    kind::<domain::timer::Timer>(),
    kind::<domain::wizard::Questionnaire>(),
    kind::<domain::user::User>(),
    kind::<store::application::OpenSignup>(),
    kind::<store::application::Viewing>(),
    kind::<store::audit::Entry>(),
    kind::<store::audit::Head>(),
    kind::<store::finix::Received>(),
    kind::<store::finix::Resource>(),
    kind::<store::idempotency::Replay>(),
    kind::<store::merchant::MerchantSlug>(),
    kind::<store::merchant::combined::Removal>(),
    kind::<store::organization::OrganizationSlug>(),
    kind::<store::organization::attachment::Attached>(),
    kind::<store::outbox::Handled>(),
    kind::<store::outbox::Outgoing>(),
    kind::<store::retention::NoReminders>(),
    kind::<store::search::Term>(),
    kind::<store::team::FormerOwner>(),
    kind::<store::team::OwnerSeat>(),
    kind::<store::team::invite::Invitee>(),
    kind::<store::standing::RejectedAddress>(),
    kind::<domain::standing::identity::IdentityReview>(),
    kind::<store::throttle::Window>(),
    kind::<store::alerts::Alert>(),
    kind::<store::user::EmailMarker>(),
    kind::<store::user::directory::FirstAdminInvite>(),
    kind::<store::user::identity::ClerkPause>(),
    kind::<store::user::identity::Link>(),
    // Counters have no `data` to open.
    counter(store::application::queue::COUNTS_KIND),
    counter(store::desk::charts::KIND),
    counter(store::desk::work::COUNTS_KIND),
    counter(store::host::webhook::COUNTS_KIND),
    counter(store::organization::tally::KIND),
    counter(store::review::NOTE_COUNT_KIND),
    counter(store::alerts::ALERT_COUNTS_KIND),
    counter(store::user::directory::COUNTS_KIND),
];

/// Checks that a row opens, and lies where its content says that it should. Gives it as it would be written now.
pub fn verify(row: &Row) -> Result<Row> {
    let known = KINDS.iter().find(|(kind, _)| *kind == row.kind);
    let (_, rewrite) = known.with_context(|| format!("item of unknown kind `{}`", row.kind))?;
    let mut rewritten = rewrite(row)?;
    rewritten.indexes.sort();
    ensure!(rewritten.key == row.key, "{} under the wrong key", row.kind);
    // An earlier release did not list an item under what it is about. `migrate` does.
    let listed_then = rewritten.indexes.iter().filter(|(_, key)| !key.pk.starts_with(store::keys::retention::ABOUT));
    ensure!(rewritten.indexes == row.indexes || listed_then.eq(&row.indexes), "{} in the wrong index", row.kind);
    Ok(rewritten)
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;
    use std::path::{Path, PathBuf};

    use serde_json::Value;

    use super::*;
    use crate::services::dynamodb::row_of;

    fn project(path: &str) -> PathBuf {
        Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(path)
    }

    /// Items as released versions wrote them. Add to them, and never change one to make this pass.
    fn samples() -> Vec<Row> {
        let releases = std::fs::read_dir(project("tests/stored")).unwrap().map(|entry| entry.unwrap().path());
        releases
            .flat_map(|release| crate::disk::load_all::<Value>(&release).unwrap())
            .map(|item| row_of(&item))
            .collect()
    }

    fn holds_all_of(new: &Value, old: &Value) -> bool {
        match (new, old) {
            (Value::Object(_), Value::Object(old)) => old.iter().all(|(name, old)| holds_all_of(&new[name], old)),
            (Value::Array(new), Value::Array(old)) => {
                new.len() == old.len() && new.iter().zip(old).all(|(new, old)| holds_all_of(new, old))
            }
            _ => new == old,
        }
    }

    #[test]
    fn every_stored_sample_opens_under_its_key_and_loses_nothing_when_written_back() {
        for sample in samples() {
            let rewritten = verify(&sample).unwrap_or_else(|error| panic!("{}: {error}", sample.kind));
            let data = |row: &Row| serde_json::from_str::<Value>(&row.data).unwrap_or_default();
            let is_migrated = rewritten.format > sample.format;
            assert!(is_migrated || holds_all_of(&data(&rewritten), &data(&sample)), "{} lost data", sample.kind);
        }
    }

    #[test]
    fn every_kind_has_a_stored_sample() {
        let sampled: BTreeSet<_> = samples().into_iter().map(|row| row.kind).collect();
        let lacking: Vec<_> = KINDS.iter().map(|(kind, _)| *kind).filter(|kind| !sampled.contains(*kind)).collect();
        assert!(
            lacking.is_empty(),
            "after `make test-faults`, copy {lacking:?} from .tools/record/items to tests/stored"
        );
    }

    fn declared_kinds(path: &Path) -> Vec<String> {
        if let Ok(entries) = std::fs::read_dir(path) {
            return entries.flat_map(|entry| declared_kinds(&entry.unwrap().path())).collect();
        }
        let source = std::fs::read_to_string(path).unwrap_or_default();
        let declarations = source.lines().filter(|line| line.contains("const ") && line.contains("KIND: &"));
        declarations.filter_map(|line| Some(line.split('"').nth(1)?.to_owned())).collect()
    }

    #[test]
    fn every_kind_in_the_store_is_listed_once() {
        let mut declared = declared_kinds(&project("shared/src/store"));
        let mut listed: Vec<_> = KINDS.iter().map(|(kind, _)| *kind).collect();
        declared.sort();
        listed.sort();
        assert_eq!(declared, listed);
    }
}
