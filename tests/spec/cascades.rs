//! One slip gives one finding, wherever in a spec it is.

use std::ops::Range;

use panel_spec::internal::Report;
use panel_spec::internal::source::{self, Content, Node, Origin};
use panel_tests::{compiled, findings};

/// A span of a spec, and what is typed there instead.
type Edit = (Range<usize>, String);

fn descendants<'a>(node: &'a Node, all: &mut Vec<&'a Node>) {
    if let Content::Table(children) | Content::List(children) = &node.content {
        all.extend(children.iter());
        children.iter().for_each(|child| descendants(child, all));
    }
}

/// Applies `slip` to each node of specs with each kind of link, of block and of signal.
fn each_slip(slip: fn(&Node) -> Option<Edit>) {
    let specs = [
        include_str!("../../specs/B140XTT01.0.toml"),
        include_str!("../../specs/B156HW03.toml"),
        include_str!("../../specs/B140XTN03.3.toml"),
        include_str!("../../specs/AT070TN92.toml"),
        include_str!("../specs/bridge.toml"),
        include_str!("../specs/pulsed.toml"),
    ];
    let mut cascades = Vec::new();
    for text in specs {
        let origin = Origin::Text { name: "spec.toml".into(), text: text.into() };
        let root = source::load(&origin, &mut Vec::new(), &mut Report::default()).expect("a spec");
        let mut nodes = Vec::new();
        descendants(&root, &mut nodes);
        // A waiver that cannot be read rightly waives nothing.
        nodes.retain(|node| !node.place.path().starts_with("waivers"));
        for (node, (span, new)) in nodes.into_iter().filter_map(|node| Some((node, slip(node)?))) {
            let mut spec = text.to_owned();
            spec.replace_range(span, &new);
            if compiled(&spec).diagnostics.len() != 1 {
                cascades.push(format!("{}: {:?}", node.place.path(), findings(&spec).0));
            }
        }
    }
    assert_eq!(cascades.join("\n"), "");
}

#[test]
fn a_value_that_cannot_be_read() {
    each_slip(|node| {
        let is_single = !matches!(node.content, Content::Table(_) | Content::List(_));
        is_single.then(|| (node.place.span(), "1979-05-27".into()))
    });
}

#[test]
fn a_misspelt_key() {
    each_slip(|node| {
        let (key, path) = (node.place.key(), node.place.path());
        // The spec chooses the keys of these.
        let is_free = path.strip_prefix("sequence.windows.") == Some(key)
            || path.starts_with("assumed.")
            || path.starts_with("cautions.")
            || key.starts_with(|c: char| c.is_ascii_digit());
        let doubled = format!("{key}{}", &key[key.len() - 1..]);
        // Misspelling one of several `[[mode]]` headers renumbers the others.
        (!is_free && path != "mode").then(|| (node.place.of_key().span(), doubled))
    });
}
