//! The test card, and the frame buffer that it is drawn into.

use std::collections::BTreeSet;
use std::io::Cursor;
use std::process::Command;

use embedded_graphics_core::pixelcolor::Rgb888;
use embedded_graphics_core::prelude::{DrawTarget, Drawable, Pixel as Dot, Point};
use panel_core::Pixel;
use panel_core::frame::{Format, FrameBuffer, Layout};
use panel_core::test_card::{TestCard, pixel};
use panel_tests::{for_all, run};

const SIZES: [(u16, u16); 5] = [(240, 320), (480, 272), (480, 480), (801, 479), (1366, 768)];

fn card(width: u16, height: u16) -> Vec<[u8; 3]> {
    let line = |y| (0..width).map(move |x| pixel(x, y, width, height));
    (0..height).flat_map(line).map(|Pixel { red, green, blue }| [red, green, blue]).collect()
}

#[test]
fn the_border_is_one_pixel_wide_and_each_corner_has_its_colour() {
    for (width, height) in SIZES {
        for (index, color) in card(width, height).into_iter().enumerate() {
            let (x, y) = ((index % usize::from(width)) as u16, (index / usize::from(width)) as u16);
            match x.min(y).min(width - 1 - x).min(height - 1 - y) {
                0 => assert_eq!(color, [255; 3]),
                1 => assert_eq!(color, [0; 3]),
                _ => {}
            }
        }
        let corners = [(2, 2), (width - 3, 2), (2, height - 3), (width - 3, height - 3)];
        let colors =
            corners.map(|(x, y)| pixel(x, y, width, height)).map(|it| [it.red, it.green, it.blue]);
        assert_eq!(colors, [[255, 0, 0], [0, 255, 0], [0, 0, 255], [255; 3]]);
    }
}

#[test]
fn each_data_bit_alone_makes_a_digit_and_each_ramp_has_every_level() {
    for (width, height) in SIZES {
        let all = card(width, height);
        let neighbours: BTreeSet<_> = all.windows(2).map(|pair| (pair[0], pair[1])).collect();
        for channel in 0..3 {
            let color = |level| std::array::from_fn(|it| if it == channel { level } else { 0 });
            for bit in 0..8 {
                // A ramp only rises, so one of these two steps is not a ramp's.
                let (back, digit) = (color(0x40), color(0x40 ^ 1 << bit));
                assert!(neighbours.contains(&(back, digit)) && neighbours.contains(&(digit, back)));
            }
            let rises = |level: u8| neighbours.contains(&(color(level), color(level + 1)));
            assert_eq!((0..255).all(rises), width >= 480, "{width}");
        }
    }
}

#[test]
fn no_size_or_position_panics() {
    let number = || proptest::prop_oneof![0..12_u16, 0..2000_u16, 65_520..=u16::MAX];
    for_all(20_000, [number(), number(), number(), number()], |[x, y, width, height]| {
        let color = pixel(x, y, width, height);
        assert!(x < width && y < height || color == Pixel { red: 0, green: 0, blue: 0 });
    });
}

#[test]
fn the_drawable_and_the_export_are_the_same_card() {
    let mut bytes = vec![0; 480 * 272 * 3];
    let mut frame = FrameBuffer::new(&mut bytes, Layout::new(480, 272, Format::Rgb888)).unwrap();
    TestCard::new().draw(&mut frame).unwrap();
    let drawn: Vec<_> = bytes.chunks(3).map(|it| [it[2], it[1], it[0]]).collect();
    assert!(drawn == card(480, 272));

    let mut command = Command::new(env!("CARGO_BIN_EXE_panel-under-test"));
    let file = run(command.args(["export", "RK043FN48H", "--to", "png"]), &[]).ends(0).bytes;
    let info =
        png::Decoder::new(Cursor::new(file)).read_info().unwrap().next_frame(&mut bytes).unwrap();
    assert!(info.width == 480 && bytes == drawn.concat());
}

#[test]
fn each_format_has_the_ltdcs_byte_order_and_ignores_what_is_outside() {
    // RM0385, "Pixel data mapping versus color format".
    for (format, expected) in [
        (Format::Rgb565, &[0b1011_0011, 0b1001_0010][..]),
        (Format::Rgb888, &[0x9A, 0x56, 0x92]),
        (Format::Argb8888, &[0x9A, 0x56, 0x92, 0xFF]),
    ] {
        let mut bytes = vec![0; 5 * expected.len()];
        assert!(FrameBuffer::new(&mut bytes, Layout::new(3, 2, format)).is_none());
        let mut frame = FrameBuffer::new(&mut bytes, Layout::new(2, 2, format)).unwrap();
        let points = [(1, 1), (2, 0), (0, 2), (-1, 1), (65_536, 0)];
        frame
            .draw_iter(points.map(|(x, y)| Dot(Point::new(x, y), Rgb888::new(0x92, 0x56, 0x9A))))
            .unwrap();
        let zeros = |pixels| vec![0; pixels * expected.len()];
        assert_eq!(bytes, [&zeros(3), expected, &zeros(1)].concat());
    }
}
