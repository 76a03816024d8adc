//! The least that a Rust function can cost: `lambda_http` and a fixed reply.

use lambda_http::{Error, Request, service_fn};

#[tokio::main(flavor = "current_thread")]
async fn main() -> Result<(), Error> {
    lambda_http::run(service_fn(async |_: Request| Ok::<_, Error>(r#"{"data":{}}"#))).await
}
