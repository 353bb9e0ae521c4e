import type { Equipment, Site } from '../equipment.js';

/** The level 1 equipment of a site, if it has any. */
export const createLevel1: (site: Site) => Equipment | undefined = () => undefined;
