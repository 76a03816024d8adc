//! A merchant's sale channels and categories. They are one item, so that any number of changes is one write.

use std::collections::HashSet;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::{
    Merchant, Outline,
    sector::{TOPPINGS, category_templates},
};
use crate::domain::{
    Time,
    entries::{Edit, Entry, Place, reconcile},
    field::Slug,
    id::{MerchantId, Ulid},
    lifecycle::slug_taken,
    names::{NameChanges, Names, Wording},
    refusal::{Problems, Refusal},
};

crate::ids!(CategoryId, ChannelId);

const CHANNELS: [Wording; 2] = [["Offline", "داخل المتجر", "Tại chỗ"], ["Take away", "سفري", "Mang đi"]];

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Catalog {
    pub merchant: MerchantId,
    pub revision: u64,
    pub channels: Vec<Channel>,
    pub categories: Vec<Category>,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
#[schemars(rename = "SaleChannel")]
pub struct Channel {
    pub id: ChannelId,
    pub slug: Slug,
    pub name: Names,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
#[schemars(rename = "ProductCategory")]
pub struct Category {
    pub id: CategoryId,
    pub name: Names,
    /// A group of extras, such as toppings, rather than of products.
    pub is_add_on: bool,
}

impl Entry for Channel {
    const LIST: &'static str = "channels";
    const MOST: usize = 50;

    fn id(&self) -> Ulid {
        self.id.0
    }
}

impl Entry for Category {
    const LIST: &'static str = "categories";
    const MOST: usize = 500;

    fn id(&self) -> Ulid {
        self.id.0
    }
}

crate::input! {
    pub struct ChannelFields {
        name: Option<NameChanges>,
        /// Made from the merchant's slug and the name, unless given.
        slug: Option<Slug>,
    }

    pub struct CategoryFields {
        name: Option<NameChanges>,
        is_add_on: Option<bool>,
    }
}

impl Catalog {
    pub fn empty(merchant: MerchantId) -> Self {
        Self { merchant, revision: 1, channels: Vec::new(), categories: Vec::new() }
    }

    pub fn default_for(merchant: &Merchant, now: Time) -> Self {
        let channel = |wording: Wording| Channel {
            id: ChannelId::generate(now),
            slug: merchant.slug.with_suffix(wording[0]),
            name: Names::worded(wording),
        };
        let category = |wording| Category {
            id: CategoryId::generate(now),
            name: Names::worded(wording),
            is_add_on: wording == TOPPINGS,
        };
        Self {
            channels: CHANNELS.map(channel).into(),
            categories: category_templates(merchant.industry, &merchant.sectors).into_iter().map(category).collect(),
            ..Self::empty(merchant.id)
        }
    }

    pub fn outline(&self) -> Outline {
        Outline { revision: self.revision, channels: self.channels.len(), categories: self.categories.len() }
    }

    /// Gives the removed channels. Slugs are compared after all edits, so that two channels can swap theirs.
    pub(super) fn edit_channels(
        &mut self,
        edits: Vec<Edit<ChannelFields>>,
        restorable: &[Channel],
        stem: &Slug,
        now: Time,
        problems: &mut Problems,
    ) -> Result<Vec<Channel>, Refusal> {
        let (mut named, mut unnamed) = (Vec::new(), Vec::new());
        let fill = |before: Option<Channel>, fields: ChannelFields, place: &mut Place| {
            let (id, slug, name) = match before {
                Some(channel) => (channel.id, Some(channel.slug), channel.name),
                None => (ChannelId::generate(now), None, Names::default()),
            };
            let name = place.check("name", fields.name.unwrap_or_default().apply(name))?;
            let slug = fields.slug.or(slug);
            match &slug {
                Some(slug) => named.push((format!("{}.slug", place.path), slug.clone())),
                None => unnamed.push(id),
            }
            Some(Channel { id, slug: slug.unwrap_or_else(|| stem.with_suffix(name.any())), name })
        };
        let removed = reconcile(&mut self.channels, edits, restorable, problems, fill);
        if !problems.is_empty() {
            return Ok(removed);
        }

        let (generated, chosen): (Vec<_>, Vec<_>) = self.channels.iter_mut().partition(|it| unnamed.contains(&it.id));
        let is_shared = |slug: &Slug| chosen.iter().filter(|channel| channel.slug == *slug).count() > 1;
        if let Some((path, slug)) = named.iter().rfind(|(_, slug)| is_shared(slug)) {
            return Err(slug_taken(path, slug));
        }
        let mut taken: HashSet<Slug> = chosen.iter().map(|channel| channel.slug.clone()).collect();
        for channel in generated {
            let (wanted, mut number) = (channel.slug.clone(), 1);
            while !taken.insert(channel.slug.clone()) {
                number += 1;
                channel.slug = wanted.with_suffix(&number.to_string());
            }
        }
        Ok(removed)
    }

    /// Gives the removed categories.
    pub(super) fn edit_categories(
        &mut self,
        edits: Vec<Edit<CategoryFields>>,
        restorable: &[Category],
        now: Time,
        problems: &mut Problems,
    ) -> Vec<Category> {
        reconcile(&mut self.categories, edits, restorable, problems, |before, fields, place| {
            let blank = || Category { id: CategoryId::generate(now), name: Names::default(), is_add_on: false };
            let Category { id, name, is_add_on } = before.unwrap_or_else(blank);
            let name = place.check("name", fields.name.unwrap_or_default().apply(name))?;
            Some(Category { id, name, is_add_on: fields.is_add_on.unwrap_or(is_add_on) })
        })
    }
}
