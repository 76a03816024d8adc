//! Queues the names that a commit changes, and reads them for the screener.

use super::{Screened, ScreeningJob};
use crate::{
    Result,
    domain::{
        application::Application,
        id::ApplicationId,
        merchant::Merchant,
        screening::{CaseScreening, Due, LiveBusiness, Pass, UsedList, Walk},
        user::User,
        wizard::path,
    },
    store::{Range, Store, Tx, keys},
};

/// How many merchants one run of the screener takes on its way through all of them.
const MERCHANTS_A_PASS: usize = 100;

impl Store<'_> {
    pub(in crate::store) async fn queue_names(self, tx: &mut Tx, application: ApplicationId, due: Due) -> Result<()> {
        let rows = self.rows_after(tx, vec![keys::screening::case(application)]).await?;
        let mut screened = Screened::from_rows(&rows, application)?;
        screened.case.due.add(due);
        tx.save(screened.stored.as_ref(), &screened.case);
        tx.enqueue(ScreeningJob::Screen { application });
        Ok(())
    }

    /// `None` for a case that is no organization's.
    pub async fn live_business(self, application: &Application) -> Result<Option<LiveBusiness>> {
        let Some(id) = application.organization() else { return Ok(None) };
        let organization = self.organization(id).await?.filter(|it| it.application == Some(application.id));
        let Some(organization) = organization else { return Ok(None) };
        let (mut owners, change) = futures::try_join!(self.owner_users(id), self.bank_change(application.id))?;
        // Someone who has been named as its founder, and has not accepted, is no part of it.
        owners.retain(|owner: &User| owner.membership(id).is_some());
        let requested = change.filter(|change| change.waiting_since().is_some());
        let requested_holder = requested.and_then(|change| change.bank.parsed(path::ACCOUNT_HOLDER));
        Ok(Some(LiveBusiness { organization: organization.value, owners, requested_holder }))
    }

    /// The names to look for next. Lists that have changed start the walk over the merchants again.
    pub async fn next_pass(
        self,
        case: &mut CaseScreening,
        application: &Application,
        business: Option<&LiveBusiness>,
        lists: Vec<UsedList>,
    ) -> Result<Pass> {
        if case.lists != lists {
            case.meet_new_lists();
        } else if business.is_none() {
            case.due.walk_again();
        }
        let (mut parties, mut merchants, mut rest) = (application.parties(), Vec::new(), None);
        if let Some(business) = business {
            let id = business.organization.id;
            merchants = self.merchants_by_id(id, &Vec::from_iter(case.due.merchants.iter().copied())).await?;
            merchants.sort_by_key(|merchant| merchant.id);
            if let Some(Walk { after }) = case.due.walk {
                let after = after.map(|last| keys::merchant::merchant(id, last).sk);
                let range = Range { after, ..Range::under(keys::merchant::merchants(id)) };
                let page = self.list::<Merchant>(range, MERCHANTS_A_PASS).await?;
                rest = page.get(MERCHANTS_A_PASS - 1).map(|last| Walk { after: Some(last.id) });
                merchants.extend(page.into_iter().map(|merchant| merchant.value));
            }
            parties.extend(application.proposed_parties());
            business.add_parties(&merchants, &mut parties);
        }
        Ok(Pass { parties, merchants: merchants.iter().map(|merchant| merchant.id).collect(), lists, rest })
    }
}
