//! Accented letters, put together and taken apart as Unicode's canonical decompositions have it.

use super::{has_no_width, next_char};

/// Each combining accent, then pairs of a composed letter and its base.
#[rustfmt::skip]
const LETTERS: &str = concat!(
    "\u{300}", "ÀAÈEÌIÒOÙUàaèeìiòoùu", // grave
    "\u{301}", "ÁAÉEÍIÓOÚUÝYáaéeíióoúuýyĆCćcĹLĺlŃNńnŔRŕrŚSśsŹZźz", // acute
    "\u{302}", "ÂAÊEÎIÔOÛUâaêeîiôoûuĈCĉcĜGĝgĤHĥhĴJĵjŜSŝsŴWŵwŶYŷy", // circumflex
    "\u{303}", "ÃAÑNÕOãañnõoĨIĩiŨUũu", // tilde
    "\u{304}", "ĀAāaĒEēeĪIīiŌOōoŪUūu", // macron
    "\u{306}", "ĂAăaĔEĕeĞGğgĬIĭiŎOŏoŬUŭuЙИйиЎУўу", // breve
    "\u{307}", "ĊCċcĖEėeĠGġgİIŻZżz", // dot above
    "\u{308}", "ÄAËEÏIÖOÜUäaëeïiöoüuÿyŸYЁЕёеЇІїі", // diaeresis
    "\u{30A}", "ÅAåaŮUůu", // ring above
    "\u{30B}", "ŐOőoŰUűu", // double acute
    "\u{30C}", "ČCčcĎDďdĚEěeĽLľlŇNňnŘRřrŠSšsŤTťtŽZžz", // caron
    "\u{326}", "ȘSșsȚTțt", // comma below
    "\u{327}", "ÇCçcĢGģgĶKķkĻLļlŅNņnŖRŗrŞSşsŢTţt", // cedilla
    "\u{328}", "ĄAąaĘEęeĮIįiŲUųu", // ogonek
);

pub(super) fn compose(base: char, accent: char) -> Option<char> {
    let found = letters().find(|letter| letter.base == base && letter.accent == accent);
    Some(found?.composed)
}

pub(super) fn base_of(composed: char) -> Option<char> {
    Some(letters().find(|letter| letter.composed == composed)?.base)
}

struct Accented {
    composed: char,
    base: char,
    accent: char,
}

fn letters() -> impl Iterator<Item = Accented> {
    let mut table = LETTERS.chars();
    let mut accent = '\0';
    core::iter::from_fn(move || {
        let mut composed = next_char(&mut table)?;
        if has_no_width(composed) {
            (accent, composed) = (composed, next_char(&mut table)?);
        }
        let base = next_char(&mut table)?;
        Some(Accented {
            composed,
            base,
            accent,
        })
    })
}
