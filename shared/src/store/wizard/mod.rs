//! Finding an applicant's application, and sealing the secrets among their answers.

mod questions;

use std::collections::BTreeMap;

use secrecy::ExposeSecret;
use serde_json::json;

use super::{Store, Stored, Tx};
use crate::{
    Result,
    domain::{
        application::{Application, Origin, Stage, Status},
        audit::AuditAction,
        field::Country,
        role::MerchantRole,
        user::{Role, User},
        wizard::{Answers, Edit, Editor, Lock},
    },
};

impl Tx {
    /// Starts a draft for a user. The caller saves the user in the same transaction.
    pub fn open_wizard(&mut self, user: &mut User, stages: &[Stage]) -> Application {
        let draft = Application::wizard_draft(user, stages, self.now);
        self.open_draft(user, draft)
    }

    /// As [`Self::open_wizard`], for a draft that has been given answers.
    pub fn open_draft(&mut self, user: &mut User, application: Application) -> Application {
        user.application = Some(application.id);
        // Someone who has an organization already keeps using the app while they apply.
        if user.role == Role::Consumer && user.memberships.is_empty() {
            user.role = Role::MerchantPending;
        }
        self.save_application(None, &application);
        self.audit(application.id, &(&*user).into(), AuditAction::Created, json!({}));
        application
    }
}

impl Store<'_> {
    /// A user's latest application. Unless that is under way, a public signup under their proved address comes first.
    pub async fn application_of(self, user: &User) -> Result<Option<Stored<Application>>> {
        let own = match user.application {
            Some(id) => self.if_still_theirs(user, self.application(id).await?).await?,
            None => None,
        };
        let is_idle = own.as_ref().is_none_or(|own| match own.status {
            Status::Draft => own.origin == Origin::Wizard && own.answers.is_empty(),
            status => status == Status::Rejected,
        });
        if let (true, Some(email)) = (is_idle && user.email_verified, &user.email)
            && let Some(signup) = self.open_signup(email).await?
            && let Some(signup) = self.if_still_theirs(user, self.application(signup).await?).await?
        {
            let has_draft = own.as_ref().is_some_and(|own| own.status == Status::Draft);
            if !(has_draft && signup.intrudes_on(user)) {
                return Ok(Some(signup));
            }
        }
        Ok(own)
    }

    /// Once provisioned, an application is its business's. A founder who is no longer an owner there has no more sight of it.
    pub(super) async fn if_still_theirs(
        self,
        user: &User,
        application: Stored<Application>,
    ) -> Result<Option<Stored<Application>>> {
        let Some(provisioned) = &application.provisioned else { return Ok(Some(application)) };
        // The owner's row is there from provisioning on, also while their invite is unused.
        let member = self.member(provisioned.organization, user.id).await?;
        Ok(member.is_some_and(|member| member.role == MerchantRole::Owner).then_some(application))
    }

    /// A whole bank account, checked by a country's rules and sealed, for [`Answers::adopt_bank`].
    pub async fn checked_bank(self, country: Country, edits: Vec<Edit>) -> Result<Answers> {
        let now = self.app.now();
        let mut answers = Answers::for_bank(country, now);
        self.seal_edits(&mut answers, edits, &Editor::keyless(Lock::Open, None, 1, now)).await?;
        answers.freeze(now.date_naive(), 1, now)?;
        Ok(answers)
    }

    async fn seal_edits(self, answers: &mut Answers, edits: Vec<Edit>, editor: &Editor) -> Result<()> {
        for unsealed in answers.save(edits, editor)? {
            let protected = self.protect_number(unsealed.fingerprint_kind(), unsealed.expose()).await?;
            answers.place(unsealed, protected, editor);
        }
        Ok(())
    }

    /// Applies edits, and gives whether they changed anything. Needs `FieldKeys` and `FingerprintKey`.
    pub async fn answer(
        self,
        application: &mut Application,
        edits: Vec<Edit>,
        seen: Option<u64>,
        ip_address: String,
    ) -> Result<bool> {
        application.check_editable()?;
        self.ask_own_questions(application).await?;
        let before = application.working_answers().into_owned();
        let mut answers = before.clone();
        answers.follow_regime(self.app.settings().ownership_regime()?);
        let mut secrets = BTreeMap::new();
        for (path, protected) in answers.secrets() {
            secrets.insert(path.to_owned(), self.app.open(&protected.sealed).await?.expose_secret().to_owned());
        }
        let (lock, version, now) = (application.lock(), application.revision + 1, self.app.now());
        let editor = Editor { lock, seen, version, now, ip_address, secrets };
        self.seal_edits(&mut answers, edits, &editor).await?;
        let has_changed = answers != before;
        if has_changed {
            application.take_answers(answers);
        }
        Ok(has_changed)
    }
}
