/** What projections and their parameters are called by EPSG, in WKT 1 and .prj files, and by proj4. */
import { spelling } from './system.js';

/** By EPSG's name: proj4's name, and then those of WKT 1, of which the first is the one to write. */
export const METHODS = new Map(
  Object.entries({
    'Albers Equal Area': ['aea', 'Albers_Conic_Equal_Area', 'Albers'],
    'American Polyconic': ['poly', 'Polyconic'],
    'Azimuthal Equidistant': ['aeqd', 'Azimuthal_Equidistant'],
    Bonne: ['bonne'],
    'Cassini-Soldner': ['cass', 'Cassini_Soldner', 'Cassini'],
    'Colombia Urban': ['col_urban', 'Colombia_Urban', 'IGAC_Plano_Cartesiano'],
    'Eckert VI': ['eck6', 'Eckert_VI'],
    'Equal Earth': ['eqearth', 'Equal_Earth'],
    'Equidistant Conic': ['eqdc', 'Equidistant_Conic'],
    'Equidistant Cylindrical': ['eqc', 'Equirectangular', 'Equidistant_Cylindrical_Ellipsoidal'],
    'Equidistant Cylindrical (Spherical)': ['eqc', 'Equirectangular', 'Plate_Carree'],
    'Hotine Oblique Mercator (variant A)': [
      'omerc +no_uoff',
      'Hotine_Oblique_Mercator',
      'Hotine_Oblique_Mercator_Azimuth_Natural_Origin',
      'Rectified_Skew_Orthomorphic_Natural_Origin',
    ],
    'Hotine Oblique Mercator (variant B)': [
      'omerc',
      'Hotine_Oblique_Mercator_Azimuth_Center',
      'Rectified_Skew_Orthomorphic_Center',
      'Oblique_Mercator',
      'Swiss_Oblique_Cylindrical',
    ],
    Krovak: ['krovak'],
    'Krovak (North Orientated)': ['krovak', 'Krovak'],
    'Krovak Modified': ['krovak'],
    'Krovak Modified (North Orientated)': ['krovak'],
    'Laborde Oblique Mercator': ['labrd', 'Laborde_Oblique_Mercator'],
    'Lambert Azimuthal Equal Area': ['laea', 'Lambert_Azimuthal_Equal_Area'],
    'Lambert Azimuthal Equal Area (Spherical)': ['laea'],
    'Lambert Conic Conformal (1SP)': ['lcc', 'Lambert_Conformal_Conic_1SP'],
    'Lambert Conic Conformal (1SP variant B)': ['lcc'],
    'Lambert Conic Conformal (2SP)': ['lcc', 'Lambert_Conformal_Conic_2SP'],
    'Lambert Conic Conformal (2SP Belgium)': ['lcc', 'Lambert_Conformal_Conic_2SP_Belgium'],
    'Lambert Conic Conformal (2SP Michigan)': ['lcc'],
    'Lambert Cylindrical Equal Area': ['cea', 'Cylindrical_Equal_Area', 'Behrmann'],
    'Lambert Cylindrical Equal Area (Spherical)': ['cea'],
    'Mercator (1SP) (Spherical)': ['merc'],
    'Mercator (variant A)': ['merc', 'Mercator_1SP'],
    'Mercator (variant B)': ['merc', 'Mercator_2SP'],
    'Miller Cylindrical': ['mill', 'Miller_Cylindrical'],
    'Modified Azimuthal Equidistant': ['aeqd'],
    Mollweide: ['moll'],
    'New Zealand Map Grid': ['nzmg', 'New_Zealand_Map_Grid'],
    'Oblique Stereographic': ['sterea', 'Oblique_Stereographic', 'Double_Stereographic'],
    'Orthographic (Spherical)': ['ortho', 'Orthographic'],
    'Polar Stereographic (variant A)': ['stere', 'Polar_Stereographic'],
    'Polar Stereographic (variant B)': [
      'stere',
      'Polar_Stereographic',
      'Stereographic_North_Pole',
      'Stereographic_South_Pole',
    ],
    'Popular Visualisation Pseudo Mercator': ['merc', 'Mercator_Auxiliary_Sphere'],
    Robinson: ['robin'],
    Sinusoidal: ['sinu'],
    Stereographic: ['stere'],
    'Transverse Mercator': ['tmerc', 'Transverse_Mercator', 'Gauss_Kruger', 'Transverse_Mercator_Complex'],
    'Transverse Mercator (South Orientated)': ['tmerc', 'Transverse_Mercator_South_Orientated'],
    'Van Der Grinten': ['vandg', 'VanDerGrinten', 'Van_der_Grinten_I'],
  }).map(([method, [proj4, ...wkt]]) => [method, { proj4, wkt }]),
);

export const WEB_MERCATOR = 'Popular Visualisation Pseudo Mercator';

/** By proj4's name: the pattern of a parameter's many names, its name in WKT 1, and what it measures. The first match counts. */
export const ROLES = {
  x_0: { names: /easting/, wkt: 'false_easting', unit: 'metre' },
  y_0: { names: /northing/, wkt: 'false_northing', unit: 'metre' },
  h_0: { names: /height/, wkt: 'height', unit: 'metre' },
  k_0: { names: /scal(e|ing)factor/, wkt: 'scale_factor', unit: 'unity' },
  lat_2: { names: /2ndstandard|standardparallel2/, wkt: 'standard_parallel_2', unit: 'degree' },
  lat_1: { names: /standardparallel/, wkt: 'standard_parallel_1', unit: 'degree' },
  alpha: { names: /azimuth|colatitude/, wkt: 'azimuth', unit: 'degree' },
  gamma: { names: /rectified|planerotation/, wkt: 'rectified_grid_angle', unit: 'degree' },
  lat_0: { names: /^latitudeof\D|centralparallel/, wkt: 'latitude_of_origin', unit: 'degree' },
  lon_0: { names: /^longitudeof\D|centralmeridian/, wkt: 'central_meridian', unit: 'degree' },
};

export type Role = keyof typeof ROLES;
export type ValueByRole = Partial<Record<Role, number>>;

export const roleOf = (name: string): Role | undefined =>
  (Object.keys(ROLES) as Role[]).find((role) => ROLES[role].names.test(spelling(name)));

export function unitOf(name: string): string {
  const role = roleOf(name);
  return role ? ROLES[role].unit : /itude|zone/i.test(name) ? 'degree' : 'unity';
}

export function valuesByRole(parameters: { name: string; value: number }[]): ValueByRole {
  const values: ValueByRole = {};
  for (const { name, value } of parameters) {
    const role = roleOf(name);
    if (role) values[role] = value;
  }
  return values;
}
