//! Audits the download links that staff are given.

use serde::{Deserialize, Serialize};
use serde_json::json;

use crate::{
    Result, crypto,
    domain::{
        Time,
        audit::AuditAction,
        document::Document,
        id::{ApplicationId, UserId},
        user::User,
    },
    files::DOWNLOAD_LIFE,
    store::{Item, Key, Store, Tx, keys},
};

/// Says that the trail already records this person as holding links to these documents.
#[derive(Serialize, Deserialize)]
pub struct Viewing {
    application: ApplicationId,
    viewer: UserId,
    documents: String,
    at: Time,
}

impl Item for Viewing {
    const KIND: &'static str = "viewing";

    fn key(&self) -> Key {
        keys::application::viewing(self.application, self.viewer, &self.documents)
    }

    fn expires(&self) -> Option<Time> {
        Some(self.at + DOWNLOAD_LIFE)
    }
}

impl Store<'_> {
    /// Records that `viewer` was given links to `documents`: once in a link's life, however often the page is read.
    pub async fn audit_viewing(
        self,
        tx: &mut Tx,
        application: ApplicationId,
        viewer: &User,
        documents: &[&Document],
    ) -> Result<()> {
        let ids: Vec<String> = documents.iter().map(|document| document.id.to_string()).collect();
        let viewing = Viewing { application, viewer: viewer.id, documents: crypto::sha256(ids.concat()), at: tx.now };
        if !ids.is_empty() && self.row(viewing.key()).await?.is_none() {
            tx.create(&viewing);
            tx.audit(application, &viewer.into(), AuditAction::DocumentsOpened, json!({ "document_ids": ids }));
        }
        Ok(())
    }
}
