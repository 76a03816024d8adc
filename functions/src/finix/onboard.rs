use shared::{
    auth::Person,
    domain::{
        application::Origin,
        finix::Seller,
        profile::{PROFILE_INCOMPLETE, ProfileStatus},
        refusal::{ErrorCode, Kind, Refusal},
        user::{User, administration::EMAIL_NOT_VERIFIED},
    },
    http::{Cx, Reply},
    outside::finix::NewForm,
    route,
};

use super::{HostedForm, client, pages};

route! {
    name: "finix-onboard", path: "/marketplace/merchant/onboard", size: Standard,
    needs: [Write, Secret(Finix), Secret(LinkKeys)];
    POST onboard -> [201, 200], "Get Finix's hosted form. A second call gives a new link to the same form";
}

const APPLICATION_EXISTS: ErrorCode = ErrorCode::new(Kind::Conflict, "APPLICATION_EXISTS");

async fn onboard(cx: Cx, person: Person) -> Reply<HostedForm> {
    if let Some(seller) = cx.store().seller(person.user.id).await? {
        return Ok(cx.commit_sealed(cx.tx(), HostedForm::again(&cx, &seller).await?).await?.status(200));
    }
    check_may_sell(&person.user)?;
    // If this request then loses a race, its form stays at Finix unused: nobody is ever given its link.
    let new = NewForm {
        user: person.user.id,
        email: person.user.contact_email().map(|email| email.as_str()),
        processor: cx.settings().required("FINIX_PROCESSOR")?,
        max_transaction_amount: cx.settings().number("FINIX_MAX_TRANSACTION_AMOUNT")?.into(),
    };
    let form = client(&cx).await?.create_form(&new, &pages(&cx)?).await.map_err(|failure| failure.blame("Finix"))?;

    let (mut user, mut tx) = (person.user.edit(), cx.tx());
    let application = cx.store().open_application(&mut tx, &mut user, Origin::Provider)?;
    let mut seller = Seller::new(user.id, application.id, form.id, tx.now);
    user.onboarding_state = Some(seller.facts.state());
    cx.store().enrol_seller(&mut tx, &mut seller);
    tx.save_application(None, &application);
    tx.save_user(Some(&person.user), &user);
    cx.commit_sealed(tx, HostedForm::new(&seller, form.onboarding_link)).await
}

fn check_may_sell(user: &User) -> Result<(), Refusal> {
    if user.profile.status() != ProfileStatus::Completed {
        return Err(PROFILE_INCOMPLETE.because("Finish the four profile steps first."));
    }
    if user.email.is_some() && !user.email_verified {
        return Err(EMAIL_NOT_VERIFIED.because("Verify your email address first."));
    }
    // Otherwise Finix would be a way round a review, or a rejection, by the platform's staff.
    match user.application {
        Some(_) => Err(APPLICATION_EXISTS.because("You have already applied another way.")),
        None => Ok(()),
    }
}
