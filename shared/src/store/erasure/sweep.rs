//! Removes what an erasure has left to do. It goes by partition, index and prefix and not by kind, so an item or a file
//! of a new kind goes with the rest. Each page commits by itself, and a pass that broke off starts again from the top.

use serde_json::json;

use super::{Erasure, LAST_PASS_AFTER};
use crate::{
    Result,
    domain::{
        audit::AuditAction,
        event::{Event, MemberFacts},
        host::webhook::Delivery,
        id::{ApplicationId, OrganizationId, Ulid},
        merchant::Merchant,
        organization::Organization,
        retention::erased_slug,
        team::Member,
        timer::TimerKind,
        user::UserStatus,
    },
    store::{
        Index, Item, Key, Range, Row, Store, Stored, Tx,
        alerts::Alert,
        audit::{Actor, Entry, Head, Subject},
        host::{changes::Change, feed::Logged},
        keys,
        organization::tally,
        outbox::Published,
        retry,
    },
};

/// A transaction holds 4 MB, and an item up to 400 KB.
const PAGE: usize = 10;
/// Each is followed by the id of a case or an organization.
const FILE_PREFIXES: [&str; 3] = ["documents", "staging", "exports"];
const QUEUE_EXPORTS: &str = "exports/queue/";

/// The next page of a range, with the items that have expired and that DynamoDB has yet to remove.
struct Pages(Option<Range>);

impl Pages {
    fn of(range: Range) -> Self {
        Self(Some(Range { with_expired: true, ..range }))
    }

    async fn next(&mut self, store: Store<'_>) -> Result<Option<Vec<Row>>> {
        let Some(range) = self.0.take() else { return Ok(None) };
        let rows = store.query(range.clone(), PAGE).await?;
        let after = rows.get(PAGE - 1).map(|last| last.position(range.index).to_owned());
        self.0 = after.map(|after| Range { after: Some(after), ..range });
        Ok(Some(rows))
    }
}

impl Tx {
    /// Removes an item of any kind. Only one that is counted or numbered elsewhere needs more.
    fn discard(&mut self, row: &Row) -> Result<()> {
        match row.kind.as_str() {
            Alert::KIND => {
                let alert = row.open::<Alert>()?;
                self.delete(&alert);
                self.save_alert(alert.application, alert.kind, Some(alert.since), None);
            }
            // The host's logs are counted and numbered, so an event stays in them, without its slug.
            Delivery::KIND => {
                let delivery = row.open::<Delivery>()?;
                let mut event: Published = serde_json::from_str(&delivery.payload)?;
                event.erase_slug();
                self.replace(&delivery, &Delivery { payload: serde_json::to_string(&event)?, ..delivery.edit() });
            }
            Logged::KIND => {
                let mut logged = row.open::<Logged>()?;
                logged.value.event.erase_slug();
                self.replace(&logged, &logged.value);
            }
            // It is how the host's lists tell of the erasure.
            Change::KIND => {}
            _ => self.remove(row.key.clone()),
        }
        Ok(())
    }
}

impl Store<'_> {
    /// Needs `Query`, `Index`, `Save`, `EraseObjects` and `GetObjects("exports/")`.
    pub async fn finish_erasure(self, job: Erasure) -> Result<()> {
        match job {
            Erasure::Case { application } => self.sweep_case(application).await,
            Erasure::Organization { organization } => self.sweep_organization(organization).await,
            Erasure::Account { user, organizations, draft } => self.sweep_account(user, &organizations, draft).await,
        }
    }

    async fn sweep_case(self, id: ApplicationId) -> Result<()> {
        let (began, application) = (self.app.now(), self.application(id).await?);
        if !application.is_erased() {
            return Ok(());
        }
        let timer = keys::timer::timer(id, TimerKind::Erasure);
        self.clear_partition(application.key().pk, &[application.key(), timer]).await?;
        self.clear_listed(id.0).await?;
        self.empty_trail(&id.into()).await?;
        self.erase_files(id.0).await?;
        self.app.files().erase_those_naming(QUEUE_EXPORTS, &id.to_string()).await?;
        if let Some(organization) = application.organization() {
            self.sweep_organization(organization).await?;
        }
        let mut tx = self.app.tx();
        if began >= application.status_since + LAST_PASS_AFTER {
            tx.clear_timer(id, TimerKind::Erasure);
        }
        self.commit(tx).await
    }

    async fn sweep_organization(self, id: OrganizationId) -> Result<()> {
        let Some(organization) = self.organization(id).await?.filter(|it| it.is_erased()) else { return Ok(()) };
        let mut members = Pages::of(Range::under(keys::team::members(id)));
        while let Some(rows) = members.next(self).await? {
            for row in &rows {
                retry(|| self.dismiss(&organization, row.key.clone())).await?;
            }
        }
        let mut merchants = Pages::of(Range::under(keys::merchant::merchants(id)));
        while let Some(rows) = merchants.next(self).await? {
            let mut tx = self.app.tx();
            for row in &rows {
                self.drop_merchant(&mut tx, &organization, &row.open::<Merchant>()?).await?;
            }
            self.commit(tx).await?;
        }
        let headquarter = organization.headquarter;
        let kept = [
            organization.key(),
            keys::organization::tally(id),
            keys::merchant::merchant(id, headquarter),
            keys::merchant::slug(id, &erased_slug(headquarter)),
        ];
        self.clear_partition(organization.key().pk, &kept).await?;
        self.clear_listed(id.0).await?;
        self.empty_trail(&id.into()).await?;
        self.erase_files(id.0).await
    }

    /// Someone who was only ever invited has an account for this business's sake alone, and it goes too.
    async fn dismiss(self, organization: &Organization, member: Key) -> Result<()> {
        let Some(member) = self.get::<Member>(member).await? else { return Ok(()) };
        let (mut tx, organization_id, user_id) = (self.app.tx(), organization.id, member.user);
        tx.delete(&member);
        tx.count_member(&member, -1);
        if let Some(before) = self.user(user_id).await?.filter(|user| user.membership(organization_id).is_some()) {
            let mut user = before.edit();
            user.leave(organization);
            match user.status == UserStatus::Invited && !user.has_business() {
                true => tx.erase_user(&before, &Actor::default(), None),
                false => tx.save_user(Some(&before), &user),
            }
            let facts = MemberFacts { organization_id, user_id, role: None, merchant_ids: None };
            tx.audit(organization_id, &Actor::default(), AuditAction::MemberRemoved, json!(facts));
            tx.publish(Event::MemberRemoved(facts));
        }
        self.commit(tx).await
    }

    /// Its own partition goes first, as nothing leads there once the merchant has gone.
    async fn drop_merchant(self, tx: &mut Tx, organization: &Organization, merchant: &Stored<Merchant>) -> Result<()> {
        let catalog = keys::merchant::catalog(merchant.id);
        if merchant.id == organization.headquarter {
            return self.clear_partition(catalog.pk.clone(), &[catalog]).await;
        }
        self.clear_partition(catalog.pk, &[]).await?;
        tx.delete(merchant);
        let of_all = keys::organization::platform_tally_of(tally::MERCHANTS, organization.id);
        for counts in [keys::organization::tally(organization.id), of_all] {
            tx.recount(&counts, Some(merchant.status), None);
        }
        Ok(())
    }

    pub(super) async fn clear_partition(self, partition: String, kept: &[Key]) -> Result<()> {
        self.clear(Range::under(Key::new(partition, "")), kept).await
    }

    /// Removes the items that say that they are [about](Item::about) this id.
    pub(super) async fn clear_listed(self, id: Ulid) -> Result<()> {
        self.clear(Range::listed(Index::Three, keys::retention::about(id)), &[]).await
    }

    async fn clear(self, range: Range, kept: &[Key]) -> Result<()> {
        let mut pages = Pages::of(range);
        while let Some(rows) = pages.next(self).await? {
            let mut tx = self.app.tx();
            rows.iter().filter(|row| !kept.contains(&row.key)).try_for_each(|row| tx.discard(row))?;
            self.commit(tx).await?;
        }
        Ok(())
    }

    /// Empties every event before the one that records the erasure.
    pub(super) async fn empty_trail(self, subject: &Subject) -> Result<()> {
        let head = self.get::<Head>(keys::audit_head(subject)).await?;
        let Some(erasure) = head.and_then(|head| head.erased) else { return Ok(()) };
        let up_to = Some(keys::audit_entry(subject, erasure - 1).sk);
        let mut pages = Pages::of(Range { up_to, ..Range::under(keys::audit_entries(subject)) });
        while let Some(rows) = pages.next(self).await? {
            let mut tx = self.app.tx();
            for row in &rows {
                let entry = row.open::<Entry>()?;
                if entry.erased_by().is_none() {
                    tx.replace(&entry, &entry.erased(erasure)?);
                }
            }
            self.commit(tx).await?;
        }
        Ok(())
    }

    async fn erase_files(self, owner: Ulid) -> Result<()> {
        for prefix in FILE_PREFIXES {
            self.app.files().erase_under(&format!("{prefix}/{owner}/")).await?;
        }
        Ok(())
    }
}
