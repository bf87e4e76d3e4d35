const notYet = (_: unknown): Promise<void> => Promise.reject(new Error('Layouts are not in this build.'));
export const [openSites, openAreas, openDucts, openCosts, openCatalogue, openDropped] = Array<typeof notYet>(6).fill(notYet);
