//! A case as its organization's: opened for one that came first, read by its owners and managers, and approved with it.

use serde_json::json;

use crate::{
    Result,
    domain::{
        application::{Application, Business, Contact, Origin, Provisioned, Status},
        audit::AuditAction,
        field::{ArabicName, Name},
        id::{ApplicationId, InviteId, OrganizationId, UserId},
        merchant::{Merchant, TaxIdentity},
        organization::Organization,
        parse::Field,
        refusal::{ErrorCode, Refusal},
        role::{Membership, MerchantRole, Permission},
        user::User,
        wizard::{Answers, Edit, Editor, Lock, Typed, path},
    },
    store::{Store, Stored, Tx, audit::Actor, team::MOST_OWNERS},
};

impl Tx {
    fn link(&self, organization: &Organization, owner: UserId, invite: Option<InviteId>) -> Option<Provisioned> {
        let (organization, merchant) = (organization.id, organization.headquarter);
        Some(Provisioned { organization, merchant, owner, invite, chart_template: None, at: self.now })
    }
}

impl Store<'_> {
    /// Opens the case of an organization that staff set up. The caller names it on the organization, and saves that.
    pub fn open_staff_case(
        self,
        tx: &mut Tx,
        id: ApplicationId,
        (organization, headquarter): (&Organization, &Merchant),
        (owner, invite): (&User, Option<InviteId>),
        actor: &Actor,
    ) -> Result<()> {
        let contact = Contact { name: owner.name.clone(), email: owner.email.clone(), phone: None };
        let business = Business {
            name: Name::parse(organization.name.any()).ok(),
            legal_name_ar: organization.name.ar.as_ref().and_then(|name| ArabicName::parse(name.as_str()).ok()),
            country: headquarter.country,
            registration_number: None,
            vat_number: None,
        };
        let stages = self.app.settings().stages(Origin::Staff)?;
        let mut application =
            Application::open(Origin::Staff, &stages, contact, business, &organization.modules, tx.now);
        (application.id, application.applicant) = (id, owner.membership(organization.id).map(|_| owner.id));
        application.provisioned = tx.link(organization, owner.id, invite);
        application.move_to(Status::Submitted, tx.now);
        tx.save_application(None, &application);
        tx.audit(application.id, actor, AuditAction::Created, json!({ "origin": Origin::Staff }));
        Ok(())
    }

    /// Gives an owner's organization a wizard draft: the one that they have begun, or else a new one.
    pub async fn open_own_case(
        self,
        tx: &mut Tx,
        organization: &Stored<Organization>,
        owner: &Stored<User>,
    ) -> Result<Application> {
        let own = match owner.application {
            Some(id) => Some(self.application(id).await?).filter(|own| own.is_under_way()),
            None => None,
        };
        let mut application = match &own {
            Some(own) if (own.origin, own.status) == (Origin::Wizard, Status::Draft) => own.edit(),
            Some(_) => {
                let why = "You have another application under way. Apply for this organization once that is decided.";
                return Err(ErrorCode::APPLICATION_EXISTS.because(why).into());
            }
            None => Application::wizard_draft(owner, &self.app.settings().stages(Origin::Wizard)?, tx.now),
        };
        if let (Some(id), true) = (organization.application, application.answers.is_empty()) {
            let former = self.application(id).await?;
            if former.can_be_retried() {
                application.start_from(&former);
            }
        }
        if application.answers.is_empty() {
            let answers = known_answers(&self.headquarter(organization).await?.value, &application, tx)?;
            application.take_answers(answers);
        }
        application.provisioned = tx.link(organization, owner.id, None);
        tx.save_application(own.as_ref(), &application);
        tx.audit(application.id, &Actor::from(&**owner), AuditAction::Created, json!({ "tenant_id": organization.id }));
        tx.save_organization(
            Some(organization),
            &Organization { application: Some(application.id), ..organization.edit() },
        );
        tx.save_user(Some(owner), &User { application: Some(application.id), ..owner.edit() });
        Ok(application)
    }

    /// The case that a user means, and their role in it. Whoever answers for a case of their own counts as its owner.
    ///
    /// An application of theirs that is under way comes first, unless the organization that they name awaits answers.
    pub async fn case_for(
        self,
        user: &User,
        named: Option<OrganizationId>,
    ) -> Result<Option<(Stored<Application>, MerchantRole)>> {
        let own = self.application_of(user).await?;
        let is_under_way = own.as_ref().is_some_and(|own| own.is_under_way());
        let mut memberships = match named {
            Some(id) => Vec::from_iter(user.membership(id)),
            None if own.is_some() => Vec::new(),
            None => Vec::from_iter(&user.memberships),
        };
        memberships.sort_by_key(|membership| membership.role);
        for &Membership { organization, role } in memberships {
            let Some(application) = self.case_of_member(user, organization, role).await? else { continue };
            if !is_under_way || (role == MerchantRole::Owner && application.lock() != Lock::Frozen) {
                return Ok(Some((application, role)));
            }
        }
        Ok(own.map(|own| (own, MerchantRole::Owner)))
    }

    /// An owner reads it whatever the holds, as it says why. A manager must be let in, and reach the headquarter.
    async fn case_of_member(
        self,
        user: &User,
        id: OrganizationId,
        role: MerchantRole,
    ) -> Result<Option<Stored<Application>>> {
        let Some(organization) = self.organization(id).await? else { return Ok(None) };
        let may_read = role == MerchantRole::Owner
            || (organization.permissions(role).contains(&Permission::ViewAllData)
                && self.member(id, user.id).await?.is_some_and(|member| member.reaches(organization.headquarter)));
        match organization.application.filter(|_| may_read) {
            Some(case) => self.application(case).await.map(Some),
            None => Ok(None),
        }
    }

    /// Approves the organization as it stands, and gives its headquarter the identity that was reviewed.
    ///
    /// A headquarter with another tax code keeps it, and so is held as changed. The caller saves `application`.
    pub async fn approve_organization(self, tx: &mut Tx, application: &mut Application) -> Result<()> {
        let (reviewed, country) = (application.tax_identity(), application.business.country);
        let address = application.answers.business_address();
        let Some(provisioned) = &mut application.provisioned else { return Ok(()) };
        let organization = self.organization(provisioned.organization).await?;
        let organization = organization.ok_or_else(|| Refusal::not_found("organization"))?;
        provisioned.merchant = organization.headquarter;
        let mut described = organization.edit();
        if application.describe(&mut described) {
            tx.save_organization(Some(&organization), &described);
        } else {
            tx.unchanged(&organization);
        }
        for seat in self.owners(organization.id, MOST_OWNERS).await? {
            tx.touched.entrants.insert((seat.user, None));
        }

        let before = self.headquarter(&organization).await?;
        let is_theirs =
            |reviewed: &TaxIdentity| before.tax_identity.as_ref().is_none_or(|own| own.tax_code == reviewed.tax_code);
        if let Some(reviewed) = reviewed.filter(is_theirs) {
            let mut headquarter = Merchant { tax_identity: Some(reviewed), ..before.edit() };
            headquarter.registered_address = headquarter.registered_address.or(address);
            // Numbers are checked by the merchant's country, so it can follow the answers only while there are none.
            if before.tax_identity.is_none() && before.finance_accounts.is_empty() {
                headquarter.country = country;
            }
            application.furnish(&mut headquarter, tx.now);
            tx.save_merchant(Some(&before), &headquarter);
        }
        Ok(())
    }
}

fn known_answers(headquarter: &Merchant, draft: &Application, tx: &Tx) -> Result<Answers, Refusal> {
    let legal_name = headquarter.tax_identity.as_ref().and_then(|identity| identity.legal_name.as_ref());
    let known =
        [(path::COUNTRY, Some(headquarter.country.to_string())), (path::LEGAL_NAME, legal_name.map(Name::to_string))];
    let edit = |(path, text): (&str, Option<String>)| Some(Edit { path: path.to_owned(), value: Typed::Text(text?) });
    let mut answers = draft.answers.clone();
    answers.save(
        known.into_iter().filter_map(edit).collect(),
        &Editor::keyless(Lock::Open, None, draft.revision + 1, tx.now),
    )?;
    Ok(answers)
}
