// Draws what a monitor would show, from the records of the chip bus alone.
//
//   CbPicture *picture = cb_picture_create(machine.agnus);
//   ... cb_picture_slot() for each slot in use, and cb_picture_frame() after each frame ...
//   CbScreen screen = cb_picture_last(picture);
#ifndef CHIPBUS_PICTURE_PICTURE_H
#define CHIPBUS_PICTURE_PICTURE_H

#include "chipbus/bus.h"
#include "output/picture/denise.h"

CB_BEGIN_API

// What lies between the blanking intervals.
enum {
  CB_SCREEN_LEFT = 0x5C,  // in low-resolution pixels, as DIWSTRT counts them
  CB_SCREEN_WIDTH = 376,
  CB_PAL_TOP = 26,  // lines
  CB_PAL_END = 312,
  CB_NTSC_TOP = 21,
  CB_NTSC_END = 262,
};

// Two pixels stand for one in low resolution, or four if the frame has finer detail. Two rows stand
// for a line, or in interlace for that line of this frame and of the one before.
typedef struct CbScreen {
  uint32_t frame;
  int width, height;
  CbRgb *pixels;  // for the caller to free; NULL if there is no such frame
} CbScreen;

typedef struct CbPicture CbPicture;

CbPicture *cb_picture_create(CbAgnus chips);
void cb_picture_free(CbPicture *picture);

// Tells of a write to a custom register that was made before the picture was.
void cb_picture_inherit_register(CbPicture *picture, uint16_t reg, uint16_t data);
void cb_picture_slot(CbPicture *picture, const CbSlot *slot);
void cb_picture_frame(CbPicture *picture, uint32_t frame);

// The last whole frame.
CbScreen cb_picture_last(const CbPicture *picture);
// The frame under way, as far as the beam has come, over what is left of the one before.
CbScreen cb_picture_so_far(const CbPicture *picture);

CB_END_API

#endif
