"""Times repeated calls of maxp and pygeoda. The argument is the job, as JSON; see suites/bindings.ts."""

import json
import os
import sys
import time

import geopandas
import libpysal
import pandas
import pygeoda

import maxp


def read_frame(job):
    """The map's polygons with the case's rows and columns."""
    shapes = geopandas.read_file(f"/vsigzip/{job['map']}" if job["map"].endswith(".gz") else job["map"])
    table = pandas.read_csv(job["table"], dtype={job["id"]: str})
    return geopandas.GeoDataFrame(table.merge(shapes[[job["id"], "geometry"]], validate="1:1"))


def read_weights(job, frame):
    by_id = libpysal.io.open(job["gal"]).read().neighbors
    row_by_id = {area: row for row, area in enumerate(frame[job["id"]])}
    return libpysal.weights.W(
        {row: [row_by_id[other] for other in by_id[area]] for area, row in row_by_id.items()}
    )


def prepare_maxp(job, frame):
    options = {"id": job["id"], "attrs": job["attrs"], "min": {job["floor"]["column"]: job["floor"]["value"]}}
    weights = read_weights(job, frame)
    return lambda seed: (
        maxp.regionalize(frame, neighbors=weights, effort="quick", seed=seed, **options).labels
    )


def prepare_pygeoda(job, frame):
    weights = pygeoda.read_gal(job["gal"], frame[job["id"]].tolist())
    data, bound = [frame[name].tolist() for name in job["attrs"]], frame[job["floor"]["column"]].tolist()
    given = weights, data, bound, job["floor"]["value"]
    return lambda seed: pygeoda.maxp_greedy(*given, iterations=99, cpu_threads=2, random_seed=seed)[
        "Clusters"
    ]


def main(job):
    frame = read_frame(job)
    times = {}
    for tool, prepare in ("maxp", prepare_maxp), ("pygeoda", prepare_pygeoda):
        solve, seconds = prepare(job, frame), []
        for seed in [job["seeds"][-1] + 1, *job["seeds"]]:
            start = time.perf_counter()
            labels = solve(seed)
            seconds.append(time.perf_counter() - start)
            assignments = pandas.DataFrame({"id": frame[job["id"]], "region": labels})
            assignments.to_csv(f"{job['out']}/{tool}-{seed}.csv", index=False)
        times[tool] = {"first": seconds[0], "later": seconds[1:]}
    with open(os.environ["BENCH_USAGE_FILE"], "w") as usage:
        json.dump(times, usage)


main(json.loads(sys.argv[1]))
