/** One file's Adams County is another's adams. For text in lower case. */
export const KIND_OF_PLACE = /(?<=\S) (county|parish|borough|census area|municipio|municipality)$/;
