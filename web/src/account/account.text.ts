import type { Catalog } from "../i18n/translate";

export const accountText = {
  account: ["Your account", "حسابك", "Tài khoản của bạn"],
  profile: ["Profile", "الملف الشخصي", "Hồ sơ cá nhân"],
  name: ["Name", "الاسم", "Tên"],
  changePassword: ["Change password", "تغيير كلمة المرور", "Đổi mật khẩu"],
  passwordLead: ["Changing it signs you out everywhere else.", "تغييرها يسجّل خروجك من كل الأجهزة الأخرى.", "Đổi mật khẩu sẽ đăng xuất bạn ở mọi nơi khác."],
  current: ["Current password", "كلمة المرور الحالية", "Mật khẩu hiện tại"],
  fresh: ["New password", "كلمة المرور الجديدة", "Mật khẩu mới"],
  changed: ["Password changed", "تم تغيير كلمة المرور", "Đã đổi mật khẩu"],
  sessions: ["Where you are signed in", "أماكن تسجيل دخولك", "Nơi bạn đang đăng nhập"],
  device: ["Device", "الجهاز", "Thiết bị"],
  address: ["IP address", "عنوان IP", "Địa chỉ IP"],
  lastSeen: ["Last active", "آخر نشاط", "Hoạt động gần nhất"],
  thisDevice: ["This device", "هذا الجهاز", "Thiết bị này"],
  unknownDevice: ["Unknown device", "جهاز غير معروف", "Thiết bị không rõ"],
  end: ["End session", "إنهاء الجلسة", "Kết thúc phiên"],
  endOthers: ["End all other sessions", "إنهاء كل الجلسات الأخرى", "Kết thúc mọi phiên khác"],
  ended: ["Signed out there", "تم تسجيل الخروج هناك", "Đã đăng xuất ở đó"],
} as const satisfies Catalog;
