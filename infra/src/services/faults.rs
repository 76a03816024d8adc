//! Failures to order, of the kinds that AWS produces and the embedded servers never would.

use std::sync::Mutex;

use http::StatusCode;
use serde::{Deserialize, Serialize};
use serde_json::json;

use super::{Call, Refusal, Service};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Kind {
    Throttle,
    /// Another transaction holds one of the items. Only DynamoDB writes can meet it.
    Conflict,
    Error,
    /// The call is neither carried out nor answered.
    Timeout,
    /// The call is carried out, and the connection closes before the reply.
    ReplyLost,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Fault {
    pub function: Option<String>,
    pub service: Option<Service>,
    pub operation: Option<String>,
    /// How many matching calls pass first.
    #[serde(default)]
    pub skip: u64,
    /// How many fail then. Absent means all, until the fault is removed.
    pub times: Option<u64>,
    pub kind: Kind,
}

#[derive(Default)]
pub struct Faults(Mutex<Vec<Fault>>);

impl Faults {
    pub fn add(&self, fault: Fault) {
        self.0.lock().unwrap().push(fault);
    }

    pub fn clear(&self) {
        self.0.lock().unwrap().clear();
    }

    /// The fault that `call` meets, if any.
    pub fn take(&self, call: &Call) -> Option<Kind> {
        for fault in self.0.lock().unwrap().iter_mut().filter(|fault| fault.matches(call)) {
            if fault.skip > 0 {
                fault.skip -= 1;
                continue;
            }
            fault.times = fault.times.map(|times| times - 1);
            return Some(fault.kind);
        }
        None
    }
}

impl Fault {
    fn matches(&self, call: &Call) -> bool {
        self.times != Some(0)
            && self.function.as_ref().is_none_or(|function| *function == call.function)
            && self.service.is_none_or(|service| service == call.service)
            && self.operation.as_ref().is_none_or(|operation| *operation == call.operation)
            && (self.kind != Kind::Conflict || call.actions > 0)
    }
}

impl Kind {
    /// What the service answers, for the kinds that have an answer.
    pub fn refusal(self, call: &Call) -> Option<Refusal> {
        let (status, code) = match (self, call.service) {
            (Self::Timeout | Self::ReplyLost, _) => return None,
            (Self::Conflict, _) if call.operation == "TransactWriteItems" => {
                return Some(cancelled(call, "TransactionConflict"));
            }
            (Self::Throttle, _) if call.operation == "TransactWriteItems" => {
                return Some(cancelled(call, "ThrottlingError"));
            }
            (Self::Conflict, _) => (StatusCode::BAD_REQUEST, "TransactionConflictException"),
            (Self::Throttle, Service::S3) => (StatusCode::SERVICE_UNAVAILABLE, "SlowDown"),
            (Self::Throttle, Service::Ses) => (StatusCode::TOO_MANY_REQUESTS, "TooManyRequestsException"),
            (Self::Throttle, Service::Sqs) => (StatusCode::BAD_REQUEST, "RequestThrottled"),
            (Self::Throttle, _) => (StatusCode::BAD_REQUEST, "ThrottlingException"),
            (Self::Error, _) => (StatusCode::INTERNAL_SERVER_ERROR, "InternalServerError"),
        };
        Some(Refusal::new(status, code, "Injected fault"))
    }
}

/// A transaction cancelled over its first item. The SDK does not retry these by itself.
fn cancelled(call: &Call, reason: &str) -> Refusal {
    let mut refusal = Refusal::bad_request("TransactionCanceledException", "Injected fault");
    refusal.reasons =
        (0..call.actions).map(|index| json!({"Code": if index == 0 { reason } else { "None" }})).collect();
    refusal
}
