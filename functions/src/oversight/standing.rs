use schemars::JsonSchema;
use serde::Serialize;
use serde_json::json;
use shared::{
    Result,
    auth::Reviewer,
    choice,
    domain::{
        Time,
        application::Application,
        audit::AuditAction,
        digest::digest,
        field::{Line, Name, Text},
        hold::Standing,
        id::{ApplicationId, MerchantId, OrganizationId, UserId},
        names::Names,
        organization::Organization,
        refusal::ErrorCode,
        sealed::TaxNumber,
        standing::identity::{Identity, IdentityPart, MOST_REVIEWED_OWNERS},
        user::User,
    },
    http::{Answer, Body, Cx, Done, Path, Reply},
    input, route,
    store::{Stored, Tx, keys, standing::Dossier},
};

route! {
    name: "case-standing", path: "/platform/signups/{id}/standing", size: Standard, needs: [Read, Query, Put, Count, Delete, Check];
    GET show -> [200], "The holds on a case's business, and how it differs from what was reviewed";
    POST decide -> [200], "Accept a change of identity, or make one from before the upgrade hold payouts";
}

#[derive(Serialize, JsonSchema)]
struct CaseStanding {
    organization_id: OrganizationId,
    #[serde(flatten)]
    standing: Standing,
    /// Null unless one awaits a decision.
    identity_change: Option<IdentityChange>,
}

#[derive(Serialize, JsonSchema)]
struct IdentityChange {
    /// Send this with the decision. It changes whenever the business does.
    id: String,
    since: Time,
    changed: Vec<IdentityPart>,
    /// It was made before there were holds, and holds nothing until staff say so.
    predates_holds: bool,
    reviewed: BusinessIdentity,
    current: BusinessIdentity,
}

#[derive(Serialize, JsonSchema)]
struct BusinessIdentity {
    headquarter_id: MerchantId,
    headquarter_name: Option<Names>,
    legal_name: Option<Name>,
    /// Masked where it may be a person's id.
    tax_code: Option<String>,
    vat_number: Option<String>,
    owners: Vec<NamedOwner>,
}

#[derive(Serialize, JsonSchema)]
struct NamedOwner {
    id: UserId,
    name: String,
}

choice! {
    enum IdentityVerdict { Accept = "accept", Hold = "hold" }
}

input! {
    struct IdentityDecision {
        /// The `id` of the change as it was read.
        change_id: Line,
        decision: IdentityVerdict,
        /// Such as what was checked. The owner is not shown it.
        reason: Text,
    }
}

async fn show(cx: Cx, staff: Reviewer, _: Path<(ApplicationId,)>) -> Reply<CaseStanding> {
    let (organization, dossier, current) = read(&cx, &mut cx.tx(), &staff.case).await?;
    let waiting = dossier.review.and_then(|review| Some((review.alert_since?, review)));
    let identity_change = match waiting {
        Some((since, review)) => Some(IdentityChange {
            id: change_id(&current),
            since,
            changed: review.last_seen().changes(&dossier.live),
            predates_holds: review.before_upgrade.is_some(),
            reviewed: shown(&cx, organization.id, review.last_seen()).await?,
            current: shown(&cx, organization.id, &current).await?,
        }),
        None => None,
    };
    let standing = organization.holds().standing();
    Ok(Answer::new(CaseStanding { organization_id: organization.id, standing, identity_change }))
}

async fn decide(
    cx: Cx,
    staff: Reviewer,
    Path((id,)): Path<(ApplicationId,)>,
    Body(body): Body<IdentityDecision>,
) -> Reply<Done> {
    let (application, mut tx) = (&staff.case, cx.tx());
    let (organization, mut dossier, current) = read(&cx, &mut tx, application).await?;
    let unapproved = || ErrorCode::INVALID_TRANSITION.because("The business has not been approved.");
    let review = dossier.review.as_mut().ok_or_else(unapproved)?;
    let data = json!({ "changed": review.last_seen().changes(&dossier.live), "reason": body.reason });
    let action = match body.decision {
        IdentityVerdict::Accept => review.accept(current.clone()).map(|()| AuditAction::IdentityAccepted)?,
        IdentityVerdict::Hold => review.hold().map(|()| AuditAction::IdentityHeld)?,
    };
    if body.change_id.as_str() != change_id(&current) {
        return Err(ErrorCode::VERSION_CONFLICT.because("The business has changed again. Read it first.").into());
    }
    if body.decision == IdentityVerdict::Accept {
        dossier.screened.case.check_current(application, &dossier.screened.lists, tx.now)?;
    }
    tx.audit(id, &staff.actor(), action, data);
    dossier.live = current;
    dossier.keep_identity(&mut tx);
    tx.unchanged(&organization);
    tx.review_standing(organization.id);
    cx.commit(tx, Done {}).await
}

/// The identity that it gives names the owners that the business has now.
async fn read(cx: &Cx, tx: &mut Tx, application: &Application) -> Result<(Stored<Organization>, Dossier, Identity)> {
    let none = || ErrorCode::INVALID_TRANSITION.because("This case is no organization's, and so has no standing.");
    let organization = cx.store().organization(application.organization().ok_or_else(none)?).await?;
    let organization = organization.filter(|it| it.application == Some(application.id)).ok_or_else(none)?;
    let dossier = cx.store().dossier(tx, &organization).await?.ok_or_else(none)?;
    let seats = cx.store().owners(organization.id, MOST_REVIEWED_OWNERS).await?;
    let current = Identity { owners: seats.iter().map(|seat| seat.user).collect(), ..dossier.live.clone() };
    Ok((organization, dossier, current))
}

fn change_id(current: &Identity) -> String {
    digest(current)[..24].to_owned()
}

async fn shown(cx: &Cx, organization: OrganizationId, identity: &Identity) -> Result<BusinessIdentity> {
    let users = cx.store().rows(identity.owners.iter().copied().map(keys::user::user).collect()).await?;
    let mut owners = Vec::new();
    for &id in &identity.owners {
        owners
            .extend(users.get::<User>(&keys::user::user(id))?.map(|user| NamedOwner { id, name: user.display_name() }));
    }
    let tax = identity.tax_identity.as_ref();
    Ok(BusinessIdentity {
        headquarter_id: identity.headquarter,
        headquarter_name: cx.store().merchant(organization, identity.headquarter).await?.map(|it| it.value.name),
        legal_name: tax.and_then(|it| it.legal_name.clone()),
        tax_code: tax.map(|it| it.tax_code.shown()),
        vat_number: tax.and_then(|it| it.vat_number.as_ref().map(TaxNumber::shown)),
        owners,
    })
}
