"""CP-SAT with 8 workers on a model file. usage: cpsat_peer.py whole MODEL SECONDS

It needs a process of its own, since ortools and highspy each bring their own HiGHS.
Prints null for a model that cannot be put in whole numbers.
"""

import json
import math
import sys

from ortools.sat.python import cp_model


def least_alpha(problem: cp_model.CpModel, forward: list, rows: list[dict]) -> int | None:
    """Alpha times a common multiple of the capacities is whole. Its term is each row's last. Gives that multiple."""
    common = math.lcm(*(int(-row["terms"][-1][1]) for row in rows))
    factors = [common // int(-row["terms"][-1][1]) for row in rows]
    most = max(factor * int(sum(abs(entry) for _, entry in row["terms"]) - row["limit"]) for factor, row in zip(factors, rows))
    if most >= 2**60:
        return None
    alpha = problem.new_int_var(0, most, "alpha")
    for factor, row in zip(factors, rows):
        load = sum(int(entry) * forward[column] for column, entry in row["terms"][:-1]) - int(row["limit"])
        problem.add(factor * load <= alpha)
    problem.minimize(alpha)
    return common


def least_cost(problem: cp_model.CpModel, forward: list, rows: list[dict], costs: list[float]) -> int:
    most = max(int(sum(abs(entry) for _, entry in row["terms"]) + abs(row["limit"])) for row in rows)
    counts = [problem.new_int_var(0, most, "") for _ in costs]
    variables = forward + counts
    for row in rows:
        problem.add(sum(int(entry) * variables[column] for column, entry in row["terms"]) <= int(row["limit"]))
    problem.minimize(sum(cost * count for cost, count in zip(costs, counts)))
    return 1


def in_whole_numbers(rows: list[dict]) -> list[dict] | None:
    """The rows times the least factor up to 100 that makes every figure whole."""
    figures = {figure for row in rows for figure in [row["limit"], *(entry for _, entry in row["terms"])]}
    factor = next((factor for factor in range(1, 101) if not any(factor * figure % 1 for figure in figures)), None)
    if factor is None:
        return None
    return [{"limit": factor * row["limit"], "terms": [(at, factor * entry) for at, entry in row["terms"]]} for row in rows]


def solve(model: dict, limit: float) -> dict | None:
    rows = in_whole_numbers(model["plain"])
    if rows is None:
        return None
    problem = cp_model.CpModel()
    forward = [problem.new_bool_var("") for _ in range(model["shares"])]
    costs = model["purchases"]
    scale = least_cost(problem, forward, rows, costs) if costs else least_alpha(problem, forward, rows)
    if scale is None:
        return None
    for row in model["side_rows"]:
        problem.add(sum(int(sign) * forward[column] for column, sign in row["terms"]) <= int(row["limit"]))
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 8
    solver.parameters.max_time_in_seconds = limit
    status = solver.solve(problem)
    found = status in (cp_model.OPTIMAL, cp_model.FEASIBLE)
    return {"alpha": solver.objective_value / scale if found else None, "proved": status == cp_model.OPTIMAL, "seconds": solver.wall_time}


with open(sys.argv[2], encoding="utf-8") as file:
    print(json.dumps(solve(json.load(file), float(sys.argv[3]))))
