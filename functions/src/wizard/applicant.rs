//! The caller of the wizard's own routes: an account, or the session of a hosted link.

use chrono::Duration;
use futures::future::BoxFuture;
use shared::{
    Result,
    auth::{Newcomer, Verified},
    domain::{
        Time,
        application::Application,
        host::link::CODE_REQUIRED,
        refusal::Refusal,
        role::MerchantRole,
        user::User,
        wizard::{Edit, WizardStep, covers},
    },
    function::Need,
    http::{Access, Caller, Cx},
    store::{Stored, Tx, audit::Actor, throttle::Limit},
};

use super::view::ApplicationView;
use crate::hosted::LinkSession;

/// How many saves with a whole sealed number an application takes in a day, from links that have no code.
const MOST_NUMBERS_A_DAY: u32 = 60;

/// Naming this caller is how a route opens itself to links. `C` is what it asks of an account.
pub enum Applicant<C = Newcomer> {
    Account(Box<C>),
    Link(Box<LinkSession>),
}

pub trait AsNewcomer: Caller + Sync {
    fn newcomer(&self) -> &Newcomer;
}

impl AsNewcomer for Newcomer {
    fn newcomer(&self) -> &Newcomer {
        self
    }
}

impl AsNewcomer for Verified<Newcomer> {
    fn newcomer(&self) -> &Newcomer {
        self
    }
}

impl<C: AsNewcomer> Caller for Applicant<C> {
    const ACCESS: Access = Access::Applicant;
    const NEEDS: &'static [Need] = C::NEEDS;

    fn identify(cx: &Cx) -> BoxFuture<'_, Result<Self>> {
        Box::pin(async move {
            if !LinkSession::is_shown(cx) {
                return Ok(Self::Account(Box::new(C::identify(cx).await?)));
            }
            let session = LinkSession::identify(cx).await?;
            if session.is_shut_out() {
                return Err(CODE_REQUIRED.because("Enter the code that we mail to the owner first.").into());
            }
            Ok(Self::Link(Box::new(session)))
        })
    }

    fn scope(&self) -> String {
        match self {
            Self::Account(account) => account.scope(),
            Self::Link(session) => session.scope(),
        }
    }
}

impl<C: AsNewcomer> Applicant<C> {
    pub(crate) async fn own_application(&self, cx: &Cx) -> Result<Stored<Application>> {
        let mut case = match self {
            Self::Account(account) => super::own_application(cx, account.newcomer()).await?,
            Self::Link(session) => session.case.clone(),
        };
        cx.store().ask_own_questions(&mut case.value).await?;
        Ok(case)
    }

    pub(super) async fn visible_application(&self, cx: &Cx) -> Result<(Stored<Application>, MerchantRole)> {
        let (mut case, role) = match self {
            Self::Account(account) => super::visible_application(cx, account.newcomer()).await?,
            Self::Link(session) => (session.case.clone(), MerchantRole::Owner),
        };
        cx.store().ask_own_questions(&mut case.value).await?;
        Ok((case, role))
    }

    /// The same as [`own_application`](Self::own_application), in order to change this step or field.
    pub(super) async fn application_to_change(&self, cx: &Cx, path: &str) -> Result<Stored<Application>> {
        if self.is_payout_account_withheld() && covers(WizardStep::Bank.as_str(), path) {
            let why = "The payout account of a live business takes the code that we mail to its owner.";
            return Err(CODE_REQUIRED.because(why).into());
        }
        self.own_application(cx).await
    }

    /// A save shows whether a number is the stored one: that one is no change, and on another person it is a repeat. With
    /// its last four digits in sight, the host could otherwise try its way to the rest.
    pub(super) async fn count_guess(&self, cx: &Cx, application: &Application, edits: &[Edit]) -> Result<()> {
        let is_unproved = matches!(self, Self::Link(session) if session.mailbox.is_none());
        if !is_unproved || !application.working_answers().could_be_guessed_by(edits) {
            return Ok(());
        }
        let whose = application.id.to_string();
        let limit = Limit { what: "link_number", whose, most: MOST_NUMBERS_A_DAY, window: Duration::days(1) };
        cx.store().count_attempt(&[&limit]).await
    }

    /// The application as this caller may see it.
    pub(crate) fn view(&self, application: &Application, now: Time) -> ApplicationView {
        let view = ApplicationView::of(application, now);
        if self.is_payout_account_withheld() { view.without(WizardStep::Bank) } else { view }
    }

    fn is_payout_account_withheld(&self) -> bool {
        matches!(self, Self::Link(session) if session.is_payout_account_withheld())
    }

    pub(crate) fn actor(&self) -> Actor {
        match self {
            Self::Account(account) => account.newcomer().actor(),
            Self::Link(_) => LinkSession::actor(),
        }
    }

    /// Whom a limit counts against.
    pub(super) fn whose(&self) -> String {
        match self {
            Self::Account(account) => account.newcomer().user.id.to_string(),
            Self::Link(session) => session.case.id.to_string(),
        }
    }
}

impl Applicant<Verified<Newcomer>> {
    /// Who sends a live business's proposal. It makes nobody an owner.
    pub(super) fn proposer(&self) -> Result<Actor> {
        match self {
            Self::Link(session) if session.mailbox.is_none() => Err(unproved().into()),
            _ => Ok(self.actor()),
        }
    }

    /// The account in whose name the application is submitted. For a link, it is that of the proved mailbox.
    pub(super) async fn signer(&self, cx: &Cx, tx: &mut Tx, application: &Application) -> Result<User> {
        let session = match self {
            Self::Account(account) => return Ok(account.user.edit()),
            Self::Link(session) => session,
        };
        let email = session.mailbox.as_ref().ok_or_else(unproved)?;
        let locale = session.visit.handover.locale.unwrap_or(application.locale());
        cx.store().account_of_mailbox(tx, application, email, locale).await
    }
}

fn unproved() -> Refusal {
    CODE_REQUIRED.because("Submitting takes the code that we mail to you.")
}
