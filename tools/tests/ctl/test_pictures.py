# SPDX-License-Identifier: GPL-2.0-only
"""The files that image reads"""

import io
import struct
import zlib

import pytest
from PIL import Image

from .fake import BITMAPS, on_lc75878


@pytest.mark.parametrize("pbm", [
    b"P1\n9 2\n0 0 1 0 0 0 0 0 1\n0 0 0 0 1 0 1 0 0\n",
    b"\xef\xbb\xbfP1\r\n# by GIMP\r\n9 # wide\r\n2\r\n001000001000010100",
    b"P4\n9 2\n\x20\x80\x0a\x00",
    b"P4 9 2# comment\n\x20\xff\x0a\x7f",
])
def test_image_forms(display, tmp_path, pbm):
    lcd = display("lc75878")
    (tmp_path / "a.pbm").write_bytes(pbm)
    for arguments, stdin in ([], pbm), (["-"], pbm), ([tmp_path / "a.pbm"], b""):
        lcd.lit = {1, 600}
        lcd.run("image", *arguments, stdin=stdin)
        assert lcd.lit == on_lc75878({(2, 0), (8, 0), (4, 1), (6, 1)})


BAD_IMAGES = {
    "not a PBM": b"P5 1 1 255 x",
    "width and height": b"P1 0 1 ",
    "no pixels": b"P4 8 1",
    "end in row 2 of 2": b"P1 2 2 1 1 1",
    "end in row 1 of 1": b"P4 9 1 x",
    "pixel 2 of row 1": b"P1 2 1 1 2",
    "more data": b"P1 1 1 1 1",
    "do not fit the 75 x 8": b"P4 1 9 123456789",
    "limit of 256 x 64": b"P4 4294967297 1 x",
    "limit of 1024 KiB": b"P1 1 1 1" + b" " * 2**20,
}


@pytest.mark.parametrize("cause", BAD_IMAGES)
def test_a_bad_image_changes_nothing(display, cause):
    lcd = display("lc75878")
    lcd.lit = {5}
    assert cause in lcd.run("image", stdin=BAD_IMAGES[cause], status=2).stderr
    assert lcd.lit == {5}


def picture(kind, mode):
    """Black at two places. One more is black but transparent, where the mode can say so."""
    image = Image.new("RGBA", (9, 2), "white")
    image.putpixel((2, 0), (0, 0, 0, 255))
    image.putpixel((8, 1), (0, 0, 60, 255))
    image.putpixel((0, 0), (0, 0, 0, 0) if "A" in mode else (255, 255, 255, 255))
    file = io.BytesIO()
    image.convert(mode, dither=Image.Dither.NONE).save(file, kind)
    return file.getvalue()


@pytest.mark.parametrize("kind, mode", [
    *(("PNG", mode) for mode in ("1", "L", "LA", "P", "RGB", "RGBA")),
    *(("BMP", mode) for mode in ("1", "P", "RGB"))])
def test_png_and_bmp(display, kind, mode):
    lcd = display("lc75878")
    lcd.run("image", stdin=picture(kind, mode))
    assert lcd.lit == on_lc75878({(2, 0), (8, 1)})
    assert "damaged" in lcd.run("image", stdin=picture(kind, mode)[:-20], status=2).stderr
    assert lcd.lit == on_lc75878({(2, 0), (8, 1)})


@pytest.mark.parametrize("kind", BITMAPS)
def test_bmp_as_paint_programs_save_it(display, kind):
    lcd = display("lc75878")
    lcd.run("image", stdin=BITMAPS[kind])
    assert lcd.lit == on_lc75878({(1, 0), (0, 1)})


def saved(image, kind):
    file = io.BytesIO()
    image.save(file, kind)
    return file.getvalue()


@pytest.mark.parametrize("ground", [(0, 0, 0, 0), (255, 255, 255, 0)])
def test_a_white_drawing_on_nothing(display, ground):
    lcd, image = display("lc75878"), Image.new("RGBA", (9, 2), ground)
    image.putpixel((2, 1), (255, 255, 255, 255))
    lcd.run("image", stdin=saved(image, "PNG"))
    assert lcd.lit == on_lc75878({(2, 1)})


@pytest.mark.parametrize("kind", ["JPEG", "GIF"])
def test_another_kind_names_those_that_work(display, kind):
    said = display("lc75878").run("image", stdin=saved(Image.new("L", (9, 2)), kind), status=2)
    assert "PNG or BMP" in said.stderr


@pytest.mark.parametrize("side, cause", [(16000, "limit of 256 x 64"), (8, "damaged")])
def test_a_small_png_that_unpacks_to_much(display, side, cause):
    def chunk(body):
        return struct.pack(">I", len(body) - 4) + body + struct.pack(">I", zlib.crc32(body))

    lcd = display("lc75878")
    lcd.env["ASAN_OPTIONS"] = "max_allocation_size_mb=8"
    png = b"\x89PNG\r\n\x1a\n" + b"".join(map(chunk, (
        b"IHDR" + struct.pack(">IIB4x", side, side, 8),
        b"IDAT" + zlib.compress(bytes(20_000_000)), b"IEND")))
    assert cause in lcd.run("image", stdin=png, status=2).stderr
