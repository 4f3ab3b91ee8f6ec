//! The addresses on the I2C bus that nothing answers for.

use std::collections::BTreeSet;

use super::Answer;

#[derive(Default)]
pub(super) struct Strangers {
    named: BTreeSet<u8>,
    /// The backpack has answered since the bus was last stuck, so the firmware is not searching for it.
    has_found_the_backpack: bool,
}

impl Strangers {
    /// Gives `address` if it is a new stranger's. `answer` is `None` on a bus without the backpack.
    pub(super) fn hear(&mut self, address: u8, answer: Option<Answer>) -> Option<u8> {
        let may_be_a_search =
            matches!(address, 0x20..=0x27 | 0x38..=0x3F) && !self.has_found_the_backpack;
        match answer {
            Some(Answer::Acknowledged) => self.has_found_the_backpack = true,
            Some(Answer::Stuck) => self.has_found_the_backpack = false,
            Some(Answer::Silence) if may_be_a_search => {}
            Some(Answer::Silence) | None => return self.named.insert(address).then_some(address),
        }
        None
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_stranger_is_named_once_and_the_search_for_the_backpack_never() {
        let (mut strangers, silence) = (Strangers::default(), Some(Answer::Silence));
        assert_eq!(strangers.hear(0x38, silence), None);
        assert_eq!(strangers.hear(0x48, silence), Some(0x48));
        assert_eq!(strangers.hear(0x48, silence), None);
        assert_eq!(strangers.hear(0x27, Some(Answer::Acknowledged)), None);
        assert_eq!(strangers.hear(0x38, silence), Some(0x38));
    }
}
