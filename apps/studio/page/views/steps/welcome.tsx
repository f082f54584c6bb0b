import { count } from '../../../../../engine/index.js';
import { MOST_AREAS, MOST_FILE_BYTES } from '../../../limits.js';
import { downloadLicences } from '../../state/downloads.js';
import { EXAMPLES } from '../../state/form/examples.js';
import { openExample } from '../../state/files.js';
import { FileButton } from '../file-list.js';

export const Welcome = () => (
  <main class="welcome">
    <h2>Group small areas into regions</h2>
    <p class="lead">
      Say what a region must be, such as 16 cases or 20,000 people. maxp makes as many connected regions as
      that allows, and you adjust them on the map.
    </p>
    <div class="drop">
      <strong>Drop a map here, with any tables or records</strong>
      <FileButton isPrimary>Choose files</FileButton>
      <p class="hint">
        Maps: shapefile (zipped, or with its .dbf and .prj), GeoJSON, GeoPackage, GeoParquet, FlatGeobuf,
        TopoJSON.
        <br />
        Tables: CSV, Excel, data.census.gov downloads. Also a job, a result to update, or a saved project.
      </p>
    </div>
    <h3>Or open an example</h3>
    <div class="examples">
      {EXAMPLES.map((example) => (
        <button onClick={() => openExample(example)}>
          <strong>{example.title}</strong> <span class="hint">{example.about}</span>
        </button>
      ))}
    </div>
    <p class="hint">
      Nothing is uploaded, and nothing is stored in the browser. This page works offline, and the browser
      forbids it every request. It takes files of up to {MOST_FILE_BYTES / 1e6} MB and maps of up to{' '}
      {count(MOST_AREAS)} areas.{' '}
      <button class="link" onClick={downloadLicences}>
        Licences
      </button>
    </p>
  </main>
);
