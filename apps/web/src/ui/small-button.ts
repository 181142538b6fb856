/** The look of a button in a table's row or on a card. */
export const SMALL = { variant: 'default', size: 'compact-sm' };
