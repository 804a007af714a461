//! `[levels]`, `[backlight]` and `[touch]`.

use super::identity::{Outline, Size};
use super::table::{choices, tables};
use super::{Optional, Row, Threshold};
use crate::diagnostic::At;
use crate::quantity::{
    Count, Current, Frequency, Lifetime, Mass, Power, Resistance, Share, ShortTime, Time, Voltage,
};

choices! {
    /// The kind of light source.
    pub enum BacklightType { Led = "led", Ccfl = "ccfl", }
    /// A bus of a touch controller.
    pub enum TouchBus { Usb = "usb", I2c = "i2c", Spi = "spi", Uart = "uart", }
}

tables! {
    /// The electrical levels of the video link's signals.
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
        /// Parallel RGB: the setup time, for which the inputs are steady before the sampling edge.
        setup: Optional<Row<ShortTime>>,
        /// Parallel RGB: the hold time, for which the inputs are steady after the sampling edge.
        hold: Optional<Row<ShortTime>>,
        /// Parallel RGB: the clock's duty cycle.
        clock_duty: Optional<Row<Share>>,
    }

    /// The levels of a logic input.
    pub struct Logic {
        /// The voltages that read as high. A level may depend on a rail, as in `0.7 DVDD` or `VDD +
        /// 0.3 V`.
        high: Optional<Row<Threshold>>,
        /// The voltages that read as low.
        low: Optional<Row<Threshold>>,
        /// The absolute maximum rating.
        absolute: Optional<Row<Threshold>>,
    }

    /// The backlight.
    pub struct Backlight {
        /// The kind of light source.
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
        /// The inrush current while the LED driver's supply rises.
        inrush_current: Optional<Row<Current>>,
        /// The forward voltage of one LED string, on a panel that has its own LED driver.
        string_voltage: Optional<Row<Voltage>>,
        /// The power drawn.
        power: Optional<Row<Power>>,
        /// The operating time until the brightness has fallen to half.
        lifetime: Optional<Row<Lifetime>>,
        /// The levels of the enable input.
        enable: Optional<Logic>,
        /// The board's pull resistor on the control inputs.
        pull_resistor: Optional<Row<Resistance>>,
        /// The dimming input.
        pwm: Optional<Pwm>,
        /// How slowly VLED has to change while the backlight is on, for example when a mains
        /// adapter is plugged in.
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
        /// The PWM frequencies that the panel accepts.
        frequency: Optional<Row<Frequency>>,
        /// The duty cycles that the panel accepts.
        duty: Optional<Row<Share>>,
        /// A rule that small duty cycles need a low frequency.
        low_duty: Optional<LowDuty>,
        /// The levels of the input.
        levels: Optional<Logic>,
        /// The PWM frequency that your board uses.
        board_frequency: Optional<Frequency>,
    }

    /// A rule that small duty cycles need a low frequency.
    pub struct LowDuty {
        /// The rule applies to duty cycles under this value.
        under: At<Share>,
        /// Those duty cycles need a frequency under this value.
        needs_frequency_under: At<Frequency>,
    }

    /// How slowly VLED must step.
    pub struct HotPlug {
        /// The minimum time that the change of voltage takes.
        min: Optional<Time>,
        /// The number of PWM periods that the change has to take, so that it is not visible.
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
        /// The surface treatment of the sensor's glass.
        surface: Optional<String>,
        /// The buses that reach the controller.
        buses: Optional<Vec<At<TouchBus>>>,
        /// The number of simultaneous touches.
        points: Optional<Count>,
        /// The number of reports a second.
        report_rate: Optional<Frequency>,
        /// The number of sensor channels in the horizontal direction.
        columns: Optional<Count>,
        /// The number of sensor channels in the vertical direction.
        rows: Optional<Count>,
        /// The area that senses a touch.
        active_area: Optional<Size>,
        /// The area that is transparent.
        view_area: Optional<Size>,
        /// The size of the sensor.
        outline: Optional<Outline>,
        /// The weight of the sensor.
        weight: Optional<Row<Mass>>,
        /// The operating voltage.
        voltage: Optional<Row<Voltage>>,
        /// The absolute maximum rating.
        absolute_voltage: Optional<Row<Voltage>>,
        /// The power drawn while touched.
        active_power: Optional<Power>,
        /// The power drawn while idle.
        idle_power: Optional<Power>,
        /// The power drawn while asleep.
        sleep_power: Optional<Power>,
    }
}
