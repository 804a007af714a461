//! The base block's fields, and what it must have as a whole.

use std::time::{SystemTime, UNIX_EPOCH};

use panel_core::Link;
use panel_core::ddc::BLOCK_LEN;

use super::Encoded;
use crate::diagnostic::{Check, Report};
use crate::edid::cta;
use crate::edid::descriptor::{self, tag};
use crate::edid::extension::BLOCK_MAP_TAG;
use crate::edid::notation::UNUSED_TIMING;
use crate::edid::{Input, base};

/// The code of [`base::INTERFACE`] for DisplayPort.
const DISPLAYPORT: u32 = 5;

pub(super) fn check(edid: &Encoded<'_>, input: &Input<'_>, report: &mut Report) {
    check_link(edid, input, report);
    let (bytes, form) = (edid.bytes, edid.form);
    let mut note = |broken: bool, check, keys: &[&str], message: &str| {
        if broken {
            report.add(check, edid.place(keys), message);
        }
    };
    note(
        !(0x0100..=0x0104).contains(&form.version),
        Check::EdidVersion,
        &["version"],
        "the EDID version is not 1.0 to 1.4",
    );
    let letters = base::manufacturer(bytes);
    let garbage = !letters.bytes().all(|letter| letter.is_ascii_uppercase());
    note(
        garbage,
        Check::EdidManufacturer,
        &["manufacturer"],
        "the manufacturer ID is not three letters",
    );

    let week = base::WEEK_OF_YEAR.get(bytes);
    let (last_week, is_model_year) =
        if form.is_at_least(4) { (54, week == 255) } else { (53, false) };
    let message = format!("week {week} is past this EDID version's last, which is {last_week}");
    note(week > last_week && !is_model_year, Check::EdidDate, &["week"], &message);
    let year = base::FIRST_YEAR + base::YEAR.get(bytes);
    note(
        u64::from(year) > this_year() + 1,
        Check::EdidDate,
        &["year"],
        &format!("the year {year} is in the future"),
    );

    let (depth, interface) = (base::DEPTH.get(bytes), base::INTERFACE.get(bytes));
    if form.digital && form.is_at_least(4) {
        note(
            depth == 7 || interface > 5,
            Check::EdidInput,
            &["input"],
            "the video input has a reserved depth or interface",
        );
    } else if form.digital {
        let broken = depth != 0 || interface > form.is_at_least(2).into();
        note(
            broken,
            Check::EdidInput,
            &["input"],
            "before EDID 1.4, a digital input states no depth or interface",
        );
    }
    if form.digital
        && (1..=6).contains(&depth)
        && let Some(bits) = input.derived.bits_per_color
    {
        let message =
            format!("the EDID says {} bits a colour, and the panel has {bits}", depth * 2 + 4);
        note(depth * 2 + 4 != bits, Check::EdidPanel, &["input.bits_per_color"], &message);
    }

    match (base::SRGB.get(bytes) == 1, base::coordinates(bytes) == base::SRGB_CODES) {
        (true, is_srgb) => note(
            !is_srgb,
            Check::EdidSrgb,
            &["srgb"],
            "sRGB is flagged, and the colour points are not sRGB's",
        ),
        (false, is_srgb) => note(
            is_srgb,
            Check::EdidSrgb,
            &["srgb"],
            "the colour points are sRGB's, and sRGB is not flagged",
        ),
    }

    let flagged = base::PREFERRED.get(bytes) == 1;
    note(
        form.version == 0x0103 && !flagged,
        Check::EdidPreferred,
        &["preferred_timing"],
        "EDID 1.3 requires the first timing to be preferred",
    );
    let missing = (flagged || form.is_at_least(4)) && bytes[descriptor::FIRST..][..2] == [0, 0];
    note(
        missing,
        Check::EdidPreferred,
        &[],
        "the base block does not start with a mode, which a source without DisplayID needs",
    );

    let mut codes = bytes[base::STANDARD_TIMINGS..][..16]
        .as_chunks()
        .0
        .iter()
        .map(|&pair| u32::from(u16::from_le_bytes(pair)));
    let wrong = codes.any(|code| code & 0xFF <= 1 && code != UNUSED_TIMING);
    note(
        wrong,
        Check::EdidStandardTiming,
        &["standard_timings"],
        "an unused standard timing is not coded 01 01",
    );

    let descriptors = &["descriptors"];
    note(
        form.is_at_least(3) && !edid.has(tag::NAME),
        Check::EdidMissingName,
        descriptors,
        "no descriptor has the product name",
    );
    let needs_range =
        form.version == 0x0103 || (form.is_at_least(4) && base::CONTINUOUS.get(bytes) == 1);
    note(
        needs_range && !edid.has(tag::RANGE),
        Check::EdidMissingRange,
        descriptors,
        "no descriptor has the range limits",
    );

    let (count, stated) = (bytes.len() / BLOCK_LEN - 1, base::EXTENSION_COUNT.get(bytes) as usize);
    let overridden = cta::overriding_count(bytes) == Some(count);
    let message = format!("the EDID counts {stated} extensions, and has {count}");
    note(count != stated && !overridden, Check::EdidExtensions, &["extension_count"], &message);
    let unmapped =
        form.version == 0x0103 && count > 1 && !overridden && bytes[BLOCK_LEN] != BLOCK_MAP_TAG;
    note(
        unmapped,
        Check::EdidExtensions,
        &["version"],
        "EDID 1.3 requires a block map before two or more extensions",
    );
}

/// It only asks, since the EDID of an LVDS panel behind a converter from eDP may say DisplayPort.
fn check_link(edid: &Encoded<'_>, input: &Input<'_>, report: &mut Report) {
    let says_displayport = edid.form.digital && base::INTERFACE.get(edid.bytes) == DISPLAYPORT;
    if says_displayport && matches!(input.derived.link, Some(Link::Lvds { .. })) {
        let message = "the EDID says DisplayPort: is the panel's link really LVDS?";
        report.add(Check::EdidLink, edid.place(&["input.interface"]), message).help(
            "if its connector has AUX and HPD pins and no clock pair, write `type = \"edp\"` in \
             `[interface]`",
        );
    }
}

/// Only a note depends on the date. The bytes never do.
fn this_year() -> u64 {
    const SECONDS_IN_YEAR: u64 = 31_556_952;
    1970 + SystemTime::now().duration_since(UNIX_EPOCH).unwrap_or_default().as_secs()
        / SECONDS_IN_YEAR
}
