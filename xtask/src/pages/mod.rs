//! Opens both pages of the demo and of a new product in Chromium, from `file://`.

mod chromium;
mod hands;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use serde_json::json;

use self::chromium::Tab;
use self::hands::{LONG, SHORT};
use crate::board::{Board, Firmware};
use crate::process::{Run, lcdkit};
use crate::products::{Product, xtask};
use crate::scratch::Scratch;

const LARGEST_DEMO: u64 = 1_000_000;
const MARKUP: &str = "</script><b>&\"";
const ROWS: &str = "#rows";

pub(crate) fn check_all() -> Result<()> {
    let scratch = Scratch::new("pages")?;
    let folder = scratch.path();
    let demo = Pages::of_the_demo(folder)?;
    let fridge = Pages::of_a_new_product(folder)?;
    let tab = &mut Tab::new(&folder.join("profile"))?;
    require_noise_to_be_heard(tab, folder)?;

    let size = fs::metadata(&demo.live)?.len();
    ensure!(size < LARGEST_DEMO, "the demo's page has {size} bytes");
    demo.check_screens(tab, "Bereit")?;
    demo.open(tab, "Ready")?;
    let drawn = tab.evaluate("Math.round(performance.now())")?;
    println!("The demo's panel has {size} bytes, and drew within {drawn} ms.");
    let edit = "Enter ArrowDown Enter ArrowDown Enter ArrowDown Enter";
    demo.check_keeping(tab, edit, "Enter ArrowDown Enter", "244°C")?;

    fridge.check_screens(tab, MARKUP)?;
    fridge.open(tab, "Set 4°C")?;
    fridge.check_keeping(tab, "Enter Enter ArrowUp Enter", "Enter", "5°C")?;
    tab.await_text(ROWS, MARKUP)?;
    fridge.check_hands(tab)?;
    check_tools(tab)?;
    check_hiding(tab)?;
    check_panic(tab)?;
    fridge.check_without_storage(tab)?;
    tab.require_silence()
}

/// The check for requests and errors must be able to fail.
fn require_noise_to_be_heard(tab: &mut Tab, folder: &Path) -> Result<()> {
    let page = folder.join("noisy.html");
    let noise = "<img src=missing.png><script>console.error('oh'); undefined.x</script>";
    fs::write(&page, noise)?;
    tab.open(&page)?;
    let heard = tab.require_silence().err().context("noise went unheard")?;
    for text in ["it asks for", "it logs", "it throws", "the browser logs"] {
        ensure!(heard.to_string().contains(text), "no `{text}` in {heard}");
    }
    Ok(())
}

struct Pages {
    /// The same product on the desktop.
    program: Box<dyn Fn() -> Command>,
    screens: PathBuf,
    live: PathBuf,
}

impl Pages {
    fn of_the_demo(folder: &Path) -> Result<Self> {
        let mut web = xtask();
        web.arg("web");
        Self::write(&folder.join("demo"), web, || {
            let mut demo = lcdkit();
            demo.arg("demo");
            demo
        })
    }

    /// With a label that looks like markup, and a panic at the far end of its slider.
    fn of_a_new_product(folder: &Path) -> Result<Self> {
        let hardware = Firmware::new(Board::BluePill, Default::default())?;
        let product = Product::new(&folder.join("fridge"), hardware, &[])?;
        product.edit("src/lib.rs", "t!(\"Leave\")", &format!("{MARKUP:?}"))?;
        let sensor = "state.measured = Some(tenths as i16);";
        let fragile = format!("assert!(tenths < 300, \"too hot\"); {sensor}");
        product.edit("src/lib.rs", sensor, &fragile)?;
        let web = product.xtask("web");
        Self::write(&folder.join("product"), web, move || {
            product.cargo("", &["run", "--quiet", "--"])
        })
    }

    fn write(
        name: &Path,
        mut web: Command,
        program: impl Fn() -> Command + 'static,
    ) -> Result<Self> {
        let [screens, live] = ["screens.html", "live.html"].map(|end| name.with_extension(end));
        program().arg("--screens").arg(&screens).run()?;
        web.arg("--out").arg(&live).run()?;
        Ok(Self {
            program: Box::new(program),
            screens,
            live,
        })
    }

    fn open(&self, tab: &mut Tab, home: &str) -> Result<()> {
        tab.open(&self.live)?;
        tab.await_text(ROWS, home)
    }

    fn check_screens(&self, tab: &mut Tab, text: &str) -> Result<()> {
        tab.open(&self.screens)?;
        tab.await_text(".screens", text)?;
        tab.require_silence()
    }

    /// The page's own record of the keys must give its rows in the harness.
    fn require_the_harness_to_agree(&self, tab: &mut Tab) -> Result<()> {
        let (script, shown) = (tab.text("#script")?, tab.text(ROWS)?);
        let printed = (self.program)().args(["--keys", &script]).stdout_text()?;
        let lines = printed.lines();
        let rows = lines.filter_map(|line| line.strip_prefix('|')?.strip_suffix('|'));
        let wanted = Vec::from_iter(rows).join("\n");
        ensure!(wanted == shown, "`{script}` gives\n{wanted}\nnot\n{shown}");
        println!("The page and the harness agree after `{script}`.");
        Ok(())
    }

    /// After the `edit` and a reload, `keys` must lead to `text`.
    fn check_keeping(&self, tab: &mut Tab, edit: &str, keys: &str, text: &str) -> Result<()> {
        tab.press(edit)?;
        tab.await_text(ROWS, text)?;
        self.require_the_harness_to_agree(tab)?;
        self.open(tab, "°C")?;
        tab.press(keys)?;
        tab.await_text(ROWS, text)?;
        tab.require_silence()
    }

    /// From blank flash, on a phone.
    fn check_hands(&self, tab: &mut Tab) -> Result<()> {
        let phone = json!({ "width": 360, "height": 740, "deviceScaleFactor": 2, "mobile": true });
        tab.call("Emulation.setDeviceMetricsOverride", phone)?;
        let width = tab.evaluate("document.documentElement.scrollWidth")?;
        ensure!(width == 360, "the page is {width} pixels wide on a phone");
        tab.click("#blank")?;
        tab.await_text(ROWS, "Set 4°C")?;
        tab.touch("#knob", SHORT)?;
        tab.click("[data-key=enter]")?;
        tab.scroll_over("#knob")?;
        tab.await_text(ROWS, "[5°C]")?;
        tab.turn("#knob", 30.0)?;
        tab.await_text(ROWS, "[6°C]")?;
        tab.touch("#knob", LONG)?;
        tab.await_text(ROWS, " 4°C")?;
        self.require_the_harness_to_agree(tab)
    }

    fn check_without_storage(&self, tab: &mut Tab) -> Result<()> {
        let source = "Object.defineProperty(window, 'localStorage', { get() { throw new DOMException('', 'SecurityError') } })";
        let refusal = json!({ "source": source });
        tab.call("Page.addScriptToEvaluateOnNewDocument", refusal)?;
        self.open(tab, "Set 4°C")?;
        tab.await_text("#storage", "keeps nothing")?;
        tab.press("Enter Enter ArrowUp Enter")?;
        tab.set("#module", "agm1602w")?;
        tab.await_text(ROWS, "Set 5°C")
    }
}

/// On the template, with its menu open.
fn check_tools(tab: &mut Tab) -> Result<()> {
    tab.set("#line", "set target 9")?;
    tab.click("#console button")?;
    tab.await_text(ROWS, " 9°C")?;
    tab.set("#module", "agm1602w")?;
    tab.set("#sensors input", "-125")?;
    let home = "Now -12.5°C     \nSet 9°C         ";
    tab.await_text(ROWS, home)?;

    // In one step, since it heals at once.
    tab.set("#fault", "dip")?;
    let inject =
        "document.querySelector('#inject').click(); document.querySelector('#rows').textContent";
    ensure!(tab.evaluate(inject)? != home, "the fault did no harm");
    tab.await_text(ROWS, home)?;

    for rows in ["The power is off.", home] {
        tab.click("#power")?;
        tab.await_text(ROWS, rows)?;
    }
    Ok(())
}

/// The product's clock must stand while the tab is hidden, and not catch up afterwards.
fn check_hiding(tab: &mut Tab) -> Result<()> {
    let set_hidden = |hidden: bool| {
        format!(
            "Object.defineProperty(document, 'hidden', {{ value: {hidden}, configurable: true }});
             document.dispatchEvent(new Event('visibilitychange'));"
        )
    };
    let script = "document.querySelector('#script').textContent";
    let press = "document.querySelector('#knob').click();";
    tab.evaluate(&format!("{press}{}", set_hidden(true)))?;
    std::thread::sleep(LONG);
    let script = tab.evaluate(&format!("{}{script}", set_hidden(false)))?;
    let has_stood = script.as_str().is_some_and(|it| it.ends_with("enter"));
    ensure!(has_stood, "time passed in a hidden tab: {script}");
    Ok(())
}

fn check_panic(tab: &mut Tab) -> Result<()> {
    tab.set("#sensors input", "300")?;
    tab.await_text("#panic", "too hot")
}
