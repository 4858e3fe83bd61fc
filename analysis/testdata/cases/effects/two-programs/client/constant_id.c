int next_id(void) { return 7; }
