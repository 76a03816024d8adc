use serde_json::json;
use shared::{
    auth::{Admin, Staff},
    domain::{
        audit::AuditAction,
        desk::presets::{FeeTier, Presets, SavedReason},
        field::{Code, Line, Text},
        parse::Invalid,
        refusal::{ErrorCode, Problems},
        wizard::{LONGEST_REASON, RequestCode},
    },
    http::{Answer, Body, Cx, Reply},
    input,
    input::Whole,
    route,
    store::audit::Subject,
};

use crate::review::fees::Fees;

route! {
    name: "desk-presets", path: "/platform/presets", size: Standard, needs: [Read, Put];
    GET show -> [200], "The fee tiers and the saved reasons that reviewers choose from";
    PATCH change -> [200], "Replace the fee tiers, the saved reasons or both";
}

/// With these, both lists at their longest fit in one item.
const MOST_TIERS: usize = 20;
const MOST_REASONS: usize = 40;

input! {
    struct PresetsChange {
        /// The `version` that was read.
        version: Option<Whole>,
        /// Cases keep the fees that they were given.
        fee_tiers: Option<Vec<NewTier>>,
        reasons: Option<Vec<NewReason>>,
    }

    struct NewTier {
        tier: Code,
        name: Line,
        fees: Fees,
    }

    struct NewReason {
        code: Option<RequestCode>,
        en: Text,
        ar: Option<Text>,
        vi: Option<Text>,
    }
}

async fn show(cx: Cx, _: Staff) -> Reply<Presets> {
    Ok(Answer::new(cx.store().presets().await?.map(|stored| stored.value).unwrap_or_default()))
}

async fn change(cx: Cx, admin: Admin, Body(body): Body<PresetsChange>) -> Reply<Presets> {
    let (stored, mut tx, mut problems) = (cx.store().presets().await?, cx.tx(), Problems::default());
    let before = stored.as_ref().map(|stored| stored.edit()).unwrap_or_default();
    if body.version.is_some_and(|seen| seen.0 != before.version) {
        return Err(ErrorCode::VERSION_CONFLICT.because("Someone else has changed these. Read them again.").into());
    }
    let mut presets = Presets {
        version: before.version,
        fee_tiers: body.fee_tiers.map_or_else(|| before.fee_tiers.clone(), |new| tiers(new, &mut problems)),
        reasons: body.reasons.map_or_else(|| before.reasons.clone(), |new| reasons(new, &mut problems)),
    };
    problems.into_result()?;
    if presets != before {
        presets.version += 1;
        tx.save(stored.as_ref(), &presets);
        let data = json!({ "fee_tiers": presets.fee_tiers, "reasons": presets.reasons.len() });
        tx.audit(Subject::platform("desk"), &admin.actor(), AuditAction::PresetsChanged, data);
    }
    cx.commit(tx, presets).await
}

fn too_many(most: usize) -> Invalid {
    Invalid::new("too_many", format!("may have at most {most} entries"))
}

fn tiers(new: Vec<NewTier>, problems: &mut Problems) -> Vec<FeeTier> {
    if new.len() > MOST_TIERS {
        problems.add("fee_tiers", too_many(MOST_TIERS));
    }
    let mut tiers: Vec<FeeTier> = Vec::new();
    for (index, NewTier { tier, name, fees }) in new.into_iter().enumerate() {
        if tiers.iter().any(|earlier| earlier.tier.as_str().eq_ignore_ascii_case(tier.as_str())) {
            problems.add(&format!("fee_tiers.{index}.tier"), Invalid::new("duplicate", "is in this list twice"));
        }
        tiers.push(FeeTier { tier, name, fees: fees.0 });
    }
    tiers
}

fn reasons(new: Vec<NewReason>, problems: &mut Problems) -> Vec<SavedReason> {
    if new.len() > MOST_REASONS {
        problems.add("reasons", too_many(MOST_REASONS));
    }
    let mut reasons = Vec::new();
    for (index, NewReason { code, en, ar, vi }) in new.into_iter().enumerate() {
        let mut checked = |language: &str, text: Text| {
            if text.as_str().chars().count() > LONGEST_REASON {
                let why = Invalid::new("too_long", format!("must be at most {LONGEST_REASON} characters"));
                problems.add(&format!("reasons.{index}.{language}"), why);
            }
            text.to_string()
        };
        reasons.push(SavedReason {
            code: code.unwrap_or_default(),
            en: checked("en", en),
            ar: ar.map(|text| checked("ar", text)),
            vi: vi.map(|text| checked("vi", text)),
        });
    }
    reasons
}
