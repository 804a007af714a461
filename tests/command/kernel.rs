//! Every entry of the packaged kernel's `panel-simple.c`, there and back. `gcc` reads both sides.

use std::collections::{BTreeMap, BTreeSet};

use panel_tests::{Scratch, assert_has, root};

use crate::{PANEL, piped};

const SOURCE: &str = "linux-source-6.12/drivers/gpu/drm/panel/panel-simple.c";

/// The members that the entries use, and a function that prints them, a line for each.
const PRELUDE: &str = r#"
#include <stdio.h>
#define ARRAY_SIZE(a) (sizeof(a) / sizeof(*(a)))
struct drm_display_mode { int clock, hdisplay, hsync_start, hsync_end, htotal, vdisplay,
    vsync_start, vsync_end, vtotal, width_mm, height_mm; long flags, type; };
struct entry { long min, typ, max; };
struct display_timing { struct entry pixelclock, hactive, hfront_porch, hback_porch, hsync_len,
    vactive, vfront_porch, vback_porch, vsync_len; long flags; };
struct panel_desc { const struct drm_display_mode *modes; const struct display_timing *timings;
    int num_modes, num_timings, bpc; struct { int width, height; } size;
    struct { int prepare, enable, disable, unprepare; } delay;
    long bus_format, bus_flags, connector_type; };
static void print(const char *name, const struct panel_desc *d) {
    for (const struct drm_display_mode *m = d->modes; m < d->modes + d->num_modes; m++)
        printf("%s mode %d %d %d %d %d %d %d %d %d %lx\n", name, m->clock, m->hdisplay,
            m->hsync_start, m->hsync_end, m->htotal, m->vdisplay, m->vsync_start, m->vsync_end,
            m->vtotal, m->flags);
    for (const struct display_timing *t = d->timings; t < d->timings + d->num_timings; t++) {
        printf("%s ranges", name);
        for (const struct entry *e = &t->pixelclock; e <= &t->vsync_len; e++)
            printf(" %ld %ld %ld", e->min, e->typ, e->max);
        printf(" %lx\n", t->flags & SYNCS);
    }
    printf("%s size %d %d %d\n", name, d->size.width, d->size.height, d->bpc);
    printf("%s delays %d %d %d %d\n", name, d->delay.prepare, d->delay.enable, d->delay.disable,
        d->delay.unprepare);
    printf("%s bus %lx %lx\n", name, d->bus_format, d->connector_type ?: DRM_MODE_CONNECTOR_DPI);
    printf("%s flags %lx\n", name, strobes(d->bus_flags | (d->timings ? d->timings->flags : 0)));
}
"#;

/// Flags that say the same thing. The source drives on one edge, and the panel samples on the
/// other.
const SYNONYMS: [&[&str]; 7] = [
    &["DRM_BUS_FLAG_DE_HIGH", "DISPLAY_FLAGS_DE_HIGH"],
    &["DRM_BUS_FLAG_DE_LOW", "DISPLAY_FLAGS_DE_LOW"],
    &[
        "DRM_BUS_FLAG_PIXDATA_DRIVE_POSEDGE",
        "DRM_BUS_FLAG_PIXDATA_SAMPLE_NEGEDGE",
        "DISPLAY_FLAGS_PIXDATA_POSEDGE",
    ],
    &[
        "DRM_BUS_FLAG_PIXDATA_DRIVE_NEGEDGE",
        "DRM_BUS_FLAG_PIXDATA_SAMPLE_POSEDGE",
        "DISPLAY_FLAGS_PIXDATA_NEGEDGE",
    ],
    &[
        "DRM_BUS_FLAG_SYNC_DRIVE_POSEDGE",
        "DRM_BUS_FLAG_SYNC_SAMPLE_NEGEDGE",
        "DISPLAY_FLAGS_SYNC_POSEDGE",
    ],
    &[
        "DRM_BUS_FLAG_SYNC_DRIVE_NEGEDGE",
        "DRM_BUS_FLAG_SYNC_SAMPLE_POSEDGE",
        "DISPLAY_FLAGS_SYNC_NEGEDGE",
    ],
    &["DRM_BUS_FLAG_SHARP_SIGNALS"],
];

/// Gives each of the kernel's names in `code` a bit of its own, which synonyms share.
fn defines(code: &str) -> String {
    let mut text = String::new();
    for (bit, names) in SYNONYMS.iter().enumerate() {
        text.extend(names.iter().map(|name| format!("#define {name} (1L << {bit})\n")));
    }
    let words = code.split(|c: char| !c.is_ascii_alphanumeric() && c != '_');
    let prefixes = ["DRM_", "DISPLAY_FLAGS_", "MEDIA_BUS_"];
    let others: BTreeSet<_> = words
        .filter(|word| {
            prefixes.iter().any(|it| word.starts_with(it)) && !SYNONYMS.concat().contains(word)
        })
        .collect();
    for (bit, name) in (SYNONYMS.len()..).zip(others) {
        text += &format!("#define {name} (1L << {bit})\n");
    }
    text + "#define SYNCS (~0x7fL)\n#define strobes(flags) ((flags) & 0x7f)\n"
}

/// What `gcc` makes of each of `variables` in `code`.
fn figures(
    defines: &str,
    code: &str,
    variables: &[(&str, String)],
) -> BTreeMap<String, Vec<String>> {
    let calls: String =
        variables.iter().map(|(name, it)| format!("print(\"{name}\", &{it});\n")).collect();
    let folder = Scratch::default();
    folder.write("a.c", format!("{defines}{PRELUDE}{code}\nint main(void) {{ {calls} }}"));
    folder.run("gcc", &["a.c", "-o", "a"]).ends(0);
    let mut all = BTreeMap::<_, Vec<_>>::new();
    for line in folder.run(folder.path("a").to_str().unwrap(), &[]).ends(0).out.lines() {
        let (name, figures) = line.split_once(' ').unwrap();
        all.entry(name.to_owned()).or_default().push(figures.to_owned());
    }
    all
}

/// The names of the variables of a struct that has members.
fn variables<'a>(code: &'a str, kind: &str) -> Vec<&'a str> {
    let head = format!("static const struct {kind} ");
    let names = code.lines().filter_map(|line| line.strip_prefix(&head)?.split_once('='));
    names.map(|(name, _)| name.trim()).collect()
}

#[test]
#[ignore = "needs gcc and Debian's linux-source-6.12"]
fn each_entry_imports_and_nearly_all_come_back_the_same() {
    let folder = Scratch::default();
    folder.run("tar", &["xf", "/usr/src/linux-source-6.12.tar.xz", "--occurrence", SOURCE]).ends(0);
    let whole = std::fs::read_to_string(folder.path(SOURCE)).unwrap();
    let import = |name| folder.run(PANEL, &["import", SOURCE, "--name", name]).ends(0).out;
    for name in variables(&whole, "panel_desc_dsi") {
        piped(&["check", "-"], import(name)).ends(0);
    }

    let start = whole.find("static const struct drm_display_mode ampire").unwrap();
    let code = &whole[start..whole.find("static const struct of_device_id platform_of").unwrap()];
    let (mut exports, mut before, mut after) = (String::new(), Vec::new(), Vec::new());
    for name in variables(code, "panel_desc") {
        let text = piped(&["export", "-", "--to", "linux"], import(name)).ends(0).out;
        let variable = variables(&text, "panel_desc")[0];
        exports += &text.replace(variable, &format!("again_{name}"));
        before.push((name, name.to_owned()));
        after.push((name, format!("again_{name}")));
    }
    let defines = defines(&format!("{code}{exports}"));
    let (before, after) = (figures(&defines, code, &before), figures(&defines, &exports, &after));

    let page = std::fs::read_to_string(root("docs/internals/figures.md")).unwrap();
    let changed: Vec<_> = before.keys().filter(|&name| before[name] != after[name]).collect();
    for name in &changed {
        assert_has(&page, &[&format!("`{name}`")]);
    }
    let same = before.len() - changed.len();
    assert_has(&page, &[&format!("{same} of {}", before.len())]);
    assert!(same * 100 >= before.len() * 95, "{same} of {}", before.len());
}
