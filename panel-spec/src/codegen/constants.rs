//! The constants from which firmware programs its display controller.

use panel_core::Link;
use panel_core::backlight::PwmLimits;
use proc_macro2::TokenStream;
use quote::quote;

use super::items::{absent, doc};
use super::values::{Hex, Rust, optional};
use crate::model::Panel;

pub(super) fn panel(panel: &Panel) -> TokenStream {
    let sheet = &panel.sheet;
    let (name, edid, link) = (panel.name(), edid(panel), link(panel));
    let (mode_count, limits) = (Rust(sheet.modes.len()), Rust(sheet.limits));
    let modes = sheet.modes.iter().map(|mode| Rust(mode.timing));
    let link_constant = optional(sheet.link.map(|_| quote!(LINK)));
    let edid_format = optional(sheet.edid_format().map(Rust));
    quote! {
        /// The model name.
        pub const NAME: &str = #name;
        #edid
        /// The video modes, for the whole panel. The first is the preferred one.
        pub const MODES: [Timing; #mode_count] = [#(#modes),*];
        /// The datasheet's timing table. It counts the whole panel, and never one LVDS link.
        pub const LIMITS: Limits = #limits;
        #link
        /// All the rules for a mode: the limits, the link, and the widths of the EDID's fields.
        pub const RULES: Rules = Rules::new(LIMITS, #link_constant, #edid_format);
        /// Returns `mode`. In a `const`, a mode that breaks [`RULES`] fails the build, with a
        /// message that names the limit.
        #[track_caller]
        pub const fn check_mode(mode: Timing) -> Timing {
            RULES.assert(mode)
        }
    }
}

fn edid(panel: &Panel) -> TokenStream {
    let bytes = match &panel.edid {
        Ok(bytes) => bytes,
        Err(reason) => return absent("EDID", reason),
    };
    let (count, bytes) = (Rust(bytes.len()), bytes.iter().copied().map(Hex));
    quote! {
        /// The EDID, with its checksums.
        pub const EDID: [u8; #count] = [#(#bytes),*];
    }
}

fn link(panel: &Panel) -> Option<TokenStream> {
    let link = panel.sheet.link?;
    let mut items = TokenStream::new();
    if let Link::Dsi(dsi) = link {
        let dsi = Rust(dsi);
        items.extend(quote! {
            /// The DSI link.
            pub const DSI: Dsi = #dsi;
        });
        if !panel.sheet.modes.is_empty() {
            items.extend(quote! {
                /// The bit rate that the preferred mode needs on each lane. For another mode, ask
                /// [`DSI`].
                pub const LANE_RATE_BPS: u64 = DSI.lane_rate_bps(&MODES[0]);
            });
        }
    }
    let docs = doc(&match link {
        Link::Lvds { links, .. } => format!("The video link: LVDS, with a link count of {links}."),
        Link::Edp { lanes, lane_rate_mbps, bits_per_pixel, .. } => format!(
            "The video link: eDP, with a lane count of {lanes}, {lane_rate_mbps} Mbit/s on each \
             lane, and {bits_per_pixel} bits a pixel."
        ),
        Link::Dpi { bits_per_pixel, .. } => {
            format!("The video link: parallel RGB, with {bits_per_pixel} bits a pixel.")
        }
        _ => "The video link.".into(),
    });
    let link = Rust(link);
    items.extend(quote!(#docs pub const LINK: Link = #link;));
    Some(items)
}

pub(super) fn pwm(limits: PwmLimits) -> TokenStream {
    let limits = Rust(limits);
    quote! {
        /// The limits of the dimming input. `PWM.at_hz(..)` in a `const` checks your frequency.
        pub const PWM: PwmLimits = #limits;
    }
}
