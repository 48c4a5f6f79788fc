"""Times HiGHS at its best on a matrix game. Reads the payoffs from a JSON file, and prints JSON.

Each way of stating the game is tried with each of HiGHS's methods. Only the solving is timed, as CPU time.
After the file, a form and a method may be named, and then only those are tried.
"""

import json
import sys
import time
from pathlib import Path

import highspy
import numpy as np

SETTINGS = {
    "interior point": {"solver": "ipm", "presolve": "off"},
    "dual simplex": {"solver": "simplex", "simplex_strategy": 1, "presolve": "off"},
    "primal simplex": {"solver": "simplex", "simplex_strategy": 4, "presolve": "off"},
    "presolve": {"solver": "simplex", "simplex_strategy": 1, "presolve": "on"},
}
SECONDS = 10
# A run shorter than this is repeated, and the quickest counts.
SHORT = 0.05
# An answer is right if its gap is below this share of the payoffs in play.
GAP = 1e-6


def program(
    matrix: np.ndarray, costs: np.ndarray, lower: np.ndarray, row_bounds: np.ndarray
) -> highspy.HighsLp:
    lp = highspy.HighsLp()
    lp.num_row_, lp.num_col_ = matrix.shape
    lp.col_cost_ = costs
    lp.col_lower_ = lower
    lp.col_upper_ = np.full(len(costs), np.inf)
    lp.row_lower_, lp.row_upper_ = row_bounds
    columns, rows = np.nonzero(matrix.T)
    lp.a_matrix_.start_ = np.searchsorted(columns, np.arange(len(costs) + 1))
    lp.a_matrix_.index_ = rows
    lp.a_matrix_.value_ = matrix[rows, columns]
    return lp


def with_free_value(payoffs: np.ndarray) -> highspy.HighsLp:
    """The least v with Ay <= v and sum(y) = 1."""
    rows, columns = payoffs.shape
    matrix = np.block([[payoffs, -np.ones((rows, 1))], [np.ones((1, columns)), np.zeros((1, 1))]])
    row_bounds = np.array([[-np.inf] * rows + [1], [0] * rows + [1]])
    return program(matrix, np.append(np.zeros(columns), 1), np.append(np.zeros(columns), -np.inf), row_bounds)


def with_shift(payoffs: np.ndarray) -> highspy.HighsLp:
    """The most sum(w) with Aw <= 1, for A shifted to be positive."""
    rows, columns = payoffs.shape
    row_bounds = np.array([[-np.inf] * rows, [1] * rows])
    return program(payoffs - payoffs.min() + 1, -np.ones(columns), np.zeros(columns), row_bounds)


def is_right(payoffs: np.ndarray, solution: highspy.HighsSolution) -> bool:
    rows, columns = payoffs.shape
    x = np.maximum(-np.array(solution.row_dual[:rows]), 0)
    y = np.maximum(solution.col_value[:columns], 0)
    if not (x.sum() > 0 and y.sum() > 0):
        return False
    x /= x.sum()
    y /= y.sum()
    centred = payoffs - x @ payoffs @ y
    gap = (centred @ y).max() - (x @ centred).min()
    return bool(gap <= GAP * (x @ np.abs(centred) @ y) + 1e-15 * abs(x @ payoffs @ y))


def solve(lp: highspy.HighsLp, settings: dict, limit: float) -> tuple[float, highspy.HighsSolution]:
    highs = highspy.Highs()
    for name, value in {"output_flag": False, "threads": 1, **settings}.items():
        highs.setOptionValue(name, value)
    highs.passModel(lp)
    began = time.process_time()

    # HiGHS's own time limit goes by the clock, which a busy machine would distort.
    def stop_if_late(event: highspy.HighsCallbackEvent) -> None:
        if time.process_time() - began > limit:
            event.interrupt()

    if limit > SHORT:
        highs.cbSimplexInterrupt += stop_if_late
        highs.cbIpmInterrupt += stop_if_late
    highs.run()
    return time.process_time() - began, highs.getSolution()


FORMS = {"free value": with_free_value, "shift": with_shift}


def main(path: str, *chosen: str) -> None:
    payoffs = np.array(json.loads(Path(path).read_text()), dtype=float)
    best = {"seconds": SECONDS}
    for form in chosen[:1] or FORMS:
        lp = FORMS[form](payoffs)
        for method in chosen[1:] or SETTINGS:
            settings = SETTINGS[method]
            seconds, solution = solve(lp, settings, 1.2 * best["seconds"] + SHORT)
            if seconds > 1.2 * best["seconds"] + SHORT or not is_right(payoffs, solution):
                continue
            for _ in range(3 if seconds < SHORT else 1):
                seconds = min(seconds, solve(lp, settings, 0)[0])
            if seconds < best["seconds"]:
                best = {"seconds": seconds, "form": form, "method": method}
    print(json.dumps(best if "method" in best else {}))


if __name__ == "__main__":
    main(*sys.argv[1:])
