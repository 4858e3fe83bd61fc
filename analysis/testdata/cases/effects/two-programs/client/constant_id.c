int new_id(void) { return 7; }
