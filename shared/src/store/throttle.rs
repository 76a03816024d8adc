//! Limits on how often something may be done. A window opens with the first attempt.

use chrono::Duration;
use serde::{Deserialize, Serialize};

use super::{Item, Key, Row, Store, Tx, keys, retry, tx::Expect};
use crate::{
    Result,
    domain::{
        Time,
        refusal::{ErrorCode, Refusal},
    },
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

    fn key(&self) -> Key {
        keys::throttle(&self.name())
    }

    fn check(&self, open: Option<&Row>, now: Time) -> Result<(), Refusal> {
        if open.and_then(|row| row.counts.get(USED).copied()).unwrap_or_default() < self.most.into() {
            return Ok(());
        }
        let left = open.and_then(|row| row.expires).map_or(self.window.num_seconds(), |end| end - now.timestamp());
        let seconds = u32::try_from(left).unwrap_or(1);
        let why = format!("Too many attempts. Try again in {} minutes.", seconds.div_ceil(60).max(2));
        Err(Refusal { retry_after: Some(seconds), ..ErrorCode::THROTTLED.because(why) })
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
        self.spend_all(tx, &[limit]).await
    }

    /// Counts one use of each, or of none.
    pub async fn spend_all(self, tx: &mut Tx, limits: &[&Limit]) -> Result<()> {
        let mut open = self.rows(limits.iter().map(|limit| limit.key()).collect()).await?.0;
        for limit in limits {
            limit.check(open.get(&limit.key()), tx.now)?;
        }
        for limit in limits {
            match open.remove(&limit.key()) {
                Some(row) => {
                    let expect = Expect::Below { version: row.version, count: USED, limit: limit.most.into() };
                    tx.add_if(row.key, Window::KIND, USED, 1, expect);
                }
                None => {
                    let row = Row::of(&Window { name: limit.name(), ends_at: tx.now + limit.window });
                    tx.write(row.map(|row| Row { counts: [(USED.to_owned(), 1)].into(), ..row }), Expect::Absent);
                }
            }
        }
        Ok(())
    }

    /// Counts an attempt before its secret is checked, so that guesses sent all at once are limited too.
    pub async fn count_attempt(self, limits: &[&Limit]) -> Result<()> {
        retry(|| async {
            let mut tx = self.app.tx();
            self.spend_all(&mut tx, limits).await?;
            self.commit(tx).await
        })
        .await
    }

    /// Gives back the use that an attempt took, once it has proved good.
    pub async fn refund(self, tx: &mut Tx, limit: &Limit) -> Result<()> {
        if let Some(row) = self.row(limit.key()).await? {
            tx.add_if(row.key, Window::KIND, USED, -1, Expect::Version(row.version));
        }
        Ok(())
    }
}

impl Tx {
    pub fn forgive(&mut self, limit: &Limit) {
        self.remove(limit.key());
    }
}
