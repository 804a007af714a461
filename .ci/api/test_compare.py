"""Changes a small crate in one way at a time, and checks what `compare.py` says of it."""

import os
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

MANIFEST = "[package]\nname = 'sample'\n[features]\nserde = []\n_own = []\n"
SOURCE = """
mod inner {
    #[derive(Clone)]
    pub struct Closed { pub a: u8 }
}
pub use inner::Closed;
pub mod deep { pub struct Opaque(u8); }
#[non_exhaustive]
pub struct Open { pub b: u8 }
pub enum Level { Off, On }
#[non_exhaustive]
pub enum Fault { Late { us: u32 }, Early }
pub trait Pin { fn set(&mut self); fn get(&self) {} }
pub const fn scale(value: u16) -> Closed { loop {} }
pub fn keep<T: Copy>(item: T, with: deep::Opaque) {}
impl Closed { pub fn width(&self) -> u8 { 0 } }
#[doc(hidden)]
pub fn internal() {}
"""

# What is replaced, with what, and the start of the promise that this breaks.
BREAKS = [
    ("pub use inner::Closed;", "use inner::Closed;", "sample::Closed is struct"),
    ("pub fn width", "fn width", "sample::Closed::width is fn"),
    ("pub fn keep", "#[doc(hidden)] pub fn keep", "sample::keep is fn"),
    ("value: u16", "value: u32", "sample::scale is fn(u16)"),
    ("width(&self)", "width(&mut self)", "sample::Closed::width is fn(self: &Self)"),
    ("T: Copy", "T: Copy + Send", "sample::keep is fn"),
    ("pub const fn", "pub fn", "sample::scale can be called in a constant"),
    ("pub a: u8", "pub a: u8, pub c: u8", "sample::Closed has only the fields {a}"),
    ("pub a: u8", "pub a: u8, c: u8", "sample::Closed has only the fields {a}"),
    ("pub b: u8", "pub b: u16", "sample::Open.b is u8"),
    ("us: u32", "us: u32, at: u8", "sample::Fault::Late has only the fields {us}"),
    ("Off, On", "Off, On, Half", "sample::Level has only the variants"),
    ("Off, On", "On, Off", "sample::Level::Off is a variant with the number 0"),
    ("pub enum Level", "#[non_exhaustive] pub enum Level", "sample::Level has only the variants"),
    ("fn get(&self) {}", "fn get(&self);", "sample::Pin requires only {set}"),
    ("#[derive(Clone)]", "", "sample::Closed implements std::Clone"),
    ("Opaque(u8)", "Opaque(*const u8)", "sample::deep::Opaque implements std::Send"),
    ("serde = []", "", "sample has the feature serde"),
]

COMPATIBLE = [
    ("pub b: u8", "pub b: u8, pub c: u8"),
    ("Early", "Early, Lost"),
    ("fn get(&self) {}", "fn get(&self) {} fn toggle(&self) {}"),
    ("pub fn width", "pub const fn width"),
    ("value: u16", "other_name: u16"),
    ("<T: Copy>(item: T, with: deep::Opaque)", "<T>(item: T, with: deep::Opaque) where T: Copy"),
    ("pub mod deep", "pub use deep::Opaque; pub mod deep"),
    ("inner", "moved"),
    ("pub fn internal() {}", "pub fn other() {}"),
    ("_own = []", ""),
]


class Compare(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.assertEqual(self.compare(SOURCE, MANIFEST, "--record").returncode, 0)

    def compare(self, source, manifest, *options):
        (self.folder / "sample.rs").write_text(source)
        (self.folder / "Cargo.toml").write_text(manifest)
        rustdoc = "rustdoc sample.rs --edition 2024 -o . --cap-lints allow -Zunstable-options"
        rustdoc += " --output-format json --document-hidden-items"
        environment = os.environ | {"RUSTC_BOOTSTRAP": "1"}
        subprocess.run(rustdoc.split(), cwd=self.folder, env=environment, check=True)
        script = Path(__file__).resolve().with_name("compare.py")
        files = ["sample.txt", "sample.json", "Cargo.toml"]
        command = [sys.executable, "-B", script, *options, *files]
        return subprocess.run(command, cwd=self.folder, stdout=subprocess.PIPE, text=True)

    def after(self, old, new):
        self.assertIn(old, SOURCE + MANIFEST)
        return self.compare(SOURCE.replace(old, new), MANIFEST.replace(old, new))

    def test_a_break_fails_and_is_named(self):
        for old, new, promise in BREAKS:
            with self.subTest(new or old):
                result = self.after(old, new)
                self.assertIn(f"- {promise}", result.stdout)
                self.assertEqual(result.returncode, 1)

    def test_a_compatible_change_passes(self):
        for old, new in COMPATIBLE:
            with self.subTest(new or old):
                result = self.after(old, new)
                self.assertEqual(result.returncode, 0, result.stdout)


if __name__ == "__main__":
    unittest.main()
