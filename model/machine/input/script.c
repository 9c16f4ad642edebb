#include "machine/input/script.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "core/file.h"
#include "core/number.h"

typedef struct Frames {
  uint32_t first;
  uint64_t end;  // exclusive; 0 before a line has named any
} Frames;

static char *trim(char *text) {
  while (isspace((unsigned char)*text)) text++;
  char *end = text + strlen(text);
  while (end > text && isspace((unsigned char)end[-1])) *--end = '\0';
  return text;
}

static bool parse_frames(const char *text, Frames *frames, CbError *error) {
  char *copy = cb_format("%s", text), *rest = copy;
  uint32_t last = 0;
  bool ok = cb_parse_count(trim(strsep(&rest, "-")), &frames->first) &&
            (!rest || (cb_parse_count(trim(rest), &last) && last >= frames->first));
  frames->end = rest ? last + UINT64_C(1) : (uint64_t)frames->first + CB_TAP_FRAMES;
  free(copy);
  return ok ||
         cb_fail(error, "expected a frame such as 40, or a range such as 40-90, not '%s'", text);
}

// An action with no frames of its own shares those of the one before it.
static bool add_item(CbScript *script, char *item, Frames *frames, CbError *error) {
  char *colon = strchr(item, ':');
  if (colon) {
    *colon = '\0';
    if (!parse_frames(trim(item), frames, error)) return false;
    item = trim(colon + 1);
  } else if (!frames->end) {
    return cb_fail(error, "expected FRAME:ACTION, such as 40:lmb, not '%s'", item);
  }
  CbAction action;
  if (!cb_action_parse(item, &action, error)) return false;
  CB_APPEND(script->cues, (CbCue){frames->first, script->cues.count, false, action});
  if (action.kind != CB_ACTION_MOVE) {
    CB_APPEND(script->cues, (CbCue){frames->end, script->cues.count, true, action});
  }
  return true;
}

static bool add_line(CbScript *script, char *line, CbError *error) {
  for (char *at = line; *at; at++) *at = (char)tolower((unsigned char)*at);
  char *rest = strsep(&line, "#");
  Frames frames = {0};
  while (rest) {
    char *item = trim(strsep(&rest, ","));
    if (*item && !add_item(script, item, &frames, error)) return false;
  }
  return true;
}

// Lines may end in LF, CRLF or CR. `path` is NULL for text from the command line.
static bool add_lines(CbScript *script, char *text, const char *path, CbError *error) {
  size_t before = script->cues.count;
  for (size_t number = 1; *text; number++) {
    char *line = text, *end = text + strcspn(text, "\r\n");
    text = end + (end[0] == '\r' && end[1] == '\n' ? 2 : *end != '\0');
    *end = '\0';
    CbError reason;
    if (add_line(script, line, &reason)) continue;
    return path ? cb_fail(error, "%s:%zu: %s", path, number, reason.message)
                : cb_fail(error, "%s", reason.message);
  }
  return script->cues.count > before || cb_fail(error, "%s holds no action", path ? path : "it");
}

// Takes off a byte-order mark, and narrows UTF-16 to bytes. Outside comments a script is ASCII.
static size_t decode(char *text, size_t size) {
  const bool little = strncmp(text, "\xFF\xFE", 2) == 0, big = strncmp(text, "\xFE\xFF", 2) == 0;
  const size_t mark = little || big ? 2 : strncmp(text, "\xEF\xBB\xBF", 3) == 0 ? 3 : 0;
  size_t length = 0;
  if (little || big) {
    for (size_t at = mark; at + 1 < size; at += 2) {
      text[length++] = (char)(text[at + little] ? '?' : text[at + big]);
    }
  } else {
    memmove(text, text + mark, length = size - mark);
  }
  text[length] = '\0';
  return length;
}

static bool add_file(CbScript *script, const char *path, CbError *error) {
  size_t size;
  char *text = (char *)cb_read_file(path, CB_MAX_SCRIPT_BYTES, &size, error);
  if (!text) return false;
  cb_words_add(&script->files, path);
  size = decode(text, size);
  bool ok = strlen(text) == size ? add_lines(script, text, path, error)
                                 : cb_fail(error, "%s: not a text file", path);
  free(text);
  return ok;
}

// Within a frame, presses come before releases, so that holds which meet are one hold.
static int compare_cues(const void *left, const void *right) {
  const CbCue *a = left, *b = right;
  if (a->frame != b->frame) return a->frame < b->frame ? -1 : 1;
  if (a->release != b->release) return a->release - b->release;
  return a->order < b->order ? -1 : 1;
}

bool cb_script_add(CbScript *script, const char *value, CbError *error) {
  bool ok;
  if (access(value, F_OK) == 0) {
    ok = add_file(script, value, error);
  } else if (strchr(value, ':')) {
    char *text = cb_format("%s", value);
    ok = add_lines(script, text, NULL, error);
    free(text);
  } else {
    ok = cb_fail(error, "'%s' is neither a file nor FRAME:ACTION, such as 40:lmb", value);
  }
  if (ok) qsort(script->cues.items, script->cues.count, sizeof(CbCue), compare_cues);
  return ok;
}

void cb_script_free(CbScript *script) {
  free(script->cues.items);
  cb_words_free(&script->files);
}
