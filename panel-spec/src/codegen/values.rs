//! Numbers and the values of `panel-core`'s types, as expressions.

use panel_core::backlight::PwmLimits;
use panel_core::dsi::{CommandSpeed, Dsi, PixelFormat, VideoMode};
use panel_core::lvds::Mapping;
use panel_core::timing::EdidFormat;
use panel_core::{Axis, BusFormat, ClockEdge, Level, Limits, Link, Polarity, Range, Timing};
use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote};

use super::items::Assignments;

/// The expression that gives a value. This crate cannot implement `ToTokens` for the types
/// themselves.
#[derive(Clone, Copy)]
pub(super) struct Rust<T>(pub(super) T);

/// A byte, in hex.
#[derive(Clone, Copy)]
pub(super) struct Hex(pub(super) u8);

impl ToTokens for Hex {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        integer(&format!("{:#04x}", self.0)).to_tokens(tokens);
    }
}

fn integer(digits: &str) -> Literal {
    digits.parse().expect("a formatted integer is a literal")
}

/// An integer without a suffix. From five digits on, its thousands are set off.
fn decimal(value: i128) -> TokenStream {
    let mut digits = value.unsigned_abs().to_string();
    let count = digits.len();
    if count > 4 {
        for from_end in (3..count).step_by(3) {
            digits.insert(count - from_end, '_');
        }
    }
    let (sign, digits) = ((value < 0).then(|| quote!(-)), integer(&digits));
    quote!(#sign #digits)
}

macro_rules! integers {
    ($($type:ty)*) => {$(
        impl ToTokens for Rust<$type> {
            fn to_tokens(&self, tokens: &mut TokenStream) {
                tokens.extend(decimal(self.0 as i128));
            }
        }
    )*};
}

integers!(u8 u16 u32 i64 usize);

/// What stands for a variant that a later `panel-core` has added to a `#[non_exhaustive]` enum.
pub(super) fn unknown_variant(type_name: &str) -> TokenStream {
    let message = format!("this version of panel-spec cannot write this `{type_name}`: update it");
    quote!(::core::compile_error!(#message))
}

/// The list of an enum that is `#[non_exhaustive]` ends with `; _`.
macro_rules! enums {
    ($($type:ident { $($variant:ident),* $(; $others:tt)? })*) => {$(
        impl ToTokens for Rust<$type> {
            fn to_tokens(&self, tokens: &mut TokenStream) {
                tokens.extend(match self.0 {
                    $($type::$variant => quote!($type::$variant),)*
                    $($others => unknown_variant(stringify!($type)),)?
                });
            }
        }
    )*};
}

enums! {
    Level { Off, On }
    Polarity { Positive, Negative }
    ClockEdge { Rising, Falling }
    CommandSpeed { LowPower, HighSpeed }
    VideoMode { SyncPulse, SyncEvent, Burst; _ }
    PixelFormat { Rgb565, Rgb666Packed, Rgb666, Rgb888; _ }
    Mapping { Jeida18, Jeida24, Vesa24; _ }
    EdidFormat { Detailed, DisplayId; _ }
    BusFormat { Rgb565, Rgb666, Rgb888, Rgb666Serial, Rgb888Serial, Grey8; _ }
}

/// `Some(value)` or `None`.
pub(super) fn optional(value: Option<impl ToTokens>) -> TokenStream {
    value.map_or_else(|| quote!(None), |value| quote!(Some(#value)))
}

impl<T: Copy + Into<i64>> ToTokens for Rust<Range<T>> {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let Range { min, typ, max } = self.0;
        let [min, typ, max] =
            [min, typ, max].map(|column| optional(column.map(|it| Rust(it.into()))));
        tokens.extend(quote!(Range { min: #min, typ: #typ, max: #max }));
    }
}

/// `range`, unless it bounds nothing.
fn stated(range: Range<u32>) -> Option<Rust<Range<u32>>> {
    (range != Range::ANY).then_some(Rust(range))
}

impl ToTokens for Rust<Axis> {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let Axis { active, front_porch, sync, back_porch, polarity } = self.0;
        let [active, front_porch, sync, back_porch] =
            [active, front_porch, sync, back_porch].map(Rust);
        let polarity = Rust(polarity);
        tokens.extend(quote! {
            Axis {
                active: #active,
                front_porch: #front_porch,
                sync: #sync,
                back_porch: #back_porch,
                polarity: #polarity,
            }
        });
    }
}

impl ToTokens for Rust<Timing> {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let Timing { pixel_clock_hz, horizontal, vertical, interlaced } = self.0;
        let (clock, horizontal, vertical) =
            (Rust(pixel_clock_hz), Rust(horizontal), Rust(vertical));
        tokens.extend(quote! {
            Timing {
                pixel_clock_hz: #clock,
                horizontal: #horizontal,
                vertical: #vertical,
                interlaced: #interlaced,
            }
        });
    }
}

impl ToTokens for Rust<Link> {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        tokens.extend(match self.0 {
            Link::Lvds { links, mapping, .. } => {
                let (links, mapping) = (Rust(links), Rust(mapping));
                quote!(Link::lvds(#links, #mapping))
            }
            Link::Edp { lanes, lane_rate_mbps, bits_per_pixel, .. } => {
                let (lanes, rate, bits) = (Rust(lanes), Rust(lane_rate_mbps), Rust(bits_per_pixel));
                quote!(Link::edp(#lanes, #rate, #bits))
            }
            Link::Dpi {
                bits_per_pixel,
                data_enable,
                sample_edge,
                sync_sample_edge,
                bus_format,
                ..
            } => {
                let bits = Rust(bits_per_pixel);
                let (enable, edge) =
                    (optional(data_enable.map(Rust)), optional(sample_edge.map(Rust)));
                let (format, sync_edge) = (
                    bus_format.iter().copied().map(Rust),
                    sync_sample_edge.iter().copied().map(Rust),
                );
                quote! {
                    Link::dpi(#bits, #enable, #edge)
                        #(.with_bus_format(#format))*
                        #(.with_sync_sample_edge(#sync_edge))*
                }
            }
            // A module with a DSI link has that constant.
            Link::Dsi(_) => quote!(Link::Dsi(DSI)),
            _ => unknown_variant("Link"),
        });
    }
}

impl ToTokens for Rust<Dsi> {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let dsi = self.0;
        let (lanes, format) = (Rust(dsi.lanes), Rust(dsi.pixel_format));
        let value = Assignments::starting_with(quote!(Dsi::new(#lanes, #format)))
            .set_some("video_mode", dsi.video_mode.map(Rust))
            .set_some("continuous_clock", dsi.continuous_clock)
            .set_some("command_speed", dsi.command_speed.map(Rust))
            .set_some("eot_packets", dsi.eot_packets)
            .set("lane_rate_mbps", stated(dsi.lane_rate_mbps))
            .expression();
        tokens.extend(value);
    }
}

impl ToTokens for Rust<Limits> {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let limits = self.0;
        let value = Assignments::starting_with(quote!(Limits::NONE))
            .set("pixel_clock_hz", stated(limits.pixel_clock_hz))
            .set("frame_rate_millihertz", stated(limits.frame_rate_millihertz))
            .set("horizontal_active", stated(limits.horizontal_active))
            .set("horizontal_front_porch", stated(limits.horizontal_front_porch))
            .set("horizontal_sync", stated(limits.horizontal_sync))
            .set("horizontal_back_porch", stated(limits.horizontal_back_porch))
            .set("horizontal_sync_and_back_porch", stated(limits.horizontal_sync_and_back_porch))
            .set("horizontal_blanking", stated(limits.horizontal_blanking))
            .set("horizontal_total", stated(limits.horizontal_total))
            .set("vertical_active", stated(limits.vertical_active))
            .set("vertical_front_porch", stated(limits.vertical_front_porch))
            .set("vertical_sync", stated(limits.vertical_sync))
            .set("vertical_back_porch", stated(limits.vertical_back_porch))
            .set("vertical_sync_and_back_porch", stated(limits.vertical_sync_and_back_porch))
            .set("vertical_blanking", stated(limits.vertical_blanking))
            .set("vertical_total", stated(limits.vertical_total))
            .expression();
        tokens.extend(value);
    }
}

impl ToTokens for Rust<PwmLimits> {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let pwm = self.0;
        let changed = |field: fn(PwmLimits) -> u32| {
            (field(pwm) != field(PwmLimits::NONE)).then(|| Rust(field(pwm)))
        };
        let value = Assignments::starting_with(quote!(PwmLimits::NONE))
            .set("frequency_hz", Some(Rust(pwm.frequency_hz)))
            .set("min_duty_ppm", changed(|pwm| pwm.min_duty_ppm))
            .set("max_duty_ppm", changed(|pwm| pwm.max_duty_ppm))
            .set("low_duty_ppm", changed(|pwm| pwm.low_duty_ppm))
            .set("low_duty_below_hz", changed(|pwm| pwm.low_duty_below_hz))
            .set("hot_plug_min_us", changed(|pwm| pwm.hot_plug_min_us))
            .set("hot_plug_periods", changed(|pwm| pwm.hot_plug_periods.into()))
            .expression();
        tokens.extend(value);
    }
}
