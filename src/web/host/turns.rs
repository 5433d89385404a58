//! Shares out the threads that answer requests, so that one link or one homework cannot take all.

use std::hash::{BuildHasher, RandomState};
use std::sync::Arc;

use tokio::sync::{OwnedSemaphorePermit, Semaphore};

/// They are started only when they are needed. Most of them wait for a disk.
pub(super) const WORK_THREADS: usize = 512;
/// The more requests wait together, the more answers one commit stores.
const THREADS_PER_HOMEWORK: usize = 48;
/// Links are spread over this many queues.
const QUEUES: usize = 256;
const THREADS_PER_QUEUE: usize = 2;

/// The queues of one homework. If its database is locked, only these fill up.
pub(super) struct Turns {
    queues: Vec<Arc<Semaphore>>,
    hasher: RandomState,
    threads: Arc<Semaphore>,
}

impl Default for Turns {
    fn default() -> Self {
        let places = |count| Arc::new(Semaphore::new(count));
        Self {
            queues: (0..QUEUES).map(|_| places(THREADS_PER_QUEUE)).collect(),
            hasher: RandomState::new(),
            threads: places(THREADS_PER_HOMEWORK),
        }
    }
}

impl Turns {
    /// The turn lasts until the result is dropped.
    pub(super) async fn wait(&self, token: &str) -> Vec<OwnedSemaphorePermit> {
        let queue = &self.queues[self.hasher.hash_one(token) as usize % QUEUES];
        let place = queue.clone().acquire_owned().await;
        let thread = self.threads.clone().acquire_owned().await;
        [place, thread].into_iter().flatten().collect()
    }
}
