import type { Catalog } from "../i18n/translate";

export const hostedText = {
  start: ["Your business details", "بيانات نشاطك التجاري", "Thông tin doanh nghiệp của bạn"],
  startLead: ["Have your business documents, an ID and your bank details to hand. You need no password, and everything is saved as you go.", "جهّز مستندات نشاطك وهويتك وبياناتك البنكية. لا تحتاج إلى كلمة مرور، ويُحفظ كل شيء أولًا بأول.", "Hãy chuẩn bị giấy tờ doanh nghiệp, giấy tờ tùy thân và thông tin ngân hàng. Bạn không cần mật khẩu và mọi thứ được lưu ngay."],
  ended: ["This link has ended", "انتهت صلاحية هذا الرابط", "Liên kết này đã hết hiệu lực"],
  endedLead: ["Your saved answers are kept. Go back to the site that sent you here to get a new link.", "إجاباتك المحفوظة باقية. عد إلى الموقع الذي أرسلك للحصول على رابط جديد.", "Các câu trả lời đã lưu vẫn còn. Hãy quay lại trang đã đưa bạn đến đây để nhận liên kết mới."],
  timedOut: ["This page has timed out", "انتهت مهلة هذه الصفحة", "Trang này đã hết thời gian"],
  timedOutLead: ["Your saved answers are kept. Continue to pick up where you left off.", "إجاباتك المحفوظة باقية. تابع لتكمل من حيث توقفت.", "Các câu trả lời đã lưu vẫn còn. Hãy tiếp tục từ chỗ bạn dừng lại."],
  leave: ["Leave", "خروج", "Thoát"],
  returnTo: ["Return to {site}", "العودة إلى {site}", "Quay lại {site}"],
  getCode: ["Email me a code", "أرسل لي رمزًا", "Gửi mã qua email"],
  shutOut: ["Confirm that it is you", "أكّد هويتك", "Xác nhận đó là bạn"],
  shutOutLead: ["This application opens with a code that we email to its owner.", "يُفتح هذا الطلب برمز نرسله إلى بريد مالكه.", "Hồ sơ này mở bằng mã chúng tôi gửi đến email của chủ sở hữu."],
  withheld: ["Your payout account is hidden", "حساب التحويلات مخفي", "Tài khoản nhận tiền đang được ẩn"],
  withheldLead: ["It opens with a code that we email to the owner.", "يُفتح برمز نرسله إلى بريد المالك.", "Phần này mở bằng mã chúng tôi gửi đến email của chủ sở hữu."],
  inReview: ["Your application is with us", "طلبك لدينا", "Chúng tôi đã nhận hồ sơ"],
  inReviewLead: ["We will email you when there is a decision, or if we need anything more.", "سنراسلك عند صدور القرار أو إن احتجنا شيئًا آخر.", "Chúng tôi sẽ gửi email khi có kết quả hoặc khi cần thêm thông tin."],
  approved: ["Your business is approved", "تمت الموافقة على نشاطك", "Doanh nghiệp của bạn đã được duyệt"],
  approvedLead: ["There is nothing to answer at present.", "لا يوجد ما يلزم الإجابة عنه حاليًا.", "Hiện không có gì cần trả lời."],
  rejected: ["Your application was not approved", "لم تتم الموافقة على طلبك", "Hồ sơ của bạn không được duyệt"],
  suspended: ["Your business is suspended", "نشاطك موقوف", "Doanh nghiệp của bạn đang bị tạm ngưng"],
  stoppedLead: ["Our email to the owner says why.", "السبب مذكور في رسالتنا إلى المالك.", "Lý do có trong email chúng tôi gửi chủ sở hữu."],
} as const satisfies Catalog;
