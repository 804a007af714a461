//! `[levels]`, `[backlight]` and `[touch]`.

use super::identity::{Outline, Size};
use super::table::{choices, tables};
use super::{Optional, Row, Threshold};
use crate::diagnostic::At;
use crate::quantity::{
    Count, Current, Frequency, Lifetime, Mass, Power, Resistance, Share, ShortTime, Time, Voltage,
};

choices! {
    /// The source of the light.
    pub enum BacklightType { Led = "led", Ccfl = "ccfl", }
    /// A bus of a touch controller.
    pub enum TouchBus { Usb = "usb", I2c = "i2c", Spi = "spi", Uart = "uart", }
}

tables! {
    /// The levels of the video link's signals.
    pub struct Levels {
        /// The differential input's high threshold.
        high_threshold: Optional<Row<Voltage>>,
        /// The differential input's low threshold.
        low_threshold: Optional<Row<Voltage>>,
        /// The differential swing: its magnitude for LVDS, and peak to peak for eDP.
        differential: Optional<Row<Voltage>>,
        /// The common-mode voltage.
        common_mode: Optional<Row<Voltage>>,
        /// The resistor across each pair, inside the panel.
        termination: Optional<Resistance>,
        /// eDP: the AUX channel's swing, peak to peak.
        aux_differential: Optional<Row<Voltage>>,
        /// eDP: the AUX channel's common-mode voltage.
        aux_common_mode: Optional<Row<Voltage>>,
        /// eDP: the voltage that the panel drives on HPD.
        hpd: Optional<Row<Voltage>>,
        /// Parallel RGB: the levels of the single-ended inputs.
        logic: Optional<Logic>,
        /// Parallel RGB: how long the inputs are steady before the sampling edge.
        setup: Optional<Row<ShortTime>>,
        /// Parallel RGB: how long they are steady after it.
        hold: Optional<Row<ShortTime>>,
        /// Parallel RGB: the share of a period for which the clock is high.
        clock_duty: Optional<Row<Share>>,
    }

    /// The levels of a logic input.
    pub struct Logic {
        /// What reads as high. A level may be a share of a rail: `0.7 DVDD`, `VDD + 0.3 V`.
        high: Optional<Row<Threshold>>,
        /// What reads as low.
        low: Optional<Row<Threshold>>,
        /// The absolute rating.
        absolute: Optional<Row<Threshold>>,
    }

    /// The backlight.
    pub struct Backlight {
        /// The source of the light.
        r#type: Optional<BacklightType>,
        /// The LED driver's supply, or the running lamp's voltage (rms).
        voltage: Optional<Row<Voltage>>,
        /// The absolute rating of that voltage.
        absolute_voltage: Optional<Row<Voltage>>,
        /// The current of one LED string, or of the lamp (rms).
        current: Optional<Row<Current>>,
        /// The absolute rating of that current.
        absolute_current: Optional<Row<Current>>,
        /// The current that the LED driver draws from its supply.
        supply_current: Optional<Row<Current>>,
        /// The same while that supply rises.
        inrush_current: Optional<Row<Current>>,
        /// The forward voltage of one LED string, behind a driver that the panel has.
        string_voltage: Optional<Row<Voltage>>,
        /// The power drawn.
        power: Optional<Row<Power>>,
        /// The time to half the brightness.
        lifetime: Optional<Row<Lifetime>>,
        /// The levels of the enable input.
        enable: Optional<Logic>,
        /// The board's pull resistor on the control inputs.
        pull_resistor: Optional<Row<Resistance>>,
        /// The dimming input.
        pwm: Optional<Pwm>,
        /// How slowly VLED must step while lit, as when an adapter is plugged in.
        hot_plug: Optional<HotPlug>,
        /// CCFL: the inverter's frequency.
        lamp_frequency: Optional<Row<Frequency>>,
        /// CCFL: the voltage (rms) that strikes the lamp at room temperature.
        ignition_voltage: Optional<Row<Voltage>>,
        /// CCFL: the voltage (rms) that strikes the lamp at the lowest temperature.
        cold_ignition_voltage: Optional<Row<Voltage>>,
        /// CCFL: the voltage (rms) that has to be applied to be sure that the lamp strikes.
        applied_ignition_voltage: Optional<Row<Voltage>>,
        /// CCFL: the voltage (rms) that the inverter must be able to give with no lamp.
        inverter_voltage: Optional<Row<Voltage>>,
        /// CCFL: how long the ignition voltage is applied.
        ignition_time: Optional<Row<Time>>,
    }

    /// The dimming input.
    pub struct Pwm {
        /// The frequency that the panel takes.
        frequency: Optional<Row<Frequency>>,
        /// The duty that the panel takes.
        duty: Optional<Row<Share>>,
        /// A rule that small duties need a low frequency.
        low_duty: Optional<LowDuty>,
        /// The levels of the input.
        levels: Optional<Logic>,
        /// The frequency at which your board drives it.
        board_frequency: Optional<Frequency>,
    }

    /// A rule that small duties need a low frequency.
    pub struct LowDuty {
        /// The rule is for duties under this one.
        under: At<Share>,
        /// They need a frequency under this one.
        needs_frequency_under: At<Frequency>,
    }

    /// How slowly VLED must step.
    pub struct HotPlug {
        /// The least time for the step.
        min: Optional<Time>,
        /// The PWM periods that it must take to go unseen.
        pwm_periods: Optional<Count>,
    }

    /// A built-in touch sensor.
    pub struct Touch {
        /// The controller's maker and part.
        controller: Optional<String>,
        /// The controller's firmware version.
        firmware: Optional<String>,
        /// The kind of sensor.
        technology: Optional<String>,
        /// The treatment of its glass.
        surface: Optional<String>,
        /// The buses that reach the controller.
        buses: Optional<Vec<At<TouchBus>>>,
        /// Touches at once.
        points: Optional<Count>,
        /// Reports a second.
        report_rate: Optional<Frequency>,
        /// Sensor channels along a line.
        columns: Optional<Count>,
        /// Sensor channels across the lines.
        rows: Optional<Count>,
        /// The area that senses.
        active_area: Optional<Size>,
        /// The area that is transparent.
        view_area: Optional<Size>,
        /// The size of the sensor.
        outline: Optional<Outline>,
        /// The weight of the sensor.
        weight: Optional<Row<Mass>>,
        /// The operating voltage.
        voltage: Optional<Row<Voltage>>,
        /// The absolute rating.
        absolute_voltage: Optional<Row<Voltage>>,
        /// The power drawn while touched.
        active_power: Optional<Power>,
        /// The power drawn while idle.
        idle_power: Optional<Power>,
        /// The power drawn while asleep.
        sleep_power: Optional<Power>,
    }
}
