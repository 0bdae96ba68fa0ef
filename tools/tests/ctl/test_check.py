# SPDX-License-Identifier: GPL-2.0-only
"""check"""

import re

import pytest

from ..data import shared
from .fake import answer, next_question

LC75890 = {
    "blank": 0, "power_save": 0, "blink": "20", "blink_period_ms": 2000, "num_ports": 2,
    "blink_period_ms_available": "500 2000", "frame_rate_hz": 65, "ports": "0x3",
    "frame_rate_hz_available": "65 98",
}


def converse(lcd, *args, failing=(), watch=None):
    """Says yes to all but the failing steps. Returns what each step did, and the report."""
    seen = {}
    with lcd.start("check", *args) as process:
        while lines := next_question(process):
            title = lines[-3].split("] ")[1]
            seen[title] = watch() if watch else (lcd.lit, lcd.attributes())
            answer(process, "n looks odd" if title in failing else "y")
        report = process.stdout.read()
    assert process.returncode == (3 if failing else 0)
    return seen, report


def add_pwm(lcd):
    chip = lcd.dir / "device/pwm/pwmchip3"
    files = [f"pwm{n}/{name}" for n in (0, 1) for name in ("period", "duty_cycle", "enable")]
    for name in ["export", "unexport", *files]:
        (chip / name).parent.mkdir(parents=True, exist_ok=True)
        (chip / name).touch()
    return chip


def boundaries(seen):
    return [lit for title, (lit, _) in seen.items() if title.startswith("frame")]


def test_frame_ends_agree_with_the_reference(display, tmp_path):
    formats = re.findall(r"^format (lc\d+) (\S+).*\n((?:  .*\n)+)",
                         shared("frames.txt").read_text(), re.M)
    assert len(formats) == 18
    lcd = display("lc75878", segments=730, blank=0, power_save=0)
    lcd.node(".", **{"onnn,key-scan-lines": 4})
    for model, duty, frames in formats:
        (lcd.dir / "model").write_text(model)
        (lcd.dir / "duty").write_text(duty)
        ends = [{int(d)} for pair in re.findall(r"  D(\d+)-(\d+)", frames) for d in pair]
        assert boundaries(converse(lcd)[0]) == ends, (model, duty)


def test_frame_ends_avoid_ports_and_the_clock(display):
    lcd = display("lc75890", num_ports=12)
    lcd.node(".", clocks=1)
    assert boundaries(converse(lcd)[0]) == [{49}, {96}, {97}, {144}]


def test_each_step_sets_its_own_field_alone(display):
    lcd = display("lc75890", **LC75890)
    lcd.lit = {30}
    before = lcd.attributes()
    seen, report = converse(lcd)
    base = {**before, "blink": ""}
    changes = {title: dict(state.items() - base.items()) for title, (_, state) in seen.items()}
    assert {title: change for title, change in changes.items() if change} == {
        "SC": {"blank": "1"}, "BU": {"power_save": "1"}, "FC, 98 Hz": {"frame_rate_hz": "98"},
        "BD3": {"blink": "3"}, "BD37": {"blink": "37"}, "BF, 2000 ms": {"blink": "3-37"},
        "BF, 500 ms": {"blink": "3-37", "blink_period_ms": "500"},
        "port P1": {"ports": "0x2"}, "port P2": {"ports": "0x1"},
    }
    assert seen["all on"][0] == set(range(9, 149)) and not seen["all off"][0]
    assert "20 ok, 0 failed, 0 skipped, 0 not run" in report
    assert (lcd.attributes(), lcd.lit) == (before, {30})


def test_bias_and_contrast(display):
    lcd = display(bias="1/3", contrast=1, max_contrast=2)
    seen, _ = converse(lcd, watch=lambda: [lcd.attributes()[n] for n in ("bias", "contrast")])
    assert list(seen.values())[-4:] == [["1/3", "1"], ["1/3", "2"], ["1/3", "1"], ["1/3", "0"]]
    assert [title for title in seen if "bias" in title] == ["DR, 1/3 bias"]
    assert {bias for bias, _ in seen.values()} == {"1/3"}
    assert lcd.attributes()["contrast"] == "1"


@pytest.mark.parametrize("model, attributes, step, lines", [
    ("lc75827", {}, "frame 2, last segment", "frame 2, frame 3"),
    ("lc75827", {"duty": "1/3"}, "frame 1, first segment", "frame 1"),
    ("lc75878", {"blank": 0}, "SC", "frame 6"),
    ("lc75879", {"layout_evidence": "inferred"}, "DN", "frame 1"),
    ("lc75879", {"layout": "lc75879-full", "contrast": 0, "max_contrast": 0},
     "CT, contrast 0", "frame 2"),
    ("lc75879", {"layout": "lc75879-full", "num_ports": 1}, "PWM on P1, 195 Hz",
     "frame 1, frame 2, frame 3"),
    ("lc75890", {"duty": "static"}, "frame 1, last segment", "frame 1"),
    ("lc75890", LC75890, "BD37", "frame 4"),
    ("lc75890", LC75890, "port P2", "frame 5"),
])
def test_a_failed_step_names_the_table_line(display, model, attributes, step, lines):
    lcd = display(model, **attributes)
    add_pwm(lcd)
    _, report = converse(lcd, failing=[step])
    assert f"FAILED  {step}\n           remark: looks odd\n" in report
    assert re.findall("correct: (.*)", report) == [lines]


def test_pwm_is_started_and_given_back(display):
    lcd = display("lc75890", **LC75890)
    chip = add_pwm(lcd)

    def channel():
        names = ("export", "pwm1/period", "pwm1/duty_cycle", "pwm1/enable", "unexport")
        return [(chip / name).read_text().strip() for name in names]

    seen, _ = converse(lcd, watch=channel)
    assert seen["PWM on P2, 195 Hz"] == ["1", "5120000", "960000", "1", "0"]
    assert channel()[3:] == ["0", "1"]


def test_pwm_follows_the_channels_and_the_oscillator_of_the_node(display):
    lcd = display("lc75890", **LC75890)
    lcd.node(".", **{"onnn,pwm-channels": [1, 0], "onnn,oscillator-hz": 256000})
    chip = add_pwm(lcd)
    seen, _ = converse(lcd, watch=lambda: [(chip / name).read_text().strip() for name in (
        "export", "pwm1/period", "pwm1/duty_cycle")])
    assert seen["PWM on P1, 166 Hz"] == ["1", "6000000", "1125000"]
    assert seen["PWM on P1, 1000 Hz"] == ["1", "1000000", "828125"]


def test_what_another_program_sets_meanwhile_stays(display):
    lcd = display("lc75890", **LC75890)
    converse(lcd, "--skip-ports", watch=lambda: (lcd.dir / "ports").write_text("0x1\n"))
    assert lcd.attributes()["ports"] == "0x1"


def test_skip_ports(display):
    lcd = display("lc75890", **LC75890)
    add_pwm(lcd)
    assert list(converse(lcd, "--skip-ports")[0])[-1] == "BF, 2000 ms"


def test_a_refused_setting_skips_its_step(display):
    lcd = display(num_ports=1)
    (lcd.dir / "ports").mkdir()
    assert "skipped port P1\n           remark: cannot set ports" in converse(lcd)[1]


@pytest.mark.parametrize("typed, status, summary", [
    ("Y\nskip\nq\ny\n", 4, "1 ok, 0 failed, 1 skipped, 4 not run"),
    ("y\n", 4, "1 ok, 0 failed, 0 skipped, 5 not run"),
    ("s\n" * 6, 4, "0 ok, 0 failed, 6 skipped, 0 not run"),
    ("y\nno idea\nNot sure\n?\n", 4, "1 ok, 0 failed, 3 skipped, 2 not run"),
    ("s\ny\ns\ns\ny\ny\n", 4, "0 ok, 0 failed, 6 skipped, 0 not run"),
    ("n\ny\ny\ny\nq\n", 3, "2 ok, 1 failed, 0 skipped, 3 not run"),
    ("No\n", 3, "0 ok, 1 failed, 0 skipped, 5 not run"),
    ("y\n\ny\n", 2, "1 ok, 0 failed, 0 skipped, 5 not run"),
])
def test_stopping_early_still_reports(display, typed, status, summary):
    assert summary in display("lc75823", blank=0, power_save=0).run("check", stdin=typed,
                                                                    status=status).stdout


def test_a_dark_glass_ends_the_run_at_once(display):
    done = display().run("check", stdin="n\nn\n" + "y\n" * 20, status=3)
    assert "0 ok, 1 failed, 0 skipped" in done.stdout and "[2/" not in done.stderr
    assert all(word in done.stderr
               for word in ("VDD", "INH", "level shifter", "wiring", "identify"))


def test_a_person_is_asked_again(display):
    status, report, _ = display().run_on_terminal("check", typed="maybe\n\ny\nq\n")
    assert status == 4 and "1 ok, 0 failed" in report
