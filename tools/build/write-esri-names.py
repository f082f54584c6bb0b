"""Writes engine/geometry/crs/esri-names.json: what ArcGIS calls each system and datum. Needs pyproj.

Run it after write-crs-registry.py, whose systems it names.
"""

import json
import re
from collections import Counter, defaultdict
from pathlib import Path

import pyproj
from pyproj import CRS
from pyproj.exceptions import CRSError

FOLDER = Path(__file__).parents[2] / "engine/geometry/crs"
FIRST_ESRI_CODE = 32768


def in_esri_words(code: int) -> str:
    try:
        authority = "EPSG" if code < FIRST_ESRI_CODE or code == 900913 else "ESRI"
        return CRS.from_authority(authority, code).to_wkt("WKT1_ESRI")
    except CRSError:
        return ""


def build() -> dict[str, dict[str, str]]:
    registry = json.loads((FOLDER / "registry.json").read_text())
    by_datum: dict[str, Counter[str]] = defaultdict(Counter)
    projected: dict[str, str] = {}
    for code, _, datum, *_ in registry["systems"]:
        wkt = in_esri_words(code)
        if geographic := re.search(r"GEOGCS\[.*?UNIT\[.*?\]\]", wkt):
            by_datum[registry["datums"][datum][0][0]][geographic[0]] += 1
        if name := re.match(r'PROJCS\["(.*?)"', wkt):
            projected[str(code)] = name[1]
    # A few datums have several systems of longitude and latitude.
    commonest = {datum: counts.most_common(1)[0][0] for datum, counts in by_datum.items()}
    # PROJ leaves the EPSG name of a datum on another meridian, where Esri has that of the datum on Greenwich.
    for datum, wkt in commonest.items():
        on_greenwich = re.search(r'DATUM\["D_.*?"', commonest.get(datum.rpartition(" (")[0], ""))
        if on_greenwich:
            commonest[datum] = re.sub(r'DATUM\["(?!D_).*?"', on_greenwich[0], wkt)
    return {"geographic": commonest, "projected": projected}


if __name__ == "__main__":
    source = f"Esri's names (Apache 2.0), from the database of PROJ {pyproj.proj_version_str} (MIT licence)."
    text = json.dumps({"source": source, **build()}, indent=0, separators=(",", ":"))
    (FOLDER / "esri-names.json").write_text(text + "\n")
