export interface Diagnosis {
  state: 'ok' | 'warning' | 'problem';
  text: string;
  fix?: string;
}

export const ok = (text: string): Diagnosis => ({ state: 'ok', text });
export const warning = (text: string, fix: string): Diagnosis => ({ state: 'warning', text, fix });
export const problem = (text: string, fix: string): Diagnosis => ({ state: 'problem', text, fix });
