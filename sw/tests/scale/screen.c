// Needs a real system: it opens a screen, and for ever opens a window on it, draws and closes it.
#include <dos/dos.h>
#include <proto/exec.h>
#include <proto/graphics.h>

enum {
  _LVOOpenScreen = -198,  // intuition.library
  _LVOOpenWindow = -204,
  _LVOCloseWindow = -72,
  _LVORectFill = -306,  // graphics.library

  CUSTOM_SCREEN = 15,
  WINDOW_RAST_PORT = 50,
};

typedef struct NewWindow {
  WORD left, top, width, height;
  UBYTE unused[22];
  APTR screen, bitmap;
  WORD limits[4];
  UWORD type;
} NewWindow;

int main(void) {
  static const WORD plan[16] = {0, 0, 320, 200, 2, 1, 0, CUSTOM_SCREEN};
  struct Library *intuition = OpenLibrary("intuition.library", 0);
  APTR screen = intuition ? (APTR)LIBRARY_CALL(intuition, _LVOOpenScreen, a0, plan) : NULL;
  for (WORD step = 0; screen; step = (step + 1) & 63) {
    const NewWindow place = {step, 20 + step, 100, 60, .screen = screen, .type = CUSTOM_SCREEN};
    UBYTE *window = (UBYTE *)LIBRARY_CALL(intuition, _LVOOpenWindow, a0, &place);
    if (!window) break;
    LIBRARY_CALL(GfxBase, _LVORectFill, a1, *(APTR *)(window + WINDOW_RAST_PORT), d0, 10, d1, 20,
                 d2, 90, d3, 50);
    WaitTOF();
    LIBRARY_CALL(intuition, _LVOCloseWindow, a0, window);
  }
  return RETURN_FAIL;
}
