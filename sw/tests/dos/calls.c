// Checks dos.library against its autodocs. The first argument picks a group; each check that fails
// prints its line, and the return code counts them. dos_test.cpp makes the files.
#include <chipbus/sim.h>
#include <proto/dos.h>
#include <proto/exec.h>
#include <string.h>

#include "../check.h"

static char buffer[64];
static struct FileInfoBlock info;

#define CHECK_FAILS(call, result, error) CHECK((LONG)(call) == (result) && IoErr() == (error))

static void process(void) {
  enum { SUPERVISOR = 0x2000 };
  const struct Process *self = (struct Process *)FindTask(NULL);
  const struct CommandLineInterface *cli = BADDR(self->pr_CLI);
  const UBYTE *name = BADDR(cli->cli_CommandName);
  const ULONG *segment = BADDR(cli->cli_Module);
  UWORD status;
  __asm__ volatile("move.w %%sr,%0" : "=d"(status));
  CHECK(!(status & SUPERVISOR));
  CHECK(self->pr_Task.tc_Node.ln_Type == NT_PROCESS && cli == Cli());
  CHECK((APTR)&name > self->pr_Task.tc_SPLower && (APTR)&name < self->pr_Task.tc_SPUpper);
  CHECK(*(LONG *)self->pr_ReturnAddr == cli->cli_DefaultStack * 4);
  CHECK(name[0] == 5 && memcmp(name + 1, "calls", 5) == 0);
  CHECK((ULONG)process - (ULONG)segment < segment[-1] && segment[0] != 0);
  CHECK(GetMsg((struct MsgPort *)&self->pr_MsgPort) == NULL);
  CHECK(GetProgramName(buffer, sizeof buffer));
  CHECK_TEXT(buffer, "calls");
  CHECK_FAILS(GetProgramName(buffer, 3), DOSFALSE, ERROR_LINE_TOO_LONG);
  CHECK_TEXT(buffer, "ca");
  CHECK_TEXT(GetArgStr(), "process\n");
  CHECK_TEXT(FGets(Input(), buffer, sizeof buffer), "process\n");
  CHECK(FGetC(Input()) == ENDSTREAMCH && Read(Input(), buffer, 1) == 0);
  CHECK_FAILS(GetVar("path", buffer, sizeof buffer, 0), -1, ERROR_OBJECT_NOT_FOUND);
  SetSignal(SIGBREAKF_CTRL_C, SIGBREAKF_CTRL_C);
  CHECK(CheckSignal(SIGBREAKF_CTRL_C) == SIGBREAKF_CTRL_C);
  CHECK(CheckSignal(SIGBREAKF_CTRL_C) == 0);
}

static void time(void) {
  enum { PAL_CLOCKS_PER_TICK = 7093790 / 50, SLACK = 5000 };
  struct DateStamp before;
  struct DateStamp after;
  DateStamp(&before);
  const ULONG start = sim_clocks();
  Delay(3);
  CHECK(sim_clocks() - start - 3 * PAL_CLOCKS_PER_TICK < SLACK);
  CHECK((ULONG)(DateStamp(&after)->ds_Tick - before.ds_Tick - 3) <= 1);
}

static void console(void) {
  CHECK(IsInteractive(Output()) && Write(Output(), "Write ", 6) == 6);
  CHECK(PutStr("PutStr ") == 0 && FPutC(Output(), '!') == '!' && Flush(Output()));
  CHECK(Printf(" %s %ld %04lx ", "Printf", -5L, 0xABL) == 16);
  const BPTR star = Open("*", MODE_NEWFILE);
  CHECK(FWrite(star, "abcdef", 2, 3) == 3 && Close(star));
  const BPTR shown = SelectOutput(Open("nil:", MODE_NEWFILE));
  CHECK(PutStr("hidden") == 0 && !IsInteractive(Output()));
  Close(SelectOutput(shown));
  CHECK(PrintFault(ERROR_OBJECT_NOT_FOUND, " x"));
  CHECK(Fault(999, NULL, buffer, sizeof buffer) == 9);
  CHECK_TEXT(buffer, "Error 999");
}

static void reading(void) {
  const BPTR file = Open("DATA/lines.TXT", MODE_OLDFILE);  // "one\ntwo\nthree"
  CHECK(Read(file, buffer + 1, 3) == 3 && memcmp(buffer + 1, "one", 3) == 0);
  CHECK(Seek(file, -5, OFFSET_END) == 3 && Read(file, buffer, sizeof buffer) == 5);
  CHECK(Read(file, buffer, 1) == 0);
  CHECK_FAILS(Seek(file, 1, OFFSET_CURRENT), -1, ERROR_SEEK_ERROR);
  CHECK_FAILS(Seek(file, -1, OFFSET_BEGINNING), -1, ERROR_SEEK_ERROR);
  CHECK(Seek(file, 4, OFFSET_BEGINNING) == 13);
  CHECK_TEXT(FGets(file, buffer, sizeof buffer), "two\n");
  CHECK(FGetC(file) == 't' && UnGetC(file, -1) && FRead(file, buffer, 2, 9) == 2);
  CHECK(memcmp(buffer, "thre", 4) == 0 && !FGets(file, buffer, sizeof buffer));
  CHECK(ExamineFH(file, &info) && info.fib_Size == 13 && !IsInteractive(file));
  CHECK(NameFromFH(file, buffer, sizeof buffer));
  CHECK_TEXT(buffer, "PROGDIR:Data/Lines.txt");
  CHECK_FAILS(Write(file, "x", 1), -1, ERROR_DISK_WRITE_PROTECTED);
  CHECK(Close(file));
  CHECK_FAILS(Open("new", MODE_NEWFILE), 0, ERROR_DISK_WRITE_PROTECTED);
  CHECK_FAILS(Open("Data", MODE_OLDFILE), 0, ERROR_OBJECT_WRONG_TYPE);
  CHECK_FAILS(Open("/outside", MODE_OLDFILE), 0, ERROR_OBJECT_NOT_FOUND);
}

// More than the host's window shows at once.
static void large(void) {
  enum { BYTES = 300000, PERIOD = 251 };
  UBYTE *bytes = AllocVec(BYTES, MEMF_ANY);
  const BPTR file = Open("large", MODE_OLDFILE);
  CHECK(Read(file, bytes, BYTES + 1) == BYTES);
  for (ULONG at = BYTES - 1; at < BYTES; at -= 9973) CHECK(bytes[at] == at % PERIOD);
  Close(file);
  FreeVec(bytes);
}

static void locks(void) {
  const BPTR data = Lock("progdir:data", ACCESS_READ);
  const BPTR before = CurrentDir(data);
  CHECK(SameLock(before, GetProgramDir()) == LOCK_SAME && GetCurrentDirName(buffer, sizeof buffer));
  CHECK_TEXT(buffer, "PROGDIR:Data");
  CHECK(Examine(data, &info) && info.fib_DirEntryType > 0);
  CHECK(ExNext(data, &info) && info.fib_DirEntryType < 0 && info.fib_Size == 13);
  CHECK_TEXT(info.fib_FileName, "Lines.txt");
  CHECK_FAILS(ExNext(data, &info), DOSFALSE, ERROR_NO_MORE_ENTRIES);
  const BPTR file = Lock("lines.txt", ACCESS_READ);
  const BPTR parent = ParentDir(file);
  const BPTR copy = DupLock(before);
  CHECK(SameLock(parent, data) == LOCK_SAME && SameLock(file, data) == LOCK_SAME_VOLUME);
  CHECK(copy != before && ParentDir(copy) == 0);
  CHECK_FAILS(Lock("SYS:", ACCESS_READ), 0, ERROR_DEVICE_NOT_MOUNTED);
  UnLock(copy);
  UnLock(parent);
  UnLock(file);
  UnLock(CurrentDir(before));
}

static const char *joined(const char *path, const char *name) {
  return AddPart(strcpy(buffer, path), name, sizeof "a:b/c") ? buffer : "too long";
}

// The first four are the autodocs' examples.
static void paths(void) {
  CHECK_TEXT(FilePart("xxx:yyy/zzz/qqq"), "qqq");
  CHECK_TEXT(FilePart("xxx:yyy"), "yyy");
  CHECK_TEXT(PathPart("xxx:yyy/zzz/qqq"), "/qqq");
  CHECK_TEXT(PathPart("xxx:yyy"), "yyy");
  CHECK_TEXT(joined("a:b", "c"), "a:b/c");
  CHECK_TEXT(joined("a:", "c"), "a:c");
  CHECK_TEXT(joined("a:b", ":c"), "a:c");
  CHECK_TEXT(joined("a:b", "d:c"), "d:c");
  CHECK_TEXT(joined("a:b", "cc"), "too long");
}

static LONG results[5];
static struct RDArgs state;

static struct RDArgs *parse(const char *options, char *line) {
  FreeArgs(&state);
  memset(results, 0, sizeof results);
  state.RDA_Source = (struct CSource){line, (LONG)strlen(line), 0};
  return ReadArgs(options, results, &state);
}

static void arguments(void) {
  struct RDArgs *own = ReadArgs("GROUP/A", results, NULL);
  CHECK_TEXT((char *)results[0], "arguments");
  FreeArgs(own);

  CHECK(!!parse("FROM/A/M,TO/A,Q=QUIET/S,SIZE/K/N", "a \"b *\"c\" size=-12 q \"quiet\"\n"));
  char **from = (char **)results[0];
  CHECK(!strcmp(from[0], "a") && !strcmp(from[1], "b \"c") && !from[2]);
  CHECK_TEXT((char *)results[1], "quiet");
  CHECK(results[2] && *(LONG *)results[3] == -12);
  CHECK(!!parse("NAME,LOUD/T,REST/F", "loud on x the  rest\n") && results[1]);
  CHECK_TEXT((char *)results[2], "the  rest");
  CHECK(!!parse("SIZES/M/N", "1 2 3\n") && *((LONG **)results[0])[2] == 3);

  CHECK_FAILS(parse("NAME/A", "\n"), 0, ERROR_REQUIRED_ARG_MISSING);
  CHECK_FAILS(parse("FROM/A/M,TO/A", "a\n"), 0, ERROR_REQUIRED_ARG_MISSING);
  CHECK_FAILS(parse("NAME", "a b\n"), 0, ERROR_TOO_MANY_ARGS);
  CHECK_FAILS(parse("NAME/K", "name\n"), 0, ERROR_KEY_NEEDS_ARG);
  CHECK_FAILS(parse("SIZE/N", "1x\n"), 0, ERROR_BAD_NUMBER);
  CHECK_FAILS(parse("NAME", "\"open\n"), 0, ERROR_UNMATCHED_QUOTES);
}

int main(int argc, char **argv) {
  static const struct {
    const char *name;
    void (*run)(void);
  } groups[] = {{"process", process}, {"time", time},          {"console", console},
                {"reading", reading}, {"large", large},        {"locks", locks},
                {"paths", paths},     {"arguments", arguments}};
  for (size_t i = 0; argc == 2 && i < sizeof groups / sizeof *groups; i++) {
    if (strcmp(argv[1], groups[i].name) != 0) continue;
    groups[i].run();
    return check_failures;
  }
  Exit(RETURN_FAIL);
  return 0;
}
