//! When each of Linux's panel drivers makes each edge, as the source of Linux 6.12 has it.
//!
//! A driver goes through its stages in order. DRM calls `prepare`, starts video, calls `enable` and
//! lights the backlight, and goes down in reverse.

use panel_core::Level;
use panel_spec::internal::model::{Command, Edge, Light, Power, Role, Sequence};

/// `panel-simple` cuts the power by runtime PM, this long after `unprepare`, or at once when the
/// system suspends.
const AUTOSUSPEND_US: u32 = 1_000_000;
/// How long `panel-edp` waits for HPD when it is given no limit.
const HPD_TIMEOUT_US: u32 = 2_000_000;

/// A delay that a driver can be given.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Delay {
    Prepare,
    Enable,
    Disable,
    Unprepare,
    HpdReliable,
    PoweredOnToEnable,
    PrepareToEnable,
    PreUnprepare,
    /// `startup-delay-us` of the regulator of the signal with this index.
    Startup(usize),
    /// `off-on-delay-us` of the first regulator.
    OffOn,
    PostPwmOn,
    PwmOff,
    Reset,
    Init,
}

/// A stage waits until `delay` has passed since the stage that is `back` before it.
#[derive(Clone, Copy)]
pub(super) struct Wait {
    pub(super) delay: Delay,
    pub(super) back: usize,
}

/// The edges that a driver makes at one time.
pub(super) struct Stage {
    pub(super) level: Level,
    /// The indexes of their signals.
    pub(super) signals: Vec<usize>,
    pub(super) waits: Vec<Wait>,
    /// How long after the stage before it may come for a reason of its own.
    pub(super) late_us: u32,
    /// The time that the stage before it takes, if that is a table of commands.
    pub(super) fixed_us: u32,
    /// Of a reset with several edges, the step of the one that it makes.
    pub(super) step: Option<usize>,
}

pub(super) struct Driver {
    pub(super) name: &'static str,
    pub(super) stages: Vec<Stage>,
}

/// A sequence's signals, by what a driver has for them.
pub(super) struct Parts {
    /// The supplies and the bias rails before video, in order.
    pub(super) rails: Vec<usize>,
    /// What goes on the panel's `enable-gpios`.
    pub(super) enable: Vec<usize>,
    hpd: Vec<usize>,
    video: Vec<usize>,
    /// The backlight's dimming input and its supply.
    pub(super) light_feed: Vec<usize>,
    /// The rest of the backlight, which goes on its `enable-gpios`.
    pub(super) light_switch: Vec<usize>,
}

impl Parts {
    pub(super) fn of(sequence: &Sequence) -> Self {
        let with = |is_wanted: fn(Role) -> bool| -> Vec<usize> {
            let indexes = 0..sequence.signals.len();
            indexes.filter(|&index| is_wanted(sequence.signals[index].role)).collect()
        };
        let video = with(|role| matches!(role, Role::Link | Role::Video));
        let mut rails = with(|role| matches!(role, Role::Supply | Role::Bias));
        rails.retain(|rail| Some(rail) < video.first());
        // With no supply by name, the first signal stands for it.
        if rails.is_empty() && sequence.signal(Edge::on(0)).role == Role::Other {
            rails.push(0);
        }
        Self {
            rails,
            enable: with(|role| role == Role::DisplayOn).into_iter().take(1).collect(),
            hpd: with(|role| role == Role::Hpd),
            video,
            light_feed: with(|role| {
                matches!(role, Role::Backlight(Light::Dimming | Light::Supply))
            }),
            light_switch: with(|role| {
                matches!(role, Role::Backlight(Light::Enable | Light::Inverter | Light::Whole))
            }),
        }
    }

    /// The one regulator of a panel driver, and its enable line, which follows at once.
    fn power(&self) -> Vec<usize> {
        self.rails.iter().take(1).chain(&self.enable).copied().collect()
    }

    fn light(&self) -> Vec<usize> {
        [&self.light_feed[..], &self.light_switch].concat()
    }
}

impl Stage {
    fn new(level: Level, signals: &[usize]) -> Self {
        Self {
            level,
            signals: signals.into(),
            waits: Vec::new(),
            late_us: 0,
            fixed_us: 0,
            step: None,
        }
    }

    fn after(mut self, delay: Delay, back: usize) -> Self {
        self.waits.push(Wait { delay, back });
        self
    }

    fn or_as_late_as(self, late_us: u32) -> Self {
        Self { late_us, ..self }
    }
}

fn on(signals: &[usize]) -> Stage {
    Stage::new(Level::On, signals)
}

fn off(signals: &[usize]) -> Stage {
    Stage::new(Level::Off, signals)
}

/// From power to the latest HPD, if the sequence has it.
pub(super) fn hpd_absent_us(Power { plan, .. }: Power<'_>) -> Option<u32> {
    Some(plan.at_us(Edge::on(plan.hpd_step?)))
}

/// An entry of `panel-simple.c`. DRM switches all of a backlight with one call.
pub(super) fn simple(power: Power<'_>) -> Driver {
    let parts = Parts::of(power.sequence);
    let stages = vec![
        on(&parts.power()).after(Delay::Unprepare, 1),
        on(&parts.video).after(Delay::Prepare, 1),
        on(&parts.light()).after(Delay::Enable, 1),
        off(&parts.light()),
        off(&parts.video).after(Delay::Disable, 1),
        off(&parts.power()).or_as_late_as(AUTOSUSPEND_US),
    ];
    Driver { name: "panel-simple", stages }
}

/// An entry of `panel-edp.c`. Its `enable` counts from the end of link training.
pub(super) fn edp(power: Power<'_>) -> Driver {
    let parts = Parts::of(power.sequence);
    let hpd_us = hpd_absent_us(power).unwrap_or(HPD_TIMEOUT_US);
    let stages = vec![
        on(&parts.power()).after(Delay::Unprepare, 1),
        on(&parts.hpd).after(Delay::HpdReliable, 1).or_as_late_as(hpd_us),
        on(&parts.video),
        on(&parts.light())
            .after(Delay::Enable, 1)
            .after(Delay::PrepareToEnable, 2)
            .after(Delay::PoweredOnToEnable, 3),
        off(&parts.light()),
        off(&parts.video).after(Delay::Disable, 1),
        off(&parts.power()).after(Delay::PreUnprepare, 1),
    ];
    Driver { name: "panel-edp", stages }
}

/// A binding whose driver takes its panel from the devicetree.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Binding {
    Lvds,
    /// `panel-simple` drives it, with no delays.
    Dpi,
    Edp,
}

/// These drivers have no delays but HPD's, so their regulators and `pwm-backlight` hold the rest.
/// A regulator's supply goes on before it, with its own startup delay, and off right after it.
pub(super) fn of_devicetree(binding: Binding, power: Power<'_>) -> Driver {
    let parts = Parts::of(power.sequence);
    let mut stages = Vec::new();
    let mut delay = Delay::OffOn;
    for &rail in &parts.rails {
        stages.push(on(&[rail]).after(delay, 1));
        delay = Delay::Startup(rail);
    }
    let enable = on(&parts.enable);
    stages.push(if parts.rails.is_empty() { enable } else { enable.after(delay, 1) });
    if binding == Binding::Edp {
        let hpd_us = hpd_absent_us(power).unwrap_or(HPD_TIMEOUT_US);
        stages.push(on(&parts.hpd).after(Delay::HpdReliable, 1).or_as_late_as(hpd_us));
    }
    stages.extend([
        on(&parts.video),
        on(&parts.light_feed),
        on(&parts.light_switch).after(Delay::PostPwmOn, 1),
        off(&parts.light_switch),
        off(&parts.light_feed).after(Delay::PwmOff, 1),
        off(&parts.video),
        off(&parts.enable).or_as_late_as(if binding == Binding::Dpi { AUTOSUSPEND_US } else { 0 }),
    ]);
    stages.extend(parts.rails.iter().rev().map(|&rail| off(&[rail])));
    let name = match binding {
        Binding::Lvds => "panel-lvds",
        Binding::Dpi => "panel-dpi",
        Binding::Edp => "panel-edp",
    };
    Driver { name, stages }
}

/// Rockchip's `panel-simple`. It pulses the reset once, and sends all its commands before video
/// starts and after it has stopped.
pub(super) fn rockchip(Power { sequence, .. }: Power<'_>) -> Driver {
    let parts = Parts::of(sequence);
    let reset = sequence.signals.iter().position(|signal| signal.role == Role::Reset);
    let last_edge = |is_assert: bool| {
        let is_it = |edge: &Edge| {
            Some(sequence.index_of(*edge)) == reset
                && sequence.signal(*edge).resets_at(sequence.drives(*edge)) == is_assert
        };
        let edge = sequence.edges(Level::On).into_iter().rfind(is_it);
        Stage { step: edge.map(|edge| edge.step), ..on(&Vec::from_iter(edge.and(reset))) }
    };
    // Each table is a stage, and the last stage is what follows them.
    let tables = |level, last: Stage| {
        let (mut stages, mut fixed_us) = (Vec::new(), 0);
        for edge in
            sequence.edges(level).into_iter().filter(|&it| sequence.signal(it).tables.is_some())
        {
            stages.push(Stage { fixed_us, ..Stage::new(level, &[sequence.index_of(edge)]) });
            fixed_us =
                sequence.table(edge).iter().map(|it| u32::from(rockchip_delay_ms(it)) * 1000).sum();
        }
        stages.push(Stage { fixed_us, ..last });
        stages
    };
    let mut stages = vec![
        on(&parts.power()).after(Delay::Unprepare, 1),
        last_edge(true).after(Delay::Prepare, 1),
        last_edge(false).after(Delay::Reset, 1),
    ];
    let mut rest = tables(Level::On, on(&parts.video)).into_iter();
    stages.extend(rest.next().map(|first| first.after(Delay::Init, 1)));
    stages.extend(rest);
    stages.extend([
        on(&parts.light()).after(Delay::Enable, 1),
        off(&parts.light()),
        off(&parts.video).after(Delay::Disable, 1),
    ]);
    stages.extend(tables(Level::Off, off(&[parts.power(), Vec::from_iter(reset)].concat())));
    Driver { name: "Rockchip's panel-simple", stages }
}

/// A record's delay is one byte.
pub(super) fn rockchip_delay_ms(command: &Command) -> u8 {
    command.wait_us.div_ceil(1000).try_into().unwrap_or(u8::MAX)
}

/// Zephyr's `display-timings` has no sequence. Its controllers' drivers set their `disp-on` and
/// backlight lines at once, when they start.
pub(super) fn zephyr() -> Driver {
    Driver { name: "`display-timings`", stages: Vec::new() }
}
