# SPDX-License-Identifier: GPL-2.0-only
"""The schemas and the overlays."""

import re
import shutil
import subprocess

import pytest

from model.formats import CHIPS
from rig import build
from rig.archive import Suite, for_host
from rig.build import OVERLAYS
from rig.host import CACHE, DRIVER, RIG, ROOT, cached, digest, need, run
from rig.kernels import UML, source
from rig.wiring import ON_GPIO, ON_SPI, ON_SPI_CS, gpio

from ..ctl.fake import WIRES
from ..data import GLASSES
from ..overlays import with_parameters

pytestmark = pytest.mark.further

SCHEMAS = sorted((ROOT / "dt-bindings").glob("*.yaml"))
BINDINGS = "Documentation/devicetree/bindings"
BASE = ('/dts-v1/; / { model = "m"; compatible = "c"; #address-cells = <1>; #size-cells = <1>; };' +
        (RIG / "board.dtsi").read_text())


def with_dt_schema(*command):
    """Debian 13 has it in its backports only."""
    need("yamllint", "python3-jsonschema", "python3-libfdt", "python3-rfc3987",
         "python3-ruamel.yaml", "python3-pkg-resources")
    suite = Suite(for_host(("bookworm", "trixie-backports")))
    root = CACHE / f"dt-schema-{suite.name}"
    with cached(root, suite.name) as stale:
        if stale:
            suite.unpack(root, "dt-schema")
    return run(["env", f"PATH={root}/usr/bin:/usr/bin:/bin",
                f"PYTHONPATH={root}/usr/lib/python3/dist-packages", *command])


@pytest.fixture(scope="session")
def checked():
    """A kernel tree that suits this dt-schema, with ours in it, after make dt_binding_check."""
    original = source(for_host(("6.1", "6.12")))
    work = CACHE / f"bindings-{original.name}"
    with cached(work, digest(*SCHEMAS)) as stale:
        if stale:
            shutil.rmtree(work / "linux", ignore_errors=True)
            run(["cp", "-al", original, work / "linux"])
            for schema in SCHEMAS:
                shutil.copy(schema, work / "linux" / BINDINGS / "auxdisplay")
            (work / "output").write_text(with_dt_schema(
                "make", "-C", work / "linux", f"O={work}/out", "dt_binding_check",
                "DT_SCHEMA_FILES=auxdisplay/onnn,"))
    return work


def complaints(checked, tmp_path, tree):
    (tmp_path / "tree.dtb").write_bytes(tree)
    return with_dt_schema("dt-validate", "-l", "auxdisplay/onnn,", "-s",
                          checked / "out" / BINDINGS / "processed-schema.json",
                          tmp_path / "tree.dtb")


def validate_overlays(checked, tmp_path, sources):
    (tmp_path / "tree.dtb").write_bytes(build.dtc(BASE, "-@"))
    for path in sources:
        assert run(["dtc", "-@", "-O", "dtb", "-o", tmp_path / "one.dtbo", path]) == ""
        run(["fdtoverlay", "-i", tmp_path / "tree.dtb", "-o", tmp_path / "tree.dtb",
             tmp_path / "one.dtbo"])
    return complaints(checked, tmp_path, (tmp_path / "tree.dtb").read_bytes())


def test_dt_binding_check(checked):
    """Its tools can find fault and still exit with 0, so read what they said."""
    lines = (checked / "output").read_text().splitlines()
    for schema in (schema for schema in SCHEMAS if "\nexamples:" in schema.read_text()):
        assert any(re.match(rf"  DTC(_CHK| \[C\]) .*{schema.stem}", line) for line in lines)
    assert [line for line in lines if re.match(r"(?!  DT[A-Z_]+ ).*onnn,(lc758|ccb)", line)] == []


@pytest.mark.parametrize("path", sorted(OVERLAYS.iterdir()), ids=lambda path: path.stem)
def test_the_example_overlays(checked, tmp_path, path):
    assert validate_overlays(checked, tmp_path, [path]) == ""

    pins = {pin: 40 + n for n, pin in enumerate(
        re.findall(r"\t(\w+)-gpios =", build.decompile(build.dtc(path.read_text()))))}
    (tmp_path / "moved.dtbo").write_bytes(with_parameters(build.dtc(path.read_text()), pins))
    moved = re.findall(r"(\w+)-gpios = <0x\w+ (\w+)", run(["dtc", "-q", tmp_path / "moved.dtbo"]))
    assert {pin: int(number, 16) for pin, number in moved} == pins


def test_the_tools_overlays(checked, tmp_path):
    lines = ["--cl", "11", "--di", "10"]
    commands = [[*lines, "--chip", chip] for chip in CHIPS]
    commands += [[*lines, glass] for glass in sorted(GLASSES.iterdir())]
    commands += [[*lines, "--chip", "lc75847", "--retain-state-shutdown"],
                 [*lines, "--chip=lc75847", "--contrast=0", "--frame-rate=99", "--refresh=1000",
                  "--full-updates=0", "--bus-frequency=1000", "--oscillator=19000", "--bias=2"],
                 [*lines, "--chip=lc75890", "--num-ports=2", "--pwm"],
                 [*lines, "--chip=lc75853", "--do=9", "--autorepeat", "--wakeup-source"],
                 ["--chip", "lc75883", "--spi", "1", "--do", "5", "--keycodes", "1,0,2"]]
    for n, command in enumerate(commands):
        (tmp_path / f"{n}.dts").write_bytes(subprocess.check_output(
            [build.tool(UML), "overlay", "--label", f"n{n}", "--ce", str(30 + n), *command]))
    assert validate_overlays(checked, tmp_path, tmp_path.glob("*.dts")) == ""


# What the wiring, the chip or the glass gives, and what needs another node
NO_SETTINGS = """compatible firmware-name reg spi-max-frequency spi-cpha spi-cpol spi-cs-high
    ce-gpios cl-gpios di-gpios do-gpios inh-gpios reset-gpios vdd-supply vlcd-supply clocks
    gpio-controller #gpio-cells gpio-line-names #clock-cells clock-output-names onnn,pwm-channels
    onnn,dots leds""".split()


def test_the_table_of_settings_agrees_with_the_binding():
    need("python3-ruamel.yaml")
    from ruamel.yaml import YAML

    binding = YAML(typ="safe").load(ROOT / "dt-bindings/onnn,lc758xx.yaml")["properties"]
    table = (DRIVER / "pure/settings.c").read_text()
    assert set(re.findall(r'"(.*)", LC758XX_IS_', table)) == {
        name for name, schema in binding.items() if schema is not False} - set(NO_SETTINGS)

    for option, name in (("bus-frequency", "onnn,bus-frequency-hz"), ("refresh", "onnn,refresh-ms"),
                         ("full-updates", "onnn,full-updates")):
        limits = binding[name].get("enum") or [binding[name].get("minimum", 0),
                                               binding[name]["maximum"]]
        said = subprocess.run([build.tool(UML), "overlay", "--chip=lc75847", *WIRES,
                               f"--{option}=x"], capture_output=True, text=True).stderr
        assert "from {} to {},".format(*limits) in said


def test_the_limits(checked, tmp_path):
    cell = "digits { #address-cells = <1>; #size-cells = <0>; digit@0 { reg = <0>; %s }; };"
    icon = "leds { #address-cells = <1>; #size-cells = <0>; led@0 { reg = <%d>; }; };"
    pairs = [   # what passes, and what must not
        ("lc75847", "onnn,duty = <3>;", "onnn,duty = <8>;"),
        ("lc75878", "onnn,duty = <10>;", "onnn,duty = <4>;"),
        ("lc75808", f"onnn,duty = <8>; do-gpios = {gpio(9)};", "onnn,duty = <9>;"),
        ("lc75808", "onnn,default-contrast = <11>;", "onnn,key-scan-lines = <5>;"),
        ("lc75874", 'firmware-name = "a.bin"; onnn,duty = <2>;', "onnn,duty = <2>;"),
        ("lc75890", "onnn,duty = <1>;", "onnn,duty = <3>;"),
        ("lc7582", "onnn,duty = <1>;", "onnn,duty = <4>;"),
        ("nju6432", "onnn,duty = <2>;", "onnn,bias = <2>;"),
        ("lc75823", "onnn,duty = <3>;", "onnn,num-ports = <1>;"),
        ("lc75827", "onnn,num-ports = <12>;", "onnn,num-ports = <13>;"),
        ("lc75874", "onnn,num-ports = <8>;", "onnn,num-ports = <9>;"),
        ("lc75854", "onnn,num-ports = <2>;", "onnn,num-ports = <1>;"),
        ("lc75847", "onnn,default-contrast = <6>;", "onnn,default-contrast = <7>;"),
        ("lc75878", "onnn,default-contrast = <11>;", "onnn,default-contrast = <12>;"),
        ("lc75879", "onnn,bias = <3>;", "onnn,bias = <2>;"),
        ("lc75826", "onnn,bias = <2>;", "onnn,frame-rate-hz = <100>;"),
        ("lc75847", "onnn,oscillator-hz = <76000>;", "onnn,oscillator-hz = <76001>;"),
        ("lc75824", "onnn,refresh-ms = <3600000>;", "onnn,refresh-ms = <3600001>;"),
        ("lc75824", "onnn,full-updates = <1>;", "onnn,full-updates = <2>;"),
        ("lc75824", "onnn,bus-frequency-hz = <3125000>;", "onnn,bus-frequency-hz = <3125001>;"),
        ("lc75890", "onnn,num-ports = <1>; #pwm-cells = <3>;", "#pwm-cells = <3>;"),
        ("lc75878", "gpio-controller; #gpio-cells = <2>;", "#clock-cells = <0>;"),
        ("lc75879", "", "onnn,num-ports = <0>; gpio-controller; #gpio-cells = <2>;"),
        ("lc75883", f"do-gpios = {gpio(9)}; linux,keycodes = <1 2>;", "linux,keycodes = <1 2>;"),
        ("lc75847", "", f"do-gpios = {gpio(9)};"),
        ("lc75853", "", f"inh-gpios = {gpio(9)};"),
        ("lc75847", "retain-state-shutdown;", "retain-state-shutdown; clocks = <&gpio>;"),
        ("lc75847", 'label = "x";', "onnn,unknown = <1>;"),
        ("lc75847", cell % "segments = <1 2 3 4 5 6 7>;", cell % "segments = <1 2 3 4 5 6 7 8>;"),
        ("lc75847", icon % 1, icon % 0),
        ("lc75847", (icon % 1).replace("<1>; };", "<1>, <2>; };"), icon % 731),
        ("lc75847", *((cell % "segments = <1 2 3 4 5 6 7>;").replace("digits", name)
                      for name in ("digits-clock", "digits_clock"))),
        ("lc75847", icon % 1, (icon % 1).replace("reg", "retain-state-shutdown; reg")),
        ("lc75853", f"do-gpios = {gpio(9)};", f"do-gpios = {gpio(9)}; poll-interval = <5>;"),
        ("lc75890", "onnn,num-ports = <2>; #pwm-cells = <3>; onnn,pwm-channels = <0 0>;",
         "onnn,num-ports = <2>; onnn,pwm-channels = <0 0>;"),
    ]
    nodes = [ON_GPIO.node(chip, body, f"{kind}{n}") for n, (chip, *bodies) in enumerate(pairs)
             for kind, body in zip(("good", "bad"), bodies)]
    nodes += [ON_SPI.node("lc75847", "", "good-spi"), ON_SPI_CS.node("lc75847", "", "good-cs"),
              *(ON_GPIO.node(chip, body, name).replace('= "onnn', '= "princeton,pt6523", "onnn')
                for chip, body, name in (("lc75823", "", "good-pt"), ("lc75824", "", "bad103"),
                                         ("lc75823", "onnn,duty = <4>;", "bad104"))),
              ON_SPI.node("lc75847", "spi-cpol;", "bad100"),
              ON_SPI.node("lc75847", f"cl-gpios = {gpio(9)};", "bad101"),
              ON_SPI_CS.node("lc75847", "", "bad102").replace("spi-cs-high;", "")]
    tree = build.dtc(BASE + re.sub(r"[\w-]+: ", "", "".join(nodes)))
    named = set(re.findall(r"tree.dtb: ([\w-]+)", complaints(checked, tmp_path, tree)))
    assert named == {f"bad{n}" for n in (*range(len(pairs)), *range(100, 105))}


def test_a_display_needs_lines_unless_it_is_on_a_bus(checked, tmp_path):
    lines = " ".join(f"{pin}-gpios = {gpio(n)};" for n, pin in enumerate(("ce", "cl", "di")))
    tree = build.dtc(BASE + f"""/ {{ display {{ compatible = "onnn,lc75847"; }};
        box {{ display-ce {{ compatible = "njr,nju6432"; ce-gpios = {gpio(9)}; }}; }};
        ccb {{ compatible = "onnn,ccb-gpio"; {lines}
            display-shared {{ compatible = "onnn,lc75847"; }}; }}; }};""")
    said = complaints(checked, tmp_path, tree)
    assert set(re.findall(r"tree.dtb: \S+ (display[\w-]*):", said)) == {"display", "display-ce"}
    assert "ccb:" not in said and "display-shared:" not in said
