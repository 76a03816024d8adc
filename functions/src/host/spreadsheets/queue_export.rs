use schemars::JsonSchema;
use screening::sheet::Writer;
use serde::Serialize;
use serde_json::{Value, json};
use shared::{
    Result,
    auth::Staff,
    choice, crypto,
    domain::{audit::AuditAction, entries::Both},
    http::{Cx, Paged, Query, Reply},
    input, route,
    store::{
        audit::Subject,
        listing::{Cursor, Window},
    },
};

use super::workbook::{self, Cell, Workbook};
use crate::review::queue::QueueFilters;

route! {
    name: "queue-export", path: "/platform/exports/signups", size: Large,
    needs: [Query, Index, Put, PutObjects("exports/"), GetObjects("exports/")];
    GET export -> [200], "The queue as a CSV or XLSX file, under the same filters as the list. It takes `cursor`, and no pages";
}

const MOST_ROWS: usize = 20_000;

/// Each heading, and where its value is in a queue card.
const COLUMNS: [(&str, &str); 22] = [
    ("id", "/id"),
    ("origin", "/origin"),
    ("status", "/console_status"),
    ("company_name", "/company_name"),
    ("legal_name_ar", "/legal_name_ar"),
    ("country", "/country"),
    ("cr_number", "/cr_number"),
    ("contact_name", "/contact_name"),
    ("contact_email", "/contact_email"),
    ("contact_phone", "/contact_phone"),
    ("requested_modules", "/requested_modules"),
    ("assigned_to", "/assigned_to/name"),
    ("risk_level", "/risk_level"),
    ("risk_score", "/risk_score"),
    ("kyc_status", "/kyc_status"),
    ("monthly_volume", "/figures/monthly_volume"),
    ("volume_currency", "/figures/currency"),
    ("chargeback_rate", "/figures/chargeback_rate"),
    ("tenant_id", "/tenant_id"),
    ("created_at", "/created_at"),
    ("submitted_at", "/submitted_at"),
    ("status_since", "/status_since"),
];

choice! {
    enum ExportFormat { Csv = "csv", Xlsx = "xlsx" }
}

input! {
    struct Options {
        /// `csv` unless given. A spreadsheet drops the leading zeros of a CSV file's numbers, and keeps those of `xlsx`.
        format: Option<ExportFormat>,
    }
}

enum File {
    Csv(Writer),
    Xlsx(Workbook),
}

impl File {
    fn row(&mut self, cells: impl Iterator<Item = Cell>) {
        match self {
            Self::Csv(writer) => writer.row(&cells.map(Cell::into_text).collect::<Vec<_>>()),
            Self::Xlsx(workbook) => workbook.row(cells),
        }
    }

    /// Its bytes and their media type.
    fn finish(self) -> Result<(Vec<u8>, &'static str)> {
        Ok(match self {
            Self::Csv(writer) => (writer.finish().into_bytes(), "text/csv; charset=utf-8"),
            Self::Xlsx(sheet) => (sheet.finish()?, workbook::MEDIA_TYPE),
        })
    }
}

#[derive(Serialize, JsonSchema)]
struct QueueExport {
    /// A download link, good for an hour.
    url: String,
    rows: usize,
    /// There were more than 20,000 rows. Send this as `cursor` for the next file.
    cursor: Option<Cursor>,
    /// The search matched too many cases to read them all.
    truncated: bool,
}

async fn export(
    cx: Cx,
    staff: Staff,
    Query(Paged(start, Both(filters, options))): Query<Paged<Both<QueueFilters, Options>>>,
) -> Reply<QueueExport> {
    let mut window = Window { page: 1, per_page: 1000, cursor: start.cursor };
    let (format, headings, mut rows) =
        (options.format.unwrap_or(ExportFormat::Csv), COLUMNS.map(|(heading, _)| heading), 0);
    let mut file = match format {
        ExportFormat::Csv => File::Csv(Writer::new(&headings)),
        ExportFormat::Xlsx => File::Xlsx(Workbook::new(&headings)),
    };
    let truncated = loop {
        let page = filters.read_page(&cx, &staff, &window).await?;
        for card in &page.cards.entries {
            let card = serde_json::to_value(card)?;
            file.row(COLUMNS.iter().map(|(_, place)| cell(card.pointer(place).unwrap_or(&Value::Null))));
        }
        (rows, window.cursor) = (rows + page.cards.entries.len(), page.cards.next);
        if window.cursor.is_none() || rows >= MOST_ROWS {
            break page.truncated;
        }
    };

    let ((bytes, media_type), mut tx) = (file.finish()?, cx.tx());
    let sha256 = crypto::sha256(&bytes);
    let (key, name) = (format!("exports/queue/{sha256}"), format!("queue-{}.{format}", tx.now.date_naive()));
    cx.files().write(key.clone(), media_type, bytes).await?;
    let url = cx.files().download_url(&key, &name, media_type).await?;
    tx.audit(
        Subject::platform("exports"),
        &staff.actor(),
        AuditAction::QueueExported,
        json!({ "rows": rows, "sha256": sha256 }),
    );
    cx.commit(tx, QueueExport { url, rows, cursor: window.cursor, truncated }).await
}

fn cell(value: &Value) -> Cell {
    Cell::Text(match value {
        Value::Number(number) => return Cell::Number(number.clone()),
        Value::Null => String::new(),
        Value::String(text) => text.clone(),
        Value::Array(members) => members.iter().map(|member| cell(member).into_text()).collect::<Vec<_>>().join(" "),
        other => other.to_string(),
    })
}
