// Exec's calls for devices. A device here finishes each request inside its BeginIO, so none waits.
#include <exec/errors.h>
#include <exec/io.h>

#include "dos.h"
#include "exec/list.h"

LONG device_open(const char *name, ULONG unit, struct IORequest *request, ULONG caller) {
  struct Library *device =
      unit == 0 ? (struct Library *)FindName(&SysBase->DeviceList, name) : NULL;
  request->io_Device = (struct Device *)device;
  request->io_Unit = NULL;
  request->io_Error = device ? 0 : IOERR_OPENFAIL;
  if (device) {
    device->lib_OpenCnt++;
  } else {
    host_call3(HOST_LIBRARY_REFUSED, (ULONG)name, 0, caller);
  }
  return request->io_Error;
}

void device_close(struct IORequest *request) {
  if (request->io_Device) request->io_Device->dd_Library.lib_OpenCnt--;
  request->io_Device = NULL;
}

static void begin_io(struct IORequest *request, UBYTE flags) {
  struct Device *device = request->io_Device;
  request->io_Flags = flags;
  LIBRARY_CALL(device, DEV_BEGINIO, a1, request);
}

LONG device_do_io(struct IORequest *request) {
  begin_io(request, IOF_QUICK);
  return request->io_Error;
}

void device_send_io(struct IORequest *request) { begin_io(request, 0); }

struct IORequest *device_check_io(struct IORequest *request) {
  return request;
}

// Takes the reply off its port, unless the caller has done that already.
LONG device_wait_io(struct IORequest *request) {
  struct MsgPort *port = request->io_Message.mn_ReplyPort;
  if (!port) return request->io_Error;
  FOR_EACH_NODE(struct Node, node, &port->mp_MsgList) {
    if (node == &request->io_Message.mn_Node) {
      Remove(node);
      break;
    }
  }
  return request->io_Error;
}
