//! What admins prepare so that reviewers need not type it: fee tiers, and reasons for asking again.

use std::collections::BTreeMap;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::domain::{
    application::evidence::Fee,
    field::{Code, Line},
    wizard::RequestCode,
};

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
#[schemars(rename = "DeskPresets")]
pub struct Presets {
    /// Send this with a change, and it is refused if someone else has made one since.
    pub version: u64,
    pub fee_tiers: Vec<FeeTier>,
    pub reasons: Vec<SavedReason>,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
pub struct FeeTier {
    pub tier: Code,
    pub name: Line,
    // Described as any object, as client generators cannot follow a schema that holds itself.
    #[schemars(with = "serde_json::Map<String, serde_json::Value>")]
    pub fees: BTreeMap<String, Fee>,
}

/// What an applicant is told, in each language that it has.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
pub struct SavedReason {
    pub code: RequestCode,
    pub en: String,
    pub ar: Option<String>,
    pub vi: Option<String>,
}

const FIRST_REASONS: [(RequestCode, [&str; 3]); 6] = [
    (
        RequestCode::Unreadable,
        [
            "We cannot read this document. Please send a sharper copy that shows all four corners.",
            "تعذّرت علينا قراءة هذا المستند. يرجى إرسال نسخة أوضح تظهر فيها الزوايا الأربع.",
            "Chúng tôi không đọc được tài liệu này. Vui lòng gửi bản rõ hơn, thấy đủ bốn góc.",
        ],
    ),
    (
        RequestCode::Expired,
        [
            "This document has expired. Please send one that is still valid.",
            "انتهت صلاحية هذا المستند. يرجى إرسال مستند ساري المفعول.",
            "Tài liệu này đã hết hạn. Vui lòng gửi tài liệu còn hiệu lực.",
        ],
    ),
    (
        RequestCode::Mismatch,
        [
            "This does not match your documents. Please give it exactly as it is printed there.",
            "هذه المعلومة لا تطابق مستنداتك. يرجى كتابتها كما وردت فيها تمامًا.",
            "Thông tin này không khớp với tài liệu của bạn. Vui lòng ghi đúng như trên tài liệu.",
        ],
    ),
    (
        RequestCode::Mismatch,
        [
            "The bank account must be in the name of the business.",
            "يجب أن يكون الحساب البنكي باسم المنشأة.",
            "Tài khoản ngân hàng phải đứng tên doanh nghiệp.",
        ],
    ),
    (
        RequestCode::Missing,
        [
            "A page or a side is missing. Please send the whole document.",
            "تنقص المستند صفحة أو وجه. يرجى إرساله كاملًا.",
            "Tài liệu thiếu một trang hoặc một mặt. Vui lòng gửi đầy đủ.",
        ],
    ),
    (
        RequestCode::InformationRequested,
        [
            "Please tell us more about what you sell, and to whom.",
            "يرجى إخبارنا بالمزيد عمّا تبيعه ولمن تبيعه.",
            "Vui lòng cho biết thêm bạn bán gì và bán cho ai.",
        ],
    ),
];

impl Default for Presets {
    /// Each platform prices in its own way, so there are no tiers at first.
    fn default() -> Self {
        let reason = |(code, [en, ar, vi]): (RequestCode, [&str; 3])| SavedReason {
            code,
            en: en.to_owned(),
            ar: Some(ar.to_owned()),
            vi: Some(vi.to_owned()),
        };
        Self { version: 0, fee_tiers: Vec::new(), reasons: FIRST_REASONS.map(reason).to_vec() }
    }
}
