//! The expanders' writes, against the registers that Espressif's drivers use.

use embedded_hal::digital::{OutputPin, PinState};
use embedded_hal::i2c::{ErrorKind, ErrorType, I2c, Operation};
use panel_core::expander::{Chip, Error, Expander, Outputs};

/// Each write, with its address first.
#[derive(Default)]
struct Bus {
    writes: Vec<Vec<u8>>,
    is_broken: bool,
}

impl ErrorType for Bus {
    type Error = ErrorKind;
}

impl I2c for Bus {
    fn transaction(&mut self, address: u8, all: &mut [Operation<'_>]) -> Result<(), ErrorKind> {
        let (false, [Operation::Write(bytes)]) = (self.is_broken, all) else {
            return Err(ErrorKind::Bus);
        };
        self.writes.push([&[address], *bytes].concat());
        Ok(())
    }
}

const OUTPUTS: Outputs = Outputs::NONE.with(0, PinState::Low).with(2, PinState::High);

fn writes(chip: Chip) -> Vec<Vec<u8>> {
    let expander = Expander::new(Bus::default(), chip, OUTPUTS).unwrap();
    expander.pin(0).set_high().unwrap();
    expander.pin(2).set_low().unwrap();
    expander.with_bus(|bus| bus.writes.clone())
}

#[test]
fn the_levels_are_set_before_the_pins_are_driven() {
    let expected = [[0x21, 1, 0xFE], [0x21, 3, 0xFA], [0x21, 1, 0xFF], [0x21, 1, 0xFB]];
    assert_eq!(writes(Chip::Tca9554 { address: 0x21 }), expected);
    assert_eq!(writes(Chip::Ch422g), [[0x38, 0xFE], [0x24, 0x01], [0x38, 0xFF], [0x38, 0xFB]]);
}

#[test]
fn a_level_that_failed_does_not_go_out_with_another_pins() {
    let expander = Expander::new(Bus::default(), Chip::Ch422g, OUTPUTS).unwrap();
    expander.with_bus(|bus| bus.is_broken = true);
    assert_eq!(expander.pin(0).set_high(), Err(Error(ErrorKind::Bus)));
    expander.with_bus(|bus| bus.is_broken = false);
    expander.pin(2).set_low().unwrap();
    assert_eq!(expander.with_bus(|bus| bus.writes.pop()), Some(vec![0x38, 0xFA]));
}
