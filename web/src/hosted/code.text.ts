import type { Catalog } from "../i18n/translate";

export const codeText = {
  title: ["Check your email", "تحقق من بريدك", "Hãy kiểm tra email"],
  lead: ["Enter the 6-digit code that we sent to {mailbox}. It lasts 10 minutes.", "أدخل الرمز المكوّن من 6 أرقام الذي أرسلناه إلى {mailbox}. وهو صالح لمدة 10 دقائق.", "Nhập mã 6 chữ số chúng tôi đã gửi đến {mailbox}. Mã có hiệu lực trong 10 phút."],
  code: ["Code", "الرمز", "Mã"],
  confirm: ["Confirm", "تأكيد", "Xác nhận"],
  sendAgain: ["Send a new code", "إرسال رمز جديد", "Gửi mã mới"],
  sentAgain: ["We sent a new code. The one before it no longer works.", "أرسلنا رمزًا جديدًا، ولم يعد السابق صالحًا.", "Chúng tôi đã gửi mã mới. Mã trước không còn dùng được."],
  noMailbox: ["This application has no owner whom we can email. Contact our support team.", "لا يوجد لهذا الطلب مالك يمكننا مراسلته. تواصل مع فريق الدعم.", "Hồ sơ này không có chủ sở hữu để chúng tôi gửi email. Hãy liên hệ bộ phận hỗ trợ."],
} as const satisfies Catalog;
