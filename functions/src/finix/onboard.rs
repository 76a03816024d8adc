use shared::{
    Result,
    auth::{Person, Verified},
    domain::{
        application::Origin,
        buyer::{PROFILE_INCOMPLETE, ProfileStatus},
        id::UserId,
        refusal::ErrorCode,
        seller::Seller,
        user::User,
    },
    http::{Answer, Cx, Reply},
    outside::finix::{CreatedForm, NewForm},
    route,
    store::{keys, retry},
};

use super::{HostedForm, client_for, pages};

route! {
    name: "finix-onboard", path: "/marketplace/merchant/onboard", size: Standard,
    needs: [Save, Secret(Finix), Secret(LinkKeys)];
    POST onboard -> [201, 200], "Get Finix's hosted form. A second call gives a new link to the same form";
}

async fn onboard(cx: Cx, person: Verified<Person>) -> Reply<HostedForm> {
    if let Some(seller) = cx.store().seller(person.user.id).await? {
        return same_form(&cx, &seller).await;
    }
    check_may_sell(&cx, &person.user).await?;
    let new = NewForm {
        user: person.user.id,
        email: person.user.contact_email().map(|email| email.as_str()),
        processor: cx.settings().required("FINIX_PROCESSOR")?,
        max_transaction_amount: cx.settings().number("FINIX_MAX_TRANSACTION_AMOUNT")?.into(),
    };
    let finix = client_for(&cx, new.user).await?;
    let form = finix.create_form(&new, &pages(&cx)?).await.map_err(|failure| failure.blame("Finix"))?;
    // Retried here, as Finix would make another form for every attempt.
    retry(|| keep(&cx, new.user, &form)).await
}

async fn keep(cx: &Cx, id: UserId, form: &CreatedForm) -> Reply<HostedForm> {
    let before = cx.store().require::<User>(keys::user::user(id)).await?;
    // A twin request came first. This one's form stays at Finix unused, and nobody is given its link.
    if let Some(seller) = cx.store().seller(id).await? {
        return same_form(cx, &seller).await;
    }
    check_may_sell(cx, &before).await?;
    let (mut user, mut tx) = (before.edit(), cx.tx());
    let application = cx.store().open_application(&mut tx, &mut user, Origin::Provider)?;
    let mut seller = Seller::new(id, application.id, form.id.clone(), tx.now);
    user.onboarding_state = Some(seller.facts.state());
    tx.enrol_seller(&mut seller);
    tx.save_application(None, &application);
    tx.save_user(Some(&before), &user);
    cx.commit_sealed(tx, HostedForm::new(&seller, form.onboarding_link.clone())).await
}

/// It changes nothing, so its reply is not kept for a replay.
async fn same_form(cx: &Cx, seller: &Seller) -> Reply<HostedForm> {
    Ok(Answer::new(HostedForm::again(cx, seller).await?).status(200))
}

async fn check_may_sell(cx: &Cx, user: &User) -> Result<()> {
    if user.profile.status() != ProfileStatus::Completed {
        return Err(PROFILE_INCOMPLETE.because("Finish the four profile steps first.").into());
    }
    // Otherwise Finix would be a way round a review, a rejection or a suspension by the platform's staff.
    cx.store().check_not_barred(user).await?;
    if user.application.is_some() || cx.store().was_turned_down(user).await? {
        return Err(ErrorCode::APPLICATION_EXISTS.because("You have already applied another way.").into());
    }
    Ok(())
}
