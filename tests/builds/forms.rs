//! Every way to write the macro's arguments.

use panel_tests::{by_path, root};

use crate::outside::Crate;

macro_rules! forward {
    ($visibility:vis $name:ident = $($spec:literal),*) => {
        panel_macros::panel!($visibility mod $name = [$($spec,)*],);
    };
    ($spec:expr) => {
        panel_macros::panel!($spec);
    };
}

forward!(private = "B116XTN04.0", "B140XTT01.0");
forward!(pub(crate) shared = "B116XTN04.0");
forward!("B141EW03");
panel_macros::panel!(pub(in crate::forms) mod r#type = r#"B156HW03"#,);
panel_macros::panel!(pub(super) mod escaped = "B156\x48W\u{30}3");

#[test]
fn each_form_names_its_panel() {
    assert_eq!(private::NAMES, ["B116XTN04.0", "B140XTT01.0"]);
    assert_eq!(shared::NAMES, ["B116XTN04.0"]);
    assert_eq!([b141ew03::NAME, r#type::NAME, escaped::NAME], ["B141EW03", "B156HW03", "B156HW03"]);
}

/// A user's own macro, which names its crate and a `panel-core` that it exports under another name.
macro_rules! board {
    ($name:ident) => {
        panel_macros::panel! {
            crate = $crate::forms::renamed,
            /// The panel of this board.
            #[allow(clippy::module_inception)]
            pub(in $crate::forms) mod $name = "B141EW03"
        }
    };
}

use panel_core as renamed;
board!(documented);

// Only one of two modules of the same name is compiled.
panel_macros::panel!(#[cfg(test)] mod chosen = "B141EW03");
panel_macros::panel!(#[cfg(not(test))] mod chosen = "B156HW03");

#[test]
fn attributes_and_paths_reach_the_module() {
    assert_eq!([documented::NAME, chosen::NAME], ["B141EW03"; 2]);
}

#[test]
fn a_renamed_core_is_found() {
    let core =
        format!("lcd-core = {{ package = 'panel-core', path = {:?} }}\n", root("panel-core"));
    let user = Crate::new("renamed", &(core + &by_path("panel-macros")));
    let call =
        "panel_macros::panel!(crate = lcd_core, mod lcd = [\"B140XTT01.0\", \"B116XTN04.0\"]);\n";
    user.write("src/main.rs", format!("{call}fn main() {{ print!(\"{{}}\", lcd::NAMES[1]); }}"));
    assert_eq!(user.cargo(&["run"]).ends(0).out, "B116XTN04.0");
}

#[test]
fn the_macro_does_not_build_the_formatter() {
    let user = Crate::with_macro("lean");
    user.write("src/main.rs", "fn main() {}");
    let tree = user.cargo(&["tree"]).ends(0).out;
    assert!(tree.contains("quote") && !tree.contains("prettyplease"), "{tree}");
}
