//! The build script. It invents sequences, the same ones each time, and writes each twice: as the
//! module that its spec compiles to, and as the demands of a checker.

mod signals;
mod tables;

use std::path::Path;

use panel_spec::internal::{Check, ModuleOptions, Request};

/// 800 x 525 pixels at 25.2 MHz are 60 frames, and 31,500 lines, a second.
const MODE: &str = "mode = [{ modeline = '25.2 640 656 752 800 480 490 492 525' }]";

/// A linear congruential generator, with Knuth's constants.
struct Dice(u64);

impl Dice {
    fn below(&mut self, count: usize) -> usize {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (self.0 >> 33) as usize % count
    }

    fn one_in(&mut self, count: usize) -> bool {
        self.below(count) == 0
    }
}

/// The module `name` of one panel or of second sources, unless it has no schedule or too little
/// slack. The panels are `NAME_0`, `NAME_1` and so on.
fn module(name: &str, specs: &[String], folder: &Path) -> Option<String> {
    let mut files = Vec::new();
    for (source, spec) in specs.iter().enumerate() {
        files.push(format!("{name}_{source}.toml"));
        let text = format!("format = 1\npanel.name = '{name}_{source}'\n{spec}");
        std::fs::write(folder.join(&files[source]), text).expect("the spec can be written");
    }
    let request = match &files[..] {
        [only] => Request::One(only.clone()),
        _ => Request::Several(files),
    };
    let options =
        ModuleOptions { name: Some(quote::format_ident!("{name}")), ..Default::default() };
    let generated = request.generate(&options, folder);
    let is_unfit = |check| matches!(check, Check::SequenceSlack | Check::CommandWait);
    let is_fit = !generated.diagnostics.iter().any(|found| is_unfit(found.check));
    generated.code.filter(|_| is_fit).map(|code| code.to_string())
}

fn main() {
    println!("cargo::rerun-if-changed=firmware/invent");
    let folder = std::env::var_os("OUT_DIR").expect("Cargo sets it");
    let (folder, mut dice, mut code) = (Path::new(&folder), Dice(1), String::new());
    type Case = fn(usize, &Path, &mut Dice) -> Option<String>;
    for (case, count) in [(signals::case as Case, 20), (tables::case, 16)] {
        for index in 0..count {
            let solvable = (0..10_000).find_map(|_| case(index, folder, &mut dice));
            code += &solvable.expect("some sequences have a schedule");
        }
    }
    std::fs::write(folder.join("invented.rs"), code).expect("the code can be written");
}
