/** The coordinate systems that EPSG and Esri list. tools/build/write-crs-registry.py writes the data, and credits it. */
import data from './registry.json' with { type: 'json' };
import {
  type Axis,
  type Datum,
  isClose,
  type Projection,
  type Shift,
  spelling,
  type System,
} from './system.js';

type SystemRow = [
  code: number,
  name: string,
  datum: number,
  axes: number,
  method?: number,
  ...values: number[],
];

interface Registry {
  datums: [
    names: string[],
    geographicName: string,
    ellipsoid: Datum['ellipsoid'],
    meridian: number,
    shifts: Shift[],
  ][];
  methods: [name: string, code: number, parameters: [name: string, code: number][]][];
  axes: Axis[][];
  /** Current ones come before those that were withdrawn, and EPSG's before Esri's. */
  systems: SystemRow[];
  /** Systems with heights, each with the code of its horizontal part. */
  synonyms: [code: number, horizontal: number][];
}

const registry = data as unknown as Registry;

const datums = registry.datums.map(([[name], geographicName, ellipsoid, meridian, shifts]): Datum => ({
  name,
  geographicName,
  ellipsoid,
  meridian,
  shifts,
}));

function projectionAt(position: number, values: number[]): Projection {
  const [method, code, parameters] = registry.methods[position];
  return {
    method,
    code,
    parameters: parameters.map(([name, own], at) => ({ name, code: own, value: values[at] })),
  };
}

function systemFrom([code, name, datum, axes, method, ...values]: SystemRow): System {
  const projection = method === undefined ? undefined : projectionAt(method, values);
  return { name, code, datum: datums[datum], axes: registry.axes[axes], projection };
}

export function listedSystem(code: number): System | undefined {
  const horizontal = registry.synonyms.find(([other]) => other === code)?.[1] ?? code;
  const row = registry.systems.find(([other]) => other === horizontal);
  return row && systemFrom(row);
}

export const systemsOn = (datum: Datum): System[] =>
  registry.systems.filter((row) => datums[row[2]] === datum).map(systemFrom);

/** A method with its parameters, whose values are still to be given. */
export function listedMethod(name: string): Projection | undefined {
  const named = registry.methods.flatMap(([other], at) =>
    spelling(other) === spelling(name) ? projectionAt(at, []) : [],
  );
  return named.sort((a, b) => b.parameters.length - a.parameters.length).at(0);
}

/** Known by any of its names, if the ellipsoid agrees. Esri gives a datum one name, whatever its prime meridian. */
export function listedDatum({ name, ellipsoid: [, radius, flattening], meridian }: Datum): Datum | undefined {
  const wanted = spelling(name);
  const fits = ({ ellipsoid }: Datum) =>
    isClose(ellipsoid[1], radius, 1) && isClose(ellipsoid[2], flattening, 0.01);
  const named = datums.filter(
    (datum, at) => fits(datum) && registry.datums[at][0].some((other) => spelling(other) === wanted),
  );
  const base = named.find((datum) => spelling(datum.name) === wanted) ?? named.at(0);
  if (!base) return undefined;
  const variants = [
    base,
    ...named,
    ...datums.filter((datum) => datum.name.startsWith(`${base.name} (`) && fits(datum)),
  ];
  return variants.find((datum) => isClose(datum.meridian, meridian, 1e-6)) ?? { ...base, meridian };
}
