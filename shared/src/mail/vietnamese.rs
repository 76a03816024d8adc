//! Every mail in Vietnamese.

use super::{Mail, letter::Letter};
use crate::domain::Locale;

const INVITE_TERMS: &str =
    "Liên kết chỉ dùng được một lần và hết hạn sau 7 ngày. Nếu bạn không chờ lời mời này, hãy bỏ qua thư.";

pub(super) fn letter(mail: &Mail, brand: &str) -> Letter {
    match mail {
        Mail::SignupReceived { name, company, disown_url } => Letter::about("Chúng tôi đã nhận được hồ sơ của bạn")
            .say(greeting(name))
            .say(format!("Cảm ơn bạn đã đăng ký {brand} cho {company}."))
            .say("Chúng tôi sẽ gửi thư đến địa chỉ này khi có kết quả hoặc khi cần thêm thông tin.")
            .link_if("Nếu bạn không đăng ký, hãy rút hồ sơ này", disown_url.as_deref()),
        Mail::ApplicationSubmitted { company } => Letter::about("Hồ sơ của bạn đang được xét duyệt")
            .say(format!("Hồ sơ của {company} đã được chuyển đến bộ phận xét duyệt."))
            .say("Bạn không thể sửa hồ sơ trong lúc xét duyệt. Chúng tôi sẽ báo nếu cần thay đổi."),
        Mail::ApplicationRejected { company, reason } => Letter::about("Hồ sơ của bạn không được duyệt")
            .say(format!("Chúng tôi đã xem xét hồ sơ của {company} và không thể phê duyệt. Lý do:"))
            .quote(reason)
            .say("Bạn có thể đăng ký lại khi điều kiện thay đổi."),
        Mail::ApplicationApproved { company, url } => Letter::about("Hồ sơ của bạn đã được duyệt")
            .say(format!("{company} đã được duyệt trên {brand}. Hãy đăng nhập để hoàn tất thiết lập và bán hàng."))
            .link("Mở trang quản lý", url),
        Mail::InformationRequested { company, items, url } => Letter::about("Chúng tôi cần thêm thông tin")
            .say(format!("Để tiếp tục xét duyệt {company}, vui lòng sửa hoặc bổ sung các mục sau:"))
            .list(items, Locale::Vi)
            .say("Hãy đăng nhập bằng email này, hoặc đăng ký nếu chưa có tài khoản, rồi gửi lại hồ sơ.")
            .link("Cập nhật hồ sơ", url),
        Mail::ProviderNeedsUpdates { company, url } => Letter::about("Một số thông tin cần chỉnh sửa")
            .say(format!(
                "Đơn vị thanh toán cần bạn chỉnh sửa một số thông tin của {company}. Biểu mẫu của họ sẽ chỉ rõ."
            ))
            .link("Mở biểu mẫu", url),
        Mail::ApplicationUnlocked { company, url } => Letter::about("Bạn có thể chỉnh sửa hồ sơ")
            .say(format!("Chúng tôi đã mở lại hồ sơ của {company}. Hãy sửa những mục cần thiết rồi gửi lại."))
            .link("Cập nhật hồ sơ", url),
        Mail::Upkeep { company, notice } => super::upkeep::letter(notice, company, crate::domain::Locale::Vi),
        Mail::Suspended { company, reason } => Letter::about("Tài khoản của bạn bị tạm ngưng")
            .say(format!("Tài khoản {brand} của {company} đã bị tạm ngưng. Lý do:"))
            .quote(reason)
            .say("Dữ liệu của bạn vẫn được giữ nguyên. Vui lòng liên hệ bộ phận hỗ trợ để xử lý."),
        Mail::Reinstated { company } => Letter::about("Tài khoản của bạn đã hoạt động trở lại")
            .say(format!("{company} không còn bị tạm ngưng. Bạn và nhân viên có thể dùng {brand} như trước.")),
        Mail::OwnerInvite { name, company, url } => Letter::about(format!("Tài khoản {brand} của bạn đã sẵn sàng"))
            .say(greeting(name))
            .say(format!("{company} đã được tạo trên {brand} và bạn được mời làm chủ sở hữu."))
            .link("Chấp nhận lời mời", url)
            .say(INVITE_TERMS),
        Mail::OwnerDetailsAsked { name, company, url } => Letter::about("Vui lòng xác nhận danh tính")
            .say(greeting(name))
            .say(format!("{company} đã khai với {brand} rằng bạn là người sở hữu hoặc điều hành."))
            .say("Chúng tôi cần thông tin và ảnh giấy tờ tùy thân của bạn. Người đã khai tên bạn sẽ không xem được.")
            .link("Cung cấp thông tin", url)
            .say("Liên kết chỉ dành cho bạn và hết hạn sau 14 ngày. Nếu bạn không biết doanh nghiệp này, hãy bỏ qua thư."),
        Mail::OwnerDetailsGiven { name, company } => Letter::about("Một chủ sở hữu đã cung cấp thông tin")
            .say(format!("{name} đã cung cấp thông tin danh tính cho {company}."))
            .say("Khi không còn mục nào thiếu, bạn có thể gửi hồ sơ."),
        Mail::MemberInvite { inviter, company, role, url } => Letter::about(format!("Lời mời tham gia {company}"))
            .say(format!("{inviter} mời bạn tham gia {company} trên {brand}. Vai trò: {}.", role_name(role)))
            .link("Chấp nhận lời mời", url)
            .say(INVITE_TERMS),
        Mail::StaffInvite { url } => Letter::about(format!("Lời mời tham gia đội ngũ {brand}"))
            .say(format!("Bạn được mời dùng trang quản trị của {brand}. Hãy chuẩn bị sẵn một ứng dụng xác thực."))
            .link("Chấp nhận lời mời", url)
            .say(INVITE_TERMS),
        Mail::KycVerified { company } => Letter::about("Giấy tờ của bạn đã được xác minh")
            .say(format!("Chúng tôi đã xác minh giấy tờ của {company}. Bước thiết lập này đã hoàn tất.")),
        Mail::KycRejected { company, reason, url } => Letter::about("Vui lòng gửi lại giấy tờ")
            .say(format!("Chúng tôi chưa thể xác minh giấy tờ của {company}."))
            .quote(reason)
            .link("Tải lên giấy tờ mới", url),
        Mail::VerifyEmail { url } => Letter::about("Xác nhận địa chỉ email của bạn")
            .say(format!("Hãy xác nhận địa chỉ này để hoàn tất việc tạo tài khoản {brand}."))
            .link("Xác nhận địa chỉ", url)
            .say("Nếu bạn không đăng ký, hãy bỏ qua thư này."),
        Mail::AlreadyRegistered { url } => Letter::about("Bạn đã có tài khoản")
            .say(format!("Có người vừa dùng địa chỉ này để đăng ký {brand}, nhưng địa chỉ đã có tài khoản."))
            .say("Nếu đó là bạn, hãy đăng nhập hoặc đặt lại mật khẩu. Nếu không, tài khoản của bạn không thay đổi.")
            .link("Đến tài khoản của bạn", url),
        Mail::ResetPassword { url } => Letter::about("Đặt lại mật khẩu")
            .say(format!("Chúng tôi nhận được yêu cầu đặt lại mật khẩu cho tài khoản {brand} của bạn."))
            .link("Chọn mật khẩu mới", url)
            .say("Liên kết chỉ dùng được một lần. Nếu bạn không yêu cầu, hãy bỏ qua thư và mật khẩu vẫn giữ nguyên."),
        Mail::EmailChanging { address } => Letter::about("Có yêu cầu đổi địa chỉ email")
            .say(format!("Có yêu cầu chuyển tài khoản {brand} của bạn sang {address}."))
            .say("Nếu không phải bạn, hãy đặt lại mật khẩu ngay. Việc đó cũng hủy thay đổi này."),
        Mail::EmailChanged { address } => Letter::about("Địa chỉ email của bạn đã được đổi")
            .say(format!("Tài khoản {brand} của bạn nay đăng nhập và nhận thư bằng {address}."))
            .say("Nếu không phải bạn, hãy liên hệ bộ phận hỗ trợ ngay."),
        Mail::SignupReaddressed { company } => Letter::about("Một hồ sơ đã chuyển sang địa chỉ khác")
            .say(format!("Chúng tôi đã sửa địa chỉ liên hệ của {company}. Các liên kết cũ không còn dùng được."))
            .say("Nếu bạn đã đăng ký bằng địa chỉ này, hãy liên hệ bộ phận hỗ trợ ngay."),
        Mail::LinkCode { company, code } => Letter::about(format!("Mã {brand} của bạn"))
            .say(format!("Hãy nhập mã này trên trang hồ sơ của {company}:"))
            .say(code)
            .say("Mã có hiệu lực trong 10 phút. Ai có mã đều có thể gửi hồ sơ dưới tên bạn và đổi tài khoản nhận tiền, vì vậy đừng đưa mã cho ai. Nếu bạn không yêu cầu mã, hãy bỏ qua thư này."),
        Mail::AccountClosed => Letter::about("Tài khoản của bạn đã đóng")
            .say(format!("Tài khoản {brand} của bạn đã được đóng và dữ liệu đã được xóa."))
            .say("Hồ sơ của doanh nghiệp được lưu trong thời hạn luật định. Nếu không phải bạn đóng tài khoản, hãy liên hệ bộ phận hỗ trợ."),
        Mail::DraftIdle { erase_on, url, stop_url } => Letter::about("Hồ sơ của bạn chưa hoàn tất")
            .say(format!("Bạn đã bắt đầu hồ sơ bán hàng trên {brand} nhưng chưa gửi."))
            .say(format!("Để giữ hồ sơ, hãy quay lại nơi bạn đã bắt đầu và thêm một câu trả lời, hoặc gửi hồ sơ. Nếu không, chúng tôi sẽ xóa hồ sơ cùng giấy tờ vào ngày {erase_on}."))
            .link_if("Tiếp tục hồ sơ", url.as_deref())
            .link("Ngừng nhận thư nhắc như thế này", stop_url),
        Mail::PasswordChanged => Letter::about("Mật khẩu của bạn đã được thay đổi")
            .say(format!("Mật khẩu tài khoản {brand} của bạn vừa được thay đổi."))
            .say("Nếu không phải bạn, hãy đặt lại mật khẩu ngay và liên hệ bộ phận hỗ trợ."),
        Mail::BankAccountChanging { company, account } => Letter::about("Có yêu cầu đổi tài khoản nhận tiền")
            .say(format!("Có yêu cầu đổi tài khoản nhận tiền của {company} thành {account}. Chúng tôi sẽ xét duyệt."))
            .say("Nếu không phải bạn hoặc nhân viên của bạn, hãy liên hệ bộ phận hỗ trợ ngay."),
        Mail::BankChangeRefused { company, account, reason } => Letter::about("Tài khoản nhận tiền chưa được thay đổi")
            .say(format!("Chúng tôi không chấp nhận {account} làm tài khoản nhận tiền mới của {company}."))
            .quote(reason)
            .say("Bạn có thể gửi yêu cầu mới trong phần cài đặt hoặc liên hệ bộ phận hỗ trợ."),
        Mail::OwnershipEnded { company, by } => Letter::about("Bạn không còn là chủ sở hữu")
            .say(format!("{by} đã chấm dứt quyền chủ sở hữu của bạn tại {company} trên {brand}."))
            .say("Nếu bạn không biết việc này, hãy liên hệ bộ phận hỗ trợ ngay. Trong 30 ngày, chúng tôi sẽ báo cho bạn mọi yêu cầu đổi tài khoản nhận tiền."),
        Mail::AccountApproved { url } => Letter::about("Tài khoản của bạn đã được duyệt")
            .say(format!("Quản trị viên đã duyệt tài khoản {brand} của bạn. Bạn có thể sử dụng ngay."))
            .link("Đăng nhập", url),
    }
}

fn greeting(name: &str) -> String {
    if name.trim().is_empty() { "Xin chào,".into() } else { format!("Xin chào {name},") }
}

fn role_name(role: &str) -> &str {
    match role {
        "owner" => "chủ sở hữu",
        "manager" => "quản lý",
        "staff" => "nhân viên",
        other => other,
    }
}
