"""Runs one peer on one case. The only argument is the job, as JSON; see run-peer.ts."""

import csv
import json
import os
import re
import resource
import sys
import time


def prepare_pygeoda(job, ids, column):
    import pygeoda

    weights = pygeoda.read_gal(job["gal"], ids)
    data = [column(name) for name in job["attrs"]]
    bound = column(job["floor"]["column"])
    solve = getattr(pygeoda, job["solver"].split(".")[1])
    options = {"iterations": 99, "cpu_threads": 2, "random_seed": job["seed"]}
    return lambda: solve(weights, data, bound, job["floor"]["value"], **options)["Clusters"]


def prepare_spopt(job, ids, column):
    import libpysal
    import numpy
    import pandas
    from spopt.region import MaxPHeuristic

    by_id = libpysal.io.open(job["gal"]).read().neighbors
    row_by_id = {area: row for row, area in enumerate(ids)}
    weights = libpysal.weights.W(
        {row_by_id[area]: [row_by_id[other] for other in by_id[area]] for area in ids}
    )
    frame = pandas.DataFrame({name: column(name) for name in job["attrs"]})
    frame = (frame - frame.mean()) / frame.std(ddof=0)
    frame["floor"] = column(job["floor"]["column"])
    numpy.random.seed(job["seed"])

    def solve():
        model = MaxPHeuristic(frame, weights, job["attrs"], "floor", job["floor"]["value"], top_n=2)
        model.solve()
        return model.labels_

    return solve


def peak_megabytes():
    """On Linux ru_maxrss starts from the parent's size. Elsewhere it is in bytes."""
    if not os.path.exists("/proc/self/status"):
        return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 2**20
    with open("/proc/self/status") as status:
        return int(re.search(r"VmHWM:\s*(\d+)", status.read())[1]) / 1024


def main(job):
    with open(job["table"], newline="") as table:
        header, *rows = csv.reader(table)
    ids = [row[0] for row in rows]
    prepare = prepare_spopt if job["solver"] == "spopt" else prepare_pygeoda
    solve = prepare(job, ids, lambda name: [float(row[header.index(name)]) for row in rows])
    start = time.perf_counter()
    labels = solve()
    seconds = time.perf_counter() - start
    with open(job["out"], "w", newline="") as out:
        csv.writer(out).writerows([("id", "region"), *zip(ids, labels, strict=True)])
    with open(os.environ["BENCH_USAGE_FILE"], "w") as usage:
        json.dump({"solver": seconds, "cpu": time.process_time(), "peakMb": peak_megabytes()}, usage)


main(json.loads(sys.argv[1]))
