export { runTrial as default } from './trials.js';
