/** The word for a kind of place, which one file has (adams county) and another lacks (adams). For text in lower case. */
export const KIND_OF_PLACE = /(?<=\S) (county|parish|borough|census area|municipio|municipality)$/;
