static int last;
int next_id(void) { return ++last; }
int only_in_server(void) { return ++last; }
