//! The AWS clients. They are configured from the environment alone, so nothing asks an instance metadata service.

mod secrets;
mod ses;
mod transport;

use std::{sync::OnceLock, time::Duration};

use aws_credential_types::{Credentials, provider::SharedCredentialsProvider};
use aws_sdk_dynamodb::config::{IdentityCache, StalledStreamProtectionConfig};
use aws_sdk_s3::config::{RequestChecksumCalculation, ResponseChecksumValidation};
use aws_smithy_async::rt::sleep::TokioSleep;
use aws_smithy_runtime_api::client::{
    behavior_version::BehaviorVersion,
    http::{SharedHttpConnector, http_client_fn},
    result::SdkError,
};
use aws_smithy_types::{error::metadata::ProvideErrorMetadata, retry::RetryConfig, timeout::TimeoutConfig};
use aws_types::{SdkConfig, region::Region};

use self::transport::Transport;
use crate::{Error, settings::Settings};

pub struct Aws {
    settings: Settings,
    dynamodb: OnceLock<aws_sdk_dynamodb::Client>,
    s3: OnceLock<aws_sdk_s3::Client>,
    s3_signer: OnceLock<aws_sdk_s3::Client>,
    sqs: OnceLock<aws_sdk_sqs::Client>,
    ses: OnceLock<aws_sdk_sesv2::Client>,
    secrets: secrets::Cache,
}

impl Aws {
    pub(crate) fn new(settings: Settings) -> Self {
        Self {
            settings,
            dynamodb: OnceLock::new(),
            s3: OnceLock::new(),
            s3_signer: OnceLock::new(),
            sqs: OnceLock::new(),
            ses: OnceLock::new(),
            secrets: secrets::Cache::default(),
        }
    }

    /// Starts the connection that the first request will use, and builds its client while the server answers.
    pub async fn connect(&self) {
        let regional = || Some(format!("https://dynamodb.{}.amazonaws.com/", self.settings.get("AWS_REGION")?));
        let url = self.endpoint("AWS_ENDPOINT_URL_DYNAMODB").map(str::to_owned).or_else(regional);
        let Some(server) = url.and_then(|url| url.parse().ok()) else { return };
        transport(&self.settings).open_ahead(server).await;
        self.dynamodb();
    }

    pub fn dynamodb(&self) -> &aws_sdk_dynamodb::Client {
        self.dynamodb.get_or_init(|| {
            // Its replies are not streams, so the timeouts cover a stall.
            let config = aws_sdk_dynamodb::config::Builder::from(&self.config("AWS_ENDPOINT_URL_DYNAMODB", 5))
                .stalled_stream_protection(StalledStreamProtectionConfig::disabled());
            aws_sdk_dynamodb::Client::from_conf(config.build())
        })
    }

    pub fn s3(&self) -> &aws_sdk_s3::Client {
        self.s3.get_or_init(|| self.s3_at("AWS_ENDPOINT_URL_S3"))
    }

    /// The client that presigns. In a container, browsers reach S3 at another address than the function does.
    pub fn s3_signer(&self) -> &aws_sdk_s3::Client {
        match self.settings.get("S3_PUBLIC_ENDPOINT") {
            Some(_) => self.s3_signer.get_or_init(|| self.s3_at("S3_PUBLIC_ENDPOINT")),
            None => self.s3(),
        }
    }

    pub fn sqs(&self) -> &aws_sdk_sqs::Client {
        self.sqs.get_or_init(|| aws_sdk_sqs::Client::new(&self.config("AWS_ENDPOINT_URL_SQS", 5)))
    }

    pub fn ses(&self) -> &aws_sdk_sesv2::Client {
        self.ses.get_or_init(|| aws_sdk_sesv2::Client::new(&self.config("AWS_ENDPOINT_URL_SESV2", 5)))
    }

    /// As in AWS's own tools, the variable for one service wins over the one for all.
    fn endpoint(&self, variable: &str) -> Option<&str> {
        self.settings.get(variable).or_else(|| self.settings.get("AWS_ENDPOINT_URL"))
    }

    fn s3_at(&self, endpoint: &str) -> aws_sdk_s3::Client {
        let config = aws_sdk_s3::config::Builder::from(&self.config(endpoint, 10))
            .force_path_style(self.endpoint(endpoint).is_some())
            .request_checksum_calculation(RequestChecksumCalculation::WhenRequired)
            .response_checksum_validation(ResponseChecksumValidation::WhenRequired);
        aws_sdk_s3::Client::from_conf(config.build())
    }

    fn config(&self, endpoint: &str, attempt_seconds: u64) -> SdkConfig {
        let setting = |name: &str| self.settings.get(name).map(str::to_owned);
        let credentials = Credentials::new(
            setting("AWS_ACCESS_KEY_ID").unwrap_or_default(),
            setting("AWS_SECRET_ACCESS_KEY").unwrap_or_default(),
            setting("AWS_SESSION_TOKEN"),
            None,
            "environment",
        );
        let given = self.settings.get("SERVICE_TIMEOUT_MS").and_then(|milliseconds| milliseconds.parse().ok());
        let attempt = given.map_or(Duration::from_secs(attempt_seconds), Duration::from_millis);
        let connector = SharedHttpConnector::new(transport(&self.settings).clone());
        // The SDK's defaults wait a second between attempts and never time out; API Gateway waits 30 seconds in all.
        let timeouts = TimeoutConfig::builder()
            .operation_attempt_timeout(attempt)
            .operation_timeout(attempt * 2 + Duration::from_secs(2));
        let mut config = SdkConfig::builder()
            .behavior_version(BehaviorVersion::latest())
            .region(setting("AWS_REGION").map(Region::new))
            .credentials_provider(SharedCredentialsProvider::new(credentials))
            .identity_cache(IdentityCache::no_cache())
            .sleep_impl(TokioSleep::new())
            .http_client(http_client_fn(move |_, _| connector.clone()))
            .retry_config(RetryConfig::standard().with_initial_backoff(Duration::from_millis(50)))
            .timeout_config(timeouts.build());
        config.set_endpoint_url(self.endpoint(endpoint).map(str::to_owned));
        config.build()
    }
}

/// One connection pool for the process.
fn transport(settings: &Settings) -> &'static Transport {
    static TRANSPORT: OnceLock<Transport> = OnceLock::new();
    TRANSPORT.get_or_init(|| {
        let read = |bundle: &str| std::fs::read(bundle).expect("AWS_CA_BUNDLE names a readable file");
        let more_roots = settings.get("AWS_CA_BUNDLE").map(read).unwrap_or_default();
        Transport::new(&more_roots).expect("AWS_CA_BUNDLE holds certificates as PEM")
    })
}

/// Keeps the service's error code and drops its message, which can quote an address or a key.
pub fn failed<E: ProvideErrorMetadata, R>(
    service: &'static str,
    operation: &'static str,
    error: &SdkError<E, R>,
) -> Error {
    let cause = match error {
        SdkError::ServiceError(service) => service.err().code().unwrap_or("an error without a code"),
        SdkError::TimeoutError(_) => "timed out",
        SdkError::DispatchFailure(_) => "could not connect, or the connection broke",
        SdkError::ConstructionFailure(_) => "the request could not be built",
        _ => "the reply could not be read",
    };
    Error::Unavailable { service, operation, cause: cause.to_owned() }
}
