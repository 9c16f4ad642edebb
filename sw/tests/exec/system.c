// Libraries, what boot found, and the ways in which the ROM ends a run.
#include "groups.h"

void test_libraries(void) {
  const UWORD opened = GfxBase->LibNode.lib_OpenCnt;
  CHECK(OpenLibrary("graphics.library", 39) == &GfxBase->LibNode);
  CHECK(OldOpenLibrary("graphics.library") == &GfxBase->LibNode);
  CHECK(GfxBase->LibNode.lib_OpenCnt == opened + 2);
  CloseLibrary(&GfxBase->LibNode);
  CloseLibrary(&GfxBase->LibNode);
  CloseLibrary(NULL);
  CHECK(GfxBase->LibNode.lib_OpenCnt == opened);
  CHECK(OpenLibrary("exec.library", 0) == &SysBase->LibNode && SysBase->ChkBase == ~(ULONG)SysBase);
  CHECK(!OpenLibrary("graphics.library", 41) && !OpenLibrary("intuition.library", 0));
  CHECK(!OpenResource("ciaa.resource"));

  ULONG (*old)(void) = SetFunction(&SysBase->LibNode, _LVOAlert, record_alert);
  Alert(0x12345678);
  CHECK(last_alert == 0x12345678 && SetFunction(&SysBase->LibNode, _LVOAlert, old) == record_alert);
}

void test_machine(void) {
  for (const struct MemHeader *region = (struct MemHeader *)SysBase->MemList.lh_Head;
       region->mh_Node.ln_Succ; region = (struct MemHeader *)region->mh_Node.ln_Succ)
    sim_printf("%lx-%lx %x %d; ", (ULONG)region, (ULONG)region->mh_Upper, region->mh_Attributes,
               region->mh_Node.ln_Pri);
  sim_printf("%lx %lx; %d %lu %d %d", SysBase->MaxLocMem, (ULONG)SysBase->MaxExtMem,
             SysBase->VBlankFrequency, SysBase->ex_EClockFrequency, GfxBase->NormalDisplayRows,
             GfxBase->ChipRevBits0);
  RawPutChar('\n');
}

void test_dead_end(void) {
  Alert(0x00012345);
  sim_printf("recovered\n");
  Alert(0x80054321);
  sim_printf("must not be reached\n");
}

void test_bad_server(void) {
  struct Interrupt server = {0};
  AddIntServer(INTB_AUD0, &server);
}

void test_deadlock(void) {
  struct SignalSemaphore lock;
  InitSemaphore(&lock);
  ObtainSemaphoreShared(&lock);
  ObtainSemaphore(&lock);
}

void test_unsupported(void) {
  enum { LVO_DRAW = -246 };
  LIBRARY_CALL(GfxBase, LVO_DRAW);
}

void test_odd_address(void) {
  UWORD *volatile odd = (UWORD *)0x12345;
  last_alert = *odd;
}

void test_failing(void) { CHECK(SysBase == NULL); }
