//! The settings and the console of lcdkit-text-ui.

use lcdkit_text_ui::App;
use lcdkit_text_ui::console::{Console, Request};
use lcdkit_text_ui::menu::kinds::*;
use lcdkit_text_ui::menu::{Field, Item};
use lcdkit_text_ui::settings::*;

use crate::any;
use crate::menu::{A, S, keep_kind};

fn keep_storable<K: Storable<S>>() {
    keep! { K: read nearest write print_value parse_value; }
}

pub fn keep() {
    keep_storable::<Toggle<S>>();
    keep_storable::<Number<S, u32>>();
    keep_storable::<Slider<S, i8>>();
    keep_storable::<Following<S, Number<S, i32>>>();
    keep_storable::<Parts<S, i16>>();
    keep_storable::<Float<S>>();
    keep_storable::<List<S>>();
    keep_storable::<ChoiceList<S, u8>>();
    keep_storable::<TextEditor<S, 12>>();
    keep_storable::<TimeEditor<S>>();
    keep_storable::<DateEditor<S>>();
    keep_storable::<Ipv4Editor<S>>();
    keep_storable::<Add<S, u16, 5>>();
    keep_storable::<Field<S, f32>>();
    keep_kind::<Secret<Saved<Number<S, u8>, Field<S, i16>>>>();
    keep! {
        Item<S, Toggle<S>>: saved secret;
        Item<S, Saved<Toggle<S>>>: formerly;
        Settings<S, A>: new save reset longest_record;
        Record<[u8; 9]>: new;
        Record: as_bytes buffer set_length forget_other_firmware take_forgetting
            has_migrated has_waiting_values;
        Request<'_, '_>: has_pasted;
        Datum<'_>: eq;
        Console<80>: new note_error;
    }
    let settings = any::<&Settings<S, A>>;
    settings().load(any(), any(), any::<fn(&mut S, Notice)>());
    settings().check(any::<fn(Mistake)>());
    observe!(
        settings().keep(any(), any(), any(), any::<fn(&mut S, Notice)>()),
        any::<&Record>().parts().last(),
        any::<&mut Console<80>>().feed_saving(
            any(),
            any::<&mut dyn App>(),
            any(),
            any(),
            any::<fn(&str)>(),
            |_| any::<Result<(), ()>>()
        ),
        any::<Item<S, Toggle<S>>>().saved_field(any(), any::<Field<S, u8>>()),
        any::<&mut Request<'_, '_>>()
            .answer(any::<Option<&Settings<S, A>>>(), any(), any(), any())
            .last(),
        any::<&mut Console<80>>().feed(
            any(),
            any::<&mut dyn App>(),
            any(),
            any(),
            any::<fn(&str)>()
        ),
    );
}
