//! An organization's files. Each is an item that outlives its removal, and the organization lists the current ones.

use serde::{Deserialize, Serialize};

use crate::{
    Result,
    domain::{
        document::Document,
        entries::{Edit, Entry, reconcile},
        field::Line,
        id::{DocumentId, OrganizationId, Ulid},
        organization::{
            Organization,
            profile::{AttachmentFields, LARGEST_ATTACHMENT, MOST_ATTACHMENTS},
        },
        parse::Invalid,
        refusal::Problems,
    },
    files::Slot,
    store::{Item, Key, Range, Store, Tx, keys},
};

const MOST_REMOVED_SHOWN: usize = 200;

#[derive(Serialize, Deserialize)]
pub struct Attached {
    pub organization: OrganizationId,
    pub document: Document,
}

impl Item for Attached {
    const KIND: &'static str = "attachment";

    fn key(&self) -> Key {
        keys::organization::attachment(self.organization, self.document.id)
    }
}

impl Entry for Document {
    const LIST: &'static str = "attachments";
    const MOST: usize = MOST_ATTACHMENTS;

    fn id(&self) -> Ulid {
        self.id.0
    }
}

pub fn slot(organization: OrganizationId) -> Slot {
    Slot::new(organization, "attachment").limited_to(LARGEST_ATTACHMENT)
}

impl Store<'_> {
    /// Those of `ids` that are the organization's, in the same order.
    pub async fn attachments(self, organization: OrganizationId, ids: &[DocumentId]) -> Result<Vec<Document>> {
        let wanted: Vec<Key> = ids.iter().map(|id| keys::organization::attachment(organization, *id)).collect();
        let rows = self.rows(wanted.clone()).await?;
        wanted.iter().filter_map(|key| rows.get::<Attached>(key).transpose()).map(|it| Ok(it?.value.document)).collect()
    }

    /// The most recently uploaded of those that were removed.
    pub async fn removed_attachments(self, organization: &Organization) -> Result<Vec<Document>> {
        let range = Range::under(keys::organization::attachments(organization.id)).descending();
        let all = self.list::<Attached>(range, MOST_REMOVED_SHOWN).await?.into_iter().map(|it| it.value.document);
        Ok(all.filter(|document| !organization.attachments.contains(&document.id)).collect())
    }

    /// Checks and keeps new uploads, applies the edits, and gives the resulting list. Needs `KeepUploads`.
    pub async fn edit_attachments(
        self,
        tx: &mut Tx,
        organization: &mut Organization,
        edits: Vec<Edit<AttachmentFields>>,
        problems: &mut Problems,
    ) -> Result<Vec<Document>> {
        let id = organization.id;
        let mut documents = self.attachments(id, &organization.attachments).await?;
        // Enough to replace every file. Each new one is read whole, so a longer list is refused unread.
        if edits.len() > 2 * MOST_ATTACHMENTS {
            problems
                .add(Document::LIST, Invalid::new("too_many", format!("may have at most {MOST_ATTACHMENTS} entries")));
            return Ok(documents);
        }
        let wanted_back: Vec<DocumentId> = edits.iter().filter_map(Edit::restores).map(DocumentId).collect();
        let restorable = self.attachments(id, &wanted_back).await?;

        let mut checked = Vec::new();
        for Edit { marks, fields } in edits {
            let name = fields.name.as_ref().map(Line::as_str);
            let upload = match (marks.id, &fields.key) {
                (None, Some(key)) => Some(self.app.files().keep(&slot(id), &key.0, name).await?),
                (Some(_), Some(_)) => {
                    Some(Err(Invalid::new("not_allowed", "cannot replace a file: remove it, and add the new one")))
                }
                (_, None) => None,
            };
            checked.push(Edit { marks, fields: (upload, fields.name) });
        }
        reconcile(&mut documents, checked, &restorable, problems, |before, (upload, name), place| {
            let mut document =
                place.check("key", upload.or(before.clone().map(Ok)).unwrap_or(Err(Invalid::required())))?;
            if let Some(name) = name {
                document.name = document.file_type.file_name(name.as_str());
            }
            if before.as_ref() != Some(&document) {
                tx.put(&Attached { organization: id, document: document.clone() });
            }
            Some(document)
        });
        organization.attachments = documents.iter().map(|document| document.id).collect();
        Ok(documents)
    }
}
