use schemars::JsonSchema;
use serde::Serialize;
use shared::{
    auth::{Reviewer, Staff},
    domain::{
        Time,
        accounting::ChartTemplate,
        country,
        field::{Code, Line, Name},
        founding::Branch,
        id::{ApplicationId, MerchantId},
        module::Module,
        names::Names,
        parse::Invalid,
        refusal::Refusal,
        setup::TenantStatus,
    },
    http::{Body, Cx, Reply},
    input,
    input::AtLeastOne,
    route,
    store::application::provision::Plan,
};

use super::detail::Tenant;

route! {
    name: "provision", path: "/platform/tenants/provision", size: Standard, needs: [Read, Save, Secret(LinkKeys)];
    POST provision -> [201], "Make the organization of an approved application, and invite its owner";
}

input! {
    struct Order {
        signup_id: ApplicationId,
        plan_code: Option<Code>,
        /// Those requested, unless given.
        modules: Option<AtLeastOne<Module>>,
        /// The chart of accounts that the owner's seed uses unless they choose another.
        seed_coa_template: Option<ChartTemplate>,
        /// Names the headquarter merchant.
        first_branch: Option<FirstBranch>,
    }

    struct FirstBranch {
        name_en: Name,
        /// Required in SA.
        name_ar: Option<Name>,
        code: Option<Code>,
        city: Option<Line>,
    }
}

#[derive(Serialize, JsonSchema)]
struct Provisioning {
    tenant: Tenant,
    branch_id: MerchantId,
    owner_invite_url: String,
    owner_invite_expires_at: Time,
}

async fn provision(cx: Cx, staff: Staff, Body(order): Body<Order>) -> Reply<Provisioning> {
    let staff = Reviewer::of(&cx, staff, order.signup_id).await?;
    let before = &staff.case;
    let lacks_arabic = order.first_branch.as_ref().is_some_and(|branch| branch.name_ar.is_none());
    if lacks_arabic && country::rules(before.business.country).needs_arabic_name {
        return Err(Refusal::invalid("first_branch.name_ar", Invalid::required()).into());
    }
    let branch = |it: FirstBranch| Branch {
        name: Names { ar: it.name_ar, ..Names::english(it.name_en) },
        code: it.code,
        city: it.city,
    };
    let plan = Plan {
        plan_code: order.plan_code,
        modules: order.modules.map(|modules| modules.0),
        chart_template: order.seed_coa_template,
        first_branch: order.first_branch.map(branch),
    };

    let (mut application, mut tx) = (before.edit(), cx.tx());
    let (founding, invite, url) = cx.store().provision_by_invite(&mut tx, &mut application, plan, &staff.user).await?;
    tx.save_application(Some(before), &application);
    let reply = Provisioning {
        tenant: Tenant {
            id: founding.organization.id,
            slug: founding.organization.slug,
            status: TenantStatus::Provisioned,
        },
        branch_id: founding.headquarter.id,
        owner_invite_url: url,
        owner_invite_expires_at: invite.expires_at,
    };
    cx.commit_sealed(tx, reply).await
}
