//! The models in `stm32/` fail firmware that breaks a rule of the reference manuals.

use panel_tests::assert_has;

use crate::emulators::{PANELS, Unicorn};
use crate::project::Project;

#[test]
#[ignore = "needs a compiler for Cortex-M, and Unicorn"]
fn each_mistake_is_caught_by_its_rule() {
    let project = Project::new("stm32f469i-disco");
    project.write("src/main.rs", include_str!("firmware/mistakes.rs"));
    let elf = project.build();
    let run = |choice: usize| {
        Unicorn::run_with_violations(&project, &elf, &[PANELS[0].1, &format!("--choice={choice}")])
    };
    assert_eq!(run(0).violations, [""; 0]);
    let rules = [
        "SPI5 is written while its clock is off",
        "the SDRAM is used before it is started",
        "the SDRAM's commands are out of order",
        "has had its clock for under 100 us",
        "the DSI's PLL starts before its regulator",
        "the layer reads too few bytes",
        "was never reloaded",
        "PLLSAI changes while it is on",
        "PLLSAIDIVR changes while PLLSAI is on",
        "without its pixel clock",
        "the DSI's PLL changes while it is on",
        "the wrapper's settings change while the host runs",
        "the host is reset while it sends a packet",
        "the host starts video before the LTDC",
        "an answer is read before it has come",
    ];
    for (choice, rule) in (1..).zip(rules) {
        assert_has(&run(choice).violations.join("\n"), &[rule]);
    }
    // The pitch is lost, and only the 3 bytes that are added to the line's length are left.
    assert_eq!(run(6).history.end().named("LTDC_L1CFBLR"), 3);
    // A locked setting keeps its value.
    assert_eq!(run(8).clock_hz("pixel"), run(0).clock_hz("pixel"));
}
