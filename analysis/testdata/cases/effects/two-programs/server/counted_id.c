static int last;
int new_id(void) { return ++last; }
int only_in_server(void) { return ++last; }
