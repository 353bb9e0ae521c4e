// The notation that the packet and message tables are written in, and the object types that follow from it.
import type { OTHER_DATA, VariableKey } from './names.js';
import { SYSTEM_VERSIONS, X1, X2, type SystemVersion } from './versions.js';

export type Field = VariableKey | typeof OTHER_DATA | List | Condition;
export type Layout = readonly Field[];

export interface List<Key extends string = string, Fields extends Layout = Layout> {
  readonly key: Key;
  /** The versions in which the first element stands before N_ITER and is not counted by it. */
  readonly firstApartIn: readonly SystemVersion[];
  readonly element: Fields;
}

/** Fields that are present only in some versions, or only for some values of an earlier variable. */
export interface Condition<Fields extends Layout = Layout> {
  readonly versions: readonly SystemVersion[];
  readonly qualifier?: { readonly key: VariableKey; readonly holds: (raw: number) => boolean };
  readonly fields: Fields;
}

/** A list whose first element stands before N_ITER in the given versions only. */
export const firstApartIn = <Key extends string, const Fields extends Layout>(
  versions: readonly SystemVersion[],
  key: Key,
  ...element: Fields
): List<Key, Fields> => ({ key, firstApartIn: versions, element });

/** N_ITER, then that many elements. */
export const list = <Key extends string, const Fields extends Layout>(key: Key, ...element: Fields) =>
  firstApartIn([], key, ...element);

/** One element, N_ITER, then that many more. */
export const oneOrMore = <Key extends string, const Fields extends Layout>(key: Key, ...element: Fields) =>
  firstApartIn(SYSTEM_VERSIONS, key, ...element);

/** The qualifier is looked for in the same object, then in the one around it. */
export const when = <const Fields extends Layout>(
  key: VariableKey,
  test: number | ((raw: number) => boolean),
  ...fields: Fields
): Condition<Fields> => ({
  versions: SYSTEM_VERSIONS,
  qualifier: { key, holds: typeof test === 'number' ? (raw) => raw === test : test },
  fields,
});

export const notZero = (raw: number) => raw !== 0;
export const oneOrTwo = (raw: number) => raw === 1 || raw === 2;

export const x1 = <const Fields extends Layout>(...fields: Fields): Condition<Fields> => ({
  versions: X1,
  fields,
});
export const x2 = <const Fields extends Layout>(...fields: Fields): Condition<Fields> => ({
  versions: X2,
  fields,
});

export interface Definition<Fields extends Layout = Layout> {
  readonly name: string;
  readonly versions: readonly SystemVersion[];
  readonly fields: Fields;
}

export const defineIn = <const Fields extends Layout>(
  versions: readonly SystemVersion[],
  name: string,
  ...fields: Fields
): Definition<Fields> => ({ name, versions, fields });

export const define = <const Fields extends Layout>(name: string, ...fields: Fields) =>
  defineIn(SYSTEM_VERSIONS, name, ...fields);

type KeyOf<F> = F extends string ? F : F extends { key: infer Key extends string } ? Key : never;
type ValueOf<F> = F extends 'NID_RADIO' | 'X_TEXT' | typeof OTHER_DATA
  ? string
  : F extends { element: infer Fields extends Layout }
    ? Shape<Fields>[]
    : number;
// The first branch stops the recursion where the fields are not known, as in a generic function.
type Flattened<F> = F extends { fields: infer Fields extends Layout }
  ? Layout extends Fields
    ? never
    : Flattened<Fields[number]>
  : F;
type Conditional<F> = F extends { fields: unknown } ? Flattened<F> : never;
type Merged<T> = { [Key in keyof T]: T[Key] } & {};

/** The plain object that a layout is read into, with `Extra` added. */
export type Shape<Fields extends Layout, Extra = unknown> = Merged<
  Extra & { [F in Fields[number] as KeyOf<F>]: ValueOf<F> } & {
    [F in Conditional<Fields[number]> as KeyOf<F>]?: ValueOf<F>;
  }
>;
