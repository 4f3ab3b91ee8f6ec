//! From RAM to dots, text and pictures.

use lcdkit_sim::{Geometry, Module, Rom};

use crate::host::Host;

const HEART: [u8; 8] = [0, 0x0A, 0x1F, 0x1F, 0x0E, 0x04, 0, 0];

#[test]
fn each_geometry_shows_its_addresses() {
    for (geometry, starts) in [
        (Geometry::LCD_8X1, &[0x00][..]),
        (Geometry::LCD_8X2, &[0x00, 0x40]),
        (Geometry::LCD_16X1_LINEAR, &[0x00]),
        (Geometry::LCD_16X2, &[0x00, 0x40]),
        (Geometry::LCD_16X4, &[0x00, 0x40, 0x10, 0x50]),
        (Geometry::LCD_20X2, &[0x00, 0x40]),
        (Geometry::LCD_20X4, &[0x00, 0x40, 0x14, 0x54]),
        (Geometry::LCD_24X2, &[0x00, 0x40]),
        (Geometry::LCD_40X2, &[0x00, 0x40]),
        (Geometry::LCD_40X4, &[0x00, 0x40, 0x00, 0x40]),
    ] {
        let mut host = Host::on(Module::AGM2004A.with_geometry(geometry));
        let mut rows = Vec::new();
        for (row, start) in starts.iter().enumerate() {
            let second = geometry == Geometry::LCD_40X4 && row >= 2;
            rows.push(format!("{row}{:>1$}", "#", geometry.columns() - 1));
            host.enables = (!second, second);
            host.instructions(&[0x80 | start])
                .data(rows[row].as_bytes());
        }
        assert_eq!(host.panel.glass().rows(), rows);
    }
}

#[test]
fn the_right_half_of_a_split_glass_needs_two_line_mode() {
    let mut host = Host::on(Module::AGM1602W.with_geometry(Geometry::LCD_16X1_SPLIT));
    host.data(b"left....lost")
        .instructions(&[0xC0])
        .data(b"right")
        .assert_rows(&["left....right"]);
    host.instructions(&[0x30]).assert_rows(&["left...."]);
}

#[test]
fn codes_8_to_15_alias_the_custom_glyphs() {
    let mut host = Host::on(Module::AGM1602W);
    host.instructions(&[0x48])
        .data(&HEART.map(|row| row | 0xE0));
    let glass = host.instructions(&[0x80]).data(&[1, 9, 2]).panel.glass();
    assert_eq!(glass.cell(1, 0).unwrap().dots(), HEART);
    glass.assert_rows(&["①①②"]);
    glass
        .name_glyphs(|dots| (dots == HEART).then_some('♥'))
        .assert_rows(&["♥♥②"]);
}

#[test]
fn the_tall_font_has_four_glyphs_of_eleven_rows() {
    let rows: Vec<u8> = (1..=11).collect();
    let draw = |geometry| {
        let mut host = Host::on(Module::AGM1602W.with_geometry(geometry));
        host.instructions(&[0x34, 0x50])
            .data(&rows)
            .instructions(&[0x80])
            .data(&[11])
            .panel
            .glass()
    };
    assert_eq!(draw(Geometry::LCD_8X1).cell(0, 0).unwrap().dots(), rows);
    assert_eq!(
        draw(Geometry::LCD_8X2).cell(0, 1).unwrap().dots(),
        [9, 10, 11, 0, 0, 0, 0, 0]
    );
}

#[test]
fn the_cursor_underlines_and_blinks_and_display_off_hides_all() {
    let mut host = Host::on(Module::AGM1602W);
    host.data(b"ab").instructions(&[0x0F, 0x10]);
    let dots = |host: &Host| host.panel.glass().cell(1, 0).unwrap().dots().to_vec();
    assert_eq!(host.panel.glass().cursor(), Some((1, 0)));
    assert_eq!((dots(&host)[0], dots(&host)[7]), (0x10, 0x1F));
    host.panel.advance_to(400_000_000);
    assert_eq!(dots(&host), [0x1F; 8]);
    host.instructions(&[0x0B]).assert_rows(&[]);
    assert_eq!(dots(&host), [0; 8]);
}

#[test]
fn each_rom_reads_its_own_way() {
    for (rom, codes, text) in [
        (Rom::A00, &b"Gr\xEF\xE2e 25\xDFC \\~"[..], "Größe 25°C ¥→"),
        (Rom::A02, b"Gr\xF6\xDFe 25\xB0C \\~", "Größe 25°C \\~"),
        (Rom::Cyrillic, b"Te\xBC\xBEepa\xBFypa {", "Температура �"),
    ] {
        let glass = Host::on(Module::AGM1602W.with_rom(rom))
            .data(codes)
            .panel
            .glass();
        assert_eq!(glass.rows()[0].trim_end(), text);
    }
}

#[test]
#[should_panic(expected = "but should show\n|b               |")]
fn a_wrong_row_fails_the_assertion() {
    Host::on(Module::AGM1602W).data(b"a").assert_rows(&["b"]);
}

#[test]
fn the_png_has_the_modules_proportions_and_every_dot() {
    let glass = Host::on(Module::AGM2004A).data(b"\xFF").panel.glass();
    let mut bytes = Vec::new();
    glass.picture().write_png(&mut bytes).unwrap();
    let mut reader = png::Decoder::new(&bytes[..]).read_info().unwrap();
    let mut pixels = vec![0; reader.output_buffer_size()];
    let info = reader.next_frame(&mut pixels).unwrap();
    // 98 x 60 mm at 10 pixels a millimetre, less the rounding of the dots.
    assert!(
        info.width.abs_diff(980) < 20 && info.height.abs_diff(600) < 10,
        "{info:?}"
    );
    let lit = pixels
        .chunks(3)
        .filter(|pixel| pixel == &[0xEA, 0xF3, 0xFF])
        .count();
    assert_eq!(lit, 40 * 5 * 5);
}
