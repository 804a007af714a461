//! The test card as a picture: as it should look, or as a fault would make it look.

mod fault;
mod image;
mod path;
mod sheet;

pub use fault::Fault;
use panel_core::test_card;
use panel_spec::internal::model::Panel;

use super::Caveats;
use image::Image;
use panel_import::error::{Error, error};
use path::PixelPath;

/// The PNG file. One picture has the size of the panel's glass.
pub fn png(panel: &Panel, fault: Option<Fault>, caveats: &mut Caveats) -> Result<Vec<u8>, Error> {
    let path = PixelPath::of(panel)?;
    let (width, height) = (path.layout.visible_width(), path.layout.height);
    let card = || Image::from_fn(width, height, |x, y| test_card::pixel(x, y, width, height));
    let image = match fault {
        None => card(),
        Some(Fault::All) => {
            let possible = Fault::each().filter(|&fault| path.obstacle(fault).is_none());
            let pictures = possible.map(|fault| (fault.name(), path.shown(Some(fault))));
            sheet::draw([("no fault".into(), path.shown(None))].into_iter().chain(pictures))
        }
        Some(fault) => match path.obstacle(fault) {
            Some(reason) => {
                let error = error!("`{}` cannot occur on this panel: {reason}", fault.name());
                return Err(error.help("`--fault all` draws each fault that can"));
            }
            None => path.shown(Some(fault)),
        },
    };
    if !path.has_stated_format && matches!(fault, Some(Fault::All | Fault::BytesSwapped)) {
        caveats.add("`bytes-swapped` is drawn for RGB565, since the spec has no `host.memory`.");
    }
    image.to_png().map_err(|cause| error!("cannot make a PNG file: {cause}"))
}
