//! The store on a simulated flash with each board's geometry.

use embassy_futures::block_on;
use lcdkit_sim::{Flash, FlashError, Tear};
use lcdkit_store::{AsyncStore, Error, Origin, Store};

const REGION: u32 = 8192;

type BluePill = Flash<2, 1024>;

fn open<const W: usize, const E: usize>(flash: &Flash<W, E>) -> Store<Flash<W, E>> {
    Store::new(flash.clone(), 0..flash.contents().len() as u32).unwrap()
}

fn load<const W: usize, const E: usize>(store: &mut Store<Flash<W, E>>) -> (Origin, Vec<u8>) {
    let mut buffer = vec![0; store.longest_record()];
    let loaded = store.load(&mut buffer).unwrap();
    (loaded.origin, buffer[..loaded.length].to_vec())
}

fn record(number: usize, length: usize) -> Vec<u8> {
    (0..length)
        .map(|at| (number * 31 + at * 7 + at / 5) as u8)
        .collect()
}

/// Starts from `image`, saves `new` with a cut after `steps`, and restarts. It gives what the flash then
/// holds and what loads, unless the save was over before the cut.
fn cut<const W: usize, const E: usize>(
    image: &[u8],
    old: &[u8],
    new: &[u8],
    steps: u64,
) -> Option<(Vec<u8>, Vec<u8>)> {
    let flash = Flash::<W, E>::holding(image.to_vec());
    flash.cut_power_after(steps);
    let saved = open(&flash).save(new);
    flash.restore_power();
    let (_, found) = load(&mut open(&flash));
    if saved.is_ok() {
        assert_eq!(found, new);
        return None;
    }
    assert_eq!(saved, Err(Error::Flash(FlashError::PowerOff)));
    assert!(found == old || found == new, "after {steps} steps");
    Some((flash.contents(), found))
}

/// Each save of a cycle is cut at each of its steps. After each cut the next save is cut too: at every
/// step if the first cut was at either end of its save, and else at one that moves on.
/// With `LCDKIT_EVERY_CUT` set, it is always at every step.
fn survives_every_cut<const W: usize, const E: usize>(lengths: &[usize]) {
    let flash = Flash::<W, E>::new(REGION as usize);
    let (mut old, mut cuts) = (Vec::new(), 0);
    let is_thorough = std::env::var_os("LCDKIT_EVERY_CUT").is_some();
    for (number, length) in lengths.iter().cycle().enumerate() {
        let (image, new, next) = (
            flash.contents(),
            record(number, *length),
            record(number + 1, 9),
        );
        for steps in 0.. {
            let Some((image, found)) = cut::<W, E>(&image, &old, &new, steps) else {
                break;
            };
            cuts += 1;
            let is_at_an_end = steps < 2 || steps as usize >= length + 11;
            let moving = cuts % 26;
            for steps in if is_thorough || is_at_an_end {
                0..26
            } else {
                moving..moving + 1
            } {
                cut::<W, E>(&image, &found, &next, steps);
            }
        }
        open(&flash).save(&new).unwrap();
        old = new;
        if flash.erases()[0] > 1 {
            break;
        }
    }
    assert!(
        flash.erases().iter().all(|erases| *erases > 0) && cuts > 5000,
        "{cuts}"
    );
}

#[test]
fn a_blue_pill_survives_every_cut() {
    survives_every_cut::<2, 1024>(&[1100, 301, 640, 0, 900]);
}

#[test]
fn an_esp32_c3_or_an_nrf52_survives_every_cut() {
    survives_every_cut::<4, 4096>(&[1001, 702, 1]);
}

#[test]
fn an_erase_that_is_cut_leaves_the_old_record_whatever_bits_it_leaves() {
    let flash = Flash::<4, 4096>::new(REGION as usize);
    let mut store = open(&flash);
    for number in 0..8 {
        store.save(&record(number, 1000)).unwrap();
    }
    for _ in 0..200 {
        flash.cut_power_after(0);
        assert!(open(&flash).save(&record(8, 1000)).is_err());
        flash.restore_power();
        assert_eq!(load(&mut open(&flash)), (Origin::Newest, record(7, 1000)));
    }
    assert_eq!(flash.erases(), [201, 1]);
}

#[test]
fn the_longest_record_always_finds_room() {
    for (pages, longest) in [(2, 1012), (4, 1012), (5, 2036), (8, 3060)] {
        let flash = BluePill::new(pages * 1024);
        let mut store = open(&flash);
        assert_eq!(store.longest_record(), longest);
        assert_eq!(store.save(&record(0, longest + 1)), Err(Error::TooLong));
        for number in 0..200 {
            let new = record(
                number,
                [longest, 900, 3, longest, 1013, 1][number * number % 11 % 6].min(longest),
            );
            store.save(&new).unwrap();
            assert_eq!(load(&mut open(&flash)).1, new);
        }
    }
}

/// The manual's figures, for the demo's record.
#[test]
fn ten_thousand_saves_wear_the_pages_evenly() {
    fn erases<const W: usize, const E: usize>() -> Vec<u32> {
        let flash = Flash::<W, E>::new(REGION as usize);
        let mut store = open(&flash);
        for number in 0..10_000 {
            store.save(&record(number, 94)).unwrap();
        }
        flash.erases()
    }
    assert_eq!(erases::<2, 1024>(), [139; 8]);
    assert_eq!(erases::<4, 4096>(), [136, 135]);
}

#[test]
fn damage_is_told_apart_from_blank_flash() {
    let flash = BluePill::new(2048);
    assert_eq!(load(&mut open(&flash)), (Origin::Blank, vec![]));
    let mut store = open(&flash);
    store.save(b"old!").unwrap();
    store.save(b"new!").unwrap();
    let mut image = flash.contents();
    image[16 + 9] ^= 1;
    assert_eq!(
        load(&mut open(&BluePill::holding(image.clone()))),
        (Origin::Older, b"old!".to_vec())
    );
    image[9] ^= 1;
    assert_eq!(
        load(&mut open(&BluePill::holding(image))),
        (Origin::Lost, vec![])
    );
}

#[test]
fn no_flipped_bit_gives_a_record_that_was_never_saved() {
    let flash = BluePill::new(2048);
    let mut store = open(&flash);
    store.save(b"first").unwrap();
    store.save(b"second").unwrap();
    for bit in 0..48 * 8 {
        let mut image = flash.contents();
        image[bit / 8] ^= 1 << (bit % 8);
        let damaged = BluePill::holding(image);
        let mut store = open(&damaged);
        let (_, found) = load(&mut store);
        assert_eq!(
            found,
            if (20..38).contains(&(bit / 8)) {
                &b"first"[..]
            } else {
                b"second"
            },
            "{bit}"
        );
        store.save(b"third").unwrap();
        assert_eq!(load(&mut store).1, b"third");
    }
}

#[test]
fn a_worn_page_is_reported_and_passed_over() {
    let flash = BluePill::new(4096);
    let mut store = open(&flash);
    store.save(&record(0, 900)).unwrap();
    flash.wear_out(1);
    assert_eq!(store.save(&record(1, 900)), Err(Error::Unverified));
    assert_eq!(load(&mut open(&flash)).1, record(0, 900));
    store.save(&record(1, 900)).unwrap();
    assert_eq!(load(&mut open(&flash)).1, record(1, 900));
}

#[test]
fn failures_without_end_never_reach_the_old_record() {
    let flash = BluePill::new(3072);
    let mut store = open(&flash);
    store.save(b"kept").unwrap();
    (0..3).for_each(|page| flash.wear_out(page));
    for _ in 0..10 {
        assert_eq!(store.save(b"lost"), Err(Error::Unverified));
    }
    assert_eq!(load(&mut store).1, b"kept");
}

#[test]
fn it_keeps_to_its_region_and_refuses_a_bad_one() {
    let flash = Flash::<16, 1024>::holding(vec![0x55; 4096]);
    for (start, end) in [(0, 1024), (512, 2560), (0, 2500), (2048, 5120), (2048, 0)] {
        assert!(Store::new(flash.clone(), start..end).is_err());
    }
    let mut store = Store::new(flash.clone(), 1024..3072).unwrap();
    for number in 0..50 {
        store.save(&record(number, 100)).unwrap();
    }
    let mut short = [0; 10];
    assert_eq!(store.load(&mut short).unwrap().length, 10);
    assert_eq!(short[..], record(49, 10));
    let image = flash.contents();
    assert!(
        image[..1024]
            .iter()
            .chain(&image[3072..])
            .all(|byte| *byte == 0x55)
    );
}

#[test]
fn async_writes_the_same_bytes() {
    let (blocking, other) = (BluePill::new(2048), BluePill::new(2048));
    let mut stores = (
        open(&blocking),
        AsyncStore::new(other.clone(), 0..2048).unwrap(),
    );
    for number in 0..30 {
        stores.0.save(&record(number, 99)).unwrap();
        block_on(stores.1.save(&record(number, 99))).unwrap();
    }
    assert_eq!(blocking.contents(), other.contents());
    assert_eq!(block_on(stores.1.load(&mut [0; 200])).unwrap().length, 99);
}

/// Saves some records, cuts the next at each step, and then saves one more, which must load at every start.
fn outlives_a_tear<const W: usize, const E: usize>(tear: Tear) {
    let (old, cut, new) = (record(1, 100), record(2, 100), record(3, 100));
    let mut has_loaded_the_cut = false;
    // None, one, and as many as make the next save erase a page.
    for earlier in [0, 1, E / 112, 2 * (E / 112)] {
        for steps in 0..130 {
            let flash = Flash::<W, E>::new(2 * E).tearing(tear);
            (0..earlier).for_each(|_| open(&flash).save(&old).unwrap());
            flash.cut_power_after(steps);
            let is_cut = open(&flash).save(&cut).is_err();
            flash.restore_power();
            let mut store = open(&flash);
            let (_, found) = load(&mut store);
            assert!(
                found == cut || found == if earlier == 0 { &[][..] } else { &old },
                "{steps}"
            );
            has_loaded_the_cut |= is_cut && found == cut;
            store.save(&new).unwrap();
            for _ in 0..8 {
                flash.restore_power();
                assert_eq!(
                    load(&mut open(&flash)),
                    (Origin::Newest, new.clone()),
                    "{earlier} {steps}"
                );
            }
        }
    }
    assert!(has_loaded_the_cut || tear == Tear::Unreadable);
}

#[test]
fn a_save_with_a_weak_bit_never_wins_over_a_later_one() {
    outlives_a_tear::<2, 1024>(Tear::WeakBit);
    outlives_a_tear::<4, 4096>(Tear::WeakBit);
}

#[test]
fn a_word_that_fails_its_ecc_is_only_damage() {
    outlives_a_tear::<8, 2048>(Tear::Unreadable);
    outlives_a_tear::<32, 1024>(Tear::Unreadable);
}

#[test]
fn the_checksum_is_that_of_zip() {
    assert_eq!(lcdkit_store::checksum(b"123456789"), 0xCBF4_3926);
}
