use schemars::JsonSchema;
use serde::Serialize;
use shared::{
    auth::Person,
    domain::{
        Time,
        finix::{OnboardingState, VerificationState},
        id::OrganizationId,
    },
    http::{Answer, Cx, Reply},
    route,
};

route! {
    name: "finix-status", path: "/marketplace/merchant/status", size: Standard, needs: [];
    GET read -> [200], "Where the caller stands at Finix";
}

/// Until they start there, all but `is_merchant` is null or empty.
#[derive(Default, Serialize, JsonSchema)]
struct SellerStatus {
    /// The same as `isMerchant` of `/me`.
    is_merchant: bool,
    onboarding_state: Option<OnboardingState>,
    verification_state: Option<VerificationState>,
    /// A plain sentence about a failed verification. Finix's own codes are shown only to staff.
    messages: Vec<String>,
    form_id: Option<String>,
    form_completed: bool,
    /// Finix's id.
    identity_id: Option<String>,
    /// Finix's id.
    merchant_id: Option<String>,
    organization_id: Option<OrganizationId>,
    created_at: Option<Time>,
    updated_at: Option<Time>,
    approved_at: Option<Time>,
}

async fn read(cx: Cx, person: Person) -> Reply<SellerStatus> {
    let seller = cx.store().seller(person.user.id).await?;
    let situation = cx.store().situation(person.user.value).await?;
    let is_merchant = situation.selling_as().is_some();
    let Some(seller) = seller else { return Ok(Answer::new(SellerStatus { is_merchant, ..SellerStatus::default() })) };
    let (facts, own) = (&seller.facts, situation.application.filter(|own| own.id == seller.application));
    Ok(Answer::new(SellerStatus {
        is_merchant,
        onboarding_state: Some(facts.state()),
        verification_state: facts.verification.as_ref().map(|verification| verification.state),
        messages: seller.explanation().into_iter().map(str::to_owned).collect(),
        form_id: Some(seller.form_id.clone()),
        form_completed: facts.form_completed,
        identity_id: facts.identity_id.clone(),
        merchant_id: facts.merchant.as_ref().map(|merchant| merchant.id.clone()),
        organization_id: own.and_then(|own| own.provisioned).map(|provisioned| provisioned.organization),
        created_at: Some(seller.created_at),
        updated_at: Some(seller.updated_at),
        approved_at: facts.approved_at,
    }))
}
