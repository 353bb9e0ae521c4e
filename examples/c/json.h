/* Just enough JSON to read the bench's calls in place. A value is a pointer to its first character in the line.
 * A real adapter will use its own JSON library instead. */
#ifndef JSON_H
#define JSON_H

#include <stdlib.h>
#include <string.h>

static const char *json_trim(const char *at) { return at + strspn(at, " \t\r\n"); }

/* The character after a value, or NULL if there is no value here. */
static const char *json_skip(const char *at, int depth) {
    if (*at == '"') {
        for (at++; *at && *at != '"'; at++)
            if (*at == '\\' && at[1]) at++;
        return *at ? at + 1 : NULL;
    }
    if (*at == '{' || *at == '[') {
        const char close = *at == '{' ? '}' : ']';
        if (depth > 64) return NULL;
        if (*(at = json_trim(at + 1)) == close) return at + 1;
        for (;; at = json_trim(at + 1)) {
            if (close == '}') {
                if (*at != '"' || !(at = json_skip(at, depth)) || *(at = json_trim(at)) != ':') return NULL;
                at = json_trim(at + 1);
            }
            if (!(at = json_skip(at, depth + 1))) return NULL;
            if (*(at = json_trim(at)) != ',') return *at == close ? at + 1 : NULL;
        }
    }
    if (!strncmp(at, "true", 4) || !strncmp(at, "null", 4)) return at + 4;
    if (!strncmp(at, "false", 5)) return at + 5;
    const size_t digits = strspn(at, "+-.0123456789eE");
    return digits > 0 ? at + digits : NULL;
}

/* The functions below take NULL for a missing value, and expect a line that json_skip has accepted. */

static int json_is(const char *value, const char *text) {
    const size_t length = strlen(text);
    return value && *value == '"' && !strncmp(value + 1, text, length) && value[length + 1] == '"';
}

/* The first element of an array, and the element after one. */
static const char *json_first(const char *array) {
    return array && *array == '[' && *json_trim(array + 1) != ']' ? json_trim(array + 1) : NULL;
}

static const char *json_next(const char *value) {
    value = json_trim(json_skip(value, 0));
    return *value == ',' ? json_trim(value + 1) : NULL;
}

static const char *json_member(const char *object, const char *name) {
    if (!object || *object != '{') return NULL;
    for (const char *key = json_trim(object + 1); key && *key == '"';) {
        const char *value = json_trim(json_trim(json_skip(key, 0)) + 1);
        if (json_is(key, name)) return value;
        key = json_next(value);
    }
    return NULL;
}

#endif
