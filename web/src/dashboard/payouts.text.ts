import type { Catalog } from "../i18n/translate";

export const payoutsText = {
  title: ["Where should we pay you?", "إلى أين نحوّل أموالك؟", "Bạn muốn nhận tiền ở đâu?"],
  lead: ["We have no bank account for your payouts yet.", "ليس لدينا حساب بنكي لتحويل مستحقاتك بعد.", "Chúng tôi chưa có tài khoản ngân hàng để chuyển tiền cho bạn."],
  confirmFirst: ["We have no bank account for your payouts yet. To keep them safe, first choose a new password through a link that we email you. Then add the account here.", "ليس لدينا حساب بنكي لتحويل مستحقاتك بعد. لحمايتها، اختر أولًا كلمة مرور جديدة عبر رابط نرسله إلى بريدك، ثم أضف الحساب من هنا.", "Chúng tôi chưa có tài khoản ngân hàng để chuyển tiền cho bạn. Để an toàn, trước hết hãy chọn mật khẩu mới qua liên kết chúng tôi gửi đến email, rồi thêm tài khoản tại đây."],
  sendLink: ["Email me a link", "أرسل إليّ رابطًا", "Gửi liên kết cho tôi"],
  add: ["Add a bank account", "إضافة حساب بنكي", "Thêm tài khoản ngân hàng"],
  waiting: ["We are checking the bank account that you gave for your payouts.", "نتحقق من الحساب البنكي الذي قدّمته لتحويل مستحقاتك.", "Chúng tôi đang kiểm tra tài khoản nhận tiền mà bạn cung cấp."],
} as const satisfies Catalog;
