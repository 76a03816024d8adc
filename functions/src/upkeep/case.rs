use schemars::JsonSchema;
use serde::Serialize;
use shared::{
    Result,
    auth::Reviewer,
    domain::{
        Time,
        application::upkeep::{Ask, AskCause, Phase},
        case_file::amendment::{Amendment, Proposal},
        document::Document,
        field::Text,
        id::ApplicationId,
        wizard::{Change, Request},
    },
    http::{Cx, Path, Reply},
    route,
};

use crate::wizard::view::DocumentView;

route! {
    name: "case-upkeep", path: "/platform/signups/{id}/upkeep", size: Standard,
    needs: [Read, Query, Put, GetObjects("documents/")];
    GET read -> [200], "What a live business is asked, what it proposes with the old beside the new, and what was decided";
}

const LATEST_AMENDMENTS: usize = 20;

#[derive(Serialize, JsonSchema)]
struct CaseUpkeep {
    /// Send this with a decision.
    version: u64,
    /// Where a day ends for this business.
    time_zone: &'static str,
    requests: Vec<OpenRequest>,
    /// What will be asked with nobody asking, soonest first.
    planned: Vec<PlannedRequest>,
    /// Null unless one waits for `kyc_review`.
    proposal: Option<WaitingProposal>,
    /// The latest twenty, newest first. The case's export has them all, with their documents.
    amendments: Vec<DecidedProposal>,
}

#[derive(Serialize, JsonSchema)]
struct OpenRequest {
    #[serde(flatten)]
    request: Request,
    cause: AskCause,
    deadline: Time,
    answered_at: Option<Time>,
    past_due: bool,
}

#[derive(Serialize, JsonSchema)]
struct PlannedRequest {
    field: String,
    cause: AskCause,
    opens_at: Time,
    deadline: Time,
}

#[derive(Serialize, JsonSchema)]
struct ProposalSummary {
    submitted_at: Time,
    /// What it answers. Empty for a change that the owners reported by themselves.
    causes: Vec<AskCause>,
    /// Only what differs from the answers in force.
    changes: Vec<Change>,
    explanation: Option<String>,
}

#[derive(Serialize, JsonSchema)]
struct WaitingProposal {
    #[serde(flatten)]
    summary: ProposalSummary,
    old_documents: Vec<ComparedDocument>,
    new_documents: Vec<ComparedDocument>,
}

#[derive(Serialize, JsonSchema)]
struct ComparedDocument {
    #[serde(flatten)]
    document: DocumentView,
    /// A download link, good for an hour.
    url: String,
}

#[derive(Serialize, JsonSchema)]
struct DecidedProposal {
    #[serde(flatten)]
    summary: ProposalSummary,
    accepted: bool,
    notes: Option<Text>,
    decided_at: Time,
}

async fn read(cx: Cx, staff: Reviewer, Path((id,)): Path<(ApplicationId,)>) -> Reply<CaseUpkeep> {
    let (application, mut tx) = (&staff.case, cx.tx());
    let proposal = match application.proposal() {
        Some(proposal) => {
            cx.store().audit_viewing(&mut tx, id, &staff.user, &proposal.documents().collect::<Vec<_>>()).await?;
            Some(WaitingProposal {
                old_documents: linked(&cx, &proposal.old_documents).await?,
                new_documents: linked(&cx, &proposal.new_documents).await?,
                summary: summary(proposal),
            })
        }
        None => None,
    };
    let open = |ask: &Ask| OpenRequest {
        request: ask.request.clone(),
        cause: ask.cause,
        deadline: ask.due.deadline,
        answered_at: ask.due.answered_at,
        past_due: ask.phase == Phase::Late,
    };
    let later = |ask: &Ask| PlannedRequest {
        field: ask.request.field.clone(),
        cause: ask.cause,
        opens_at: ask.due.from,
        deadline: ask.due.deadline,
    };
    let decided = |Amendment { proposal, accepted, notes, decided_at, .. }: Amendment| DecidedProposal {
        summary: summary(proposal),
        accepted,
        notes,
        decided_at,
    };
    let mut planned: Vec<_> = application.upkeep.asks.iter().filter(|ask| !ask.is_open()).map(later).collect();
    planned.sort_by_key(|request| request.opens_at);
    let upkeep = CaseUpkeep {
        version: application.revision,
        time_zone: application.zone().name(),
        requests: application.upkeep.open_asks().map(open).collect(),
        planned,
        proposal,
        amendments: cx.store().amendments(id, LATEST_AMENDMENTS).await?.into_iter().map(decided).collect(),
    };
    cx.commit(tx, upkeep).await
}

fn summary(Proposal { submitted_at, causes, changes, explanation, .. }: Proposal) -> ProposalSummary {
    ProposalSummary { submitted_at, causes, changes, explanation }
}

async fn linked(cx: &Cx, documents: &[(String, Document)]) -> Result<Vec<ComparedDocument>> {
    let mut linked = Vec::new();
    for (field, document) in documents {
        let url = cx.files().document_url(document).await?;
        linked.push(ComparedDocument { document: DocumentView::of(field, document), url });
    }
    Ok(linked)
}
