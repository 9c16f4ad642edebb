// Another name for <proto/graphics.h>.
#include <proto/graphics.h>
