export const MARK_PREFIX = 'keyturn-';

/**
 * The label on every object that an operation or a lease creates. It is used to find the object after a crash or a
 * lost response.
 */
export const markOf = (id: string): string => MARK_PREFIX + id;

const MARK = new RegExp(`^${MARK_PREFIX}([\\da-f]{8}(?:-[\\da-f]{4}){3}-[\\da-f]{12})$`);

/** The id that a name was made from, if it is a mark. */
export const idInMark = (name: string): string | undefined => MARK.exec(name)?.[1];
