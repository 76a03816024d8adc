use screening::{
    list::{self, File},
    sheet,
};
use shared::{
    auth::Admin,
    domain::{
        field::{Line, Slug},
        parse::Invalid,
        refusal::Refusal,
        screening::LARGEST_LIST,
    },
    files::{Slot, UploadTicket},
    http::{Answer, Body, Cx, Path, Query, Reply},
    input,
    input::{AtLeastOne, Whole},
    route,
};

use super::lists::{ScreeningList, audit_load};

route! {
    name: "screening-list-upload", path: "/platform/screening/lists/{name}/upload", size: Large,
    needs: [Read, Put, StageUploads, GetObjects("staging/"), PutObjects("lists/")];
    GET sign -> [200], "A URL to upload one file of a list to";
    POST load -> [200], "Load uploaded files as the list's new version";
}

pub(super) const MOST_FILES: usize = 4;

input! {
    struct ListFile {
        /// The file's size in bytes. If given, it is checked now and signed into the URL.
        size: Option<Whole<1>>,
    }

    struct ListUpload {
        /// The keys of all the list's files: sdn.csv and alt.csv for OFAC, and one file for the others.
        keys: AtLeastOne<Line>,
        /// The code page of a CSV file that is not Unicode, where it cannot be detected.
        encoding: Option<Line>,
        /// Load it although it is over a tenth smaller than the last version.
        accept_shrink: Option<bool>,
    }
}

fn slot(name: &Slug) -> Slot {
    Slot::new("screening", name).limited_to(LARGEST_LIST)
}

async fn sign(cx: Cx, _: Admin, Path((name,)): Path<(Slug,)>, Query(file): Query<ListFile>) -> Reply<UploadTicket> {
    cx.files().stage(slot(&name), file.size.map(|size| size.0)).await.map(Answer::new)
}

async fn load(
    cx: Cx,
    admin: Admin,
    Path((name,)): Path<(Slug,)>,
    Body(upload): Body<ListUpload>,
) -> Reply<ScreeningList> {
    if upload.keys.0.len() > MOST_FILES {
        return Err(
            Refusal::invalid("keys", Invalid::new("too_many", format!("may name at most {MOST_FILES} files"))).into()
        );
    }
    let refused = |field: &str, error: sheet::Error| {
        Refusal::invalid(field, Invalid::new(error.code, format!("is refused: {error}")))
    };
    let mut files = Vec::new();
    for (place, key) in upload.keys.0.iter().enumerate() {
        let field = format!("keys.{place}");
        let bytes =
            cx.files().staged(&slot(&name), key.as_str()).await?.map_err(|why| Refusal::invalid(&field, why))?;
        files.push(
            File::read(&bytes, upload.encoding.as_ref().map(Line::as_str)).map_err(|error| refused(&field, error))?,
        );
    }
    let edition = cx.edition(&list::join(files).map_err(|error| refused("keys", error))?)?;

    let (before, mut lists) = cx.store().screening_lists().await?;
    let (list, accept_shrink) = (lists.find_or_add(&name)?, upload.accept_shrink == Some(true));
    list.load(edition.version.clone(), accept_shrink).map_err(|why| Refusal::invalid("keys", why))?;
    // Written even if unchanged, so that uploading again mends a lost object.
    cx.keep_edition(edition).await?;
    let mut tx = cx.tx();
    audit_load(&mut tx, &admin.actor(), list, accept_shrink);
    let shown = ScreeningList::of(list, tx.now);
    tx.save_lists(before.as_ref(), &lists);
    cx.commit(tx, shown).await
}
