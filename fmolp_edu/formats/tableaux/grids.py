"""From blocks of numbers to sheets: which number is in which column, and which line is which."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator, Sequence
from itertools import product
from typing import NamedTuple

from ...errors import FmolpError, quote
from .cells import Cell
from .scan import OBJECTIVE, Block, Head, Numbers
from .sheet import COST, VALUE, Z_COLUMN, Kind, Line, Sheet, bare, is_artificial, with_m_line

_KINDS = {
    r"\(?c[ji]?-(?:z[ji]?|yaj)\)?": Kind.C_MINUS_Z,
    r"\(?(?:z[ji]?|yaj)-c[ji]?\)?": Kind.Z_MINUS_C,
    "z[ji]|yaj": Kind.Z_J,
    "c[ji]": Kind.C_J,
}
_NOT_CHECKED = re.compile(r"ratios?|θ|theta|.*/.*")


class Layout(NamedTuple):
    """What the labels may leave open. The marker tries each, and keeps the one that fits."""

    skip: int = 0  # numbers between the label and the tableau proper: c_B, or the row's number
    rhs_left: bool = False
    top: bool = False
    z_before: int = 0  # columns for z, where there is no head to show them
    z_after: int = 0


def layouts() -> Iterator[Layout]:
    for skip, rhs_left, top, z in product(
        (0, 1, 2), (False, True), (False, True), ((0, 0), (1, 0), (0, 1))
    ):
        yield Layout(skip, rhs_left, top, *z)


def sheets_of(
    blocks: list[Block], layout: Layout, rows: int, variables: Sequence[str]
) -> Iterator[Sheet]:
    """`rows` counts the constraints. `variables` name the first columns if no head does."""
    if any(bare(line.label) == "yaj" for block in blocks for line in block.lines):
        yield from _revised(blocks)
        return
    head, has_heads = None, any(block.head for block in blocks)
    for block in blocks:
        head = block.head or head
        least = (
            sum(not is_artificial(name) for name in head.variables)
            if head
            else max(3, len(variables))
        )
        if not block.head and (
            len(block.lines) < 2 or (has_heads and not head) or len(block.lines[0].run) < least
        ):
            continue  # numbers of some other kind
        for k, lines in enumerate(_split(block.lines, rows)):
            names = head or _unheaded(lines, layout, variables)
            costs = block.costs if not k else None
            yield _sheet(names, costs, lines, layout, rows, is_own_head=bool(block.head and not k))


def _split(lines: list[Numbers], rows: int) -> list[list[Numbers]]:
    """Several tableaux may stand under one head, with or without empty lines between them."""
    pieces: list[list[Numbers]] = []
    for line in lines:
        if not pieces or (line.follows_gap and len(pieces[-1]) > rows):
            pieces.append([])
        pieces[-1].append(line)
    if len(pieces) > 1 and len(pieces[-1]) <= rows:
        pieces[-2:] = [pieces[-2] + pieces[-1]]
    return [part for piece in pieces for part in _in_equal_parts(piece, rows)]


def _in_equal_parts(lines: list[Numbers], rows: int) -> list[list[Numbers]]:
    """Tableaux that follow with no gap have the same lines, with the same labels for z."""
    marks = [bare(line.label) if _kind(line.label, ()) is not Kind.ROW else "" for line in lines]
    for size in range(rows + 1, min(rows + 4, len(lines) // 2 + 1)):
        if marks == marks[:size] * (len(lines) // size):
            return [lines[k : k + size] for k in range(0, len(lines), size)]
    return [lines]


def _kind(label: str, columns: Collection[str]) -> Kind | None:
    """By the label alone. None is a line of multiples of M, and whatever is unknown is a row."""
    name = bare(label)
    if name == "timesm":
        return None
    special = (kind for pattern, kind in _KINDS.items() if re.fullmatch(pattern, name))
    is_objective = OBJECTIVE.fullmatch(name) and not re.fullmatch(r"[rcw][1-9]", name)
    return (
        Kind.ROW if name in columns else next(special, Kind.OBJECTIVE if is_objective else Kind.ROW)
    )


def _unheaded(lines: list[Numbers], layout: Layout, variables: Sequence[str]) -> Head:
    count = (
        min(len(line.run) for line in lines) - layout.skip - layout.z_before - layout.z_after - 1
    )
    names = [*variables, *(f"#{k}" for k in range(len(variables) + 1, count + 1))]
    return Head([*["z"] * layout.z_before, *names, *["z"] * layout.z_after, "rhs"], names, [])


def _sheet(
    head: Head,
    costs: Numbers | None,
    lines: list[Numbers],
    layout: Layout,
    rows: int,
    is_own_head: bool,
) -> Sheet:
    place = lines[0].place
    lines = [line for line in lines if not _NOT_CHECKED.fullmatch(bare(line.label))]
    labels = [
        line.label or (line.after if _names_a_row(line.after, head) else "") for line in lines
    ]
    variables = [n for n in head.variables if not _heads_objective(n, head, labels)]
    kinds = _kinds(labels, variables, layout.top, rows)
    keys = _keys(head, variables, labels)
    if not is_own_head and lines:  # the artificial columns may have gone since the head was written
        missing = layout.skip + len(keys) + 1 - max(len(line.run) for line in lines)
        gone = [name for name in variables if is_artificial(name)][::-1][: max(missing, 0)]
        keys, variables = ([n for n in names if n not in gone] for names in (keys, variables))
    has_costs = any(re.fullmatch(r"c[bij]+", bare(word)) for word in head.words)
    read = (
        [
            Line(
                Kind.C_J,
                "c_j",
                _keyed(variables, costs.run[-len(variables) :] if layout.rhs_left else costs.run),
                costs.place,
            )
        ]
        if costs and len(costs.run) >= len(variables)
        else []
    )
    for line, label, kind in zip(lines, labels, kinds, strict=True):
        cells = _cells(line, kind, keys, layout, has_costs)
        if kind is None:
            read[-1:] = [with_m_line(above, cells) for above in read[-1:]]
        else:
            read.append(Line(kind, label, cells, line.place))
    return Sheet(variables, read, place, rhs_left=layout.rhs_left)


def _names_a_row(word: str, head: Head) -> bool:
    return bare(word) in map(bare, head.variables) or bare(word) in ("z", "w", "p")


def _heads_objective(name: str, head: Head, labels: list[str]) -> bool:
    """w is a slack in "u v w P", but phase I's own column if a row is labelled −w."""
    at_end = name in (head.variables[0], head.variables[-1])
    return at_end and bare(name) == "w" and "-w" in map(bare, labels)


def _keys(head: Head, variables: list[str], labels: list[str]) -> list[str]:
    """The variables, with any column for z in its place."""
    objectives = {"z", "p", "f", *(bare(label).lstrip("-") for label in labels if label)}
    return [
        word if word in variables else Z_COLUMN
        for word in head.words
        if word in variables or bare(word).lstrip("-") in objectives
    ]


def _kinds(
    labels: list[str], variables: Collection[str], top: bool, rows: int
) -> list[Kind | None]:
    """None is a line of multiples of M. Where the labels do not say, the place of a line does."""
    columns = {bare(name) for name in variables}
    kinds = {
        k: kind
        for k, label in enumerate(labels)
        if (kind := _kind(label, columns)) is not Kind.ROW or bare(label) in columns
    }
    unknown = [k for k in range(len(labels)) if k not in kinds]
    has_objective = bool(set(kinds.values()) - {Kind.ROW, Kind.C_J, None})
    needed = rows - list(kinds.values()).count(Kind.ROW)
    spare = min(len(unknown), max(len(unknown) - needed, not has_objective), 2)
    objective = unknown[:spare] if top else unknown[len(unknown) - spare :]
    kinds |= {k: Kind.OBJECTIVE if k in objective else Kind.ROW for k in unknown}
    # Beside c_j − z_j, a line called z is z_j. Alone, a line called z_j is the objective row.
    has_net = bool({Kind.C_MINUS_Z, Kind.Z_MINUS_C} & set(kinds.values()))
    old, new = (Kind.OBJECTIVE, Kind.Z_J) if has_net else (Kind.Z_J, Kind.OBJECTIVE)
    is_renamed = has_net or Kind.OBJECTIVE not in kinds.values()
    return [new if kinds[k] is old and is_renamed else kinds[k] for k in range(len(labels))]


def _cells(
    line: Numbers, kind: Kind | None, keys: list[str], layout: Layout, has_costs: bool
) -> list[tuple[str, Cell]]:
    run, whole = line.run, [VALUE, *keys] if layout.rhs_left else [*keys, VALUE]
    if kind is not Kind.ROW and len(run) < layout.skip + len(whole):
        # It has no c_B, and may have no value.
        whole = whole if len(run) >= len(whole) else keys
        run = run[-len(whole) :] if layout.rhs_left else run
    else:
        run = run[layout.skip :]
    if len(run) < len(whole):
        cause = f"this row has {len(run)} numbers where {len(whole)} are needed"
        cause += f"; {quote(line.after)} is not read as one" * bool(line.after)
        raise FmolpError(
            cause, "Give a number for every column, and the right-hand side.", line.place
        )
    costs = (
        [*line.before[-1:], *line.run[: layout.skip]][:1] if has_costs and kind is Kind.ROW else []
    )
    repeated = [(COST, cell) for cell in line.repeated if costs]
    return _keyed([COST], costs) + repeated + _keyed(whole, run)


def _keyed(keys: Sequence[str], cells: Sequence[Cell | None]) -> list[tuple[str, Cell]]:
    return [(key, cell) for key, cell in zip(keys, cells, strict=False) if cell is not None]


def _revised(blocks: list[Block]) -> Iterator[Sheet]:
    """The revised simplex, as we write it: B, then B⁻¹, the prices and the entering column."""
    iterations: list[list[Block]] = []
    for block in (block for block in blocks if block.head):
        if all(re.fullmatch(r"R\d+", line.label) for line in block.lines) or not iterations:
            iterations.append([])
        iterations[-1].append(block)
    for parts in iterations:
        lines: dict[tuple[str, bool], Line] = {}
        columns: dict[str, None] = {}
        rhs_left = False
        for block in parts:
            assert block.head
            words, names = block.head.words, block.head.variables
            columns |= dict.fromkeys(names)
            keys = [
                VALUE if word == "rhs" else word for word in words if word == "rhs" or word in names
            ]
            rhs_left |= keys[:1] == [VALUE]
            for line in (line for line in block.lines if line.label != "ratio"):
                is_y = "c_B" in words and not line.before
                kind = _kind(line.label, ()) if bare(line.label).endswith("j") else None
                kind = Kind.MATRIX if block is parts[0] else Kind.Z_J if is_y else kind or Kind.ROW
                cells = _keyed([COST], line.before) + _keyed(keys, line.run)
                known = lines.get((line.label, is_y), Line(kind, line.label, [], line.place))
                lines[line.label, is_y] = known._replace(cells=[*known.cells, *cells])
        sheet = Sheet(list(columns), list(lines.values()), parts[0].place, "revised", rhs_left)
        unpriced = [Line(Kind.C_MINUS_Z, "", [], sheet.place)]  # if every column is basic
        yield sheet if sheet.objectives else sheet._replace(lines=[*sheet.lines, *unpriced])
