// Writes a record one past the end of a table. That is where Exec keeps the size of the free memory
// that follows, so the damage shows only at the next call.
#include "../gallery.h"

enum { PLAYERS = 16 };

typedef struct Player {
  ULONG lives, score;
} Player;

static volatile int winner = PLAYERS;  // counted from 1

int main(void) {
  Player *players = AllocMem(PLAYERS * sizeof *players, MEMF_CLEAR);
  if (!players) return EXIT_FAILURE;
#ifdef FIXED
  players[winner - 1].score = 1000;
#else
  players[winner].score = 1000;  // <- fault
#endif
  FreeMem(players, PLAYERS * sizeof *players);
  return EXIT_SUCCESS;
}
