// Another name for <proto/dos.h>.
#include <proto/dos.h>
