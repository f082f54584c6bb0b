declare function loadJstat(): { gamma: { inv(probability: number, shape: number, scale: number): number } };
export = loadJstat;
