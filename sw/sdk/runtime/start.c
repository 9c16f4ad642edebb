// Prepares for main(): opens dos.library, splits the command line and runs the constructors.
#include <proto/exec.h>
#include <stdbool.h>

enum { ABS_EXEC_BASE = 4, NAME_BYTES = 108, LVO_GET_PROGRAM_NAME = -576 };

typedef void (*Hook)(void);
extern const Hook __init_array_start[], __init_array_end[], __fini_array_start[],
    __fini_array_end[];

// Weak, because many programs define these themselves.
__attribute__((weak)) struct ExecBase *SysBase;
__attribute__((weak)) struct DosLibrary *DOSBase;

int main(int argc, char **argv);

static bool is_blank(char character) {
  return character == ' ' || character == '\t' || character == '\n';
}

// Inside quotes the Shell's escape character is the asterisk.
static char unescape(char character) {
  if (character == 'N' || character == 'n') return '\n';
  if (character == 'E' || character == 'e') return '\033';
  return character;
}

// Copies the word at `*line` to `word`, and returns the address after its terminator.
static char *copy_word(const char **line, const char *end, char *word) {
  const char *next = *line;
  if (*next == '"') {
    for (next++; next < end && *next != '"'; next++)
      *word++ = *next == '*' && next + 1 < end ? unescape(*++next) : *next;
    next++;
  } else {
    while (next < end && !is_blank(*next)) *word++ = *next++;
  }
  *word++ = '\0';
  *line = next;
  return word;
}

// Returns how many words the line has. Unless `words` is NULL, they are listed there.
static int split_words(const char *line, const char *end, char *text, char **words) {
  int count = 0;
  while (line < end) {
    if (is_blank(*line)) {
      line++;
      continue;
    }
    if (words) words[count] = text;
    count++;
    text = copy_word(&line, end, text);
  }
  return count;
}

// argv lives on the stack, so that every allocation in a report is one that the program made.
int sdk_start(const char *line, ULONG length) {
  SysBase = *(struct ExecBase **)ABS_EXEC_BASE;
  DOSBase = (struct DosLibrary *)OpenLibrary("dos.library", 0);

  char name[NAME_BYTES];
  char text[length + 1];
  const int argc = 1 + split_words(line, line + length, text, NULL);
  char *argv[argc + 1];
  LIBRARY_CALL(DOSBase, LVO_GET_PROGRAM_NAME, d1, name, d2, sizeof name);
  argv[0] = name;
  split_words(line, line + length, text, argv + 1);
  argv[argc] = NULL;

  for (const Hook *hook = __init_array_start; hook != __init_array_end; hook++) (*hook)();
  return main(argc, argv);
}

void sdk_finish(void) {
  for (const Hook *hook = __fini_array_end; hook != __fini_array_start;) (*--hook)();
  CloseLibrary((struct Library *)DOSBase);
}
