import type { Catalog } from "../i18n/translate";

export const disownText = {
  notMine: ["I did not send this application", "لم أرسل هذا الطلب", "Tôi không gửi hồ sơ này"],
  title: ["Did someone else use your email?", "هل استخدم شخص آخر بريدك؟", "Có người khác dùng email của bạn?"],
  lead: ["Withdraw the application that was sent under your address. It will not count against you, and this cannot be undone.", "اسحب الطلب المرسل بعنوانك. لن يُحسب عليك، ولا يمكن التراجع عن ذلك.", "Hãy rút hồ sơ được gửi bằng địa chỉ của bạn. Việc này không ảnh hưởng đến bạn và không thể hoàn tác."],
  withdraw: ["Withdraw it", "اسحب الطلب", "Rút hồ sơ"],
  done: ["The application is withdrawn", "تم سحب الطلب", "Hồ sơ đã được rút"],
  doneLead: ["Your address is free again, should you want to apply yourself.", "أصبح عنوانك متاحًا إن أردت التقديم بنفسك.", "Bạn có thể dùng lại địa chỉ này nếu muốn tự đăng ký."],
  apply: ["Apply for my business", "التقديم لنشاطي", "Đăng ký cho doanh nghiệp của tôi"],
} as const satisfies Catalog;
