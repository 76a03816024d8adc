//! A webhook receiver on loopback, which answers as it is told to.

use std::sync::{Arc, Mutex};

use axum::{Router, body::Bytes, http::HeaderMap, http::StatusCode};

use crate::support::*;

#[derive(Clone)]
pub struct Received {
    pub headers: HeaderMap,
    pub body: Bytes,
}

impl Received {
    pub fn event(&self) -> Value {
        serde_json::from_slice(&self.body).unwrap()
    }

    /// As the Standard Webhooks project's own library judges it.
    pub fn is_signed_by(&self, secret: &Value) -> bool {
        standardwebhooks::Webhook::new(&text(secret)).unwrap().verify(&self.body, &self.headers).is_ok()
    }
}

pub struct Receiver {
    pub url: String,
    reply: Arc<Mutex<(u16, String)>>,
    received: Arc<Mutex<Vec<Received>>>,
    _runtime: tokio::runtime::Runtime,
}

impl Receiver {
    pub fn start() -> Self {
        let runtime = tokio::runtime::Builder::new_multi_thread().worker_threads(1).enable_all().build().unwrap();
        let listener = runtime.block_on(tokio::net::TcpListener::bind("127.0.0.1:0")).unwrap();
        let url = format!("http://{}/hook", listener.local_addr().unwrap());
        let (reply, received) = (Arc::new(Mutex::new((204, String::new()))), Arc::new(Mutex::new(Vec::new())));
        let (answer, log) = (reply.clone(), received.clone());
        let receive = move |headers, body| async move {
            log.lock().unwrap().push(Received { headers, body });
            let (status, body) = answer.lock().unwrap().clone();
            (StatusCode::from_u16(status).unwrap(), [("location", "/moved")], body)
        };
        runtime.spawn(axum::serve(listener, Router::new().fallback(receive)).into_future());
        Self { url, reply, received, _runtime: runtime }
    }

    pub fn answer(&self, status: u16) {
        self.answer_with(status, "");
    }

    pub fn answer_with(&self, status: u16, body: &str) {
        *self.reply.lock().unwrap() = (status, body.to_owned());
    }

    /// What has arrived since the last call.
    pub fn take(&self, world: &World) -> Vec<Received> {
        world.settle();
        std::mem::take(&mut self.received.lock().unwrap())
    }
}
