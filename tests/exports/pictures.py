"""Views with awkward names, and reading an SVG as a person would: against its axes."""

import re
from urllib.parse import urlencode

import numpy as np
from lxml import etree

HOSTILE = "</script><b>A</b> & #let x =1+1"
ENGLISH = [
    *(f"{level} fertility and {way} borders" for level in ("High", "Low") for way in ("open", "closed")),
    "REPLACEMENT FERTILITY, MORE WOMEN AT WORK, AND MORE MIGRANTS",
    HOSTILE,
]
JAPANESE = [
    f"出生率が回復する場合の推計{ending}" for ending in ("", "・甲", "・乙", "・丙", "の比較", "、" + "長" * 46)
]
_LEVERS = ("tfr=2@2035", "tfr=2@2035;migration=none", "tfr=1", "tfr=1;migration=none", "tfr=2.1@2050", "e0=95")
_SIZES = {"K": 1e3, "M": 1e6, "%": 1}


def pins(names):
    return urlencode([("pin", f"{name}|{levers}") for name, levers in zip(names, _LEVERS, strict=True)])


def parsed(svg):
    return etree.fromstring(svg.replace(b' xmlns="http://www.w3.org/2000/svg"', b"", 1))


def texts(node):
    return ["".join(text.itertext()).strip() for text in node.iter("text")]


def outlines(path):
    """Each piece of a path as `[point, x or y]`."""
    pieces = []
    for command, numbers in re.findall(r"([Mlhv])([^Mlhvz]*)", path.get("d")):
        step = list(map(float, re.findall(r"-?[\d.]+", numbers)))
        if command == "M":
            pieces.append([])
        pieces[-1].append({"h": [*step, 0], "v": [0, *step]}.get(command, step))
    return [np.cumsum(piece, axis=0) for piece in pieces]


def scale(svg, axis):
    """From pixels to values, by an axis's printed labels."""
    pixels, values = [], []
    for label in svg.findall(f".//g[@class='axis-{axis}']/text"):
        if number := re.fullmatch(r"(-?[\d.]+)([KM%]?)", label.text.replace("−", "-").replace(",", "")):
            middle = float(label.get("y")) - 0.35 * float(label.get("font-size"))
            pixels.append(float(label.get("x")) if axis.startswith("x") else middle)
            values.append(float(number[1]) * _SIZES.get(number[2], 1))
    return np.polynomial.Polynomial.fit(pixels, values, 1).convert()


def a_pixel_of(scale):
    return abs(scale(1) - scale(0))
