use schemars::JsonSchema;
use serde::Serialize;
use shared::{
    Result,
    auth::{Person, Verified},
    domain::{
        Locale,
        field::Slug,
        founding::FirstMerchant,
        merchant::{save::Shop, view::MerchantDetail},
        names::Names,
        organization::{OrganizationSummary, profile::Brand},
        refusal::ErrorCode,
        role::MerchantRole,
        user::Role,
    },
    http::{Body, Cx, Reply},
    input, route,
};

route! {
    name: "organization-onboard", path: "/organizations/onboard", size: Standard, needs: [Read, Save];
    POST onboard -> [201], "Make an organization with its headquarter and defaults, and become its owner";
}

input! {
    struct Onboarding {
        organization: Brand<NewOrganization>,
        merchant: Option<FirstMerchant>,
    }

    struct NewOrganization {
        name: Names,
        slug: Slug,
        /// The merchant's country's unless given.
        locale: Option<Locale>,
    }
}

#[derive(Serialize, JsonSchema)]
struct Onboarded {
    organization: OrganizationSummary,
    merchant: MerchantDetail,
}

async fn onboard(cx: Cx, person: Verified<Person>, Body(body): Body<Onboarding>) -> Reply<Onboarded> {
    check_not_evading_suspension(&cx, &person).await?;
    let NewOrganization { name, slug, locale } = body.organization.0;
    cx.store().require_free_slug("organization.slug", &slug).await?;

    let (mut user, actor, mut tx) = (person.user.edit(), person.actor(), cx.tx());
    let mut founding = body.merchant.unwrap_or_default().blueprint(name, slug, locale).build(tx.now);
    founding.organization.setup.started_at = Some(tx.now);
    tx.found(&founding, &actor);
    tx.grant(&mut user, &founding.owner_grant, &actor)?;
    // Making an organization is no way round the review of an application.
    if person.user.role == Role::MerchantPending {
        user.role = Role::MerchantPending;
    }
    tx.save_user(Some(&person.user), &user);

    let shop = Shop { merchant: founding.headquarter, catalog: founding.catalog };
    let merchant = MerchantDetail::of(shop, &founding.organization, true);
    let organization = OrganizationSummary::of(founding.organization, Some(MerchantRole::Owner));
    cx.commit(tx, Onboarded { organization, merchant }).await
}

/// A new organization would open the app again to someone whose every business is suspended.
async fn check_not_evading_suspension(cx: &Cx, person: &Person) -> Result<()> {
    let own = cx.store().organizations_of(&person.user).await?;
    match !own.is_empty() && own.iter().all(|organization| organization.suspended) {
        true => Err(ErrorCode::SUSPENDED.because("Your business is suspended, so you cannot start another.").into()),
        false => Ok(()),
    }
}
