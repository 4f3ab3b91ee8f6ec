//! What a line asks for, and why it may be refused.

use crate::menu::declaration::ItemId;
use crate::menu::declaration::notation::{cut, digits, numbers};
use crate::{Element, Key};

#[derive(Clone, Copy)]
pub(super) enum Command<'a> {
    List,
    Dump,
    Paste(Paste<'a>),
    Save,
    Get(Target<'a>),
    Set(Target<'a>, &'a str),
    /// Their names.
    Keys(&'a str),
    Screen,
}

/// A line of a dump.
#[derive(Clone, Copy)]
pub(super) enum Paste<'a> {
    Begin,
    /// In hexadecimal.
    Bytes(&'a str),
    /// With their checksum.
    End(&'a str),
}

/// A setting, as in `zone.name[2]`.
#[derive(Clone, Copy)]
pub(super) struct Target<'a> {
    pub(super) key: &'a str,
    pub(super) element: Element,
    /// The whole line may have been typed in capitals.
    pub(super) is_in_capitals: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Refusal {
    TooLong,
    Garbled,
    Usage,
    NoSuchKey,
    NoSuchButton,
    Unavailable,
    NeedsPin,
    /// At this item.
    WrongPin(Option<ItemId>, Element),
    LockedOut,
    BadValue,
    OutOfRange,
    Secret,
    BrokenPaste,
    LongPaste,
    NotSaved,
}

impl Refusal {
    pub(super) const fn text(self) -> &'static str {
        match self {
            Self::TooLong => "line too long",
            Self::Garbled => "garbled line",
            Self::Usage => {
                "use [pin N] list, get KEY, set KEY VALUE or dump; save, key NAME or screen"
            }
            Self::NoSuchKey => "no such setting",
            Self::NoSuchButton => "no such key",
            Self::Unavailable => "not available now",
            Self::NeedsPin => "needs a PIN",
            Self::WrongPin(..) => "wrong PIN",
            Self::LockedOut => "locked out",
            Self::BadValue => "not a value of this setting",
            Self::OutOfRange => "out of range",
            Self::Secret => "secret",
            Self::BrokenPaste => "a line of the dump is missing or damaged",
            Self::LongPaste => "dump too long",
            Self::NotSaved => "not saved",
        }
    }
}

/// The first word, and the rest. Neither has a space at either end.
pub(super) fn word(text: &str) -> (&str, &str) {
    let text = text.trim_ascii();
    let end = text.bytes().position(|byte| byte.is_ascii_whitespace());
    let (word, rest) = end
        .and_then(|end| text.split_at_checked(end))
        .unwrap_or((text, ""));
    (word, rest.trim_ascii())
}

/// The keys that some words name. Each is `None` if it names none.
pub(super) fn keys(mut names: &str) -> impl Iterator<Item = Option<Key>> {
    core::iter::from_fn(move || {
        let name;
        (name, names) = word(names);
        (!name.is_empty()).then(|| name.parse().ok())
    })
}

/// Empty if it is too long for `room`.
fn lower_case<'a>(word: &str, room: &'a mut [u8]) -> &'a str {
    let room = room.get_mut(..word.len()).unwrap_or_default();
    room.iter_mut()
        .zip(word.bytes())
        .for_each(|(to, from)| *to = from.to_ascii_lowercase());
    core::str::from_utf8(room).unwrap_or_default()
}

impl<'a> Target<'a> {
    fn parse(text: &'a str, verb: &str) -> Option<Self> {
        let ((key, mut rest), mut element) = (cut(text, b'['), Element::NONE);
        while let Some(text) = rest {
            let index;
            (index, rest) = cut(text, b'[');
            let index = u8::try_from(digits(index.strip_suffix(']')?)?).ok()?;
            element = element
                .has_room_for_a_list()
                .then(|| element.nested(index.into()))?;
        }
        let is_in_capitals = verb.bytes().all(|byte| byte.is_ascii_uppercase());
        Some(Self {
            key,
            element,
            is_in_capitals,
        })
    }
}

impl<'a> Command<'a> {
    /// The command, and the PINs that come with it.
    pub(super) fn parse(line: &'a str) -> Result<(Self, heapless::Vec<u32, 4>), Refusal> {
        let (pins, (verb, rest)) = match word(line) {
            (verb, rest) if verb.eq_ignore_ascii_case("pin") => {
                let (pins, rest) = word(rest);
                (numbers(pins, b',').ok_or(Refusal::Usage)?, word(rest))
            }
            words => (heapless::Vec::new(), words),
        };
        let (name, value) = word(rest);
        let target = Target::parse(name, verb).ok_or(Refusal::NoSuchKey);
        let command = match (
            lower_case(verb, &mut [0; 8]),
            name.is_empty(),
            value.is_empty(),
        ) {
            ("get", false, true) => Self::Get(target?),
            ("set", ..) if value.contains('\t') => return Err(Refusal::Garbled),
            ("set", false, false) => {
                let unquoted = value
                    .strip_prefix('"')
                    .and_then(|value| value.strip_suffix('"'));
                Self::Set(target?, unquoted.unwrap_or(value))
            }
            ("list", true, _) => Self::List,
            ("dump", true, _) => Self::Dump,
            ("paste", ..) if name.eq_ignore_ascii_case("end") => Self::Paste(Paste::End(value)),
            _ if !pins.is_empty() => return Err(Refusal::Usage),
            ("paste", _, true) if name.eq_ignore_ascii_case("begin") => Self::Paste(Paste::Begin),
            ("paste", false, true) => Self::Paste(Paste::Bytes(name)),
            ("save", true, _) => Self::Save,
            ("screen", true, _) => Self::Screen,
            ("key", false, _) if keys(rest).all(|key| key.is_some()) => Self::Keys(rest),
            ("key", false, _) => return Err(Refusal::NoSuchButton),
            _ => return Err(Refusal::Usage),
        };
        Ok((command, pins))
    }
}
