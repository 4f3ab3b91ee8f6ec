//! A product's source and its catalogues, matched with each other.

use std::collections::{HashMap, HashSet};
use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use lcdkit_controller::text::{SEPARATOR, TWIN};
use proc_macro2::{TokenStream, TokenTree};

use crate::language::{Customs, Tag};
use crate::po::{Catalogue, Entry, Key};
use crate::source::{self, Source};
use crate::{Error, letters};

pub(crate) const CATALOGUES: &str = "lang";
const LARGEST_CATALOGUE: usize = 4 << 20;
const MOST_CATALOGUES: usize = 200;

/// One catalogue.
#[derive(Debug)]
pub(crate) struct Translation {
    pub(crate) tag: Tag,
    /// From the product's folder.
    pub(crate) file: String,
    pub(crate) customs: Customs,
    pub(crate) catalogue: Catalogue,
    /// The place of each text's entry, if it has one.
    pub(crate) places: Vec<Option<usize>>,
}

impl Translation {
    /// That of the text at `index`, which may be obsolete.
    pub(crate) fn entry(&self, index: usize) -> Option<&Entry> {
        Some(&self.catalogue.entries[self.places[index]?])
    }

    /// `None` if it falls back to the source's.
    pub(crate) fn text(&self, index: usize) -> Option<&str> {
        let entry = self
            .entry(index)
            .filter(|entry| !entry.is_obsolete && !entry.is_fuzzy());
        entry
            .map(Entry::translation)
            .filter(|text| !text.is_empty())
    }
}

/// Whether two texts that read the same in every language can be told apart, as a survey must.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Twins {
    Alike,
    Told,
}

/// It is public for `cargo xtask translate`, and no part of the API.
#[derive(Debug)]
pub struct Project {
    pub(crate) folder: PathBuf,
    pub(crate) source: Source,
    pub(crate) source_language: Tag,
    /// In the order of their tags.
    pub(crate) translations: Vec<Translation>,
}

impl Project {
    /// Takes the language of the source from the call in `build.rs`.
    pub fn open(folder: &Path) -> Result<Self, Error> {
        let script = fs::read_to_string(folder.join("build.rs")).unwrap_or_default();
        let language = script.parse().ok().and_then(argument_of_build).ok_or_else(|| {
            let advice = r#"it has no build.rs that calls lcdkit_translate::build("en"); see docs/languages.md"#;
            Error::new(folder.display(), advice)
        })?;
        Self::read(folder, &language)
    }

    pub(crate) fn read(folder: &Path, source_language: &str) -> Result<Self, Error> {
        let mut project = Self {
            folder: folder.into(),
            source: Source::read(folder)?,
            source_language: Tag::parse(source_language)
                .map_err(|what| Error::new("build.rs", what))?,
            translations: Vec::new(),
        };
        let names = match source::visible_names(&folder.join(CATALOGUES)) {
            Err(error) if error.kind() == io::ErrorKind::NotFound => Vec::new(),
            names => names.map_err(|error| Error::new(CATALOGUES, error))?,
        };
        for name in names {
            if let Some(stem) = name.to_ascii_lowercase().strip_suffix(".po") {
                let file = format!("{CATALOGUES}/{name}");
                let tag = Tag::parse(stem).map_err(|what| Error::new(&file, what))?;
                let catalogue = read_catalogue(folder, &file)?;
                project.insert(tag, file, catalogue)?;
            }
        }
        Ok(project)
    }

    pub(crate) fn insert(
        &mut self,
        tag: Tag,
        file: String,
        catalogue: Catalogue,
    ) -> Result<(), Error> {
        if tag == self.source_language {
            return Err(Error::new(
                file,
                format!("{tag} is the language of the source, and needs no catalogue"),
            ));
        } else if let Some(other) = self
            .translations
            .iter()
            .find(|it| it.tag.code() == tag.code())
        {
            return Err(Error::new(
                file,
                format!("{} is for the same language", other.file),
            ));
        } else if self.translations.len() == MOST_CATALOGUES {
            return Err(Error::new(
                file,
                format!("a product can have {MOST_CATALOGUES} catalogues"),
            ));
        }
        let header = catalogue.header();
        let customs = Customs::of(&tag).with_header(|name| header?.field(name));
        let customs =
            customs.map_err(|what| Error::at(&file, header.map_or(1, |it| it.line), what))?;
        let places = self.places_in(&catalogue);
        self.translations.push(Translation {
            tag,
            file,
            customs,
            catalogue,
            places,
        });
        self.translations.sort_by(|a, b| a.tag.cmp(&b.tag));
        Ok(())
    }

    /// An editor may have changed the accents, the quotes or the spaces of a `msgid` too.
    fn places_in(&self, catalogue: &Catalogue) -> Vec<Option<usize>> {
        let clean = |key: &Key| {
            (
                key.context.as_deref().map(letters::clean),
                letters::clean(&key.id),
            )
        };
        let wanted: HashSet<_> = self.source.texts.iter().map(|text| &text.key).collect();
        let (mut exact, mut near) = (HashMap::new(), HashMap::new());
        for (place, entry) in catalogue.entries.iter().enumerate() {
            exact.insert((&entry.key, entry.is_obsolete), place);
            if !entry.is_obsolete && !entry.is_header() && !wanted.contains(&entry.key) {
                near.insert(clean(&entry.key), place);
            }
        }
        let places = self.source.texts.iter().map(|text| {
            let find = |is_obsolete| exact.get(&(&text.key, is_obsolete)).copied();
            find(false)
                .or_else(|| near.remove(&clean(&text.key)))
                .or_else(|| find(true))
        });
        places.collect()
    }

    /// Whether it has a catalogue.
    pub fn is_translated(&self) -> bool {
        !self.translations.is_empty()
    }

    pub(crate) fn for_the_glass(&self, text: &str) -> String {
        letters::for_the_glass(text, &self.source.characters)
    }

    /// What each `t!` gives.
    pub(crate) fn joined_texts(&self, twins: Twins) -> Vec<String> {
        let mut seen = HashSet::new();
        let texts = self.source.texts.iter().enumerate().map(|(index, text)| {
            let first = self.for_the_glass(&text.key.id);
            let others = self.translations.iter().map(|translation| {
                let own = translation.text(index).map(|own| self.for_the_glass(own));
                own.filter(|own| *own != first).unwrap_or_default()
            });
            let mut joined = first.clone();
            for own in others {
                joined.push(SEPARATOR);
                joined += &own;
            }
            let is_a_twin = !seen.insert(joined.clone());
            if is_a_twin && twins == Twins::Told && self.is_translated() {
                format!("{joined}{SEPARATOR}{TWIN}{index}")
            } else {
                joined.trim_end_matches(SEPARATOR).into()
            }
        });
        texts.collect()
    }
}

fn read_catalogue(folder: &Path, file: &str) -> Result<Catalogue, Error> {
    let mut bytes = Vec::new();
    let read = |file: File| {
        file.take(LARGEST_CATALOGUE as u64 + 1)
            .read_to_end(&mut bytes)
    };
    File::open(folder.join(file))
        .and_then(read)
        .map_err(|error| Error::new(file, error))?;
    if bytes.len() > LARGEST_CATALOGUE {
        return Err(Error::new(
            file,
            format!("a catalogue can have up to {} MiB", LARGEST_CATALOGUE >> 20),
        ));
    }
    Catalogue::read(&bytes).map_err(|(line, what)| Error::at(file, line, what))
}

fn argument_of_build(tokens: TokenStream) -> Option<String> {
    let tokens: Vec<_> = tokens.into_iter().collect();
    tokens.windows(2).find_map(|pair| match pair {
        [TokenTree::Ident(name), TokenTree::Group(group)] if name == "build" => {
            source::string(&group.stream().into_iter().next()?)
        }
        [_, TokenTree::Group(group)] => argument_of_build(group.stream()),
        _ => None,
    })
}
