//! What a generated module has for the driver of its bridge.

use panel_core::bridge_common::{Times, Write};
use proc_macro2::TokenStream;
use quote::quote;

use super::items::{doc, ident};
use super::values::{Hex, Rust};
use crate::fit::bridge::{DEFAULT_CHIP, chip};
use crate::model::{self, Bridge, Field, Panel};

/// Imports the types of the driver that `panel` has. `core` is the path of `panel-core`.
pub(super) fn import(panel: Option<&Panel>, core: &TokenStream) -> TokenStream {
    let driver = ident(panel.and_then(|panel| chip(&panel.sheet)).unwrap_or(DEFAULT_CHIP).driver);
    quote!(use #core::#driver::{Config as BridgeConfig, Write};)
}

/// `BRIDGE`.
pub(super) fn constant(bridge: &Bridge) -> TokenStream {
    let (registers, test_pattern) = (writes(&bridge.values), writes(&bridge.test_pattern));
    let driver = bridge.chip.driver;
    let docs = doc(&format!("The bridge's settings, for `panel_core::{driver}::Driver`."));
    quote! {
        #docs
        pub const BRIDGE: BridgeConfig = {
            const REGISTERS: &[Write] = &[#(#registers),*];
            const TEST_PATTERN_REGISTERS: &[Write] = &[#(#test_pattern),*];
            const DSI_CLOCK_HZ: u32 = host::LANE_RATE_BPS / 2;
            BridgeConfig::new(
                REGISTERS, TEST_PATTERN_REGISTERS, host::MODE, host::DSI, DSI_CLOCK_HZ
            )
        };
    }
}

fn writes(values: &[(Field, u32)]) -> Vec<TokenStream> {
    let write = |Write { register, value }| {
        let (register, value) = (Hex(register), Hex(value));
        quote!(Write { register: #register, value: #value })
    };
    model::writes(values).into_iter().map(write).collect()
}

/// `Sequence::BRIDGE_TIMES`, unless its default has the same.
pub(super) fn times(times: Option<Times>, core: &TokenStream) -> Option<TokenStream> {
    let Times { prepare_ms, start_ms, until_stream_ms, longest_delay_ms, .. } =
        times.filter(|&times| times != Times::UNSTATED)?;
    let values = [prepare_ms, start_ms, until_stream_ms, longest_delay_ms].map(Rust);
    let type_ = quote!(#core::bridge_common::Times);
    Some(quote!(const BRIDGE_TIMES: #type_ = #type_::new(#(#values),*);))
}

#[cfg(test)]
mod tests {
    use super::{Times, quote, times};

    #[test]
    fn times_are_stated_unless_they_are_the_default() {
        let stated = |own| times(Some(own), &quote!(c)).map(|it| it.to_string().replace(' ', ""));
        assert_eq!(stated(Times::UNSTATED), None);
        assert_eq!(
            stated(Times::new(4, 3, 2, 1)).unwrap(),
            "constBRIDGE_TIMES:c::bridge_common::Times=c::bridge_common::Times::new(4,3,2,1);"
        );
    }
}
