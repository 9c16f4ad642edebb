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

// `path` is NULL for text from the command line.
static bool add_lines(CbScript *script, char *text, const char *path, CbError *error) {
  size_t before = script->cues.count;
  for (unsigned number = 1; text; number++) {
    if (!add_line(script, strsep(&text, "\n"), error)) {
      return path && cb_blame_file(path, number, error);
    }
  }
  return script->cues.count > before || cb_fail(error, "%s holds no action", path ? path : "it");
}

static bool add_file(CbScript *script, const char *path, CbError *error) {
  char *text = cb_read_text(path, CB_MAX_SCRIPT_BYTES, error);
  if (!text) return false;
  cb_words_add(&script->files, path);
  bool ok = add_lines(script, text, path, error);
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
