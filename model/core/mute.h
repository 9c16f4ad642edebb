// Sends standard output nowhere for a while, to silence code that is not ours.
#ifndef CHIPBUS_CORE_MUTE_H
#define CHIPBUS_CORE_MUTE_H

// Returns what cb_unmute_stdout() needs.
int cb_mute_stdout(void);
void cb_unmute_stdout(int saved);

#endif
