//! Every mail in Arabic.

use super::{Mail, letter::Letter};
use crate::domain::Locale;

const INVITE_TERMS: &str = "يعمل الرابط مرة واحدة وتنتهي صلاحيته بعد 7 أيام. إن لم تكن تتوقع هذه الدعوة فتجاهل الرسالة.";

pub(super) fn letter(mail: &Mail, brand: &str) -> Letter {
    match mail {
        Mail::SignupReceived { name, company, disown_url } => Letter::about("استلمنا طلبك")
            .say(greeting(name))
            .say(format!("شكرًا لتقديم طلب انضمام {company} إلى {brand}."))
            .say("سنراسلك على هذا العنوان عند صدور القرار، أو إذا احتجنا إلى معلومات إضافية.")
            .link_if("إن لم تكن أنت من قدّم الطلب فاسحبه", disown_url.as_deref()),
        Mail::ApplicationSubmitted { company } => Letter::about("طلبك قيد المراجعة")
            .say(format!("وصل طلب {company} إلى فريق المراجعة."))
            .say("لا يمكن تعديل إجاباتك أثناء المراجعة، وسنراسلك إذا لزم أي تغيير."),
        Mail::ApplicationRejected { company, reason } => Letter::about("لم تتم الموافقة على طلبك")
            .say(format!("راجعنا طلب {company} وتعذّرت الموافقة عليه للسبب التالي:"))
            .quote(reason)
            .say("يمكنك التقديم من جديد إذا تغيّرت ظروفك."),
        Mail::ApplicationApproved { company, url } => Letter::about("تمت الموافقة على طلبك")
            .say(format!("تمت الموافقة على {company} في {brand}. سجّل الدخول لإكمال الإعداد وبدء البيع."))
            .link("افتح لوحة التحكم", url),
        Mail::InformationRequested { company, items, url } => Letter::about("نحتاج إلى معلومات إضافية")
            .say(format!("لمتابعة مراجعة طلب {company}، نرجو تصحيح ما يلي أو استكماله:"))
            .list(items, Locale::Ar)
            .say("سجّل الدخول بهذا البريد الإلكتروني، أو أنشئ به حسابًا إن لم يكن لديك حساب، ثم أعد إرسال الطلب.")
            .link("حدّث طلبك", url),
        Mail::ProviderNeedsUpdates { company, url } => Letter::about("بعض البيانات تحتاج إلى تصحيح")
            .say(format!("يطلب مزوّد الدفع تصحيح بعض بيانات {company}، وستجدها مبيّنة في نموذجه."))
            .link("افتح نموذجك", url),
        Mail::ApplicationUnlocked { company, url } => Letter::about("يمكنك الآن تعديل طلبك")
            .say(format!("أعدنا فتح طلب {company}. عدّل ما يلزم ثم أعد إرساله."))
            .link("حدّث طلبك", url),
        Mail::Upkeep { company, notice } => super::upkeep::letter(notice, company, crate::domain::Locale::Ar),
        Mail::Suspended { company, reason } => Letter::about("تم تعليق حسابك")
            .say(format!("تم تعليق حساب {company} في {brand} للسبب التالي:"))
            .quote(reason)
            .say("بياناتك محفوظة. تواصل مع فريق الدعم لمعالجة الأمر."),
        Mail::Reinstated { company } => Letter::about("أُعيد تفعيل حسابك")
            .say(format!("رُفع التعليق عن {company}، ويمكنك أنت وفريقك استخدام {brand} كالمعتاد.")),
        Mail::OwnerInvite { name, company, url } => Letter::about(format!("حسابك في {brand} جاهز"))
            .say(greeting(name))
            .say(format!("تم إنشاء حساب {company} في {brand}، وندعوك لتولّيه بصفتك المالك."))
            .link("اقبل الدعوة", url)
            .say(INVITE_TERMS),
        Mail::OwnerDetailsAsked { name, company, url } => Letter::about("يرجى تأكيد هويتك")
            .say(greeting(name))
            .say(format!("ذكرتك {company} لدى {brand} ضمن من يملكونها أو يديرونها."))
            .say("نحتاج إلى بيانات هويتك وصورة منها، ولن يطّلع عليها من ذكر اسمك.")
            .link("تقديم بياناتي", url)
            .say("الرابط لك وحدك، وتنتهي صلاحيته بعد 14 يومًا. إن لم تكن تعرف هذا النشاط فتجاهل الرسالة."),
        Mail::OwnerDetailsGiven { name, company } => Letter::about("قدّم أحد المالكين بياناته")
            .say(format!("قدّم {name} بيانات هويته لطلب {company}."))
            .say("يمكنك إرسال الطلب متى اكتملت بقية المتطلبات."),
        Mail::MemberInvite { inviter, company, role, url } => Letter::about(format!("دعوة للانضمام إلى {company}"))
            .say(format!("وصلتك دعوة من {inviter} للانضمام إلى {company} في {brand}. دورك: {}.", role_name(role)))
            .link("اقبل الدعوة", url)
            .say(INVITE_TERMS),
        Mail::StaffInvite { url } => Letter::about(format!("دعوة للانضمام إلى فريق {brand}"))
            .say(format!("ندعوك لاستخدام لوحة موظفي {brand}. ستحتاج إلى تطبيق مصادقة."))
            .link("اقبل الدعوة", url)
            .say(INVITE_TERMS),
        Mail::KycVerified { company } => Letter::about("تم التحقق من مستنداتك")
            .say(format!("تحقّقنا من مستندات {company}، واكتملت هذه الخطوة من الإعداد.")),
        Mail::KycRejected { company, reason, url } => Letter::about("نرجو إعادة إرسال مستنداتك")
            .say(format!("تعذّر التحقق من مستندات {company}."))
            .quote(reason)
            .link("ارفع مستندات جديدة", url),
        Mail::VerifyEmail { url } => Letter::about("أكّد بريدك الإلكتروني")
            .say(format!("أكّد هذا العنوان لإكمال إنشاء حسابك في {brand}."))
            .link("أكّد عنواني", url)
            .say("إن لم تكن أنت من سجّل فتجاهل هذه الرسالة."),
        Mail::AlreadyRegistered { url } => Letter::about("لديك حساب بالفعل")
            .say(format!("جرت محاولة لتسجيل هذا العنوان في {brand}، وهو مرتبط بحساب قائم."))
            .say("إن كنت أنت فسجّل الدخول أو أعد تعيين كلمة المرور، وإلا فلم يتغيّر شيء في حسابك.")
            .link("انتقل إلى حسابك", url),
        Mail::ResetPassword { url } => Letter::about("إعادة تعيين كلمة المرور")
            .say(format!("تلقّينا طلبًا لإعادة تعيين كلمة مرور حسابك في {brand}."))
            .link("اختر كلمة مرور جديدة", url)
            .say("يعمل الرابط مرة واحدة. إن لم تطلب ذلك فتجاهل الرسالة وستبقى كلمة المرور كما هي."),
        Mail::EmailChanging { address } => Letter::about("طلب تغيير البريد الإلكتروني")
            .say(format!("ورد طلب لنقل حسابك في {brand} إلى {address}."))
            .say("إن لم يكن الطلب منك فأعد تعيين كلمة المرور الآن، وبذلك يُلغى التغيير."),
        Mail::EmailChanged { address } => Letter::about("تم تغيير بريدك الإلكتروني")
            .say(format!("أصبح الدخول إلى حسابك في {brand} بالعنوان {address}، وإليه تُرسل الرسائل."))
            .say("إن لم تكن أنت من غيّره فتواصل مع فريق الدعم فورًا."),
        Mail::SignupReaddressed { company } => Letter::about("نُقل طلب إلى عنوان آخر")
            .say(format!("صحّح فريقنا عنوان التواصل في طلب {company}، ولم تعد الروابط السابقة تعمل."))
            .say("إن كنت قد قدّمت الطلب بهذا العنوان فتواصل مع فريق الدعم فورًا."),
        Mail::LinkCode { company, code } => Letter::about(format!("رمزك في {brand}"))
            .say(format!("أدخل هذا الرمز في صفحة طلب {company}:"))
            .say(code)
            .say("الرمز صالح لمدة 10 دقائق. يستطيع من يملكه إرسال الطلب باسمك وتغيير حساب التحويلات، فلا تعطه لأحد. إن لم تطلبه فتجاهل هذه الرسالة."),
        Mail::AccountClosed => Letter::about("تم إغلاق حسابك")
            .say(format!("أُغلق حسابك في {brand} ومُحيت بياناته."))
            .say("نحتفظ بسجلات المنشأة طوال المدة التي يفرضها النظام. إن لم تكن أنت من أغلقه فتواصل مع فريق الدعم."),
        Mail::DraftIdle { erase_on, url, stop_url } => Letter::about("طلبك لم يكتمل")
            .say(format!("بدأت طلبًا للبيع عبر {brand} ولم ترسله بعد."))
            .say(format!("للاحتفاظ به، عُد إلى حيث بدأته وأضف إجابة أو أرسله. وإلا فسنمحوه مع مستنداته في {erase_on}."))
            .link_if("تابع طلبك", url.as_deref())
            .link("أوقف مثل هذه التذكيرات", stop_url),
        Mail::PasswordChanged => Letter::about("تم تغيير كلمة المرور")
            .say(format!("تم للتو تغيير كلمة مرور حسابك في {brand}."))
            .say("إن لم تكن أنت من غيّرها فأعد تعيينها الآن وتواصل مع فريق الدعم."),
        Mail::BankAccountChanging { company, account } => Letter::about("طلب تغيير حساب التحويلات")
            .say(format!("ورد طلب لتغيير حساب تحويلات {company} إلى {account}، وسيراجعه فريقنا."))
            .say("إن لم يكن الطلب منك أو من فريقك فتواصل مع فريق الدعم فورًا."),
        Mail::BankChangeRefused { company, account, reason } => Letter::about("لم يتغير حساب التحويلات")
            .say(format!("لم نقبل {account} حسابًا جديدًا لتحويلات {company}."))
            .quote(reason)
            .say("يمكنك إرسال طلب جديد من الإعدادات أو التواصل مع فريق الدعم."),
        Mail::OwnershipEnded { company, by } => Letter::about("لم تعد مالكًا")
            .say(format!("أنهى {by} ملكيتك لـ {company} في {brand}."))
            .say("إن لم تكن تتوقع ذلك فتواصل مع فريق الدعم فورًا. سنبلغك لمدة 30 يومًا بأي طلب لتغيير حساب التحويلات."),
        Mail::AccountApproved { url } => Letter::about("تمت الموافقة على حسابك")
            .say(format!("وافق المسؤول على حسابك في {brand}، ويمكنك استخدامه الآن."))
            .link("سجّل الدخول", url),
    }
}

fn greeting(name: &str) -> String {
    if name.trim().is_empty() { "مرحبًا،".into() } else { format!("مرحبًا {name}،") }
}

fn role_name(role: &str) -> &str {
    match role {
        "owner" => "مالك",
        "manager" => "مدير",
        "staff" => "موظف",
        other => other,
    }
}
