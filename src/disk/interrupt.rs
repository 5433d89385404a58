//! Ctrl-C while a tree is being built aside. It becomes an error, so that the tree is cleared away.

use std::sync::Once;
use std::sync::atomic::{AtomicBool, Ordering};

use crate::error::{Error, Result};

static IS_CAUGHT: AtomicBool = AtomicBool::new(false);
static WAS_PRESSED: AtomicBool = AtomicBool::new(false);

/// While it lives, a first Ctrl-C is only noted. A second one ends the program, as any does outside.
pub(super) struct Guard(());

impl Guard {
    pub(super) fn new() -> Self {
        static HANDLER: Once = Once::new();
        // Without a handler the next run clears up instead.
        HANDLER.call_once(|| {
            _ = ctrlc::set_handler(|| {
                if !IS_CAUGHT.load(Ordering::SeqCst) || WAS_PRESSED.swap(true, Ordering::SeqCst) {
                    std::process::exit(130);
                }
            });
        });
        IS_CAUGHT.store(true, Ordering::SeqCst);
        Self(())
    }

    pub(super) fn check(&self) -> Result<()> {
        match WAS_PRESSED.load(Ordering::SeqCst) {
            true => Err(Error::new("stopped, and nothing was changed")),
            false => Ok(()),
        }
    }
}

impl Drop for Guard {
    fn drop(&mut self) {
        IS_CAUGHT.store(false, Ordering::SeqCst);
    }
}
