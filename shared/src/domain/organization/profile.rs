//! Changes to an organization's profile.

use schemars::SchemaGenerator;

use super::Organization;
use crate::{
    domain::{
        Locale,
        entries::Edit,
        field::{Line, Slug, Text, Website},
        id::OrganizationId,
        lifecycle::check_version,
        names::NameChanges,
        parse::Invalid,
        refusal::{Problems, Refusal},
    },
    input::{Input, Patch, Reader, Unchecked, Value, Whole},
};

pub const MOST_ATTACHMENTS: usize = 20;
pub const LARGEST_ATTACHMENT: u64 = 10 * 1024 * 1024;

const LEGAL_FACTS: [&str; 9] = [
    "business_type",
    "currency",
    "e_invoice",
    "finance_accounts",
    "tax_code",
    "tax_identity",
    "tax_method",
    "vat_number",
    "wallets",
];

/// An organization's fields. A legal or financial fact among them is refused, where ignoring it would lose it.
pub struct Brand<T>(pub T);

impl<T: Input> Input for Brand<T> {
    fn read(value: &Value, at: &mut Reader) -> Option<Self> {
        for fact in LEGAL_FACTS.into_iter().filter(|fact| !value[fact].is_null()) {
            at.check::<()>(
                fact,
                Err(Invalid::new("belongs_to_merchant", "belongs to a merchant, not to the organization")),
            );
        }
        T::read(value, at).map(Self)
    }

    fn schema(schemas: &mut SchemaGenerator) -> Value {
        T::schema(schemas)
    }
}

crate::input! {
    pub struct ProfileChanges {
        /// The version that was edited. If given, a newer one refuses the save.
        version: Option<Whole>,
        name: Option<NameChanges>,
        slug: Option<Slug>,
        locale: Option<Locale>,
        description: Patch<Text>,
        website: Patch<Website>,
        /// Another of your organizations, as the group that this one belongs to.
        parent_id: Patch<OrganizationId>,
        attachments: Option<Vec<Edit<AttachmentFields>>>,
    }

    pub struct AttachmentFields {
        /// The key of an upload, to add it.
        key: Option<Unchecked>,
        /// The name to download it under.
        name: Option<Line>,
    }
}

impl ProfileChanges {
    /// Applies all but the attachments, whose files the store has to check.
    pub fn apply(self, organization: &mut Organization, problems: &mut Problems) -> Result<(), Refusal> {
        check_version(self.version, organization.revision)?;
        if let Some(name) = problems.check("name", self.name.unwrap_or_default().apply(organization.name.clone())) {
            organization.name = name;
        }
        if let Some(slug) = self.slug {
            organization.slug = slug;
        }
        organization.locale = self.locale.unwrap_or(organization.locale);
        self.description.apply(&mut organization.description);
        self.website.apply(&mut organization.website);
        self.parent_id.apply(&mut organization.parent);
        Ok(())
    }
}
