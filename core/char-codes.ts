// eslint-disable-next-line @typescript-eslint/unbound-method -- it is called with its text below
const { charCodeAt } = String.prototype;

/** For hot loops. V8 keeps texts in many forms, and is slow to find a method on them once it has seen five. */
export const codeAt = (text: string, index: number): number => charCodeAt.call(text, index);
