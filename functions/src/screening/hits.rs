use schemars::JsonSchema;
use serde::Serialize;
use shared::{
    App, Result,
    auth::Reviewer,
    domain::{
        Time,
        application::Application,
        id::ApplicationId,
        refusal::ErrorCode,
        screening::{Hit, Party, ScreeningStatus, UsedList},
        signature::Duty,
    },
    http::{Answer, Cx, Path, Reply},
    route,
    store::screening::{Screened, ScreeningJob},
};

route! {
    name: "case-hits", path: "/platform/signups/{id}/hits", size: Standard, needs: [Read, Query, Put];
    GET show -> [200], "What screening found for a case";
    POST screen_now -> [202], "Screen a pending case now, ahead of its turn";
}

#[derive(Serialize, JsonSchema)]
pub(super) struct CaseHits {
    status: ScreeningStatus,
    screened_at: Option<Time>,
    /// The versions that the case was last screened against.
    lists: Vec<UsedList>,
    /// The names of the lists that are stale or missing.
    stale_lists: Vec<String>,
    /// The names of the case, its organization, its owners and its headquarter. Other merchants' are screened too.
    parties: Vec<Party>,
    hits: Vec<Hit>,
    /// Hits beyond the hundred that a case holds.
    omitted_hits: usize,
    /// Whether clearing a hit takes two people.
    needs_second_person: bool,
}

impl CaseHits {
    pub(super) async fn of(
        app: &App,
        application: &Application,
        Screened { lists, case, .. }: Screened,
    ) -> Result<Self> {
        let mut parties = application.parties();
        if let Some(business) = app.store().live_business(application).await? {
            let headquarter = app.store().headquarter(&business.organization).await?.value;
            business.add_parties(&[headquarter], &mut parties);
            parties.retain(|party| !party.is_numbers_only());
        }
        Ok(Self {
            status: case.status(application, &lists, app.now()),
            screened_at: case.screened_at,
            lists: case.lists,
            stale_lists: lists.out_of_date(app.now()).map(|list| list.name.to_string()).collect(),
            parties,
            hits: case.hits,
            omitted_hits: case.omitted,
            needs_second_person: app.settings().second_person_for()?.contains(&Duty::ClearHit),
        })
    }
}

async fn show(cx: Cx, staff: Reviewer, Path((id,)): Path<(ApplicationId,)>) -> Reply<CaseHits> {
    let application = &staff.case;
    CaseHits::of(&cx, application, cx.store().screened(id).await?).await.map(Answer::new)
}

async fn screen_now(cx: Cx, staff: Reviewer, Path((id,)): Path<(ApplicationId,)>) -> Reply<CaseHits> {
    let application = &staff.case;
    if !application.is_screened() {
        return Err(ErrorCode::INVALID_TRANSITION
            .because(format!("A case in {} is not screened.", application.status))
            .into());
    }
    let mut tx = cx.tx();
    tx.enqueue(ScreeningJob::Screen { application: id });
    cx.commit(tx, CaseHits::of(&cx, application, cx.store().screened(id).await?).await?).await
}
