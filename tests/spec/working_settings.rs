//! Each profile takes the settings of boards that are known to light.

use panel_core::Axis;
use panel_spec::internal::model::{Fit, Setting};
use panel_tests::{accepted, findings, root, shared};

/// The active size, the front porch, the sync and the back porch.
type Figures = [u16; 4];

fn spec(
    clock_hz: &str,
    [horizontal, vertical]: [Figures; 2],
    interface: &str,
    host: &str,
) -> String {
    let axis = |[active, front, sync, back]: Figures| {
        format!(
            "{{ active = {active}, front_porch = {front}, sync = {sync}, back_porch = {back} }}"
        )
    };
    format!(
        "format = 1\npanel.name = 'BOARD'\ninterface = {{ {interface} }}
        [[mode]]\npixel_clock = '{clock_hz} Hz'\nhorizontal = {}\nvertical = {}
        [host]\n{host}\n",
        axis(horizontal),
        axis(vertical)
    )
}

fn figures(fit: &Fit) -> [Figures; 2] {
    let figures = |axis: Axis| [axis.active, axis.front_porch, axis.sync, axis.back_porch];
    [fit.mode.timing.horizontal, fit.mode.timing.vertical].map(figures)
}

/// The whole numbers in `text`.
fn numbers<const N: usize>(text: &str) -> [u16; N] {
    let all = text.split(|c: char| !c.is_ascii_digit()).filter_map(|word| word.parse().ok());
    all.take(N).collect::<Vec<_>>().try_into().expect("there are so many")
}

#[test]
#[ignore = "reads ../shared"]
fn shared_every_esp32_board_is_accepted() {
    let table = shared("boards/esp32.tsv");
    assert_eq!(table.lines().count(), 1 + 40);
    for row in table.lines().skip(1) {
        let cells: Vec<_> = row.split('\t').collect();
        let [board, chip, link, _, clock_hz, line, frame, _, lanes, mbps, ..] = cells[..] else {
            panic!("{row}")
        };
        let interface = match link {
            "dsi" => format!(
                "type = 'dsi', lanes = {lanes}, pixel_format = 'rgb565', lane_rate = '{mbps} Mbit/s'"
            ),
            _ => "type = 'dpi', bus_format = 'rgb565'".into(),
        };
        let own = [line, frame].map(numbers);
        let spec = spec(clock_hz, own, &interface, &format!("profile = '{chip}'"));
        let (checks, text) = findings(&spec);
        let fit = accepted(&spec).sheet.fit.expect("it has a host");
        if let Some(lanes) = &fit.lanes {
            let stated_bps = mbps.parse::<u32>().expect("a rate") * 1_000_000;
            assert!(lanes.rate_bps.abs_diff(stated_bps) * 100 < stated_bps, "{board}");
            // The P4's divider cannot make 70 MHz, with ESP-IDF either.
            let expected: &[&str] = if clock_hz == "70000000" { &["host-blanking"] } else { &[] };
            assert_eq!(checks, expected, "{board}: {text}");
            continue;
        }
        assert!(checks.iter().all(|&check| check == "host-memory"), "{board}: {text}");
        // The S3 can make each of these clocks exactly, where the spec insists.
        let exact = accepted(&format!("{spec}[limits]\npixel_clock.exact = '{clock_hz} Hz'"));
        let exact = exact.sheet.fit.expect("it has a host");
        assert_eq!([figures(&fit), figures(&exact)], [own; 2], "{board}");
        assert_eq!(exact.mode.timing.pixel_clock_hz.to_string(), clock_hz, "{board}");
    }
}

/// A file of `boards/recorded`, its profile, and the memory of its frame buffer.
const RECORDED: [(&str, &str, &str); 7] = [
    ("32F429I-DISC1", "stm32f429", "sdram-16"),
    ("32F469I-DISCO", "stm32f469", "sdram-32"),
    ("32F746G-DISCO", "stm32f746", "sdram-16"),
    ("32F769I-DISCO", "stm32f769", "sdram-32"),
    ("STM32H735G-DK", "stm32h735", "hyperram"),
    ("STM32H747I-DISCO", "stm32h747", "sdram-32"),
    ("STM32U5A9J-DK", "stm32u5a9", "internal"),
];

#[test]
#[ignore = "reads ../shared"]
fn shared_sts_own_dividers_are_accepted_without_a_warning() {
    let files = std::fs::read_dir(root("../shared/boards/recorded")).expect("the folder");
    assert_eq!(files.count(), RECORDED.len() + 1, "each has a row, beside the README");
    for (board, profile, memory) in RECORDED {
        let text = shared(&format!("boards/recorded/{board}.txt"));
        let all =
            |key: &'static str| text.lines().filter_map(move |line| Some(line.split_once(key)?.1));
        let value =
            |key| all(key).next().map(|rest| rest.split_once(" = crystal").unwrap_or((rest, "")));
        let (crystal_hz, _) = value("crystal_hz ").expect("a crystal");
        let (clock_hz, dividers) = value("pixel_clock_hz ").expect("a clock");
        let names = ["m", "n", "r", "divr"].into_iter();
        let pins: Vec<_> = names
            .zip(dividers.split_whitespace())
            .map(|(name, it)| format!("{name} = {}", &it[1..]))
            .collect();
        // Every one of ST's frame buffers has 32 bits a pixel.
        let mut host = format!(
            "profile = '{profile}'\ncrystal = '{crystal_hz} Hz'\nclock.pinned = {{ {} }}
            memory = {{ kind = '{memory}', bits_per_pixel = 32 }}\n",
            pins.join(", ")
        );
        let mut interface = "type = 'dpi'".to_owned();
        if let Some((_, dividers)) = value("lane_rate_bps ") {
            let [idf, _, ndiv, _] = numbers(dividers);
            host += &format!("dsi.clock.pinned = {{ idf = {idf}, ndiv = {ndiv} }}");
            interface =
                "type = 'dsi', lanes = 2, pixel_format = 'rgb888', lane_rate = '500 Mbit/s'".into();
        }
        let line = numbers(all("horizontal active").next().expect("a line"));
        for frame in all("vertical active").map(numbers) {
            let spec = spec(clock_hz, [line, frame], &interface, &host);
            assert_eq!(findings(&spec).1, "", "{board}");
            let fit = accepted(&spec).sheet.fit.expect("it has a host");
            assert_eq!(figures(&fit), [line, frame], "{board}");
            assert_eq!(fit.mode.timing.pixel_clock_hz.to_string(), clock_hz, "{board}");
            let lanes = fit
                .lanes
                .map(|lanes| (lanes.rate_bps, lanes.clock.map(|it: Setting| it.source_hz)));
            assert_eq!(
                lanes,
                value("lane_rate_bps ").map(|_| (500_000_000, crystal_hz.parse().ok())),
                "{board}"
            );
        }
    }
}
