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
    ($($severity:ident { $($variant:ident $name:literal $guards:literal)* })*) => {
        /// A named check.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Check {
            $($(#[doc = $guards] $variant,)*)*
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
                match self { $($(Self::$variant => $guards,)*)* }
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
}

checks! {
    Fatal {
        File "file" "A spec that cannot be read, or is not text."
        Syntax "syntax" "Text that is not TOML."
        SizeLimit "size-limit" "A spec past one of the stated limits."
        Format "format" "A spec with no `format`, or one from a later release."
        Extends "extends" "An `extends` chain that runs in a circle or overrides an item that is not there."
        UnknownPanel "unknown-panel" "A name that is not in the catalog."
        UnknownKey "unknown-key" "A misspelt or misplaced key, whose value would be ignored."
        MissingKey "missing-key" "A value that cannot be derived and is not stated."
        Value "value" "A value of the wrong type, with a wrong or ambiguous unit, or out of its range."
        Waiver "waiver" "A waiver with no reason, or of a check that is unknown or cannot be waived."
        Assumed "assumed" "An assumption with no basis, or about a value that is not there."
        EdidField "edid-field" "A value that would wrap or be cut in its EDID field."
        EdidSpace "edid-space" "More modes, descriptors or blocks than the EDID has room for."
        SequenceSignal "sequence-signal" "A signal that is misspelt, doubled, missing or out of place."
        SequenceOrder "sequence-order" "A window that runs against the order of the signals, or puts a maximum on a rest."
        SequenceConflict "sequence-conflict" "Windows and ramps that no schedule can meet together."
        SecondSource "second-source" "Panels named together that one board cannot drive safely."
    }
    Error {
        RangeOrder "range-order" "A minimum, typical and maximum that are out of order."
        Magnitude "magnitude" "A value far outside what panels have, as from a wrong unit."
        GeometrySize "geometry-size" "An active area that contradicts the resolution, the pixel pitch or the outline."
        GeometryDiagonal "geometry-diagonal" "A diagonal that contradicts the active area."
        ModeResolution "mode-resolution" "A preferred mode that is not the panel's resolution, or any mode that is larger."
        ModePerLink "mode-per-link" "One link's figures entered as the whole mode."
        ModeBackPorch "mode-back-porch" "A sync pulse that ends after the line or the frame does."
        ModePixelClock "mode-pixel-clock" "A pixel clock outside the panel's limits."
        ModeFrameRate "mode-frame-rate" "A frame rate outside the panel's limits, or without them outside 10 to 1,000 Hz."
        ModeBlanking "mode-blanking" "A porch, sync, blanking or total outside the panel's limits."
        LimitsTypical "limits-typical" "A timing table whose typical clock and totals miss its frame rate by over 1%."
        LimitsBlanking "limits-blanking" "A timing table whose totals are not the active size plus the blanking."
        LinkMapping "link-mapping" "An LVDS mapping for another colour depth, which gives wrong colours or a dim picture."
        LinkOddWidth "link-odd-width" "An active width or a total that the LVDS links cannot share."
        LinkBandwidth "link-bandwidth" "A mode that needs more than the eDP lanes carry after 8b/10b coding."
        SignalOrder "signal-order" "Video into an unpowered panel, or the backlight before video."
        AbsoluteRating "absolute-rating" "An operating range that reaches outside the absolute rating."
        LogicLevels "logic-levels" "An input whose low level overlaps its high level."
        PwmFrequency "pwm-frequency" "A board's PWM frequency outside the backlight's range."
        Chromaticity "chromaticity" "EDID colour points outside the optical table."
        PinDoubled "pin-doubled" "A pin listed twice, or one signal on two pins."
        PinMissing "pin-missing" "A pin that is not listed, or is beyond the connector."
        PinLink "pin-link" "A connector without the pins that the link or the sequence needs."
        EdidRange "edid-range" "An EDID range descriptor that excludes one of the modes."
        EdidPanel "edid-panel" "An EDID whose colour depth or number of LVDS links is not the panel's."
    }
    Warning {
        GeometryAspect "geometry-aspect" "Pixels that are over 15% from square, as from a wrong size or resolution."
        LinkClock "link-clock" "Over 112 MHz on an LVDS link, when the spec states no limit of its own."
        LinkOddPorch "link-odd-porch" "A porch or sync that a driver halves for two links, and so loses a pixel."
        SequenceFlash "sequence-flash" "No wait from video to the backlight, which flashes at power-on."
        SequenceOffTime "sequence-off-time" "No off time, so that a quick restart can leave the screen black."
        SequenceShort "sequence-short" "A backlight wait under 1 ms or a supply's rise under 0.1 ms, as from `us` typed for `ms`."
        SequenceHpd "sequence-hpd" "An eDP sequence that does not wait for HPD."
        EdidRounding "edid-rounding" "A pixel clock that the EDID can hold only rounded."
        ShadowedName "shadowed-name" "A catalog name used while the crate has a spec file of that name."
        UnusedWaiver "unused-waiver" "A waiver that matches nothing, and would hide a later mistake."
    }
    Note {
        EdidVersion "edid-version" "An EDID version other than 1.0 to 1.4."
        EdidManufacturer "edid-manufacturer" "A manufacturer ID that is not three letters."
        EdidDate "edid-date" "A week that the EDID's version does not allow, or a year in the future."
        EdidInput "edid-input" "Reserved values in the video input definition."
        EdidSrgb "edid-srgb" "An sRGB flag that contradicts the colour points."
        EdidPreferred "edid-preferred" "A base block that does not start with a preferred timing."
        EdidStandardTiming "edid-standard-timing" "An unused standard timing with the wrong code."
        EdidImageSize "edid-image-size" "A timing's image size that contradicts the screen size."
        EdidZeroTiming "edid-zero-timing" "A porch or a sync pulse of zero."
        EdidSlowClock "edid-slow-clock" "A detailed timing under 10 MHz, which some readers take for garbage."
        EdidDescriptorOrder "edid-descriptor-order" "A detailed timing after a display descriptor."
        EdidDescriptor "edid-descriptor" "A descriptor that is all zeros, has a reserved tag or bytes, or is too new for the version."
        EdidText "edid-text" "Descriptor text that is empty, unprintable, or wrongly ended."
        EdidRangeDescriptor "edid-range-descriptor" "A range descriptor that contradicts itself, the version or the feature flags."
        EdidRangeTimings "edid-range-timings" "An established or standard timing outside the range descriptor."
        EdidMissingName "edid-missing-name" "No product name descriptor."
        EdidMissingRange "edid-missing-range" "No range descriptor where the version requires one."
        EdidExtensions "edid-extensions" "A wrong count of extensions, or no block map where EDID 1.3 requires one."
        EdidLength "edid-length" "A data block that runs past the length stated for it."
    }
}
