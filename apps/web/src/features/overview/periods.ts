/** How many days ahead the timeline can look. */
export const PERIODS = [30, 90, 365];
