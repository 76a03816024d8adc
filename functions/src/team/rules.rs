//! The checks that inviting and changing a member share.

use shared::{
    Result,
    domain::{
        id::MerchantId,
        parse::Invalid,
        refusal::{ErrorCode, Refusal},
        role::MerchantRole,
        team::Grant,
    },
    http::Cx,
    tenancy::Insider,
};

pub(super) fn can_manage(insider: &Insider, role: MerchantRole, limit: Option<&[MerchantId]>) -> bool {
    insider.member.as_ref().is_some_and(|member| member.can_manage(role, limit))
}

pub(super) fn check_manages(
    insider: &Insider,
    role: MerchantRole,
    limit: Option<&[MerchantId]>,
) -> Result<(), Refusal> {
    match role {
        _ if can_manage(insider, role, limit) => Ok(()),
        MerchantRole::Owner => Err(ErrorCode::FORBIDDEN.because("Only an owner can make, change or remove an owner.")),
        _ => Err(ErrorCode::FORBIDDEN.because("You can manage only people who are limited to merchants of your own.")),
    }
}

/// A grant that the caller may give, over merchants that exist.
pub(super) async fn offered_grant(
    cx: &Cx,
    insider: &Insider,
    role: MerchantRole,
    merchants: Option<Vec<MerchantId>>,
) -> Result<Grant> {
    let refuse = |invalid| Refusal::invalid("merchant_ids", invalid);
    let grant = Grant::of(&insider.organization, role, merchants).map_err(refuse)?;
    check_manages(insider, role, grant.limit())?;
    if cx.store().merchants_by_id(grant.organization, &grant.merchants).await?.len() < grant.merchants.len() {
        return Err(refuse(Invalid::new("unknown_merchant", "must all be merchants of this organization")).into());
    }
    Ok(grant)
}
