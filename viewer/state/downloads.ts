export const DOWNLOADS: { label: string }[] = [];
export function download(..._: unknown[]): void {}
