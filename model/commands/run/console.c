#include "commands/run/console.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "core/number.h"

void cb_console_begin(CbConsole *console, FILE *stream, CbTranscript *transcript) {
  console->transcript = transcript;
  console->stream = stream;
  console->is_terminal = stream && isatty(fileno(stream));
}

static void release_held(CbConsole *console) {
  cb_put_safe(console->stream, console->held);
  memset(console->held, 0, sizeof console->held);
}

// Programs print a byte at a time, so a character is held until the next one starts.
static void put_on_terminal(CbConsole *console, char byte) {
  bool continues = (byte & 0xC0) == 0x80;
  if (!continues || strlen(console->held) == CB_MAX_UTF8_BYTES) release_held(console);
  if (byte == '\n' || byte == '\r' || byte == '\t') {
    fputc(byte, console->stream);
    return;
  }
  console->held[strlen(console->held)] = byte;
  if (!(byte & 0x80)) release_held(console);
}

static void show(CbConsole *console, char byte, uint64_t position) {
  if (position == CB_MAX_CONSOLE_BYTES) {
    release_held(console);
    fprintf(console->stream, "\n[chipbus: output beyond %s is not shown]\n",
            cb_size_text(CB_MAX_CONSOLE_BYTES).text);
  } else if (console->is_terminal) {
    put_on_terminal(console, byte);
  } else {
    fputc(byte, console->stream);
  }
}

static bool is_news(CbTranscript *transcript, char byte) {
  if (!transcript->repeating) {
    CB_APPEND(transcript->bytes, byte);
    transcript->shown += !transcript->holding;
    return !transcript->holding;
  }
  bool seen = transcript->matched < transcript->shown &&
              transcript->bytes.items[transcript->matched] == byte;
  transcript->matched = seen ? transcript->matched + 1 : transcript->shown;
  return !seen;
}

static void pass_on(CbConsole *console, char byte) {
  if (!console->transcript || is_news(console->transcript, byte))
    show(console, byte, console->total);
}

void cb_console_catch_up(CbConsole *console) {
  CbTranscript *transcript = console->transcript;
  for (; transcript && transcript->shown < transcript->bytes.count; transcript->shown++) {
    show(console, transcript->bytes.items[transcript->shown], transcript->shown);
  }
  cb_console_end(console);
}

void cb_console_write(CbConsole *console, const char *text, size_t length) {
  for (size_t i = 0; i < length; i++, console->total++) {
    if (console->stream && console->total <= CB_MAX_CONSOLE_BYTES) pass_on(console, text[i]);
    console->tail[console->total % sizeof console->tail] = text[i];
  }
}

void cb_console_end(CbConsole *console) {
  if (!console->stream) return;
  release_held(console);
  fflush(console->stream);
}

bool cb_console_is_mid_line(const CbConsole *console) {
  return console->total > 0 && console->total <= CB_MAX_CONSOLE_BYTES &&
         console->tail[(console->total - 1) % sizeof console->tail] != '\n';
}

json_t *cb_console_tail(const CbConsole *console) {
  char bytes[sizeof console->tail];
  size_t length = console->total < sizeof bytes ? console->total : sizeof bytes;
  for (size_t i = 0; i < length; i++) {
    bytes[i] = console->tail[(console->total - length + i) % sizeof bytes];
  }
  char *text = cb_utf8(bytes, length);
  json_t *string = json_string(text);
  free(text);
  return string;
}
