use shared::{
    auth::Admin,
    domain::{
        field::{Line, Slug},
        parse::Invalid,
        refusal::Refusal,
        screening::{LARGEST_LIST, ListKind, MOST_LIST_FILES, Threshold},
    },
    files::{Slot, UploadTicket},
    http::{Answer, Body, Cx, Path, Query, Reply},
    input,
    input::{AtLeastOne, Whole},
    route,
};

use super::{
    lists::{ScreeningList, audit_load},
    reading::Reading,
};

route! {
    name: "screening-list-upload", path: "/platform/screening/lists/{name}/upload", size: Large,
    needs: [Read, Put, StageUploads, GetObjects("staging/"), PutObjects("lists/")];
    GET sign -> [200], "A URL to upload one file of a list to";
    POST load -> [200], "Load uploaded files as the list's new version";
}

input! {
    struct ListFile {
        /// The file's size in bytes. If given, it is checked now and signed into the URL.
        size: Option<Whole<1>>,
    }

    struct ListUpload {
        /// The keys of all the list's files: up to four for each of OFAC's lists, and one for the others.
        keys: AtLeastOne<Line>,
        /// The code page of a CSV file that is not Unicode, where it cannot be detected.
        encoding: Option<Line>,
        /// Load it although it is over a tenth smaller than the last version.
        accept_shrink: Option<bool>,
        /// `sanctions` for a new list.
        kind: Option<ListKind>,
        /// The least score that is a hit. 0.8 for a new list.
        threshold: Option<Threshold>,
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
    if upload.keys.0.len() > MOST_LIST_FILES {
        return Err(Refusal::invalid(
            "keys",
            Invalid::new("too_many", format!("may name at most {MOST_LIST_FILES} files")),
        )
        .into());
    }
    let (_, mut lists) = cx.store().screening_lists().await?;
    lists.find_or_add(&name)?;
    let mut reading = Reading::new(&lists, &name);
    for (place, key) in upload.keys.0.iter().enumerate() {
        let refused = |why| Refusal::invalid(&format!("keys.{place}"), why);
        let bytes = cx.files().staged(&slot(&name), key.as_str()).await?.map_err(refused)?;
        reading.add(&bytes, upload.encoding.as_ref().map(Line::as_str)).map_err(refused)?;
    }
    let refused = |why| Refusal::invalid("keys", why);
    let edition = cx.edition(reading.contents().map_err(refused)?)?;

    // Reading may have taken seconds, in which another list can have changed.
    let (before, mut lists) = cx.store().screening_lists().await?;
    let accept_shrink = upload.accept_shrink == Some(true);
    reading.load(&mut lists, &edition.version, accept_shrink)?.map_err(refused)?;
    let list = lists.find_or_add(&name)?;
    (list.kind, list.threshold) = (upload.kind.or(list.kind), upload.threshold.unwrap_or(list.threshold));
    // Written even if unchanged, so that uploading again mends a lost object.
    cx.keep_edition(edition).await?;
    let mut tx = cx.tx();
    audit_load(&mut tx, &admin.actor(), list, accept_shrink);
    let shown = ScreeningList::of(list, tx.now);
    tx.save_lists(before.as_ref(), &lists);
    cx.commit(tx, shown).await
}
