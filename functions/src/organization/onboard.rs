use schemars::JsonSchema;
use serde::Serialize;
use shared::{
    auth::{Person, Verified},
    domain::{
        Locale,
        field::Slug,
        founding::FirstMerchant,
        merchant::{save::Shop, view::MerchantDetail},
        names::Names,
        organization::{OrganizationSummary, profile::Brand},
        role::MerchantRole,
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
    let NewOrganization { name, slug, locale } = body.organization.0;
    cx.store().require_free_slug("organization.slug", &slug).await?;

    let (mut user, actor, mut tx) = (person.user.edit(), person.actor(), cx.tx());
    let mut founding = body.merchant.unwrap_or_default().blueprint(name, slug, locale).build(tx.now);
    founding.organization.setup.started_at = Some(tx.now);
    tx.found(&founding, &actor);
    tx.grant(&mut user, &founding.owner_grant, &actor)?;
    tx.save_user(Some(&person.user), &user);

    let shop = Shop { merchant: founding.headquarter, catalog: founding.catalog };
    let merchant = MerchantDetail::of(shop, &founding.organization, true);
    let organization = OrganizationSummary::of(founding.organization, Some(MerchantRole::Owner));
    cx.commit(tx, Onboarded { organization, merchant }).await
}
