//! The connections under the AWS clients. The SDK's own connector opens one only for a request; this one can open it
//! ahead, so that the TLS handshake goes on while a function starts and prepares its first call.

use std::{
    future::ready,
    sync::{Arc, Mutex, PoisonError},
    task::{Context, Poll},
    time::{Duration, SystemTime},
};

use aws_smithy_runtime_api::{
    box_error::BoxError,
    client::{
        connection::{CaptureSmithyConnection, ConnectionMetadata},
        http::{HttpConnector, HttpConnectorFuture},
        orchestrator::{HttpRequest, HttpResponse},
        result::ConnectorError,
    },
};
use aws_smithy_types::body::SdkBody;
use futures::future::BoxFuture;
use http::Uri;
use hyper_rustls::{HttpsConnector, MaybeHttpsStream};
use hyper_util::{
    client::legacy::{Client, connect},
    rt::{TokioExecutor, TokioIo, TokioTimer},
};
use lambda_runtime::{Service, service_fn};
use rustls::{
    ClientConfig, RootCertStore,
    crypto::{
        CryptoProvider,
        aws_lc_rs::{
            default_provider,
            kx_group::{SECP256R1, SECP384R1, X25519, X25519MLKEM768},
        },
    },
    pki_types::{CertificateDer, pem::PemObject},
};
use tokio::{net::TcpStream, task::JoinHandle, time::timeout};

const TO_CONNECT: Duration = Duration::from_secs(3);
/// How long init waits for an address and a socket. After that, the first request connects for itself.
const TO_CONNECT_AHEAD: Duration = Duration::from_secs(1);
/// Lambda may freeze a sandbox between its init and its first request, and a server drops a connection that is silent.
const KEPT_AHEAD: Duration = Duration::from_secs(5);

type Socket = TokioIo<TcpStream>;
type Stream = MaybeHttpsStream<Socket>;

/// One pool of connections.
#[derive(Clone, Debug)]
pub(super) struct Transport {
    client: Client<Dialer, SdkBody>,
    dialer: Dialer,
}

impl Transport {
    /// Trusts Amazon's five roots and those in `more_roots`, as PEM. Reading a system's 150 would slow a cold start.
    pub fn new(more_roots: &[u8]) -> Result<Self, BoxError> {
        let mut roots = RootCertStore::empty();
        let bundles = [include_bytes!("amazon-roots.pem").as_slice(), more_roots];
        for root in bundles.into_iter().flat_map(CertificateDer::pem_slice_iter) {
            roots.add(root?)?;
        }
        // The post-quantum hybrid first, as by default. X25519 comes next because its key is half of that one, where
        // the default would make a second and slower key, for P-384.
        let kx_groups = vec![X25519MLKEM768, X25519, SECP256R1, SECP384R1];
        let provider = CryptoProvider { kx_groups, ..default_provider() };
        let mut tls = ClientConfig::builder_with_provider(Arc::new(provider))
            .with_safe_default_protocol_versions()?
            .with_root_certificates(roots)
            .with_no_client_auth();
        tls.alpn_protocols = vec![b"h2".to_vec(), b"http/1.1".to_vec()];
        let dialer = Dialer { tls: Arc::new(tls), ahead: Arc::default() };
        let client = Client::builder(TokioExecutor::new()).pool_timer(TokioTimer::new()).build(dialer.clone());
        Ok(Self { client, dialer })
    }

    /// Starts the connection that the next request to `server` will use, and returns without waiting for its handshake.
    pub async fn open_ahead(&self, server: Uri) {
        let Ok(Ok(socket)) = timeout(TO_CONNECT_AHEAD, socket(server.clone())).await else { return };
        let handshake = tokio::spawn(secure(socket, server.clone(), self.dialer.tls.clone()));
        let ahead = Ahead { server, since: SystemTime::now(), handshake };
        *self.dialer.ahead.lock().unwrap_or_else(PoisonError::into_inner) = Some(ahead);
        // Lets the handshake send its first message.
        tokio::task::yield_now().await;
    }
}

impl HttpConnector for Transport {
    fn call(&self, request: HttpRequest) -> HttpConnectorFuture {
        let mut request = match request.try_into_http1x() {
            Ok(request) => request,
            Err(error) => return HttpConnectorFuture::ready(Err(ConnectorError::user(error.into()))),
        };
        // After a server's transient error the SDK retires the connection, so that its retry may reach another server.
        let used = connect::capture_connection(&mut request);
        if let Some(capture) = request.extensions().get::<CaptureSmithyConnection>() {
            capture.set_connection_retriever(move || {
                let connection = used.connection_metadata().as_ref().map(|_| used.clone())?;
                let retire = move || connection.connection_metadata().iter().for_each(connect::Connected::poison);
                Some(ConnectionMetadata::builder().proxied(false).poison_fn(retire).build())
            });
        }
        let reply = self.client.request(request);
        HttpConnectorFuture::new(async move {
            // The SDK retries an error of this kind.
            let reply = reply.await.map_err(|error| ConnectorError::io(error.into()))?;
            HttpResponse::try_from(reply.map(SdkBody::from_body_1_x))
                .map_err(|error| ConnectorError::other(error.into(), None))
        })
    }
}

#[derive(Clone, Debug)]
struct Dialer {
    tls: Arc<ClientConfig>,
    ahead: Arc<Mutex<Option<Ahead>>>,
}

#[derive(Debug)]
struct Ahead {
    server: Uri,
    since: SystemTime,
    handshake: JoinHandle<Result<Stream, BoxError>>,
}

impl Service<Uri> for Dialer {
    type Response = Stream;
    type Error = BoxError;
    type Future = BoxFuture<'static, Result<Stream, BoxError>>;

    fn poll_ready(&mut self, _: &mut Context<'_>) -> Poll<Result<(), BoxError>> {
        Poll::Ready(Ok(()))
    }

    fn call(&mut self, server: Uri) -> Self::Future {
        let ahead = (self.ahead.lock().unwrap_or_else(PoisonError::into_inner))
            .take_if(|it| it.server.scheme() == server.scheme() && it.server.authority() == server.authority())
            .filter(|it| it.since.elapsed().is_ok_and(|age| age < KEPT_AHEAD));
        let tls = self.tls.clone();
        let connect = async move {
            if let Some(ahead) = ahead
                && let Ok(Ok(stream)) = ahead.handshake.await
            {
                return Ok(stream);
            }
            secure(socket(server.clone()).await?, server, tls).await
        };
        Box::pin(async move { timeout(TO_CONNECT, connect).await? })
    }
}

async fn socket(server: Uri) -> Result<Socket, BoxError> {
    let mut connector = connect::HttpConnector::new();
    connector.enforce_http(false);
    connector.set_nodelay(true);
    Ok(connector.call(server).await?)
}

/// Shakes hands with an `https` server, which must show a certificate for its name. An `http` one is left as it is.
fn secure(socket: Socket, server: Uri, tls: Arc<ClientConfig>) -> BoxFuture<'static, Result<Stream, BoxError>> {
    let mut socket = Some(socket);
    let given = service_fn(move |_: Uri| ready(socket.take().ok_or("a socket serves one connection")));
    HttpsConnector::from((given, tls)).call(server)
}

#[cfg(test)]
mod tests {
    use std::{
        io::{BufRead, BufReader, Write},
        net::TcpListener,
    };

    use super::*;

    /// Answers one request on each connection, with a status that counts the connections from 200.
    fn counting_server() -> Uri {
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        let address = format!("http://{}", listener.local_addr().unwrap());
        std::thread::spawn(move || {
            for (status, mut stream) in (200..).zip(listener.incoming().flatten()) {
                std::thread::spawn(move || {
                    if BufReader::new(&stream).lines().map_while(Result::ok).any(|line| line.is_empty()) {
                        write!(stream, "HTTP/1.1 {status} OK\r\nconnection: close\r\n\r\n").unwrap();
                    }
                });
            }
        });
        address.parse().unwrap()
    }

    async fn connection_used(transport: &Transport, server: &Uri) -> u16 {
        transport.call(HttpRequest::get(server.to_string()).unwrap()).await.unwrap().status().as_u16() - 200
    }

    #[tokio::test]
    async fn a_connection_opened_ahead_serves_the_next_request_to_its_own_server() {
        let (transport, server, other) = (Transport::new(b"").unwrap(), counting_server(), counting_server());
        transport.open_ahead(server.clone()).await;
        assert_eq!(connection_used(&transport, &other).await, 0);
        assert_eq!(connection_used(&transport, &server).await, 0);
        assert_eq!(connection_used(&transport, &server).await, 1);
    }

    #[tokio::test]
    async fn one_that_waited_through_a_freeze_is_not_used() {
        let (transport, server) = (Transport::new(b"").unwrap(), counting_server());
        transport.open_ahead(server.clone()).await;
        transport.dialer.ahead.lock().unwrap().as_mut().unwrap().since -= KEPT_AHEAD;
        assert_eq!(connection_used(&transport, &server).await, 1);
    }

    #[tokio::test]
    async fn a_server_that_is_down_gives_an_error_that_the_sdk_retries() {
        let closed = format!("https://{}/", TcpListener::bind("127.0.0.1:0").unwrap().local_addr().unwrap());
        let transport = Transport::new(b"").unwrap();
        transport.open_ahead(closed.parse().unwrap()).await;
        assert!(transport.call(HttpRequest::get(closed).unwrap()).await.unwrap_err().is_io());
    }
}
