"""HiGHS on a model file. usage: highs_peer.py lp|whole MODEL SECONDS

Prints alpha, whether it is proved, and the solver's own time, without that of building the model.
"""

import json
import sys
import time

import highspy
import numpy

Row = tuple[float, float, list[int], list[float]]


def run(model: dict, rows: list[Row], whole: bool, solver: str, limit: float) -> dict:
    highs = highspy.Highs()
    highs.silent()
    for option, value in {"solver": solver, "time_limit": limit, "mip_rel_gap": 0.0, "mip_abs_gap": 0.0}.items():
        highs.setOptionValue(option, value)
    shares, count = model["shares"], model["variables"]
    highs.addVars(count, numpy.zeros(count), numpy.array([1.0] * shares + [highspy.kHighsInf] * (count - shares)))
    for place, cost in enumerate(model["purchases"] or [1.0]):
        highs.changeColCost(shares + place, cost)
    if whole:
        integers = shares + len(model["purchases"])
        highs.changeColsIntegrality(integers, numpy.arange(integers), numpy.ones(integers, dtype=numpy.uint8))
    for low, high, columns, entries in rows:
        highs.addRow(low, high, len(columns), numpy.array(columns), numpy.array(entries))
    started = time.perf_counter()
    highs.run()
    seconds = time.perf_counter() - started
    alpha = highs.getObjectiveValue()
    proved = highs.getModelStatus() == highspy.HighsModelStatus.kOptimal
    return {"alpha": alpha if numpy.isfinite(alpha) else None, "proved": proved, "seconds": seconds}


def rows_of(model: dict, form: str) -> list[Row]:
    def row(entry: dict) -> Row:
        columns, entries = zip(*entry["terms"])
        return (entry["limit"] if entry["equal"] else -highspy.kHighsInf, entry["limit"], list(columns), list(entries))

    return [row(entry) for entry in model[form] + model["side_rows"]]


def fastest_lp(model: dict, limit: float) -> dict:
    """The best of two formulations and two algorithms, each the best of three runs."""
    results: list[dict] = []
    for form in ("running_sums", "plain"):
        rows = rows_of(model, form)
        for solver in ("simplex", "ipm"):
            for _ in range(3):
                result = run(model, rows, False, solver, min([limit] + [2 * done["seconds"] for done in results]))
                if not result["proved"]:
                    break
                results.append(result)
    return min(results, key=lambda done: done["seconds"], default=result)


def main() -> None:
    kind, path, limit = sys.argv[1], sys.argv[2], float(sys.argv[3])
    with open(path, encoding="utf-8") as file:
        model = json.load(file)
    print(json.dumps(fastest_lp(model, limit) if kind == "lp" else run(model, rows_of(model, "plain"), True, "choose", limit)))


main()
