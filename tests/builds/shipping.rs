//! The toolkit as users get it: from a git URL, and as packages.

use std::fs;

use panel_tests::{Scratch, assert_has, root};

use crate::outside::Crate;

const MAIN: &str =
    "panel_macros::panel!(\"B156HW03\");\nfn main() { print!(\"{:#x}\", b156hw03::EDID[127]); }";
const SUPPORT_CRATES: [&str; 2] = ["panel-embassy-stm32", "panel-esp-hal"];

/// The checkout's files as they are now, in a repository of their own.
fn repository() -> Scratch {
    let copy = Scratch::default();
    let files = copy
        .run(
            "git",
            &[
                "-C",
                root("").to_str().unwrap(),
                "ls-files",
                "--cached",
                "--others",
                "--exclude-standard",
            ],
        )
        .ends(0)
        .out;
    for (file, bytes) in files.lines().filter_map(|file| Some((file, fs::read(root(file)).ok()?))) {
        copy.write(file, bytes);
    }
    for arguments in [
        &["init"][..],
        &["add", "."],
        &["-c", "user.name=test", "-c", "user.email=test@example.com", "commit", "-m", "copy"],
    ] {
        copy.run("git", arguments).ends(0);
    }
    copy
}

fn installs(user: &Crate, source: &[&str]) {
    user.write("src/main.rs", MAIN);
    assert_eq!(user.cargo(&["run"]).ends(0).out, "0x15");
    user.cargo(&[&["install", "--debug", "--root", "tools"], source].concat()).ends(0);
    assert_has(
        &user.run(user.path("tools/bin/panel").to_str().unwrap(), &["list"]).ends(0).out,
        &["B140XTN03.3"],
    );
}

#[test]
#[ignore = "needs git and the registry"]
fn from_a_git_url() {
    let repository = repository();
    let url = format!("file://{}", repository.path("").display());
    let user =
        Crate::new("from_git", &format!("panel-core.git = '{url}'\npanel-macros.git = '{url}'\n"));
    // Cargo takes the files of a git checkout as unchanged, so a shared target folder would go stale.
    installs(&user, &["--locked", "--target-dir", "built", "--git", &url, "panel-cli"]);

    // The installed command finds the toolkit by itself, or by its URL.
    let panel = user.path("tools/bin/panel");
    for (name, toolkit) in [("by-itself", &[][..]), ("by-url", &["--toolkit", &url])] {
        let arguments = [&["new", name, "--board", "stm32f746g-disco"], toolkit].concat();
        user.run(panel.to_str().unwrap(), &arguments).ends(0);
        let manifest = format!("{name}/Cargo.toml");
        let tree = user.run(env!("CARGO"), &["tree", "--depth", "1", "--manifest-path", &manifest]);
        assert_has(&tree.ends(0).out, &["panel-embassy-stm32 v"]);
    }
    // Cargo deletes its checkout after a month, so the project has the URL and the commit.
    let commit = repository.run("git", &["rev-parse", "HEAD"]).ends(0).out;
    let manifest = fs::read_to_string(user.path("by-itself/Cargo.toml")).unwrap();
    let source = format!("{{ git = \"{url}\", rev = \"{}\" }}", commit.trim());
    assert_eq!(manifest.matches(&source).count(), 3, "{manifest}");

    // Without Cargo's note of that URL, the command asks for it.
    fs::remove_file(user.path("tools/.crates.toml")).unwrap();
    let lost = user.run(panel.to_str().unwrap(), &["new", "lost", "--board", "stm32f746g-disco"]);
    assert_has(&lost.ends(1).err, &["no note of the URL", "--toolkit"]);
}

/// The folder in the repository that has the files of a crate's package.
fn unpacked(name: &str) -> String {
    format!("target/{name}-{}", env!("CARGO_PKG_VERSION"))
}

/// Unpacks a crate's package, and returns the line that patches it into the registry.
fn unpack(repository: &Scratch, name: &str) -> String {
    let package = format!("target/package/{name}-{}.crate", env!("CARGO_PKG_VERSION"));
    repository.run("tar", &["-xf", &package, "-C", "target"]).ends(0);
    let folder = repository.path(unpacked(name));
    for file in ["LICENSE-MIT", "README.md"] {
        assert!(folder.join(file).exists(), "{name} has no {file}");
    }
    format!("{name}.path = {folder:?}\n")
}

#[test]
#[ignore = "needs git, tar and the registry"]
fn from_the_packages() {
    let repository = repository();
    repository
        .run(env!("CARGO"), &["package", "--workspace", "--no-verify", "--target-dir", "target"])
        .ends(0);
    let mut patches = String::from("[patch.crates-io]\n");
    for name in
        ["panel-core", "panel-catalog", "panel-spec", "panel-macros", "panel-import", "panel-cli"]
    {
        patches += &unpack(&repository, name);
    }
    // For a crate outside the workspace, Cargo would look for panel-core in the registry.
    let core = format!("patch.crates-io.panel-core.path = {:?}", repository.path("panel-core"));
    for name in SUPPORT_CRATES {
        let manifest = format!("{name}/Cargo.toml");
        let package = ["package", "--no-verify", "--allow-dirty", "--target-dir", "target"];
        let arguments = [&package[..], &["--manifest-path", &manifest, "--config", &core]].concat();
        repository.run(env!("CARGO"), &arguments).ends(0);
        patches += &unpack(&repository, name);
    }
    fs::remove_file(repository.path("Cargo.toml")).unwrap();
    let user = Crate::new("from_packages", "panel-core = '0.1'\npanel-macros = '0.1'\n");
    user.write(".cargo/config.toml", &patches);
    let command = repository.path(unpacked("panel-cli"));
    installs(&user, &["--config", ".cargo/config.toml", "--path", command.to_str().unwrap()]);

    // They build only for a chip, which `.ci/run` does with their packages.
    for name in SUPPORT_CRATES {
        let firmware = Crate::new("firmware", &format!("{name} = '0.1'\n"));
        let tree = firmware.write(".cargo/config.toml", &patches).write("src/lib.rs", "");
        let tree = tree.run(env!("CARGO"), &["tree", "--depth", "2"]).ends(0).out;
        assert_has(&tree, &[&unpacked(name), &unpacked("panel-core")]);
    }
}
