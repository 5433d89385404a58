//! The practice page: the generator, the grader and the figures behind a small web server.
//!
//! It stores nothing. A problem's [`address`] holds all that defines it.

mod address;
mod pages;
mod routes;
mod solver;
mod topics;

use std::io::ErrorKind;
use std::net::SocketAddr;
use std::time::Duration;

use crate::error::{Error, Result};
use crate::page::templates::Templates;
use crate::set::Bank;
use address::Signer;
use topics::Topics;

/// Solving runs on these, never on the threads that serve connections.
const WORK_THREADS: usize = 8;
/// After Ctrl-C, requests under way get this long.
const GRACE: Duration = Duration::from_secs(2);

#[derive(Debug, Clone, Copy)]
pub(crate) struct Settings {
    /// Whether anyone's own function may be solved.
    pub(crate) solver: bool,
    /// Whether a bank's fixed problems are offered.
    pub(crate) fixed: bool,
}

struct Site {
    topics: Topics,
    signer: Signer,
    templates: Templates,
    settings: Settings,
}

/// Runs until interrupted. `announce` is told the address once it is being listened on.
pub(crate) fn serve(
    bank: Option<Bank>,
    templates: Templates,
    settings: Settings,
    listen: &str,
    announce: impl FnOnce(SocketAddr),
) -> Result<()> {
    let topics = Topics::new(bank, settings.fixed)?;
    let signer = Signer { key: topics.key.clone(), admits_any: settings.solver };
    // It lives as long as the program does, and the pools borrow from it.
    let site: &'static Site = Box::leak(Box::new(Site { topics, signer, templates, settings }));
    let failed = |cause: std::io::Error| Error::new(format!("the server failed: {cause}"));
    let runtime = tokio::runtime::Builder::new_multi_thread()
        .max_blocking_threads(WORK_THREADS)
        .enable_all()
        .build()
        .map_err(failed)?;
    let served = runtime.block_on(async {
        let listener = bind(listen).await?;
        let interrupted = interruption().map_err(failed)?;
        announce(listener.local_addr().map_err(failed)?);
        let (stop, stopped) = tokio::sync::oneshot::channel::<()>();
        let server = tokio::spawn(
            axum::serve(listener, routes::router(site))
                .with_graceful_shutdown(async { _ = stopped.await })
                .into_future(),
        );
        interrupted.await;
        drop(stop);
        _ = tokio::time::timeout(GRACE, server).await;
        Ok(())
    });
    runtime.shutdown_background();
    served
}

async fn bind(listen: &str) -> Result<tokio::net::TcpListener> {
    let address = if listen.parse::<u16>().is_ok() {
        format!("127.0.0.1:{listen}")
    } else {
        listen.to_string()
    };
    let bound = async {
        let address =
            tokio::net::lookup_host(&address).await?.next().ok_or(ErrorKind::InvalidInput)?;
        let socket = if address.is_ipv4() {
            tokio::net::TcpSocket::new_v4()
        } else {
            tokio::net::TcpSocket::new_v6()
        }?;
        // On Windows this would let two servers share a port.
        socket.set_reuseaddr(cfg!(unix))?;
        socket.bind(address)?;
        // A whole lecture hall may connect in the same moment.
        socket.listen(1024)
    };
    bound.await.map_err(|cause: std::io::Error| {
        Error::new(match cause.kind() {
            ErrorKind::AddrInUse => format!(
                "{address} is already in use: stop the program that has that port, or choose \
                 another, as with --listen 127.0.0.1:8081"
            ),
            _ => format!(
                "cannot listen on {address} ({cause}): give an address and a port, such as \
                 127.0.0.1:8080"
            ),
        })
    })
}

/// The handlers are installed before this returns, so no signal after the announcement is missed.
#[cfg(unix)]
fn interruption() -> std::io::Result<impl Future<Output = ()>> {
    use tokio::signal::unix::{SignalKind, signal};
    let (mut interrupt, mut terminate) =
        (signal(SignalKind::interrupt())?, signal(SignalKind::terminate())?);
    Ok(async move {
        tokio::select! {
            _ = interrupt.recv() => {}
            _ = terminate.recv() => {}
        }
    })
}

#[cfg(not(unix))]
fn interruption() -> std::io::Result<impl Future<Output = ()>> {
    Ok(async { _ = tokio::signal::ctrl_c().await })
}
