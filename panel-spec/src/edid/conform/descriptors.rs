//! The base block's timings and display descriptors.

use panel_core::Link;

use super::Encoded;
use crate::diagnostic::{Check, Place, Report};
use crate::edid::descriptor::{self, RANGE_FORMULA, RANGE_LIMITS, SPWG_LINKS, TEXT, tag};
use crate::edid::timing::{self, DETAILED, IMAGE_SIZE};
use crate::edid::{Input, base, range};
use crate::spec::Block;

pub(super) fn check(edid: &Encoded<'_>, input: &Input<'_>, report: &mut Report) {
    let (spwg, mut after_descriptor) = (descriptor::is_spwg(edid.bytes), false);
    for (index, (slot, place)) in edid.slots().enumerate() {
        let mut note = |check, message: Option<String>| {
            if let Some(message) = message {
                report.add(check, place, message);
            }
        };
        if slot[..2] != [0, 0] {
            note(
                Check::EdidDescriptorOrder,
                after_descriptor.then(|| "a timing comes after a display descriptor".into()),
            );
            note(
                Check::EdidSlowClock,
                (DETAILED.clock.get(slot) < 1000).then(|| "the pixel clock is under 10 MHz".into()),
            );
            note(Check::EdidZeroTiming, zero_timing(slot));
            note(Check::EdidImageSize, image_size(slot, edid.bytes));
            continue;
        }
        after_descriptor = true;
        note(Check::EdidDescriptor, misshapen(slot, edid).map(str::to_owned));
        match (slot[3], index) {
            (tag::TEXT, 2) if spwg => {
                let short = slot[TEXT..][..5]
                    .contains(&0)
                    .then_some("the part number is not five characters");
                note(Check::EdidText, short.or(bad_text(&slot[11..])).map(str::to_owned));
            }
            (tag::TEXT, 3) if spwg => {
                note(
                    Check::EdidText,
                    (slot[15..] != *b"\n  ")
                        .then(|| "the SMBus values do not end in a newline and spaces".into()),
                );
                if let Some(Link::Lvds { links, .. }) = input.derived.link {
                    let stated = SPWG_LINKS.get(slot);
                    let message =
                        format!("the EDID says {stated} LVDS links, and the interface has {links}");
                    note(Check::EdidPanel, (stated != links.into()).then_some(message));
                }
            }
            (tag::TEXT | tag::NAME | tag::SERIAL, _) => {
                note(Check::EdidText, bad_text(&slot[TEXT..]).map(str::to_owned))
            }
            (tag::RANGE, _) => {
                note(Check::EdidRangeDescriptor, bad_range(slot, edid).map(str::to_owned));
                check_coverage(slot, place, edid, input, report);
            }
            _ => {}
        }
    }
    for mode in input.modes.iter().filter(|mode| mode.block == Block::Cta) {
        let timing = timing::detailed(mode, None, &input.derived, &mut Report::default());
        if let Some(message) = image_size(&timing, edid.bytes) {
            report.add(Check::EdidImageSize, &mode.node.place, message);
        }
    }
}

fn zero_timing(slot: &[u8]) -> Option<String> {
    for (layout, name) in [(&DETAILED.horizontal, "horizontal"), (&DETAILED.vertical, "vertical")] {
        let axis = DETAILED.axis(layout, slot);
        // A back porch that is negative breaks the display, and has a check of its own.
        let parts = [
            (axis.active, "active size"),
            (axis.front_porch, "front porch"),
            (axis.sync, "sync"),
            (axis.back_porch, "back porch"),
        ];
        if let Some((_, part)) = parts.iter().find(|(count, _)| *count == 0) {
            return Some(format!("the {name} {part} is 0"));
        }
    }
    None
}

/// The screen size is rounded to centimetres, so up to 9 mm of difference is no fault.
fn image_size(slot: &[u8], block: &[u8]) -> Option<String> {
    let [width, height] = IMAGE_SIZE.map(|bits| bits.get(slot));
    let mut screen = base::SCREEN_SIZE.map(|bits| bits.get(block) * 10);
    if screen.contains(&0) {
        screen = [0, 0];
    }
    let [across, down] = screen;
    let larger = width > across + 9 || height > down + 9 || (across == 0 && width + height > 0);
    let smaller = (width + 9 < across && height + 9 < down) || (across > 0 && width * height == 0);
    (larger || smaller).then(|| {
        format!("the image size is {width} x {height} mm, and the screen size {across} x {down} mm")
    })
}

fn misshapen(slot: &[u8], edid: &Encoded<'_>) -> Option<&'static str> {
    let has_offsets = slot[3] == tag::RANGE && edid.form.is_at_least(4);
    Some(match slot[3] {
        _ if edid.form.version == 0x0100 => "EDID 1.0 has only timings",
        _ if slot.iter().all(|&byte| byte == 0) => {
            "an unused descriptor is all zeros, and not a dummy"
        }
        _ if slot[2] != 0 || (slot[4] != 0 && !has_offsets) => {
            "a reserved byte of the descriptor's header is set"
        }
        tag::DUMMY if slot[TEXT..].iter().any(|&byte| byte != 0) => {
            "a dummy descriptor is not filled with zeros"
        }
        0x11..tag::ESTABLISHED => "the descriptor's tag is reserved",
        tag::ESTABLISHED | tag::CVT_CODES if !edid.form.is_at_least(4) => {
            "this descriptor needs EDID 1.4"
        }
        _ => return None,
    })
}

fn bad_text(field: &[u8]) -> Option<&'static str> {
    let end = field.iter().position(|&byte| byte == b'\n').unwrap_or(field.len());
    Some(match &field[..end] {
        [] => "the text is empty",
        text if !text.iter().all(|byte| matches!(byte, b' '..=b'~')) => {
            "the text has an unprintable byte"
        }
        [.., b' '] => "the text ends in a space",
        _ if field.iter().skip(end + 1).any(|&byte| byte != b' ') => {
            "the text continues after its newline"
        }
        _ => return None,
    })
}

fn bad_range(slot: &[u8], edid: &Encoded<'_>) -> Option<&'static str> {
    let [min_frame, max_frame, min_line, max_line, clock] =
        RANGE_LIMITS.map(|bits| descriptor::rate(bits.get(slot)));
    let (is_new, continuous) = (edid.form.is_at_least(4), base::CONTINUOUS.get(edid.bytes) == 1);
    Some(match RANGE_FORMULA.get(slot) {
        _ if min_frame > max_frame || min_line > max_line => {
            "a minimum of the range is above its maximum"
        }
        _ if is_new && clock == 0 => "the range has no maximum pixel clock",
        1 | 4 if !is_new => "before EDID 1.4, a range must be for GTF",
        0 | 2 | 4 if is_new && !continuous => "a range for a formula needs `continuous_frequency`",
        0 | 1 if slot[11..] != *b"\n      " => "the range does not end in a newline and spaces",
        2 if slot[11] != 0 || slot[12..] == [0; 6] => "the second GTF curve is malformed",
        4 if (slot[14] | slot[15]) & 7 != 0 || slot[16] & 15 != 0 || slot[15] >> 5 > 4 => {
            "the CVT range has reserved bits set"
        }
        3 | 5.. => "the range's formula is reserved",
        _ => return None,
    })
}

fn check_coverage(
    slot: &[u8],
    place: &Place,
    edid: &Encoded<'_>,
    input: &Input<'_>,
    report: &mut Report,
) {
    for mode in input.modes.iter().filter(|mode| mode.block != Block::None) {
        if let Some(message) = range::excess(slot, [range::rates_of(mode); 2]) {
            report
                .add(Check::EdidRange, &mode.node.place, message)
                .also(place, "the range descriptor")
                .depends_on(mode.values())
                .help("a source may refuse the mode; leave the limits out, and they are derived");
        }
    }
    let named = range::named_modes(edid.bytes, edid.form);
    if let Some((mode, message)) =
        named.iter().find_map(|mode| Some((mode, range::excess(slot, mode.rates)?)))
    {
        report.add(Check::EdidRangeTimings, place, format!("{}: {message}", mode.name));
    }
}
