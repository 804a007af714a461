//! `[host]` and `[bridge]`: the chips between the firmware and the panel.

use panel_core::timing::Measure;

use super::row::numbers;
use super::table::{choices, tables};
use super::video::{Edge, InterfaceType, PixelFormat};
use super::{Factors, Map, OneOrMore, Optional, Row};
use crate::diagnostic::At;
use crate::quantity::{BitRate, Count, FrameRate, Frequency};

choices! {
    /// A chip that takes DSI and sends LVDS.
    pub enum BridgeType { Sn65dsi83 = "sn65dsi83", Sn65dsi84 = "sn65dsi84", }
}

tables! {
    /// What the chip that drives the panel can do.
    pub struct Host {
        /// A bundled host, or a file of your own, whose values this table starts from.
        profile: Optional<String>,
        /// The chip's name, for messages.
        name: Optional<String>,
        /// Where its figures come from.
        source: Optional<String>,
        /// The rate to come nearest to. The default is that of the preferred mode.
        frame_rate: Optional<FrameRate>,
        /// The links that it has. An LVDS panel on `dpi` is taken to have a serializer.
        outputs: Optional<Vec<At<InterfaceType>>>,
        /// The clock edge on which the board's LVDS serializer samples.
        sample_edge: Optional<Edge>,
        /// Every horizontal figure is a multiple of it.
        horizontal_step: Optional<Count>,
        /// Every vertical figure is a multiple of it.
        vertical_step: Optional<Count>,
        /// What its pins and registers take.
        limits: Optional<HostLimits>,
        /// How it makes the pixel clock. Without this, it can make any.
        clock: Optional<Chain>,
        /// Its DSI output.
        dsi: Optional<HostDsi>,
        /// The memory that holds the frame buffer.
        memory: Optional<Memory>,
    }

    /// A host's limits, each with a `min`, a `max` or both.
    pub struct HostLimits {
        /// Pixels a second.
        pixel_clock: Optional<Row<Frequency>>,
        /// In pixels.
        horizontal_active: Optional<Row<Count>>,
        /// In pixels.
        horizontal_front_porch: Optional<Row<Count>>,
        /// In pixels.
        horizontal_sync: Optional<Row<Count>>,
        /// In pixels.
        horizontal_back_porch: Optional<Row<Count>>,
        /// In pixels.
        horizontal_sync_and_back_porch: Optional<Row<Count>>,
        /// In pixels.
        horizontal_blanking: Optional<Row<Count>>,
        /// In pixels.
        horizontal_total: Optional<Row<Count>>,
        /// In lines.
        vertical_active: Optional<Row<Count>>,
        /// In lines.
        vertical_front_porch: Optional<Row<Count>>,
        /// In lines.
        vertical_sync: Optional<Row<Count>>,
        /// In lines.
        vertical_back_porch: Optional<Row<Count>>,
        /// In lines.
        vertical_sync_and_back_porch: Optional<Row<Count>>,
        /// In lines.
        vertical_blanking: Optional<Row<Count>>,
        /// In lines.
        vertical_total: Optional<Row<Count>>,
    }

    /// A chain of multipliers and dividers.
    pub struct Chain {
        /// What feeds the first stage, or a list to choose from. With no stages, it is the clock.
        source: At<OneOrMore<Frequency>>,
        /// Why `source` is only assumed. It holds until a later file states the source.
        assumed: Optional<String>,
        /// The stages, in order. The last one's output is the clock.
        stages: Optional<Vec<At<Stage>>>,
        /// Stages that something else on the chip has set, as `name = number`.
        pinned: Optional<Map<Count>>,
    }

    /// One stage of a chain. It has `multiply` or `divide`.
    pub struct Stage {
        /// Its name, which is also that of its constant.
        name: At<String>,
        /// A whole number, a list of them, or `{ min, max, step }`.
        multiply: Optional<Factors>,
        /// A whole number, a list of them, or `{ min, max, step }`.
        divide: Optional<Factors>,
        /// The `min` and `max` of what comes out.
        output: Optional<Row<Frequency>>,
    }

    /// A host's DSI output.
    pub struct HostDsi {
        /// How many data lanes it has.
        lanes: Optional<Count>,
        /// The `min` and `max` of one lane.
        lane_rate: Optional<Row<BitRate>>,
        /// How it makes a lane's bit clock, with the keys of `host.clock`.
        clock: Optional<Chain>,
    }

    /// The memory of a frame buffer.
    pub struct Memory {
        /// What the display can read from it all through a line.
        bandwidth: Optional<BitRate>,
        /// The size of a pixel in the frame buffer.
        bits_per_pixel: Optional<Count>,
    }

    /// A bridge from the host's DSI to an LVDS panel.
    pub struct Bridge {
        /// The chip. Only the 84 has two links.
        r#type: At<BridgeType>,
        /// The data lanes of its DSI input.
        lanes: At<Count>,
        /// How pixels lie in the packets of its DSI input.
        pixel_format: At<PixelFormat>,
        /// The clock lane's frequency, which is half a lane's bit rate. The default is the least
        /// that carries the mode. A faster one means burst mode.
        dsi_clock: Optional<Frequency>,
        /// The clock at the pin REFCLK, if the LVDS clock is to come from it.
        refclk: Optional<Frequency>,
        /// Whether the board has link A on the panel's even pixels, and B on the odd ones.
        swap_links: Optional<bool>,
        /// Whether the mode must also fit the test pattern's registers. The default is `true`.
        test_pattern: Optional<bool>,
    }
}

impl HostLimits {
    /// Each row that is stated, in the unit of its measure.
    pub fn stated(&self) -> Vec<(Measure, Row<i64>)> {
        let all = [
            (Measure::PixelClock, numbers(&self.pixel_clock)),
            (Measure::HorizontalActive, numbers(&self.horizontal_active)),
            (Measure::HorizontalFrontPorch, numbers(&self.horizontal_front_porch)),
            (Measure::HorizontalSync, numbers(&self.horizontal_sync)),
            (Measure::HorizontalBackPorch, numbers(&self.horizontal_back_porch)),
            (Measure::HorizontalSyncAndBackPorch, numbers(&self.horizontal_sync_and_back_porch)),
            (Measure::HorizontalBlanking, numbers(&self.horizontal_blanking)),
            (Measure::HorizontalTotal, numbers(&self.horizontal_total)),
            (Measure::VerticalActive, numbers(&self.vertical_active)),
            (Measure::VerticalFrontPorch, numbers(&self.vertical_front_porch)),
            (Measure::VerticalSync, numbers(&self.vertical_sync)),
            (Measure::VerticalBackPorch, numbers(&self.vertical_back_porch)),
            (Measure::VerticalSyncAndBackPorch, numbers(&self.vertical_sync_and_back_porch)),
            (Measure::VerticalBlanking, numbers(&self.vertical_blanking)),
            (Measure::VerticalTotal, numbers(&self.vertical_total)),
        ];
        all.into_iter().filter_map(|(measure, row)| Some((measure, row?))).collect()
    }
}
