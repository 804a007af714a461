//! `--fault`, against colours that were worked out by hand.

use std::io::Cursor;

use panel_tests::assert_has;

use crate::{panel, piped};

const MODE: &str = "format = 1\npanel.name = 'A'
mode = [{ modeline = '25.2 640 656 752 800 480 490 492 525' }]\n";
const RGB565: &str = "interface = { type = 'dpi', bus_format = 'rgb565' }";
const VESA: &str = "interface = { type = 'lvds', mapping = 'vesa-24', links = 2 }";
const JEIDA: &str = "interface = { type = 'lvds', mapping = 'jeida-24' }";

/// A place in the red corner, one in the green corner, and the middle of the grey ramp, where the
/// level is 0x80.
const RED: [usize; 2] = [4, 4];
const GREEN: [usize; 2] = [635, 4];
const GREY: [usize; 2] = [320, 365];

struct Picture {
    width: usize,
    bytes: Vec<u8>,
}

impl Picture {
    fn of(keys: &str, flags: &[&str]) -> Self {
        let file =
            piped(&[&["export", "-", "--to", "png"], flags].concat(), format!("{MODE}{keys}"))
                .ends(0)
                .bytes;
        let mut reader = png::Decoder::new(Cursor::new(file)).read_info().unwrap();
        let mut bytes = vec![0; reader.output_buffer_size().unwrap()];
        Self { width: reader.next_frame(&mut bytes).unwrap().width as usize, bytes }
    }

    fn at(&self, [x, y]: [usize; 2]) -> &[u8] {
        &self.bytes[3 * (y * self.width + x)..][..3]
    }
}

#[test]
fn each_fault_changes_a_pixel_as_its_bits_say() {
    assert_eq!(Picture::of(VESA, &[]).at(GREY), [0x80; 3]);
    let cases = [
        (RGB565, "red-blue-swapped", RED, [0, 0, 0xFF]),
        // F800 is read as 00F8: green has 000111, and blue 11000.
        (RGB565, "bytes-swapped", RED, [0, 0x1C, 0xC6]),
        // F800 on the lowest 16 of 18 lines: red has 001111, and green 100000.
        (RGB565, "16-bits-read-as-18", RED, [0x3C, 0x82, 0]),
        (RGB565, "stuck-line", GREEN, [0, 0xBE, 0]),
        (RGB565, "shifted-back-porch", [15, 100], [0; 3]),
        (RGB565, "shifted-back-porch", [16, 100], [0xFF; 3]),
        // Line 100 starts 100 pixels late, so the next line's border is 100 from the end.
        (RGB565, "wrong-pitch", [540, 100], [0xFF; 3]),
        // JEIDA sends bit 7 in the slot in which VESA has bit 5, and VESA where JEIDA has bit 1.
        (VESA, "sent-as-jeida-24", GREY, [0x20; 3]),
        (JEIDA, "sent-as-vesa-24", GREY, [0x02; 3]),
        // The fourth lane is missing, which has VESA's highest bits and JEIDA's lowest.
        (VESA, "sent-as-jeida-18", RED, [0x3F, 0, 0]),
        (JEIDA, "sent-as-jeida-18", RED, [0xFC, 0, 0]),
        (VESA, "links-swapped", [0, 100], [0; 3]),
        (VESA, "links-swapped", [1, 100], [0xFF; 3]),
    ];
    for (keys, fault, place, color) in cases {
        assert_eq!(Picture::of(keys, &["--fault", fault]).at(place), color, "{fault}");
    }
}

#[test]
fn a_fault_that_cannot_occur_is_refused_with_the_reason() {
    let cases = [
        ("AT070TN92", "sent-as-vesa-24", "not LVDS"),
        ("AT070TN92", "16-bits-read-as-18", "16 parallel lines"),
        ("B156HW03", "sent-as-jeida-18", "its own mapping"),
        ("B156HW03", "sent-as-jeida-24", "the picture is right"),
        ("B140XTT01.0", "links-swapped", "two LVDS links"),
        ("B140XTN03.3", "stuck-line", "never on parallel lines"),
        ("GFT043HA480272Y", "shifted-back-porch", "by the syncs"),
    ];
    for (spec, fault, reason) in cases {
        assert_has(
            &panel(&["export", spec, "--to", "png", "--fault", fault]).ends(1).err,
            &[reason],
        );
    }
    assert_has(
        &panel(&["export", "B156HW03", "--to", "c", "--fault", "all"]).ends(1).err,
        &["--to png"],
    );
}

#[test]
fn the_card_has_only_the_columns_that_the_glass_shows() {
    let picture = Picture::of("wiring.hidden_columns = { left = 30, right = 10 }", &[]);
    assert_eq!((picture.width, picture.at([599, 100])), (600, &[0xFF; 3][..]));
}

#[test]
fn the_manuals_sheets_are_current() {
    for (name, keys) in [("faults-rgb", RGB565), ("faults-lvds", VESA)] {
        let file =
            piped(&["export", "-", "--to", "png", "--fault", "all"], format!("{MODE}{keys}"))
                .ends(0)
                .bytes;
        let path = panel_tests::root(&format!("docs/images/{name}.png"));
        if std::env::var_os("BLESS").is_some() {
            std::fs::write(&path, &file).unwrap();
        }
        assert!(std::fs::read(path).unwrap() == file, "run the tests with BLESS=1");
    }
}
