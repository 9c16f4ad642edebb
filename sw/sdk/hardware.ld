/* The chips that <hardware/custom.h> and <hardware/cia.h> declare. */
PROVIDE(custom = 0xDFF000);
PROVIDE(ciaa = 0xBFE001);
PROVIDE(ciab = 0xBFD000);
