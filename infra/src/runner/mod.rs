//! The local runner: template.yaml's stack in one process, with the same handlers that Lambda runs.

pub mod folder;
mod gateway;
mod invoker;
mod options;
mod pages;
mod recorder;
pub mod staff;
mod stream;
mod tools;
mod web;
mod workers;

use std::collections::{BTreeMap, HashMap};
use std::net::{Ipv4Addr, SocketAddr};
use std::path::Path;
use std::sync::Arc;

use anyhow::{Context, Result};
use axum::serve::ListenerExt;
use axum::{Router, middleware, routing};
use serde_json::Value;
use shared::function::{Queue, Secret};
use shared::{App, Clock};
use tokio::net::TcpListener;

use crate::finix_simulator::Simulator;
use crate::loopback;
use crate::operate::{migrate, redrive};
use crate::sample;
use crate::services::{OPERATOR, Services};
use crate::template::{Place, Source, Stack, pascal};
use folder::{Endpoints, Folder};
use gateway::{Gateway, Route};
use invoker::{Host, Invoker};
pub use options::{DEFAULT_FOLDER, Options, plain_url};
use recorder::Recorder;
pub use recorder::grants;
use staff::Credentials;
use workers::{Feed, Workers};

/// A system that is serving.
pub struct Runner {
    pub url: String,
    pub credentials: Credentials,
    /// Whether this start made the table.
    pub is_new: bool,
    services: Arc<Services>,
    folder: Folder,
}

pub async fn run(options: Options) -> Result<()> {
    shared::lambda::init_logging();
    let runner = start(&options).await?;
    match (options.demo, runner.is_new) {
        (true, true) => {
            sample::cases::fill(&runner.url, &runner.credentials).await.context("cannot make the samples")?
        }
        (true, false) => {
            println!("This data folder is in use, so no samples were added. Give --demo a new --data-dir.")
        }
        (false, _) => {}
    }
    let Place { services, table, bucket } = runner.services.place.clone();
    runner.folder.announce(&Endpoints { url: runner.url.clone(), dynamodb: services, table, bucket })?;
    greet(&runner);
    Ok(tokio::signal::ctrl_c().await?)
}

pub async fn start(options: &Options) -> Result<Runner> {
    let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, options.port)).await;
    let listener = listener.with_context(|| format!("cannot listen on port {}; choose a --port", options.port))?;

    let domain = listener.local_addr()?.to_string();
    let url = format!("http://{domain}");
    let mut folder = Folder::open(&options.data_dir)?;
    let clock = Clock::default();

    let finix = Simulator::open(&folder.path, &url, clock.clone())?;
    let mut parameters = BTreeMap::from([
        ("AppUrl".to_owned(), url.clone()),
        ("MailFrom".to_owned(), "no-reply@gangway.example".to_owned()),
        // The example marketplace, which sellers return to.
        ("AllowedOrigins".to_owned(), "http://127.0.0.1:4242".to_owned()),
    ]);
    parameters.extend(options.signup_limit.map(|limit| ("SignupLimit".to_owned(), limit.to_string())));
    let simulated = options.secrets.iter().all(|(secret, _)| *secret != Secret::Finix).then(|| finix.secret());
    parameters.extend(simulated.is_some().then(|| ("FinixApiUrl".to_owned(), finix.api_url())));
    parameters.extend(options.parameters.iter().cloned());
    let secrets = options.secrets.iter().cloned().chain(simulated.map(|value| (Secret::Finix, value)));
    let secrets = secrets.map(|(secret, value)| (secret_id(secret), value)).collect();

    let (template, dynamodb) = (options.template.as_deref(), options.dynamodb_endpoint.as_deref());
    let (stack, services) = open_services(&folder, Setup { template, dynamodb, parameters, secrets }, &clock).await?;
    if let Some(address) = options.container_address {
        let port = services.place.services.parse::<http::Uri>()?.port_u16().unwrap_or_default();
        let listener =
            TcpListener::bind((address, port)).await.with_context(|| format!("cannot listen on {address}"))?;
        tokio::spawn(services.clone().serve(listener));
    }

    let credentials = Credentials::open(&folder.path)?;
    let is_new = !options.no_staff && (services.table.is_new || !folder.state.has_staff);
    if is_new {
        if options.demo {
            clock.advance(-sample::cases::HISTORY);
        }
        credentials.create_users(&App::new(operator_environment(&stack, &services), clock.clone())).await?;
        folder.state.has_staff = true;
        folder.save()?;
    }

    if !services.table.is_new {
        let app = App::new(operator_environment(&stack, &services), clock.clone());
        for (what, count) in migrate::migrate(&app, false, &|_| {}).await? {
            tracing::info!(count, "migrated: {what}");
        }
    }

    let host = Arc::new(Host {
        services: services.clone(),
        clock,
        lambda_endpoint: options.lambda_endpoint.clone(),
        client: loopback::Client::new(),
        recorder: options.record.clone().map(|folder| Recorder::new(folder, options.sweep_faults)),
    });
    let Wiring { functions, routes, workers, on_deploy } = wire(&stack, &host, &folder.path).await?;
    let workers = Arc::new(workers);
    let tools = tools::Tools { host, functions, workers: workers.clone(), credentials: credentials.clone() };
    let local = tools::router(tools).nest("/_local/finix", finix.router());
    let router = public_router(&stack, Gateway::new(routes, domain), options)?
        .merge(local.route_layer(middleware::from_fn(tools::guard)));
    let listener = listener.tap_io(|stream| drop(stream.set_nodelay(true)));
    tokio::spawn(axum::serve(listener, router.into_make_service_with_connect_info::<SocketAddr>()).into_future());
    workers.start();
    for (function, properties) in on_deploy {
        function.invoke(workers::deploy_event(properties, format!("{url}/_local/deployment"))).await?;
    }
    Ok(Runner { url, credentials, is_new, services, folder })
}

/// What the services are opened with.
pub struct Setup<'a> {
    pub template: Option<&'a Path>,
    pub dynamodb: Option<&'a str>,
    pub parameters: BTreeMap<String, String>,
    /// Values to store, by logical id.
    pub secrets: BTreeMap<String, String>,
}

/// Reads the template and serves its table, bucket, queues and secrets from `folder`.
pub async fn open_services(folder: &Folder, setup: Setup<'_>, clock: &Clock) -> Result<(Stack, Arc<Services>)> {
    let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, 0)).await?;
    let place = Place {
        services: format!("http://{}", listener.local_addr()?),
        table: folder.state.table.clone(),
        bucket: "gangway-files".to_owned(),
    };
    let stack = Stack::read(setup.template, place, &setup.parameters)?;
    let services = Arc::new(Services::open(&stack, &folder.path, setup.dynamodb, setup.secrets, clock.clone()).await?);
    tokio::spawn(services.clone().serve(listener));
    Ok((stack, services))
}

struct Wiring {
    functions: Vec<Arc<Invoker>>,
    routes: Vec<Route>,
    workers: Workers,
    on_deploy: Vec<(Arc<Invoker>, Value)>,
}

/// Connects each function of the template to its handler and to what starts it.
async fn wire(stack: &Stack, host: &Arc<Host>, folder: &Path) -> Result<Wiring> {
    let Host { services, clock, .. } = &**host;
    let mut handlers: HashMap<_, _> = functions::all().into_iter().map(|f| (f.name, f.handler)).collect();
    let (mut functions, mut routes, mut on_deploy) = (Vec::new(), Vec::new(), Vec::new());
    let mut workers = Workers::new(services.clone(), clock.clone());
    for spec in &stack.functions {
        let unknown = || format!("template.yaml names {}, which this build lacks; run `gangway generate`", spec.name);
        let handler = handlers.remove(spec.name.as_str()).with_context(unknown)?;
        let invoker = Invoker::new(spec.clone(), handler, host.clone());
        functions.push(invoker.clone());
        for source in spec.sources.iter().cloned() {
            let function = invoker.clone();
            match source {
                Source::Route { method, path } => routes.push(Route { method, path, function }),
                Source::Queue { name, batch } => workers.add(function, Feed::Queue { name, batch }),
                Source::Stream(stream) => {
                    let file = folder.join(format!("stream-{}.json", spec.name));
                    workers
                        .add(function, Feed::Stream(stream::StreamReader::open(stream, &services.table, file).await?));
                }
                Source::Schedule(period) => drop(workers.timers.insert(spec.name.clone(), (function, period))),
                Source::Deploy(properties) => on_deploy.push((function, properties)),
            }
        }
    }
    Ok(Wiring { functions, routes, workers, on_deploy })
}

/// What the distribution serves: the API and the web app.
fn public_router(stack: &Stack, gateway: Arc<Gateway>, options: &Options) -> Result<Router> {
    let headers = stack.security_headers.iter().map(|(name, value)| Ok((name.parse()?, value.parse()?)));
    let site = Arc::new(web::Site { folder: options.web_dir.clone(), headers: headers.collect::<Result<_>>()? });
    let api = match options.api_endpoint.clone() {
        Some(endpoint) => routing::any(gateway::pass_on).with_state((loopback::Client::new(), endpoint)),
        None => routing::any(gateway::handle).with_state(gateway),
    };
    let mut api = Router::new().route("/api/{*path}", api);
    if !stack.cors.is_null() {
        api = api.layer(gateway::cors(&stack.cors)?);
    }
    let unknown_tool = || async { tools::Problem::not_found("There is no such local tool.".into()) };
    Ok(api
        .route("/_local/{*unknown}", routing::any(unknown_tool))
        .fallback_service(routing::any(web::serve).with_state(site.clone()))
        .layer(middleware::map_response_with_state(site, web::add_security_headers)))
}

/// Everything that any function is given, under the operator's key.
pub fn operator_environment(stack: &Stack, services: &Services) -> HashMap<String, String> {
    let mut environment: HashMap<_, _> = stack.functions.iter().flat_map(|f| f.environment.clone()).collect();
    environment.extend(resource_variables(&stack.place));
    environment.extend(services.environment(OPERATOR));
    environment
}

/// The variables that name a local system's table, bucket, queues and secrets.
pub fn resource_variables(place: &Place) -> HashMap<String, String> {
    let queue_url = |queue: &Queue| format!("{}/{}Queue", place.services, pascal(queue.as_str()));
    let queues = Queue::ALL.iter().map(|queue| (queue.variable(), queue_url(queue)));
    let secrets = Secret::ALL.iter().map(|secret| (secret.variable(), secret_id(*secret)));
    let stores = [("TABLE_NAME".to_owned(), place.table.clone()), ("BUCKET_NAME".to_owned(), place.bucket.clone())];
    let dead_letters = redrive::names()
        .map(|name| (redrive::variable(name), format!("{}/{}DeadLetters", place.services, pascal(name))));
    queues.chain(dead_letters).chain(secrets).chain(stores).collect()
}

fn secret_id(secret: Secret) -> String {
    format!("{}Secret", pascal(secret.as_str()))
}

fn greet(Runner { url, credentials, is_new, folder, .. }: &Runner) {
    let mut text = format!(
        "Gangway is running at {url}\n\n  App            {url}/\n  Staff console  {url}/team\n  \
         Inbox          {url}/_local/mail\n  Staff codes    {url}/_local/\n  OpenAPI        {url}/api/v1/openapi.json\n\n"
    );
    for login in [&credentials.admin, &credentials.staff].into_iter().filter(|_| *is_new) {
        text += &format!("  {}  password {}  TOTP secret {}\n", login.email, login.password, login.totp_secret);
    }
    text += &format!("  Staff credentials are in {}\n", folder.path.join("credentials.json").display());
    // A closed pipe is no reason to stop serving.
    std::io::Write::write_all(&mut std::io::stdout(), text.as_bytes()).ok();
}
