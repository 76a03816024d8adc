import type { Catalog } from "../i18n/translate";

export const importText = {
  title: ["Import from CSV", "استيراد من CSV", "Nhập từ CSV"],
  lead: ["The file is checked first. Branches that you already have are left alone, so it is safe to import a file twice.", "يُفحص الملف أولًا. لا تُمس الفروع الموجودة، فلا ضرر من استيراده مرتين.", "Tệp được kiểm tra trước. Cửa hàng đã có sẽ được giữ nguyên nên có thể nhập lại an toàn."],
  file: ["Spreadsheet", "جدول البيانات", "Bảng tính"],
  kinds: ["A CSV file with one branch a row. Only a name is required.", "ملف CSV، لكل فرع صف. الاسم وحده مطلوب.", "Tệp CSV, mỗi dòng một cửa hàng. Chỉ bắt buộc có tên."],
  split: ["Split it into files of at most 500 rows and 256 KB, each with the header row.", "قسّمه إلى ملفات لا يتجاوز كل منها 500 صف و256 كيلوبايت، مع صف العناوين في كل ملف.", "Hãy chia thành các tệp tối đa 500 dòng và 256 KB, mỗi tệp có dòng tiêu đề."],
  template: ["Download a template", "تنزيل قالب", "Tải tệp mẫu"],
  encoding: ["Encoding", "الترميز", "Bảng mã"],
  detect: ["Detect it", "اكتشاف تلقائي", "Tự nhận biết"],
  ignored: ["These columns are not known and are skipped: {columns}", "هذه الأعمدة غير معروفة وسيتم تجاهلها: {columns}", "Các cột sau không được nhận biết và sẽ bị bỏ qua: {columns}"],
  rows: ["Rows", "الصفوف", "Các dòng"],
  line: ["Line", "السطر", "Dòng"],
  name: ["Name", "الاسم", "Tên"],
  result: ["Result", "النتيجة", "Kết quả"],
  ready: ["Ready", "جاهز", "Sẵn sàng"],
  created: ["Added", "أُضيف", "Đã thêm"],
  exists: ["Already there", "موجود", "Đã có"],
  invalid: ["Has errors", "فيه أخطاء", "Có lỗi"],
  run: ["Import the ready rows ({count})", "استيراد الصفوف الجاهزة ({count})", "Nhập các dòng sẵn sàng ({count})"],
  finished: ["The import is done.", "اكتمل الاستيراد.", "Đã nhập xong."],
} as const satisfies Catalog;
