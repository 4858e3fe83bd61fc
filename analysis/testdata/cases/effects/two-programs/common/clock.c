static int now;
int tick(void) { return now++; }
