use schemars::JsonSchema;
use serde::Serialize;
use serde_json::json;
use shared::{
    Result,
    domain::{
        Time,
        audit::AuditAction,
        document::{Document, FileType},
        id::{DocumentId, OrganizationId},
        lifecycle::{IncludeRemoved, check_ancestor},
        module::Module,
        organization::{
            Organization, OrganizationSummary,
            profile::{Brand, ProfileChanges},
            saga::License,
        },
        parse::Invalid,
        refusal::{Problems, Refusal},
        role::{MerchantRole, Permission},
    },
    http::{Answer, Cx, Json, Query, Reply},
    route,
    store::{Tx, keys},
    tenancy::Insider,
};

route! {
    name: "organization", path: "/organizations/{organization_id}", size: Large, needs: [Read, Query, Save, KeepUploads];
    GET read -> [200], "An organization, by id or slug";
    PATCH update -> [200], "Change an organization's profile and attachments in one save";
}

/// Attachments and the license are null for a caller without `view_all_data`.
#[derive(Serialize, JsonSchema)]
struct OrganizationDetail {
    #[serde(flatten)]
    summary: OrganizationSummary,
    /// What the caller may do here.
    permissions: Vec<Permission>,
    modules: Vec<Module>,
    attachments: Option<Vec<OrganizationAttachment>>,
    /// Only with `include_removed`.
    removed_attachments: Option<Vec<OrganizationAttachment>>,
    /// Only administrative onboarding issues one.
    license: Option<License>,
}

#[derive(Serialize, JsonSchema)]
struct OrganizationAttachment {
    id: DocumentId,
    name: String,
    content_type: FileType,
    size: u64,
    uploaded_at: Time,
}

async fn read(cx: Cx, insider: Insider, Query(query): Query<IncludeRemoved>) -> Reply<OrganizationDetail> {
    let (organization, sees_all) = (&insider.organization, insider.has(Permission::ViewAllData));
    let attachments = match sees_all {
        true => Some(cx.store().attachments(organization.id, &organization.attachments).await?),
        false => None,
    };
    let mut detail = detail(&cx, &insider, organization.edit(), attachments).await?;
    if sees_all && query.include_removed == Some(true) {
        detail.removed_attachments = Some(shown(cx.store().removed_attachments(organization).await?));
    }
    Ok(Answer::new(detail))
}

async fn update(cx: Cx, insider: Insider, body: Json<(Brand<ProfileChanges>,)>) -> Reply<OrganizationDetail> {
    insider.check(Permission::ManageOrganization)?;
    let Brand::<ProfileChanges>(mut changes) = body.read()?;
    let (before, edits) = (&insider.organization, changes.attachments.take().unwrap_or_default());
    let (mut organization, mut tx, mut problems) = (before.edit(), insider.tx(&cx), Problems::default());
    changes.apply(&mut organization, &mut problems)?;
    let attachments = cx.store().edit_attachments(&mut tx, &mut organization, edits, &mut problems).await?;
    problems.into_result()?;
    if organization.slug != before.slug {
        cx.store().require_free_slug("slug", &organization.slug).await?;
    }
    if let Some(parent) = organization.parent.filter(|parent| Some(*parent) != before.parent) {
        hold_ancestors(&cx, &mut tx, &insider, parent).await?;
    }

    organization.setup.profile_completed_at.get_or_insert(tx.now);
    let organization = tx.save_organization(Some(before), &organization);
    let data = json!({ "slug": organization.slug, "attachment_ids": organization.attachments });
    tx.audit(organization.id, &insider.actor(), AuditAction::ProfileUpdated, data);
    cx.commit(tx, detail(&cx, &insider, organization, Some(attachments)).await?).await
}

/// Every level above must stay as it was read, or two moves at once could close a cycle between them.
async fn hold_ancestors(cx: &Cx, tx: &mut Tx, insider: &Insider, parent: OrganizationId) -> Result<()> {
    let unknown =
        || Refusal::invalid("parent_id", Invalid::new("unknown_organization", "is not an organization that you own"));
    let is_owner = insider.user.membership(parent).is_some_and(|membership| membership.role == MerchantRole::Owner);
    if insider.member.is_some() && !is_owner {
        return Err(unknown().into());
    }
    let (mut next, mut level) = (Some(parent), 0);
    while let Some(id) = next {
        check_ancestor(insider.organization.id, id, level)?;
        let ancestor = cx.store().organization(id).await?.ok_or_else(unknown)?;
        tx.unchanged(&ancestor);
        (next, level) = (ancestor.parent, level + 1);
    }
    Ok(())
}

async fn detail(
    cx: &Cx,
    insider: &Insider,
    organization: Organization,
    attachments: Option<Vec<Document>>,
) -> Result<OrganizationDetail> {
    let license = match insider.has(Permission::ViewAllData) {
        true => cx.store().get::<License>(keys::organization::license(organization.id)).await?,
        false => None,
    };
    Ok(OrganizationDetail {
        modules: organization.modules.clone(),
        summary: OrganizationSummary::of(organization, insider.role()),
        permissions: insider.permissions(),
        attachments: attachments.map(shown),
        removed_attachments: None,
        license: license.map(|license| license.value),
    })
}

fn shown(documents: Vec<Document>) -> Vec<OrganizationAttachment> {
    let show = |Document { id, name, file_type, size, uploaded_at, .. }| OrganizationAttachment {
        id,
        name,
        content_type: file_type,
        size,
        uploaded_at,
    };
    documents.into_iter().map(show).collect()
}
