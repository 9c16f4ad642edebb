// Locks on the files and folders beside the program, and what Examine tells of them.
#include "dos.h"

void lock_init(struct FileLock *lock, LONG file) {
  *lock = (struct FileLock){
      .fl_Key = file, .fl_Access = SHARED_LOCK, .fl_Task = &this_process()->pr_MsgPort};
}

// The null lock is the root of the volume.
LONG file_of_lock(BPTR lock) {
  return lock ? ((struct FileLock *)BADDR(lock))->fl_Key : HOST_PROGRAM_FOLDER;
}

LONG file_of_stream(BPTR file) {
  const LONG number = file ? ((struct FileHandle *)BADDR(file))->fh_Arg1 : FILE_NIL;
  return number > FILE_NIL ? number : dos_fail(ERROR_OBJECT_WRONG_TYPE);
}

static LONG checked(LONG file) { return file < 0 ? dos_fail(-file) : file; }

static LONG find_from(BPTR folder, const char *path) {
  return checked(host_call2(HOST_FILE_FIND, (ULONG)path, file_of_lock(folder)));
}

LONG find_file(const char *path) { return find_from(this_process()->pr_CurrentDir, path); }

static BPTR lock_file(LONG file) {
  struct FileLock *lock = file ? AllocMem(sizeof *lock, MEMF_PUBLIC) : NULL;
  if (lock) lock_init(lock, file);
  return MKBADDR(lock);
}

BPTR dos_lock(const char *path) { return lock_file(find_file(path)); }

BPTR dos_duplicate_lock(BPTR lock) { return lock ? lock_file(file_of_lock(lock)) : 0; }

// The root has no parent, and that is no error.
BPTR dos_parent_folder(BPTR lock) {
  return file_of_lock(lock) == HOST_PROGRAM_FOLDER ? dos_fail(0) : lock_file(find_from(lock, "/"));
}

void dos_unlock(BPTR lock) {
  if (lock) FreeMem(BADDR(lock), sizeof(struct FileLock));
}

LONG dos_same_lock(BPTR first, BPTR second) {
  return file_of_lock(first) == file_of_lock(second) ? LOCK_SAME : LOCK_SAME_VOLUME;
}

BPTR dos_change_folder(BPTR lock) { return exchange(&this_process()->pr_CurrentDir, lock); }

BPTR dos_program_folder(void) { return this_process()->pr_HomeDir; }

static LONG describe(LONG file, struct FileInfoBlock *info) {
  if (!file) return DOSFALSE;
  const LONG error = host_describe(file, info);
  return error ? dos_fail(error) : DOSTRUE;
}

LONG dos_examine(BPTR lock, struct FileInfoBlock *info) {
  return describe(file_of_lock(lock), info);
}

LONG dos_examine_next(BPTR lock, struct FileInfoBlock *info) {
  return describe(checked(host_call2(HOST_FILE_NEXT, file_of_lock(lock), info->fib_DiskKey)), info);
}

LONG dos_examine_file(BPTR file, struct FileInfoBlock *info) {
  return describe(file_of_stream(file), info);
}
