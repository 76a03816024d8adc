//! Phase one writes the organization hidden. Phase two creates the owner at the identity provider, and then one
//! transaction grants, licenses and reveals. Whatever fails after the first write is undone in reverse.

use schemars::JsonSchema;
use serde::Serialize;
use serde_json::json;
use shared::{
    Error, Result,
    auth::Staff,
    domain::{
        Locale, Time,
        audit::AuditAction,
        event::Event,
        field::{Code, Email, Line, Name, Slug},
        founding::{FirstMerchant, Founding},
        id::{ApplicationId, UserId},
        merchant::{save::Shop, view::MerchantDetail},
        names::Names,
        organization::{
            OrganizationSummary,
            profile::Brand,
            saga::{License, LicenseId, Saga, SagaState},
        },
        parse::Invalid,
        refusal::{ErrorCode, Kind, Refusal},
        team::invite::{Invite, Offer},
        user::UserStatus,
    },
    function::Secret,
    http::{Answer, Body, Cx, Reply, idempotency::replayed_body},
    input,
    input::{Instant, Unchecked},
    mail::Mail,
    outside::clerk::{Creation, NewUser},
    route,
    store::{idempotency::StoredReply, retry, user::identity::IdentitySync},
};

use super::saga_sweep::undo;

route! {
    name: "admin-onboard", path: "/platform/organizations/onboard", size: Standard,
    needs: [Read, Save, Secret(LinkKeys), Secret(Clerk)];
    POST onboard -> [201] KeyInBodyToo, "Make an organization for a client, with a new owner and their license";
}

/// Setting up a client stopped part-way, and made nothing. Send the same order again.
const INTERRUPTED: ErrorCode = ErrorCode::new(Kind::Unavailable, "ONBOARDING_INTERRUPTED");

input! {
    struct Order {
        organization: Brand<NewOrganization>,
        merchant: Option<FirstMerchant>,
        owner: NewOwner,
        license: Terms,
        /// Stands in for the `Idempotency-Key` header.
        _key as "idempotency_key": Option<Unchecked>,
    }

    struct NewOrganization {
        name: Names,
        /// Made from the name unless given. A taken one gets a suffix.
        slug: Option<Slug>,
        locale: Option<Locale>,
    }

    struct NewOwner {
        email: Email,
        name: Option<Name>,
    }

    struct Terms {
        plan_code: Code,
        expires_at: Option<Instant>,
        /// The activation or contract code. It is sent back once, and never stored.
        activation_code: Option<Line>,
    }
}

#[derive(Serialize, JsonSchema)]
struct OnboardedClient {
    organization: OrganizationSummary,
    merchant: MerchantDetail,
    owner: InvitedOwner,
    license: License,
    /// A replay leaves it out.
    #[serde(skip_serializing_if = "Option::is_none")]
    activation_code: Option<Line>,
    owner_invite_url: String,
    owner_invite_expires_at: Time,
}

#[derive(Serialize, JsonSchema)]
struct InvitedOwner {
    id: UserId,
    email: Email,
    /// False if the address already had an account, which gains the grant by accepting the invite.
    created: bool,
}

async fn onboard(cx: Cx, staff: Staff, Body(order): Body<Order>) -> Reply<OnboardedClient> {
    let Order { organization: Brand(new), merchant, owner, license, .. } = order;
    if license.expires_at.is_some_and(|end| end.0 <= cx.now()) {
        return Err(Refusal::invalid("license.expires_at", Invalid::new("in_the_past", "must be in the future")).into());
    }
    let slug = cx.store().free_slug(new.slug.unwrap_or_else(|| Slug::from_name(new.name.any()))).await?;
    let (account, _) = cx.store().invitee(&mut cx.tx(), &owner.email).await?;
    let clerk = cx.clerk().await?.filter(|_| account.is_none());

    let (mut tx, ticket) = (cx.tx(), cx.ticket());
    let mut founding = merchant.unwrap_or_default().blueprint(new.name, slug, new.locale).build(tx.now);
    founding.organization.plan_code = Some(license.plan_code.clone());
    let saga = Saga {
        organization: founding.organization.id,
        state: SagaState::Running,
        remote_owner: clerk.as_ref().map(|_| UserId::generate(tx.now)),
        replay: ticket.as_ref().map(|ticket| ticket.scope.clone()),
        started_at: tx.now,
    };
    tx.found_hidden(&mut founding, &saga);
    if let Some(ticket) = &ticket {
        tx.create(&ticket.record(&tx, StoredReply::Running));
    }
    match cx.store().commit(tx).await {
        Ok(()) => {}
        Err(Error::Stale) => return Err(Error::Stale),
        // The write may have happened although its reply did not arrive.
        Err(error) => return Err(give_up(&cx, &saga, error, false).await),
    }

    let mut invite_at_clerk = false;
    if let Some((clerk, id)) = clerk.zip(saga.remote_owner) {
        // An address that Clerk already knows needs no second user: its holder is matched when they sign in.
        let user = NewUser {
            id,
            email: owner.email.as_str(),
            first_name: owner.name.as_ref().map(Name::as_str),
            last_name: None,
        };
        match clerk.create_user(&user).await {
            Ok(creation) => invite_at_clerk = creation == Creation::Incomplete,
            Err(failure) => return Err(give_up(&cx, &saga, failure.blame("Clerk").into(), true).await),
        }
    }
    match retry(|| finish(&cx, &staff, &founding, &owner, &license, invite_at_clerk)).await {
        Ok(client) => Ok(Answer::new(OnboardedClient { activation_code: license.activation_code, ..client })),
        Err(error) => Err(give_up(&cx, &saga, error, false).await),
    }
}

async fn finish(
    cx: &Cx,
    staff: &Staff,
    founding: &Founding,
    new: &NewOwner,
    terms: &Terms,
    invite_at_clerk: bool,
) -> Result<OnboardedClient> {
    let interrupted = || INTERRUPTED.because("Onboarding was interrupted, and nothing was made. Send it again.");
    let unfinished = cx.store().unfinished(founding.organization.id).await?;
    let unfinished = unfinished.filter(|it| it.saga.state == SagaState::Running).ok_or_else(interrupted)?;
    let (mut tx, actor, grant) = (cx.tx(), staff.actor(), &founding.owner_grant);
    let (account, mut owner) = cx.store().invitee(&mut tx, &new.email).await?;
    match unfinished.saga.remote_owner {
        // The address got an account meanwhile, so the user just made at Clerk would belong to nobody.
        Some(_) if account.is_some() => return Err(interrupted().into()),
        Some(id) => owner.id = id,
        None => {}
    }
    let case_id = ApplicationId::generate(tx.now);
    let (organization, merchant) = tx.reveal(&unfinished, case_id, &actor);
    if owner.status == UserStatus::Invited {
        (owner.name, owner.locale) = (owner.name.or_else(|| new.name.clone()), organization.locale);
        tx.grant(&mut owner, grant, &actor)?;
        tx.save_user(account.as_ref(), &owner);
    } else {
        tx.reserve_grant(&owner, grant);
    }

    // Clerk mails its invitation, which could not be undone, so it leaves from the outbox.
    if invite_at_clerk {
        tx.enqueue(IdentitySync::Invitation { invitee: owner.id });
    }

    let license = License {
        id: LicenseId::generate(tx.now),
        user_id: owner.id,
        organization_id: organization.id,
        plan_code: terms.plan_code.clone(),
        issued_at: tx.now,
        expires_at: terms.expires_at.map(|end| end.0),
    };
    tx.create(&license);
    tx.audit(organization.id, &actor, AuditAction::LicenseIssued, json!(license));
    tx.publish(Event::LicenseIssued(license.clone()));

    let offer = Offer::Founder(grant.clone());
    let mut invite = Invite::new(new.email.clone(), organization.locale, offer, Some(staff.user.id), tx.now);
    cx.store().open_staff_case(&mut tx, case_id, (&organization, &merchant), (&owner, Some(invite.id)), &actor)?;
    let url = tx.issue_invite(None, &mut invite, cx.settings())?;
    let (name, company) =
        (new.name.as_ref().map(Name::to_string).unwrap_or_default(), organization.name.any().to_owned());
    tx.mail(&invite.email, invite.locale, Mail::OwnerInvite { name, company, url: url.clone() });

    let client = OnboardedClient {
        merchant: MerchantDetail::of(Shop { merchant, catalog: founding.catalog.clone() }, &organization, true),
        organization: OrganizationSummary::of(organization, None),
        owner: InvitedOwner { id: owner.id, email: invite.email, created: account.is_none() },
        license,
        activation_code: None,
        owner_invite_url: url,
        owner_invite_expires_at: invite.expires_at,
    };
    if let Some(ticket) = cx.ticket() {
        let reply = cx.seal(Secret::LinkKeys, &replayed_body(&client)?).await?;
        tx.put(&ticket.record(&tx, StoredReply::Sealed(reply)));
    }
    cx.store().commit(tx).await?;
    Ok(client)
}

/// Undoes what it can, leaves the rest to the sweep, and gives the error to answer with.
async fn give_up(cx: &Cx, saga: &Saga, cause: Error, may_leave_owner: bool) -> Error {
    if let Err(error) = undo(cx, saga.organization, may_leave_owner).await {
        tracing::error!(organization = %saga.organization, %error, "an onboarding is left for the sweep");
    }
    match cause {
        // Passed on, this would start the whole saga again.
        Error::Stale => INTERRUPTED.because("Other requests were changing the same data. Send this one again.").into(),
        cause => cause,
    }
}
