//! What a function holds between requests: settings, the clock and clients, each built on first use.

use std::{
    collections::HashMap,
    sync::{
        Arc,
        atomic::{AtomicI64, Ordering},
    },
};

use chrono::{Duration, SubsecRound, Utc};

use crate::{aws::Aws, domain::Time, outside::Outside, settings::Settings, store::Store};

#[derive(Clone)]
pub struct App(Arc<Parts>);

struct Parts {
    settings: Settings,
    clock: Clock,
    aws: Aws,
    outside: Outside,
}

impl App {
    pub fn new(variables: HashMap<String, String>, clock: Clock) -> Self {
        let settings = Settings::new(variables);
        Self(Arc::new(Parts { aws: Aws::new(settings.clone()), outside: Outside::default(), settings, clock }))
    }

    pub fn settings(&self) -> &Settings {
        &self.0.settings
    }

    pub fn aws(&self) -> &Aws {
        &self.0.aws
    }

    pub fn outside(&self) -> &Outside {
        &self.0.outside
    }

    pub fn now(&self) -> Time {
        self.0.clock.now()
    }

    pub fn store(&self) -> Store<'_> {
        Store::new(self)
    }
}

/// The system clock to the millisecond. The local runner can move it forward, to try what expires.
#[derive(Clone, Default)]
pub struct Clock {
    ahead_ms: Arc<AtomicI64>,
}

impl Clock {
    pub fn now(&self) -> Time {
        Utc::now().trunc_subsecs(3) + Duration::milliseconds(self.ahead_ms.load(Ordering::Relaxed))
    }

    pub fn advance(&self, by: Duration) {
        self.ahead_ms.fetch_add(by.num_milliseconds(), Ordering::Relaxed);
    }
}
