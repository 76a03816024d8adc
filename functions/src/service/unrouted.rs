//! Takes what no route does. It offers nothing, so the OpenAPI document leaves it out.

use shared::{
    function::{Function, Handler, HttpHandler, Size, Trigger},
    http::unrouted::{ANY_PATH, METHODS, refuse},
};

/// `gangway generate` writes the list.
const HANDLER: HttpHandler = |app, request| refuse(app, request, include_str!("routes.txt"));

pub fn main() {
    shared::lambda::serve_http(HANDLER);
}

pub fn function() -> Function {
    Function {
        name: "unrouted",
        module: module_path!(),
        trigger: Trigger::Http { path: ANY_PATH, methods: METHODS },
        needs: Vec::new(),
        size: Size::Standard,
        handler: Handler::Http(HANDLER),
        operations: Vec::new(),
    }
}
