use schemars::JsonSchema;
use serde::Serialize;
use serde_json::json;
use shared::{
    App, Result,
    auth::Admin,
    choice,
    domain::{
        Locale, Time,
        audit::AuditAction,
        field::Email,
        id::InviteId,
        refusal::{ErrorCode, Kind},
        team::invite::{Invite, Offer},
        user::Role,
    },
    http::{Body, Cx, Listing, Page, Paged, Query, Reply},
    input,
    mail::Mail,
    route,
    store::{
        Index, Range, Tx,
        audit::{Actor, Subject},
        keys,
    },
};

route! {
    name: "staff-invites", path: "/admin/invites", size: Standard, needs: [Index, Put, Delete, Secret(LinkKeys)];
    GET list -> [200], "The staff invites that have not been accepted, newest first";
    POST invite -> [201], "Invite someone to the platform's staff";
}

/// The address is already on the staff. Change its role instead.
const ALREADY_STAFF: ErrorCode = ErrorCode::new(Kind::Conflict, "ALREADY_STAFF");
/// Few enough to withdraw in one transaction.
const MOST_OPEN: usize = 50;
const MOST_LISTED: usize = 1000;

choice! {
    enum StaffRole { Staff = "platform_staff", Admin = "platform_admin" }
}

input! {
    struct NewStaff {
        email: Email,
        /// `platform_staff` unless given.
        role: Option<StaffRole>,
        locale: Option<Locale>,
    }
}

/// The link goes only to the mailbox, so that no admin can act under a colleague's name.
#[derive(Serialize, JsonSchema)]
struct StaffInvite {
    id: InviteId,
    email: Email,
    role: Role,
    created_at: Time,
    expires_at: Time,
}

impl From<Invite> for StaffInvite {
    fn from(Invite { id, email, offer, created_at, expires_at, .. }: Invite) -> Self {
        let role = if let Offer::Staff(role) = offer { role } else { Role::PlatformStaff };
        Self { id, email, role, created_at, expires_at }
    }
}

async fn unused(app: &App) -> Result<Vec<Invite>> {
    let range = Range::listed(Index::One, keys::team::STAFF_INVITES).descending();
    Ok(app.store().list::<Invite>(range, MOST_LISTED).await?.into_iter().map(|invite| invite.value).collect())
}

pub(super) async fn withdraw_where(app: &App, tx: &mut Tx, is_chosen: impl Fn(&Invite) -> bool) -> Result<()> {
    for invite in unused(app).await?.iter().filter(|invite| is_chosen(invite)).take(MOST_OPEN) {
        tx.remove(keys::team::invite(invite.id));
    }
    Ok(())
}

async fn list(cx: Cx, _: Admin, Query(Paged(window, _)): Query<Paged>) -> Listing<StaffInvite> {
    let invites = unused(&cx).await?;
    let total = invites.len() as u64;
    Ok(Page::new(window.cut(invites, true, |invite| invite.id.to_string()).map(Into::into), &window, total))
}

async fn invite(cx: Cx, admin: Admin, Body(body): Body<NewStaff>) -> Reply<StaffInvite> {
    if cx.store().user_by_email(&body.email).await?.is_some_and(|user| user.role.is_staff()) {
        return Err(ALREADY_STAFF.because("This address is on the staff. Change its role instead.").into());
    }
    let mut tx = cx.tx();
    if unused(&cx).await?.iter().filter(|open| open.expires_at > tx.now).count() >= MOST_OPEN {
        let why = format!("At most {MOST_OPEN} staff invites can be open. Withdraw one first.");
        return Err(ErrorCode::LIMIT_REACHED.because(why).into());
    }
    withdraw_where(&cx, &mut tx, |earlier| earlier.email == body.email).await?;
    let role = if body.role == Some(StaffRole::Admin) { Role::PlatformAdmin } else { Role::PlatformStaff };
    let offer = Offer::Staff(role);
    let mut invite = Invite::new(body.email, body.locale.unwrap_or_default(), offer, Some(admin.user.id), tx.now);
    send(&cx, &mut tx, &mut invite, &admin.actor())?;
    cx.commit(tx, invite.into()).await
}

pub(super) fn send(app: &App, tx: &mut Tx, invite: &mut Invite, actor: &Actor) -> Result<()> {
    let url = tx.issue_invite(None, invite, app.settings())?;
    tx.mail(&invite.email, invite.locale, Mail::StaffInvite { url });
    let StaffInvite { id, email, role, .. } = invite.clone().into();
    tx.audit(
        Subject::platform("staff"),
        actor,
        AuditAction::Invited,
        json!({ "invite_id": id, "email": email, "role": role }),
    );
    Ok(())
}
