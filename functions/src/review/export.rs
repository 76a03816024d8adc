use std::collections::BTreeMap;

use futures::{
    StreamExt, TryStreamExt,
    stream::{self, BoxStream},
};
use schemars::JsonSchema;
use serde::Serialize;
use serde_json::{Map, Value, json};
use shared::{
    Error, Result,
    auth::Reviewer,
    crypto::sha256,
    domain::{
        Time,
        application::{Application, card::Card},
        audit::AuditAction,
        case_file::{
            amendment::Amendment,
            approval::{account_of, parts_of},
            archive::{Contents, FORMAT, Manifest, TRAIL, document_path, part_path},
            packer::Packer,
        },
        document::Document,
        id::{ApplicationId, DocumentId},
    },
    files::{DOWNLOAD_LIFE, Files, TRANSFERS_AT_ONCE},
    http::{Cx, Path, Reply},
    route,
    store::audit::Entry,
};

route! {
    name: "case-export", path: "/platform/signups/{id}/export", size: Large,
    needs: [Read, Query, Put, GetObjects("documents/"), GetObjects("exports/"), PutObjects("exports/"),
        Secret(FieldKeys), Secret(FingerprintKey), Secret(LinkKeys)];
    POST export -> [201], "Export a case as one signed archive";
}

#[derive(Serialize, JsonSchema)]
struct CaseExport {
    download_url: String,
    expires_at: Time,
    /// Of the archive. The audit trail records it too.
    sha256: String,
    /// For `gangway verify-case --key`. It is the same for every export of this deployment.
    public_key: String,
}

/// By their paths in the archive. Together they can outgrow the function's memory, so they are read a few at a time.
type Documents = BTreeMap<String, Document>;

async fn export(cx: Cx, staff: Reviewer, Path((id,)): Path<(ApplicationId,)>) -> Reply<CaseExport> {
    // The trail is read first, so that every approval that it names is there to be read after it.
    let trail = cx.store().trail(&id.into(), usize::MAX).await?;
    let application = cx.store().application(id).await?;
    let (contents, documents) = gather(&cx, &application, &trail).await?;

    let signer = cx.archive_signer().await?;
    let manifest = Manifest {
        format: FORMAT,
        application_id: id,
        exported_at: cx.now(),
        events: trail.last().map_or(0, |last| last.sequence),
        last_event: trail.last().map(|last| last.hash.clone()).unwrap_or_default(),
        files: (contents.iter().map(|(path, bytes)| (path.clone(), sha256(bytes))))
            .chain(documents.iter().map(|(path, document)| (path.clone(), document.sha256.clone())))
            .collect(),
        public_key: signer.public_key(),
    };
    let packer = signer.seal(&manifest, contents).map_err(Error::internal)?;
    let key = format!("exports/{id}/{}.zip", DocumentId::generate(cx.now()));
    let hash = cx.files().write_pieces(&key, "application/zip", pieces(cx.files(), packer, documents)).await?;
    let download_url = cx.files().download_url(&key, &format!("case-{id}.zip"), "application/zip").await?;

    let mut tx = cx.tx();
    tx.audit(id, &staff.actor(), AuditAction::CaseExported, json!({ "sha256": hash, "events": manifest.events }));
    let expires_at = tx.now + DOWNLOAD_LIFE;
    cx.commit_sealed(tx, CaseExport { download_url, expires_at, sha256: hash, public_key: manifest.public_key }).await
}

async fn gather(cx: &Cx, application: &Application, trail: &[Entry]) -> Result<(Contents, Documents)> {
    let screened = cx.store().screened(application.id).await?;
    let lines = trail.iter().map(|entry| Ok(serde_json::to_string(entry)? + "\n")).collect::<Result<String>>()?;
    let mut contents = Contents::from([
        (TRAIL.to_owned(), lines.into_bytes()),
        ("current/case.json".to_owned(), serde_json::to_vec_pretty(&Card::from(application))?),
        ("current/hits.json".to_owned(), serde_json::to_vec_pretty(&screened.case.hits)?),
        (
            "current/payout_accounts.json".to_owned(),
            serde_json::to_vec_pretty(&payout_accounts(cx, application, trail).await?)?,
        ),
    ]);
    let checks = cx.store().checks(&cx.tx(), application).await?.all();
    for (part, text) in parts_of(application, &screened.case, &checks) {
        contents.insert(format!("current/{part}.json"), text.into_bytes());
    }
    let approvals = cx.store().opened_approvals(application.id).await?;
    for approval in &approvals {
        let parts = approval.parts.iter();
        contents
            .extend(parts.map(|(part, text)| (part_path(approval.evidence.version, part), text.clone().into_bytes())));
    }
    let bank_change = cx.store().bank_change(application.id).await?;
    let (amendments, waiting) = (cx.store().amendments(application.id, usize::MAX).await?, application.proposal());
    for Amendment { version, proposal, accepted, notes, decided_by, decided_at, .. } in &amendments {
        let decision =
            json!({ "accepted": accepted, "notes": notes, "decided_by": decided_by, "decided_at": decided_at });
        // The very bytes whose hash is in the decision's audit event.
        contents.insert(format!("amendments/{version}/proposal.json"), serde_json::to_vec(proposal)?);
        contents.insert(format!("amendments/{version}/decision.json"), serde_json::to_vec_pretty(&decision)?);
    }
    if let Some(proposal) = &waiting {
        contents.insert("current/proposal.json".to_owned(), serde_json::to_vec_pretty(proposal)?);
    }
    let proposed = amendments.iter().map(|it| &it.proposal).chain(&waiting).flat_map(|proposal| proposal.documents());
    let current = application.case_documents().into_iter().map(|(_, document)| document);
    let documents = current.chain(proposed).chain(approvals.iter().flat_map(|approval| &approval.documents));
    let documents = documents.chain(bank_change.as_ref().and_then(|change| change.proof()));
    Ok((contents, documents.map(|document| (document_path(document), document.clone())).collect()))
}

/// The archive's bytes, as each document arrives.
fn pieces(files: Files<'_>, packer: Packer, documents: Documents) -> BoxStream<'_, Result<Vec<u8>>> {
    let read = move |(path, document): (String, Document)| async move {
        Ok::<_, Error>((path, files.read(&document.key).await?))
    };
    let arrivals = stream::iter(documents).map(read).buffered(TRANSFERS_AT_ONCE).boxed();
    let pieces = stream::try_unfold(Some((packer, arrivals)), |state| async move {
        let Some((mut packer, mut arrivals)) = state else { return Ok(None) };
        Ok(Some(match arrivals.try_next().await? {
            Some((path, bytes)) => (packer.add(&path, &bytes).map_err(Error::internal)?, Some((packer, arrivals))),
            None => (packer.finish().map_err(Error::internal)?, None),
        }))
    });
    pieces.boxed()
}

/// Every account that was submitted, asked for or replaced, gathered from the trail, and what became of each request.
async fn payout_accounts(cx: &Cx, application: &Application, trail: &[Entry]) -> Result<Value> {
    let mut history = Vec::new();
    for Entry { sequence, event, .. } in trail {
        let mut data: Map<String, Value> = serde_json::from_str(event.data.get())?;
        data.retain(|name, _| name.ends_with("_account") || name == "change_id");
        if !data.is_empty() {
            history.push(json!({ "audit_event": sequence, "at": event.at, "action": event.action, "data": data }));
        }
    }
    let latest = cx.store().bank_change_now(&mut cx.tx(), application).await?;
    let latest =
        latest.map(|(_, it)| json!({ "change_id": it.id, "status": it.status, "account": account_of(&it.bank) }));
    Ok(json!({ "current": account_of(&application.answers), "latest_request": latest, "history": history }))
}
