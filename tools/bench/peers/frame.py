"""Times one tool's call on a GeoDataFrame. The only argument is the job, as JSON; see suites/bindings.ts."""

import json
import os
import sys
import time

import geopandas
import libpysal
import numpy
import pandas


def read_frame(job):
    """The map's polygons with the case's rows and columns."""
    shapes = geopandas.read_file(f"/vsigzip/{job['map']}" if job["map"].endswith(".gz") else job["map"])
    if "gal" not in job:
        return shapes
    table = pandas.read_csv(job["table"], dtype={job["id"]: str})
    return geopandas.GeoDataFrame(table.merge(shapes[[job["id"], "geometry"]], validate="1:1"))


def read_weights(job, frame):
    by_id = libpysal.io.open(job["gal"]).read().neighbors
    row_by_id = {area: row for row, area in enumerate(frame[job["id"]])}
    return libpysal.weights.W(
        {row: [row_by_id[other] for other in by_id[area]] for area, row in row_by_id.items()}
    )


def prepare_maxp(job, frame):
    import maxp

    options = {"id": job["id"], "attrs": job["attrs"], "min": {job["floor"]["column"]: job["floor"]["value"]}}
    weights = read_weights(job, frame) if "gal" in job else None

    def solve():
        result = maxp.regionalize(frame, neighbors=weights, seed=job["seed"], **options)
        assert len(result.regions) == result.p
        return result.labels, {"inside": result.summary["timings"]["total"]}

    return solve


def prepare_spopt(job, frame):
    from spopt.region import MaxPHeuristic

    weights, values = read_weights(job, frame), frame[job["attrs"]]
    scaled = frame.assign(**(values - values.mean()) / values.std(ddof=0))
    numpy.random.seed(job["seed"])

    def solve():
        model = MaxPHeuristic(scaled, weights, job["attrs"], job["floor"]["column"], job["floor"]["value"])
        model.solve()
        return model.labels_, {}

    return solve


def prepare_pygeoda(job, frame):
    import pygeoda

    weights = pygeoda.read_gal(job["gal"], frame[job["id"]].tolist())
    method = getattr(pygeoda, job["tool"].split(".")[1])
    options = {"iterations": 99, "cpu_threads": 2, "random_seed": job["seed"]}
    data, bound = [frame[name].tolist() for name in job["attrs"]], frame[job["floor"]["column"]].tolist()
    return lambda: (method(weights, data, bound, job["floor"]["value"], **options)["Clusters"], {})


def main(job):
    frame = read_frame(job)
    if "copy" in job:
        frame.to_file(job["copy"])
    prepare = {"maxp": prepare_maxp, "spopt": prepare_spopt}.get(job["tool"], prepare_pygeoda)
    solve = prepare(job, frame)
    start, start_cpu = time.perf_counter(), time.process_time()
    labels, more = solve()
    seconds, cpu = time.perf_counter() - start, time.process_time() - start_cpu
    pandas.DataFrame({"id": frame[job["id"]], "region": labels}).to_csv(job["out"], index=False)
    with open(os.environ["BENCH_USAGE_FILE"], "w") as usage:
        json.dump({"call": seconds, "pythonCpu": cpu, **more}, usage)


main(json.loads(sys.argv[1]))
