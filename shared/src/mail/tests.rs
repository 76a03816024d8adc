use super::{AskedItem, Mail, Notice, RequestedItem};
use crate::domain::{Locale, application::upkeep::AskCause, hold::HoldCode, wizard::Title};

const URL: &str = "https://app.example/invite/abc?x=1&y=2";

/// Every mail, with `typed` wherever a user's text goes.
fn every_mail(typed: &str) -> Vec<Mail> {
    let (text, url) = (|| typed.to_owned(), || URL.to_owned());
    let item = RequestedItem { field: Title::Plain(text()), reason: text() };
    let items = || vec![AskedItem { cause: AskCause::Staff, item: item.clone(), deadline: text(), url: url() }];
    let (upkeep, hold) = (|notice| Mail::Upkeep { company: text(), notice }, HoldCode::RequirementsPastDue);
    vec![
        Mail::SignupReceived { name: text(), company: text(), disown_url: Some(url()) },
        Mail::ApplicationSubmitted { company: text() },
        Mail::ApplicationRejected { company: text(), reason: text() },
        Mail::ApplicationApproved { company: text(), url: url() },
        Mail::InformationRequested {
            company: text(),
            items: vec![RequestedItem { field: Title::Plain(text()), reason: text() }],
            url: url(),
        },
        Mail::ProviderNeedsUpdates { company: text(), url: url() },
        Mail::ApplicationUnlocked { company: text(), url: url() },
        Mail::Suspended { company: text(), reason: text() },
        upkeep(Notice::Asked { items: items(), is_reminder: false }),
        upkeep(Notice::Withdrawn { is_all: true }),
        upkeep(Notice::Submitted),
        upkeep(Notice::Accepted),
        upkeep(Notice::Refused { reason: text() }),
        upkeep(Notice::Held {
            hold,
            stops_sales: false,
            since: text(),
            sales_stop: Some(text()),
            items: items(),
            url: url(),
        }),
        upkeep(Notice::Lifted { hold, is_free: true }),
        Mail::Reinstated { company: text() },
        Mail::OwnerInvite { name: text(), company: text(), url: url() },
        Mail::OwnerDetailsAsked { name: text(), company: text(), url: url() },
        Mail::OwnerDetailsGiven { name: text(), company: text() },
        Mail::MemberInvite { inviter: text(), company: text(), role: text(), url: url() },
        Mail::StaffInvite { url: url() },
        Mail::KycVerified { company: text() },
        Mail::KycRejected { company: text(), reason: text(), url: url() },
        Mail::VerifyEmail { url: url() },
        Mail::AlreadyRegistered { url: url() },
        Mail::ResetPassword { url: url() },
        Mail::PasswordChanged,
        Mail::EmailChanging { address: text() },
        Mail::EmailChanged { address: text() },
        Mail::SignupReaddressed { company: text() },
        Mail::LinkCode { company: text(), code: "123456".to_owned() },
        Mail::AccountClosed,
        Mail::DraftIdle { erase_on: text(), url: Some(url()), stop_url: url() },
        Mail::OwnershipEnded { company: text(), by: text() },
        Mail::AccountApproved { url: url() },
        Mail::BankChangeRefused { company: text(), account: text(), reason: text() },
        Mail::BankAccountChanging { company: text(), account: text() },
    ]
}

#[test]
fn every_field_reaches_every_language_and_each_link_stands_alone() {
    for mail in every_mail("Sample") {
        let stored = serde_json::to_string(&mail).unwrap();
        for &locale in Locale::ALL {
            let languages = if locale == Locale::En { 1 } else { 2 };
            let text = mail.render(locale, "Gangway").unwrap().text;
            assert_eq!(text.matches("Sample").count(), stored.matches("Sample").count() * languages, "{text}");
            let links = text.lines().filter(|line| *line == URL).count();
            assert_eq!(links, stored.matches(URL).count() * languages, "{text}");
        }
    }
}

#[test]
fn typed_text_cannot_add_markup_a_header_or_a_link_line() {
    for mail in every_mail("<b>{{ 7 * 7 }}</b>\r\nBcc: x@example.com\nhttps://other.example/\n\u{202e}end") {
        for &locale in Locale::ALL {
            let rendered = mail.render(locale, "Gangway").unwrap();
            assert!(!rendered.subject.contains(['\r', '\n', '\u{202e}']), "{}", rendered.subject);
            assert!(!rendered.html.contains("<b>") && !rendered.text.contains("49"), "{}", rendered.html);
            assert!(!rendered.text.lines().any(|line| line.starts_with("https://other")), "{}", rendered.text);
        }
    }
}

#[test]
fn arabic_runs_right_to_left_with_the_english_below() {
    let rendered = Mail::PasswordChanged.render(Locale::Ar, "Gangway").unwrap();
    assert_eq!(rendered.subject, "تم تغيير كلمة المرور | Your password was changed");
    let arabic = rendered.html.find(r#"<div lang="ar" dir="rtl">"#).unwrap();
    let english = rendered.html.find(r#"<div lang="en" dir="ltr">"#).unwrap();
    assert!(arabic < english);
}

#[test]
fn a_reason_keeps_its_lines_as_a_quotation() {
    let mail = Mail::Suspended { company: "Shop".into(), reason: "First & foremost\r\n\r\nSecond".into() };
    let rendered = mail.render(Locale::En, "Gangway").unwrap();
    assert!(rendered.text.contains("\n> First & foremost\n> Second\n"), "{}", rendered.text);
    assert!(rendered.html.contains("First &amp; foremost<br>Second"), "{}", rendered.html);
}

#[test]
fn a_queued_mail_is_stored_under_its_template_name() {
    let stored = serde_json::to_string(&Mail::KycVerified { company: "Shop".into() }).unwrap();
    assert_eq!(stored, r#"{"template":"kyc_verified","company":"Shop"}"#);
}

#[test]
fn a_letter_queued_with_finixs_codes_is_sent_without_them() {
    let queued = r#"{"template": "information_requested", "company": "Dock Deli", "url": "https://app.example/sell",
        "items": [{"field": "Finix", "reason": "OFAC_DECLINE"}]}"#;
    let sent = serde_json::from_str::<Mail>(queued).unwrap().render(Locale::Ar, "Gangway").unwrap();
    assert!(sent.text.contains("needs some details of Dock Deli corrected"));
    assert!(!sent.text.contains("OFAC") && !sent.html.contains("OFAC"));
}
