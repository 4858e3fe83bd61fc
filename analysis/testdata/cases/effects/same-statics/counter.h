extern int total;
static inline int local_ticket(void) { static int n; return n++; }
int far_next(void), far_ticket(void), far_total(void), far_calls_back(void), near_next(void);
