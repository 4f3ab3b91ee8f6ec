//! Many pictures of the glass in one small file.

use std::convert::Infallible;
use std::error::Error;
use std::fs::File;
use std::io::BufWriter;
use std::path::Path;

use lcdkit_desktop::Harness;
use lcdkit_text_ui::graphics::embedded_graphics::{pixelcolor::Rgb888, prelude::*};

const SCALE: u8 = 3;
const GUTTER: usize = 8;
/// The first colour of the palette, which is transparent.
const CLEAR: [u8; 3] = [0xFF, 0xFF, 0xFF];

/// Pictures of one size, laid out in reading order.
pub(crate) struct Sheet {
    across: usize,
    palette: Vec<[u8; 3]>,
    tile: Size,
    /// For each picture, the places of its pixels in the palette.
    tiles: Vec<Vec<u8>>,
}

impl Sheet {
    pub(crate) fn new(across: usize) -> Self {
        Self {
            across,
            palette: vec![CLEAR],
            tile: Size::zero(),
            tiles: Vec::new(),
        }
    }

    /// Adds what the simulated glass shows.
    pub(crate) fn add<A>(&mut self, harness: &Harness<A>) {
        let glass = harness.glass();
        let picture = glass.picture().scale(SCALE).glass_only();
        self.tile = picture.size();
        self.tiles
            .push(vec![0; (self.tile.width * self.tile.height) as usize]);
        let Ok(()) = picture.draw(self);
    }

    pub(crate) fn save(&self, path: &Path) -> Result<(), Box<dyn Error>> {
        assert!(
            self.palette.len() <= 4,
            "two bits a pixel hold the three colours of a glass"
        );
        let (tile_width, tile_height) = (self.tile.width as usize, self.tile.height as usize);
        let width = self.across * (tile_width + GUTTER) - GUTTER;
        let height = self.tiles.len().div_ceil(self.across) * (tile_height + GUTTER) - GUTTER;
        let stride = width.div_ceil(4);
        let mut packed = vec![0; stride * height];
        for (index, tile) in self.tiles.iter().enumerate() {
            let left = index % self.across * (tile_width + GUTTER);
            let top = index / self.across * (tile_height + GUTTER);
            for (at, colour) in tile.iter().enumerate() {
                let (x, y) = (left + at % tile_width, top + at / tile_width);
                packed[y * stride + x / 4] |= colour << (6 - x % 4 * 2);
            }
        }
        let file = BufWriter::new(File::create(path)?);
        let mut encoder = png::Encoder::new(file, width.try_into()?, height.try_into()?);
        encoder.set_color(png::ColorType::Indexed);
        encoder.set_depth(png::BitDepth::Two);
        encoder.set_palette(self.palette.as_flattened());
        encoder.set_trns(&[0]);
        encoder.set_filter(png::FilterType::NoFilter);
        encoder.set_compression(png::Compression::Best);
        let mut writer = encoder.write_header()?;
        writer.write_image_data(&packed)?;
        Ok(writer.finish()?)
    }
}

impl OriginDimensions for Sheet {
    fn size(&self) -> Size {
        self.tile
    }
}

/// Draws on the newest tile.
impl DrawTarget for Sheet {
    type Color = Rgb888;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<Rgb888>>>(
        &mut self,
        pixels: I,
    ) -> Result<(), Infallible> {
        let tile = self.tiles.last_mut().expect("`add` has made one");
        for Pixel(point, colour) in pixels {
            let rgb = [colour.r(), colour.g(), colour.b()];
            let known = self.palette.iter().position(|entry| *entry == rgb);
            let entry = known.unwrap_or_else(|| {
                self.palette.push(rgb);
                self.palette.len() - 1
            });
            tile[point.y as usize * self.tile.width as usize + point.x as usize] = entry as u8;
        }
        Ok(())
    }
}
