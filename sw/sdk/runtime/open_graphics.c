// Opens graphics.library for a program that uses GfxBase without defining it.
#include <proto/exec.h>
#include <proto/graphics.h>

struct GfxBase *GfxBase;

enum { BEFORE_THE_PROGRAMS_OWN = 101 };

__attribute__((constructor(BEFORE_THE_PROGRAMS_OWN))) static void open_graphics(void) {
  GfxBase = (struct GfxBase *)OpenLibrary(GRAPHICSNAME, 0);
}

__attribute__((destructor(BEFORE_THE_PROGRAMS_OWN))) static void close_graphics(void) {
  CloseLibrary((struct Library *)GfxBase);
}
