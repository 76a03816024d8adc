//! Turns an approved application into an organization with an owner.

use serde_json::json;

use crate::{
    Error, Result,
    domain::{
        accounting::ChartTemplate,
        application::{Application, Provisioned, Status},
        audit::AuditAction,
        field::{Code, Mcc, Name, Slug},
        founding::{Blueprint, Branch, Founding},
        merchant::{BusinessType, Industry},
        module::Module,
        names::Names,
        parse::Field,
        refusal::{ErrorCode, Kind, Refusal},
        sealed::TaxNumber,
        team::invite::{Invite, Offer},
        user::{User, UserStatus},
        wizard::{self, path},
    },
    mail::Mail,
    store::{Store, Stored, Tx, audit::Actor},
};

/// The application already has its organization.
const ALREADY_PROVISIONED: ErrorCode = ErrorCode::new(Kind::Conflict, "ALREADY_PROVISIONED");

/// What staff choose at provisioning. The default takes everything from the application.
#[derive(Default)]
pub struct Plan {
    pub plan_code: Option<Code>,
    pub modules: Option<Vec<Module>>,
    pub chart_template: Option<ChartTemplate>,
    pub first_branch: Option<Branch>,
}

impl Store<'_> {
    /// Provisions for an applicant who has an account, and makes them the owner at once.
    ///
    /// The caller saves `application` and `owner` in the same transaction.
    pub async fn provision_for(
        self,
        tx: &mut Tx,
        application: &mut Application,
        owner: &mut User,
        plan: Plan,
        actor: &Actor,
    ) -> Result<Founding> {
        let mut founding = self.prepare(tx, application, owner, plan, actor).await?;
        founding.organization.setup.started_at = Some(tx.now);
        tx.found(&founding, actor);
        tx.grant(owner, &founding.owner_grant, actor)?;
        Ok(founding)
    }

    /// Provisions for the contact address, and mails it an invite. Returns the invite and its link too.
    ///
    /// The caller saves `application` in the same transaction. Needs `Secret(LinkKeys)`.
    pub async fn provision_by_invite(
        self,
        tx: &mut Tx,
        application: &mut Application,
        plan: Plan,
        staff: &User,
    ) -> Result<(Founding, Invite, String)> {
        check_provisionable(application)?;
        let actor = staff.into();
        let no_address = || ErrorCode::INVALID_TRANSITION.because("The application has no address to invite.");
        let email = application.contact.email.clone().ok_or_else(no_address)?;
        let (before, mut owner) = self.invitee(tx, &email).await?;
        let founding = self.prepare(tx, application, &owner, plan, &actor).await?;
        tx.found(&founding, &actor);

        // Anyone can type an address into the public form, so an existing account joins only by accepting.
        if owner.status == UserStatus::Invited {
            owner.name = owner.name.or_else(|| application.contact.name.clone());
            (owner.locale, owner.application) = (application.locale(), Some(application.id));
            application.applicant = Some(owner.id);
            tx.grant(&mut owner, &founding.owner_grant, &actor)?;
            tx.save_user(before.as_ref(), &owner);
        } else {
            tx.reserve_grant(&owner, &founding.owner_grant);
        }

        let offer = Offer::Founder(founding.owner_grant.clone());
        let mut invite = Invite::new(email, application.locale(), offer, Some(staff.id), tx.now);
        let url = self.invite_owner(tx, application, None, &mut invite)?;
        if let Some(provisioned) = &mut application.provisioned {
            provisioned.invite = Some(invite.id);
        }
        Ok((founding, invite, url))
    }

    /// Issues the owner's invite, or issues it again, and mails the link.
    pub fn invite_owner(
        self,
        tx: &mut Tx,
        application: &Application,
        before: Option<&Stored<Invite>>,
        invite: &mut Invite,
    ) -> Result<String> {
        let url = tx.issue_invite(before, invite, self.app.settings())?;
        let name = application.contact.name.as_ref().map(Name::to_string).unwrap_or_default();
        tx.mail(
            &invite.email,
            invite.locale,
            Mail::OwnerInvite { name, company: application.company(), url: url.clone() },
        );
        Ok(url)
    }

    /// Builds the organization and notes it on the application, whose version is what makes this happen only once.
    async fn prepare(
        self,
        tx: &mut Tx,
        application: &mut Application,
        owner: &User,
        plan: Plan,
        actor: &Actor,
    ) -> Result<Founding> {
        check_provisionable(application)?;
        let slug = self.free_slug(Slug::from_name(&application.company())).await?;
        let modules = plan.modules.unwrap_or_else(|| application.modules.clone());
        let blueprint = Blueprint {
            plan_code: plan.plan_code,
            first_branch: plan.first_branch,
            ..blueprint(application, slug, &modules)?
        };
        let mut founding = blueprint.build(tx.now);
        application.describe(&mut founding.organization);
        application.furnish(&mut founding.headquarter, tx.now);
        let (organization, merchant) = (founding.organization.id, founding.headquarter.id);
        let chart_template = plan.chart_template;
        application.provisioned =
            Some(Provisioned { organization, merchant, owner: owner.id, invite: None, chart_template, at: tx.now });
        application.call_for_fees(&modules, &self.app.settings().stages(application.origin)?);
        application.revision += 1;
        let data = json!({
            "tenant_id": organization,
            "branch_id": merchant,
            "plan_code": founding.organization.plan_code,
            "modules": founding.organization.modules,
        });
        tx.audit(application.id, actor, AuditAction::Provisioned, data);
        Ok(founding)
    }
}

fn check_provisionable(application: &Application) -> Result<(), Refusal> {
    match (&application.provisioned, application.status) {
        (Some(done), _) => {
            Err(ALREADY_PROVISIONED.because(format!("The application already has the tenant {}.", done.organization)))
        }
        (None, Status::Approved) => Ok(()),
        (None, status) => {
            Err(ErrorCode::INVALID_TRANSITION
                .because(format!("The application is not approved: its status is {status}.")))
        }
    }
}

/// Copies what the applicant has already typed.
fn blueprint(application: &Application, slug: Slug, modules: &[Module]) -> Result<Blueprint> {
    let business = &application.business;
    let arabic = business.legal_name_ar.as_ref().and_then(|name| Name::parse(name.as_str()).ok());
    let english = business.name.clone().or_else(|| Name::parse(&application.company()).ok());
    let name =
        Names { ar: arabic, ..Names::english(english.ok_or_else(|| Error::internal("an application has no name"))?) };
    let is_company = match application.answers.parsed::<wizard::BusinessType>(path::TYPE) {
        Some(kind) => !kind.is_individual(),
        None => matches!(business.registration_number, Some(TaxNumber::Public(_))),
    };
    Ok(Blueprint {
        industry: match modules {
            _ if modules.contains(&Module::Dine) => Industry::FoodAndBeverage,
            _ if modules.contains(&Module::Retail) || modules.contains(&Module::Ecom) => Industry::Retail,
            _ => match application.answers.parsed::<Mcc>(path::MCC).and_then(|mcc| mcc.as_str().parse().ok()) {
                Some(5462 | 5811..=5814) => Industry::FoodAndBeverage,
                Some(5200..=5999) => Industry::Retail,
                Some(7832 | 7922 | 7991 | 7996) => Industry::Ticket,
                _ => Industry::Other,
            },
        },
        business_type: if is_company { BusinessType::Business } else { BusinessType::Household },
        tax_identity: application.tax_identity(),
        registered_address: application.answers.business_address(),
        application: Some(application.id),
        modules: Module::ALL.iter().copied().filter(|module| modules.contains(module)).collect(),
        ..Blueprint::new(name, slug, business.country)
    })
}
