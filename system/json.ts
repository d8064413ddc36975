/** As every JSON file is written. */
export const toJson = (value: unknown): string => `${JSON.stringify(value, null, 2)}\n`;
