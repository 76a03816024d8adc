use serde_json::json;
use shared::{
    Result,
    auth::Reviewer,
    domain::{
        application::Application,
        audit::AuditAction,
        field::{Email, Text},
        id::ApplicationId,
        parse::Invalid,
        refusal::{ErrorCode, Refusal},
        team::invite::Invite,
        user::{User, UserStatus},
    },
    http::{Body, Cx, Path, Reply},
    input,
    mail::Mail,
    route,
    store::{Tx, keys},
};

use super::detail::{CaseDetail, commit_and_show};
use crate::signup::apply::{acknowledge, check_unused};

route! {
    name: "case-contact", path: "/platform/signups/{id}/contact", size: Standard,
    needs: [Read, Query, Save, GetObjects("documents/"), Secret(LinkKeys)];
    POST correct -> [200], "Correct the address of a public signup, while nobody has proved it";
}

input! {
    struct ContactCorrection {
        contact_email: Email,
        /// For the audit log: how you know the right address.
        reason: Option<Text>,
    }
}

async fn correct(
    cx: Cx,
    staff: Reviewer,
    Path((id,)): Path<(ApplicationId,)>,
    Body(ContactCorrection { contact_email: email, reason }): Body<ContactCorrection>,
) -> Reply<CaseDetail> {
    let (before, mut tx) = (&staff.case, cx.tx());
    let mut application = before.edit();
    if let Some(old) = application.correct_contact(&email, &staff.user)? {
        check_unused(&cx, &email).await?;
        match application.provisioned {
            Some(_) => invite_again(&cx, &mut tx, &mut application, &email, &staff.user).await?,
            None => acknowledge(&cx, &mut tx, &application, &email).await?,
        }
        // If the old address was right after all, this is how its owner finds out.
        tx.mail(&old, application.locale(), Mail::SignupReaddressed { company: application.company() });
        tx.audit(
            id,
            &staff.actor(),
            AuditAction::ContactCorrected,
            json!({ "from": old, "to": email, "reason": reason }),
        );
        tx.save_application(Some(before), &application);
    }
    commit_and_show(&cx, &staff, tx, &application).await
}

/// Moves the account that was made for the owner to the right address, and ends the invite that went to the wrong one.
async fn invite_again(cx: &Cx, tx: &mut Tx, application: &mut Application, email: &Email, staff: &User) -> Result<()> {
    let store = cx.store();
    let taken_up =
        || ErrorCode::INVALID_TRANSITION.because("The address has an account, so only its owner can change it.");
    let (owner, old) =
        application.provisioned.as_ref().and_then(|it| Some((it.owner, it.invite?))).ok_or_else(taken_up)?;
    let is_only_this = |it: &User| it.status == UserStatus::Invited && it.memberships.len() == 1;
    let owner = store.user(owner).await?.filter(|it| is_only_this(it)).ok_or_else(taken_up)?;
    if store.rightful_holder(tx, email).await?.is_some() {
        let why = "already has an account. Correct it to another address, whose owner can then invite that account";
        return Err(Refusal::invalid("contact_email", Invalid::new("email_taken", why)).into());
    }
    tx.save_user(Some(&owner), &User { email: Some(email.clone()), ..owner.edit() });

    let old = store.require::<Invite>(keys::team::invite(old)).await?;
    tx.revoke_invite(&old);
    let mut invite = Invite::new(email.clone(), old.locale, old.offer.clone(), Some(staff.id), tx.now);
    store.invite_owner(tx, application, None, &mut invite)?;
    application.provisioned.iter_mut().for_each(|it| it.invite = Some(invite.id));
    Ok(())
}
