//! On Linux with glibc, links the program statically. A Gradescope bundle carries the program that
//! made it, and one linked against a newer glibc than their image has would not start there.
//!
//! `-C target-feature=+crt-static` cannot be set for a project as a whole, since procedural macros
//! do not build under it. So the linker is given scripts that stand in for the shared libraries
//! that rustc names, and point at their static twins. Where those are missing, nothing changes.
//!
//! The program also gets a fixed address, since moving it takes longer than most commands do.
//! `IMPLICANT_DYNAMIC=1` turns both off.

use std::env::var;
use std::path::{Path, PathBuf};
use std::process::Command;

const STARTUP: &str = "scripts/startup.txt";

/// Each library that rustc links, and the archives that replace it.
const LIBRARIES: [(&str, &[&str]); 7] = [
    ("c", &["libc.a", "libgcc_eh.a", "libgcc.a"]),
    ("gcc_s", &["libgcc_eh.a", "libgcc.a"]),
    ("m", &["libm.a"]),
    ("dl", &["libdl.a"]),
    ("pthread", &["libpthread.a"]),
    ("rt", &["librt.a"]),
    ("util", &["libutil.a"]),
];

/// The compiler prints a bare name for a file that it does not have.
fn is_installed(file: &str) -> bool {
    let found = Command::new("cc").arg(format!("-print-file-name={file}")).output();
    found.is_ok_and(|found| Path::new(String::from_utf8_lossy(&found.stdout).trim()).is_absolute())
}

fn main() -> std::io::Result<()> {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rerun-if-env-changed=IMPLICANT_DYNAMIC");
    let setting = |name: &str| var(name).unwrap_or_default();
    let applies = setting("TARGET") == "x86_64-unknown-linux-gnu"
        && setting("HOST") == setting("TARGET")
        && setting("IMPLICANT_DYNAMIC").is_empty()
        && !setting("CARGO_CFG_TARGET_FEATURE").contains("crt-static");
    let mut needed = LIBRARIES.iter().flat_map(|library| library.1).chain(&["crtbeginT.o"]);
    if !applies || !needed.all(|file| is_installed(file)) {
        return Ok(());
    }
    let folder = PathBuf::from(setting("OUT_DIR"));
    for (name, archives) in LIBRARIES {
        let script = format!("GROUP(-l:{})\n", archives.join(" -l:"));
        std::fs::write(folder.join(format!("lib{name}.so")), script)?;
    }
    println!("cargo::rustc-link-arg-bins=-L{}", folder.display());
    println!("cargo::rustc-link-arg-bins=-static");
    println!("cargo::rustc-link-arg-bins=-no-pie");
    let has_own_linker =
        !(setting("RUSTC_LINKER") + &setting("CARGO_ENCODED_RUSTFLAGS")).is_empty();
    if setting("PROFILE") == "release" && !has_own_linker {
        gather_startup_code(&folder)?;
    }
    Ok(())
}

/// `scripts/startup.py` says why. The sources in a bundle for an autograder have no such list.
fn gather_startup_code(folder: &Path) -> std::io::Result<()> {
    let Ok(names) = std::fs::read_to_string(STARTUP) else { return Ok(()) };
    println!("cargo::rerun-if-changed={STARTUP}");
    let sections: String =
        names.lines().map(|name| format!("*(.text.{name} .text.unlikely.{name})\n")).collect();
    let script = folder.join("startup.ld");
    std::fs::write(
        &script,
        format!("SECTIONS {{ .text.start : {{\n{sections}}} }} INSERT BEFORE .text;\n"),
    )?;
    // Not every linker takes such a script.
    let mut trial = Command::new("cc");
    trial
        .args(["-nostdlib", "-xc", "/dev/null", "-T"])
        .arg(&script)
        .arg("-o")
        .arg(folder.join("trial"));
    if trial.output()?.status.success() {
        println!("cargo::rustc-link-arg-bins=-T{}", script.display());
    }
    Ok(())
}
