// One line of JSON-RPC 2.0 and its answer. Our library runs a batch's calls at the same time, answers a batch of one
// without its brackets and throws on `null`, so sections 4 to 6 of the specification are followed here.
import {
  createJSONRPCErrorResponse,
  JSONRPCErrorCode,
  type JSONRPCRequest,
  type JSONRPCResponse,
  type JSONRPCServer,
} from 'json-rpc-2.0';

const isId = (id: unknown): id is string | number => typeof id === 'string' || typeof id === 'number';

function isRequest(value: unknown): value is JSONRPCRequest {
  const { jsonrpc, method, id, params = {} } = (value ?? {}) as Record<string, unknown>;
  const hasParams = typeof params === 'object' && params !== null;
  return jsonrpc === '2.0' && typeof method === 'string' && hasParams && (isId(id) || (id ?? null) === null);
}

function invalid(value: unknown): JSONRPCResponse {
  const { id } = (value ?? {}) as { id?: unknown };
  return createJSONRPCErrorResponse(isId(id) ? id : null, JSONRPCErrorCode.InvalidRequest, 'Invalid Request');
}

async function answerOne(rpc: JSONRPCServer, value: unknown): Promise<JSONRPCResponse | null> {
  if (!isRequest(value)) return invalid(value);
  const { jsonrpc, id, method, params } = value as Omit<JSONRPCRequest, 'params'> & { params?: object };
  return rpc.receive({ jsonrpc, id, method, params });
}

/** Null if nothing is to be answered, as after a notification. */
export async function answerTo(
  rpc: JSONRPCServer,
  line: string,
): Promise<JSONRPCResponse | JSONRPCResponse[] | null> {
  let parsed: unknown;
  try {
    parsed = JSON.parse(line);
  } catch {
    return createJSONRPCErrorResponse(null, JSONRPCErrorCode.ParseError, 'Parse error');
  }
  if (!Array.isArray(parsed) || parsed.length === 0) return answerOne(rpc, parsed);
  const answers: JSONRPCResponse[] = [];
  // In their order, since each step of an on-board builds on the one before.
  for (const call of parsed) {
    const answer = await answerOne(rpc, call);
    if (answer) answers.push(answer);
  }
  return answers.length > 0 ? answers : null;
}
