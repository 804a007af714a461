//! A switch that also looks after the panel's controller once it is lit. It is a layer of its own,
//! so that firmware which only switches the panel has none of its code or state.

use core::fmt;

use super::goal::{DownTo, Goal, RestAt};
use super::{AsyncSwitch, NoClock, SupervisorError, Switch, Target, Timebase};
use crate::backlight::Brightness;
use crate::command::dcs::{BRIGHTNESS, DISPLAY_OFF, DISPLAY_ON, SLEEP_IN, SLEEP_OUT, SOFT_RESET};
use crate::command::{Packet, PowerMode};
use crate::schedule::{Drives, DrivesAsync, HasBrightness, HasController, HasStandby, Standby};

/// What is known of the controller, beyond what the switch knows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Controller {
    /// It is as the tables have left it.
    Awake,
    Asleep,
    /// It may be awake or asleep.
    Unknown,
    /// The same, and the wait after its last command has not been served.
    Changing,
    /// It has to be reset and given its table again.
    Lost,
}

/// Writes the supervisor once for blocking and once for async code.
macro_rules! supervisor {
    (
        $(#[$doc:meta])*
        $name:ident, $switch:ident, $drives:ident, $delay:path $(, $async:tt, $await:tt)?
    ) => {
        $(#[$doc])*
        pub struct $name<S: $drives<B>, B, D, T = NoClock> {
            switch: $switch<S, B, D, T>,
            controller: Controller,
            /// `None` until firmware sets one, so that the table's own value stays.
            brightness: Option<Brightness>,
            /// Whether the controller has that brightness.
            has_brightness: bool,
        }

        impl<S: $drives<B> + HasController, B, D: $delay, T: Timebase> $name<S, B, D, T> {
            /// Takes charge of a switch, in whatever state that is.
            pub const fn new(switch: $switch<S, B, D, T>) -> Self {
                let controller = Controller::Awake;
                Self { switch, controller, brightness: None, has_brightness: false }
            }

            /// Takes the panel to `target`, as the switch does. From standby, the controller is
            /// woken without its table. The brightness is restored before the backlight goes on.
            pub $($async)? fn set(&mut self, target: Target) -> outcome!(()) {
                self.settle()$(.$await)?;
                let shows = target == Target::Lit || (target == Target::Dark && Self::CAN_BE_DARK);
                if !shows {
                    return self.power_down(target)$(.$await)?;
                }
                self.reset_if_lost()$(.$await)??;
                if let (Some(standby), false) = (S::STANDBY, self.controller == Controller::Awake) {
                    self.wake(standby)$(.$await)??;
                }
                let is_owed = self.brightness.is_some() && !self.has_brightness;
                if is_owed && Self::CAN_BE_DARK && self.switch.state() != Some(Target::Lit) {
                    self.travel(Target::Dark)$(.$await)??;
                    self.restore_brightness()$(.$await)??;
                }
                self.travel(target)$(.$await)??;
                self.restore_brightness()$(.$await)?
            }

            /// Switches the backlight off, stops video if the panel's windows allow that, and puts
            /// the controller to sleep. The power stays on. [`Self::set`] ends the standby.
            pub $($async)? fn standby(&mut self) -> outcome!(())
            where
                S: HasStandby,
            {
                self.settle()$(.$await)?;
                let Some(standby) = S::STANDBY.filter(|_| !self.is_in_standby()) else {
                    return Ok(());
                };
                self.reset_if_lost()$(.$await)??;
                // If this future is dropped on the way, nothing may be sent.
                self.controller = Controller::Unknown;
                self.travel(RestAt(standby.depth))$(.$await)??;
                self.switch.delay_mut().delay_us(standby.before_us)$(.$await)?;
                self.change(DISPLAY_OFF, standby.display_off_us)$(.$await)??;
                self.change(SLEEP_IN, standby.sleep_in_us)$(.$await)??;
                self.controller = Controller::Asleep;
                Ok(())
            }

            /// Sets the brightness by DCS command: at once if the panel is on, and else when it
            /// next is. Even [`Brightness::MIN`] is lit.
            pub $($async)? fn set_brightness(&mut self, brightness: Brightness) -> outcome!(())
            where
                S: HasBrightness,
            {
                (self.brightness, self.has_brightness) = (Some(brightness), false);
                if self.is_on() { self.restore_brightness()$(.$await)? } else { Ok(()) }
            }

            /// Sends a command of the firmware's own, if the panel is dark, lit or in standby. What
            /// it sets is lost when the table is sent again.
            ///
            /// # Errors
            ///
            /// [`SupervisorError::NotReady`] in any other state. [`SupervisorError::Reserved`] for
            /// a software reset, sleep-in and sleep-out.
            pub $($async)? fn send(&mut self, packet: Packet<'_>) -> outcome!(()) {
                self.require_ready()?;
                if let [SOFT_RESET | SLEEP_IN | SLEEP_OUT] = packet.payload {
                    return Err(SupervisorError::Reserved);
                }
                self.write(packet)$(.$await)?
            }

            /// Reads the controller's power mode, if the panel is dark, lit or in standby.
            pub $($async)? fn power_mode(&mut self) -> outcome!(PowerMode) {
                self.require_ready()?;
                let mut answer = [0];
                match S::read(self.switch.board_mut(), PowerMode::COMMAND, &mut answer)$(.$await)? {
                    Ok(true) => Ok(PowerMode(answer[0])),
                    Ok(false) => Err(SupervisorError::CannotRead),
                    Err(error) => Err(SupervisorError::Board(error)),
                }
            }

            /// Calls [`Self::restart`] if the controller does not answer, or says that it is not
            /// showing a picture, as after an electrostatic discharge. Returns whether it did.
            /// Call it every few seconds while the panel is dark or lit.
            pub $($async)? fn recover(&mut self) -> outcome!(bool) {
                if !self.is_on() {
                    return Err(SupervisorError::NotReady);
                }
                match self.power_mode()$(.$await)? {
                    Ok(mode) if mode.is_showing() => Ok(false),
                    Ok(_) | Err(SupervisorError::Board(_)) => {
                        self.restart()$(.$await)?.map(|()| true)
                    }
                    Err(other) => Err(other),
                }
            }

            /// Resets the controller, sends its table again, and returns to dark or lit. The
            /// supplies stay on, unless a window or a failed command needs a whole power cycle. A
            /// maximum that runs out on the way is a fault, as in [`Self::set`].
            pub $($async)? fn restart(&mut self) -> outcome!(()) {
                let Some(target) = self.state().filter(|_| self.is_on()) else {
                    return Err(SupervisorError::NotReady);
                };
                self.controller = Controller::Lost;
                self.set(target)$(.$await)?
            }

            /// The panel's state. It is `None` in standby, and wherever the switch's is.
            pub fn state(&self) -> Option<Target> {
                self.switch.state().filter(|_| self.controller == Controller::Awake)
            }

            /// Whether [`Self::standby`] has ended, and nothing has been asked for since.
            pub fn is_in_standby(&self) -> bool {
                self.controller == Controller::Asleep
            }

            /// The board, for what the supervisor does not cover. Do not switch a signal or send a
            /// command through it.
            pub fn board_mut(&mut self) -> &mut B {
                self.switch.board_mut()
            }

            /// The delay, for waits of your own.
            pub fn delay_mut(&mut self) -> &mut D {
                self.switch.delay_mut()
            }

            /// Hands the board and the delay back, with the signals as they are.
            pub fn release(self) -> (B, D) {
                self.switch.release()
            }

            const CAN_BE_DARK: bool = S::SCHEDULE.dark_depth > 0;

            fn is_on(&self) -> bool {
                matches!(self.state(), Some(Target::Dark | Target::Lit))
            }

            fn require_ready(&self) -> outcome!(()) {
                let is_ready = self.is_on() || self.is_in_standby();
                if is_ready { Ok(()) } else { Err(SupervisorError::NotReady) }
            }

            /// Serves the wait of a command that failed, or whose future was dropped.
            $($async)? fn settle(&mut self) {
                if let (Controller::Changing, Some(standby)) = (self.controller, S::STANDBY) {
                    self.switch.delay_mut().delay_us(standby.longest_us())$(.$await)?;
                    self.controller = Controller::Unknown;
                }
            }

            $($async)? fn travel(&mut self, goal: impl Goal) -> outcome!(()) {
                self.switch.travel(goal)$(.$await)?.map_err(|fault| {
                    (self.controller, self.has_brightness) = (Controller::Awake, false);
                    SupervisorError::Fault(fault)
                })
            }

            $($async)? fn power_down(&mut self, target: Target) -> outcome!(()) {
                // If this future is dropped, the next request may or may not send the table.
                if self.controller == Controller::Asleep {
                    self.controller = Controller::Unknown;
                }
                self.has_brightness = false;
                self.travel(target)$(.$await)??;
                self.controller = Controller::Awake;
                Ok(())
            }

            $($async)? fn reset_if_lost(&mut self) -> outcome!(()) {
                if self.controller != Controller::Lost {
                    return Ok(());
                }
                let result = self.switch.travel(DownTo(S::RESTART_DEPTH))$(.$await)?;
                (self.controller, self.has_brightness) = (Controller::Awake, false);
                // Such a controller may well refuse the commands of the power-off. The fault then
                // powers it down, which resets it too. So only an overrun is reported.
                match result {
                    Err(fault) if fault.overran => Err(SupervisorError::Fault(fault)),
                    _ => Ok(()),
                }
            }

            $($async)? fn wake(&mut self, standby: Standby) -> outcome!(()) {
                self.controller = Controller::Unknown;
                self.travel(RestAt(standby.depth))$(.$await)??;
                self.change(SLEEP_OUT, standby.sleep_out_us)$(.$await)??;
                self.change(DISPLAY_ON, standby.display_on_us)$(.$await)??;
                self.controller = Controller::Awake;
                Ok(())
            }

            $($async)? fn change(&mut self, command: u8, wait_us: u32) -> outcome!(()) {
                self.controller = Controller::Changing;
                self.write(Packet::dcs(&[command]))$(.$await)??;
                self.switch.delay_mut().delay_us(wait_us)$(.$await)?;
                Ok(())
            }

            $($async)? fn restore_brightness(&mut self) -> outcome!(()) {
                let owed = self.brightness.filter(|_| !self.has_brightness);
                if let Some((brightness, max)) = owed.zip(S::MAX_BRIGHTNESS) {
                    let [high, low] = brightness.scaled(max).to_be_bytes();
                    let (short, long) = ([BRIGHTNESS, low], [BRIGHTNESS, high, low]);
                    let payload: &[u8] = if max > u8::MAX.into() { &long } else { &short };
                    self.write(Packet::dcs(payload))$(.$await)??;
                    self.has_brightness = true;
                }
                Ok(())
            }

            $($async)? fn write(&mut self, packet: Packet<'_>) -> outcome!(()) {
                S::send(self.switch.board_mut(), packet)$(.$await)?.map_err(SupervisorError::Board)
            }
        }

        impl<S: $drives<B>, B, D, T> fmt::Debug for $name<S, B, D, T> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_struct(stringify!($name))
                    .field("switch", &self.switch)
                    .field("controller", &self.controller)
                    .finish_non_exhaustive()
            }
        }
    };
}

macro_rules! outcome {
    ($value:ty) => { Result<$value, SupervisorError<S::Signal, S::Error>> };
}

supervisor! {
    /// A [`Switch`] with standby, brightness by command, the firmware's own commands, and recovery.
    ///
    /// ```
    /// use embedded_hal::delay::DelayNs;
    /// use panel_core::{backlight::Brightness, command::Packet, sequencer::Target};
    /// panel_macros::panel!(mod lcd = "STM32F469I-DISCO-OTM8009A");
    ///
    /// fn run<B: lcd::Board>(
    ///     board: B,
    ///     delay: impl DelayNs,
    /// ) -> Result<(), lcd::SupervisorError<B::Error>> {
    ///     let mut panel = lcd::Supervisor::new(lcd::Switch::new(board, delay));
    ///     panel.set_brightness(Brightness::perceptual(128))?;
    ///     panel.set(Target::Lit)?;
    ///     panel.send(Packet::dcs(&[0x21]))?; // Inverts the colours.
    ///     panel.recover()?;
    ///     panel.standby()
    /// }
    /// ```
    Supervisor, Switch, Drives, embedded_hal::delay::DelayNs
}

supervisor! {
    /// A [`Supervisor`] for an [`AsyncSwitch`].
    ///
    /// Any of its futures may be dropped. Call `set` or `standby` again straight away. The wait of
    /// a sleep-in or a sleep-out that was cut short is then served again in full.
    ///
    /// ```
    /// use embedded_hal_async::delay::DelayNs;
    /// use panel_core::sequencer::Target;
    /// panel_macros::panel!(mod lcd = "STM32F469I-DISCO-OTM8009A");
    ///
    /// async fn on_idle<B: lcd::AsyncBoard>(
    ///     panel: &mut lcd::AsyncSupervisor<B, impl DelayNs>,
    ///     is_idle: bool,
    /// ) -> Result<(), lcd::SupervisorError<B::Error>> {
    ///     if is_idle { panel.standby().await } else { panel.set(Target::Lit).await }
    /// }
    /// ```
    AsyncSupervisor, AsyncSwitch, DrivesAsync, embedded_hal_async::delay::DelayNs, async, await
}
