// Drive 0 with a disk in it. trackdisk.device sees its sectors; a program that drives the hardware
// itself sees its control lines and raw MFM tracks. Writes change a copy that ends with the run.
#ifndef CHIPBUS_HOST_FLOPPY_H
#define CHIPBUS_HOST_FLOPPY_H

#include "chipbus/simulation.h"
#include "machine/host/drive.h"

CB_BEGIN_API

typedef struct CbFloppy CbFloppy;

enum { CB_TEST_DISK_PERIOD = 251 };

// Takes a copy of an ADF image. NULL gives the test disk, whose byte n is n % CB_TEST_DISK_PERIOD.
CbFloppy *cb_floppy_create(const uint8_t *image, size_t size);
void cb_floppy_free(CbFloppy *floppy);
CbDiskPort cb_floppy_port(CbFloppy *floppy);
// The drive begins with the disk in it. cb_drive_eject() on this takes the disk out.
CbDrive *cb_floppy_drive(CbFloppy *floppy);
void cb_floppy_insert(CbFloppy *floppy);

size_t cb_floppy_bytes(const CbFloppy *floppy);
const uint8_t *cb_floppy_sectors(const CbFloppy *floppy);
// False beyond the end of the disk.
bool cb_floppy_store(CbFloppy *floppy, size_t offset, uint8_t byte);
// Leaves the drive as reading this byte would: the motor on and the head over it.
void cb_floppy_visit(CbFloppy *floppy, size_t offset);

CB_END_API

#endif
