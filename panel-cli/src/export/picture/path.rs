//! The test card on its way from the frame buffer to the glass.

use panel_core::frame::{Format, FrameBuffer, Layout};
use panel_core::lvds::{Control, Mapping};
use panel_core::{Link, Pixel, test_card};
use panel_spec::internal::model::Panel;
use panel_spec::internal::spec::video::InterfaceType;

use super::fault::Fault;
use super::image::{BLACK, Image};
use panel_import::error::{Error, error};

/// More than any panel has. The largest mode would take 12 GiB.
const MOST_PIXELS: usize = 1 << 26;
/// By how many clocks the back porch is too long.
const SHIFT: u16 = 16;
/// The bit of green that is stuck low.
const STUCK_BIT: u8 = 1 << 6;

pub(super) struct PixelPath {
    pub layout: Layout,
    /// Otherwise the format is RGB888, which loses nothing.
    pub has_stated_format: bool,
    /// How many bits of red, green and blue reach the glass.
    bits: [u8; 3],
    link: Option<Link>,
    /// Whether the pixels are on parallel lines: the panel's, or a serializer's.
    has_parallel_lines: bool,
    may_use_syncs: bool,
}

impl PixelPath {
    pub(super) fn of(panel: &Panel) -> Result<Self, Error> {
        let (sheet, mode) = (&panel.sheet, crate::export::preferred(panel)?.timing);
        let (width, height) = (mode.horizontal.active, mode.vertical.active);
        if usize::from(width) * usize::from(height) > MOST_PIXELS {
            return Err(error!("{width} x {height} is over the limit of {MOST_PIXELS} pixels"));
        }
        let host = sheet.fit.as_ref().and_then(|fit| fit.host.as_ref());
        let memory = host.and_then(|host| host.memory.as_ref());
        let format = memory.and_then(|memory| match memory.bits_per_pixel {
            16 => Some(Format::Rgb565),
            24 => Some(Format::Rgb888),
            32 => Some(Format::Argb8888),
            _ => None,
        });
        let [left, right] = sheet.spec.hidden_columns().map(|it| it.try_into().unwrap_or(u16::MAX));
        let layout = Layout::new(width, height, format.unwrap_or(Format::Rgb888));
        let de_only = sheet.spec.interface.as_ref().and_then(|it| it.de_only.as_deref().copied());
        let kind = sheet.interface_type();
        Ok(Self {
            layout: layout.with_hidden_columns(left, right),
            has_stated_format: format.is_some(),
            bits: bits(panel),
            link: sheet.link,
            has_parallel_lines: kind == Some(InterfaceType::Dpi)
                || (kind == Some(InterfaceType::Lvds) && sheet.spec.bridge.is_none()),
            may_use_syncs: match kind {
                Some(InterfaceType::Dpi) | None => de_only != Some(true),
                Some(InterfaceType::Lvds) => de_only == Some(false),
                Some(InterfaceType::Edp | InterfaceType::Dsi) => false,
            },
        })
    }

    /// Why `fault` cannot occur here, if that is so.
    pub(super) fn obstacle(&self, fault: Fault) -> Option<&'static str> {
        let unless = |can_occur: bool, reason| (!can_occur).then_some(reason);
        match fault {
            Fault::RedBlueSwapped | Fault::BytesSwapped | Fault::WrongPitch | Fault::All => None,
            Fault::SentAsJeida18 | Fault::SentAsJeida24 | Fault::SentAsVesa24 => {
                let Some(Link::Lvds { mapping, .. }) = self.link else {
                    return Some("its link is not LVDS");
                };
                match (mapping, fault.mapping()?) {
                    (own, sent) if own == sent => Some("that is its own mapping"),
                    (Mapping::Jeida18, Mapping::Jeida24) => {
                        Some("the first three lanes are the same, so the picture is right")
                    }
                    _ => None,
                }
            }
            Fault::LinksSwapped => unless(
                matches!(self.link, Some(Link::Lvds { links: 2.., .. })),
                "it does not have two LVDS links",
            ),
            Fault::SixteenBitsReadAs18 => unless(
                self.has_parallel_lines && self.bits == [5, 6, 5],
                "it is not driven by 16 parallel lines",
            ),
            Fault::ShiftedBackPorch => {
                unless(self.may_use_syncs, "it does not place its picture by the syncs")
            }
            Fault::StuckLine => {
                unless(self.has_parallel_lines, "its pixels are never on parallel lines")
            }
        }
    }

    /// What the glass shows.
    pub(super) fn shown(&self, fault: Option<Fault>) -> Image {
        let mut layout = self.layout;
        if fault == Some(Fault::BytesSwapped) && !self.has_stated_format {
            layout.format = Format::Rgb565;
        }
        let sent = scanned(&frame(layout), layout, fault);
        Image::from_fn(layout.visible_width(), layout.height, |x, y| {
            let column = layout.hidden_left + x;
            let column = match fault {
                Some(Fault::LinksSwapped) => Some(column ^ 1),
                Some(Fault::ShiftedBackPorch) => column.checked_sub(SHIFT),
                _ => Some(column),
            };
            column.map_or(BLACK, |column| self.received(sent.get(column, y), fault))
        })
    }

    /// What the link makes of a pixel.
    fn received(&self, sent: Pixel, fault: Option<Fault>) -> Pixel {
        if let (Some(wrong), Some(Link::Lvds { mapping, .. })) =
            (fault.and_then(Fault::mapping), self.link)
        {
            return widened(unpacked(lanes(wrong, sent), mapping), self.bits);
        }
        let Pixel { red, green, blue } = sent;
        match fault {
            Some(Fault::RedBlueSwapped) => {
                widened(Pixel { red: blue, green, blue: red }, self.bits)
            }
            Some(Fault::StuckLine) => {
                widened(Pixel { green: green & !STUCK_BIT, ..sent }, self.bits)
            }
            Some(Fault::SixteenBitsReadAs18) => {
                let lines = u16::from_le_bytes(stored(sent, Format::Rgb565));
                let [red, green, blue] = [12, 6, 0].map(|shift| (lines >> shift << 2) as u8);
                widened(Pixel { red, green, blue }, [6; 3])
            }
            _ => widened(sent, self.bits),
        }
    }
}

/// The fewest bits that the host's lines, the link or the glass have.
fn bits(panel: &Panel) -> [u8; 3] {
    let (sheet, spec) = (&panel.sheet, &panel.sheet.spec);
    let lines = spec.wiring.as_ref().and_then(|it| it.data_lines.as_ref()).map(|it| it.counts());
    let pins = spec.board.as_ref().and_then(|board| board.rgb.as_ref());
    let pins = pins.map(|it| [&it.red, &it.green, &it.blue].map(|it| it.len().min(8) as u8));
    let link = sheet.link.and_then(|link| match link.bits_per_pixel() {
        16 => Some([5, 6, 5]),
        18 => Some([6; 3]),
        _ => None,
    });
    let glass = sheet.bits_per_color.filter(|&bits| bits >= 6).map(|bits| [bits; 3]);
    let all = [lines, pins, link, glass].into_iter().flatten();
    all.fold([8; 3], |least, other| std::array::from_fn(|color| least[color].min(other[color])))
}

/// The frame buffer's bytes, as firmware draws them.
fn frame(layout: Layout) -> Vec<u8> {
    let mut bytes = vec![0; layout.frame_bytes()];
    let (width, height) = (layout.visible_width(), layout.height);
    if let Some(mut frame) = FrameBuffer::new(&mut bytes, layout) {
        for (x, y) in (0..height).flat_map(|y| (0..width).map(move |x| (x, y))) {
            frame.set_pixel(x, y, test_card::pixel(x, y, width, height));
        }
    }
    bytes
}

/// The bytes of one pixel.
fn stored<const N: usize>(pixel: Pixel, format: Format) -> [u8; N] {
    let mut bytes = [0; N];
    if let Some(mut frame) = FrameBuffer::new(&mut bytes, Layout::new(1, 1, format)) {
        frame.set_pixel(0, 0, pixel);
    }
    bytes
}

/// What a display controller reads from the frame buffer.
fn scanned(frame: &[u8], layout: Layout, fault: Option<Fault>) -> Image {
    let size = layout.format.bytes_per_pixel();
    let pitch = layout.line_bytes() + if fault == Some(Fault::WrongPitch) { size } else { 0 };
    Image::from_fn(layout.width, layout.height, |x, y| {
        let start = usize::from(y) * pitch + usize::from(x) * size;
        let Some(bytes) = frame.get(start..start + size) else { return BLACK };
        let is_reversed = fault == Some(Fault::BytesSwapped);
        let byte = |index: usize| bytes[if is_reversed { size - 1 - index } else { index }];
        if layout.format != Format::Rgb565 {
            return Pixel { red: byte(2), green: byte(1), blue: byte(0) };
        }
        let (low, high) = (byte(0), byte(1));
        widened(Pixel { red: high, green: high << 5 | low >> 3, blue: low << 3 }, [5, 6, 5])
    })
}

/// Keeps so many upper bits of each colour, and repeats them below, so that white stays white.
fn widened(Pixel { red, green, blue }: Pixel, bits: [u8; 3]) -> Pixel {
    let color = |value: u8, bits: u8| {
        let kept = value & !u8::MAX.unbounded_shr(bits.into());
        kept | kept.unbounded_shr(bits.into())
    };
    Pixel { red: color(red, bits[0]), green: color(green, bits[1]), blue: color(blue, bits[2]) }
}

/// The bits of a pixel on all the lanes.
fn lanes(mapping: Mapping, pixel: Pixel) -> u32 {
    u32::from_be_bytes(mapping.pack(pixel, Control { de: false, hs: false, vs: false }))
}

/// What a panel with `mapping` reads: each bit from the slot in which the mapping would send it.
fn unpacked(sent: u32, mapping: Mapping) -> Pixel {
    let color = |only: fn(u8) -> Pixel| {
        let bits = (0..8).map(|bit| 1 << bit);
        bits.filter(|&bit| lanes(mapping, only(bit)) & sent != 0).sum()
    };
    Pixel {
        red: color(|red| Pixel { red, ..BLACK }),
        green: color(|green| Pixel { green, ..BLACK }),
        blue: color(|blue| Pixel { blue, ..BLACK }),
    }
}
