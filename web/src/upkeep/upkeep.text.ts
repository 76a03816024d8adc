import type { Catalog } from "../i18n/translate";

export const upkeepText = {
  asked: ["We need something from you", "نحتاج منك بعض المعلومات", "Chúng tôi cần bạn bổ sung thông tin"],
  by: ["Submit by {date}. After that, payouts are held, and sales stop 30 days later.", "أرسل قبل {date}. بعد ذلك تُعلَّق التحويلات، ثم تتوقف المبيعات بعد 30 يومًا.", "Hãy gửi trước {date}. Sau đó, tiền thanh toán sẽ bị tạm giữ, và việc bán hàng sẽ dừng sau 30 ngày."],
  missed: ["The deadline was {date}. Sales stop 30 days after it. The hold ends when we have accepted your answer.", "كان الموعد النهائي {date}. تتوقف المبيعات بعده بـ30 يومًا. ينتهي التعليق عند قبولنا إجابتك.", "Hạn chót là {date}. Việc bán hàng dừng sau đó 30 ngày. Lệnh tạm giữ kết thúc khi chúng tôi chấp nhận câu trả lời của bạn."],
  reviewDue: ["It is time to check your details", "حان وقت مراجعة بياناتك", "Đã đến lúc kiểm tra lại thông tin"],
  reviewBody: ["Correct anything that has changed, then confirm the answers in the last step.", "صحّح ما تغيّر، ثم أكّد الإجابات في الخطوة الأخيرة.", "Hãy sửa những gì đã thay đổi, rồi xác nhận ở bước cuối."],
  changing: ["You are reporting a change", "أنت تبلّغ عن تغيير", "Bạn đang báo một thay đổi"],
  changingBody: ["Your present details apply until you submit the change and we accept it. The payout account is changed under Settings.", "تبقى بياناتك الحالية سارية حتى ترسل التغيير ونقبله. يُغيَّر حساب التحويلات من الإعدادات.", "Thông tin hiện tại vẫn có hiệu lực cho đến khi bạn gửi thay đổi và chúng tôi chấp nhận. Tài khoản nhận tiền được đổi trong Cài đặt."],
  ready: ["That is everything. Submit it from the last step.", "هذا كل شيء. أرسله من الخطوة الأخيرة.", "Đã đủ thông tin. Hãy gửi ở bước cuối."],
  waiting: ["We are checking your update", "نراجع تحديثك", "Chúng tôi đang kiểm tra cập nhật của bạn"],
  waitingBody: ["You sent it on {date}. Your earlier details apply until we accept it, and we will email you.", "أرسلته في {date}. تبقى بياناتك السابقة سارية حتى نقبله، وسنراسلك بالبريد.", "Bạn đã gửi vào {date}. Thông tin cũ vẫn có hiệu lực cho đến khi chúng tôi chấp nhận, và chúng tôi sẽ gửi email cho bạn."],
  refused: ["Your last update was not accepted:", "لم يُقبل تحديثك الأخير:", "Cập nhật gần nhất của bạn không được chấp nhận:"],
  open: ["Update your details", "حدّث بياناتك", "Cập nhật thông tin"],
  report: ["Report a change", "أبلغ عن تغيير", "Báo thay đổi"],
  discard: ["Take back the change", "تراجع عن التغيير", "Rút lại thay đổi"],
  discardLead: ["What you have changed is dropped, and your present details stay.", "يُحذف ما غيّرته وتبقى بياناتك الحالية.", "Những gì bạn đã sửa sẽ bị hủy, và thông tin hiện tại được giữ nguyên."],
  dashboard: ["Back to the dashboard", "العودة إلى لوحة التحكم", "Về trang tổng quan"],
} as const satisfies Catalog;
