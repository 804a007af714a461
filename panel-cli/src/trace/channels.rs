//! Which of a capture's channels is which signal.

use std::str::FromStr;

use panel_import::error::{Error, error};
use panel_spec::internal::listed;
use panel_spec::internal::quantity::{Millivolts, Scale};

/// How many channels a message names.
const SHOWN: usize = 32;

/// `--map vdd=!D0`, or `--map vdd=CH1@3.3V`.
#[derive(Clone, Debug)]
pub struct Mapping {
    pub(super) signal: String,
    pub(super) channel: String,
    pub(super) inverted: bool,
    /// The voltage of an analogue channel while it is on.
    pub(super) millivolts: Option<i64>,
}

impl FromStr for Mapping {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let (signal, channel) = text
            .split_once('=')
            .ok_or_else(|| Error::new("expected SIGNAL=CHANNEL, as in vdd=D0"))?;
        let level = channel
            .rsplit_once('@')
            .and_then(|(name, volts)| Some((name, Millivolts::UNIT.parse(volts).ok()?)));
        if level.is_some_and(|(_, millivolts)| millivolts == 0) {
            return Err(Error::new("a signal that is on cannot be at 0 V"));
        }
        let channel = level.map_or(channel, |(name, _)| name);
        let plain = channel.strip_prefix('!');
        Ok(Self {
            signal: signal.trim().to_lowercase(),
            channel: plain.unwrap_or(channel).trim().into(),
            inverted: plain.is_some(),
            millivolts: level.map(|(_, millivolts)| millivolts),
        })
    }
}

/// A line or a bus, as a capture declares it.
pub(super) struct Channel<'a> {
    /// What its values come under: a VCD's code, or a column's number. Two names can share one.
    pub(super) key: &'a [u8],
    /// Its name after those of its scopes, as in `tb.lcd.vdd`.
    pub(super) path: &'a str,
    pub(super) width: usize,
    /// The numbers of its first and its last bit, where it states them.
    pub(super) bits: Option<[i64; 2]>,
}

/// Where a signal's values are.
#[derive(Clone, PartialEq)]
pub(super) struct Tap {
    pub(super) key: Vec<u8>,
    /// Which digit of a bus, from the last.
    pub(super) digit: usize,
}

/// Looks for one signal's channel, as the channels go by.
pub(super) struct Search {
    /// In lower case.
    wanted: String,
    found: Vec<(Tap, String)>,
    /// A bus of that name.
    bus: Option<String>,
}

impl Search {
    pub(super) fn new(wanted: &str) -> Self {
        Self { wanted: wanted.to_lowercase(), found: Vec::new(), bus: None }
    }

    pub(super) fn offer(&mut self, channel: &Channel<'_>) {
        let path = channel.path.trim().to_lowercase();
        let is_named = |name: &str| {
            path.strip_suffix(name).is_some_and(|it| it.is_empty() || it.ends_with('.'))
        };
        let [first, last] = channel.bits.unwrap_or([channel.width as i64 - 1, 0]);
        let bit = self.wanted.strip_suffix(']').and_then(|it| it.rsplit_once('['));
        let bit = bit.and_then(|(name, bit)| bit.parse::<i64>().ok().filter(|_| is_named(name)));
        let digit = match bit {
            Some(bit) if (first.min(last)..=first.max(last)).contains(&bit) => {
                bit.abs_diff(last) as usize
            }
            _ if is_named(&self.wanted) && channel.width == 1 => 0,
            _ if is_named(&self.wanted) => return self.bus = Some(channel.path.into()),
            _ => return,
        };
        let tap = Tap { key: channel.key.into(), digit };
        if self.found.len() < SHOWN && self.found.iter().all(|(known, _)| *known != tap) {
            let suffix =
                channel.bits.filter(|_| channel.width == 1).map(|[bit, _]| format!("[{bit}]"));
            self.found.push((tap, format!("{}{}", channel.path, suffix.unwrap_or_default())));
        }
    }

    /// The one channel that has the name, if any has.
    pub(super) fn finish(self, signal: &str) -> Result<Option<Tap>, Error> {
        let whole = self.found.iter().filter(|(_, path)| path.eq_ignore_ascii_case(&self.wanted));
        match (&self.found[..], &self.bus) {
            ([], Some(bus)) => Err(error!("`{bus}` is a bus")
                .help(format!("name its bit, as in `--map '{signal}={bus}[0]'`"))),
            ([], None) => Ok(None),
            ([(tap, _)], _) => Ok(Some(tap.clone())),
            _ if whole.clone().count() == 1 => Ok(whole.map(|(tap, _)| tap.clone()).next()),
            (all, _) => {
                let paths: Vec<_> = all.iter().map(|(_, path)| path).collect();
                Err(error!(
                    "more than one channel is named `{}`: {}",
                    self.wanted,
                    listed(&paths, "and")
                )
                .help(format!("choose one, as in `--map '{signal}={}'`", paths[0])))
            }
        }
    }
}

/// The first few channels, for a message.
#[derive(Default)]
pub(super) struct Names(pub(super) Vec<String>);

impl Names {
    pub(super) fn note(&mut self, channel: &Channel<'_>) {
        if self.0.len() < SHOWN {
            let bit = channel.bits.map_or(0, |[_, last]| last);
            let has_bit = channel.width > 1 || channel.bits.is_some();
            self.0.push(if has_bit {
                format!("{}[{bit}]", channel.path)
            } else {
                channel.path.into()
            });
        }
    }
}
