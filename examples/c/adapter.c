/* The loop of the esc-check protocol (docs/reference/protocol.md) in C, around a very small on-board.
 *
 *     cc -o adapter examples/c/adapter.c
 *     esc run --sut exec:./adapter --suite examples/c --line CHIASSO --out out
 *
 * The on-board knows a start of mission in level 1, up to mode SR. To connect your own EVC, replace the three
 * functions whose names begin with evc_. */
#define _POSIX_C_SOURCE 200809L
#include <stdio.h>

#include "json.h"

/* ---- The on-board ---- */

enum stage { OFF, DESK_CLOSED, DRIVER_ID, LEVEL, TRAIN_DATA, READY, SR_PROPOSED, SR };

static enum stage stage, shown;

/* One process serves run after run, so nothing may be left of the last one. */
static void evc_reset(void) { stage = shown = OFF; }

/* An input of a kind that it does not know is ignored. */
static void evc_take(const char *input) {
    const char *kind = json_member(input, "kind"), *action = json_member(input, "action");
    const char *on = json_member(input, "on");
    if (json_is(kind, "power")) stage = on && *on == 't' ? DESK_CLOSED : OFF;
    else if (stage == OFF) return;
    else if (json_is(kind, "train") && json_is(json_member(input, "cab"), "none")) stage = DESK_CLOSED;
    else if (json_is(kind, "train") && stage == DESK_CLOSED) stage = DRIVER_ID;
    else if (json_is(action, "enter driver id") && stage == DRIVER_ID) stage = LEVEL;
    else if (json_is(json_member(input, "level"), "1") && stage == LEVEL) stage = TRAIN_DATA;
    else if (json_is(action, "enter train data") && stage == TRAIN_DATA) stage = READY;
    else if (json_is(json_member(input, "button"), "start") && stage == READY) stage = SR_PROPOSED;
    else if (json_is(action, "acknowledge") && stage == SR_PROPOSED) stage = SR;
}

/* Here a real EVC runs its cycles up to time_s. It writes its outputs, with commas between them. */
static void evc_run_until(double time_s, FILE *outputs) {
    (void)time_s;
    if (stage == shown) return;
    shown = stage;
    fputs("{\"kind\":\"dmi\",\"dmi\":{", outputs);
    if (stage >= DRIVER_ID) fprintf(outputs, "\"mode\":\"%s\",", stage == SR ? "SR" : "SB");
    if (stage >= TRAIN_DATA) fputs("\"level\":{\"level\":\"1\"},", outputs);
    if (stage == DRIVER_ID || stage == LEVEL)
        fprintf(outputs, "\"prompt\":\"%s\",", stage == LEVEL ? "level" : "driver id");
    fprintf(outputs, "\"buttons\":[%s%s],\"requests\":[%s],\"symbols\":[],\"texts\":[],\"notices\":[]}}",
            stage == TRAIN_DATA || stage == READY ? "\"train data\",\"train number\"" : "",
            stage == READY ? ",\"start\"" : "", stage == SR_PROPOSED ? "{\"kind\":\"mode\",\"mode\":\"SR\"}" : "");
}

/* ---- The protocol ---- */

static void write_error(FILE *out, int code, const char *message) {
    fprintf(out, "\"error\":{\"code\":%d,\"message\":\"%s\"}", code, message);
}

/* Carries out a call, and writes its result or its error. */
static void perform(const char *method, const char *params, FILE *out) {
    const char *time_s = json_member(params, "timeS");
    if (json_is(method, "open")) {
        evc_reset();
        fputs("\"result\":{\"protocol\":1,\"name\":\"C example\",\"baseline\":\"R2\",\"shows\":[\"dmi\"],"
              "\"lacks\":{\"level2\":true,\"radioInfill\":true,\"nationalSystems\":[8,11]}}", out);
    } else if (json_is(method, "step") && time_s) {
        for (const char *input = json_first(json_member(params, "inputs")); input; input = json_next(input))
            evc_take(input);
        fputs("\"result\":{\"outputs\":[", out);
        evc_run_until(strtod(time_s, NULL), out);
        fputs("]}", out);
    } else if (json_is(method, "step")) write_error(out, -32602, "Invalid params");
    else if (json_is(method, "close")) fputs("\"result\":null", out);
    else write_error(out, -32601, "Method not found");
}

/* Writes `before` and the answer to one call. A notification has no id and gets no answer: then it returns 0. */
static int answer(const char *call, const char *before) {
    const char *id = json_member(call, "id"), *method = json_member(call, "method");
    const char *params = json_member(call, "params");
    const int is_valid = json_is(json_member(call, "jsonrpc"), "2.0") && method && *method == '"' &&
                         (!params || strchr("{[", *params)) && (!id || !strchr("{[tf", *id));
    char *outcome;
    size_t size;
    FILE *out = open_memstream(&outcome, &size);
    if (!out) exit(EXIT_FAILURE);
    if (is_valid) perform(method, params, out);
    else write_error(out, -32600, "Invalid Request");
    fclose(out);
    if (!is_valid) id = "null";
    if (id) printf("%s{\"jsonrpc\":\"2.0\",\"id\":%.*s,%s}", before, (int)(json_skip(id, 0) - id), id, outcome);
    free(outcome);
    return id != NULL;
}

/* The bench sends only single, valid calls. The rest is what JSON-RPC 2.0 asks of any server. */
static void answer_line(const char *line) {
    const char *end = json_skip(line, 0);
    int answers = 0;
    if (!end || *json_trim(end)) {
        puts("{\"jsonrpc\":\"2.0\",\"id\":null,\"error\":{\"code\":-32700,\"message\":\"Parse error\"}}");
    } else if (json_first(line)) {
        for (const char *call = json_first(line); call; call = json_next(call))
            answers += answer(call, answers > 0 ? "," : "[");
        if (answers > 0) puts("]");
    } else if (answer(line, "")) puts("");
}

int main(void) {
    char *line = NULL;
    size_t size = 0;
    while (getline(&line, &size, stdin) >= 0) {
        if (*json_trim(line)) answer_line(json_trim(line));
        /* Output to a pipe is buffered, and the bench waits for each answer. Print all else to stderr. */
        fflush(stdout);
    }
    free(line);
    return EXIT_SUCCESS;
}
