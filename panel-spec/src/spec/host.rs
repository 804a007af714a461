//! `[host]` and `[bridge]`: the chips between the firmware and the panel.

use panel_core::timing::Measure;

use super::row::numbers;
use super::table::{choices, tables};
use super::video::{CommandSpeed, Edge, InterfaceType, PixelFormat, VideoMode};
use super::{Factors, Map, OneOrMore, Optional, Row};
use crate::diagnostic::At;
use crate::quantity::{BitRate, Count, FrameRate, Frequency, Resistance};

choices! {
    /// A chip that takes DSI and sends LVDS.
    pub enum BridgeType { Sn65dsi83 = "sn65dsi83", Sn65dsi84 = "sn65dsi84", }
    /// One of a bridge's LVDS outputs.
    pub enum BridgeLink { A = "a", B = "b", }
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
        /// The board's crystal. It feeds each clock chain that has no `source` of its own.
        crystal: Optional<Frequency>,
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
        /// The default is the crystal.
        source: Optional<OneOrMore<Frequency>>,
        /// Why what feeds the chain is only assumed. It holds until a later file states that.
        assumed: Optional<String>,
        /// The stages, in order. The last one's output is the clock.
        stages: Optional<Vec<At<Stage>>>,
        /// Stages that something else on the chip has set, as `name = number`.
        pinned: Optional<Map<Count>>,
        /// For a driver that takes only a frequency, and works out the first stage by itself.
        driver: Optional<FractionalDriver>,
    }

    /// A driver that divides by a whole number and a fraction.
    pub struct FractionalDriver {
        /// The sources that it tries, in order. It takes the first that comes nearest.
        sources: At<OneOrMore<Frequency>>,
        /// The greatest denominator of the fraction.
        denominator: At<Count>,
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
        /// Limits that depend on each other. A setting has to be inside one of them too.
        ranges: Optional<Vec<At<StageRange>>>,
    }

    /// One range that a stage can work in, such as a VCO's range for slow inputs.
    pub struct StageRange {
        /// The `min` and `max` of what goes in.
        input: Optional<Row<Frequency>>,
        /// The `min` and `max` of the number that it multiplies or divides by.
        factor: Optional<Row<Count>>,
        /// The `min` and `max` of what comes out.
        output: Optional<Row<Frequency>>,
        /// Whether the fit uses it only where no other range will do.
        last_resort: Optional<bool>,
        /// What is doubtful about it. A fit that uses it gets this warning.
        warning: Optional<String>,
    }

    /// A host's DSI output.
    pub struct HostDsi {
        /// How many data lanes it has.
        lanes: Optional<Count>,
        /// The `min` and `max` of one lane.
        lane_rate: Optional<Row<BitRate>>,
        /// How it makes a lane's bit clock, with the keys of `host.clock`.
        clock: Optional<Chain>,
        /// Whether the pixel clock is divided from the lanes' clock, and not made by `host.clock`.
        makes_pixel_clock: Optional<bool>,
        /// The video modes that its driver can send. The first is used where the panel states none.
        video_mode: Optional<OneOrMore<VideoMode>>,
        /// The pixel formats that its driver can send.
        pixel_format: Optional<OneOrMore<PixelFormat>>,
        /// The same for a continuous clock, with the driver's default first.
        continuous_clock: Optional<OneOrMore<bool>>,
        /// The same for the speed of commands.
        command_speed: Optional<OneOrMore<CommandSpeed>>,
        /// The same for end-of-transmission packets.
        eot_packets: Optional<OneOrMore<bool>>,
    }

    /// The memory of a frame buffer.
    pub struct Memory {
        /// Which of `kinds` the board has.
        kind: Optional<String>,
        /// What the display can read from it all through a line, in place of a kind's figures.
        bandwidth: Optional<BitRate>,
        /// The size of a pixel in the frame buffer.
        bits_per_pixel: Optional<Count>,
        /// Why a profile only assumes the keys above. It holds until a later file states them.
        assumed: Optional<String>,
        /// The memories that the chip can have, each under its name.
        kinds: Optional<Map<MemoryKind>>,
    }

    /// What one kind of memory carries. With no figure, it sets no limit.
    pub struct MemoryKind {
        /// What the display can read from it all through a line.
        bandwidth: Optional<BitRate>,
        /// The highest pixel clock for each size of a pixel, as in `16 = "76 MHz"`.
        pixel_clock: Optional<Map<Frequency>>,
        /// The same while the chip draws into that memory.
        while_drawing: Optional<Map<Frequency>>,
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
        /// The links whose pins are in reverse order, for easier routing.
        reverse_pins: Optional<OneOrMore<BridgeLink>>,
        /// The LVDS swing, as the datasheet's setting from 0 to 3. The default is the chip's, 1.
        swing: Optional<Count>,
        /// The termination at the bridge: 100 or 200 ohm. The default is the chip's, 200 ohm.
        termination: Optional<Resistance>,
        /// Whether the mode must also fit the test pattern's registers. The default is `true`.
        test_pattern: Optional<bool>,
    }
}

/// How many files of an `extends` chain come after the one that states `value`.
fn depth<T>(value: &At<T>) -> usize {
    value.place.source().depth
}

impl Host {
    /// What may feed `chain`.
    pub fn sources_of<'a>(&'a self, chain: &'a Chain) -> Option<&'a [At<Frequency>]> {
        match &chain.source {
            Some(own) => Some(&own.0),
            None => self.board_crystal().map(std::slice::from_ref),
        }
    }

    /// The crystal. A later file may also state it as the one source of either chain.
    fn board_crystal(&self) -> Option<&At<Frequency>> {
        let chains = self.clock.iter().chain(self.dsi.iter().flat_map(|dsi| &dsi.clock));
        let sources = chains.filter_map(|chain| match &chain.source.as_ref()?.0[..] {
            [only] => Some(only),
            _ => None,
        });
        [self.crystal.as_ref()?].into_iter().chain(sources).min_by_key(|&it| depth(it))
    }
}

impl Chain {
    /// Whether `source`, which feeds this chain, is only assumed.
    pub fn assumes(&self, source: &At<Frequency>) -> bool {
        self.assumed.as_ref().is_some_and(|basis| depth(source) >= depth(basis))
    }
}

impl Memory {
    /// `kind`, unless `bandwidth` is from the same file or a later one.
    pub fn kind_in_force(&self) -> Option<&At<String>> {
        let is_later = |kind: &&At<String>| self.bandwidth.iter().all(|it| depth(kind) < depth(it));
        self.kind.as_ref().filter(is_later)
    }

    /// Whether the kind or the bandwidth is only assumed.
    pub fn is_speed_assumed(&self) -> bool {
        let stated = self.kind_in_force().map(depth).or(self.bandwidth.as_ref().map(depth));
        self.assumes(stated)
    }

    /// Whether the size of a pixel is only assumed.
    pub fn is_depth_assumed(&self) -> bool {
        self.assumes(self.bits_per_pixel.as_ref().map(depth))
    }

    fn assumes(&self, stated: Option<usize>) -> bool {
        self.assumed.as_ref().zip(stated).is_some_and(|(basis, stated)| stated >= depth(basis))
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
