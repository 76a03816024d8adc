import type { Catalog } from "../i18n/translate";

export const blockedText = {
  pending: ["Your account is waiting for approval", "حسابك بانتظار الموافقة", "Tài khoản đang chờ phê duyệt"],
  pendingLead: ["There is nothing for you to do. This page updates by itself.", "لا يلزمك فعل شيء. تتحدّث هذه الصفحة تلقائيًا.", "Bạn không cần làm gì. Trang này tự cập nhật."],
  pending1: ["Someone on our team looks at your request.", "يطّلع أحد أعضاء فريقنا على طلبك.", "Một thành viên của chúng tôi xem xét yêu cầu."],
  pending2: ["We email you the decision.", "نرسل إليك القرار بالبريد.", "Chúng tôi gửi kết quả qua email."],
  pending3: ["Once you are approved, you carry on from here.", "بعد الموافقة تتابع من هنا.", "Khi được duyệt, bạn tiếp tục từ đây."],
  adminEmail: ["Admin access needs a company email", "صلاحية المسؤول تتطلب بريد الشركة", "Quyền quản trị cần email công ty"],
  adminEmailLead: ["Sign out and register with your company address, or ask an admin to invite you.", "سجّل الخروج وأنشئ حسابًا ببريد الشركة، أو اطلب دعوة من أحد المسؤولين.", "Hãy đăng xuất và đăng ký bằng email công ty, hoặc nhờ quản trị viên mời bạn."],
  rejected: ["We could not approve your application", "لم نتمكن من الموافقة على طلبك", "Chúng tôi không thể duyệt hồ sơ của bạn"],
  rejectedLead: ["This decision is final for this application. If things change, you are welcome to apply again.", "هذا القرار نهائي لهذا الطلب. إن تغيّرت الظروف فيسعدنا أن تتقدم من جديد.", "Đây là quyết định cuối cùng cho hồ sơ này. Nếu có thay đổi, bạn có thể đăng ký lại."],
  applyAgain: ["Start a new application", "ابدأ طلبًا جديدًا", "Tạo hồ sơ mới"],
  suspended: ["Your account is suspended", "حسابك موقوف", "Tài khoản của bạn bị tạm ngưng"],
  suspendedLead: ["Nothing has been deleted. Access returns as soon as our team lifts the suspension.", "لم يُحذف شيء. يعود الوصول فور رفع الإيقاف.", "Không có dữ liệu nào bị xóa. Bạn sẽ truy cập lại được khi lệnh tạm ngưng được gỡ."],
  reason: ["The reason given", "السبب المذكور", "Lý do"],
  questions: ["Questions? Write to", "لديك سؤال؟ راسل", "Có câu hỏi? Hãy viết cho"],
  forbidden: ["You do not have access to this page", "لا تملك صلاحية الوصول إلى هذه الصفحة", "Bạn không có quyền vào trang này"],
  forbiddenLead: ["Error 403. If you need it, ask whoever manages your account to change your role.", "خطأ 403. إن كنت تحتاج إليها فاطلب من مدير حسابك تغيير دورك.", "Lỗi 403. Nếu cần, hãy nhờ người quản lý tài khoản đổi vai trò của bạn."],
  notFound: ["There is no such page", "هذه الصفحة غير موجودة", "Không có trang này"],
  notFoundLead: ["Check the address. If it came in an email, it may have been cut short.", "تحقق من العنوان. إن وصلك بالبريد فربما نُسخ ناقصًا.", "Hãy kiểm tra địa chỉ. Nếu lấy từ email, có thể nó đã bị cắt."],
  home: ["Go to your start page", "انتقل إلى صفحتك الرئيسية", "Về trang chính của bạn"],
} as const satisfies Catalog;
