// The last step of booting: makes the one process, loads the program and runs it in user mode, as
// the Shell would run a command or Kickstart a boot block.
#include <string.h>

#include "dos.h"
#include "exec/private.h"
#include "graphics/graphics.h"
#include "library.h"

enum {
  DOS_VECTORS = 166,
  UTILITY_VECTORS = 45,
  MAX_NAME_LENGTH = 102,
  // Small, so that on a machine with only chip RAM the system stays below the fixed addresses that
  // boot blocks load to.
  BOOT_STACK_BYTES = 4096,
};

// BPTRs point to the parts, so each has a size that is a multiple of four.
typedef struct Shell {
  struct Process process;
  struct CommandLineInterface cli;
  Stream input;
  Stream output;
  struct FileLock current_folder;
  struct FileLock program_folder;
  struct IOStdReq boot_request;
  UBYTE name_length;  // with the name, a BSTR
  char name[MAX_NAME_LENGTH + 1];
  char arguments[];
} Shell;

_Static_assert(sizeof(struct Process) == 228 && sizeof(Stream) % 4 == 0, "Shell is misaligned");

extern const LibraryCall dos_calls[];
extern const LibraryCall utility_calls[];
extern const LibraryCall device_calls[];

// In entry.S. Each drops to user mode, and ends by calling shell_finish().
__attribute__((noreturn)) void enter_command(ULONG entry, APTR stack_top, ULONG stack_bytes,
                                             ULONG length, const char *arguments, APTR stack_bottom,
                                             APTR seglist);
__attribute__((noreturn)) void enter_boot_block(ULONG entry, APTR stack_top,
                                                struct IOStdReq *request);

static void create_libraries(void) {
  static const LibraryPlan dos = {DOSNAME, NT_LIBRARY, DOS_VECTORS, sizeof(struct DosLibrary),
                                  dos_calls};
  static const LibraryPlan utility = {"utility.library", NT_LIBRARY, UTILITY_VECTORS,
                                      sizeof(struct Library), utility_calls};
  library_create(&dos);
  library_create(&utility);
  library_install(&SysBase->LibNode, device_calls);
}

static void init_process(Shell *shell) {
  struct Process *process = &shell->process;
  process->pr_Task.tc_Node.ln_Type = NT_PROCESS;
  process->pr_Task.tc_Node.ln_Name = "Initial CLI";
  process->pr_MsgPort.mp_Node.ln_Type = NT_MSGPORT;
  process->pr_MsgPort.mp_SigBit = SIGB_DOS;
  process->pr_MsgPort.mp_SigTask = process;
  NewList(&process->pr_MsgPort.mp_MsgList);
  NewMinList(&process->pr_LocalVars);
  process->pr_TaskNum = 1;
  process->pr_CLI = MKBADDR(&shell->cli);
  process->pr_CIS = MKBADDR(&shell->input);
  process->pr_COS = MKBADDR(&shell->output);
  process->pr_CurrentDir = MKBADDR(&shell->current_folder);
  process->pr_HomeDir = MKBADDR(&shell->program_folder);
  process->pr_Arguments = shell->arguments;
  task_adopt(&process->pr_Task);
}

static void init_cli(Shell *shell) {
  struct CommandLineInterface *cli = &shell->cli;
  const LONG length = host_call0(HOST_PROGRAM_NAME);
  host_copy_text(shell->name, sizeof shell->name, length);
  shell->name_length = length < MAX_NAME_LENGTH ? length : MAX_NAME_LENGTH;
  cli->cli_CommandName = MKBADDR(&shell->name_length);
  cli->cli_FailLevel = RETURN_ERROR;
  cli->cli_Interactive = DOSTRUE;
  cli->cli_StandardInput = cli->cli_CurrentInput = shell->process.pr_CIS;
  cli->cli_StandardOutput = cli->cli_CurrentOutput = shell->process.pr_COS;
}

static Shell *create_shell(void) {
  const LONG length = host_call0(HOST_PROGRAM_ARGUMENTS);
  Shell *shell = AllocMem(sizeof *shell + length + 1, MEMF_PUBLIC | MEMF_CLEAR);
  host_copy_text(shell->arguments, length + 1, length);
  init_process(shell);
  init_cli(shell);
  stream_init(&shell->input, FILE_CONSOLE);
  stream_init(&shell->output, FILE_CONSOLE);
  shell->input.typed = shell->arguments;
  lock_init(&shell->current_folder, HOST_PROGRAM_FOLDER);
  lock_init(&shell->program_folder, HOST_PROGRAM_FOLDER);
  return shell;
}

static void create_stack(Shell *shell, ULONG bytes) {
  struct Process *process = &shell->process;
  UBYTE *stack = allocate_for_program(bytes, MEMF_ANY, HOST_STACK_HUNK);
  process->pr_Task.tc_SPLower = stack;
  process->pr_Task.tc_SPUpper = stack + bytes;
  process->pr_ReturnAddr = stack + bytes - sizeof(ULONG);
  process->pr_StackBase = MKBADDR(process->pr_ReturnAddr);
  process->pr_StackSize = (LONG)bytes;
  shell->cli.cli_DefaultStack = (LONG)(bytes / sizeof(ULONG));
}

// With no program, as when this ROM is given to --rom, there is nothing to do but stop.
void dos_boot(void) {
  const LONG kind = host_call0(HOST_PROGRAM_KIND);
  if (kind == HOST_PROGRAM_NONE) host_call1(HOST_EXIT, RETURN_OK);

  create_libraries();
  Shell *shell = create_shell();
  const bool from_disk = kind == HOST_PROGRAM_DISK;
  if (from_disk) trackdisk_create(&shell->boot_request);
  const ULONG stack_bytes =
      from_disk ? BOOT_STACK_BYTES : host_call0(HOST_STACK_BYTES) & -sizeof(ULONG);
  create_stack(shell, stack_bytes);
  shell->cli.cli_Module = load_segments();

  const struct Task *task = &shell->process.pr_Task;
  const ULONG entry = host_call0(HOST_PROGRAM_ENTRY);
  const ULONG length = strlen(shell->arguments);
  APTR seglist = BADDR(shell->cli.cli_Module);
  if (from_disk) {
    trackdisk_note_boot_block(&shell->boot_request, (BPTR *)seglist + 1);
  } else {
    display_start();
  }
  host_call3(HOST_PROGRAM_START, entry, (ULONG)task->tc_SPLower, (ULONG)task->tc_SPUpper);
  if (from_disk) enter_boot_block(entry, task->tc_SPUpper, &shell->boot_request);
  enter_command(entry, task->tc_SPUpper, stack_bytes, length, shell->arguments, task->tc_SPLower,
                seglist);
}
