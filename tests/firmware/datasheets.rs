//! The datasheets' power tables, typed in.

use crate::checker::{NONE, Sheet};

const LED: &[&str] = &["+vdd", "+video", "+vled", "+pwm", "+enable"];
const LED_RAMPS: &[(&str, u64, u64)] =
    &[("+vdd", 500, 10_000), ("-vdd", 0, 10_000), ("+vled", 500, 10_000)];

macro_rules! led_windows {
    ($t2_min:expr, $t7_min:expr, $t9_max:expr) => {
        &[
            ("+vdd", "+video", $t2_min, 50_000),
            ("+video", "+vled", 200_000, NONE),
            ("-vled", "-video", 200_000, NONE),
            ("-video", "-vdd", 0, 50_000),
            ("-vdd", "+vdd", $t7_min, NONE),
            ("+vled", "+pwm", 10_000, NONE),
            ("+pwm", "+enable", 10_000, $t9_max),
            ("-enable", "-pwm", 10_000, $t9_max),
            ("-pwm", "-vled", 10_000, NONE),
        ]
    };
}

pub const B156HW03: Sheet =
    Sheet { on: LED, ramps: LED_RAMPS, windows: led_windows!(0, 500_000, 180_000), ..Sheet::EMPTY };
/// B116XTN04.0 borrows it.
pub const B140XTT01_0: Sheet =
    Sheet { on: LED, ramps: LED_RAMPS, windows: led_windows!(0, 500_000, NONE), ..Sheet::EMPTY };
pub const SLOW: Sheet = Sheet {
    on: LED,
    ramps: LED_RAMPS,
    windows: led_windows!(30_000, 1_000_000, NONE),
    ..Sheet::EMPTY
};

pub const B141EW03: Sheet = Sheet {
    on: &["+vdd", "+video", "+lamp"],
    ramps: &[("+vdd", 500, 10_000), ("-vdd", 0, 10_000)],
    windows: &[
        ("+vdd", "+video", 0, 50_000),
        ("-video", "-vdd", 0, 50_000),
        ("-vdd", "+vdd", 400_000, NONE),
        ("+video", "+lamp", 200_000, NONE),
        ("-lamp", "-video", 200_000, NONE),
    ],
    ..Sheet::EMPTY
};

pub const B140XTN03_3: Sheet = Sheet {
    on: &["+vdd", "+link", "+video", "+vled", "+pwm", "+enable"],
    ramps: &[
        ("+vdd", 500, 10_000),
        ("-vdd", 0, 10_000),
        ("+vled", 500, 10_000),
        ("-vled", 500, 10_000),
    ],
    windows: &[
        ("+video", "+vled", 50_000, NONE),
        ("-vled", "-video", 50_000, NONE),
        ("-video", "-vdd", 0, 500_000),
        ("-vdd", "+vdd", 500_000, NONE),
        ("+vled", "+pwm", 10_000, NONE),
        ("+pwm", "+enable", 10_000, NONE),
        ("-enable", "-pwm", 10_000, NONE),
        ("-pwm", "-vled", 10_000, NONE),
    ],
    ..Sheet::EMPTY
};

pub const KNOTTED: Sheet = Sheet {
    on: &["+vdd", "+ready", "+video", "+vled", "+enable"],
    ramps: &[("+vdd", 1000, 20_000), ("-vled", 0, 25_000)],
    windows: &[
        ("+vdd", "+video", 30_000, 90_000),
        ("+ready", "+video", 0, 15_000),
        ("+video", "+enable", 150_000, NONE),
        ("+vled", "-vled", 80_000, NONE),
        ("-enable", "+enable", 40_000, NONE),
        ("-video", "-vdd", 5000, 60_000),
        ("-video", "+ready", 400_000, NONE),
        ("-vdd", "+vdd", 100_000, NONE),
        ("+vdd", "-vdd", 70_000, NONE),
    ],
    ..Sheet::EMPTY
};

pub const N156HGE_LG1: Sheet = Sheet {
    on: LED,
    ramps: &[
        ("+vdd", 500, 10_000),
        ("-vdd", 500, 10_000),
        ("+vled", 500, 10_000),
        ("-vled", 0, 10_000),
    ],
    windows: &[
        ("+vdd", "+video", 0, 50_000),
        ("-video", "-vdd", 0, 50_000),
        ("-vdd", "+vdd", 500_000, NONE),
        ("+video", "+enable", 200_000, NONE),
        ("-enable", "-video", 200_000, NONE),
        ("+vled", "+pwm", 10_000, NONE),
        ("-pwm", "-vled", 10_000, NONE),
        ("+pwm", "+enable", 10_000, NONE),
        ("-enable", "-pwm", 10_000, NONE),
    ],
    ..Sheet::EMPTY
};

pub const N116BGE_EA2: Sheet = Sheet {
    on: B140XTN03_3.on,
    ramps: N156HGE_LG1.ramps,
    windows: &[
        ("+video", "+enable", 50_000, NONE),
        ("-video", "-vdd", 0, 500_000),
        ("-vdd", "+vdd", 500_000, NONE),
        ("+vled", "+pwm", 1000, NONE),
        ("-pwm", "-vled", 1000, NONE),
        ("+pwm", "+enable", 1000, NONE),
        ("-enable", "-pwm", 1000, NONE),
    ],
    ..Sheet::EMPTY
};

pub const AT070TN92: Sheet = Sheet {
    on: &["+vdd", "+reset", "+vgl", "+avdd", "+vgh", "+video", "+backlight"],
    ramps: &[("+vdd", 0, 20_000)],
    windows: &[
        ("+vdd", "+reset", 1000, NONE),
        ("+vdd", "+vgl.end", 20_000, NONE),
        ("+vgl", "+avdd.end", 5000, NONE),
        ("+vgl", "+vgh.end", 10_000, NONE),
        ("+vgh", "+video", 10_000, NONE),
        ("-video", "-vgh", 10_000, NONE),
        ("-vgh.start", "-vgl", 10_000, NONE),
        ("-avdd.start", "-vgl", 5000, NONE),
        ("-vgl.start", "-vdd", 20_000, NONE),
    ],
    ..Sheet::EMPTY
};

pub const GFT043HA480272Y: Sheet = Sheet {
    on: &["+vdd", "+video", "+disp", "+backlight"],
    ramps: &[("+vdd", 0, 10_000)],
    windows: &[
        ("+vdd", "+video", 0, 100_000),
        ("+video", "+disp", 0, 200_000),
        ("+disp", "+backlight", 160_000, NONE),
        ("-backlight", "-disp", 160_000, NONE),
        ("-disp", "-video", 0, 200_000),
        ("-video", "-vdd", 0, 100_000),
        ("-vdd", "+vdd", 1000, NONE),
    ],
    ..Sheet::EMPTY
};
