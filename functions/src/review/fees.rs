use std::collections::BTreeMap;

use schemars::SchemaGenerator;
use serde_json::{Value, json};
use shared::{
    auth::Reviewer,
    domain::{
        application::evidence::{Fee, Mdr},
        audit::AuditAction,
        field::{Code, Text},
        id::ApplicationId,
        parse::Invalid,
    },
    http::{Body, Cx, Done, Path, Reply},
    input,
    input::{Input, Reader, Whole},
    route,
};

route! {
    name: "case-fees", path: "/platform/signups/{id}/fees", size: Standard, needs: [Read, Save];
    PUT correct -> [200], "Correct the fees that a case was assigned";
}

input! {
    struct Correction {
        tier: Code,
        fees: Fees,
        /// For the audit log.
        reason: Text,
        /// The case's `version` as it was read.
        version: Option<Whole>,
    }
}

async fn correct(cx: Cx, staff: Reviewer, _: Path<(ApplicationId,)>, Body(body): Body<Correction>) -> Reply<Done> {
    let before = &staff.case;
    before.check_reviewer(&staff.user, body.version.map(|seen| seen.0))?;
    let (mut application, mut tx) = (before.edit(), cx.tx());
    let data = json!({ "tier": body.tier, "fees": body.fees.0, "previous": before.mdr, "reason": body.reason });
    application.correct_fees(Mdr { tier: body.tier, fees: body.fees.0 })?;
    tx.audit(application.id, &staff.actor(), AuditAction::FeesCorrected, data);
    tx.save_application(Some(before), &application);
    cx.commit(tx, Done {}).await
}

/// Any terms, as long as they are possible.
pub(crate) struct Fees(pub BTreeMap<String, Fee>);

impl Input for Fees {
    fn read(value: &Value, at: &mut Reader) -> Option<Self> {
        const LARGEST: usize = 4096;
        const DEEPEST: usize = 4;
        let fees: BTreeMap<String, Fee> =
            serde_json::from_value(value.clone()).ok().or_else(|| at.wrong_type("an object"))?;
        if value.to_string().len() > LARGEST || fees.values().any(|fee| fee.depth() > DEEPEST) {
            return at.refuse(Invalid::new("too_long", format!("must fit in {LARGEST} bytes and {DEEPEST} levels")));
        }
        if fees.values().any(Fee::has_negative) {
            return at.refuse(Invalid::new("out_of_range", "cannot hold a negative amount"));
        }
        if let Some((name, _)) = fees.iter().find(|(name, fee)| fee.has_impossible_share(name, None)) {
            return at.refuse(Invalid::new("out_of_range", format!("must keep {name} from 0 to 100 percent")));
        }
        Some(Self(fees))
    }

    fn schema(_: &mut SchemaGenerator) -> Value {
        json!({ "type": "object", "additionalProperties": true })
    }
}
