//! Every check, by its stable name. `docs/checks.md` is made from this list.

/// How much a check's finding matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Severity {
    /// No output could be made, so it cannot be waived.
    Fatal,
    /// The display would stay black or come to harm.
    Error,
    /// It may well be a mistake.
    Warning,
    /// The EDID breaks its standard, in a way that real panels do.
    Note,
}

macro_rules! checks {
    ($($severity:ident {
        $($(#[doc = $guards:literal])+ $variant:ident = $name:literal,)*
    })*) => {
        /// A named check.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Check {
            $($($(#[doc = $guards])+ $variant,)*)*
        }

        impl Check {
            /// Every check, the gravest first.
            pub const ALL: &[Self] = &[$($(Self::$variant,)*)*];

            /// The name that messages and waivers use.
            pub fn name(self) -> &'static str {
                match self { $($(Self::$variant => $name,)*)* }
            }

            /// What the check protects against.
            pub fn guards_against(self) -> &'static str {
                match self { $($(Self::$variant => concat!($($guards),+).trim_ascii(),)*)* }
            }

            /// How much its findings matter.
            pub fn severity(self) -> Severity {
                match self { $($(Self::$variant => Severity::$severity,)*)* }
            }
        }
    };
}

impl Check {
    /// Whether a waiver can accept its findings.
    pub fn is_waivable(self) -> bool {
        self.severity() != Severity::Fatal && self != Self::UnusedWaiver
    }

    /// Whether it is about a table of commands.
    pub fn is_of_commands(self) -> bool {
        self.name().starts_with("command-")
    }

    /// Whether it is about the EDID alone.
    pub fn is_of_edid(self) -> bool {
        self.name().starts_with("edid-") || self == Self::Chromaticity
    }
}

checks! {
    Fatal {
        /// A spec that cannot be read, or is not text.
        File = "file",
        /// Text that is not TOML.
        Syntax = "syntax",
        /// A spec past one of the stated limits.
        SizeLimit = "size-limit",
        /// A spec with no `format`, or one from a later release.
        Format = "format",
        /// An `extends` chain that runs in a circle or overrides an item that is not there.
        Extends = "extends",
        /// A name that is not in the catalog.
        UnknownPanel = "unknown-panel",
        /// A misspelt or misplaced key, whose value would be ignored.
        UnknownKey = "unknown-key",
        /// A value that cannot be derived and is not stated.
        MissingKey = "missing-key",
        /// A value of the wrong type, with a wrong or ambiguous unit, or out of its range.
        Value = "value",
        /// A waiver with no reason, or of a check that is unknown or cannot be waived.
        Waiver = "waiver",
        /// An assumption with no basis, or about a value that is not there.
        Assumed = "assumed",
        /// A value that would wrap or be cut in its EDID field.
        EdidField = "edid-field",
        /// More modes, descriptors or blocks than the EDID has room for.
        EdidSpace = "edid-space",
        /// A signal that is misspelt, doubled, missing or out of place.
        SequenceSignal = "sequence-signal",
        /// A window that runs against the order of the signals, or puts a maximum on a rest.
        SequenceOrder = "sequence-order",
        /// Windows and ramps that no schedule can meet together.
        SequenceConflict = "sequence-conflict",
        /// A DSI packet whose type does not suit its bytes, such as a short one with too many.
        CommandPacket = "command-packet",
        /// A host that can send no mode that the panel and its bridge take.
        HostFit = "host-fit",
        /// A bridge that lacks the panel's links, or cannot make its colours of the DSI format.
        BridgeLink = "bridge-link",
        /// A figure that overflows a bridge's register, or is odd and has to be halved.
        BridgeField = "bridge-field",
        /// A bridge's divider that is not whole, or a lane rate or LVDS clock out of its range.
        BridgeClock = "bridge-clock",
        /// Panels named together that one board cannot drive safely.
        SecondSource = "second-source",
    }
    Error {
        /// A minimum, typical and maximum that are out of order.
        RangeOrder = "range-order",
        /// A value far outside what panels have, as from a wrong unit.
        Magnitude = "magnitude",
        /// An active area that contradicts the resolution, the pixel pitch or the outline.
        GeometrySize = "geometry-size",
        /// A diagonal that contradicts the active area.
        GeometryDiagonal = "geometry-diagonal",
        /// A preferred mode that is not the panel's resolution, or any mode that is larger.
        ModeResolution = "mode-resolution",
        /// One link's figures entered as the whole mode.
        ModePerLink = "mode-per-link",
        /// A sync pulse that ends after the line or the frame does.
        ModeBackPorch = "mode-back-porch",
        /// A pixel clock outside the panel's limits.
        ModePixelClock = "mode-pixel-clock",
        /// A frame rate outside the panel's limits, or without them outside 10 to 1,000 Hz.
        ModeFrameRate = "mode-frame-rate",
        /// A porch, sync, blanking or total outside the panel's limits.
        ModeBlanking = "mode-blanking",
        /// A timing table whose typical clock and totals miss its frame rate by over 1%.
        LimitsTypical = "limits-typical",
        /// A timing table whose totals are not the active size plus the blanking.
        LimitsBlanking = "limits-blanking",
        /// An LVDS mapping for another colour depth, which gives wrong colours or a dim picture.
        LinkMapping = "link-mapping",
        /// An active width or a total that the LVDS links cannot share.
        LinkOddWidth = "link-odd-width",
        /// A mode that needs more than the eDP lanes carry after 8b/10b coding.
        LinkBandwidth = "link-bandwidth",
        /// A mode that needs a rate of each DSI lane that the panel does not take. It is a warning
        /// where the rate is only typical.
        LinkLaneRate = "link-lane-rate",
        /// A host without the link that the panel or its bridge takes.
        HostOutput = "host-output",
        /// A standard command with the wrong number of parameters. It is a warning for a zero that
        /// only pads, and for a byte that may be the vendor's.
        CommandParameters = "command-parameters",
        /// Too short a wait after a reset, sleep-out or sleep-in. It is a warning where neither a
        /// name nor the controller makes that sure.
        CommandWait = "command-wait",
        /// Commands with no sleep-out or no display-on. It is a warning for an unknown controller.
        CommandWake = "command-wake",
        /// A pixel format command that contradicts the link. It is a warning for a byte that may
        /// be the vendor's.
        CommandFormat = "command-format",
        /// Video or commands into an unpowered panel, or the backlight without video. It is a warning
        /// where a role comes from a maker's name for the signal, and for a bias rail that is on
        /// without the logic supply.
        SignalOrder = "signal-order",
        /// A window that reads like a pulse, and would be timed across a power cycle. It is a
        /// warning on a signal that is no reset.
        SequencePulse = "sequence-pulse",
        /// An operating range that reaches outside the absolute rating. It is a warning for a
        /// rating that is only a typical value, and so bounds nothing.
        AbsoluteRating = "absolute-rating",
        /// An input whose low level overlaps its high level.
        LogicLevels = "logic-levels",
        /// A board's PWM frequency outside the backlight's range. It is a warning where that is only
        /// a typical value.
        PwmFrequency = "pwm-frequency",
        /// EDID colour points outside the optical table.
        Chromaticity = "chromaticity",
        /// A pin listed twice, or one signal on two pins.
        PinDoubled = "pin-doubled",
        /// A pin that is not listed, or is beyond the connector.
        PinMissing = "pin-missing",
        /// A connector without the pins that the link or the sequence needs.
        PinLink = "pin-link",
        /// An EDID range descriptor that excludes one of the modes.
        EdidRange = "edid-range",
        /// An EDID whose colour depth or number of LVDS links is not the panel's.
        EdidPanel = "edid-panel",
    }
    Warning {
        /// Pixels that are over 15% from square, as from a wrong size or resolution.
        GeometryAspect = "geometry-aspect",
        /// An active area whose millimetres are the resolution.
        GeometryPixels = "geometry-pixels",
        /// A pitch and a resolution that contradict the diagonal.
        GeometryPitch = "geometry-pitch",
        /// A mode over 10% from a row that has only a typical value, or any distance from such a
        /// row that places the picture.
        ModeTypical = "mode-typical",
        /// An LVDS mode near 30 Hz, as from one link's clock but whole lines.
        ModeHalfRate = "mode-half-rate",
        /// A back porch that had to be derived, on a panel that places its picture by the syncs.
        ModeSplit = "mode-split",
        /// A timing table whose parts do not add up, as when its back porch includes the sync.
        LimitsSum = "limits-sum",
        /// Over 112 MHz on an LVDS link or 1.5 Gbit/s on a DSI lane, when the spec states no limit.
        LinkClock = "link-clock",
        /// A porch or sync that a driver halves for two links, and so loses a pixel.
        LinkOddPorch = "link-odd-porch",
        /// A fitted mode over 1% from the frame rate that is asked for, or over 10% from the
        /// panel's own.
        HostRate = "host-rate",
        /// A fit that changes a porch or a sync further than the datasheet has figures for.
        HostBlanking = "host-blanking",
        /// A pixel clock near or over what the frame buffer's memory carries.
        HostMemory = "host-memory",
        /// A clock setting that the profile warns of, or a crystal that is stated twice or not used.
        HostClock = "host-clock",
        /// A stated setting that the host's usual driver cannot send, or does not program.
        HostDriver = "host-driver",
        /// DSI lanes that miss their stated rate, or leave a burst no idle time.
        HostLanes = "host-lanes",
        /// Commands whose effect a later reset wipes out.
        CommandReset = "command-reset",
        /// A wait in frames or lines while no video is sent.
        SequenceFrames = "sequence-frames",
        /// A rail that the sequence does not switch, so that nothing keeps its order.
        SequenceRail = "sequence-rail",
        /// A window from an on edge to an off edge, which any time in use satisfies.
        SequenceAcross = "sequence-across",
        /// A pin whose name has one polarity, and whose function has the other.
        PinPolarity = "pin-polarity",
        /// No wait from video to the backlight, which flashes at power-on.
        SequenceFlash = "sequence-flash",
        /// No off time, so that a quick restart can leave the screen black.
        SequenceOffTime = "sequence-off-time",
        /// A backlight wait under 1 ms or a supply's rise under 0.1 ms, as from `us` typed for
        /// `ms`.
        SequenceShort = "sequence-short",
        /// A reset whose active level is not stated, or after which the panel gets no time.
        SequenceReset = "sequence-reset",
        /// A ramp of over 100 ms that holds up the next edge.
        SequenceSlowRamp = "sequence-slow-ramp",
        /// A maximum with too little slack for a 1 ms clock, which would report an overrun.
        SequenceSlack = "sequence-slack",
        /// An eDP sequence that does not wait for HPD.
        SequenceHpd = "sequence-hpd",
        /// A pixel clock that the EDID can hold only rounded.
        EdidRounding = "edid-rounding",
        /// A catalog name used while the crate has a spec file of that name.
        ShadowedName = "shadowed-name",
        /// A waiver that matches nothing or several findings, and would hide a later mistake.
        UnusedWaiver = "unused-waiver",
    }
    Note {
        /// An EDID version other than 1.0 to 1.4.
        EdidVersion = "edid-version",
        /// A manufacturer ID that is not three letters.
        EdidManufacturer = "edid-manufacturer",
        /// A week that the EDID's version does not allow, or a year in the future.
        EdidDate = "edid-date",
        /// Reserved values in the video input definition.
        EdidInput = "edid-input",
        /// An sRGB flag that contradicts the colour points.
        EdidSrgb = "edid-srgb",
        /// A base block that does not start with a preferred timing.
        EdidPreferred = "edid-preferred",
        /// An unused standard timing with the wrong code.
        EdidStandardTiming = "edid-standard-timing",
        /// A timing's image size that contradicts the screen size.
        EdidImageSize = "edid-image-size",
        /// A porch or a sync pulse of zero.
        EdidZeroTiming = "edid-zero-timing",
        /// A detailed timing under 10 MHz, which some readers take for garbage.
        EdidSlowClock = "edid-slow-clock",
        /// A detailed timing after a display descriptor.
        EdidDescriptorOrder = "edid-descriptor-order",
        /// A descriptor that is all zeros, has a reserved tag or bytes, or is too new for the
        /// version.
        EdidDescriptor = "edid-descriptor",
        /// Descriptor text that is empty, unprintable, or wrongly ended.
        EdidText = "edid-text",
        /// A range descriptor that contradicts itself, the version or the feature flags.
        EdidRangeDescriptor = "edid-range-descriptor",
        /// An established or standard timing outside the range descriptor.
        EdidRangeTimings = "edid-range-timings",
        /// No product name descriptor.
        EdidMissingName = "edid-missing-name",
        /// No range descriptor where the version requires one.
        EdidMissingRange = "edid-missing-range",
        /// A wrong count of extensions, or no block map where EDID 1.3 requires one.
        EdidExtensions = "edid-extensions",
        /// A data block that runs past the length stated for it.
        EdidLength = "edid-length",
        /// A DisplayID section with a wrong checksum, whose modes Linux drops.
        EdidSectionChecksum = "edid-section-checksum",
    }
}
