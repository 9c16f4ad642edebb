// Another name for <proto/exec.h>.
#include <proto/exec.h>
