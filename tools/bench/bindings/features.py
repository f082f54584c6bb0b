"""Times each job from frames. The argument is a folder that suites/features.ts has filled."""

import json
import os
import sys
import time
import warnings
from pathlib import Path

import geopandas
import pandas

import maxp

os.chdir(sys.argv[1])
warnings.simplefilter("ignore", maxp.MaxpWarning)
tracts = geopandas.read_file("map.geojson")


def with_frames(options):
    for name in options.keys() & {"centers", "assignments"}:
        options[name] = pandas.read_csv(options[name], dtype={"id": str})
    if "records" in options:
        cases, people = (pandas.read_csv(name, dtype={"tract": str}) for name in ("cases.csv", "people.csv"))
        options["records"] = [{"cases": cases}, people]
    return options


times = {}
maxp.regionalize(tracts[:1], id="GEOID", min={"population": 0})
for name, job in json.loads(Path("jobs.json").read_text()).items():
    options = with_frames(job)
    start = time.perf_counter()
    result = (maxp.publish if "assignments" in options else maxp.regionalize)(tracts, **options)
    call = time.perf_counter() - start
    result.save(f"Python/{name}")
    times[name] = {"call": call, "saved": time.perf_counter() - start}
Path(os.environ["BENCH_USAGE_FILE"]).write_text(json.dumps({"times": times}))
