use schemars::JsonSchema;
use serde::Serialize;
use serde_json::json;
use shared::{
    domain::{
        audit::AuditAction,
        country,
        external_id::ExternalId,
        field::{Country, Currency, Name},
        hold::Standing,
        host::api_key::Scope,
        id::OrganizationId,
        refusal::ErrorCode,
        wizard::path,
    },
    http::{Cx, Path, Reply},
    route,
    vault::ExposeSecret,
};

use super::find_organization;
use crate::host::keys::Host;

route! {
    name: "host-payout-account", path: "/host/organizations/{id}/payout-account", size: Standard,
    needs: [Put, Secret(FieldKeys)];
    GET read -> [200], "Where to pay an approved business, in full. Each read is audited. Scope payouts:read";
}

#[derive(Serialize, JsonSchema)]
struct HostPayoutAccount {
    organization_id: OrganizationId,
    external_id: Option<ExternalId>,
    /// Pay only while `capabilities.payouts` is true.
    #[serde(flatten)]
    standing: Standing,
    legal_name: Option<Name>,
    /// The business's.
    country: Country,
    /// Of that country.
    currency: Currency,
    account_holder: Name,
    bank_name: Option<Name>,
    /// A routing number, SWIFT code or clearing code.
    bank_code: Option<String>,
    /// Either this or `account_number` is given.
    iban: Option<String>,
    account_number: Option<String>,
}

async fn read(cx: Cx, host: Host, Path((id,)): Path<(OrganizationId,)>) -> Reply<HostPayoutAccount> {
    host.key.check_scope(Scope::PayoutsRead)?;
    let organization = find_organization(&cx, id).await?;
    let none = || ErrorCode::NOT_FOUND.because("This business has no payout account that staff have approved.");
    let case = cx.store().application(organization.application.ok_or_else(none)?).await?.value;
    let account = case.answers.bank_account().filter(|_| case.is_approved()).ok_or_else(none)?;
    let number = cx.open(&account.number.sealed).await?.expose_secret().to_owned();
    let (iban, account_number) = if case.answers.has(path::IBAN) { (Some(number), None) } else { (None, Some(number)) };

    let mut tx = cx.tx();
    tx.audit(case.id, &host.actor(), AuditAction::PayoutAccountRead, json!({ "account": account.number.masked() }));
    let shown = HostPayoutAccount {
        organization_id: id,
        external_id: case.external_id,
        standing: organization.holds().standing(),
        legal_name: case.business.name,
        country: case.business.country,
        currency: country::currency(case.business.country),
        account_holder: account.holder,
        bank_name: account.bank_name,
        bank_code: account.bank_code,
        iban,
        account_number,
    };
    cx.commit(tx, shown).await
}
