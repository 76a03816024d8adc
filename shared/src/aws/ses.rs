//! Sends mail through SES.

use aws_sdk_sesv2::types::{Body, Content, Destination, EmailContent, Message};
use futures::future::BoxFuture;

use super::failed;
use crate::{App, Error, Result, store::outbox::Letter};

impl App {
    /// Only the mailer calls this. Everything else puts mail in the outbox.
    pub fn send_mail<'a>(&'a self, letter: &'a Letter) -> BoxFuture<'a, Result<()>> {
        Box::pin(async move {
            let reader = self.store().user_by_email(&letter.to).await?.map(|user| user.locale);
            let mail = letter.mail.render_for(reader, letter.locale, self.settings().brand());
            let mail = mail.map_err(|error| Error::Internal(format!("a mail did not render: {}", error.kind())))?;
            let content =
                |text: String| Content::builder().data(text).charset("UTF-8").build().map_err(Error::internal);
            let body = Body::builder().text(content(mail.text)?).html(content(mail.html)?).build();
            let message = Message::builder().subject(content(mail.subject)?).body(body).build();
            let call = (self.aws().ses().send_email())
                .from_email_address(self.settings().required("MAIL_FROM")?)
                .set_reply_to_addresses(self.settings().get("SUPPORT_EMAIL").map(|address| vec![address.to_owned()]))
                .destination(Destination::builder().to_addresses(letter.to.as_str()).build())
                .content(EmailContent::builder().simple(message).build());
            call.send().await.map_err(|error| failed("SES", "SendEmail", &error))?;
            Ok(())
        })
    }
}
