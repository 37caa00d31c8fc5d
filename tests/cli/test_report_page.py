"""The report as a browser shows it, after its script has run."""
from browser import Browser
from harness import CommandTest, needs
from link import CLK, EOTP, NS, Link, analyzer_csv, long, pins, short, vcd

BAD_CRC = long(0x39, b"\xB1\x01\x02")[:-2] + b"\0\0"
HOSTILE = "<img src=x onerror=alert(1)>\"'&amp;<!--<script>\\"
MEANINGS = "#packets tbody .meaning"
TIMELINE = "#timeline .plot"


def faulty_link():
    """A short T_LPX, a wrong checksum, a read, and a burst."""
    link = Link(lanes=2)
    link.drive(0, "10", 30 * NS)
    link.drive(0, "00 01 00", 100 * NS)
    for bit in "11100001" + "".join(f"{byte:08b}"[::-1] for byte in short(0x15, 0x36)):
        link.drive(0, "10 00" if bit == "1" else "01 00", 100 * NS)
    link.drive(0, "10 11 11", 100 * NS)
    link.lp(BAD_CRC)
    link.lp(short(0x06, 0x52))
    link.reply(short(0x21, 0x00))
    link.hs(short(0x15, 0x36), EOTP)
    return vcd(link, pins(2))


@needs("chromium")
class Page(CommandTest):
    @classmethod
    def setUpClass(cls):
        cls.browser = Browser()
        cls.addClassCleanup(cls.browser.close)
        cls.capture = faulty_link()

    def open(self, *arguments, stdin=None, **window):
        self.dsirx("report", *(arguments or ["-"]), "-o", "out.html", stdin=stdin or self.capture)
        self.browser.open(self.folder / "out.html", **window)
        return self.browser

    def tearDown(self):
        self.assertEqual(self.browser.complaints(), [])
        self.assertEqual(self.browser.requests(), [(self.folder / "out.html").as_uri()])

    def view(self, plot):
        return self.browser.each(plot, "[+e.dataset.from, +e.dataset.to]")[0]

    def search(self, text):
        self.browser.run("document.querySelector('#packets input').select()")
        self.browser.focus("#packets input")
        self.browser.call("Input.insertText", text=text)
        return self.browser.each(MEANINGS, "e.innerText")

    def test_findings_are_drawn_with_states_bytes_and_limits(self):
        page = self.open()
        self.assertEqual(page.each("#verdict b"), ["FAIL"])
        self.assertEqual(page.each(".finding h3")[:2], ["error dphy.lpx", "error dsi.crc"])
        self.assertEqual(page.each("#finding-1 [data-lane='0'] .state"),
                         ["LP-11", "LP-10", "LP-00"])
        self.assertEqual(page.each("#finding-1 [class^=dimension] text"),
                         ["measured 30 ns", "at least 50 ns"])
        measured, limit = page.each("#finding-1 [class^=dimension] path",
                                    "[e.getBBox().x, e.getBBox().width]")
        mark = page.each("#finding-1 [data-lane='0'] .state", "+e.getAttribute('x')")[1]
        self.assertAlmostEqual(measured[1] / limit[1], 30 / 50, places=3)
        self.assertAlmostEqual(measured[0] + measured[1] / 2, mark, places=2)
        self.assertEqual(page.each("#finding-2 .byte"), BAD_CRC.hex(" ").upper().split())
        self.assertEqual(page.each("#finding-2 .wrong code"), ["00 00"])

        cells = page.each("#timing tr.error td")
        self.assertEqual([cells[0], *cells[2:]],
                         ["T_LPX", "30 ns to 100 ns", "", "≥ 50 ns", "-20 ns"])
        least = page.each("#timing tr.error .range", "parseFloat(e.getAttribute('x1'))")[0]
        bound = page.each("#timing tr.error .bound", "parseFloat(e.getAttribute('x1'))")[0]
        self.assertAlmostEqual(least / bound, 30 / 50)

    def test_an_hs_pin_that_is_never_off_does_not_hide_lp_00(self):
        link = Link(lpx=30 * NS)
        link.lp(short(0x15, 0x36))
        link.hs(short(0x15, 0x36), EOTP)
        signals = {name: level for name, level in pins(1).items() if "_lp_" in name}
        signals.update(d0_hs=lambda lanes: str(int(lanes[0] == "H1")),
                       clk_hs=lambda lanes: str(int(lanes[CLK] == "H1")))
        page = self.open(stdin=vcd(link, signals))
        self.assertEqual(page.each("#finding-1 [data-lane='0'] .state"),
                         ["LP-11", "LP-10", "LP-00", "LP-01", "LP-00"])

    def test_search_and_folding(self):
        h_sync = f"HS {(short(0x21) + EOTP).hex()}\n"
        page = self.open(stdin=f"LP {BAD_CRC.hex()}\n" + h_sync * 3000)
        folded = page.each(MEANINGS)
        self.assertEqual(sum("× h-sync-start" in line for line in folded), 1)
        page.focus("#packets .fold:last-child button")
        page.press("Enter")
        self.assertEqual(page.run("document.activeElement.getAttribute('aria-expanded')"), "true")
        self.assertEqual(len(page.each("#packets .repeat")), 50 - len(folded))
        page.press("Enter")
        self.assertEqual(page.each(MEANINGS), folded)

        # Of 2,999 repeated pairs: the first 2,500 rows, and the last 15.
        self.assertIn("3,483 of the packet table's 6,002 rows", page.each("#left-out li")[0])
        self.assertEqual(self.search("H-Sync"), ["h-sync-start"] * 50)
        self.assertIn("of 1,258 matching", page.each("#packets [role=status]")[0])
        self.assertEqual(self.search("0x39, 0x03"), ["write B1: 01 02"])
        self.assertEqual(self.search("no such thing"), [])
        self.assertIn("cannot be searched", page.each("#packets [role=status]")[0])
        page.focus("#finding-1 > .controls button")
        page.press("Enter")
        self.assertIn("error dsi.crc", page.run("document.activeElement.textContent"))

    def test_zoom_with_keys_and_mouse(self):
        page = self.open()
        self.assertEqual(page.each("#timeline [data-track]", "e.dataset.track")[-4:],
                         ["HS", "LP", "Turnarounds", "Replies"])
        start, end = self.view(TIMELINE)
        span = end - start
        page.focus(TIMELINE)
        for key, expected in (("+", (0.25, 0.75)), ("ArrowRight", (0.35, 0.85)), ("0", (0, 1))):
            page.press(key)
            for got, share in zip(self.view(TIMELINE), expected):
                self.assertAlmostEqual(got, start + share * span)

        x, y = page.each("[data-track=Replies] .solid", "(r => [r.x + r.width / 2, r.y + 5])"
                         "(e.getBoundingClientRect())")[0]
        page.mouse("mouseWheel", x, y, deltaX=0, deltaY=-120, modifiers=2)
        page.run("new Promise(requestAnimationFrame)")
        zoomed = self.view(TIMELINE)
        self.assertAlmostEqual(zoomed[1] - zoomed[0], span / 2)
        for kind, at in (("mousePressed", x), ("mouseMoved", x + 10), ("mouseReleased", x + 10)):
            page.mouse(kind, at, y, button="left", buttons=1, clickCount=1)
        self.assertLess(self.view(TIMELINE)[0], zoomed[0])
        self.assertEqual(page.each("#packets .chosen"), [])
        for kind in ("mousePressed", "mouseReleased"):
            page.mouse(kind, x + 10, y, button="left", clickCount=1)
        self.assertEqual(page.each("#packets .chosen td")[1], "panel")

    def test_a_long_table_without_times_has_pages_and_says_what_is_missing(self):
        script = "".join(f"write B1 {i >> 8:02X} {i & 255:02X}\n" for i in range(11000))
        page = self.open(stdin=script + "bytes " + BAD_CRC.hex(" ") + "\n")
        self.assertEqual(page.each(".finding .plot"), [])
        self.assertEqual(page.each(".finding .bytes code"),
                         ["39", "03 00", "09", "B1 01 02", "00 00"])
        self.assertEqual(len(page.each(MEANINGS)), 50)
        self.assertEqual(self.search("B1: 20 00"), ["write B1: 20 00"])
        page.run("document.querySelector('.finding button').click()")
        self.assertEqual(page.each("#packets .gap .meaning"), ["986 rows left out of this page"])

    def test_names_stay_text(self):
        link = Link()
        link.lp(BAD_CRC)
        names = ("</script><b id=injected>", "{{script}}<svg onload=alert(2)>")
        self.write(HOSTILE + ".csv", analyzer_csv(link, 10 * NS, names))
        page = self.open(HOSTILE + ".csv")
        self.assertEqual(page.each("#files"), [HOSTILE + ".csv"])
        self.assertIn(HOSTILE, page.run("document.title"))
        for name in names:
            self.assertIn(name, page.each("#input pre")[0])
        self.assertEqual(page.each("#injected, img, [onload]"), [])
        self.assertEqual(len(page.each("script")), 2)

    def test_a_narrow_dark_window_and_print(self):
        colours = r"['color', 'background'].map(c => +getComputedStyle(e)[c].match(/\d+/))"
        page = self.open(stdin=self.capture, width=360, scheme="dark")
        self.assertEqual(page.run("document.documentElement.scrollWidth"), 360)
        self.assertTrue(all(page.each(".finding[open] .plot", "e.viewBox.baseVal.width < 360")))
        ink, paper = page.each("body", colours)[0]
        self.assertGreater(ink, paper + 150)
        page.call("Emulation.setEmulatedMedia", media="print",
                  features=[{"name": "prefers-color-scheme", "value": "dark"}])
        self.assertLess(page.each("body", colours)[0][0], 60)
        opened = page.run("dispatchEvent(new Event('beforeprint')), "
                          "document.querySelector('#unchecked details').open")
        self.assertTrue(opened)

    def test_frames_mode_and_state(self):
        page = self.open(stdin="set_display_off\nmode 32x16 h 40 20 40 v 4 2 6 rgb888 clock 5\n"
                               "video bars 3\n")
        self.assertEqual(page.each("#picture img", "[e.naturalWidth, e.naturalHeight, e.alt]"),
                         [[32, 16, "Frames 0 to 2"]])
        self.assertEqual(page.each("#picture .warning"), ["On the panel: dark"])
        self.assertIn("32 x 16", page.each("#picture dd")[0])
        self.assertIn("display off", page.each("#state dd")[0])

    def test_the_verdict_shows_without_scripts(self):
        self.browser.call("Emulation.setScriptExecutionDisabled", value=True)
        self.addCleanup(self.browser.call, "Emulation.setScriptExecutionDisabled", value=False)
        text = self.open(wait_for_drawings=False).run("document.body.innerText")
        self.assertRegex(text, r"(?s)^FAIL: .*error dsi.crc, once.*need scripts")
