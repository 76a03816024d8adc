//! What the tests share: a running system, a client for each role, and the common journeys.

mod client;
mod journeys;
mod world;

use std::sync::Barrier;

pub use client::{Client, Reply};
pub use journeys::{Owner, PASSWORD, PDF, merged, signup_form, upload};
pub use serde_json::{Value, json};
pub use world::{Mail, World, program};

/// A new ULID, which also serves as an idempotency key.
pub fn new_id() -> String {
    ulid::Ulid::generate().to_string()
}

pub fn text(value: &Value) -> String {
    value.as_str().unwrap_or_else(|| panic!("expected text, found {value}")).to_owned()
}

/// One member of each entry of a list.
pub fn column(list: &Value, name: &str) -> Vec<Value> {
    list.as_array()
        .unwrap_or_else(|| panic!("expected a list, found {list}"))
        .iter()
        .map(|it| it[name].clone())
        .collect()
}

/// Starts `count` calls at the same moment.
pub fn race<T: Send>(count: usize, call: impl Fn(usize) -> T + Sync) -> Vec<T> {
    let (barrier, call) = (&Barrier::new(count), &call);
    std::thread::scope(|scope| {
        let start = |n| {
            scope.spawn(move || {
                barrier.wait();
                call(n)
            })
        };
        let threads: Vec<_> = (0..count).map(start).collect();
        threads.into_iter().map(|thread| thread.join().unwrap()).collect()
    })
}

/// How many replies have this status.
pub fn having(replies: &[Reply], status: u16) -> usize {
    replies.iter().filter(|reply| reply.status == status).count()
}

/// A property-test runner that draws the same cases every time.
pub fn seeded(cases: u32) -> proptest::test_runner::TestRunner {
    use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};
    let config = Config { cases, failure_persistence: None, ..Config::default() };
    TestRunner::new_with_rng(config, TestRng::deterministic_rng(RngAlgorithm::ChaCha))
}
