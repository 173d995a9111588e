"""SCIP on a model file. usage: scip_peer.py lp|whole MODEL SECONDS

Prints the objective, whether it is proved, and the solver's own time. An LP gets running sums.
"""

import json
import sys
import time

import pyscipopt


def solve(model: dict, whole: bool, limit: float) -> dict:
    scip = pyscipopt.Model()
    scip.hideOutput()
    scip.setParam("limits/time", limit)
    shares, costs = model["shares"], model["purchases"]
    variables = [scip.addVar(vtype="B" if whole else "C", ub=1) for _ in range(shares)]
    variables += [scip.addVar(vtype="I" if costs else "C", obj=cost) for cost in costs or [1.0]]
    variables += [scip.addVar() for _ in range(model["variables"] - len(variables))]
    for row in model["plain" if whole else "running_sums"] + model["side_rows"]:
        total = pyscipopt.quicksum(entry * variables[column] for column, entry in row["terms"])
        scip.addCons(total == row["limit"] if row["equal"] else total <= row["limit"])
    started = time.perf_counter()
    scip.optimize()
    seconds = time.perf_counter() - started
    return {"alpha": scip.getObjVal() if scip.getNSols() else None, "proved": scip.getStatus() == "optimal", "seconds": seconds}


with open(sys.argv[2], encoding="utf-8") as file:
    print(json.dumps(solve(json.load(file), sys.argv[1] == "whole", float(sys.argv[3]))))
