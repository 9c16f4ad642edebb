// The least a program can be.

int main(void) { return 0; }
