//! Keeps a live business's deadlines, its timer and its owners' mail in step with its case, as part of its standing.

mod proposal;
mod telling;

use super::{Store, Stored, Tx};
use crate::{
    Result,
    domain::{
        application::Application,
        hold::{HoldCode, Holds},
        organization::Organization,
        timer::TimerKind,
    },
};

impl Tx {
    /// Has the commit mail the owners whatever they have yet to be told. Needs `Secret(LinkKeys)`.
    ///
    /// Any other commit that has news for them sets the case's timer, which does this within a minute.
    pub fn tell_owners(&mut self, application: &Application) {
        if let Some(organization) = application.organization() {
            self.touched.may_mail = true;
            self.review_standing(organization);
        }
    }

    pub(super) fn keep_upkeep_alert(&mut self, before: Option<&Application>, application: &Application) {
        let (was, is) = (before.and_then(|it| it.upkeep.waiting()), application.upkeep.waiting());
        if was != is {
            was.into_iter().for_each(|(kind, since)| self.save_alert(application.id, kind, Some(since), None));
            is.into_iter().for_each(|(kind, since)| self.save_alert(application.id, kind, None, Some(since)));
        }
    }
}

/// Its owners cannot be asked for anything, or have nothing to keep up.
fn is_dormant(holds: &Holds) -> bool {
    holds.shut_out() || holds.is_suspended() || holds.has(HoldCode::Closed)
}

impl Store<'_> {
    /// Plans what the business will be asked, and gives the organization those dates. `found` are its holds before `tx`.
    pub(super) fn keep_up(
        self,
        tx: &mut Tx,
        organization: &mut Organization,
        case: Option<&Stored<Application>>,
        found: &Holds,
    ) -> Result<()> {
        let Some(case) = case.filter(|case| case.is_live()) else {
            organization.grounds.follow_dues(Vec::new(), tx.now);
            return Ok(());
        };
        let mut application = case.edit();
        if application.upkeep.review_clock.is_none() {
            // The holds that an upgrade finds are no news, and mailing them would write to everyone on one day.
            application.upkeep.told_holds = telling::mailed_holds(found);
            application.start_review_clock(tx.now);
        }
        application.upkeep.catch_up(tx.now);
        if let Some(periods) = self.app.settings().periods()? {
            application.plan(&periods, is_dormant(organization.holds()), tx.now);
        }
        // The organization's members read these.
        let (answers, mut dues) = (application.working_answers().into_owned(), application.upkeep.dues());
        dues.iter_mut().flat_map(|due| &mut due.fields).for_each(|field| *field = answers.stand_in(field));
        organization.grounds.follow_dues(dues, tx.now);

        if tx.touched.may_mail {
            telling::tell(tx, self.app.settings(), &mut application, organization)?;
        }
        let wake_at = telling::next_news(&application, organization, tx.now);
        // The timer may be firing in this very transaction, which then has to set it again.
        if let Some(at) = wake_at.filter(|_| tx.touched.may_mail || wake_at != case.upkeep.wake_at) {
            tx.set_timer(application.id, TimerKind::Upkeep, at);
        }
        application.upkeep.wake_at = wake_at;
        // The version that clients send stays, so that no open form goes stale.
        if application.upkeep != case.upkeep {
            tx.replace(case, &application);
        }
        Ok(())
    }

    /// Whether a live business has no review clock yet, or its dates follow settings that have since changed.
    pub async fn has_outdated_plan(self, application: &Application) -> Result<bool> {
        let Some(id) = application.organization().filter(|_| application.is_live()) else { return Ok(false) };
        // One that predates holds gets its plan with them.
        let is_its_own = |it: &Stored<Organization>| it.application == Some(application.id) && !it.predates_holds();
        let Some(organization) = self.organization(id).await?.filter(is_its_own) else { return Ok(false) };
        let mut planned = application.clone();
        if let Some(periods) = self.app.settings().periods()? {
            planned.plan(&periods, is_dormant(organization.holds()), self.app.now());
        }
        Ok(application.upkeep.review_clock.is_none() || planned.upkeep.dues() != application.upkeep.dues())
    }
}
