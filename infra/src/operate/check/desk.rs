//! The invariants of the work list, and of organizations' search terms.
//!
//! A table that has yet to be migrated lacks some of both, and is sound all the same.

use shared::Result;
use shared::domain::application::Application;
use shared::domain::desk::charts::Count;
use shared::domain::desk::work::{Work, WorkKind};
use shared::domain::id::{ApplicationId, UserId};
use shared::domain::organization::Organization;
use shared::store::alerts::Alert;
use shared::store::desk::{charts, work};
use shared::store::organization::search;
use shared::store::search::Term;
use shared::store::{Item, Key, Row, keys};

use super::ledger::Ledger;
use super::rules::COUNTER;

pub fn apply(ledger: &mut Ledger, row: &Row) -> Result<()> {
    let key = row.key.clone();
    match row.kind.as_str() {
        Application::KIND => {
            let case = row.open::<Application>()?;
            let assignee = case.assignee.as_ref().map(|it| it.id);
            for kind in case.waits().into_keys() {
                ledger.offer(fact(case.id, "waits", kind, assignee));
                if case.filing.is_some() {
                    ledger.need(fact(case.id, "is listed", kind, assignee), "a waiting case is not in the work list");
                }
            }
        }
        Alert::KIND => {
            let alert = row.open::<Alert>()?;
            ledger.offer(fact(alert.application, "waits", alert.kind.into(), None));
        }
        Work::KIND => {
            let work = row.open::<Work>()?;
            for &kind in work.waits.keys() {
                let assignee = work.assignee.filter(|_| kind.alert().is_none());
                ledger.offer(fact(work.application, "is listed", kind, assignee));
                ledger.need(fact(work.application, "waits", kind, assignee), "stray entry in the work list");
            }
            work::counters(&work).into_iter().for_each(|(key, _, name)| ledger.expect(COUNTER, key, name));
        }
        // The charts' other counts outlive their cases.
        work::COUNTS_KIND | charts::KIND => {
            for (name, count) in &row.counts {
                if row.kind == work::COUNTS_KIND || matches!(Count::named(name), Some(Count::Waiting(_))) {
                    ledger.post(COUNTER, key.clone(), name.clone(), -count);
                }
            }
        }
        Organization::KIND => {
            search::entries(&row.open()?.value).iter().for_each(|term| ledger.offer(term.key()));
        }
        Term::KIND if row.open::<Term>()?.scope == search::SCOPE => ledger.need(key, "stray search term"),
        _ => {}
    }
    Ok(())
}

fn fact(id: ApplicationId, what: &str, kind: WorkKind, assignee: Option<UserId>) -> Key {
    Key::new(keys::desk::work(id).pk, format!("({what} for {kind}, with {})", keys::application::holder(assignee)))
}
