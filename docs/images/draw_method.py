#!/usr/bin/env python3
"""Draw the two pictures of docs/method.md, beside this file.

usage: draw_method.py [RESULTS.json]

The plot needs the results of `benchmark_core --benchmark_filter=chain/ --benchmark_out=RESULTS.json`.
"""

import json
import math
import re
import sys
from pathlib import Path

INK, FAINT, MATCH = "#24292f", "#d0d7de", "#fdf3d3"
GREEN, PALE_GREEN, RED, BLUE = "#1a7f64", "#a9d3c6", "#c4402f", "#3b6fb6"


def label(x: float, y: float, words: str, anchor: str = "middle", colour: str = INK) -> str:
    return f'<text x="{x:.0f}" y="{y:.0f}" text-anchor="{anchor}" fill="{colour}">{words}</text>'


def stroke(path: str, colour: str, width: float = 1, dashes: str = "none") -> str:
    return f'<path d="{path}" fill="none" stroke="{colour}" stroke-width="{width}" stroke-dasharray="{dashes}"/>'


def save(name: str, width: int, height: int, shapes: list[str]) -> None:
    lines = [
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}" width="{width}" height="{height}"'
        ' font-family="Helvetica, Arial, sans-serif" font-size="14">',
        f'<rect width="{width}" height="{height}" fill="white"/>',
        *shapes,
        "</svg>\n",
    ]
    Path(__file__).with_name(name).write_text("\n".join(lines), encoding="utf-8")


def comb(text: str, query: str, cell: int) -> tuple[list[str], list[int]]:
    """Each seaweed's path, and the seaweed at the bottom of each column."""
    half = cell // 2
    paths = [f"M0 {row * cell + half}" for row in reversed(range(len(text)))]
    paths += [f"M{column * cell + half} 0" for column in range(len(query))]
    down = list(range(len(text), len(paths)))
    for row, symbol in enumerate(text):
        across = len(text) - 1 - row
        for column, letter in enumerate(query):
            if symbol == letter or across > down[column]:
                paths[across] += f"q{half} 0 {half} {half}"
                paths[down[column]] += f"q0 {half} {half} {half}"
                across, down[column] = down[column], across
            else:
                paths[across] += f"h{cell}"
                paths[down[column]] += f"v{cell}"
    return paths, down


def draw_seaweeds(text: str, query: str, begin: int, end: int) -> None:
    cell = 44
    width, height = cell * len(query), cell * len(text)
    paths, bottom = comb(text, query, cell)
    missed = [seaweed for seaweed in bottom[:end] if seaweed >= len(text) + begin]
    shapes = ['<g transform="translate(40 40)">']
    for row, symbol in enumerate(text):
        shapes.append(label(-18, (row + 0.5) * cell + 5, symbol))
        for column, letter in enumerate(query):
            fill = MATCH if symbol == letter else "none"
            place = f'x="{column * cell}" y="{row * cell}" width="{cell}" height="{cell}"'
            shapes.append(f'<rect {place} fill="{fill}" stroke="{FAINT}" stroke-width="0.5"/>')
    shapes += [label((column + 0.5) * cell, -12, letter) for column, letter in enumerate(query)]
    for seaweed, path in enumerate(paths):
        colour = RED if seaweed in missed else GREEN if seaweed >= len(text) else PALE_GREEN
        shapes.append(stroke(path, colour, 3.5 if seaweed in missed else 2))
    shapes += [stroke(f"M{column * cell} -30V{height + 14}", INK, 1, "4 3") for column in (begin, end)]
    count = f"{end - begin} columns − {len(missed)} red seaweeds = {end - begin - len(missed)}"
    shapes += [label((begin + end) * cell / 2, height + 34, f"LCS({text}, {query[begin:end]}) = {count}"), "</g>"]
    save("seaweeds.svg", width + 64, height + 92, shapes)


def read_times(results: Path) -> dict[tuple[str, int], dict[int, float]]:
    """CPU seconds of plain LCS, by kernel and longest candidate, and then by size."""
    times: dict[tuple[str, int], dict[int, float]] = {}
    for run in json.loads(results.read_text(encoding="utf-8"))["benchmarks"]:
        if name := re.fullmatch(r"chain/(\w+)/size:(\d+)/nu:1/longest:(\d+)", run["name"]):
            times.setdefault((name[1], int(name[3])), {})[int(name[2])] = run["cpu_time"] / 1000
    return times


def draw_times(times: dict[tuple[str, int], dict[int, float]]) -> None:
    def x(size: int) -> float:
        return 80 + 80 * math.log2(size / 1024)

    def y(seconds: float) -> float:
        return 380 - 60 * math.log10(seconds * 1000)

    shapes = [label(320, 430, "m = n = k"), label(70, 16, "CPU time", "end")]
    for power, words in enumerate(["1 ms", "10 ms", "0.1 s", "1 s", "10 s", "100 s"], start=-3):
        shapes += [stroke(f"M80 {y(10 ** power):.0f}H560", FAINT), label(70, y(10**power) + 5, words, "end")]
    shapes += [label(x(1024 << step), 404, f"{1024 << step:,}") for step in range(7)]
    series = [("sweep", 0), ("seaweed", 0), ("sweep", 300), ("seaweed", 300)]
    for place, (kernel, longest) in enumerate(series):
        colour, dashes = GREEN if kernel == "seaweed" else BLUE, "5 4" if longest else "none"
        points = [(x(size), y(seconds)) for size, seconds in sorted(times[kernel, longest].items())]
        shapes.append(stroke("M" + "L".join(f"{a:.1f} {b:.1f}" for a, b in points), colour, 2, dashes))
        shapes += [f'<circle cx="{a:.1f}" cy="{b:.1f}" r="3" fill="{colour}"/>' for a, b in points]
        lengths = f"up to {longest} long" if longest else "of any length"
        shapes.append(stroke(f"M100 {12 + 18 * place}h30", colour, 2, dashes))
        shapes.append(label(138, 17 + 18 * place, f"{kernel}, candidates {lengths}", "start"))
    save("kernel-times.svg", 600, 444, shapes)


if __name__ == "__main__":
    draw_seaweeds("GATTCA", "CGTACTGGATCA", 2, 9)
    if len(sys.argv) > 1:
        draw_times(read_times(Path(sys.argv[1])))
