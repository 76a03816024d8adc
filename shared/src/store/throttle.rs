//! Limits on how often something may be done. A window opens with the first attempt.

use chrono::Duration;
use serde::{Deserialize, Serialize};

use super::{Item, Key, Row, Store, Tx, keys, retry, tx::Expect};
use crate::{
    Result,
    domain::{Time, refusal::ErrorCode},
};

const USED: &str = "used";

pub struct Limit {
    /// What is counted, such as `signup`.
    pub what: &'static str,
    /// For whom: an address, an account. Only its hash is stored.
    pub whose: String,
    pub most: u32,
    pub window: Duration,
}

impl Limit {
    fn name(&self) -> String {
        format!("{}#{}", self.what, crate::crypto::sha256(&self.whose))
    }
}

#[derive(Serialize, Deserialize)]
pub struct Window {
    name: String,
    ends_at: Time,
}

impl Item for Window {
    const KIND: &'static str = "throttle";

    fn key(&self) -> Key {
        keys::throttle(&self.name)
    }

    fn expires(&self) -> Option<Time> {
        Some(self.ends_at)
    }
}

impl Store<'_> {
    /// Counts one use if `tx` commits, or refuses with `THROTTLED`.
    pub async fn spend(self, tx: &mut Tx, limit: &Limit) -> Result<()> {
        let open = self.row(keys::throttle(&limit.name())).await?;
        let used = open.as_ref().and_then(|row| row.counts.get(USED).copied()).unwrap_or_default();
        if used >= limit.most.into() {
            let left =
                open.and_then(|row| row.expires).map_or(limit.window.num_seconds(), |end| end - tx.now.timestamp());
            let seconds = u32::try_from(left).unwrap_or(1);
            let mut refusal = ErrorCode::THROTTLED
                .because(format!("Too many attempts. Try again in {} minutes.", seconds.div_ceil(60).max(2)));
            refusal.retry_after = Some(seconds);
            return Err(refusal.into());
        }
        match open {
            Some(row) => {
                let expect = Expect::Below { version: row.version, count: USED, limit: limit.most.into() };
                tx.add_if(row.key, Window::KIND, USED, 1, expect);
            }
            None => {
                let row = Row::of(&Window { name: limit.name(), ends_at: tx.now + limit.window });
                tx.write(row.map(|row| Row { counts: [(USED.to_owned(), 1)].into(), ..row }), Expect::Absent);
            }
        }
        Ok(())
    }

    /// Counts an attempt before its secret is checked, so that guesses sent all at once are limited too.
    pub async fn count_attempt(self, limits: &[&Limit]) -> Result<()> {
        retry(|| async {
            let mut tx = self.app.tx();
            for limit in limits {
                self.spend(&mut tx, limit).await?;
            }
            self.commit(tx).await
        })
        .await
    }

    /// Gives back the use that an attempt took, once it has proved good.
    pub async fn refund(self, tx: &mut Tx, limit: &Limit) -> Result<()> {
        if let Some(row) = self.row(keys::throttle(&limit.name())).await? {
            tx.add_if(row.key, Window::KIND, USED, -1, Expect::Version(row.version));
        }
        Ok(())
    }
}

impl Tx {
    pub fn forgive(&mut self, limit: &Limit) {
        self.remove(keys::throttle(&limit.name()));
    }
}
