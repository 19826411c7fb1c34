"""usage: python3 bench/cp_sat.py FILE SECONDS. Prints { value, proved }.

The model is that of models/formulation.md, with each row as an "at most one".
"""

import json
import sys
from pathlib import Path

from ortools.sat.python import cp_model

path, seconds = sys.argv[1:]
wheels, segments, *cells = map(int, Path(path).read_text().split())
positions = range(segments)

model = cp_model.CpModel()
is_open = [model.new_bool_var(f"y{position}") for position in positions]
for wheel in range(wheels):
    turns = [model.new_bool_var(f"x{wheel}_{rotation}") for rotation in positions]
    solids = [segment for segment in positions if cells[wheel * segments + segment] == 1]
    model.add_exactly_one(turns)
    if wheel == 0:
        model.add_bool_or([turns[0]])
    for position in positions:
        model.add_at_most_one([is_open[position], *(turns[(position - solid) % segments] for solid in solids)])
model.maximize(sum(is_open))

solver = cp_model.CpSolver()
solver.parameters.num_workers = 1
solver.parameters.max_time_in_seconds = float(seconds)
status = solver.solve(model)
claim = {"proved": status == cp_model.OPTIMAL}
if status in (cp_model.OPTIMAL, cp_model.FEASIBLE):
    claim["value"] = round(solver.objective_value)
print(json.dumps(claim))
