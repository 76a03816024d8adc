//! The calls that the functions have made.

use std::collections::{BTreeSet, VecDeque};
use std::sync::Mutex;

use serde::{Deserialize, Serialize};

use super::Call;

/// A use of one action of one statement in a function's role.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Grant {
    pub function: String,
    pub statement: String,
    pub action: String,
    /// The kinds of item that the call wrote.
    pub kinds: BTreeSet<String>,
}

#[derive(Default)]
pub struct CallLog(Mutex<State>);

#[derive(Default)]
struct State {
    recent: VecDeque<Call>,
    count: usize,
    /// Those that a call has relied on.
    grants: BTreeSet<Grant>,
}

impl CallLog {
    pub fn add(&self, call: Call, grants: impl Iterator<Item = Grant>) {
        let mut state = self.0.lock().unwrap();
        state.grants.extend(grants);
        state.count += 1;
        super::remember(&mut state.recent, call);
    }

    pub fn recent(&self) -> Vec<Call> {
        self.0.lock().unwrap().recent.iter().cloned().collect()
    }

    pub fn clear(&self) {
        self.0.lock().unwrap().recent.clear();
    }

    pub fn next_number(&self) -> usize {
        self.0.lock().unwrap().count
    }

    /// The calls of one function from that number on.
    pub fn made_by(&self, function: &str, first: usize) -> Vec<Call> {
        let state = self.0.lock().unwrap();
        let earlier = state.recent.len().saturating_sub(state.count - first);
        state.recent.range(earlier..).filter(|call| call.function == function).cloned().collect()
    }

    pub fn grants_used(&self) -> BTreeSet<Grant> {
        self.0.lock().unwrap().grants.clone()
    }
}
