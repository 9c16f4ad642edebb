// The calls by which the guarded ROM asks where blocks go.
#include "machine/guard/guard.h"
#include "machine/host/state.h"

static uint32_t extent(CbHost *host, CB_NO_ARGUMENTS) {
  const CbGuardPlan *plan = &host->guard->plan;
  if (plan->abandoned) return HOST_GUARDS_NOTHING;
  return plan->plain_pools ? HOST_GUARDS_BLOCKS : HOST_GUARDS_POOLS;
}

static uint32_t take(CbHost *host, const uint32_t *arguments) {
  return cb_guard_take(host->guard, arguments[0], arguments[1], arguments[2]);
}

static uint32_t take_at(CbHost *host, const uint32_t *arguments) {
  return cb_guard_take_at(host->guard, arguments[0], (CbRange){arguments[1], arguments[2]});
}

static uint32_t release(CbHost *host, const uint32_t *arguments) {
  return cb_guard_release(host->guard, arguments[0], (CbRange){arguments[1], arguments[2]});
}

static uint32_t available(CbHost *host, const uint32_t *arguments) {
  return cb_guard_available(host->guard, arguments[0], arguments[1]);
}

static uint32_t join_pool(CbHost *host, const uint32_t *arguments) {
  cb_guard_join_pool(host->guard, arguments[0], arguments[1]);
  return 0;
}

static uint32_t release_pool(CbHost *host, const uint32_t *arguments) {
  cb_guard_release_pool(host->guard, arguments[0]);
  return 0;
}

static uint32_t next_change(CbHost *host, CB_NO_ARGUMENTS) {
  return cb_guard_next_change(host->guard);
}

// These leave the window alone, since the ROM may allocate room for what it shows.
static uint32_t change_start(CbHost *host, CB_NO_ARGUMENTS) {
  return host->guard->change.range.start;
}

static uint32_t change_bytes(CbHost *host, CB_NO_ARGUMENTS) {
  const CbListChange *change = &host->guard->change;
  return change->frees ? cb_range_bytes(change->range) : -cb_range_bytes(change->range);
}

CbHostServer *cb_guard_server(enum HostCall call) {
  switch (call) {
    case HOST_GUARD_EXTENT: return extent;
    case HOST_GUARD_TAKE: return take;
    case HOST_GUARD_TAKE_AT: return take_at;
    case HOST_GUARD_RELEASE: return release;
    case HOST_GUARD_AVAILABLE: return available;
    case HOST_GUARD_JOIN_POOL: return join_pool;
    case HOST_GUARD_RELEASE_POOL: return release_pool;
    case HOST_GUARD_NEXT_CHANGE: return next_change;
    case HOST_GUARD_CHANGE_START: return change_start;
    case HOST_GUARD_CHANGE_BYTES: return change_bytes;
    default: return NULL;
  }
}
