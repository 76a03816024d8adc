use schemars::JsonSchema;
use serde::Serialize;
use serde_json::json;
use shared::{
    auth::Staff,
    domain::{
        audit::AuditAction,
        field::Line,
        id::{MerchantId, OrganizationId},
        merchant::finance::FinanceAccountId,
        refusal::Refusal,
        sealed::TaxNumber,
    },
    http::{Body, Cx, Path, Reply},
    input, route,
    vault::ExposeSecret,
};

route! {
    name: "merchant-reveal", path: "/platform/organizations/{organization_id}/merchants/{merchant_id}/reveal",
    size: Standard, needs: [Read, Put, Throttle, Secret(FieldKeys)];
    POST reveal -> [200] Unkeyed, "Show one of a merchant's masked numbers. Each look is audited";
}

input! {
    struct Look {
        /// The account whose number to show. Without it, the personal id that serves as the tax code.
        finance_account_id: Option<FinanceAccountId>,
        /// Shows the VAT number in place of the tax code.
        vat_number: Option<bool>,
        reason: Line,
    }
}

#[derive(Serialize, JsonSchema)]
struct MerchantNumber {
    value: String,
}

async fn reveal(
    cx: Cx,
    staff: Staff,
    Path((organization, id)): Path<(OrganizationId, MerchantId)>,
    Body(look): Body<Look>,
) -> Reply<MerchantNumber> {
    let merchant = cx.store().merchant(organization, id).await?.ok_or_else(|| Refusal::not_found("merchant"))?.value;
    let is_vat = look.vat_number == Some(true);
    let tax_number = merchant.tax_identity.and_then(|it| if is_vat { it.vat_number } else { Some(it.tax_code) });
    let protected = match (look.finance_account_id, tax_number) {
        (Some(id), _) => {
            merchant.finance_accounts.into_iter().find(|account| account.id == id).and_then(|it| it.number)
        }
        (None, Some(TaxNumber::Personal(protected))) => Some(protected),
        (None, _) => None,
    };
    let value = cx.open(&protected.ok_or_else(|| Refusal::not_found("masked number"))?.sealed).await?;
    let mut tx = cx.tx();
    cx.store().spend(&mut tx, &crate::review::reveal::reveals_of(&staff)).await?;
    let data = json!({ "merchant_id": id, "finance_account_id": look.finance_account_id, "vat_number": look.vat_number, "reason": look.reason });
    tx.audit(organization, &staff.actor(), AuditAction::NumberRevealed, data);
    cx.commit(tx, MerchantNumber { value: value.expose_secret().to_owned() }).await
}
