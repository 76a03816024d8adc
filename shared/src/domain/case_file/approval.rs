//! What an approval rested on: the parts as they were, and their hashes for the audit trail.

use std::collections::BTreeMap;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use serde_json::{Value as Json, json};

use crate::{
    crypto::sha256,
    domain::{
        Time,
        application::{
            Application,
            evidence::{Contract, SignedCopy},
        },
        checks::Check,
        document::Document,
        id::ApplicationId,
        screening::{CaseScreening, UsedList},
        sealed::{Protected, TaxNumber},
        signature::Signature,
        wizard::{Answers, BankAccount, Value},
    },
};

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Approval {
    pub application: ApplicationId,
    pub at: Time,
    pub evidence: Evidence,
    /// The exact text that was hashed, by part. The application may change afterwards, and so may its layout.
    /// A text that holds a personal number in clear is stored sealed.
    pub parts: BTreeMap<String, String>,
    pub documents: Vec<Document>,
}

/// SHA-256 hashes. They go into the approval's audit event, and so into the chain.
#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
#[schemars(rename = "ApprovalEvidence")]
pub struct Evidence {
    /// The application's version once approved.
    pub version: u64,
    /// Of `answers`, `checks` and `screening`, and of `ownership`, `contract` and `fees` where the case has them.
    pub parts: BTreeMap<String, String>,
    /// By the field that each was given for.
    pub documents: BTreeMap<String, String>,
    pub lists: Vec<UsedList>,
    /// The second person, where the case needed one.
    pub endorsed_by: Option<Signature>,
}

impl Approval {
    pub fn of(
        application: &Application,
        screening: &CaseScreening,
        checks: &[Check],
        endorsed_by: Option<Signature>,
        at: Time,
    ) -> Self {
        let parts = parts_of(application, screening, checks);
        let documents = application.case_documents();
        let evidence = Evidence {
            version: application.revision,
            parts: parts.iter().map(|(name, text)| (name.clone(), sha256(text))).collect(),
            documents: documents.iter().map(|(path, document)| (path.clone(), document.sha256.clone())).collect(),
            lists: screening.lists.clone(),
            endorsed_by,
        };
        let documents = documents.into_iter().map(|(_, document)| document.clone()).collect();
        Self { application: application.id, at, evidence, parts, documents }
    }
}

impl Application {
    /// Every kept file, with the field that it was given for.
    pub fn case_documents(&self) -> Vec<(String, &Document)> {
        let mut documents: Vec<_> = self.answers.documents().collect();
        if let Some(Contract { signed_copy: SignedCopy::Uploaded(document), .. }) = &self.contract {
            documents.push(("contract", document));
        }
        if let Some(kyc) = &self.setup_kyc {
            documents.push(("setup.cr", &kyc.cr));
            documents.extend(kyc.vat.as_ref().map(|vat| ("setup.vat", vat)));
        }
        documents.into_iter().map(|(path, document)| (path.to_owned(), document)).collect()
    }
}

pub fn parts_of(application: &Application, screening: &CaseScreening, checks: &[Check]) -> BTreeMap<String, String> {
    let hits = screening.hits.iter().filter(|hit| hit.is_current).map(|hit| {
        let by: Vec<_> = hit.decided_by.iter().map(|signature| signature.id).collect();
        json!({ "id": hit.id, "list": hit.list.name, "entry_id": hit.entry.id, "score": hit.score, "status": hit.status, "decided_by": by })
    });
    let screened = json!({
        "step": application.screening,
        "risk_level": application.risk_level,
        "lists": screening.lists,
        "screened_at": screening.screened_at,
        "hits": hits.collect::<Vec<_>>(),
    });
    let has_holdings = !application.answers.holdings().is_empty();
    let parts = [
        ("answers", Some(answers_of(application))),
        ("checks", Some(json!(checks))),
        ("ownership", has_holdings.then(|| json!(application.answers.ownership()))),
        ("screening", Some(screened)),
        ("contract", application.contract.as_ref().map(contract_of)),
        ("fees", application.mdr.as_ref().map(|mdr| json!(mdr))),
    ];
    parts.into_iter().filter_map(|(name, part)| Some((name.to_owned(), format!("{:#}\n", part?)))).collect()
}

/// A secret appears as its mask and its keyed hash, which pins the value without giving it away.
fn answers_of(application: &Application) -> Json {
    let secret = |protected: &Protected| json!({ "masked": protected.masked(), "keyed_hash": protected.fingerprint });
    let answer = |value: &Value| match value {
        Value::Text(text) => json!(text),
        Value::Flag(flag) => json!(flag),
        Value::Consent(consent) => json!(consent),
        Value::File(document) => json!({ "name": document.name, "sha256": document.sha256 }),
        Value::Secret { protected, .. } => secret(protected),
    };
    let business = &application.business;
    let number = |number: &TaxNumber| match number {
        TaxNumber::Personal(protected) => secret(protected),
        _ => json!(number.shown()),
    };
    let mut part = json!({
        "origin": application.origin,
        "contact": application.contact,
        "business": {
            "name": business.name,
            "legal_name_ar": business.legal_name_ar,
            "country": business.country,
            "registration_number": business.registration_number.as_ref().map(number),
            "vat_number": business.vat_number.as_ref().map(number),
        },
        "modules": application.modules,
        "answers": application.answers.values().map(|(path, value)| (path, answer(value))).collect::<BTreeMap<_, _>>(),
    });
    if !application.answers.own_questions().is_empty() {
        part["own_questions"] = json!(application.answers.own_questions());
    }
    part
}

fn contract_of(contract: &Contract) -> Json {
    let copy = match &contract.signed_copy {
        SignedCopy::Uploaded(document) => json!({ "name": document.name, "sha256": document.sha256 }),
        // The link may be a credential.
        SignedCopy::Linked(link) => json!({ "link_sha256": sha256(link.as_str()) }),
    };
    json!({ "template": contract.template, "signed_at": contract.signed_at, "signed_copy": copy })
}

/// A payout account for the audit trail, pinned in the same way.
pub fn account_of(answers: &Answers) -> Option<Json> {
    let BankAccount { holder, bank_name, bank_code, number } = answers.bank_account()?;
    Some(json!({
        "account_holder": holder,
        "bank_name": bank_name,
        "bank_code": bank_code,
        "number": number.masked(),
        "keyed_hash": number.fingerprint,
    }))
}
