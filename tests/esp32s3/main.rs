//! How `panel-esp-hal` starts an ESP32-S3's video and keeps it in step, on a simulated chip.

mod chip;
#[path = "../../panel-esp-hal/src/rgb/scanout.rs"]
mod scanout;

use std::ops::Range;

use panel_core::Timing;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use chip::{Chip, Dma, LCD_PIXELS, Picture};
use scanout::{Registers, Scanout, Stalled, Times};

const USUAL_DMA: Dma = Dma { burst_clocks: 12, depth: 64 };
/// The index of the link with the first pixel, and of the one that leaves out the first 17.
const TOP: usize = 1;
const PAST_THE_FIFO: usize = 0;

/// The pixel clocks of a line and of a frame of [`small`], and when its interrupt and its first
/// pixel come.
const LINE: u64 = 84;
const FRAME: u64 = LINE * 100;
const VSYNC_END: u64 = LINE * 4;
const FIRST_PIXEL: u64 = LINE * 12 + 12;

/// The blanking of Waveshare's 4.3-inch board, around a picture of another size.
fn mode(width: u16, height: u16) -> Timing {
    let board = panel_tests::bundled("waveshare-esp32-s3-touch-lcd-4.3");
    let mut mode = board.sheet.fit.unwrap().mode.timing;
    (mode.horizontal.active, mode.vertical.active) = (width, height);
    mode
}

/// A picture of three descriptors.
fn small() -> Timing {
    static MODE: std::sync::LazyLock<Timing> = std::sync::LazyLock::new(|| mode(64, 80));
    *MODE
}

fn chip_for(mode: Timing, dma: Dma) -> Chip {
    let bytes = 2 * usize::from(mode.horizontal.active) * usize::from(mode.vertical.active);
    let links: Vec<_> = scanout::links(bytes).collect();
    assert_eq!(links.len(), scanout::link_count(bytes));
    Chip::new(mode, dma, links)
}

/// A chip whose video has just been started.
struct Bench {
    chip: Chip,
    scanout: Scanout,
    /// When the first frame began.
    began: u64,
    /// The times at which the processor takes no interrupt.
    masked: Vec<Range<u64>>,
}

impl Bench {
    fn new(mode: Timing, dma: Dma) -> Self {
        Self::start(chip_for(mode, dma), mode)
    }

    fn start(mut chip: Chip, mode: Timing) -> Self {
        let scanout = Scanout::start(&mut chip, Times::of(&mode)).unwrap();
        let began = chip.clock;
        scanout.listen(&mut chip);
        Self { chip, scanout, began, masked: Vec::new() }
    }

    /// `clocks` pixel clocks, from `offset` into a frame of [`small`].
    fn span(&self, frame: usize, offset: u64, clocks: u64) -> Range<u64> {
        let start = self.began + frame as u64 * FRAME + offset;
        start..start + clocks
    }

    fn stall(&mut self, frame: usize, offset: u64, clocks: u64) {
        self.chip.stalls.push(self.span(frame, offset, clocks));
    }

    fn delay_interrupt(&mut self, frame: usize, clocks: u64) {
        self.masked.push(self.span(frame, 0, VSYNC_END + clocks));
    }

    fn run(&mut self, frames: usize) -> Vec<Seen> {
        self.run_with(frames, Scanout::on_vsync)
    }

    /// Runs until the panel has had `frames` in all.
    fn run_with(&mut self, frames: usize, handler: fn(&mut Scanout, &mut Chip)) -> Vec<Seen> {
        while self.chip.pictures.len() < frames {
            self.chip.tick();
            let clock = self.chip.clock;
            if self.chip.is_interrupting() && !self.masked.iter().any(|it| it.contains(&clock)) {
                handler(&mut self.scanout, &mut self.chip);
            }
        }
        self.chip.pictures.iter().map(seen).collect()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Seen {
    Right,
    /// Right but for the pixels that were in the FIFO at the vsync.
    InPlace,
    Broken,
}
use Seen::{Broken, InPlace, Right};

fn seen(picture: &Picture) -> Seen {
    match picture.iter().enumerate().rposition(|(index, &pixel)| pixel != Some(index)) {
        None => Right,
        Some(last_wrong) if last_wrong < LCD_PIXELS => InPlace,
        Some(_) => Broken,
    }
}

#[test]
fn each_pixel_is_in_its_place_from_the_first_frame() {
    // Under the FIFO's size, one descriptor exactly, one pixel more, and the two bundled boards.
    for (width, height) in [(3, 5), (42, 48), (2017, 1), (480, 480), (800, 480)] {
        let seen = Bench::new(mode(width, height), USUAL_DMA).run(3);
        assert_eq!(seen, [Right; 3], "{width} x {height}");
    }
}

#[test]
fn a_start_after_a_stop_begins_at_the_top() {
    let mut bench = Bench::new(small(), USUAL_DMA);
    bench.run(1);
    (0..FRAME / 2).for_each(|_| bench.chip.tick());
    scanout::stop(&mut bench.chip);
    assert!(!bench.chip.is_sending && !bench.chip.is_reading() && !bench.chip.is_interrupting());
    assert_eq!(Bench::start(bench.chip, small()).run(3), [Right; 3]);
}

#[test]
fn a_start_waits_for_a_busy_psram_and_gives_up_on_a_dead_one() {
    let with_stall = |clocks| {
        let mut chip = chip_for(small(), USUAL_DMA);
        chip.stalls.push(0..clocks);
        chip
    };
    assert_eq!(Bench::start(with_stall(FRAME), small()).run(2), [Right; 2]);
    let mut chip = with_stall(u64::MAX);
    assert_eq!(Scanout::start(&mut chip, Times::of(&small())).err(), Some(Stalled));
    assert!(!chip.is_sending && !chip.is_reading());
}

/// Release 5a0b06e called esp-hal's `Dpi::send`, which does this.
#[test]
fn the_released_order_loses_the_first_pixels_for_good() {
    let mut chip = chip_for(small(), USUAL_DMA);
    chip.reset_dma();
    chip.start_dma(TOP);
    while !chip.dma_has_data() {}
    chip.reset_lcd();
    chip.start_lcd();
    while chip.pictures.len() < 4 {
        chip.tick();
    }
    let first = chip.pictures[0][0];
    assert!(first > Some(0));
    assert!(chip.pictures.iter().all(|it| seen(it) == Broken && it[0] == first));
}

#[test]
fn the_released_ring_stays_shifted_after_an_underrun_and_this_one_does_not() {
    let bench = || {
        let mut bench = Bench::new(small(), USUAL_DMA);
        bench.stall(1, FRAME / 2, 300);
        bench
    };
    assert_eq!(bench().run_with(5, |_, _| {}), [Right, Broken, Broken, Broken, Broken]);
    assert_eq!(bench().run(5), [Right, Broken, InPlace, Right, Right]);
}

fn restart_at(chip: &mut Chip, link: usize) {
    chip.clear_vsync();
    chip.reset_dma();
    chip.start_dma(link);
}

#[test]
fn a_restart_at_the_top_would_send_the_fifos_pixels_twice() {
    let mut bench = Bench::new(small(), USUAL_DMA);
    assert_eq!(bench.run_with(2, |_, chip| restart_at(chip, TOP)), [Broken; 2]);
    assert_eq!(bench.chip.pictures[1][LCD_PIXELS], Some(0));
}

/// ESP-IDF's comments say that its own restart shifts one frame if the interrupt is late.
#[test]
fn a_late_interrupt_would_break_a_frame_if_it_restarted() {
    let bench = || {
        let mut bench = Bench::new(small(), USUAL_DMA);
        bench.delay_interrupt(1, FRAME / 2);
        bench
    };
    let always = bench().run_with(4, |_, chip| restart_at(chip, PAST_THE_FIFO));
    assert_eq!(always, [Right, Broken, InPlace, Right]);
    assert_eq!(bench().run(4), [Right; 4]);
}

/// A write to flash takes both the PSRAM and the interrupts.
#[test]
fn the_picture_returns_after_a_write_to_flash() {
    let mut bench = Bench::new(small(), USUAL_DMA);
    let span = bench.span(1, FRAME / 3, 2 * FRAME + 777);
    bench.chip.stalls.push(span.clone());
    bench.masked.push(span);
    assert_eq!(bench.run(6), [Right, Broken, Broken, Broken, InPlace, Right]);
}

#[test]
fn a_late_first_interrupt_costs_one_frame() {
    let mut bench = Bench::new(small(), USUAL_DMA);
    bench.delay_interrupt(0, FRAME / 2);
    assert_eq!(bench.run(3), [Broken, InPlace, Right]);
}

#[test]
fn interrupts_that_come_a_little_later_each_time_break_no_frame() {
    let mut bench = Bench::new(small(), USUAL_DMA);
    (1..7).for_each(|frame| bench.delay_interrupt(frame, frame as u64 * 2 * LINE));
    assert_eq!(bench.run(8), [Right; 8]);
}

#[test]
fn a_timer_that_jumps_does_not_end_the_restarts() {
    let mut bench = Bench::new(small(), USUAL_DMA);
    bench.run(2);
    bench.chip.timer_offset_us = 400;
    bench.stall(2, FRAME / 2, 300);
    bench.stall(13, FRAME / 2, 300);
    assert_eq!(bench.run(16)[11..], [Right, Right, Broken, InPlace, Right]);
}

#[test]
fn a_mode_without_a_back_porch_is_not_broken_by_restarts() {
    let mut mode = small();
    mode.vertical.back_porch = 0;
    let mut bench = Bench::new(mode, USUAL_DMA);
    // The first pixel comes 12 clocks after the interrupt, and no processor is that quick.
    let slow: fn(&mut Scanout, &mut Chip) = |scanout, chip| {
        (0..30).for_each(|_| chip.tick());
        scanout.on_vsync(chip);
    };
    assert_eq!(bench.run_with(3, slow), [Right; 3]);
}

const FRAMES: usize = 10;

/// Any DMA that keeps up with the pixels while nothing holds it up.
fn any_dma() -> impl Strategy<Value = Dma> {
    (1..=24u64, 64..=128usize).prop_map(|(burst_clocks, depth)| Dma { burst_clocks, depth })
}

/// An interrupt's delay for each frame but the first: a short one, or one of up to a frame.
fn any_delays() -> impl Strategy<Value = Vec<u64>> {
    vec(prop_oneof![3 => 0..50u64, 1 => 0..FIRST_PIXEL, 2 => 0..FRAME - VSYNC_END], FRAMES - 1)
}

proptest! {
    #![proptest_config(Config {
        cases: 64,
        rng_seed: RngSeed::Fixed(25),
        failure_persistence: None,
        ..Config::default()
    })]

    #[test]
    fn a_frame_that_nothing_holds_up_is_in_place_whatever_came_before(
        dma in any_dma(),
        stalls in vec((0..FRAMES, 0..FRAME, prop_oneof![1..400u64, 1..2 * FRAME]), 1..4),
    ) {
        let mut bench = Bench::new(small(), dma);
        for (frame, offset, clocks) in stalls {
            bench.stall(frame, offset, clocks);
        }
        let seen = bench.run(FRAMES + 4);
        let is_free = |frame: usize| {
            let Range { start, end } = bench.span(frame, 0, FRAME);
            bench.chip.stalls.iter().all(|stall| stall.end <= start || stall.start >= end)
        };
        for frame in (1..seen.len()).filter(|&frame| is_free(frame)) {
            let worst = if is_free(frame - 1) { Right } else { InPlace };
            prop_assert!(seen[frame] <= worst, "frame {frame} of {seen:?}");
        }
    }

    #[test]
    fn late_interrupts_break_no_frame(dma in any_dma(), delays in any_delays()) {
        let mut bench = Bench::new(small(), dma);
        for (frame, clocks) in (1..).zip(delays) {
            bench.delay_interrupt(frame, clocks);
        }
        prop_assert_eq!(bench.run(FRAMES), [Right; FRAMES]);
    }

    #[test]
    fn the_first_prompt_interrupt_after_an_underrun_mends_it(
        dma in any_dma(),
        delays in any_delays(),
        (stalled, offset, clocks) in (0..FRAMES, FIRST_PIXEL..FRAME / 2, 300..FRAME / 3),
    ) {
        let mut bench = Bench::new(small(), dma);
        bench.stall(stalled, offset, clocks);
        for (frame, &clocks) in (1..).zip(&delays) {
            bench.delay_interrupt(frame, clocks);
        }
        let mended = stalled + 1 + delays[stalled..].iter().take_while(|&&it| it >= 50).count();
        let seen = bench.run(FRAMES + 2);
        prop_assert_eq!(seen[stalled], Broken);
        prop_assert!(seen[mended] <= InPlace, "frame {mended} of {seen:?}");
        prop_assert!(seen[mended + 1..].iter().all(|&it| it == Right), "{seen:?}");
    }
}
