//! The solver, against sums worked by hand and a search by brute force.

use panel_core::Level;
use panel_spec::internal::model::{Edge, Power};
use panel_tests::{accepted, compiled, findings, for_all, reported_case};
use proptest::collection::vec;
use proptest::option::of;

fn times_ms(spec: &str) -> ([Vec<u32>; 2], u32) {
    let panel = accepted(spec);
    let Power { sequence, plan } = panel.power().expect("a sequence");
    let times =
        |level| sequence.edges(level).into_iter().map(|edge| plan.at_us(edge) / 1000).collect();
    ([times(Level::On), times(Level::Off)], plan.off_time_us() / 1000)
}

fn with_windows(windows: &str) -> String {
    format!(
        "format = 1\npanel.name = 'S'\nmode = []\n[sequence]\n\
         signals = ['a', 'b', 'c', 'video']\n[sequence.windows]\n{windows}"
    )
}

#[test]
fn the_demo_has_the_schedule_of_the_design() {
    let demo = reported_case("demo.toml");
    assert_eq!(findings(&demo).1, "");
    assert_eq!(times_ms(&demo), ([vec![0, 10, 210, 230, 240], vec![0, 10, 20, 220, 220]], 510));
}

#[test]
fn a_maximum_delays_an_earlier_edge_and_keeps_half_of_its_room() {
    let spec = with_windows(
        "T1 = { from = 'a.on', to = 'video.on', min = '100 ms' }\n\
         T2 = { from = 'c.on', to = 'video.on', max = '30 ms' }",
    );
    assert_eq!(times_ms(&spec).0[0], [0, 0, 85, 100]);
}

#[test]
fn an_off_time_counts_what_both_directions_already_wait() {
    let windows = "T1 = { from = 'b.off', to = 'a.off', min = '20 ms' }\n\
         T2 = { from = 'a.on', to = 'b.on', min = '30 ms' }\n\
         T3 = { from = 'b.off', to = 'b.on', min = '500 ms' }";
    let plan = accepted(&with_windows(windows)).plan.expect("a sequence");
    assert_eq!([plan.steps[0].on.turn_us, plan.steps[1].on.turn_us], [450_000, 500_000]);
}

#[test]
fn a_schedule_is_found_whenever_one_holds_for_every_ramp() {
    const NAMES: [&str; 4] = ["a", "b", "c", "video"];
    let window = (0..3usize, 1..4usize, 0..4u32, of(0..6u32));
    for_all(400, (vec((0..2u32, 0..2u32), 3), vec(window, 0..5)), |(ramps, windows)| {
        let ramps: Vec<_> = ramps.into_iter().map(|(min, more)| [min, min + more]).collect();
        let windows: Vec<_> = windows
            .into_iter()
            .map(|(from, on, min, more)| {
                (from, (from + on).min(3), min, more.map(|more| min + more))
            })
            .collect();
        let mut text = String::new();
        for (name, [min, max]) in NAMES.iter().zip(&ramps) {
            text += &format!(
                "R{name} = {{ ramp = '{name}.on', min = '{min} ms', max = '{max} ms' }}\n"
            );
        }
        for (index, &(from, to, min, max)) in windows.iter().enumerate() {
            let max = max.map_or(String::new(), |max| format!(", max = '{max} ms'"));
            text += &format!(
                "T{index} = {{ from = '{}.on', to = '{}.on', min = '{min} ms'{max} }}\n",
                NAMES[from], NAMES[to]
            );
        }
        let holds = |at_us: &[u32; 4]| {
            (0..3).all(|step| at_us[step] + ramps[step][1] * 1000 <= at_us[step + 1])
                && windows.iter().all(|&(from, to, min, max)| {
                    ramps[from].iter().all(|ramp| {
                        let after = |ms: u32| at_us[from] + (ramp + ms) * 1000;
                        at_us[to] >= after(min) && max.is_none_or(|max| at_us[to] <= after(max))
                    })
                })
        };
        let all = (0..16 * 16 * 16).map(|n| [0, n / 256, n / 16 % 16, n % 16].map(|ms| ms * 1000));
        let earliest = all.into_iter().find(holds);
        let plan = compiled(&with_windows(&text)).panel.and_then(|panel| panel.plan);
        let solved = plan.map(|plan| [0, 1, 2, 3].map(|step| plan.at_us(Edge::on(step))));
        assert_eq!(solved.map(|at_us| holds(&at_us)), earliest.map(|_| true));
        // Only a maximum's slack makes an edge later than it has to be.
        if windows.iter().all(|&(.., max)| max.is_none()) {
            assert_eq!(solved, earliest);
        }
    });
}
