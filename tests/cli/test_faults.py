"""When the system fails the command, no output is half written and no input is harmed."""
import gzip
import os
import resource
import shutil
import signal
import subprocess
import time
import unittest

from harness import DSIRX, ROOT, CommandTest, built
from link import Link, analyzer_csv, long, short

VIDEO = "write 29\nmode 64x48\nvideo noise 2\n"
WRITERS = {
    "out.vcd": ["encode", "video.txt", "-o", "out.vcd"],
    "out.pcapng.gz": ["convert", "video.txt", "-o", "out.pcapng.gz"],
    "out.html": ["report", "video.txt", "-o", "out.html"],
    "out-d0.memh": ["encode", "video.txt", "-o", "out.memh"],
    "frame-0000.png": ["frames", "video.txt", "-o", "."],
}


class FaultTest(CommandTest):
    def setUp(self):
        super().setUp()
        self.write("video.txt", VIDEO)

    def files(self):
        return {path.name: path.read_bytes() for path in self.folder.iterdir() if path.is_file()}

    def start(self, arguments, program=DSIRX, **keywords):
        keywords = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **keywords}
        return subprocess.Popen([program, *arguments], cwd=self.folder, **keywords)

    def finish(self, process):
        output, errors = process.communicate()
        return process.returncode, output, errors.decode()


class Output(FaultTest):
    @unittest.skipIf(built("GCOV_FOLDER"), "the limit would cut gcov's files too")
    def test_a_full_disk_leaves_the_old_file(self):
        def limit_files():
            resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000))

        for name, arguments in WRITERS.items():
            with self.subTest(name):
                self.write(name, "old")
                before = self.files()
                status, _, errors = self.finish(self.start([*arguments, "-q"],
                                                           preexec_fn=limit_files))
                self.assertRegex(errors, rf"^dsirx: (\./)?{name}: cannot write: File too large\n$")
                self.assertEqual((status, self.files()), (2, before))

    def test_a_full_standard_output(self):
        for arguments in (["decode", "-q", "video.txt"], ["check", "-q", "video.txt"], ["rules"],
                          ["convert", "-q", "video.txt", "-o", "-"], ["--help"],
                          ["encode", "-q", "video.txt", "-o", "-"]):
            with self.subTest(arguments), open("/dev/full", "wb") as full:
                status, _, errors = self.finish(self.start(arguments, stdout=full))
                self.assertEqual((status, errors), (
                    2, "dsirx: cannot write to standard output: No space left on device\n"))

    def test_a_closed_pipe_ends_endless_work(self):
        self.write("long.txt", "mode 1080x1920\nvideo noise 100000\n")
        for disposition, expected in (
                (signal.SIG_DFL, (-signal.SIGPIPE, "")),
                (signal.SIG_IGN, (2, "dsirx: cannot write to standard output: Broken pipe\n"))):
            process = self.start(["decode", "-q", "--unlimited", "--format=hex", "long.txt"],
                                 preexec_fn=lambda: signal.signal(signal.SIGPIPE, disposition))
            process.stdout.read(1)
            process.stdout.close()
            with process.stderr:
                self.assertEqual((process.wait(), process.stderr.read().decode()), expected)

    def test_a_folder_or_a_file_that_may_not_be_written(self):
        # Root may write anywhere, and another user may not reach the build.
        user = {"user": 65534} if os.geteuid() == 0 else {}
        program = shutil.copy(DSIRX, self.folder)
        self.write("out.html", "old")
        (self.folder / "out.html").chmod(0o444)
        before = self.files()
        for mode, commands in ((0o555, WRITERS.values()), (0o777, [WRITERS["out.html"]])):
            self.folder.chmod(mode)
            for arguments in commands:
                with self.subTest(arguments):
                    status, _, errors = self.finish(self.start([*arguments, "-q"], program, **user))
                    self.assertRegex(errors, r"^dsirx: \S+: cannot write: Permission denied\n")
                    self.assertEqual((status, self.files()), (2, before))

    def test_an_interrupt_leaves_the_old_file(self):
        self.write("out.pcapng", "old")
        before = self.files()
        for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
            process = self.start(["convert", "-", "-o", "out.pcapng"], stdin=subprocess.PIPE,
                                 preexec_fn=lambda: signal.signal(number, signal.SIG_DFL))
            while process.poll() is None and not list(self.folder.glob("*.part")):
                time.sleep(0.01)
            process.send_signal(number)
            process.wait()
            self.assertEqual((self.finish(process)[0], self.files()), (-number, before))

    def test_no_input_is_replaced(self):
        self.write("panel.ini", self.dsirx("panels", "generic").stdout)
        self.write("want.ppm", b"P6 1 1 255\nabc")
        (self.folder / "link").symlink_to("video.txt")
        os.link(self.folder / "video.txt", self.folder / "twin")
        before = self.files()
        for name in ("video.txt", "link", "twin", "panel.ini", "want.ppm"):
            self.assertIn("this is an input", self.refusal(
                "report", "video.txt", "--panel=panel.ini", "--expect-frame=want.ppm", "-o", name))
        self.assertEqual(self.files(), before)

    def test_nor_a_scripts_picture_or_a_file_of_an_export(self):
        self.dsirx("frames", "video.txt", "-o", ".")
        self.write("again.txt", "write 21\nvideo frame-0000.png\n")
        link = Link()
        link.lp(short(0x05, 0x11))
        self.write_wires(analyzer_csv(link, 10_000), "digital_0.bin", "digital_1.bin")
        before = self.files()
        self.assertIn("this is an input", self.refusal("frames", "again.txt", "-o", "."))
        self.assertIn("this is an input", self.refusal("encode", ".", "-o", "digital_1.bin"))
        self.assertEqual(self.files(), before)

    def test_standard_output_by_its_name_is_appended_to(self):
        self.write("log", "before\n")
        with open(self.folder / "log", "ab") as log:
            self.finish(self.start(["report", "video.txt", "-o", "/proc/self/fd/1"], stdout=log))
        self.assertRegex(self.files()["log"], rb"(?is)^before\n<!doctype html>.*</html>\n$")

    def test_a_replaced_file_keeps_its_link_and_its_permissions(self):
        self.write("real.hex", "old")
        self.write("real.hex.1.part", "of another run")
        (self.folder / "real.hex").chmod(0o600)
        (self.folder / "out.hex").symlink_to("real.hex")
        self.dsirx("encode", "-", "-o", "out.hex", stdin="exit_sleep_mode\n")
        self.assertTrue((self.folder / "out.hex").is_symlink())
        self.assertEqual((self.folder / "real.hex").stat().st_mode & 0o777, 0o600)
        self.assertEqual(self.files()["real.hex"], b"LP 05 11 00 36\n")
        self.assertEqual(self.files()["real.hex.1.part"], b"of another run")


@unittest.skipUnless(built("FAIL_ALLOCATION"), "it needs glibc's own allocator")
class Memory(FaultTest):
    def attempt(self, arguments, **variables):
        before = set(self.files())
        process = self.start(arguments, stdin=subprocess.PIPE, env={
            **os.environ, "LD_PRELOAD": built("FAIL_ALLOCATION"), **variables})
        output, errors = process.communicate(b"06 0A 00 3F\nBTA\n")
        written = {name: content for name, content in self.files().items() if name not in before}
        for name in written:
            (self.folder / name).unlink()
        return process.returncode, output, written, errors.decode()

    def fail_each_allocation(self, *arguments):
        status, output, written, errors = self.attempt(arguments)
        self.assertIn(status, (0, 1), errors)
        refusals = 0
        for number in range(1, int(errors.splitlines()[-1]) + 1):
            result = self.attempt(arguments, FAIL_AT=str(number))
            with self.subTest(arguments, number=number):
                if result[0] == 2:
                    refusals += 1
                    self.assertRegex(result[3], r"(?i)dsirx: .*(out of|allocate) memory.*\n$")
                    self.assertLessEqual(result[2].items(), written.items())
                else:
                    self.assertEqual(result[:3], (status, output, written), result[3])
        self.assertGreater(refusals, 0)

    def test_every_command(self):
        self.write("panel.ini", self.dsirx("panels", "jd9165").stdout)
        self.dsirx("encode", "-", "--fault=crc=zero", "-o", "link.vcd.gz",
                   stdin="mode 4x2\nmemory bars\n")
        self.dsirx("frames", "link.vcd.gz", "-o", "want")
        for arguments in (*WRITERS.values(), ["respond"], ["info", "link.vcd.gz"],
                          ["report", "link.vcd.gz", "-o", "out.html"],
                          ["decode", "link.vcd.gz", "--panel=panel.ini", "--format=linux"],
                          ["check", "link.vcd.gz", "--expect-frame=want/frame-0000.png"],
                          ["diff", "link.vcd.gz", "video.txt"]):
            self.fail_each_allocation(*arguments)

    def test_every_kind_of_input(self):
        link = Link()
        link.lp(short(0x05, 0x11))
        link.lp(long(0x39, b"\xB0\x01\x02"))
        levels = analyzer_csv(link, 10_000)
        rows = [row.split(",") for row in levels.splitlines()[1:]]
        self.write("levels.csv.gz", gzip.compress(levels.encode("utf-16")))
        self.write("volts.csv", "Time,A,B\n" + "".join(
            f"{t},{int(p) * 1.2},{int(n) * 1.2}\n" for t, p, n in rows))
        self.write_wires(levels, "d0p.csv", "d0n.csv")
        self.write_session("levels.sr", bytes(int(p) | int(n) << 1 for _, p, n in rows))
        for name, code in (("panel.c", "linux"), ("panel.dts", "qcom")):
            self.write(name, self.dsirx("decode", "levels.csv.gz", "--format", code).stdout)
        for files in (["levels.csv.gz"], ["volts.csv"], ["d0p.csv", "d0n.csv"], ["levels.sr"],
                      ["panel.c"], ["panel.dts"], [ROOT / "tests/cli/traces/version-1.pcapng.gz"]):
            self.fail_each_allocation("decode", *files)


@unittest.skipUnless(os.path.exists("/usr/share/i18n/locales/tr_TR"), "locales are not installed")
class Locale(FaultTest):
    def test_a_decimal_comma_and_a_dotless_i_change_nothing(self):
        subprocess.run(["localedef", "-i", "tr_TR", "-f", "ISO-8859-9", self.folder / "tr"],
                       check=True)
        turkish = {**os.environ, "LOCPATH": str(self.folder), "LC_ALL": "tr"}
        self.assertEqual(subprocess.check_output(["locale", "decimal_point"], env=turkish), b",\n")
        self.write("init.txt", "EXIT_SLEEP_MODE\nWAIT 1.5MS\nHS WRITE 29\n")
        self.dsirx("encode", "init.txt", "--fault=hs-trail=30.5ns", "-o", "link.csv")
        for program, arguments in ((built("CHECK_FILE"), ["init.txt"]),
                                   (built("CHECK_FILE"), ["link.csv"]),
                                   (DSIRX, ["check", "link.csv", "--format=json"]),
                                   (DSIRX, ["info", "link.csv"])):
            plain = self.finish(self.start(arguments, program, env={**os.environ, "LC_ALL": "C"}))
            self.assertRegex(plain[1], rb"\d\.\d")
            self.assertEqual(self.finish(self.start(arguments, program, env=turkish)), plain)
