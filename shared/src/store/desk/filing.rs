//! Files a case as it is saved, and one that was stored before there was a work list or under another risk setting.

use super::charts::{approver, asked};
use crate::{
    Result,
    domain::{
        Time,
        alert::AlertKind,
        application::{Application, card::Card, filing::Filing},
        desk::{
            charts::Count,
            work::{Work, WorkKind},
        },
    },
    store::{Store, Stored, Tx, alerts::Alert, keys},
};

impl Tx {
    /// The case as it is to be stored.
    pub fn filed(&self, before: Option<&Application>, application: &Application) -> Application {
        Application { filing: Some(application.filed(before, self.high_score, self.now)), ..application.clone() }
    }

    /// Keeps the card, the work list and the charts in step with a case that [`Self::filed`] gave.
    pub(in crate::store) fn file(&mut self, before: Option<&Application>, application: &Application) {
        self.save_card(before.map(Card::from), Card::from(application));
        let (id, last) = (application.id, before.and_then(|before| before.filing));
        for (at, count, delta) in application.filing.into_iter().flat_map(|filing| application.counts(last, filing)) {
            self.chart(id, at, &count, delta);
        }
        if application.approved_at.is_some() && before.is_none_or(|before| before.approved_at.is_none()) {
            self.desk.approvals.insert(id, application.origin);
        }

        let listed = |it: &Application| (it.waits(), it.assignee.clone(), it.is_erased());
        match before {
            None => self.desk.work.entry(id).or_default().is_new = true,
            Some(before) if last.is_none() || listed(before) != listed(application) => self.review_work(id),
            Some(_) => {}
        }
    }
}

impl Store<'_> {
    /// Brings a stored case's card, row and counts up to date, and gives whether they needed it. Its version stays.
    pub async fn refile(self, tx: &mut Tx, stored: &Stored<Application>) -> Result<bool> {
        let id = stored.id;
        let mut application = tx.filed(Some(&stored.value), stored);
        let uncounted = application.filing.and_then(|filing| filing.uncounted_before);
        if stored.is_erased() || (uncounted.is_none() && Card::from(&application) == Card::from(&stored.value)) {
            return Ok(false);
        }
        application.filing = application.filing.map(|filing| Filing { uncounted_before: None, ..filing });
        tx.replace(stored, &application);
        tx.file(Some(&stored.value), &application);
        let Some(until) = uncounted else { return Ok(true) };

        // Nothing of a case that has never been filed is counted, whatever the clocks say.
        let is_uncounted = |at: Time| stored.filing.is_none() || at < until;
        let trail = self.trail(&id.into(), usize::MAX).await?;
        let events: Vec<_> = trail.iter().map(|entry| &entry.event).filter(|event| is_uncounted(event.at)).collect();
        for event in &events {
            asked(event).iter().for_each(|count| tx.chart(id, event.at, count, 1));
        }
        if let Some(at) = stored.approved_at.filter(|at| is_uncounted(*at))
            && let Some(by) = approver(stored.origin, events.iter().copied().filter(|event| event.at <= at))
        {
            tx.chart(id, at, &Count::Approved(by), 1);
        }

        let alerts = AlertKind::ALL.iter().map(|kind| keys::alert::alert(id, *kind));
        let wanted = alerts.chain([keys::desk::work(id)]).collect();
        let rows = self.rows_held(tx, wanted).await?;
        let listed = rows.get::<Work>(&keys::desk::work(id))?.map(|work| work.value.waits).unwrap_or_default();
        for &kind in AlertKind::ALL.iter().filter(|kind| !listed.contains_key(&WorkKind::from(**kind))) {
            if let Some(alert) = rows.get::<Alert>(&keys::alert::alert(id, kind))? {
                tx.note_alert(id, kind, Some(alert.since));
            }
        }
        Ok(true)
    }
}
