// Whether the arguments that the autodocs require in chip RAM are there. Kickstart hands them to
// DMA as they are, but AROS may copy them or use the CPU, so the bus alone would not tell.
#include "monitor/checks/checks.h"

// How to get from a register to the data.
typedef enum Shape { DATA, BIT_MAP, RAST_PORT, IMAGE, AUDIO_REQUEST, DISK_REQUEST } Shape;

typedef struct Argument {
  CbLibrary library;
  int offset;
  const char *call;
  uint8_t reg;  // an address register
  Shape shape;
  const char *what;
} Argument;

static const Argument ARGUMENTS[] = {
    {CB_LIBRARY_GRAPHICS, -30, "BltBitMap", 0, BIT_MAP, "source plane"},
    {CB_LIBRARY_GRAPHICS, -30, "BltBitMap", 1, BIT_MAP, "destination plane"},
    {CB_LIBRARY_GRAPHICS, -36, "BltTemplate", 0, DATA, "template"},
    {CB_LIBRARY_GRAPHICS, -36, "BltTemplate", 1, RAST_PORT, "destination plane"},
    {CB_LIBRARY_GRAPHICS, -60, "Text", 1, RAST_PORT, "plane"},
    {CB_LIBRARY_GRAPHICS, -234, "SetRast", 1, RAST_PORT, "plane"},
    {CB_LIBRARY_GRAPHICS, -246, "Draw", 1, RAST_PORT, "plane"},
    {CB_LIBRARY_GRAPHICS, -264, "AreaEnd", 1, RAST_PORT, "plane"},
    {CB_LIBRARY_GRAPHICS, -300, "BltClear", 1, DATA, "buffer"},
    {CB_LIBRARY_GRAPHICS, -306, "RectFill", 1, RAST_PORT, "plane"},
    {CB_LIBRARY_GRAPHICS, -312, "BltPattern", 0, DATA, "mask"},
    {CB_LIBRARY_GRAPHICS, -312, "BltPattern", 1, RAST_PORT, "plane"},
    {CB_LIBRARY_GRAPHICS, -396, "ScrollRaster", 1, RAST_PORT, "plane"},
    {CB_LIBRARY_GRAPHICS, -420, "ChangeSprite", 2, DATA, "sprite"},
    {CB_LIBRARY_GRAPHICS, -468, "InitTmpRas", 1, DATA, "buffer"},
    {CB_LIBRARY_GRAPHICS, -552, "ClipBlit", 0, RAST_PORT, "source plane"},
    {CB_LIBRARY_GRAPHICS, -552, "ClipBlit", 1, RAST_PORT, "destination plane"},
    {CB_LIBRARY_GRAPHICS, -606, "BltBitMapRastPort", 0, BIT_MAP, "source plane"},
    {CB_LIBRARY_GRAPHICS, -606, "BltBitMapRastPort", 1, RAST_PORT, "destination plane"},
    {CB_LIBRARY_GRAPHICS, -636, "BltMaskBitMapRastPort", 0, BIT_MAP, "source plane"},
    {CB_LIBRARY_GRAPHICS, -636, "BltMaskBitMapRastPort", 1, RAST_PORT, "destination plane"},
    {CB_LIBRARY_GRAPHICS, -636, "BltMaskBitMapRastPort", 2, DATA, "mask"},
    {CB_LIBRARY_INTUITION, -114, "DrawImage", 1, IMAGE, "image"},
    {CB_LIBRARY_INTUITION, -270, "SetPointer", 1, DATA, "sprite"},
    {CB_LIBRARY_AUDIO, -30, "audio.device", 1, AUDIO_REQUEST, "sample"},
    {CB_LIBRARY_TRACKDISK, -30, "trackdisk.device", 1, DISK_REQUEST, "raw track"},
};

// From the Amiga's include files.
enum {
  BM_DEPTH = 5,
  BM_PLANES = 8,
  RP_BIT_MAP = 4,
  IG_DEPTH = 8,
  IG_DATA = 10,
  IG_PLANE_PICK = 14,
  IG_NEXT = 16,
  MAX_IMAGES = 64,
  IO_COMMAND = 28,
  IO_DATA = 40,
  IOA_DATA = 34,
  CMD_WRITE = 3,
  TD_RAW_READ = 16,
  TD_RAW_WRITE = 17,
  TD_EXTENDED = 1 << 15,
};

// The system's own memory is its affair, wherever it lies.
static CbKind verdict_on(const CbFacts *facts, const CbBlock *block, uint32_t address) {
  const CbStack *stack = &facts->tasks.running->stack;
  bool on_stack = address >= stack->lower && address < stack->upper;
  if (!on_stack && !(cb_block_is_own(block) && cb_block_holds(block, address))) return CB_KIND_NONE;
  if (block) return cb_verdict_on_block(facts, block);
  return address < cb_machine(facts)->chip_bytes ? CB_KIND_DMA_CHIP_BY_LUCK
                                                 : CB_KIND_DMA_OUTSIDE_CHIP;
}

static void check_data(CbJudge *judge, const Argument *argument, uint32_t address) {
  const CbFacts *facts = judge->facts;
  const CbBlock *block = cb_blocks_at(&facts->blocks, address);
  CbKind verdict = verdict_on(facts, block, address);
  if (verdict == CB_KIND_NONE) return;
  CbBacktrace backtrace = cb_backtrace(facts, 0);
  CbEvidence evidence = {.kind = verdict,
                         .needs_subject = true,
                         .has_address = true,
                         .address = address,
                         .fix = verdict == CB_KIND_DMA_FREED ? "free the block after its last use"
                                                             : cb_placement_fix(block),
                         .block = block,
                         .backtrace = &backtrace};
  const char *fault = verdict == CB_KIND_DMA_OUTSIDE_CHIP ? "which DMA cannot reach"
                      : verdict == CB_KIND_DMA_FREED      ? "which has been freed"
                                                          : "which did not ask for MEMF_CHIP";
  cb_raise(judge, &evidence, "gives %s its %s at $%06X, in %s, %s", argument->call, argument->what,
           address, block ? CB_THE_BLOCK : "the stack", fault);
}

// A plane of 0 or -1 stands for all zeros or all ones, and is in no block.
static void check_bit_map(CbJudge *judge, const Argument *argument, uint32_t bit_map) {
  const CbMemory *memory = judge->facts->memory;
  unsigned depth = bit_map ? cb_peek8(memory, bit_map + BM_DEPTH) : 0;
  for (unsigned plane = 0; plane < depth && plane < CB_MAX_PLANES; plane++) {
    check_data(judge, argument, cb_peek32(memory, bit_map + BM_PLANES + plane * sizeof(uint32_t)));
  }
}

// A negative depth marks an object, which has no planes of this kind.
static void check_images(CbJudge *judge, const Argument *argument, uint32_t image) {
  const CbMemory *memory = judge->facts->memory;
  for (int i = 0; image && i < MAX_IMAGES; i++, image = cb_peek32(memory, image + IG_NEXT)) {
    if ((int16_t)cb_peek16(memory, image + IG_DEPTH) > 0 &&
        cb_peek8(memory, image + IG_PLANE_PICK)) {
      check_data(judge, argument, cb_peek32(memory, image + IG_DATA));
    }
  }
}

static void check_argument(CbJudge *judge, const Argument *argument) {
  const CbMemory *memory = judge->facts->memory;
  uint32_t value = cb_cpu(judge->facts)->a[argument->reg];
  unsigned command = cb_peek16(memory, value + IO_COMMAND) & ~TD_EXTENDED;
  switch (argument->shape) {
    case DATA: check_data(judge, argument, value); break;
    case BIT_MAP: check_bit_map(judge, argument, value); break;
    case RAST_PORT: check_bit_map(judge, argument, cb_peek32(memory, value + RP_BIT_MAP)); break;
    case IMAGE: check_images(judge, argument, value); break;
    case AUDIO_REQUEST:
      if (command == CMD_WRITE) check_data(judge, argument, cb_peek32(memory, value + IOA_DATA));
      break;
    case DISK_REQUEST:
      if (command != TD_RAW_READ && command != TD_RAW_WRITE) break;
      check_data(judge, argument, cb_peek32(memory, value + IO_DATA));
  }
}

void cb_check_request(CbJudge *judge, const CbRequest *request) {
  for (const Argument *at = ARGUMENTS; at < ARGUMENTS + CB_COUNT_OF(ARGUMENTS); at++) {
    if (at->library == request->library && at->offset == request->offset) check_argument(judge, at);
  }
}
