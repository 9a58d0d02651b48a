"""Checks of a table of points, and of the papers."""

import csv
import io
import os
import pathlib
from collections.abc import Iterable, Mapping
from typing import Any, Unpack, cast

from ._arguments import Case, Names, Number, Numbers, Path, case_fields, count, text, texts, warn
from ._errors import InputError
from ._native import call
from ._points import Points
from ._results import Result


class Check(Result):
    """A verdict for each row or claim. The last of its notes counts them."""

    @property
    def agrees(self) -> bool:
        """Whether the command would exit with 0."""
        return bool(self._data["agrees"])

    def __bool__(self) -> bool:
        return self.agrees


class TableCheck(Check):
    """Each row of a table with its `status`, and then the points that are `missing`."""

    _kind = "TableCheck"


class PaperCheck(Check):
    """Each claim of the papers with its `verdict`."""

    _kind = "PaperCheck"


def _csv_text(table: Any) -> str:
    if isinstance(table, Result):
        return table.to_text("csv")
    if hasattr(table, "to_csv"):
        return str(table.to_csv(index=False))
    if not isinstance(table, Iterable):
        raise InputError(f"table must be a path, text or rows, not {table!r}.")
    rows = list(table)
    out = io.StringIO()
    if rows and isinstance(rows[0], Mapping):
        writer = csv.DictWriter(out, list(rows[0]), extrasaction="ignore")
        writer.writeheader()
        writer.writerows(rows)
    else:
        out.writelines(text("a row of the table", row) + "\n" for row in rows)
    return out.getvalue()


def _with_own_case(table: object, case: Case) -> Case:
    """A result knows what its columns do not hold. Keywords come first."""
    own = table.case if isinstance(table, Points) else getattr(table, "attrs", {}).get("case", {})
    given = {name: value for name, value in case.items() if value is not None}
    names = ("coefficients", "frame", "family") + ("cell",) * ("pattern" not in given)
    return cast(Case, {name: value for name, value in own.items() if name in names} | given)


def verify(
    *papers: str,
    table: object = None,
    columns: Names | Iterable[int] | None = None,
    partial: bool = False,
    jobs: int = 1,
    **case: Unpack[Case],
) -> Check:
    """Recomputes the claims of the named papers, or of all; or checks a table of points against a case.

    >>> verify(table=[(0, -1)], pattern="regular", degree=1).agrees
    True

    `table` is a path, the text of a file, an array or list of points, a list of dictionaries, a DataFrame
    or a result of `points`, which brings its own case. `columns` names or numbers its coordinates, and
    `partial` allows missing points.
    """
    fields = case_fields(case if table is None else _with_own_case(table, case), needs_mesh=False)
    if table is None:
        if case or columns is not None or partial:
            raise InputError("these keywords describe a table of your own. Add table=, or remove them.")
        return PaperCheck(
            call("verify_papers", [text("a paper", each) for each in papers], count("jobs", jobs))
        )
    if papers:
        raise InputError("give either papers or a table, not both.")
    settings = texts(columns=columns) | {"partial": partial, "jobs": count("jobs", jobs)}
    if isinstance(table, os.PathLike) or (isinstance(table, str) and "\n" not in table):
        settings["table_file"] = text("table", table)
    else:
        settings["table_text"] = table if isinstance(table, str | bytes) else _csv_text(table)
    result = TableCheck(call("check_points", fields, settings))
    warn(result.notes[:-1])
    return result


def tables(*papers: str, output: Path = "results", jobs: int = 1) -> list[pathlib.Path]:
    """Regenerates the tables, figures and errata of the papers in a folder, and returns the paths."""
    names = [text("a paper", each) for each in papers]
    written = call("write_results", text("output", output), names, count("jobs", jobs))
    return [pathlib.Path(path) for path in written]


def atlas(
    *,
    output: Path = "site",
    pattern: Names | None = None,
    degree: Numbers | None = None,
    cell: Path | None = None,
    family: Names | Path | None = None,
    penalty: Number | None = None,
    wind: Numbers | None = None,
    jobs: int = 1,
) -> pathlib.Path:
    """Writes a static site of points and figures, and returns the path of its front page."""
    settings = texts(patterns=pattern, degrees=degree, cell_file=cell, families=family, penalty=penalty, wind=wind)
    settings["jobs"] = count("jobs", jobs)
    return pathlib.Path(call("write_atlas", text("output", output), settings)[-1])
