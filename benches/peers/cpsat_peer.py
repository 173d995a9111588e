"""CP-SAT with 8 workers on a model file. usage: cpsat_peer.py whole MODEL SECONDS

It needs a process of its own, since ortools and highspy each bring their own HiGHS.
Prints null for a model that is not in whole numbers.
"""

import json
import math
import sys

from ortools.sat.python import cp_model


def solve(model: dict, limit: float) -> dict | None:
    rows = model["plain"]
    if any(figure % 1 for row in rows for figure in [row["limit"], *(entry for _, entry in row["terms"])]):
        return None
    # Alpha times a common multiple of the capacities is whole. Its term is each row's last.
    common = math.lcm(*(int(-row["terms"][-1][1]) for row in rows))
    factors = [common // int(-row["terms"][-1][1]) for row in rows]
    most = max(factor * int(sum(abs(entry) for _, entry in row["terms"]) - row["limit"]) for factor, row in zip(factors, rows))
    if most >= 2**60:
        return None
    problem = cp_model.CpModel()
    forward = [problem.new_bool_var("") for _ in range(model["shares"])]
    alpha = problem.new_int_var(0, most, "alpha")
    for factor, row in zip(factors, rows):
        load = sum(int(entry) * forward[column] for column, entry in row["terms"][:-1]) - int(row["limit"])
        problem.add(factor * load <= alpha)
    if moves := model["moves"]:
        problem.add(sum(int(sign) * forward[column] for column, sign in moves["terms"]) <= int(moves["limit"]))
    problem.minimize(alpha)
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 8
    solver.parameters.max_time_in_seconds = limit
    status = solver.solve(problem)
    found = status in (cp_model.OPTIMAL, cp_model.FEASIBLE)
    return {"alpha": solver.objective_value / common if found else None, "proved": status == cp_model.OPTIMAL, "seconds": solver.wall_time}


with open(sys.argv[2], encoding="utf-8") as file:
    print(json.dumps(solve(json.load(file), float(sys.argv[3]))))
