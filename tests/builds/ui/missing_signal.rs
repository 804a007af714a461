use panel_core::Level;

panel_macros::panel!(mod lcd = "B141EW03");
panel_macros::panel!(mod edp = "B140XTN03.3");

struct NoLamp;

impl lcd::Board for NoLamp {
    type Error = ();

    fn vdd(&mut self, _: Level) -> Result<(), ()> {
        Ok(())
    }

    fn video(&mut self, _: Level) -> Result<(), ()> {
        Ok(())
    }
}

fn main() {
    // An eDP board has to choose between polling HPD and waiting it out.
    let _ = edp::Pins::<_, _, _, _, _, _, ()> { vdd: (), link: (), video: (), vled: (), pwm: (), enable: () };
}
