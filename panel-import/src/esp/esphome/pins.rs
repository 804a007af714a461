//! The pins in ESPHome's YAML, and the components beside the display that own some of them.

use panel_spec::internal::spec::board::ExpanderType;
use panel_spec::internal::spec::sequence::Active;

use crate::error::{Error, error};
use crate::esp::board::{Expander, Pin, RgbPins, Spi, Switch};
use crate::fields::missing;
use crate::pattern::pattern;
use crate::settings::Settings;

const EXPANDERS: [(&str, ExpanderType); 2] =
    [("pca9554", ExpanderType::Tca9554), ("ch422g", ExpanderType::Ch422g)];
/// ESPHome's default for a PCA9554.
const EXPANDER_ADDRESS: u32 = 0x20;

pub(super) struct Pins<'a> {
    pub all: &'a Settings,
    /// The expander that a pin has been found on, with its component's name.
    expander: Option<(&'static str, ExpanderType)>,
    /// Whether `esphome config` wrote the file.
    is_printed: bool,
}

impl<'a> Pins<'a> {
    pub(super) fn new(all: &'a Settings, is_printed: bool) -> Self {
        Self { all, expander: None, is_printed }
    }

    /// A pin that is `active` unless it is inverted.
    pub(super) fn switch(&mut self, path: &str, active: Active) -> Result<Option<Switch>, Error> {
        let number = |text: &str| text.to_ascii_uppercase().trim_start_matches("GPIO").parse().ok();
        let plain = self.all.parse(path, "a pin", number)?;
        let Some(number) = plain.or(self.all.parse(&format!("{path}.number"), "a pin", number)?)
        else {
            return Ok(None);
        };
        let mut pin = Pin::Gpio(number);
        for expander in EXPANDERS {
            if self.all.text(&format!("{path}.{}", expander.0))?.is_some() {
                (pin, self.expander) = (Pin::Expander(number), Some(expander));
            }
        }
        // `esphome config` leaves out an expander that has no id. Only a chip's own pin has a
        // drive strength there.
        let may_be_own = plain.is_some() || self.all.has(&format!("{path}.drive_strength"));
        if self.is_printed && matches!(pin, Pin::Gpio(_)) && !may_be_own {
            return Err(error!("`{path}` is on an expander that has no id, or that is not known")
                .help("name a PCA9554 or a CH422G in the pin, as in `ch422g: hub`"));
        }
        let is_inverted = self.all.is_set(&format!("{path}.inverted"))?;
        let unused = pattern!(
            r"^(ignore_strapping_warning|ignore_pin_validation_error|allow_other_uses"
            r"|drive_strength|mode(\..*)?)$"
        );
        self.all.discard(&format!("{path}."), unused);
        self.all.require_all_taken(&format!("{path}."))?;
        Ok(Some(Switch { pin, active: inverted(active, is_inverted) }))
    }

    fn pin(&mut self, path: &str) -> Result<Option<Pin>, Error> {
        self.all.require(&format!("{path}.inverted"), &["false"])?;
        Ok(self.switch(path, Active::High)?.map(|it| it.pin))
    }

    fn needed(&mut self, path: &str) -> Result<Pin, Error> {
        self.pin(path)?.ok_or_else(|| missing(path))
    }

    /// With `is_swapped`, the pins that are listed as red carry blue, and the other way round.
    pub(super) fn rgb(&mut self, display: &str, is_swapped: bool) -> Result<RgbPins, Error> {
        let order = if is_swapped { ["red", "green", "blue"] } else { ["blue", "green", "red"] };
        let lists = order.into_iter().zip([5, 6, 5]);
        let paths =
            lists.flat_map(|(color, bits)| (0..bits).map(move |bit| format!("{color}.{bit}")));
        let mut data = [Pin::Gpio(0); 16];
        for (pin, path) in data.iter_mut().zip(paths) {
            *pin = self.needed(&format!("{display}.data_pins.{path}"))?;
        }
        Ok(RgbPins {
            clock: self.needed(&format!("{display}.pclk_pin"))?,
            hsync: self.pin(&format!("{display}.hsync_pin"))?,
            vsync: self.pin(&format!("{display}.vsync_pin"))?,
            data_enable: self.pin(&format!("{display}.de_pin"))?,
            data,
        })
    }

    /// The entry of `component` that has the id `id`, or else its only one.
    fn entry(&self, component: &str, id: Option<&str>) -> Result<String, Error> {
        let mut entries = self.all.items(component);
        entries.retain(|entry| id.is_none() || self.all.peek_text(&format!("{entry}.id")) == id);
        match <[_; 1]>::try_from(entries) {
            Ok([only]) => Ok(only),
            Err(_) => Err(error!("the display needs one entry under `{component}` in this file")),
        }
    }

    pub(super) fn spi(&mut self, display: &str) -> Result<Spi, Error> {
        // Both modes sample on the rising edge.
        self.all.require(&format!("{display}.spi_mode"), &["MODE0", "MODE3", "0", "3"])?;
        let id = self.all.text(&format!("{display}.spi_id"))?;
        let bus = self.entry("spi", id.as_deref())?;
        Ok(Spi {
            select: self.needed(&format!("{display}.cs_pin"))?,
            clock: self.needed(&format!("{bus}.clk_pin"))?,
            data: self.needed(&format!("{bus}.mosi_pin"))?,
        })
    }

    /// The one output or switch on a pin that has "backlight" in its id or its name.
    pub(super) fn backlight(&mut self) -> Result<Option<Switch>, Error> {
        let mut entries = [self.all.items("output"), self.all.items("switch")].concat();
        entries.retain(|entry| {
            let peek = |key| self.all.peek_text(&format!("{entry}.{key}")).unwrap_or_default();
            matches!(peek("platform"), "ledc" | "gpio")
                && ["id", "name"].map(peek).iter().any(|it| pattern!("back_?light").is_match(it))
        });
        let [entry] = &entries[..] else { return Ok(None) };
        let is_inverted = self.all.is_set(&format!("{entry}.inverted"))?;
        self.switch(&format!("{entry}.pin"), inverted(Active::High, is_inverted))
    }

    /// The expander of the pins that have been taken.
    pub(super) fn expander(&mut self) -> Result<Option<Expander>, Error> {
        let Some((component, chip)) = self.expander else { return Ok(None) };
        let entry = self.entry(component, None)?;
        self.all.require(&format!("{entry}.pin_count"), &["8"])?;
        let id = self.all.text(&format!("{entry}.i2c_id"))?;
        let bus = self.entry("i2c", id.as_deref())?;
        Ok(Some(Expander {
            chip,
            address: self.all.count(&format!("{entry}.address"))?.unwrap_or(EXPANDER_ADDRESS),
            scl: self.needed(&format!("{bus}.scl"))?,
            sda: self.needed(&format!("{bus}.sda"))?,
        }))
    }
}

fn inverted(active: Active, is_inverted: bool) -> Active {
    if (active == Active::High) != is_inverted { Active::High } else { Active::Low }
}
