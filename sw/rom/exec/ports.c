// Message ports, and the requests that devices reply to them.
#include <proto/exec.h>

#include "exec/list.h"

struct MsgPort *exec_create_msg_port(void) {
  const BYTE signal = AllocSignal(-1);
  if (signal < 0) return NULL;
  struct MsgPort *port = AllocMem(sizeof *port, MEMF_PUBLIC | MEMF_CLEAR);
  if (!port) {
    FreeSignal(signal);
    return NULL;
  }
  port->mp_Node.ln_Type = NT_MSGPORT;
  port->mp_Flags = PA_SIGNAL;
  port->mp_SigBit = signal;
  port->mp_SigTask = SysBase->ThisTask;
  NewList(&port->mp_MsgList);
  return port;
}

void exec_delete_msg_port(struct MsgPort *port) {
  if (!port) return;
  FreeSignal(port->mp_SigBit);
  FreeMem(port, sizeof *port);
}

void exec_add_port(struct MsgPort *port) {
  port->mp_Node.ln_Type = NT_MSGPORT;
  NewList(&port->mp_MsgList);
  Enqueue(&SysBase->PortList, &port->mp_Node);
}

struct Node *exec_find_port(const char *name) {
  return FindName(&SysBase->PortList, name);
}

static void deliver(struct MsgPort *port, struct Message *message, UBYTE type) {
  Disable();
  message->mn_Node.ln_Type = type;
  list_add_tail(&port->mp_MsgList, message);
  Enable();
  if (!port->mp_SigTask) return;
  const UBYTE action = port->mp_Flags & PF_ACTION;
  if (action == PA_SIGNAL) Signal(port->mp_SigTask, 1UL << port->mp_SigBit);
  if (action == PA_SOFTINT) Cause(port->mp_SoftInt);
}

void exec_put_msg(struct MsgPort *port, struct Message *message) {
  deliver(port, message, NT_MESSAGE);
}

void exec_reply_msg(struct Message *message) {
  if (message->mn_ReplyPort)
    deliver(message->mn_ReplyPort, message, NT_REPLYMSG);
  else
    message->mn_Node.ln_Type = NT_FREEMSG;
}

struct Message *exec_get_msg(struct MsgPort *port) {
  Disable();
  struct Message *message = list_remove_head(&port->mp_MsgList);
  Enable();
  return message;
}

struct Node *exec_wait_port(struct MsgPort *port) {
  while (IsListEmpty(&port->mp_MsgList)) Wait(1UL << port->mp_SigBit);
  return port->mp_MsgList.lh_Head;
}

struct Message *exec_create_io_request(struct MsgPort *port, ULONG size) {
  if (!port || size < sizeof(struct Message) || size > UINT16_MAX) return NULL;
  struct Message *request = AllocMem(size, MEMF_PUBLIC | MEMF_CLEAR);
  if (!request) return NULL;
  request->mn_Node.ln_Type = NT_REPLYMSG;  // so that CheckIO finds an unused request finished
  request->mn_ReplyPort = port;
  request->mn_Length = size;
  return request;
}

void exec_delete_io_request(struct Message *request) {
  if (request) FreeMem(request, request->mn_Length);
}
