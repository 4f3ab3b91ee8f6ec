//! The flash program and erase controller (PM0075). The core runs from flash, so it stalls until
//! the work is done, and never sees BSY.

use std::ops::Range;

use crate::bench::{BLANK, Bench, FlashSpec};

pub(super) const fn flash(end: u32) -> FlashSpec {
    FlashSpec {
        addresses: 0x0800_0000..end,
        page: 1024,
        write_ns: 70_000,
        erase_ns: 40_000_000,
    }
}

pub(super) const REGISTERS: Range<u32> = KEYR..AR + 4;
const KEYR: u32 = 0x4002_2004;
const SR: u32 = 0x4002_200C;
const CR: u32 = 0x4002_2010;
const AR: u32 = 0x4002_2014;

const KEY1: u32 = 0x4567_0123;
const KEY2: u32 = 0xCDEF_89AB;
const SR_PGERR: u32 = 1 << 2;
const SR_EOP: u32 = 1 << 5;
const CR_PG: u32 = 1 << 0;
const CR_PER: u32 = 1 << 1;
const CR_STRT: u32 = 1 << 6;
const CR_LOCK: u32 = 1 << 7;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Lock {
    #[default]
    Locked,
    AfterFirstKey,
    Open,
    UntilReset,
}

#[derive(Default)]
pub(super) struct Fpec {
    lock: Lock,
    control: u32,
    status: u32,
    page_address: u32,
}

impl Fpec {
    pub(super) fn read(&self, register: u32) -> u32 {
        match register {
            SR => self.status,
            CR if self.lock == Lock::Open => self.control,
            CR => self.control | CR_LOCK,
            _ => 0,
        }
    }

    pub(super) fn write(&mut self, register: u32, value: u32, bench: &mut Bench) {
        match register {
            KEYR => self.take_key(value, bench),
            SR => self.status &= !value,
            CR => self.control(value, bench),
            AR => self.page_address = value,
            _ => {}
        }
    }

    pub(super) fn store(&mut self, address: u32, bytes: &[u8], bench: &mut Bench) {
        if self.control & CR_PG == 0 {
            bench.break_flash_rule(address, "a write needs PG set");
        } else if bytes.len() != 2 || !address.is_multiple_of(2) {
            bench.break_flash_rule(address, "a write must be one aligned half-word");
        } else if bench.flash.read(address, 2) != Some(&[BLANK; 2]) && bytes != [0; 2] {
            self.status |= SR_PGERR;
            bench.break_flash_rule(address, "only zero can be written to what is not erased");
        } else {
            bench.write_flash(address, bytes);
            self.status |= SR_EOP;
        }
    }

    fn take_key(&mut self, key: u32, bench: &mut Bench) {
        self.lock = match (self.lock, key) {
            (Lock::Locked, KEY1) => Lock::AfterFirstKey,
            (Lock::AfterFirstKey, KEY2) | (Lock::Open, KEY1 | KEY2) => Lock::Open,
            _ => {
                bench.break_flash_rule(KEYR, "a wrong key locks the controller until reset");
                Lock::UntilReset
            }
        };
    }

    fn control(&mut self, value: u32, bench: &mut Bench) {
        if self.lock != Lock::Open {
            if value & !CR_LOCK != self.control {
                bench.break_flash_rule(CR, "the controller is locked");
            }
            return;
        }
        self.control = value & !(CR_STRT | CR_LOCK);
        if value & CR_LOCK != 0 {
            self.lock = Lock::Locked;
        }
        if value & CR_STRT == 0 {
            return;
        }
        if value & (CR_PER | CR_PG) == CR_PER {
            bench.erase_flash(self.page_address);
            self.status |= SR_EOP;
        } else {
            bench.break_flash_rule(self.page_address, "a page erase needs PER set and PG clear");
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const AT: u32 = 0x0800_E002;

    fn after(writes: &[(u32, u32)]) -> (Fpec, Bench) {
        let (mut fpec, mut bench) = (Fpec::default(), Bench::around(flash(0x0801_0000)));
        for &(register, value) in writes {
            fpec.write(register, value, &mut bench);
        }
        (fpec, bench)
    }

    #[test]
    fn only_both_keys_in_order_unlock_it() {
        after(&[(KEYR, KEY1), (CR, CR_PG)])
            .1
            .assert_broken("is locked");
        let (mut fpec, mut bench) = after(&[(KEYR, KEY2)]);
        bench.assert_broken("wrong key");
        fpec.write(KEYR, KEY1, &mut bench);
        fpec.write(KEYR, KEY2, &mut bench);
        assert_eq!(fpec.read(CR), CR_LOCK);
    }

    #[test]
    fn a_half_word_is_written_once_between_erases() {
        let (mut fpec, mut bench) = after(&[(KEYR, KEY1), (KEYR, KEY2), (AR, AT)]);
        fpec.store(AT, b"ab", &mut bench);
        bench.assert_broken("PG set");
        fpec.write(CR, CR_PG, &mut bench);
        fpec.store(AT, b"a", &mut bench);
        bench.assert_broken("half-word");
        fpec.store(AT, b"ab", &mut bench);
        fpec.store(AT, b"a`", &mut bench);
        bench.assert_broken("not erased");
        assert_eq!(bench.flash.read(AT, 2).unwrap(), b"ab");
        assert_ne!(fpec.read(SR) & SR_PGERR, 0);

        fpec.write(CR, CR_PG | CR_PER | CR_STRT, &mut bench);
        bench.assert_broken("PG clear");
        fpec.write(CR, CR_PER | CR_STRT, &mut bench);
        assert_eq!(bench.flash.read(AT, 2).unwrap(), [BLANK; 2]);
        assert_eq!(bench.now_ns(), 40_070_000);
    }
}
