use chrono::Duration;
use schemars::JsonSchema;
use serde::Serialize;
use serde_json::json;
use shared::{
    Error, Result,
    auth::{Verified, password},
    domain::{
        Time,
        application::Application,
        audit::AuditAction,
        bank_change::{BankChange, BankChangeId, BankChangeStatus},
        field::{Country, Line, Name, Text},
        id::ApplicationId,
        parse::Invalid,
        refusal::{ErrorCode, Problems, Refusal},
        role::Permission,
        wizard::{Answers, Edit, Finding, Form, Question, Typed, path},
    },
    http::{Answer, Cx, Json, Reply},
    input,
    input::Unchecked,
    mail::Mail,
    route,
    store::{Stored, Tx, throttle::Limit},
    tenancy::Insider,
};

route! {
    name: "bank-account", path: "/organizations/{organization_id}/bank-account", size: Large,
    needs: [Read, Query, Put, Count, Delete, Check, KeepUploads, Secret(FieldKeys), Secret(FingerprintKey), Secret(LinkKeys)];
    GET show -> [200], "The business's bank account, and its latest request to change it";
    POST request -> [202], "Ask staff to change the business's bank account";
    DELETE cancel -> [200], "Take back the request that is waiting";
}

/// Each request mails every owner.
const MOST_REQUESTS_A_DAY: u32 = 20;

input! {
    /// Which of these are due follows from the business's country, as in the application's bank step.
    struct NewBankAccount {
        account_holder: Option<Unchecked>,
        bank_name: Option<Unchecked>,
        iban: Option<Unchecked>,
        routing_number: Option<Unchecked>,
        bank_code: Option<Unchecked>,
        account_number: Option<Unchecked>,
        /// The key of an uploaded statement or bank letter. Staff see whether one came.
        proof_key: Option<Line>,
        proof_name: Option<Line>,
        /// The caller's own. Staff see whether it was given, and a wrong one is refused.
        password: Option<Unchecked>,
    }
}

#[derive(Serialize, JsonSchema)]
pub(crate) struct MaskedBankAccount {
    account_holder: Name,
    bank_name: Option<Name>,
    /// A routing number, SWIFT code or clearing code.
    bank_code: Option<String>,
    /// The end of the IBAN or account number.
    pub(crate) number: String,
    /// Doubts that refuse no request, such as a bank in another country.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    warnings: Vec<Finding>,
}

impl MaskedBankAccount {
    pub(crate) fn of(answers: &Answers) -> Option<Self> {
        let account = answers.bank_account()?;
        Some(Self {
            number: account.number.masked(),
            account_holder: account.holder,
            bank_name: account.bank_name,
            bank_code: account.bank_code,
            warnings: answers.bank_warnings(),
        })
    }
}

#[derive(Serialize, JsonSchema)]
pub(crate) struct BankChangeRequest {
    id: BankChangeId,
    status: BankChangeStatus,
    account: Option<MaskedBankAccount>,
    requested_at: Time,
    /// The proof's file name.
    proof_name: Option<String>,
    /// Why staff rejected it, in their words to the owners.
    rejection_reason: Option<Text>,
}

impl From<&BankChange> for BankChangeRequest {
    fn from(change: &BankChange) -> Self {
        Self {
            id: change.id,
            status: change.status,
            account: MaskedBankAccount::of(&change.bank),
            requested_at: change.requested_at,
            proof_name: change.proof().map(|proof| proof.name.clone()),
            rejection_reason: change.refusal.clone(),
        }
    }
}

#[derive(Serialize, JsonSchema)]
struct BusinessBankAccount {
    /// Whether the caller has proved their mailbox, as a request needs. After a founder's invite, a password reset does.
    mailbox_proved: bool,
    country: Country,
    /// What a request asks for in this country. Where an IBAN is required beside an optional account number, a bank
    /// code with an account number will do in its place.
    fields: Vec<BankField>,
    account: Option<MaskedBankAccount>,
    change: Option<BankChangeRequest>,
}

#[derive(Serialize, JsonSchema)]
struct BankField {
    name: String,
    required: bool,
}

fn shown(insider: &Insider, application: &Application, change: Option<&BankChange>) -> BusinessBankAccount {
    let account = MaskedBankAccount::of(&application.answers);
    let country = application.business.country;
    let form = Form::of(&Answers::for_bank(country, application.created_at));
    let field =
        |it: &Question| Some(BankField { name: it.path.strip_prefix("bank.")?.to_owned(), required: it.required });
    BusinessBankAccount {
        mailbox_proved: insider.user.proved_email().is_some(),
        country,
        fields: form.questions().filter_map(field).collect(),
        account,
        change: change.map(Into::into),
    }
}

pub(super) fn case_of(insider: &Insider) -> Result<ApplicationId, Refusal> {
    let none = || ErrorCode::INVALID_TRANSITION.because("This business has not applied, and so has no bank account.");
    insider.organization.application.ok_or_else(none)
}

async fn application_of(cx: &Cx, insider: &Insider) -> Result<Stored<Application>> {
    cx.store().application(case_of(insider)?).await
}

async fn show(cx: Cx, insider: Insider) -> Reply<BusinessBankAccount> {
    insider.check_role(Permission::ChangeBanking)?;
    let application = application_of(&cx, &insider).await?;
    let change = cx.store().bank_change_now(&mut cx.tx(), &application).await?.map(|(_, change)| change);
    Ok(Answer::new(shown(&insider, &application, change.as_ref())))
}

async fn request(cx: Cx, insider: Verified<Insider>, body: Json<(NewBankAccount,)>) -> Reply<BusinessBankAccount> {
    insider.check(Permission::ChangeBanking)?;
    let application = application_of(&cx, &insider).await?;
    application.check_takes_bank_change()?;
    let new: NewBankAccount = body.read()?;
    let mut bank = cx.store().checked_bank(application.business.country, edits(&new)).await.map_err(in_body_terms)?;
    let mut tx = cx.tx();
    if let Some(typed) = &new.password {
        confirm_password(&cx, &insider, &mut tx, typed).await?;
    }
    if let Some(key) = &new.proof_key {
        let (slot, name) = (super::bank_proof::slot(application.id), new.proof_name.as_ref().map(Line::as_str));
        let kept = cx.files().keep(&slot, key.as_str(), name).await?;
        bank.prove_bank(kept.map_err(|why| Refusal::invalid("proof_key", why))?);
    }
    let before = cx.store().bank_change(application.id).await?;
    let (whose, window) = (insider.user.id.to_string(), Duration::days(1));
    cx.store().spend(&mut tx, &Limit { what: "bank_change", whose, most: MOST_REQUESTS_A_DAY, window }).await?;
    // An owner who is being removed must not slip a request in behind the job that closes theirs.
    tx.unchanged(&insider.user);
    let mut change = BankChange::new(application.id, bank, insider.user.id, tx.now);
    change.password_confirmed = new.password.is_some();
    tx.save_bank_change(&application, before.as_ref(), &change);
    tx.unchanged(&application);
    let proof = change.proof().map(|proof| &proof.sha256);
    let data =
        json!({ "change_id": change.id, "password_confirmed": change.password_confirmed, "proof_sha256": proof });
    tx.audit(application.id, &insider.actor(), AuditAction::BankChangeRequested, data);
    // If the owner's sign-in was stolen, this mail is how the business hears of it.
    let account = MaskedBankAccount::of(&change.bank).map(|account| account.number).unwrap_or_default();
    let mail = Mail::BankAccountChanging { company: application.company(), account };
    cx.store().warn_owners(&mut tx, insider.organization.id, &mail).await?;
    cx.commit(tx, shown(&insider, &application, Some(&change))).await
}

async fn confirm_password(cx: &Cx, insider: &Insider, tx: &mut Tx, typed: &Unchecked) -> Result<()> {
    let guesses = crate::account::guesses(cx, "password_change", insider.user.id.to_string())?;
    cx.store().count_attempt(&[&guesses]).await?;
    if !password::verify(&typed.0, insider.user.password_hash.as_deref()).await? {
        return Err(Refusal::invalid("password", Invalid::new("wrong_password", "is wrong")).into());
    }
    tx.forgive(&guesses);
    Ok(())
}

/// Any owner may, whoever asked: it is how the others stop a request that the mail warned them of.
async fn cancel(cx: Cx, insider: Insider) -> Reply<BusinessBankAccount> {
    insider.check_role(Permission::ChangeBanking)?;
    let application = application_of(&cx, &insider).await?;
    let before = cx.store().bank_change(application.id).await?.ok_or_else(|| Refusal::not_found("request"))?;
    let (mut change, mut tx) = (before.edit(), cx.tx());
    change.cancel()?;
    tx.save_bank_change(&application, Some(&before), &change);
    tx.audit(application.id, &insider.actor(), AuditAction::BankChangeCancelled, json!({ "change_id": change.id }));
    cx.commit(tx, shown(&insider, &application, Some(&change))).await
}

fn edits(account: &NewBankAccount) -> Vec<Edit> {
    let given = [
        (path::ACCOUNT_HOLDER, &account.account_holder),
        (path::BANK_NAME, &account.bank_name),
        (path::IBAN, &account.iban),
        (path::ROUTING_NUMBER, &account.routing_number),
        (path::BANK_CODE, &account.bank_code),
        (path::ACCOUNT_NUMBER, &account.account_number),
    ];
    given
        .into_iter()
        .filter_map(|(path, text)| Some(Edit { path: path.to_owned(), value: Typed::Text(text.as_ref()?.0.clone()) }))
        .collect()
}

/// The form calls a field `bank.iban`, and this route's body calls it `iban`.
fn in_body_terms(error: Error) -> Error {
    let Error::Refused(refusal) = error else { return error };
    let renamed =
        refusal.problems.0.into_iter().map(|(path, reasons)| (path.trim_start_matches("bank.").to_owned(), reasons));
    Refusal::from(Problems(renamed.collect())).into()
}
