import type { Catalog } from "../i18n/translate";

export const ownDataText = {
  download: ["Download your data", "نزّل بياناتك", "Tải dữ liệu của bạn"],
  downloadLead: ["One file with your account, sign-ins, activity and applications. Identity and bank numbers are masked.", "ملف واحد يضم حسابك وعمليات الدخول ونشاطك وطلباتك، مع إخفاء أرقام الهوية والحسابات البنكية.", "Một tệp gồm tài khoản, các lần đăng nhập, hoạt động và hồ sơ của bạn. Số giấy tờ và số tài khoản ngân hàng được che."],
  save: ["Download", "تنزيل", "Tải xuống"],
  reminders: ["Reminders", "التذكيرات", "Thư nhắc"],
  remindMe: ["Email me before an unfinished application is erased", "راسلني قبل محو طلب لم يكتمل", "Gửi email cho tôi trước khi xóa hồ sơ chưa hoàn tất"],
  close: ["Close your account", "إغلاق حسابك", "Đóng tài khoản"],
  closeLead: ["Your account and any application that you have not submitted are erased, and you leave every team. A business's records are kept for as long as the law requires.", "يُمحى حسابك وأي طلب لم ترسله، وتغادر كل الفرق. وتُحفظ سجلات المنشأة طوال المدة التي يفرضها النظام.", "Tài khoản và hồ sơ chưa gửi của bạn sẽ bị xóa, và bạn rời mọi đội ngũ. Hồ sơ của doanh nghiệp được lưu trong thời hạn luật định."],
  closeButton: ["Close account", "أغلق الحساب", "Đóng tài khoản của tôi"],
  closeWarning: ["This cannot be undone. Download your data first if you want a copy.", "لا يمكن التراجع عن ذلك. نزّل بياناتك أولًا إن أردت نسخة منها.", "Không thể hoàn tác. Hãy tải dữ liệu trước nếu bạn muốn giữ một bản."],
  closed: ["Your account is closed", "تم إغلاق حسابك", "Tài khoản của bạn đã đóng"],
  closedLead: ["Its data is being erased. You are welcome to register again.", "يجري محو بياناته، ويمكنك التسجيل من جديد متى شئت.", "Dữ liệu đang được xóa. Bạn có thể đăng ký lại bất cứ lúc nào."],
  stopTitle: ["Stop these reminders?", "هل تريد إيقاف هذه التذكيرات؟", "Ngừng nhận thư nhắc?"],
  stopLead: ["An unfinished application that lies idle is still erased, and we will not warn you first.", "سيظل الطلب غير المكتمل يُمحى إذا تُرك، دون أن ننبهك مسبقًا.", "Hồ sơ chưa hoàn tất bị bỏ dở vẫn sẽ bị xóa, và chúng tôi sẽ không báo trước."],
  stop: ["Stop reminders", "أوقف التذكيرات", "Ngừng thư nhắc"],
  stopped: ["Reminders are off", "أُوقفت التذكيرات", "Đã tắt thư nhắc"],
  resume: ["Turn them back on", "أعد تشغيلها", "Bật lại"],
} as const satisfies Catalog;
