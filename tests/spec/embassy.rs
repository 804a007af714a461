//! STM32 boards: the chips, and what embassy or the support crate would refuse at start-up. The
//! limits are those of embassy-stm32 0.6's source and of ST's reference manuals.

use panel_tests::{accepted, assert_has, changed, findings, refused, reported_case, warned};

use crate::board::{own_board, refused_on_its_line, whole};

const F746: &str = "extends = 'stm32f746g-disco'\n";
const F469: &str = "extends = 'stm32f469i-disco'\n";
const H735: &str = "extends = 'stm32h735g-dk'\n";
const H750: &str = "extends = 'stm32h750b-dk'\n";

#[test]
fn what_would_panic_at_start_up_is_an_error_on_its_line() {
    for (board, line, check, words) in [
        (
            F746,
            "host = { crystal = '32 MHz', clock.pinned.m = 32 }",
            "board-support",
            "a crystal of 4 to 26 MHz, and not 32 MHz",
        ),
        (
            H750,
            "host = { crystal = '2 MHz', clock.pinned = { m = 1, n = 400 } }",
            "board-support",
            "an oscillator of 4 to 50 MHz",
        ),
        // 25 MHz / 25 * 432 is the most, and 25 MHz / 20 * 400 is 500 MHz.
        (
            F746,
            "host.clock = { stages.1.output.max = '600 MHz', pinned = { m = 20, n = 400, r = 6, divr = 8 } }",
            "board-support",
            "an input of 1.25 MHz and a VCO of 500 MHz",
        ),
        (
            F746,
            "host.clock = { stages.3.divide = [5], pinned = { r = 4, divr = 5 } }",
            "board-support",
            "no `divr` of 5",
        ),
        (F746, "board.signals.backlight.pin = 'PH1'", "board-pin", "needed for the crystal"),
        // 200 MHz / 3 is 66.7 MHz.
        (F746, "host.memory.kinds.sdram-16.clock = '66 MHz'", "board-support", "by at most 3"),
        (F746, "host.memory.kinds.sdram-16.data_lines = 24", "value", "8, 16 or 32"),
        (F746, "board.sdram.row_cycle = '20 ns'", "value", "shorter than the 36 ns"),
        (F746, "board.sdram.active_to_precharge = '10 ns'", "value", "shorter than the 18 ns"),
        (F746, "board.sdram.read_pipe_delay = 3", "value", "0 to 2"),
        // 400 ms / 4,096 is 9,766 clocks, and the counter holds 8,191.
        (F746, "board.sdram.refresh = '400 ms'", "value", "cannot refresh"),
        (F469, "host.dsi.low_power.stop_wait = 256", "board-support", "counts up to 255"),
    ] {
        let text = findings(&format!("{board}{line}")).1;
        assert!(text.contains(words), "{line}: {text}");
        refused_on_its_line(board, line, check, words);
    }
    let fast = findings(&format!("{H750}backlight.pwm.board_frequency = '2 MHz'")).1;
    assert_has(&fast, &["a timer dims at 1 Hz to 1 MHz, and not at 2 MHz"]);
    let oscillator = "host = { crystal = '32 MHz', clock.pinned.m = 32 }\n\
        board = { crystal_bypass = true, signals.backlight.pin = 'PH1' }";
    assert_eq!(findings(&format!("{F746}{oscillator}")).1, "");
}

#[test]
fn a_mode_has_to_fit_the_registers() {
    let frame = "host.limits.vertical_total.max = 4000\nmode.0.vertical.front_porch = 1800\n\
        mode.0.horizontal = { front_porch = 2, sync = 2, back_porch = 2 }\nhost.clock.pinned.n = 240\n\
        mode.0.pixel_clock = '12 MHz'";
    refused(&format!("{F746}{frame}"), "board-support", &["2084", "holds 1 to 2048"]);
    let porch = "board.second_sources = []\nmode.0.vertical.back_porch = 1024";
    let (checks, text) = findings(&format!("{F469}{porch}"));
    assert_eq!(checks, ["board-support", "mode-typical"]);
    assert_has(
        &text,
        &["1024, and the chip's register holds 0 to 1023", "own mode\n  --> spec.toml:3"],
    );
}

#[test]
fn an_sdram_that_gets_another_clock_is_reported() {
    let spec = format!("{F746}host.memory.kinds.sdram-16.clock = '80 MHz'");
    warned(&spec, "host-driver", &["runs at 66.666667 MHz, and not at 80 MHz"]);
}

#[test]
fn a_frame_in_the_chips_own_ram_leaves_room_for_the_firmware() {
    let unstated = changed(&whole("stm32h735g-dk"), "memory_size =", "# ");
    assert_eq!(findings(&unstated).1, "");
    warned(&format!("{H735}board.memory_size = '1 MiB'"), "host-driver", &["320 KiB"]);
    // 480 x 340 x 2 bytes are 1,280 less than the RAM.
    let tall = "panel.resolution.height = 340\nmode.0.vertical.active = 340\npanel.active_area.height = '67 mm'";
    refused(&format!("{H735}{tall}"), "board-memory", &["too little of the chip's 320 KiB"]);
}

#[test]
fn a_chips_name_is_enough() {
    let on = |chip: &str, more: &str| {
        changed(&own_board(), "\"STM32H743XI\"", &format!("'{chip}'\n{more}"))
    };
    for (chip, more, features, flash_kib, ram_kib) in [
        ("STM32H750XB", "", "stm32h750xb stm32h750", 128, 512),
        ("stm32h753xih6", "", "stm32h753xi stm32h753", 2048, 512),
        ("STM32H757XI", "core_supply = 'ldo'", "stm32h757xi-cm7 stm32h757", 2048, 512),
        ("STM32H7B3LI", "core_supply = 'smps'", "stm32h7b3li stm32h7b3", 2048, 1024),
        ("STM32H723ZE", "", "stm32h723ze stm32h723", 512, 320),
        ("STM32F767NG", "", "stm32f767ng stm32f767 single-bank", 1024, 512),
        ("STM32F479NI", "", "stm32f469ni stm32f479", 2048, 320),
    ] {
        let board = accepted(&on(chip, more)).sheet.board.unwrap();
        let own = board.build.features();
        let own: Vec<_> = own.iter().map(|it| it.split_once('/').unwrap().1).collect();
        assert_eq!(own.join(" "), features);
        let core = board.core.unwrap();
        assert_eq!(
            (core.flash_bytes, core.ram_bytes),
            (Some(flash_kib << 10), Some(ram_kib << 10))
        );
    }
    for (chip, more, words) in [
        ("STM32F407VG", "", "the lines are `STM32F429`, `STM32F439`"),
        ("STM32H750XI", "", "`STM32H750` is followed by `IB`, `VB`, `XB` or `ZB`"),
        ("STM32H750", "", "is not a part"),
        ("STM32H750Xé", "", "is not a part"),
        ("é", "", "not a chip"),
        ("STM32H725RG", "core_supply = 'smps'", "too few pins for an SDRAM"),
        ("STM32H723ZG", "core_supply = 'smps'", "only one regulator"),
        ("STM32H730ZBT6", "core_supply = 'smps'", "only parts with a Q"),
    ] {
        refused(&on(chip, more), "board-support", &[words]);
    }
    assert!(!findings(&on("STM32H730IBT6Q", "core_supply = 'smps'")).1.contains("with a Q"));
    let h745 = "extends = 'stm32h747i-disco'\nboard.chip = 'STM32H745XI'";
    refused(h745, "board-support", &["has no DSI host", "spec.toml:2"]);
    assert_has(&findings(&format!("{F746}board.chip = 'STM32H750XB'")).1, &["\"stm32h743\""]);
    assert_eq!(findings(&format!("{H750}host.firmware.feature = 'stm32h750'")).1, "");
    assert_eq!(findings(&reported_case("stm32/riverdi-101-h757.toml")).1, "");
}

#[test]
fn the_h747s_dsi_pll_runs_from_1_to_2_ghz() {
    let lanes = |name: &str| {
        let spec = reported_case(&format!("stm32/{name}.toml"));
        let lanes = accepted(&spec).sheet.fit.unwrap().lanes.unwrap();
        let clock = lanes.clock.unwrap();
        let [idf, ndiv] = [0, 1].map(|at| u64::from(clock.stages[at].value));
        (lanes.rate_bps, u64::from(clock.source_hz) * 2 * ndiv / idf)
    };
    assert_eq!(lanes("h747-riverdi7"), (496_000_000, 1_984_000_000));
    assert_eq!(lanes("h747-low-vco"), (400_000_000, 1_600_000_000));
    // 69.3 MHz of 24 bits on two lanes are 831.6 Mbit/s.
    let (rate_bps, vco_hz) = lanes("h747-lane-limit");
    assert!((820_000_000..840_000_000).contains(&rate_bps) && vco_hz <= 2_000_000_000);
}

#[test]
fn the_h747_keeps_the_dsi_dividers_that_it_was_released_with() {
    let low_vco = "extends = 'stm32h747i-disco'\nhost.dsi.clock.pinned.ndiv = 96";
    assert!(accepted(low_vco).sheet.board.is_some());
    assert_has(&findings(low_vco).1, &["warning", "at least 1 GHz"]);
    let unpinned = "extends = 'KM-040TMP-02-0621-LANDSCAPE'
        host = { profile = 'stm32h747', crystal = '12 MHz' }";
    assert_eq!(accepted(unpinned).sheet.fit.unwrap().lanes.unwrap().rate_bps, 500_000_000);
}

#[test]
fn an_sdram_that_is_faster_than_any_of_sts_gets_a_warning() {
    let keys = "board.chip = 'STM32H7B3NI'\nboard.core_supply = 'ldo'
        host.clock.pinned = { n = 108, r = 56 }
        host.memory.kinds.sdram-16.clock = '140 MHz'";
    assert_has(&findings(&format!("{H750}{keys}")).1, &["warning", "up to only 110 MHz"]);
}

#[test]
fn the_mistakes_of_a_first_board_get_their_cause() {
    for (line, words) in [
        ("board.sdram.row_precharge = '2 ns'", "a number of clocks"),
        ("board.sdram.refresh = '16 us'", "for all rows together"),
        ("host.crystal = '32 MHz'", "a crystal of 4 to 26 MHz"),
        ("host.crystal = '8 MHz'", "cannot remove a key that it inherits"),
        ("host.memory = { kind = 'internal', bits_per_pixel = 16 }", "a copy of that file"),
    ] {
        assert_has(&findings(&format!("{F746}{line}")).1, &[words]);
    }
}
