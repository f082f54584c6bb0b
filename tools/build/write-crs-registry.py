"""Writes engine/geometry/crs/registry.json from the database of PROJ. Needs pyproj; run it again to take up a later release.

engine/geometry/crs/registry.ts describes the rows.
"""

import json
import math
import re
import sqlite3
import warnings
from pathlib import Path

import numpy
import pyproj
from pyproj import CRS
from pyproj.enums import PJType
from pyproj.transformer import TransformerGroup

TARGET = Path(__file__).parents[2] / "engine/geometry/crs/registry.json"
KINDS = [PJType.GEOGRAPHIC_2D_CRS, PJType.PROJECTED_CRS, PJType.GEOGRAPHIC_3D_CRS, PJType.COMPOUND_CRS]
ARC_SECOND = math.radians(1 / 3600)
NEGLIGIBLE_METRES = 5
WGS84, ETRS89 = 4326, 4258
# Esri's few codes below this could be taken for EPSG's.
FIRST_ESRI_CODE = 32768

database = sqlite3.connect(Path(pyproj.datadir.get_data_dir()) / "proj.db")


def tidy(value: float, digits: int = 10) -> float:
    rounded = round(float(value), digits)
    return int(rounded) if rounded.is_integer() else rounded


def helmert(pipeline: str, meridian: float) -> list[float] | None:
    """A pipeline's steps as one shift of seven parameters, position vector convention. None if it is no such shift."""
    if re.search("grid|geogoffset|deformation|horner|tinshift|affine|molodensky", pipeline):
        return None
    total = numpy.zeros(7)
    # A correction of all longitudes comes as another prime meridian, and is a rotation about the polar axis.
    if corrected := re.search(r"\+pm=(-?[\d.]+)", pipeline):
        total[5] = (float(corrected[1]) - meridian) * 3600
    for step in pipeline.split("+step"):
        if not re.search("proj=(helmert|molobadekas)", step):
            continue
        given = dict(re.findall(r"\+(\w+)=(\S+)", step))
        shift = numpy.array([float(given.get(key, 0)) for key in ["x", "y", "z", "rx", "ry", "rz", "s"]])
        if given.get("convention") == "coordinate_frame":
            shift[3:6] *= -1
        pivot = numpy.array([float(given.get(key, 0)) for key in ["px", "py", "pz"]])
        shift[:3] -= numpy.cross(shift[3:6] * ARC_SECOND, pivot) + shift[6] * 1e-6 * pivot
        total += -shift if "+inv" in step else shift
    return [tidy(value, 5) for value in (total if total[3:].round(5).any() else total[:3])]


def shifts_of(geographic: CRS, meridian: float, target: int) -> list[list]:
    """The most accurate first and then the most local, which is how PROJ chooses."""
    found = []
    for operation in TransformerGroup(geographic, target).transformers:
        shift = helmert(operation.to_proj4() or "grid", meridian)
        if shift is None or not operation.area_of_use or "ballpark" in operation.description.lower():
            continue
        west, south, east, north = box = [tidy(edge, 2) for edge in operation.area_of_use.bounds]
        accuracy = operation.accuracy if operation.accuracy >= 0 else math.inf
        found.append((accuracy, ((east - west) % 360 or 360) * (north - south), box, shift))
    shifts: list[list] = []
    for *_, box, shift in sorted(found):
        if all(box != other for other, _ in shifts):
            shifts.append([box, shift])
    return shifts


def datum_row(geographic: CRS) -> list:
    name = geographic.datum.name.removesuffix(" ensemble")
    aliases = database.execute(
        """SELECT DISTINCT alt_name FROM alias_name JOIN geodetic_datum USING (auth_name, code)
           WHERE table_name = 'geodetic_datum' AND name IN (?1, ?1 || ' ensemble') ORDER BY 1""",
        [name],
    )
    ellipsoid, prime = geographic.ellipsoid, geographic.prime_meridian
    meridian = tidy(math.degrees(prime.longitude * prime.unit_conversion_factor))
    is_modern = abs(ellipsoid.semi_major_metre - 6378137) < 1
    shifts = shifts_of(geographic, meridian, WGS84)
    if not shifts and not is_modern:
        # Some old datums are tied only to ETRS89, which is within a metre or so of WGS 84.
        shifts = shifts_of(geographic, meridian, ETRS89)
    is_centred = all(max(map(abs, shift[:3])) < NEGLIGIBLE_METRES for _, shift in shifts)
    return [
        [name, *(alias for (alias,) in aliases)],
        geographic.name,
        [ellipsoid.name, tidy(ellipsoid.semi_major_metre, 5), tidy(ellipsoid.inverse_flattening)],
        meridian,
        [] if is_modern and is_centred else shifts,
    ]


def in_base_unit(parameter) -> float:
    value = parameter.value * parameter.unit_conversion_factor
    return tidy(math.degrees(value), 12) if parameter.unit_category == "angular" else tidy(value)


def code_of(authority: str, code: str) -> int:
    return int(code) if authority == "EPSG" else 0


def position(rows: list, row: object) -> int:
    if row not in rows:
        rows.append(row)
    return rows.index(row)


def build() -> dict[str, list]:
    tables: dict[str, list] = {key: [] for key in ["datums", "methods", "axes", "systems", "synonyms"]}
    datum_names: list[str] = []
    listed = [
        entry
        for authority in ["EPSG", "ESRI"]
        for kind in KINDS
        for entry in pyproj.database.query_crs_info(authority, kind, allow_deprecated=True)
        if entry.code.isdigit() and (authority == "EPSG" or int(entry.code) >= FIRST_ESRI_CODE)
    ]
    for entry in sorted(listed, key=lambda entry: (entry.deprecated, entry.auth_name, int(entry.code))):
        crs = CRS.from_authority(entry.auth_name, entry.code)
        if not crs.ellipsoid or not 6.3e6 < crs.ellipsoid.semi_major_metre < 6.4e6:
            continue
        if len(crs.axis_info) > 2:
            flat = (crs.sub_crs_list[0] if crs.is_compound else crs.to_2d()).to_authority()
            if flat and flat[1].isdigit():
                tables["synonyms"].append([int(entry.code), int(flat[1])])
            continue
        datum = position(datum_names, crs.datum.name.removesuffix(" ensemble"))
        if datum == len(tables["datums"]):
            tables["datums"].append(datum_row(crs.geodetic_crs))
        axes = position(tables["axes"], crs.to_json_dict()["coordinate_system"]["axis"])
        row = [int(entry.code), crs.name, datum, axes]
        if crs.is_projected:
            conversion = crs.coordinate_operation
            parameters = [[each.name, code_of(each.auth_name, each.code)] for each in conversion.params]
            method = [conversion.method_name, code_of(conversion.method_auth_name, conversion.method_code), parameters]
            row += [position(tables["methods"], method), *map(in_base_unit, conversion.params)]
        tables["systems"].append(row)
    return tables


def write(tables: dict[str, list]) -> None:
    version = dict(database.execute("SELECT key, value FROM metadata"))
    source = (
        f"Derived from the database of PROJ {pyproj.proj_version_str} (MIT licence), which holds the EPSG Dataset "
        f"{version['EPSG.VERSION']} of {version['EPSG.DATE']}, owned by IOGP and used under its terms of use, and "
        f"Esri's definitions from {version['ESRI.VERSION']} (Apache 2.0). Units and shifts are converted: "
        "this is not the EPSG Dataset."
    )
    parts = [f'"source":{json.dumps(source)}']
    for key, rows in tables.items():
        lines = ",\n".join(json.dumps(row, separators=(",", ":")) for row in rows)
        parts.append(f'"{key}":[\n{lines}\n]')
    TARGET.write_text("{" + ",\n".join(parts) + "}\n")


if __name__ == "__main__":
    # pyproj warns of each grid that is not installed.
    warnings.simplefilter("ignore")
    write(build())
