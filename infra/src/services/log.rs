//! The calls that the functions have made.

use std::collections::{BTreeSet, VecDeque};
use std::sync::Mutex;

use super::Call;

#[derive(Default)]
pub struct CallLog(Mutex<State>);

#[derive(Default)]
struct State {
    recent: VecDeque<Call>,
    count: usize,
    /// Each function, statement of its policy and action that has been relied on.
    grants: BTreeSet<(String, usize, String)>,
}

impl CallLog {
    pub fn add(&self, call: Call, statements: impl Iterator<Item = (usize, String)>) {
        let mut state = self.0.lock().unwrap();
        state.grants.extend(statements.map(|(index, action)| (call.function.clone(), index, action)));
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

    pub fn grants_used(&self) -> BTreeSet<(String, usize, String)> {
        self.0.lock().unwrap().grants.clone()
    }
}
