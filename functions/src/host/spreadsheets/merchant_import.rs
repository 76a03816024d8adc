use std::collections::{BTreeMap, HashMap};

use futures::future::try_join;
use schemars::JsonSchema;
use screening::sheet::{self, Row};
use serde::Serialize;
use shared::{
    Error, Result, choice,
    domain::{
        field::{Line, Slug},
        id::MerchantId,
        merchant::{Merchant, save::MerchantFields},
        parse::Invalid,
        refusal::Problems,
        role::Permission,
    },
    http::{Answer, Caller, Cx, Query, Reply, Spreadsheet},
    input, route,
    store::{
        keys,
        merchant::{MerchantSlug, combined::LARGEST_BATCH},
        retry,
    },
    tenancy::Insider,
};

use super::merchant_rows::{fields_of, note, read_sheet, slug_of};
use crate::merchant::list::{OnBehalf, add};

route! {
    name: "merchant-imports", path: "/organizations/{organization_id}/merchant-imports", size: Large,
    needs: [Read, Query, Put, Count, Check, Secret(FieldKeys), Secret(FingerprintKey)];
    POST import -> [200] Unkeyed, "Add merchants from a CSV file, which is the body. Safe to repeat";
}

input! {
    struct Options {
        /// Check every row and write nothing.
        dry_run: Option<bool>,
        /// Such as `windows-1256`, for a file whose encoding cannot be detected.
        encoding: Option<Line>,
    }
}

choice! {
    enum RowOutcome {
        Created = "created",
        /// In a dry run: it would be created.
        Ready = "ready",
        /// The organization has a merchant with this slug, which is left as it is.
        Exists = "exists",
        Invalid = "invalid",
    }
}

#[derive(Serialize, JsonSchema)]
struct ImportReport {
    dry_run: bool,
    counts: BTreeMap<RowOutcome, usize>,
    /// Headings that are not known, and may be misspelt.
    ignored_columns: Vec<String>,
    rows: Vec<ImportRow>,
}

#[derive(Serialize, JsonSchema)]
struct ImportRow {
    /// As an editor numbers it.
    line: usize,
    name: String,
    slug: Option<Slug>,
    outcome: RowOutcome,
    merchant_id: Option<MerchantId>,
    errors: Vec<CellError>,
}

#[derive(Serialize, JsonSchema)]
struct CellError {
    column: String,
    code: &'static str,
    message: String,
}

/// One row on its way through the import.
struct Entry {
    row: Option<Row>,
    line: usize,
    slug: Option<Slug>,
    problems: Problems,
    /// The merchant that it turned out to be, and whether this import made it.
    merchant: Option<(MerchantId, RowOutcome)>,
}

async fn import(
    cx: Cx,
    insider: Insider,
    Query(options): Query<Options>,
    Spreadsheet(file): Spreadsheet,
) -> Reply<ImportReport> {
    insider.check(Permission::ManageOrganization)?;
    let sheet = read_sheet(&file, options.encoding.as_ref().map(Line::as_str))?;
    let (mut entries, dry_run) = (entries(sheet.rows), options.dry_run == Some(true));
    let slugs = entries.iter().filter_map(|entry| entry.slug.clone()).collect();
    let (headquarter, holders) =
        try_join(cx.store().headquarter(&insider.organization), holders(&cx, &insider, slugs)).await?;
    for entry in &mut entries {
        check(&cx, &headquarter, entry, &holders).await?;
    }
    let mut ready: Vec<&mut Entry> = entries.iter_mut().filter(|entry| !dry_run && entry.is_ready()).collect();
    // One after the other, as each batch extends the organization's audit trail.
    for batch in ready.chunks_mut(LARGEST_BATCH) {
        let merchants = retry(|| create(&cx, batch)).await?;
        for entry in batch {
            entry.merchant = entry.slug.as_ref().and_then(|slug| merchants.get(slug)).copied();
        }
    }

    let rows: Vec<ImportRow> = entries.into_iter().map(Entry::into_report).collect();
    let count = |outcome: &RowOutcome| (*outcome, rows.iter().filter(|row| row.outcome == *outcome).count());
    let counts = RowOutcome::ALL.iter().map(count).collect();
    Ok(Answer::new(ImportReport { dry_run, counts, ignored_columns: sheet.ignored, rows }))
}

fn entries(rows: Vec<Result<Row, sheet::Error>>) -> Vec<Entry> {
    let mut lines: BTreeMap<Slug, usize> = BTreeMap::new();
    let entry = |row: Result<Row, sheet::Error>| {
        let line = row.as_ref().map_or_else(|error| error.line.unwrap_or_default(), |row| row.line);
        let mut problems = Problems::default();
        let row = problems.check("row", row.map_err(|error| Invalid::new(error.code, error.message)));
        let slug = row.as_ref().and_then(slug_of);
        let first = slug.clone().map_or(line, |slug| *lines.entry(slug).or_insert(line));
        if first != line {
            let why = format!("is the same merchant as line {first}: give one of them its own code or slug");
            problems.add("row", Invalid::new("duplicate", why));
        }
        Entry { row, line, slug, problems, merchant: None }
    };
    rows.into_iter().map(entry).collect()
}

type Merchants = HashMap<Slug, (MerchantId, RowOutcome)>;

/// The merchants that already have these slugs.
async fn holders(cx: &Cx, insider: &Insider, slugs: Vec<Slug>) -> Result<Merchants> {
    let rows =
        cx.store().rows(slugs.iter().map(|slug| keys::merchant::slug(insider.organization.id, slug)).collect()).await?;
    let markers = rows.0.values().map(|row| Ok(row.open::<MerchantSlug>()?.value));
    markers.map(|marker| marker.map(|it| (it.slug, (it.merchant, RowOutcome::Exists)))).collect()
}

/// Tries a row under the API's own rules.
async fn check(cx: &Cx, headquarter: &Merchant, entry: &mut Entry, holders: &Merchants) -> Result<()> {
    if !entry.is_ready() {
        return Ok(());
    }
    entry.merchant = entry.slug.as_ref().and_then(|slug| holders.get(slug)).copied();
    if entry.merchant.is_some() {
        return Ok(());
    }
    // Cells that do not parse are left out of the second try, so that the others are still checked.
    if let Err(Error::Refused(refusal)) = entry.fields() {
        note(&mut entry.problems, *refusal);
    }
    // A row without a slug lacks a name or has a bad slug, so it is refused whatever stands in.
    let slug = entry.slug.clone().unwrap_or_else(|| headquarter.slug.clone());
    match cx.store().draft_merchant(headquarter, entry.fields()?, slug, cx.now()).await {
        Err(Error::Refused(refusal)) => note(&mut entry.problems, *refusal),
        outcome => drop(outcome?),
    }
    Ok(())
}

/// One transaction for a batch of good rows. The caller and the slugs are read again, as an import takes a while.
async fn create(cx: &Cx, batch: &[&mut Entry]) -> Result<Merchants> {
    let insider = Insider::identify(cx).await?;
    insider.check(Permission::ManageOrganization)?;
    let mut merchants = holders(cx, &insider, batch.iter().filter_map(|entry| entry.slug.clone()).collect()).await?;
    let is_new = |entry: &&&mut Entry| entry.slug.as_ref().is_some_and(|slug| !merchants.contains_key(slug));
    let fields = batch.iter().filter(is_new).map(|entry| Ok((entry.line.to_string(), entry.fields()?)));
    let fields = fields.collect::<Result<Vec<_>>>()?;
    if !fields.is_empty() {
        let (tx, shops) = match add(cx, &insider, fields, OnBehalf { owner_id: None }).await {
            Err(Error::Refused(refusal)) if refusal.code.name == "SLUG_TAKEN" => return Err(Error::Stale),
            outcome => outcome?,
        };
        cx.store().commit(tx).await?;
        merchants.extend(shops.into_iter().map(|shop| (shop.merchant.slug, (shop.merchant.id, RowOutcome::Created))));
    }
    Ok(merchants)
}

impl Entry {
    fn is_ready(&self) -> bool {
        self.problems.is_empty() && self.merchant.is_none()
    }

    fn fields(&self) -> Result<MerchantFields> {
        let row = self.row.as_ref().ok_or_else(|| Error::internal("an unreadable row was imported"))?;
        Ok(fields_of(row, self.slug.as_ref(), &self.problems)?)
    }

    fn into_report(self) -> ImportRow {
        let pending = if self.problems.is_empty() { RowOutcome::Ready } else { RowOutcome::Invalid };
        let errors = self.problems.0.into_iter().flat_map(|(column, reasons)| {
            let error =
                move |why: Invalid| CellError { column: column.clone(), code: why.code, message: why.to_string() };
            reasons.into_iter().map(error)
        });
        ImportRow {
            line: self.line,
            name: self.row.map(|row| row.get("name").chars().take(60).collect()).unwrap_or_default(),
            slug: self.slug,
            outcome: self.merchant.map_or(pending, |(_, outcome)| outcome),
            merchant_id: self.merchant.map(|(id, _)| id),
            errors: errors.collect(),
        }
    }
}
