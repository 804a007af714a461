//! Every way to write the macro's arguments.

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
