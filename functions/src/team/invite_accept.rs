use schemars::JsonSchema;
use serde::Serialize;
use serde_json::json;
use shared::{
    Result,
    auth::{
        Newcomer,
        password::NewPassword,
        session::{self, Tokens},
    },
    domain::{
        audit::AuditAction,
        field::Name,
        id::{OrganizationId, UserId},
        organization::Organization,
        refusal::{ErrorCode, Kind},
        team::{
            Grant,
            invite::{Invite, Offer},
        },
        user::{User, UserStatus},
    },
    http::{Answer, Anyone, Caller, Cx, Json, Reply},
    input, route,
    store::{Stored, Tx, audit::Actor},
};

route! {
    name: "invite-accept", path: "/invites/{token}/accept", size: Large, needs: [Read, Save, Secret(Origin), shared::function::CHECK_TOKENS];
    POST accept -> [200], "Accept an invite: set a password, or join with the account that is signed in";
}

/// The invited address has an account. Send that account's token with the acceptance.
const SIGN_IN_REQUIRED: ErrorCode = ErrorCode::new(Kind::Unauthenticated, "SIGN_IN_REQUIRED");

input! {
    struct NewAccount {
        password: NewPassword,
        name: Option<Name>,
    }

    struct SignedIn {}
}

#[derive(Serialize, JsonSchema)]
struct Acceptance {
    user_id: UserId,
    organization_id: Option<OrganizationId>,
    /// Only when a password was set, which also signs in. A replay leaves them out.
    #[serde(flatten)]
    tokens: Option<Tokens>,
}

async fn accept(cx: Cx, _: Anyone, body: Json<(NewAccount, SignedIn)>) -> Reply<Acceptance> {
    let mut tx = cx.tx();
    let (invite, sender) = cx.store().open_invite(&mut tx, &cx.parameter("token").unwrap_or_default()).await?;
    let (before, mut user) = cx.store().invitee(&mut tx, &invite.email).await?;

    // Staff can see an invite's link, so it never opens an account that someone already has.
    let mut issued = None;
    if user.email_verified {
        check_signed_in_as(&cx, &user).await?;
    } else {
        let account: NewAccount = body.read()?;
        user.password_hash = Some(account.password.hash().await?);
        user.password_unproved = matches!(invite.offer, Offer::Founder(_));
        user.name = account.name.or(user.name);
        (user.email_verified, user.status, user.locale) = (true, UserStatus::Active, invite.locale);
        issued = Some(session::begin(&cx, &mut tx, &user, false).await?);
    }

    if let (Offer::Staff(_), Some(admin), false) = (&invite.offer, &sender, user.role.is_staff()) {
        user.note_sponsor(admin, tx.now);
    }
    take_offer(&cx, &mut tx, &invite, &mut user).await?;
    tx.save_user(before.as_ref(), &user);
    tx.use_invite(&invite);
    let organization_id = invite.offer.grant().map(|grant| grant.organization);
    let reply = |tokens| Acceptance { user_id: user.id, organization_id, tokens };
    cx.commit(tx, reply(None)).await?;
    Ok(issued.map_or_else(|| Answer::new(reply(None)), |issued| issued.answer(|tokens| reply(Some(tokens)))))
}

async fn check_signed_in_as(cx: &Cx, invited: &User) -> Result<()> {
    if cx.bearer("authorization").is_none() {
        return Err(SIGN_IN_REQUIRED.because("This address has an account. Sign in to it, then accept.").into());
    }
    match Newcomer::identify(cx).await?.user.id == invited.id {
        true => Ok(()),
        false => Err(ErrorCode::FORBIDDEN.because("This invite is for another account.").into()),
    }
}

async fn take_offer(cx: &Cx, tx: &mut Tx, invite: &Invite, user: &mut User) -> Result<()> {
    let actor = Actor::from(&*user);
    tx.audit(user.id, &actor, AuditAction::InviteAccepted, json!({ "invite_id": invite.id }));
    match &invite.offer {
        // Roles are ordered, so an old invite never demotes an admin.
        Offer::Staff(role) => (user.role, user.status) = (user.role.max(*role), UserStatus::Active),
        Offer::Member(grant) => {
            tx.unchanged(&open_organization(cx, grant).await?);
            tx.grant(user, grant, &actor)?;
        }
        Offer::Founder(grant) => {
            let before = open_organization(cx, grant).await?;
            tx.unchanged(&cx.store().member(grant.organization, user.id).await?.ok_or_else(Invite::withdrawn)?);
            tx.take_up_grant(user, grant, &actor)?;
            let mut organization = before.edit();
            organization.setup.started_at.get_or_insert(tx.now);
            tx.save_organization(Some(&before), &organization);
            if let Some(application) = organization.application {
                user.application.get_or_insert(application);
                tx.audit(application, &actor, AuditAction::InviteAccepted, json!({}));
            }
        }
    }
    Ok(())
}

async fn open_organization(cx: &Cx, grant: &Grant) -> Result<Stored<Organization>> {
    let organization = cx.store().organization(grant.organization).await?.ok_or_else(Invite::withdrawn)?;
    organization.status.check_writable("organization")?;
    Ok(organization)
}
