// Who serves each of Paula's interrupt sources: one handler, a chain of servers, or for the
// software interrupt a queue.
#include <hardware/cia.h>
#include <hardware/custom.h>
#include <hardware/intbits.h>
#include <proto/exec.h>

#include "exec/entries.h"
#include "exec/list.h"
#include "exec/private.h"
#include "memory/memory.h"

enum {
  SOURCES = 16,
  INTB_NMI = 15,  // has a chain, but no bit in INTENA
  LOWEST_PRIORITY = -128,
  SOFT_QUEUES = 5,  // for the priorities -32, -16, 0, 16 and 32
  SOFT_PRIORITY_STEP = 16,
  SOFT_PRIORITY_LIMIT = 32,
};

static const UBYTE shared_sources[SERVER_CHAINS] = {INTB_PORTS, INTB_COPER, INTB_VERTB, INTB_EXTER,
                                                    INTB_NMI};

static struct IntVector *vector_of(ULONG source) { return &SysBase->IntVects[source % SOURCES]; }

static struct IntVector unserved(ULONG source) {
  return (struct IntVector){.iv_Data = (APTR)(1UL << source % SOURCES),
                            .iv_Code = interrupt_dismiss};
}

// NULL for a source that is not shared.
static ServerChain *chain_of(ULONG source) {
  for (int i = 0; i < SERVER_CHAINS; i++)
    if (shared_sources[i] == source % SOURCES) return &((ExecPrivate *)SysBase)->chains[i];
  return NULL;
}

struct Node *exec_set_int_vector(ULONG source, struct Interrupt *handler) {
  struct IntVector *vector = vector_of(source);
  ServerChain *chain = chain_of(source);
  Disable();
  struct Node *old = vector->iv_Node;
  if (handler)
    *vector = (struct IntVector){handler->is_Data, handler->is_Code, &handler->is_Node};
  else if (chain)
    *vector = (struct IntVector){.iv_Data = chain, .iv_Code = interrupt_serve_chain};
  else
    *vector = unserved(source);
  Enable();
  return old;
}

void exec_add_int_server(ULONG source, struct Interrupt *server) {
  ServerChain *chain = chain_of(source);
  if (!chain) Alert(AT_DeadEnd | AN_ExecLib | AG_BadParm);
  Disable();
  list_enqueue(&chain->servers, &server->is_Node);
  custom.intena = INTF_SETCLR | chain->request;
  Enable();
}

void exec_rem_int_server(ULONG source, struct Interrupt *server) {
  ServerChain *chain = chain_of(source);
  if (!chain) Alert(AT_DeadEnd | AN_ExecLib | AG_BadParm);
  Disable();
  list_remove(server);
  if (IsListEmpty(&chain->servers)) custom.intena = chain->request;
  Enable();
}

static struct List *soft_queue(int priority) {
  if (priority < -SOFT_PRIORITY_LIMIT) priority = -SOFT_PRIORITY_LIMIT;
  if (priority > SOFT_PRIORITY_LIMIT) priority = SOFT_PRIORITY_LIMIT;
  return &SysBase->SoftInts[(unsigned)(priority + SOFT_PRIORITY_LIMIT) / SOFT_PRIORITY_STEP]
              .sh_List;
}

// A node's type says whether it is queued, so an interrupt that is caused twice runs once.
void exec_cause(struct Interrupt *interrupt) {
  Disable();
  if (interrupt->is_Node.ln_Type != NT_SOFTINT) {
    interrupt->is_Node.ln_Type = NT_SOFTINT;
    list_add_tail(soft_queue(interrupt->is_Node.ln_Pri), interrupt);
    custom.intreq = INTF_SETCLR | INTF_SOFTINT;
  }
  Enable();
}

static struct Interrupt *next_soft_interrupt(void) {
  struct Interrupt *interrupt = NULL;
  Disable();
  for (int i = SOFT_QUEUES - 1; i >= 0 && !interrupt; i--)
    interrupt = list_remove_head(&SysBase->SoftInts[i].sh_List);
  if (interrupt) interrupt->is_Node.ln_Type = NT_INTERRUPT;
  Enable();
  return interrupt;
}

static void serve_soft_interrupts(void) {
  custom.intreq = INTF_SOFTINT;
  for (struct Interrupt *interrupt; (interrupt = next_soft_interrupt());)
    exec_call_interrupt(SysBase, interrupt, &custom);
}

bool interrupts_serve_vblank(void) {
  const UWORD needed = INTF_INTEN | INTF_VERTB;
  return (custom.intenar & needed) == needed && exceptions_own_level3() &&
         vector_of(INTB_VERTB)->iv_Code == interrupt_serve_chain;
}

// It comes last in its chain, so that a program's own server finds the CIA's flags unread.
static void add_cia_server(ULONG source, struct Interrupt *server, struct CIA *cia) {
  server->is_Node.ln_Type = NT_INTERRUPT;
  server->is_Node.ln_Pri = LOWEST_PRIORITY;
  server->is_Data = (APTR)&cia->ciaicr;
  server->is_Code = interrupt_dismiss_cia;
  exec_add_int_server(source, server);
}

void interrupts_init(ExecPrivate *exec) {
  for (int i = 0; i < SOURCES; i++) *vector_of(i) = unserved(i);
  for (int i = 0; i < SERVER_CHAINS; i++) {
    NewList(&exec->chains[i].servers);
    exec->chains[i].request = (1 << shared_sources[i]) & ~INTF_SETCLR;
    exec_set_int_vector(shared_sources[i], NULL);
  }
  for (int i = 0; i < SOFT_QUEUES; i++) NewList(&exec->base.SoftInts[i].sh_List);
  vector_of(INTB_SOFTINT)->iv_Code = serve_soft_interrupts;
  add_cia_server(INTB_PORTS, &exec->cia_servers[0], &ciaa);
  add_cia_server(INTB_EXTER, &exec->cia_servers[1], &ciab);
  custom.intena = INTF_SETCLR | INTF_INTEN | INTF_SOFTINT;
}
