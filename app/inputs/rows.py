"""Pasted text, sorted into rows of data and lines to skip. The numbers are not interpreted yet."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

from app.inputs.cells import Cell, cell, loose_cells, pieces
from app.inputs.headers import Header, header_in
from app.inputs.numbers import Figure
from app.inputs.text import UnreadableError, plain, shown
from app.market.tenors import SP
from app.pricing import limits

MAX_CHARACTERS = 20_000
_HEADER_ADVICE = "Add a header, such as “Tenor Bid Ask”, to say which is which."


class RawRow(NamedTuple):
    line: int
    text: str
    label: Cell
    values: list[Cell]  # one, or bid and ask

    @property
    def figures(self) -> list[Figure]:
        return [figure for value in self.values for figure in value.figures]


class RawTable(NamedTuple):
    rows: list[RawRow]
    skipped: list[tuple[int, str]]
    titles: list[tuple[int, str]]  # the skipped lines and the header
    kind: str  # what the header calls the values
    named: bool  # whether a header picked the columns


@contextmanager
def on_line(number: int) -> Iterator[None]:
    try:
        yield
    except ValueError as error:
        raise UnreadableError(f"Line {number}: {error}") from error


def split_rows(text: str) -> RawTable:
    if len(text.replace("\r\n", "\n")) > MAX_CHARACTERS:
        raise UnreadableError(f"A table may have at most {MAX_CHARACTERS:,} characters.")
    rows: list[RawRow] = []
    skipped: list[tuple[int, str]] = []
    header: Header | None = None
    header_line, kind = (0, ""), ""
    for number, line in _lines(text):
        with on_line(number):
            cells = loose_cells(line)
            if not rows and _is_wording(cells) and (found := header_in(line)):
                if header:
                    skipped.append(header_line)
                header, header_line = found, (number, line.strip())
                kind = found.kind or (kind if kind != "rate" else "")
            elif not _looks_like_data(cells, started=bool(rows)):
                skipped.append((number, line.strip()))
            else:
                if header and header.is_title and not header.delimiter:
                    header = None
                found_rows = [_by_header(header, line, cells)] if header else _by_content(cells)
                rows += (RawRow(number, line, label, values) for label, values in found_rows)
        if len(rows) > limits.MAX_ROWS:
            raise UnreadableError(f"A table may have at most {limits.MAX_ROWS} rows.")
    if not rows:
        raise UnreadableError("No rows were found. Each needs a tenor or date and a number, such as 3M 47.4.")
    if not header:
        _check_columns(rows)
    return RawTable(rows, sorted(skipped), [*skipped, header_line], kind, header is not None)


def _lines(text: str) -> Iterator[tuple[int, str]]:
    """Numbered lines that hold something. A table on one line may start with its header."""
    lines = [(n, line) for n, line in enumerate(plain(text).splitlines(), 1) if re.search(r"\w", line)]
    if len(lines) == 1:
        number, line = lines[0]
        parts = line.split(";")
        if (
            len(parts) > 1
            and _is_wording(loose_cells(parts[0]))
            and any(c.is_label for c in loose_cells(parts[1]))
        ):
            return ((number, part) for part in parts if part.strip())
    return iter(lines)


def _is_wording(cells: list[Cell]) -> bool:
    return not any(each.figures or (each.is_label and each.tenor != SP) for each in cells)


def _looks_like_data(cells: list[Cell], started: bool) -> bool:
    """A tenor with a number, or a line of little but numbers, as opposed to a title or a footnote."""
    numbers = sum(bool(each.figures) for each in cells)
    prose = sum(not each.figures and not each.is_name and each.text[:1].isalpha() for each in cells)
    first = cells[0] if cells else Cell("")
    if first.tenor and first.tenor != SP and (numbers or prose <= 1):
        return bool(numbers) or not first.tenor.named or first.text.isupper()
    if first.is_date and not numbers:
        return started and prose <= 1
    if any(each.tenor and not each.tenor.named for each in cells):
        return bool(numbers) or prose < 1
    only_a_year = numbers == 1 and any(re.fullmatch(r"(19|20)\d\d", each.text) for each in cells)
    if re.match(r"\d+ ?[A-Za-z]{1,3}$", first.text):
        return True
    return (
        bool(numbers)
        and prose <= numbers
        and not only_a_year
        and (started or first.is_label or numbers > prose or _has_fraction(cells))
    )


def _has_fraction(cells: list[Cell]) -> bool:
    return any(figure.mark for each in cells for figure in each.figures) and not any(
        each.is_name for each in cells
    )


def _label(cells: list[Cell]) -> Cell:
    """A row's tenor, or else its date."""
    labels = [each for each in cells if each.tenor] or [each for each in cells if each.is_date]
    if not labels:
        first = next((each.text for each in cells if each.text), "")
        raise UnreadableError(f"no tenor or date was found in the row that starts {shown(first)}.")
    if len({each.tenor or each.text for each in labels}) > 1:
        raise UnreadableError(f"the row could be for {shown(labels[0].text)} or {shown(labels[1].text)}.")
    return labels[0]


def _by_header(header: Header, line: str, loose: list[Cell]) -> tuple[Cell, list[Cell]]:
    cells = list(map(cell, pieces(line, header.delimiter))) if header.delimiter else []
    while len(cells) > len(header.names) and not cells[-1].text:
        cells.pop()
    columns = dict(enumerate(cells))
    lined_up = any(each.is_label and i not in header.values for i, each in columns.items())
    if len(cells) != len(header.names) or not (lined_up or any("count" in roles for roles in header.roles)):
        columns, cells = _align(header, loose), loose
    if not any(each.tenor for each in cells):
        cells = _dated(header, columns) or cells
    label = _label(cells)
    values = [columns.get(index, Cell("")) for index in header.values]
    if label.tenor != SP:
        for index, value in zip(header.values, values, strict=True):
            if not value.figures or len(value.figures) * len(values) > 2:
                found = shown(value.text) if value.text else "nothing"
                raise UnreadableError(
                    f"a number was expected under {shown(header.names[index])}, not {found}."
                )
    return label, values


def _align(header: Header, cells: list[Cell]) -> dict[int, Cell]:
    """Match a row to its header with the names left out of both, since a name may be any number of words."""
    columns = [i for i, roles in enumerate(header.roles) if "label" not in roles and header.names[i]]
    values = [each for each in cells if not each.is_name]
    if len(columns) == len(values) + 1 and not header.roles[columns[0]] - {"count"} and cells[0].is_label:
        columns = columns[1:]  # the first heading is another word for the tenor
    if len(columns) != len(values) and not any(each.tenor == SP for each in cells):
        raise UnreadableError(f"the row has {len(values)} value(s) where the header has {len(columns)}.")
    return dict(zip(columns, values, strict=False))


def _dated(header: Header, columns: dict[int, Cell]) -> list[Cell]:
    """For a row without a tenor: its date under a heading for value dates, or its count of days or months."""
    for index, each in columns.items():
        if each.is_date and re.search("value|matur|settle|deliver|end|expir", header.names[index].lower()):
            return [each]
    if not any(each.is_date for each in columns.values()):
        for index, each in columns.items():
            if "count" in header.roles[index] and (
                unit := re.search("day|week|month|year", header.names[index].lower())
            ):
                return [cell(f"{each.text} {unit[0]}")]
    return []


def _by_content(cells: list[Cell]) -> Iterator[tuple[Cell, list[Cell]]]:
    """The rows in a line with no header: a new one starts at each tenor, or date, that follows a number."""
    by_tenor = any(each.tenor for each in cells)
    groups: list[list[Cell]] = [[]]
    for index, each in enumerate(cells):
        followed = index + 1 < len(cells) and not cells[index + 1].is_label
        starts = each.tenor or (each.is_date and (followed or not by_tenor))
        if starts and any(c.figures for c in groups[-1]) and any(c.is_label for c in groups[-1]):
            groups.append([])
        groups[-1].append(each)
    for group in groups:
        label, values = _label(group), [each for each in group if each.figures]
        for each in group[group.index(label) :]:
            if not each.figures and not each.is_name:
                raise UnreadableError(f"{shown(each.text)} is not a number.")
        if not values:
            raise UnreadableError(f"{shown(label.text)} has no number.")
        if sum(len(each.figures) for each in values) > 2:
            raise UnreadableError(f"{shown(label.text)} has more than two numbers. {_HEADER_ADVICE}")
        yield label, values


def _check_columns(rows: list[RawRow]) -> None:
    """With no header, a row short of a cell could have lost either side."""
    widest = max(rows, key=lambda row: len(row.values))
    for row in rows:
        if len(row.figures) < len(widest.values) and row.label.tenor != SP:
            with on_line(row.line):
                raise UnreadableError(
                    f"{shown(row.label.text)} has one number, but {shown(widest.label.text)} on line "
                    f"{widest.line} has two. Give every row a bid and an ask, or every row one figure."
                )
