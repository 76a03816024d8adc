use chrono::Duration;
use schemars::JsonSchema;
use serde::Serialize;
use serde_json::json;
use shared::{
    Result,
    domain::{
        Locale, Time,
        audit::AuditAction,
        field::Email,
        id::{InviteId, MerchantId, UserId},
        refusal::{ErrorCode, Kind},
        role::{MerchantRole, Permission},
        team::invite::{Invite, Offer},
    },
    http::{Cx, Json, Listing, Page, Paged, Query, Reply},
    input,
    mail::Mail,
    route,
    store::{Stored, Tx, keys, listing::Slice, team::invite::MOST_INVITES, throttle::Limit},
    tenancy::Insider,
};

use super::rules::{can_manage, check_manages, offered_grant};

route! {
    name: "invites", path: "/organizations/{organization_id}/invites", size: Standard, needs: [Read, Query, Put, Delete, Check, Throttle, Secret(LinkKeys)];
    GET list -> [200], "The invites that have not been used";
    POST invite -> [201], "Invite someone to the team. It replaces an earlier invite to the address";
}

/// The address is already on the team.
const ALREADY_MEMBER: ErrorCode = ErrorCode::new(Kind::Conflict, "ALREADY_MEMBER");
/// Anyone can make an organization, so this bounds the mail that one account can cause.
const MOST_SENT_A_DAY: u32 = 100;
const MOST_TO_ONE_PERSON: u32 = 5;
/// From all the organizations that nobody has reviewed, however many accounts their senders have made.
const MOST_UNREVIEWED_TO_ONE_PERSON: u32 = 10;

input! {
    struct Invitation {
        email: Email,
        role: MerchantRole,
        /// The merchants to limit them to. Without it a manager gets all, and staff get the headquarter.
        merchant_ids: Option<Vec<MerchantId>>,
        /// The language of the mail. The organization's unless given.
        locale: Option<Locale>,
    }
}

/// The link is only ever mailed, as opening it is what proves the address.
#[derive(Serialize, JsonSchema)]
pub(super) struct TeamInvite {
    id: InviteId,
    email: Email,
    role: MerchantRole,
    /// Null for all merchants.
    merchant_ids: Option<Vec<MerchantId>>,
    invited_by: Option<UserId>,
    /// Whether the caller may revoke it.
    can_manage: bool,
    expired: bool,
    /// Its sender could no longer send it, so its link is dead until someone sends it again.
    withdrawn: bool,
    created_at: Time,
    expires_at: Time,
}

impl TeamInvite {
    fn of(invite: Invite, caller: &Insider, now: Time) -> Self {
        let grant = invite.offer.grant();
        let (role, limit) = (grant.map_or(MerchantRole::Staff, |it| it.role), grant.and_then(|it| it.limit()));
        Self {
            id: invite.id,
            role,
            merchant_ids: limit.map(Vec::from),
            invited_by: invite.invited_by,
            can_manage: matches!(invite.offer, Offer::Member(_)) && can_manage(caller, role, limit),
            expired: now >= invite.expires_at,
            withdrawn: false,
            created_at: invite.created_at,
            expires_at: invite.expires_at,
            email: invite.email,
        }
    }
}

async fn list(cx: Cx, insider: Insider, Query(Paged(window, _)): Query<Paged>) -> Listing<TeamInvite> {
    insider.check(Permission::ViewAllData)?;
    let invitees = cx.store().invitees(insider.organization.id).await?;
    let total = invitees.len() as u64;
    let page = window.cut(invitees, false, |invitee| invitee.email.to_string()).map(|it| keys::team::invite(it.invite));
    let rows = cx.store().rows(page.entries.clone()).await?;
    let mut invites = Vec::new();
    for key in &page.entries {
        invites.extend(rows.get::<Invite>(key)?.map(|invite| invite.value));
    }
    let backers = cx.store().backers(&mut cx.tx(), &Vec::from_iter(&invites)).await?;
    let entry = |(invite, backer): (Invite, Option<_>)| TeamInvite {
        withdrawn: backer.is_none(),
        ..TeamInvite::of(invite, &insider, cx.now())
    };
    let entries = invites.into_iter().zip(backers).map(entry).collect();
    Ok(Page::new(Slice { entries, next: page.next }, &window, total))
}

async fn invite(cx: Cx, insider: Insider, body: Json<(Invitation,)>) -> Reply<TeamInvite> {
    insider.check(Permission::ManageTeam)?;
    let (organization, Invitation { email, role, merchant_ids, locale }) = (&insider.organization, body.read()?);
    let grant = offered_grant(&cx, &insider, role, merchant_ids).await?;
    if cx.store().user_by_email(&email).await?.is_some_and(|user| user.membership(organization.id).is_some()) {
        return Err(ALREADY_MEMBER.because("This address is already on the team. Change their role instead.").into());
    }

    let (invitees, mut tx) = (cx.store().invitees(organization.id).await?, insider.tx(&cx));
    match invitees.iter().find(|invitee| invitee.email == email) {
        Some(invitee) => {
            tx.unchanged(invitee);
            if let Some(earlier) = cx.store().get::<Invite>(keys::team::invite(invitee.invite)).await? {
                earlier.offer.grant().map_or(Ok(()), |grant| check_manages(&insider, grant.role, grant.limit()))?;
                // A founder's invite is staff's to send again, so it stays. It no longer opens once they have left.
                if matches!(earlier.offer, Offer::Member(_)) {
                    tx.delete(&earlier);
                }
            }
        }
        None if invitees.len() >= MOST_INVITES => {
            let limit = format!("An organization may have {MOST_INVITES} unused invites. Revoke some first.");
            return Err(ErrorCode::LIMIT_REACHED.because(limit).into());
        }
        None => tx.still_absent(keys::team::invitee(organization.id, &email)),
    }
    let locale = locale.unwrap_or(organization.locale);
    let invite = Invite::new(email, locale, Offer::Member(grant), Some(insider.user.id), tx.now);
    let reply = send(&cx, &mut tx, &insider, None, invite).await?;
    cx.commit(tx, reply).await
}

/// Gives an invite a new link, and mails it.
pub(super) async fn send(
    cx: &Cx,
    tx: &mut Tx,
    sender: &Insider,
    before: Option<&Stored<Invite>>,
    mut invite: Invite,
) -> Result<TeamInvite> {
    cx.store().spend_all(tx, &Vec::from_iter(&limits(sender, &invite.email))).await?;
    let (url, company) =
        (tx.issue_invite(before, &mut invite, cx.settings())?, sender.organization.name.any().to_owned());
    let mail = match &invite.offer {
        Offer::Member(grant) => {
            Mail::MemberInvite { inviter: sender.user.display_name(), company, role: grant.role.to_string(), url }
        }
        _ => Mail::OwnerInvite { name: String::new(), company, url },
    };
    tx.mail(&invite.email, invite.locale, mail);
    let sent = TeamInvite::of(invite, sender, tx.now);
    let data = json!({ "invite_id": sent.id, "role": sent.role, "merchant_ids": sent.merchant_ids });
    tx.audit(sender.organization.id, &sender.actor(), AuditAction::InviteSent, data);
    Ok(sent)
}

/// What an invite counts against. Unreviewed senders have counts of their own, and so cannot stop a reviewed business.
fn limits(sender: &Insider, to: &Email) -> Vec<Limit> {
    let daily = |what, whose, most| Limit { what, whose, most, window: Duration::days(1) };
    let (id, mailbox) = (sender.user.id, to.mailbox());
    let mut limits = vec![daily("invite", id.to_string(), MOST_SENT_A_DAY)];
    if sender.member.is_none() || sender.organization.holds().is_reviewed() {
        limits.push(daily("invite_to", format!("{to} from {id}"), MOST_TO_ONE_PERSON));
    } else {
        limits.push(daily("unreviewed_invite_to", format!("{mailbox} from {id}"), MOST_TO_ONE_PERSON));
        limits.push(daily("unreviewed_invite_to", mailbox, MOST_UNREVIEWED_TO_ONE_PERSON));
    }
    limits
}
