//! A buyer becomes a seller through Finix's hosted form.

pub mod events;
pub mod onboard;
pub mod reconcile;
pub mod refresh_link;
pub mod status;
pub mod webhook;

use chrono::Duration;
use schemars::JsonSchema;
use serde::Serialize;
use shared::{
    App, Result,
    domain::{
        Time,
        finix::OnboardingState,
        id::UserId,
        refusal::{ErrorCode, Kind},
        seller::Seller,
    },
    outside::{
        NOT_CONFIGURED,
        finix::{Finix, Link, Pages},
    },
    store::throttle::Limit,
};

/// Finix has approved, rejected or terminated the seller, so the form is closed.
const ONBOARDING_CLOSED: ErrorCode = ErrorCode::new(Kind::Conflict, "ONBOARDING_CLOSED");

pub fn functions() -> Vec<shared::function::Function> {
    vec![
        onboard::function(),
        refresh_link::function(),
        status::function(),
        webhook::function(),
        events::function(),
        reconcile::function(),
    ]
}

#[derive(Serialize, JsonSchema)]
struct HostedForm {
    form_id: String,
    /// Whoever has this address can fill the form.
    onboarding_url: String,
    expires_at: Time,
    onboarding_state: OnboardingState,
}

impl HostedForm {
    fn new(seller: &Seller, link: Link) -> Self {
        let (form_id, onboarding_state) = (seller.form_id.clone(), seller.facts.state());
        Self { form_id, onboarding_url: link.link_url, expires_at: link.expires_at, onboarding_state }
    }

    /// A new link to the form that the seller already has, which is also where they send updates.
    async fn again(app: &App, seller: &Seller) -> Result<Self> {
        use OnboardingState::{Approved, Rejected, Terminated};
        if let state @ (Approved | Rejected | Terminated) = seller.facts.state() {
            return Err(ONBOARDING_CLOSED.because(format!("Finix has decided: the state is {state}.")).into());
        }
        let link = client_for(app, seller.user).await?.create_link(&seller.form_id, &pages(app)?).await;
        Ok(Self::new(seller, link.map_err(|failure| failure.blame("Finix"))?))
    }
}

/// The whole platform shares one rate limit at Finix, so each user's calls are counted.
async fn client_for(app: &App, user: UserId) -> Result<Finix<'_>> {
    let missing = || NOT_CONFIGURED.because("Finix is not set up: the finix secret needs a username and a password.");
    let finix = app.finix().await?.ok_or_else(missing)?;
    let limit = Limit { what: "finix_link", whose: user.to_string(), most: 60, window: Duration::minutes(15) };
    app.store().count_attempt(&[&limit]).await.map(|()| finix)
}

fn pages(app: &App) -> Result<Pages> {
    let settings = app.settings();
    let or_home = |name| settings.get(name).map_or_else(|| settings.link("/"), |url| Ok(url.to_owned()));
    Ok(Pages {
        return_url: settings.link("/sell?finix=returned")?,
        expired_session_url: settings.link("/sell?finix=expired")?,
        fee_details_url: or_home("FEE_DETAILS_URL")?,
        terms_of_service_url: or_home("TERMS_URL")?,
    })
}
