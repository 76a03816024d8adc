import type { Catalog } from "../i18n/translate";

export const profileText = {
  location: ["Location", "الموقع", "Vị trí"],
  "title.location": ["Where are you?", "أين تقيم؟", "Bạn ở đâu?"],
  display_name: ["Display name", "الاسم المعروض", "Tên hiển thị"],
  "title.display_name": ["What should we call you?", "بماذا نناديك؟", "Chúng tôi nên gọi bạn là gì?"],
  avatar: ["Picture", "الصورة", "Ảnh đại diện"],
  "title.avatar": ["Add a picture", "أضف صورة", "Thêm ảnh đại diện"],
  acknowledgements: ["Terms", "الشروط", "Điều khoản"],
  "title.acknowledgements": ["One last thing", "خطوة أخيرة", "Bước cuối cùng"],
  region: ["State or region", "المنطقة أو الولاية", "Tỉnh hoặc bang"],
  postal_code: ["Postal code", "الرمز البريدي", "Mã bưu chính"],
  whereUsed: ["If your address has one.", "إن وُجد في عنوانك.", "Nếu địa chỉ của bạn có."],
  mode: ["Name that others see", "الاسم الذي يراه الآخرون", "Tên người khác nhìn thấy"],
  auto: ["Use the suggestion", "استخدم الاقتراح", "Dùng tên gợi ý"],
  custom: ["Choose my own", "أختار بنفسي", "Tự chọn"],
  avatar_url: ["Address of your picture", "رابط صورتك", "Địa chỉ ảnh của bạn"],
  avatarHint: ["An https link. Leave it empty to go without.", "رابط https. اتركه فارغًا للمتابعة بلا صورة.", "Liên kết https. Để trống nếu không dùng ảnh."],
  accept: ["I accept the terms of service of {brand} (version {version}).", "أوافق على شروط خدمة {brand} (الإصدار {version}).", "Tôi chấp nhận điều khoản dịch vụ của {brand} (phiên bản {version})."],
  readTerms: ["Read the terms", "اقرأ الشروط", "Đọc điều khoản"],
  finish: ["Finish", "إنهاء", "Hoàn tất"],
} as const satisfies Catalog;
