/** A decoded input of a national system. The layout of its telegrams is not public, so no bits stand here. */
export interface ClassBInput {
  ntc: number;
  input: string;
}

/** What a national system shows: its STM state (Subset-035) and its own operating mode. */
export interface ClassBState {
  ntc: number;
  state: string;
  mode?: string;
}
