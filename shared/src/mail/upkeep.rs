//! The mail to a live business about what it is asked and what holds it, with its three languages side by side.

use serde::{Deserialize, Serialize};

use super::{RequestedItem, letter::Letter};
use crate::domain::{Locale, application::upkeep::AskCause, hold::HoldCode};

/// Dates are written out, in the business's time zone.
#[derive(Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(tag = "about", rename_all = "snake_case")]
pub enum Notice {
    Asked {
        items: Vec<AskedItem>,
        is_reminder: bool,
    },
    Withdrawn {
        is_all: bool,
    },
    Submitted,
    Accepted,
    Refused {
        reason: String,
    },
    Held {
        hold: HoldCode,
        stops_sales: bool,
        since: String,
        /// When sales will stop too.
        sales_stop: Option<String>,
        items: Vec<AskedItem>,
        url: String,
    },
    Lifted {
        hold: HoldCode,
        is_free: bool,
    },
}

#[derive(Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct AskedItem {
    pub cause: AskCause,
    pub item: RequestedItem,
    pub deadline: String,
    /// Opens the wizard at the field.
    pub url: String,
}

/// English, Arabic and Vietnamese.
type Words = [&'static str; 3];

const ASKED: Words = ["We need something from you", "نحتاج منك بعض المعلومات", "Chúng tôi cần bạn bổ sung thông tin"];
const REMINDER: Words = ["Reminder: a deadline is near", "تذكير: اقترب الموعد النهائي", "Nhắc nhở: sắp đến hạn"];
const ASKED_LEAD: Words = [
    "To keep the details of {} up to date, we need the following.",
    "للحفاظ على بيانات {} محدّثة، نحتاج إلى ما يلي.",
    "Để thông tin của {} luôn được cập nhật, chúng tôi cần những mục sau.",
];
const CONSEQUENCE: Words = [
    "If a deadline passes before you submit, payouts are held. Sales stop 30 days later.",
    "إذا انقضى الموعد النهائي قبل الإرسال، تُعلَّق التحويلات، ثم تتوقف المبيعات بعد 30 يومًا.",
    "Nếu quá hạn mà bạn chưa gửi, các khoản chi trả sẽ bị tạm giữ. Việc bán hàng sẽ dừng sau đó 30 ngày.",
];
const RENEW: Words = [
    "This document expires. Upload the renewed one, and give its new expiry date.",
    "تنتهي صلاحية هذا المستند. ارفع المستند المجدَّد وأدخل تاريخ انتهائه الجديد.",
    "Giấy tờ này đến hạn hết hiệu lực. Hãy tải lên bản mới và nhập ngày hết hạn mới.",
];
const REVIEW: Words = [
    "It is time for your periodic review. Check your answers, correct any that have changed, and confirm them.",
    "حان موعد المراجعة الدورية. راجع إجاباتك، وصحّح ما تغيّر منها، ثم أكّدها.",
    "Đã đến kỳ rà soát định kỳ. Hãy kiểm tra các câu trả lời, sửa những gì đã thay đổi rồi xác nhận.",
];
const DEADLINE: Words = ["Deadline: {}", "الموعد النهائي: {}", "Hạn chót: {}"];
const ANSWER: Words = ["Answer this", "أجب عن هذا الطلب", "Trả lời mục này"];
const WITHDRAWN: Words = ["We have withdrawn a request", "سحبنا أحد طلباتنا", "Chúng tôi đã rút lại một yêu cầu"];
const ALL_WITHDRAWN: Words = [
    "We no longer need what we asked of {}. There is nothing for you to do.",
    "لم نعد بحاجة إلى ما طلبناه من {}. لا يلزمك أي إجراء.",
    "Chúng tôi không còn cần những gì đã yêu cầu từ {}. Bạn không cần làm gì thêm.",
];
const SOME_WITHDRAWN: Words = [
    "We no longer need part of what we asked of {}. Your dashboard shows what is still due.",
    "لم نعد بحاجة إلى جزء مما طلبناه من {}. تعرض لوحة التحكم ما لا يزال مطلوبًا.",
    "Chúng tôi không còn cần một phần những gì đã yêu cầu từ {}. Trang tổng quan cho biết những mục còn lại.",
];
const SUBMITTED: Words = ["We received your update", "استلمنا تحديثك", "Chúng tôi đã nhận được cập nhật của bạn"];
const SUBMITTED_BODY: Words = [
    "An update to the details of {} has reached our team. Until we accept it, the earlier details apply. If no owner sent it, contact our support team at once.",
    "وصل إلى فريقنا تحديث لبيانات {}. تبقى البيانات السابقة سارية حتى نقبله. إن لم يرسله أحد المالكين، فتواصل مع فريق الدعم فورًا.",
    "Bản cập nhật thông tin của {} đã đến đội ngũ của chúng tôi. Thông tin cũ vẫn có hiệu lực cho đến khi chúng tôi chấp nhận. Nếu không có chủ sở hữu nào gửi, hãy liên hệ ngay với bộ phận hỗ trợ.",
];
const ACCEPTED: Words = ["Your update is accepted", "تم قبول تحديثك", "Cập nhật của bạn đã được chấp nhận"];
const ACCEPTED_BODY: Words = [
    "We checked and accepted what you sent for {}.",
    "راجعنا ما أرسلته بشأن {} وقبلناه.",
    "Chúng tôi đã kiểm tra và chấp nhận những gì bạn gửi cho {}.",
];
const REFUSED: Words = ["Your update was not accepted", "لم يُقبل تحديثك", "Cập nhật của bạn không được chấp nhận"];
const REFUSED_BODY: Words = [
    "We could not accept what you sent for {}, so the earlier details still apply.",
    "لم نتمكن من قبول ما أرسلته بشأن {}، لذا تبقى البيانات السابقة سارية.",
    "Chúng tôi không thể chấp nhận những gì bạn gửi cho {}, nên thông tin cũ vẫn có hiệu lực.",
];
const PAYOUTS_HELD: Words = ["Your payouts are on hold", "تحويلاتك معلّقة", "Các khoản chi trả của bạn đang bị tạm giữ"];
const ALL_HELD: Words = [
    "Your sales and payouts are on hold",
    "مبيعاتك وتحويلاتك معلّقة",
    "Việc bán hàng và chi trả của bạn đang bị tạm dừng",
];
const HELD_BODY: Words = ["There is a hold on {}.", "يوجد تعليق على {}.", "{} đang bị tạm giữ."];
const SINCE: Words = ["Since: {}", "منذ: {}", "Kể từ: {}"];
const SALES_STOP: Words = [
    "Unless we have accepted your answer by {}, sales stop too.",
    "ما لم نقبل إجابتك قبل {}، ستتوقف المبيعات أيضًا.",
    "Nếu đến {} chúng tôi chưa chấp nhận câu trả lời của bạn, việc bán hàng cũng sẽ dừng.",
];
const WAIT: Words = [
    "You need do nothing for now. We will write when it ends.",
    "لا يلزمك أي إجراء الآن. سنراسلك عند انتهائه.",
    "Hiện bạn không cần làm gì. Chúng tôi sẽ báo khi việc này kết thúc.",
];
const DASHBOARD: Words = ["Open your dashboard", "افتح لوحة التحكم", "Mở trang tổng quan"];
const LIFTED: Words = ["A hold has ended", "انتهى أحد التعليقات", "Một lệnh tạm giữ đã kết thúc"];
const LIFTED_BODY: Words =
    ["We have lifted this hold on {}:", "رفعنا هذا التعليق عن {}:", "Chúng tôi đã gỡ lệnh tạm giữ sau đối với {}:"];
const FREE: Words = [
    "You can sell and be paid as before.",
    "يمكنك البيع واستلام التحويلات كالسابق.",
    "Bạn có thể bán hàng và nhận tiền như trước.",
];
const STILL_HELD: Words = [
    "Another hold still applies. Your dashboard shows it.",
    "لا يزال هناك تعليق آخر، وتجده في لوحة التحكم.",
    "Vẫn còn một lệnh tạm giữ khác. Bạn có thể xem trên trang tổng quan.",
];

fn why(hold: HoldCode) -> Words {
    match hold {
        HoldCode::RequirementsPastDue => [
            "Something that we asked for missed its deadline.",
            "انقضى الموعد النهائي لأحد طلباتنا.",
            "Một mục chúng tôi yêu cầu đã quá hạn.",
        ],
        HoldCode::IdentityChanged => [
            "A check of a change of legal details, headquarter or owner.",
            "التحقق من تغيير في البيانات القانونية أو المقر الرئيسي أو المالك.",
            "Kiểm tra thay đổi về thông tin pháp lý, trụ sở chính hoặc chủ sở hữu.",
        ],
        _ => [
            "A review of the business by our team.",
            "مراجعة فريقنا للنشاط التجاري.",
            "Đội ngũ của chúng tôi xem xét doanh nghiệp.",
        ],
    }
}

pub(super) fn letter(notice: &Notice, company: &str, locale: Locale) -> Letter {
    let word = |words: Words| match locale {
        Locale::En => words[0],
        Locale::Ar => words[1],
        Locale::Vi => words[2],
    };
    let with = |words: Words, value: &str| word(words).replacen("{}", value, 1);
    let add = |letter: Letter, asked: &AskedItem| {
        let renewal = RequestedItem { reason: word(RENEW).to_owned(), ..asked.item.clone() };
        let letter = match asked.cause {
            AskCause::Staff => letter.list(std::slice::from_ref(&asked.item), locale),
            AskCause::Expiry => letter.list(&[renewal], locale),
            AskCause::PeriodicReview => letter.say(word(REVIEW)),
        };
        letter.say(with(DEADLINE, &asked.deadline)).link(word(ANSWER), &asked.url)
    };
    let about = |subject: Words, body: Words| Letter::about(word(subject)).say(with(body, company));
    match notice {
        Notice::Asked { items, is_reminder } => {
            let letter = about(if *is_reminder { REMINDER } else { ASKED }, ASKED_LEAD);
            items.iter().fold(letter, add).say(word(CONSEQUENCE))
        }
        Notice::Withdrawn { is_all } => about(WITHDRAWN, if *is_all { ALL_WITHDRAWN } else { SOME_WITHDRAWN }),
        Notice::Submitted => about(SUBMITTED, SUBMITTED_BODY),
        Notice::Accepted => about(ACCEPTED, ACCEPTED_BODY),
        Notice::Refused { reason } => about(REFUSED, REFUSED_BODY).quote(reason),
        Notice::Held { hold, stops_sales, since, sales_stop, items, url } => {
            let letter = about(if *stops_sales { ALL_HELD } else { PAYOUTS_HELD }, HELD_BODY);
            let letter = items.iter().fold(letter.say(word(why(*hold))).say(with(SINCE, since)), add);
            let letter = sales_stop.iter().fold(letter, |letter, date| letter.say(with(SALES_STOP, date)));
            let letter = if items.is_empty() { letter.say(word(WAIT)) } else { letter };
            letter.link(word(DASHBOARD), url)
        }
        Notice::Lifted { hold, is_free } => {
            about(LIFTED, LIFTED_BODY).say(word(why(*hold))).say(word(if *is_free { FREE } else { STILL_HELD }))
        }
    }
}
