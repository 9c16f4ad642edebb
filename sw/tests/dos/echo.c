// Prints each of its arguments in brackets, and returns how many there are.
#include <proto/dos.h>

int main(int argc, char **argv) {
  for (int i = 0; i < argc; i++) Printf("[%s]", argv[i]);
  return argc - 1;
}
